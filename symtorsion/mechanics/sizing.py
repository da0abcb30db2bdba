"""Unknowns taken to the edge of the limits: the least size, the greatest load."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from symtorsion.algebra import numeric, tree
from symtorsion.algebra.rearrange import Term
from symtorsion.algebra.tree import ONE, Node
from symtorsion.algebra.values import Values
from symtorsion.errors import InputError, refusal
from symtorsion.mechanics.derivation import Demand, Derivation
from symtorsion.mechanics.ranges import Edge, Range, Search, inside, intersection
from symtorsion.problem.model import LIMIT_NAMES
from symtorsion.units.dimensions import KINDS

_WANTED_LEAST = {
    "speed",
    "g",
    "e",
    "stress",
    "yield_stress",
    "shear_yield_stress",
    "spring",
    "twist_rate",
    "rotation_limit",
}


class Bound(NamedTuple):
    """What one demand asks of the unknown."""

    demand: Demand
    node: Node
    is_lower: bool
    closed: bool = True


class LimitSizing(NamedTuple):
    limit: str
    bounds: tuple[Bound, ...]
    governing: tuple[Bound, ...]  # several only where symbols leave it open
    node: Node


class Sizing(NamedTuple):
    name: str
    is_least: bool
    limits: tuple[LimitSizing, ...]
    governing: tuple[str, ...]
    ranges: tuple[Range, ...]  # empty in a problem without numbers
    found: Node
    adopted: Node
    closed: bool


Limited = list[tuple[str, Demand]]


def size_unknowns(
    derivation: Derivation, pending: Sequence[str], values: Values, memory: dict[object, Term | None]
) -> tuple[list[tuple[Sizing, Values]], Values]:
    """Size each unknown by the demands in which it is the only one left, until none is left."""
    problem, left = derivation.problem, set(pending)
    limited = [(name, d) for name in LIMIT_NAMES for d in derivation.demands.get(name, ()) if d.allowable is not None]
    uses = {
        demand: values.uses(tree.Quotient(demand.quantity, demand.allowable or ONE)) & left for _, demand in limited
    }
    for limit, demand in limited if left else ():
        if not uses[demand] and _holds(demand, values) is False:
            raise _impossible(derivation, "fails_regardless", ", ".join(pending), limit, demand)
    sizings = []
    while left:
        own: dict[str, Limited] = {}
        for limit, demand in limited:
            # One size can be traded against another, so neither is settled by a demand that holds both.
            sizes = {name for name in uses[demand] if problem.symbols[name].kind == "diameter"}
            if len(open_names := uses[demand] & left) == 1 and (len(sizes) < 2 or not open_names & sizes):
                own.setdefault(min(open_names), []).append((limit, demand))
        if not own:
            tied = sorted({name for names in uses.values() if names & left for name in names})
            raise refusal(
                "unknowns_tied" if tied else "undetermined",
                problem.place("find"),
                names=", ".join(tied or sorted(left)),
            )
        start = values
        for name in (name for name in pending if name in own):
            sizing = _size(derivation, Search(problem, name, start, memory, derivation.margins), own[name])
            values = values.bind({name: sizing.adopted})
            sizings.append((sizing, values))
        before, left = left, left - set(own)
        for _, demand in limited:
            shared = uses[demand] & before
            if len(shared) > 1 and not shared & left and not _holds(demand, values):
                raise refusal("unknowns_tied", problem.place("find"), names=", ".join(sorted(shared)))
    return sizings, values


def _holds(demand: Demand, values: Values) -> bool | None:
    return values.at_most(values.magnitude(demand.quantity), demand.allowable or ONE)


def _impossible(derivation: Derivation, code: str, name: str, limit: str, demand: Demand) -> InputError:
    part = demand.segment.name if demand.segment else demand.point
    return refusal(code, derivation.problem.place("find"), name=name, limit=limit, part=part)


def _wants_least(derivation: Derivation, search: Search) -> bool:
    """Material is saved and load is sought: less of whatever stiffens a section, more of everything else."""
    for member in derivation.members.values():
        if member.properties and search.unknown.is_in(member.properties.inertia):
            # A wall that thickens inward stiffens the section only while it is thin.
            low, high = (edge.value for edge in search.domain)
            point = inside(search.domain) if high.is_infinite() else low + (high - low) / 50
            inertia = member.properties.inertia
            near = (search.at(value) for value in (point, point * Decimal("1.001")))
            here, beyond = (values.direct(inertia) or values.probed(inertia, 1)[0] for values in near)
            return here is None or beyond is None or beyond > here
    return not derivation.problem.symbols[search.name].fields.isdisjoint(_WANTED_LEAST)


def _size(derivation: Derivation, search: Search, limited: Limited) -> Sizing:
    values, problem = search.values, derivation.problem
    free = {name for _, d in limited for name in values.free(tree.Quotient(d.quantity, d.allowable or ONE))} - {
        search.name
    }
    least = _wants_least(derivation, search)
    if free:
        return _size_in_symbols(derivation, search, limited, least, ", ".join(sorted(free)))
    safe = {demand: search.safe(demand) for _, demand in limited}
    by_limit: dict[str, list[Range]] = {}
    overall = [search.domain]
    for limit, demand in limited:
        if not safe[demand]:
            raise _impossible(derivation, "no_value_meets", search.name, limit, demand)
        by_limit[limit] = intersection(by_limit.get(limit, [search.domain]), safe[demand])
        overall = intersection(overall, safe[demand])
        if not overall:
            raise _impossible(derivation, "limits_conflict", search.name, limit, demand)
    if _edge(overall, least) is None:
        least = not least
    found = _edge(overall, least)
    if found is None:
        raise refusal("never_limited", problem.place("find"), name=search.name)
    limits = []
    for limit, ranges in by_limit.items():
        if edge := _edge(ranges, least):
            bounds = [
                _bound(end, is_lower)
                for name, demand in limited
                for span in (safe[demand] if name == limit else ())
                for end, is_lower in zip(span, (True, False), strict=True)
                if end.demand
            ]
            limits.append(LimitSizing(limit, tuple(bounds), (_bound(edge, least),), edge.node))
    governing = next(limit for limit, demand in limited if demand == found.demand)
    edge_node = found.node
    adopted = _rounded(derivation, search, edge_node, least, overall)
    return Sizing(
        search.name, least, tuple(limits), (governing,), tuple(overall), edge_node, adopted, bool(found.formula)
    )


def _bound(edge: Edge, is_lower: bool) -> Bound:
    assert edge.demand is not None
    return Bound(edge.demand, edge.node, is_lower, edge.formula is not None)


def _edge(ranges: Sequence[Range], least: bool) -> Edge | None:
    ends = [low for low, _ in ranges] if least else [high for _, high in reversed(ranges)]
    return next((edge for edge in ends if edge.demand), None)


def _rounded(derivation: Derivation, search: Search, found: Node, least: bool, ranges: Sequence[Range]) -> Node:
    problem, values = derivation.problem, search.values
    if problem.rounding is None or problem.symbols[search.name].dimension != KINDS["length"]:
        return found
    size = values.evaluate(found)
    starts = [low.value if least else high.value for low, high in (ranges if least else reversed(ranges))]
    for start in (start for start in starts if (start >= size if least else start <= size)):
        for candidate in problem.rounding.neighbours(start, least, values):
            value = values.evaluate(candidate)
            if any(numeric.at_most(low.value, value) and numeric.at_most(value, high.value) for low, high in ranges):
                return candidate
    raise refusal("no_standard_size", problem.place("round"), name=search.name, size=f"{size * 1000:.4g}", least=least)


def _size_in_symbols(derivation: Derivation, search: Search, limited: Limited, least: bool, free: str) -> Sizing:
    problem, values = derivation.problem, search.values
    needs_values = refusal("sizing_needs_values", problem.place("find"), name=search.name, names=free)
    bounds: dict[str, list[Bound]] = {}
    for limit, demand in limited:
        term = search.power_law(demand)
        if values.sign(demand.quantity) == 0:
            continue
        if term is not None and term.power and (formula := search.bound(term)):
            bounds.setdefault(limit, []).append(Bound(demand, formula, term.power < 0))
            continue
        # Only a section's own size is sure to work one way: more material, less stress.
        torque = next((each for each in demand.quantity.inputs if each.kind == "torque" and limit != "rotation"), None)
        sign = torque and not search.unknown.is_in(torque) and values.sign(torque)
        found = sign and next(search.unknown.solutions(demand.quantity, sign * (demand.allowable or ONE)), None)
        if not isinstance(found, Node):
            raise needs_values
        bounds.setdefault(limit, []).append(Bound(demand, found, least))
    directions = {bound.is_lower for each in bounds.values() for bound in each}
    if len(directions) != 1 or (problem.rounding and problem.symbols[search.name].dimension == KINDS["length"]):
        raise needs_values if directions else refusal("never_limited", problem.place("find"), name=search.name)
    least = directions.pop()

    def tightest(nodes: list[Node]) -> tuple[list[int], Node]:
        leaders = values.largest(nodes if least else [tree.Quotient(ONE, node) for node in nodes])
        chosen = tuple(nodes[index] for index in leaders)
        return leaders, chosen[0] if len(chosen) == 1 else tree.Call("max" if least else "min", chosen)

    limits = []
    for limit, each in bounds.items():
        leaders, node = tightest([bound.node for bound in each])
        limits.append(LimitSizing(limit, tuple(each), tuple(each[index] for index in leaders), node))
    leaders, node = tightest([each.node for each in limits])
    return Sizing(search.name, least, tuple(limits), tuple(limits[i].limit for i in leaders), (), node, node, True)
