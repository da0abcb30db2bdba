"""From formula trees to SymPy, and keeping SymPy's results compact without `simplify`."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

import sympy
from sympy import Expr

from symtorsion.algebra import tree
from symtorsion.algebra.numeric import vanishes
from symtorsion.algebra.tree import Node, Variable, subexpressions

# Past these sizes multiplying out costs more than it gains, and may not end at all.
LARGEST_TO_TIDY = 600
MOST_TERMS = 400
MOST_SYMBOLS_TO_CANCEL = 10


class _Converted:
    def __contains__(self, variable: object) -> bool:
        return isinstance(variable, Variable) and variable.exact is not None


def rational(value: Decimal | Fraction) -> Expr:
    return sympy.Rational(*value.as_integer_ratio())


def exact(node: Node) -> Expr:
    """The node in the file's symbols, with each literal quantity as its SI number."""
    match node:
        case Variable():
            if node.exact is None:
                for each in tree.pending(node, _Converted()):
                    each.exact = sympy.Symbol(each.placeholder) if each.formula is None else exact(each.formula)
            return node.exact
        case tree.Number(value):
            return rational(value)
        case tree.Name(name):
            return sympy.Symbol(name)
        case tree.Product(factors):
            return sympy.Mul(*map(exact, factors))
        case tree.Quotient(top, bottom):
            return exact(top) / exact(bottom)
        case tree.Sum(terms):
            return sympy.Add(*map(exact, terms))
        case tree.Negative(operand):
            return -exact(operand)
        case tree.Power(base, exponent):
            return exact(base) ** exact(exponent)
        case tree.Pi(stand_in):
            return sympy.pi if stand_in is None else rational(stand_in)
        case tree.Measure(amount, unit):
            return exact(amount) * rational(unit.scale) * sympy.pi**unit.pi_power
        case tree.Closed(expression):
            return expression
        case tree.Root(radicand, degree):
            return _root(exact(radicand), degree)
        case tree.Magnitude(operand, sign):
            return sympy.Abs(tidy(exact(operand)), evaluate=False) if sign is None else sign * exact(operand)
        case tree.Call("ln", (argument,)):
            return sympy.log(exact(argument))
        case tree.Call("max" | "min" as function, arguments):
            extreme = sympy.Max if function == "max" else sympy.Min
            return extreme(*(tidy(exact(argument)) for argument in arguments), evaluate=False)
        case tree.Call(function, arguments):
            return sympy.Function(function)(*(tidy(exact(argument)) for argument in arguments))
    raise TypeError(f"no exact form for {type(node).__name__}")


def _root(radicand: Expr, degree: int) -> Expr:
    coefficient = radicand.as_coeff_Mul()[0]
    # SymPy factorises the integers under a root, which is slow for long ones and scatters a formula.
    short = radicand.is_number and coefficient.is_Rational and max(abs(coefficient.p), coefficient.q) < 10**4
    return sympy.Pow(radicand, sympy.Rational(1, degree), evaluate=short)


def size(expression: Expr) -> int:
    """How many nodes the expression has when written out."""
    counts: dict[Expr, int] = {}

    def count(part: Expr) -> int:
        if part not in counts:
            counts[part] = 1 + sum(map(count, part.args))
        return counts[part]

    return count(expression)


def symbols_of(expression: Expr) -> set[Expr]:
    return {part for part in subexpressions(expression) if part.is_Symbol}


def replaced(expression: Expr, changes: dict[Expr, Expr]) -> Expr:
    """Like `xreplace`, but each shared part is rebuilt once."""
    done = dict(changes)

    def rebuilt(part: Expr) -> Expr:
        if part not in done:
            arguments = tuple(map(rebuilt, part.args))
            if all(new is old for new, old in zip(arguments, part.args, strict=True)):
                done[part] = part
            else:  # SymPy would compare the arguments of Max and Abs, at great cost
                is_costly = isinstance(part, sympy.Max | sympy.Min | sympy.Abs) and size(part) > 40
                done[part] = part.func(*arguments, evaluate=False) if is_costly else part.func(*arguments)
        return done[part]

    return rebuilt(expression)


def unclosed_in(expression: Expr) -> list[Expr]:
    return [part for part in subexpressions(expression) if type(part).__name__ in tree.UNCLOSED]


def term_counts(expression: Expr) -> tuple[int, int]:
    """Upper bounds on the terms above and below the bar, were the expression multiplied out."""
    top, bottom = 1, 1
    if expression.is_Add:
        top, bottoms = 0, {}
        for term in expression.args:
            own_top, own_bottom = term_counts(term)
            top += own_top
            bottoms[frozenset(f for f in sympy.Mul.make_args(term) if f.is_Pow and f.base.is_Add)] = own_bottom
        for own_bottom in bottoms.values():
            bottom *= own_bottom
        top *= bottom
    elif expression.is_Mul:
        for own_top, own_bottom in map(term_counts, expression.args):
            top, bottom = top * own_top, bottom * own_bottom
    elif expression.is_Pow and expression.exp.is_Integer:
        power = min(abs(int(expression.exp)), 40)
        top, bottom = (count**power for count in term_counts(expression.base))
        if expression.exp < 0:
            top, bottom = bottom, top
    return min(top, 10**9), min(bottom, 10**9)


def can_expand(expression: Expr) -> bool:
    return size(expression) <= LARGEST_TO_TIDY and max(term_counts(expression)) <= MOST_TERMS


@lru_cache(maxsize=4096)
def tidy(expression: Expr) -> Expr:
    """The shortest of a few cheap rearrangements."""
    parts = subexpressions(expression)
    if not any(part.is_Add for part in parts):
        return expression
    if vanishes(expression):
        return sympy.S.Zero
    polynomial = all(p.is_Atom or p.is_Add or p.is_Mul or (p.is_Pow and p.exp.is_Integer) for p in parts)
    if not polynomial or not can_expand(expression):
        return expression
    if expression.is_Add and all(term.as_coeff_Mul()[1].is_Atom for term in expression.args):
        return expression
    if term_counts(expression)[1] == 1:
        flat = sympy.expand(expression)
    elif sum(part.is_Symbol for part in parts) <= MOST_SYMBOLS_TO_CANCEL:
        flat = sympy.cancel(expression)
    else:
        return expression
    # One fraction reads better than a sum of them, so it may be a little longer.
    whole = sympy.factor_terms(sympy.together(flat) if flat.is_Add else flat)
    shortest = min(flat, expression, key=size)
    return whole if size(whole) <= size(shortest) + 4 * any(p.is_Pow and p.exp < 0 for p in parts) else shortest
