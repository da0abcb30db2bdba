"""Proofs of sign for expressions in positive symbols. No proof means no claim."""

from __future__ import annotations

from functools import lru_cache
from math import prod

import sympy
from sympy import Expr

from symtorsion.algebra.exact import MOST_SYMBOLS_TO_CANCEL, can_expand, size, symbols_of
from symtorsion.algebra.numeric import ONE, evaluate_exact
from symtorsion.algebra.tree import subexpressions

LARGEST_TO_PROVE = 200  # nodes


@lru_cache(maxsize=4096)
def proven_sign(expression: Expr, known_positive: tuple[Expr, ...] = ()) -> int | None:
    """`known_positive` holds sums such as D − d, which the geometry keeps above zero."""
    sign = _sign(expression, known_positive)
    if sign is None and known_positive and can_expand(expression):
        return _sign(_shifted(expression, known_positive), ())
    return sign


def _shifted(expression: Expr, known_positive: tuple[Expr, ...]) -> Expr:
    """With D − d known to be positive, write D as d plus a new positive symbol."""
    gaps = list(known_positive)
    while gaps:
        gap = gaps.pop(0)
        raised = [term for term in sympy.Add.make_args(gap) if not term.could_extract_minus_sign()]
        if len(raised) != 1 or not gap.is_Add:
            continue
        coefficient, symbol = raised[0].as_coeff_Mul()
        if symbol.is_Symbol and symbol not in symbols_of(gap - raised[0]):
            change = {symbol: (sympy.Symbol(symbol.name + "'") + raised[0] - gap) / coefficient}
            expression, gaps = expression.xreplace(change), [other.xreplace(change) for other in gaps]
    return expression


@lru_cache(maxsize=4096)
def _sign(expression: Expr, known_positive: tuple[Expr, ...]) -> int | None:
    if expression.is_Symbol or isinstance(expression, sympy.Abs) or expression in known_positive:
        return 1
    if not symbols_of(expression):
        value = evaluate_exact(expression, lambda _: ONE, {})
        return (value > 0) - (value < 0)
    if expression.is_Pow:
        even = expression.exp.is_Rational and (expression.exp.p % 2 == 0 or expression.exp.q % 2 == 0)
        return 1 if even else _sign(expression.base, known_positive)
    if not (expression.is_Mul or expression.is_Add or isinstance(expression, sympy.Max | sympy.Min)):
        return None
    signs = [_sign(part, known_positive) for part in expression.args]
    if expression.is_Mul and None not in signs:
        return prod(sign for sign in signs if sign is not None)
    if len(set(signs)) == 1 and signs[0] is not None:
        return signs[0]
    if not _is_worth_expanding(expression):
        return None
    parts = expression.as_numer_denom()
    if expression in parts and not any(factor.is_Add for factor in sympy.Mul.make_args(expression)):
        return None  # nothing is left to multiply out
    top, bottom = (_polynomial_sign(part, known_positive) for part in parts)
    return None if top is None or bottom is None else top * bottom


def _is_worth_expanding(expression: Expr) -> bool:
    """A sum under a root or in a function survives multiplying out, and then no sign can be read off."""
    if size(expression) > LARGEST_TO_PROVE or len(symbols_of(expression)) > MOST_SYMBOLS_TO_CANCEL:
        return False
    opaque = (p for p in subexpressions(expression) if not (p.is_Add or p.is_Mul or (p.is_Pow and p.exp.is_Integer)))
    hides_a_sum = any(inner.is_Add and symbols_of(inner) for part in opaque for inner in subexpressions(part))
    return not hides_a_sum and can_expand(expression)


def _polynomial_sign(polynomial: Expr, known_positive: tuple[Expr, ...]) -> int | None:
    """The sign that all the coefficients share, factor by factor."""
    result = 1
    for factor in sympy.Mul.make_args(polynomial):
        if not factor.is_Add or factor in known_positive:
            signs = {_sign(factor, known_positive)}
        else:
            symbols, collected = symbols_of(factor), dict[Expr, Expr]()
            for term in sympy.Add.make_args(sympy.expand(factor)):
                coefficient, monomial = term.as_independent(*symbols, as_Add=False) if symbols else (term, sympy.S.One)
                collected[monomial] = collected.get(monomial, 0) + coefficient
            if any(part.is_Add for monomial in collected for part in sympy.preorder_traversal(monomial)):
                return None
            signs = {_sign(coefficient * monomial, ()) for monomial, coefficient in collected.items()}
        sign = signs.pop()
        if signs or sign is None:
            return None
        result *= sign
    return result
