"""Unofficial C-IASI and IVISTA vehicle safety ratings from raw measurements."""

from importlib import import_module
from typing import TYPE_CHECKING

from safegrade.core.errors import InputError
from safegrade.core.version import __version__

__all__ = ["InputError", "Result", "__version__", "rate"]

if TYPE_CHECKING:
    from safegrade.collect.loading import rate
    from safegrade.core.result import Result
else:

    def __getattr__(name: str) -> object:
        """NumPy is loaded at first use, so that the command line can set it up first."""
        if name in ("rate", "Result"):
            return getattr(import_module("safegrade.collect.loading"), name)
        if name == "signals":
            return import_module("safegrade.signals")
        raise AttributeError(f"module 'safegrade' has no attribute {name!r}")
