"""The values of one unknown for which a limit holds."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from symtorsion.algebra import numeric, roots, tree
from symtorsion.algebra.rearrange import Term, Unknown, rooted
from symtorsion.algebra.tree import ONE, ZERO, Node, Number, Variable
from symtorsion.algebra.values import Values
from symtorsion.mechanics.derivation import Demand
from symtorsion.problem.model import Problem
from symtorsion.units.dimensions import KINDS

INFINITY = Decimal("Infinity")


class Edge(NamedTuple):
    """An end of a range: where a demand meets its limit or, without a demand, where geometry ends."""

    value: Decimal
    formula: Node | None = None
    demand: Demand | None = None

    @property
    def node(self) -> Node:
        return self.formula or tree.number(self.value)


Range = tuple[Edge, Edge]


def intersection(first: Sequence[Range], second: Sequence[Range]) -> list[Range]:
    ranges = []
    for low, high in first:
        for other_low, other_high in second:
            start = other_low if other_low.value > low.value * (1 + numeric.TIE) else low
            end = other_high if other_high.value * (1 + numeric.TIE) < high.value else high
            if start.value <= end.value * (1 + numeric.TIE):
                ranges.append((start, end))
    return ranges


class Search:
    """One unknown among values that are otherwise settled."""

    def __init__(
        self, problem: Problem, name: str, values: Values, powers: dict[object, Term | None], margins: Sequence[Node]
    ) -> None:
        self.name, self.values, self._powers = name, values, powers
        dimension = problem.symbols[name].dimension
        self.unknown = Unknown(name, dimension, values)
        self.decades = (-6, 3) if dimension == KINDS["length"] else (-8, 13)
        self._trials: dict[Decimal, Values] = {}
        self.domain = self._domain([*(requirement.quantity for requirement in problem.requirements), *margins])

    def at(self, value: Decimal) -> Values:
        if value not in self._trials:
            self._trials[value] = self.values.bind({self.name: Number(value)})
        return self._trials[value]

    def _domain(self, positives: Sequence[Node]) -> Range:
        """Where the geometry stays possible, as the bore stays under the diameter."""
        ranges = [(Edge(numeric.ZERO), Edge(INFINITY))]
        for quantity in dict.fromkeys(positives):
            is_sum = any(isinstance(part, tree.Sum) for part in tree.walk(quantity))
            if (is_sum or tree.names_in(quantity) != {self.name}) and self.values.free(quantity) == {self.name}:
                self.domain = ranges[0]
                edges = [edge._replace(formula=None) for edge in self.edges(quantity, [ZERO])]
                allowed = self._holding(edges, lambda values, q=quantity: values.evaluate(q) > 0)
                ranges = intersection(ranges, allowed)[:1] or ranges
        return ranges[0]

    def power_law(self, demand: Demand) -> Term | None:
        """Demand over allowable as a coefficient times a power of the unknown, where it is one."""
        assert demand.allowable is not None
        key = (self.name, demand, *(node for node in self.values.bindings.values() if isinstance(node, tree.Closed)))
        if key not in self._powers:
            self._powers[key] = self.unknown.monomial(tree.Quotient(demand.quantity, demand.allowable))
        return self._powers[key]

    def bound(self, term: Term) -> Node | None:
        """The unknown at which a power law reaches its limit. None where the demand is zero."""
        signs = [self.values.sign(factor) for factor in term.top + term.bottom]
        if 0 in signs:
            return None
        key = (term, *signs)
        if key not in self._powers:
            plain = [
                factor
                if sign == 1 and not (isinstance(factor, Variable) and factor.role == "torque")
                else tree.Magnitude(factor, sign)
                for factor, sign in zip(term.top + term.bottom, signs, strict=True)
            ]
            magnitude = Term(1, tuple(plain[: len(term.top)]), tuple(plain[len(term.top) :]))
            self._powers[key] = Term(top=(rooted(magnitude.inverse, term.power),))
        found = self._powers[key]
        return found and found.top[0]

    def safe(self, demand: Demand) -> list[Range]:
        assert demand.allowable is not None
        term = self.power_law(demand)
        if term is not None and term.power:
            formula = self.bound(term)
            if formula is None:
                return [self.domain]
            edge = Edge(self.values.evaluate(formula), formula, demand)
            return intersection(
                [self.domain], [(edge, Edge(INFINITY)) if term.power < 0 else (Edge(numeric.ZERO), edge)]
            )
        formula = demand.quantity.formula
        if self.unknown.is_in(demand.allowable):
            edges = self.edges(tree.Quotient(demand.quantity, demand.allowable), [ONE, -ONE])
        elif isinstance(formula, tree.Quotient) and not self.unknown.is_in(formula.top):
            edges = self.edges(self.values.magnitude(formula.top) / formula.bottom, [demand.allowable])
        else:
            edges = self.edges(demand.quantity, [demand.allowable, -demand.allowable])
        ratio = tree.Quotient(demand.quantity, demand.allowable)
        return self._holding(
            [edge._replace(demand=demand) for edge in edges], lambda values: abs(values.evaluate(ratio)) <= 1
        )

    def closed_edges(self, node: Node, targets: Sequence[Node]) -> list[Edge]:
        edges = []
        for target in targets:
            for formula in self.unknown.solutions(node, target):
                try:
                    edges.append(Edge(self.values.evaluate(formula), formula))
                except ArithmeticError:
                    continue
        return edges

    def edges(self, node: Node, targets: Sequence[Node]) -> list[Edge]:
        """Where the node meets a target inside the domain: by formula where there is one, else by search."""
        low, high = (edge.value for edge in self.domain)
        if self.unknown.is_reachable(node):
            edges = self.closed_edges(node, targets)
        else:
            levels = [self.values.evaluate(target) for target in targets]
            points = roots.grid(low, high, self.decades)
            edges = [Edge(value) for value in roots.crossings(lambda u: self.at(u).evaluate(node), points, levels)]
        return sorted((edge for edge in edges if low < edge.value < high), key=lambda edge: edge.value)

    def _holding(self, edges: list[Edge], holds: Callable[..., bool]) -> list[Range]:
        """The stretches between the edges in which the condition holds, joined where they touch."""
        ranges: list[Range] = []
        for low, high in pairwise([self.domain[0], *edges, self.domain[1]]):
            try:
                if low.value == high.value or not holds(self.at(inside((low, high)))):
                    continue
            except ArithmeticError:
                continue
            touching = ranges and numeric.equal(ranges[-1][1].value, low.value)
            ranges.append((ranges.pop()[0] if touching else low, high))
        return ranges


def inside(span: Range) -> Decimal:
    low, high = span[0].value, span[1].value
    return (low * 2 or Decimal("0.1")) if high.is_infinite() else (low + high) / 2
