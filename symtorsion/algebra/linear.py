"""Linear equations in SymPy expressions, solved without multiplying anything out."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import sympy
from sympy import Expr

from symtorsion.algebra.exact import size, symbols_of, tidy
from symtorsion.algebra.numeric import vanishes

LARGEST_SOLUTION = 20_000  # nodes, when written out


class Singular(Exception):
    """The equations do not fix their unknowns."""


class TooLarge(Exception):
    """The closed form outgrows anything that could be written down."""


def coefficients(expression: Expr, unknowns: Sequence[Expr]) -> list[Expr] | None:
    """The coefficient of each unknown and then the free term, or None where the expression is not linear."""
    wanted = set(unknowns)

    def split(part: Expr) -> dict[Expr | None, Expr] | None:
        if part in wanted:
            return {part: sympy.S.One}
        if wanted.isdisjoint(symbols_of(part)):
            return {None: part}
        if part.is_Add:
            gathered: dict[Expr | None, list[Expr]] = {}
            for term in part.args:
                if (inner := split(term)) is None:
                    return None
                for key, value in inner.items():
                    gathered.setdefault(key, []).append(value)
            return {key: sympy.Add(*values) for key, values in gathered.items()}
        holding = [factor for factor in part.args if not wanted.isdisjoint(symbols_of(factor))]
        if not part.is_Mul or len(holding) != 1 or (inner := split(holding[0])) is None:
            return None
        rest = [factor for factor in part.args if factor is not holding[0]]
        return {key: sympy.Mul(value, *rest) for key, value in inner.items()}

    found = split(expression)
    return None if found is None else [found.get(key, sympy.S.Zero) for key in (*unknowns, None)]


def solve_linear(
    residuals: Sequence[Expr], unknowns: Sequence[Expr], is_zero: Callable[[Expr], bool] = vanishes
) -> list[Expr]:
    """Gauss–Jordan elimination. SymPy's own `solve` spends most of its time simplifying, and may not return."""
    rows = []
    for residual in residuals:
        row = coefficients(residual, unknowns)
        if row is None:
            raise Singular
        rows.append(row)
    for column in range(len(unknowns)):
        pivot = next((index for index in range(column, len(rows)) if not is_zero(rows[index][column])), None)
        if pivot is None:
            raise Singular
        rows[column], rows[pivot] = rows[pivot], rows[column]
        lead = rows[column][column]
        rows[column][column:] = [_compact(entry / lead) for entry in rows[column][column:]]
        for row in rows:
            factor = row[column]
            if row is not rows[column] and factor != 0:
                row[column:] = [
                    _compact(a - factor * b) for a, b in zip(row[column:], rows[column][column:], strict=True)
                ]
    return [_compact(-row[-1]) for row in rows[: len(unknowns)]]


def left_to_numbers(residuals: Sequence[Expr], unknowns: Sequence[Expr]) -> list[Expr]:
    """The solution as calls that are worked out when the symbols have values, for a system that is `TooLarge`."""
    entries = [entry for residual in residuals for entry in coefficients(residual, unknowns) or ()]
    return [sympy.Function("linear_root")(index, *entries) for index in range(len(unknowns))]


def _compact(expression: Expr) -> Expr:
    if size(expression) > LARGEST_SOLUTION:
        raise TooLarge
    return tidy(expression)
