"""Dimensions, and the kinds of quantity that have them."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

Exponent = int | Fraction


class Dimension(NamedTuple):
    force: Exponent = 0
    length: Exponent = 0
    time: Exponent = 0
    angle: Exponent = 0  # kept only to tell `3 deg` from a bare 3 on input

    def times(self, other: Dimension) -> Dimension:
        return Dimension(*(a + b for a, b in zip(self, other, strict=True)))

    def over(self, other: Dimension) -> Dimension:
        return self.times(other.power(-1))

    def power(self, exponent: Exponent) -> Dimension:
        return Dimension(*(a * exponent for a in self))

    @property
    def physical(self) -> Dimension:
        return Dimension(self.force, self.length, self.time)


NONE = Dimension()

KINDS = {
    "number": NONE,
    "length": Dimension(length=1),
    "diameter": Dimension(length=1),
    "area": Dimension(length=2),
    "modulus": Dimension(length=3),
    "inertia": Dimension(length=4),
    "torque": Dimension(1, 1),
    "energy": Dimension(1, 1),
    "distributed": Dimension(1),
    "force": Dimension(1),
    "shear_flow": Dimension(1, -1),
    "stress": Dimension(1, -2),
    "shear_modulus": Dimension(1, -2),
    "angle": Dimension(angle=1),
    "twist_rate": Dimension(length=-1, angle=1),
    "power": Dimension(1, 1, -1),
    "speed": Dimension(time=-1, angle=1),
    "angular_speed": Dimension(time=-1, angle=1),  # always shown in rad/s
    "spring": Dimension(1, 1, angle=-1),
    "density": Dimension(1, -4, 2),
    "mass": Dimension(1, -1, 2),
    # The coefficients of x, x², … in a distributed torque.
    **{f"distributed_{power}": Dimension(1, -power) for power in range(1, 5)},
    # A count of turns enters ω = πn/30 and ω = 2πf as a bare number.
    "turns_a_minute": NONE,
    "turns_a_second": NONE,
}


def kind_of(dimension: Dimension) -> str | None:
    return next((kind for kind, known in KINDS.items() if known == dimension and not kind[-1].isdigit()), None)
