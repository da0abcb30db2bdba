"""Rearranging a formula for one symbol, as it is done by hand."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from math import gcd
from typing import NamedTuple

import sympy

from symtorsion.algebra import tree
from symtorsion.algebra.dimensional import exponent_of
from symtorsion.algebra.exact import can_expand, exact, symbols_of, tidy
from symtorsion.algebra.numeric import product
from symtorsion.algebra.tree import ONE, Closed, Name, Node, Number, Variable, add, multiply, signed
from symtorsion.algebra.values import Values
from symtorsion.units.dimensions import Dimension


class Term(NamedTuple):
    """± top / bottom, times the unknown to `power`."""

    sign: int = 1
    top: tuple[Node, ...] = ()
    bottom: tuple[Node, ...] = ()
    power: Fraction = Fraction(0)

    @staticmethod
    def of(node: Node) -> Term:
        match node:
            case tree.Negative(operand):
                return Term(-1).times(Term.of(operand))
            case tree.Quotient(top, bottom):
                return Term.of(top).times(Term.of(bottom).inverse)
            case tree.Product(factors):
                result = Term()
                for factor in factors:
                    result = result.times(Term.of(factor))
                return result
        return Term() if node == ONE else Term(top=(node,))

    def times(self, other: Term) -> Term:
        return Term(self.sign * other.sign, self.top + other.top, self.bottom + other.bottom, self.power + other.power)

    @property
    def inverse(self) -> Term:
        return Term(self.sign, self.bottom, self.top, -self.power)

    @property
    def node(self) -> Node:
        """The coefficient as one fraction: like factors cancelled, numbers gathered in front."""
        top, bottom = list(self.top), []
        for factor in self.bottom:
            if factor in top:
                top.remove(factor)
            else:
                bottom.append(factor)
        above, below = (product(f.value for f in side if isinstance(f, Number)) for side in (top, bottom))
        if above == int(above) and below == int(below):
            common = gcd(int(above), int(below)) or 1
            above, below = Decimal(int(above) // common), Decimal(int(below) // common)

        def side(count: Decimal, factors: list[Node]) -> Node:
            rest = sorted((f for f in factors if not isinstance(f, Number)), key=lambda f: not isinstance(f, tree.Pi))
            return multiply([Number(Decimal(f"{count.normalize():f}")), *rest])

        sign = self.sign
        for index, factor in enumerate(top):  # −(a − b) is written b − a
            if sign < 0 and isinstance(factor, tree.Sum) and isinstance(factor.terms[-1], tree.Negative):
                top[index], sign = add(-term for term in reversed(factor.terms)), 1
        return signed(sign, side(above, top) / side(below, bottom))


class Unknown:
    """One symbol to be isolated. Other symbols that are bound to formulas in it are looked through."""

    def __init__(self, name: str, dimension: Dimension, values: Values) -> None:
        self.name, self.dimension, self.values = name, dimension, values
        self._split: dict[Variable, list[Term] | None] = {}

    def is_in(self, node: Node) -> bool:
        return self.name in self.values.uses(node)

    def monomial(self, node: Node) -> Term | None:
        terms = self.terms(node)
        return terms[0] if terms and len(terms) == 1 else None

    def terms(self, node: Node) -> list[Term] | None:
        """The node as a sum of distinct powers of the unknown, where it is one."""
        if not self.is_in(node):
            return [Term.of(node)]
        match node:
            case Name(name):
                return [Term(power=Fraction(1))] if name == self.name else self.terms(self.values.bindings[name])
            case Variable(formula=formula) if formula is not None:
                for each in tree.pending(node, self._split):
                    self._split[each] = self.terms(each.formula) if each.formula and self.is_in(each) else None
                    if node in self._split:
                        break
                return self._split[node]
            case Closed():
                return self._closed_terms(node)
            case tree.Negative(operand):
                return self._product([[Term(-1)], self._inner(operand)])
            case tree.Measure(amount, unit):
                return self._product([self._inner(amount), [Term(top=(tree.Measure(ONE, unit),))]])
            case tree.Product(factors):
                return self._product([self._inner(factor) for factor in factors])
            case tree.Quotient(top, bottom):
                below = self._single(bottom)
                return below and self._product([self._inner(top), [below.inverse]])
            case tree.Power(base, _):
                inner, exponent = self._single(base), exponent_of(node)
                if inner is None:
                    return None
                raised = Term() if inner.node == ONE else Term(top=(tree.Power(inner.node, node.exponent),))
                return [raised._replace(power=inner.power * exponent)]
            case tree.Sum(parts):
                inners = [self._inner(part) for part in parts]
                return None if None in inners else self._collected([term for each in inners for term in each or ()])
        return None

    def _inner(self, node: Node) -> list[Term] | None:
        known = isinstance(node, Variable) and node in self._split and self.is_in(node)
        return self._split[node] if known and isinstance(node, Variable) else self.terms(node)

    def _single(self, node: Node) -> Term | None:
        terms = self._inner(node)
        return terms[0] if terms and len(terms) == 1 else None

    def _product(self, factors: list[list[Term] | None]) -> list[Term] | None:
        result = [Term()]
        for terms in factors:
            if terms is None or (len(terms) > 1 and len(result) > 1):
                return None
            result = [first.times(second) for first in result for second in terms]
        return result

    def _closed_terms(self, node: Closed) -> list[Term] | None:
        through = frozenset(name for name in self.values.bindings if self.is_in(Name(name)))
        expression, symbol = self.values.reduced(node, through), sympy.Symbol(self.name)
        outside, inside = expression.as_independent(symbol, as_Add=False)
        if not can_expand(inside):
            return None
        by_power: dict[Fraction, sympy.Expr] = {}
        for term in sympy.Add.make_args(sympy.expand_mul(inside)):
            coefficient, exponent = term.as_coeff_exponent(symbol)
            if symbol in symbols_of(coefficient):
                return None
            power = Fraction(exponent.p, exponent.q)
            by_power[power] = by_power.get(power, 0) + coefficient * outside
        terms = []
        for power, coefficient in by_power.items():
            sign = -1 if coefficient.could_extract_minus_sign() else 1
            factor = Closed(sign * coefficient, node.dimension.over(self.dimension.power(power)))
            terms.append(Term(sign, () if factor.expression == 1 else (factor,), (), power))
        return terms

    def _collected(self, terms: list[Term]) -> list[Term]:
        by_power: dict[Fraction, list[Term]] = {}
        for term in terms:
            by_power.setdefault(term.power, []).append(term)
        return [_factored(like) for like in by_power.values()]

    def solutions(self, node: Node, target: Node) -> Iterator[Node]:
        """Formulas for the unknown that may make `node` equal `target`. The caller tries them."""
        holding = [part for part in node.parts if self.is_in(part)]
        others = [part for part in node.parts if not self.is_in(part)]
        single = self.monomial(node)
        if single is not None:
            if single.power:
                yield rooted(Term.of(target).times(single.inverse), single.power)
        elif isinstance(node, Name):
            yield from self.solutions(self.values.bindings[node.name], target)
        elif isinstance(node, Variable) and node.formula is not None:
            yield from self.solutions(node.formula, target)
        elif isinstance(node, tree.Call) and node.function in ("max", "min"):
            for part in holding:
                yield from self.solutions(part, target)
        elif len(holding) == 1:
            for inner_target in _undone(node, holding[0], others, target):
                yield from self.solutions(holding[0], inner_target)
        else:
            terms = self.terms(node) or []
            varying = [term for term in terms if term.power]
            if len(varying) == 1:
                rest = add([target, *(-term.node for term in terms if not term.power)])
                yield rooted(Term.of(rest).times(varying[0].inverse), varying[0].power)

    def is_reachable(self, node: Node) -> bool:
        """Whether `solutions` finds every solution: the unknown stands once, or in one power."""
        return next(self.solutions(node, ONE), None) is not None


def _undone(node: Node, holding: Node, others: list[Node], target: Node) -> Iterator[Node]:
    """What the one part that holds the unknown must equal."""
    match node:
        case tree.Negative():
            sign, bare = tree.unsigned(target)
            yield add(-term for term in reversed(bare.terms)) if sign > 0 and isinstance(bare, tree.Sum) else -target
        case tree.Sum():
            yield add([target, *(-other for other in others)])
        case tree.Product():
            yield Term.of(target / multiply(others)).node
        case tree.Quotient(top, bottom):
            yield Term.of(target * bottom if holding is top else top / target).node
        case tree.Power():
            yield rooted(Term.of(target), exponent_of(node))
        case tree.Root(_, degree):
            yield target**degree
        case tree.Magnitude():
            yield target
            yield -target


def rooted(term: Term, power: Fraction) -> Node:
    """The u for which u to `power` is the term's coefficient."""
    base = (term if power > 0 else term.inverse).node
    power = abs(power)
    return (base if power.numerator == 1 else tree.Root(base, power.numerator)) ** power.denominator


def _factored(like: list[Term]) -> Term:
    """Terms of one power as one term, with what they share taken outside the bracket."""
    if len(like) == 1:
        return like[0]
    shared = Term(power=like[0].power)
    for _ in range(2):  # above the bar, then below it
        for factor in like[0].top:
            if all(factor in term.top for term in like):
                shared = shared._replace(top=(*shared.top, factor))
                like = [term._replace(top=_without(term.top, factor)) for term in like]
        shared, like = shared.inverse, [term.inverse for term in like]
    bracket = add(term.node for term in like)
    if not any(isinstance(part, Name | Variable | tree.Measure | tree.Pi) for part in tree.walk(bracket)):
        total = tidy(exact(bracket))
        if total.is_Rational and not any(
            isinstance(part, Closed) and any(part.dimension) for part in tree.walk(bracket)
        ):
            bracket = signed(-1 if total < 0 else 1, ONE if abs(total) == 1 else Closed(abs(total)))
    return shared.times(Term.of(bracket))


def _without(factors: tuple[Node, ...], factor: Node) -> tuple[Node, ...]:
    at = factors.index(factor)
    return factors[:at] + factors[at + 1 :]
