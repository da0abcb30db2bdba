"""The unit that each kind of result is read in."""

from __future__ import annotations

from decimal import Decimal

from symtorsion.algebra import numeric
from symtorsion.mechanics.solver import Result
from symtorsion.units.dimensions import KINDS, Dimension
from symtorsion.units.table import UNITLESS, Unit, unit

_DEFAULTS = {
    "si": {
        "diameter": "mm",
        "stress": "MPa",
        "shear_modulus": "GPa",
        "power": "kW",
        "twist_rate": "deg/m",
        "energy": "J",
    },
    "us": {"power": "hp", "twist_rate": "deg/ft"},
    "technical": {"diameter": "mm", "length": "m", "power": "PS", "twist_rate": "deg/m"},
}
_COUNTS = {"turns_a_minute": "rpm", "turns_a_second": "Hz"}


class DisplayUnits:
    def __init__(self, result: Result) -> None:
        style = result.problem.style
        self.system = style.system
        self.chosen = {"angle": unit("deg"), "speed": unit("rpm")} | {
            kind: unit(text) for kind, text in _DEFAULTS[style.system.name].items()
        }
        largest = result.values.direct(result.peaks["torque"].magnitude)
        if style.system.name == "si" and largest is not None and largest >= 10_000:
            self.chosen["torque"] = unit("kN*m")
        if style.system.name == "us" and any("k" in str(own) for own in style.units.values()):
            self.chosen |= {"stress": unit("ksi"), "torque": unit("kip*in")}
        self.chosen |= style.units

    def base(self, kind: str | Dimension) -> Unit:
        """The unit that a formula's numbers come out in."""
        if kind in _COUNTS:
            return UNITLESS._replace(factors=((_COUNTS[str(kind)], 1),))
        if kind == "energy" and self.system.name == "si":
            return unit("J")
        return self.system.unit(KINDS[kind] if isinstance(kind, str) else kind)

    def display(self, kind: str | Dimension) -> Unit:
        return self.chosen.get(kind) or self.base(kind) if isinstance(kind, str) else self.base(kind)


def in_unit(value: Decimal, target: Unit) -> Decimal:
    return numeric.CONTEXT.divide(value, numeric.scale_of(target))
