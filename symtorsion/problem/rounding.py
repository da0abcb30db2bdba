"""The sizes that a found size may be rounded to."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from symtorsion.algebra import numeric
from symtorsion.algebra.tree import Measure, Node, Number
from symtorsion.algebra.values import Values
from symtorsion.units.table import UNITS

# GOST 6636, in mm. Its decades differ: 11.5 is a size and 115 is not, 125 is and 12.5 is not.
_RA40_TENS = (
    "10 10.5 11 11.5 12 13 14 15 16 17 18 19 20 21 22 24 25 26 28 30 32 34 36 38 40 42 45 48 50 53 56 60 63 67 71 75 "
    "80 85 90 95"
)
_RA40_HUNDREDS = (
    "100 105 110 120 125 130 140 150 160 170 180 190 200 210 220 240 250 260 280 300 320 340 360 380 400 420 450 480 "
    "500 530 560 600 630 670 710 750 800 850 900 950 1000"
)
# ISO 3 preferred numbers.
_R40 = (
    "10 10.6 11.2 11.8 12.5 13.2 14 15 16 17 18 19 20 21.2 22.4 23.6 25 26.5 28 30 31.5 33.5 35.5 37.5 40 42.5 45 "
    "47.5 50 53 56 60 63 67 71 75 80 85 90 95"
)
SERIES = ("Ra40", "Ra20", "R40")


@lru_cache(maxsize=3)
def _series(name: str) -> tuple[Node, ...]:
    if name == "R40":
        return tuple(_millimetres(Decimal(size).scaleb(decade)) for decade in range(-2, 3) for size in _R40.split())
    tens = [Decimal(size) for size in _RA40_TENS.split()]
    sizes = [*(size / 10 for size in tens), *tens, *map(Decimal, _RA40_HUNDREDS.split())]
    return tuple(map(_millimetres, sizes[:: 2 if name == "Ra20" else 1]))


def _millimetres(size: Decimal | int) -> Node:
    return Measure(Number(Decimal(f"{Decimal(size).normalize():f}")), UNITS["mm"])


class Rounding(NamedTuple):
    series: str | None = None
    step: Node | None = None
    sizes: tuple[Node, ...] = ()
    endings: tuple[int, ...] = ()

    def neighbours(self, size: Decimal, upward: bool, values: Values) -> Iterator[Node]:
        """The allowed sizes from `size` onward in one direction, the nearest first."""
        if self.step is not None:
            step = values.evaluate(self.step)
            count = int(size / step)
            near = [_multiple(self.step, n) for n in range(max(count - 1, 1), count + 3)]
        elif self.endings:
            whole = int(size * 1000)
            near = [_millimetres(n) for n in range(max(whole - 11, 1), whole + 12) if n % 10 in self.endings]
        elif self.series:
            series = _series(self.series)
            if not values.evaluate(series[0]) * Decimal("0.9") < size < values.evaluate(series[-1]) * Decimal("1.1"):
                return
            at = bisect(series, size, key=values.evaluate)
            near = list(series[max(at - 1, 0) :] if upward else series[: at + 1])
        else:
            near = sorted(self.sizes, key=values.evaluate)
        for candidate in near if upward else reversed(near):
            value = values.evaluate(candidate)
            if numeric.at_most(size, value) if upward else numeric.at_most(value, size):
                yield candidate


def _multiple(step: Node, count: int) -> Node:
    if isinstance(step, Measure):
        amount = Values({}).direct(step.amount)
        if amount is not None and len(amount.as_tuple().digits) < 12:
            return Measure(Number(Decimal(f"{(amount * count).normalize():f}")), step.unit)
    return count * step
