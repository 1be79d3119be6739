"""How each protocol's files are named. The conditions themselves come from the edition."""

from importlib import import_module
from typing import Any

from safegrade.collect.draft import Collector
from safegrade.files.assessment.edition import Edition
from safegrade.protocols import FOLDERS


def collector_of(edition: Edition[Any]) -> Collector:
    collector: Collector = import_module(f"{__name__}.{FOLDERS[edition.name]}").COLLECTOR
    return collector
