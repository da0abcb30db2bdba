"""Where a formula in one unknown crosses a level, when there is no closed form."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from decimal import Decimal, localcontext
from functools import lru_cache
from itertools import pairwise

from symtorsion.algebra.numeric import CONTEXT

Function = Callable[[Decimal], Decimal]
POINTS_A_DECADE = 10
_PRECISION = Decimal("1e-40")
_GOLDEN = Decimal("0.381966")


@lru_cache(maxsize=16)
def _ladder(first: int, last: int) -> tuple[Decimal, ...]:
    # The offset keeps the points off round numbers, where poles and roots like to sit.
    steps = range(first * POINTS_A_DECADE, last * POINTS_A_DECADE + 1)
    return tuple(Decimal(f"{10 ** ((step + 0.137) / POINTS_A_DECADE):.6e}") for step in steps)


def grid(low: Decimal, high: Decimal, decades: tuple[int, int]) -> list[Decimal]:
    """Points that thicken toward both ends of the range, where formulas of sizes change fastest."""
    if high.is_infinite():
        return [low + step for step in _ladder(*decades)]
    return [low + (high - low) * step / (1 + step) for step in _ladder(-7, 5)]


def crossings(function: Function, points: Sequence[Decimal], levels: Iterable[Decimal]) -> list[Decimal]:
    """Each crossing between the points. Humps are climbed, so one that barely reaches a level is not stepped over."""
    with localcontext(CONTEXT):
        samples = []
        for point in points:
            try:
                samples.append((point, function(point)))
            except ArithmeticError:
                continue
        for before, middle, after in list(zip(samples, samples[1:], samples[2:], strict=False)):
            rise, fall = middle[1] - before[1], middle[1] - after[1]
            if rise * fall > 0 and abs(rise) > abs(middle[1]) * Decimal("1e-30"):
                with suppress(ZeroDivisionError):
                    samples.append(_summit(function, before[0], after[0], 1 if rise > 0 else -1))
        samples.sort()
        found = []
        for level in levels:
            for (left, at_left), (right, at_right) in pairwise(samples):
                if (at_left < level) != (at_right < level):
                    with suppress(ZeroDivisionError):  # the sign changed at a pole
                        found.append(_refined(function, level, left, at_left - level, right, at_right - level))
        return sorted(found)


def _summit(function: Function, left: Decimal, right: Decimal, sense: int) -> tuple[Decimal, Decimal]:
    best = left + (right - left) * _GOLDEN
    height = function(best)
    for _ in range(36):
        trial = best + (right - best) * _GOLDEN if right - best > best - left else best - (best - left) * _GOLDEN
        value = function(trial)
        if sense * value > sense * height:
            left, right = (best, right) if trial > best else (left, best)
            best, height = trial, value
        else:
            left, right = (left, trial) if trial > best else (trial, right)
    return best, height


def _refined(function: Function, level: Decimal, a: Decimal, at_a: Decimal, b: Decimal, at_b: Decimal) -> Decimal:
    """The Illinois form of false position."""
    for _ in range(200):
        if not at_b or abs(b - a) <= _PRECISION * abs(b):
            break
        trial = b - at_b * (b - a) / (at_b - at_a)
        value = function(trial) - level
        if (value < 0) != (at_b < 0):
            a, at_a = b, at_b
        else:
            at_a /= 2
        b, at_b = trial, value
    return b
