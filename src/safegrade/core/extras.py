"""Libraries that only some files and commands need."""

from importlib import import_module
from types import ModuleType

from safegrade.core.errors import refusal
from safegrade.core.text import Text


def require(name: str) -> ModuleType:
    try:
        return import_module(name)
    except ImportError:
        raise refusal(Text("error.extra", name="python-can" if name == "can" else name)) from None
