"""The consistent unit systems of a solver, whose files state none."""

from typing import Literal

from safegrade.core.frozen import frozen
from safegrade.core.text import Text

SOLVER_FORMAT = "LS-DYNA"
SolverUnits = Literal["mm-ms-kg", "mm-s-t", "mm-ms-g", "m-s-kg"]


@frozen
class UnitSystem:
    length: str
    time: str
    force: str


SYSTEMS: dict[SolverUnits, UnitSystem] = {
    "mm-ms-kg": UnitSystem("mm", "ms", "kN"),
    "mm-s-t": UnitSystem("mm", "s", "N"),
    "mm-ms-g": UnitSystem("mm", "ms", "N"),
    "m-s-kg": UnitSystem("m", "s", "N"),
}


def no_units() -> Text:
    return Text("error.no_solver_units", options=list(SYSTEMS))
