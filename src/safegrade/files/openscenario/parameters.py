"""Declared parameters, and lengths and places that stay formulas of them in the written file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import field

from safegrade.core.frozen import frozen
from safegrade.core.text import Text

_DECIMALS = 6


def decimal(value: float) -> str:
    return f"{round(value, _DECIMALS) + 0.0:.{_DECIMALS}f}".rstrip("0").rstrip(".")


@frozen
class Parameter:
    """A number that the protocol does not fix."""

    name: str
    value: float
    source: Text
    assumed: bool = True  # and not given by the user
    fixed: bool = False  # the road or the timing was worked out from it, so it cannot be changed in the file


@frozen
class Formula:
    """A constant plus multiples of parameters, in metres. A place is x + iy: x ahead, y to the left."""

    constant: complex = 0
    terms: Mapping[Parameter, complex] = field(default_factory=dict)

    @staticmethod
    def of(value: Formula | Parameter | complex) -> Formula:
        if isinstance(value, Parameter):
            return Formula(0, {value: 1})
        return value if isinstance(value, Formula) else Formula(value)

    def __add__(self, other: Formula | complex) -> Formula:
        other = Formula.of(other)
        terms = {
            each: self.terms.get(each, 0) + other.terms.get(each, 0) for each in (*self.terms, *other.terms)
        }
        return Formula(self.constant + other.constant, terms)

    def __mul__(self, factor: complex) -> Formula:
        return Formula(self.constant * factor, {each: weight * factor for each, weight in self.terms.items()})

    def __sub__(self, other: Formula | complex) -> Formula:
        return self + Formula.of(other) * -1

    def __truediv__(self, divisor: float) -> Formula:
        return self * (1 / divisor)

    @property
    def metres(self) -> float:
        """Its length along x, with the parameters as declared."""
        return (self.constant + sum(each.value * weight for each, weight in self.terms.items())).real

    @property
    def x(self) -> str:
        """As OpenSCENARIO writes a number, a parameter or an expression."""
        terms = {each.name: weight.real for each, weight in self.terms.items() if decimal(weight.real) != "0"}
        if not terms:
            return decimal(self.constant.real)
        if decimal(self.constant.real) == "0" and list(terms.values()) == [1]:
            return f"${next(iter(terms))}"
        parts = (
            f" {'-' if weight < 0 else '+'} {decimal(abs(weight))} * ${name}"
            for name, weight in terms.items()
        )
        return "${" + decimal(self.constant.real) + "".join(parts) + "}"

    @property
    def y(self) -> str:
        return (self * -1j).x
