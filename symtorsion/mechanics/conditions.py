"""Unknowns that equations fix: the balance of a free shaft, and the file's `conditions`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import combinations, islice
from typing import NamedTuple

import sympy

from symtorsion.algebra import numeric, roots, tree
from symtorsion.algebra.exact import can_expand, symbols_of, tidy
from symtorsion.algebra.linear import Singular, TooLarge, coefficients, solve_linear
from symtorsion.algebra.tree import ONE, ZERO, Closed, Name, Node
from symtorsion.algebra.values import Values
from symtorsion.errors import Place, refusal
from symtorsion.mechanics.answers import Peak, entries
from symtorsion.mechanics.derivation import Derivation
from symtorsion.mechanics.ranges import Edge, Search
from symtorsion.problem.model import Problem

_SIGNED_FIELDS = {"torque", "power", "distributed", "rotation", "conditions"}


class Equation(NamedTuple):
    left: Node
    right: Node
    place: Place
    is_balance: bool = False

    @property
    def residual(self) -> Node:
        return tree.Sum((self.left, tree.Negative(self.right)))


class Settled(NamedTuple):
    """Equations solved together, and what they gave."""

    equations: tuple[Equation, ...]
    found: dict[str, Node]
    is_linear: bool = True
    closed: bool = True
    other_roots: tuple[Node, ...] = ()


def may_be_negative(problem: Problem, name: str) -> bool:
    return problem.symbols[name].fields <= _SIGNED_FIELDS


def equations_of(derivation: Derivation) -> list[Equation]:
    problem = derivation.problem
    equations = [] if derivation.balance is None else [Equation(derivation.balance, ZERO, problem.place("loads"), True)]
    if not problem.conditions:
        return equations
    open_peaks = {
        name: Peak(tuple(demands), tree.Call("max", tuple(tree.Magnitude(demand.quantity) for demand in demands)))
        for name, demands in derivation.demands.items()
    }
    named = {name: entry.node for name, entry in entries(derivation, _NoSigns({}), open_peaks).items()}
    for left, right, place in problem.conditions:

        def resolved(node: Node, place: Place = place) -> Node | None:
            if not isinstance(node, Name) or "." not in node.name:
                return None
            if node.name not in named:
                from difflib import get_close_matches

                raise refusal(
                    "unknown_answer", place, word=node.name, near="".join(get_close_matches(node.name, named, 1))
                )
            return named[node.name]

        equations.append(Equation(tree.rewrite(left, resolved), tree.rewrite(right, resolved), place))
    return equations


class _NoSigns(Values):
    """An unknown torque may have either sign, so nothing is known of signs until it is found."""

    def sign(self, node: Node) -> int | None:
        return None


def settle(
    problem: Problem, equations: Sequence[Equation], values: Values, margins: Sequence[Node]
) -> tuple[list[tuple[Settled, Values]], Values]:
    steps = []
    waiting = list(equations)
    while waiting:
        unknowns = {equation: _unknowns_in(problem, equation, values) for equation in waiting}
        for equation in waiting:
            if not unknowns[equation] and values.sign(equation.residual) != 0:
                raise _unmet(problem, equation, values)
        waiting = [equation for equation in waiting if unknowns[equation]]
        if not waiting:
            break
        alone = sorted(([equation] for equation in waiting), key=lambda group: len(unknowns[group[0]]))
        groups = [*(group for group in alone if len(unknowns[group[0]]) == 1), waiting, *alone]
        linear = (_linear(problem, group, unknowns, values) for group in groups)
        settled = next(filter(None, linear), None) or _nonlinear(
            problem, alone[0][0], unknowns[alone[0][0]], values, margins
        )
        values = values.bind(settled.found)
        steps.append((settled, values))
        waiting = [equation for equation in waiting if equation not in settled.equations]
    return steps, values


def _unknowns_in(problem: Problem, equation: Equation, values: Values) -> list[str]:
    """The unknowns that the equation could fix: torques before sizes, and a torque used once before a load factor."""
    free = values.free(equation.residual)
    names = [name for name in problem.find if name in free]
    if names and values.probed(equation.residual, 3) == [0, 0, 0]:
        return []
    return sorted(
        names,
        key=lambda name: (
            not may_be_negative(problem, name),
            sum(name in tree.names_in(load.amount) for load in problem.loads),
        ),
    )


def _unmet(problem: Problem, equation: Equation, values: Values) -> Exception:
    if not equation.is_balance:
        return refusal("condition_unmet", equation.place)
    excess = values.number(equation.left)
    return refusal(
        "unbalanced", equation.place, excess=f"{excess:.6g} N*m" if excess else str(tidy(values.reduced(equation.left)))
    )


def _is_zero(values: Values) -> Callable[[sympy.Expr], bool]:
    return lambda expression: not any(values.probed(Closed(expression), 2))


def _linear_form(residual: sympy.Expr, symbols: list[sympy.Expr]) -> sympy.Expr | None:
    """The residual, or failing that its numerator, if that is linear in the symbols."""
    if coefficients(residual, symbols) is not None:
        return residual
    if not can_expand(residual) or residual.has(sympy.Abs, sympy.Max, sympy.Min):
        return None
    top = sympy.expand(residual.as_numer_denom()[0])
    return top if coefficients(top, symbols) is not None else None


def _linear(
    problem: Problem, group: list[Equation], unknowns: dict[Equation, list[str]], values: Values
) -> Settled | None:
    names = list(dict.fromkeys(name for equation in group for name in unknowns[equation]))
    names.sort(key=lambda name: not may_be_negative(problem, name))
    through = frozenset(
        n for n in values.bindings if n in problem.find or not values.uses(Name(n)).isdisjoint(problem.find)
    )
    residuals = [values.reduced(equation.residual, through) for equation in group]
    for chosen in islice(combinations(names, len(group)), 30):
        symbols = [sympy.Symbol(name) for name in chosen]
        cleared = [_linear_form(residual, symbols) for residual in residuals]
        if None in cleared:
            continue
        try:
            solution = solve_linear(cleared, symbols, _is_zero(values))
        except Singular:
            continue
        except TooLarge:
            raise refusal("too_symbolic", group[0].place) from None
        found: dict[str, Node] = {
            n: Closed(e, problem.symbols[n].dimension) for n, e in zip(chosen, solution, strict=True)
        }
        # rotation = 0 is "linear" in a length too, but only to make it vanish.
        if all(may_be_negative(problem, n) or symbols_of(e) or e != 0 for n, e in zip(chosen, solution, strict=True)):
            return Settled(tuple(group), found)
    return None


def _nonlinear(
    problem: Problem, equation: Equation, names: list[str], values: Values, margins: Sequence[Node]
) -> Settled:
    for name in names:
        search = Search(problem, name, values, {}, margins)
        left, right = equation.left, equation.right
        if not search.unknown.is_in(left):
            left, right = right, left
        if search.unknown.is_in(right):
            left, right = tree.Quotient(left, right), ONE
        if values.free(equation.residual) == {name}:
            return _by_search(problem, equation, search, left, right)
        for formula in search.unknown.solutions(left, right):
            trial = values.bind({name: formula})
            if all((root or 0) > 0 for root in values.probed(formula)) and not any(
                miss != 0 for miss in trial.probed(equation.residual)
            ):
                return Settled((equation,), {name: formula}, False)
    others = sorted(values.free(equation.residual) - {names[0]})
    raise refusal("sizing_needs_values", equation.place, name=names[0], names=", ".join(others))


def _by_search(problem: Problem, equation: Equation, search: Search, left: Node, right: Node) -> Settled:
    name, residual = search.name, equation.residual
    points = roots.grid(search.domain[0].value, search.domain[1].value, search.decades)
    if may_be_negative(problem, name):
        points = [*(-point for point in reversed(points)), *points]

    def is_root(edge: Edge) -> bool:
        there = search.at(edge.value)
        try:
            miss, scale = there.evaluate(residual), search.at(edge.value * Decimal("1.01")).evaluate(residual)
        except ArithmeticError:
            return False
        is_possible = points[0] <= edge.value <= points[-1] and abs(edge.value) >= search.domain[0].value
        return is_possible and abs(miss) < abs(scale) * numeric.TIE

    searched = [
        Edge(value) for value in roots.crossings(lambda u: search.at(u).evaluate(residual), points, [numeric.ZERO])
    ]
    found: list[Edge] = []
    for edge in filter(is_root, [*search.closed_edges(left, [right]), *searched]):
        if not any(numeric.equal(edge.value, other.value) for other in found):
            found.append(edge)
    chosen = [edge for edge in found if edge.value > 0] or found
    if not chosen:
        raise refusal("condition_no_root", equation.place, name=name)
    if len(chosen) > 1:
        raise refusal(
            "condition_several_roots", equation.place, name=name, roots=", ".join(f"{e.value:.6g}" for e in chosen)
        )
    others = tuple(edge.node for edge in found if edge is not chosen[0])
    return Settled((equation,), {name: chosen[0].node}, False, chosen[0].formula is not None, others)
