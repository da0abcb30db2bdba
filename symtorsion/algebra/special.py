"""Functions known only as numbers: Saint-Venant's series, a polynomial's roots, a large system's solution."""

from __future__ import annotations

import decimal
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise
from math import isqrt

_CONTEXT = decimal.Context(prec=50, Emax=9999, Emin=-9999)
PI = Decimal("3.14159265358979323846264338327950288419716939937511")
_ZETA_5 = Decimal("1.0369277551433699263313654864570341680570809195019128")
_EDGE = Decimal("1e-15")  # a root this near an end is that end


@lru_cache(maxsize=512)
def saint_venant(ratio: Decimal) -> tuple[Decimal, Decimal]:
    """α and β of W = αhb² and J = βhb³, for h/b ≥ 1."""
    if ratio < Decimal("0.9"):
        raise ArithmeticError("the long side comes first")
    with decimal.localcontext(_CONTEXT):
        decay = (-PI * min(ratio, Decimal(100)) / 2).exp()
        # Σ tanh/n⁵ is taken as Σ 1/n⁵ less a remainder, which dies away exponentially.
        tanh_sum, sech_sum = _ZETA_5 * 31 / 32, Decimal(0)
        for n in range(1, 80, 2):
            small = decay**n
            if small.adjusted() < -50:
                break
            tanh_sum -= 2 * small**2 / (1 + small**2) / n**5
            sech_sum += 2 * small / (1 + small**2) / n**2
        beta = (1 - 192 * tanh_sum / (PI**5 * ratio)) / 3
        return beta / (1 - 8 * sech_sum / PI**2), beta


def roots_inside(coefficients: Sequence[Decimal]) -> list[Decimal]:
    """Where the polynomial changes sign between 0 and 1, the largest first."""

    def at(x: Decimal) -> Decimal:
        total = Decimal(0)
        for coefficient in reversed(coefficients):
            total = total * x + coefficient
        return total

    if not any(coefficients[1:]):
        return []
    with decimal.localcontext(_CONTEXT):
        turns = roots_inside([power * each for power, each in enumerate(coefficients)][1:])
        found = []
        for high, low in pairwise([1 - _EDGE, *turns, _EDGE]):
            below, above = at(low), at(high)
            if below * above >= 0:
                continue
            for _ in range(50):
                middle = (low + high) / 2
                low, high = (middle, high) if at(middle) * below > 0 else (low, middle)
            for _ in range(3):  # secants take 15 digits to all 50
                if at(high) != at(low):
                    low, high = high, high - at(high) * (high - low) / (at(high) - at(low))
            found.append(high)
        return found


def root_inside(arguments: Sequence[Decimal]) -> Decimal:
    """The root whose rank is the first argument, or 1 where there are not so many."""
    found, rank = roots_inside(arguments[1:]), int(arguments[0])
    return found[rank] if rank < len(found) else Decimal(1)


def linear_root(arguments: Sequence[Decimal]) -> Decimal:
    """The unknown whose index is the first argument. Row after row follows, each ending in its free term."""
    return _eliminated(tuple(arguments[1:]))[int(arguments[0])]


@lru_cache(maxsize=16)
def _eliminated(entries: tuple[Decimal, ...]) -> list[Decimal]:
    count = isqrt(len(entries))
    rows = [list(entries[start : start + count + 1]) for start in range(0, len(entries), count + 1)]
    with decimal.localcontext(_CONTEXT):
        scale = max(abs(entry) for row in rows for entry in row[:-1])
        for column in range(count):
            pivot = max((abs(row[column]), index) for index, row in enumerate(rows) if index >= column)[1]
            rows[column], rows[pivot] = rows[pivot], rows[column]
            if abs(rows[column][column]) < scale.scaleb(-36):
                raise ZeroDivisionError
            lead = rows[column] = [entry / rows[column][column] for entry in rows[column]]
            rows = [
                row if row is lead else [a - row[column] * b for a, b in zip(row, lead, strict=True)] for row in rows
            ]
        largest = max(abs(row[-1]) for row in rows)
        return [-row[-1] if abs(row[-1]) > largest.scaleb(-36) else Decimal(0) for row in rows]
