"""The force method: release the redundants, superpose, and solve the equations of compatibility."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import sympy

from symtorsion import bounds
from symtorsion.algebra import tree
from symtorsion.algebra.exact import exact
from symtorsion.algebra.linear import Singular, TooLarge, left_to_numbers, solve_linear
from symtorsion.algebra.tree import ONE, ZERO, Closed, Name, Node, Variable, add, number
from symtorsion.errors import refusal
from symtorsion.mechanics.frame import Effects, Frame, Link, Route, support_rotation
from symtorsion.mechanics.loads import Action
from symtorsion.mechanics.members import InertiaRatio, Where, at, numbered, of
from symtorsion.problem.model import Mesh, Segment, Support
from symtorsion.units.dimensions import KINDS, NONE, Dimension

MOST_LOADS_ALONE = 6
MOST_REDUCED_TERMS = 14


class LinearTerm(NamedTuple):
    coefficient: Closed
    factor: Node  # a load, an unknown, or 1


class Contribution(NamedTuple):
    """The rotation at a released link under one cause alone."""

    rotation: Variable
    cause: str  # load, distributed, loads, redundant, base
    action: Action | None = None


class Compatibility(NamedTuple):
    link: Link
    unknown: Variable
    observed: Node  # the rotation that the link prescribes
    required: Node
    contributions: tuple[Contribution, ...]
    reduced: tuple[LinearTerm, ...]  # their sum is zero


class ForceMethod(NamedTuple):
    equations: tuple[Compatibility, ...]
    ratios: tuple[InertiaRatio, ...]
    multiplier: Node  # what the equations are multiplied through by
    solved: tuple[Variable, ...]


class _Piece(NamedTuple):
    """One term of a rotation: `formula` is `factor` times `per_unit`."""

    formula: Node
    factor: Node
    per_unit: Node
    kind: str = "torque"  # of the factor


def solve_redundants(frame: Frame, loads: Sequence[Action], ratios: Sequence[InertiaRatio]) -> ForceMethod:
    problem, links = frame.problem, frame.redundants
    _require_stiffness(frame)
    if len(problem.symbols.keys() - {*problem.given, *problem.vary}) > bounds.FREE_SYMBOLS:
        raise refusal("too_symbolic", problem.place("supports"))
    several = len(links) > 1
    unknowns = [Variable("redundant", numbered(i) if several else (), "torque") for i in range(1, len(links) + 1)]
    routes = [frame.route(link.effects) for link in links]
    probes = [frame.route(_probe(link)) for link in links]
    together = _released_torques(frame, loads) if len(loads) > MOST_LOADS_ALONE else None
    involved = [frame.members[s] for s in frame.members if any(s in probe.torques for probe in probes)]
    inertias = {member.properties.inertia.placeholder for member in involved if member.properties}
    inertias |= {
        p.inertia.placeholder
        for k in links
        if isinstance(k.source, Segment) and (p := frame.members[k.source].properties)
    }
    multiplier, dimension = _multiplier(frame, [member.segment for member in involved], ratios)
    drafts = []
    for link, unknown, probe in zip(links, unknowns, probes, strict=True):
        where = _where(link, links)
        cases: list[tuple[Where, str, Action | None, list[_Piece]]] = []
        if together is not None:
            cases.append(
                (("w:loads",), "loads", None, _pieces_together(frame, probe, *together) + _spread_pieces(probe, loads))
            )
        for index, load in enumerate(loads if together is None else (), 1):
            pieces = _pieces(frame, probe, frame.route(((load.point, ONE),)), load.torque) + _spread_pieces(
                probe, [load]
            )
            cases.append((numbered(index), load.kind, load, pieces))
        if (
            frame.base is not None
            and isinstance(frame.base.source, Support)
            and frame.base.source.kind in ("rotation", "gap")
        ):
            turned = support_rotation(frame.base, ZERO, frame.sense)
            moved = [_Piece(probe.grounded * turned, turned, probe.grounded, "angle")] if probe.grounded != ZERO else []
            cases.append((("n:0",), "base", None, moved))
        for other, route in zip(unknowns, routes, strict=True):
            cases.append(
                ((f"v:{other.placeholder}",), "redundant", Action("", other), _pieces(frame, probe, route, other))
            )
        parts = [
            (
                Contribution(
                    Variable("partial_rotation", where + tag, "angle", add(p.formula for p in pieces)), cause, action
                ),
                pieces,
            )
            for tag, cause, action, pieces in cases
            if pieces
        ]
        drafts.append((link, unknown, parts, _required(frame, link, unknown)))
    detailed = all(sum(len(pieces) for _, pieces in parts) <= MOST_REDUCED_TERMS for _, _, parts, _ in drafts)
    if not detailed:
        multiplier, dimension = ONE, NONE
    equations = tuple(
        Compatibility(
            link,
            unknown,
            _observed(link),
            required.formula,
            tuple(contribution for contribution, _ in parts),
            _reduced(parts, required, frame.sense * multiplier, dimension, detailed),
        )
        for link, unknown, parts, required in drafts
    )
    residuals = [
        sympy.Add(*(term.coefficient.expression * exact(term.factor) for term in e.reduced)) for e in equations
    ]
    try:
        solution = solve_linear(residuals, [exact(unknown) for unknown in unknowns])
    except Singular:
        raise refusal("overconstrained", problem.place("supports", "gears")) from None
    except TooLarge:
        if not {*problem.symbols} <= {*problem.given, *problem.vary}:
            raise refusal("too_symbolic", problem.place("supports")) from None
        solution = left_to_numbers(residuals, [exact(unknown) for unknown in unknowns])
    solved = tuple(x.solved(Closed(value, KINDS["torque"])) for x, value in zip(unknowns, solution, strict=True))
    shown = tuple(ratio for ratio in ratios if ratio.inertia.placeholder in inertias and (detailed or ratio.whole))
    return ForceMethod(equations, shown, multiplier, solved)


def _require_stiffness(frame: Frame) -> None:
    problem = frame.problem
    place = problem.place("supports") if len(problem.supports) > 1 else problem.place()
    if not problem.has_sections:
        raise refusal("indeterminate_needs", place, key="diameter")
    if problem.has_lengths:
        return
    for link in frame.redundants:
        source = link.source
        if not isinstance(source, Segment) or frame.position[source.end] - frame.position[source.start] != 1:
            raise refusal("indeterminate_needs", place, key="length")
    shared = Variable("length", (), "length")  # members side by side have one length, which cancels
    for member in frame.members.values():
        member.length = shared


def _probe(link: Link) -> Effects:
    """The rotations that the link ties together, each with its weight."""
    return (
        ((link.source.end, ONE), (link.source.start, number(-1))) if isinstance(link.source, Segment) else link.effects
    )


def _where(link: Link, links: Sequence[Link]) -> Where:
    """The points that the link ties, or the member's own name where another ties the same."""
    spans = ["".join(point for point, _ in each.effects) for each in (link, *links)]
    return of(link.source) if spans.count(spans[0]) > 2 and isinstance(link.source, Segment) else at(spans[0])


def _observed(link: Link) -> Node:
    rotations = [weight * Variable("rotation", at(point), "angle") for point, weight in _probe(link)]
    return add(rotations) if isinstance(link.source, Mesh | Segment) else rotations[0]


def _required(frame: Frame, link: Link, unknown: Variable) -> _Piece:
    if isinstance(link.source, Segment):
        member = frame.members[link.source]
        return _Piece(member.twist(unknown), unknown, member.twist(ONE))
    if not isinstance(link.source, Support) or link.amount is None:
        return _Piece(ZERO, ZERO, ZERO)
    formula = support_rotation(link, unknown, frame.sense)
    if link.source.kind == "spring":
        return _Piece(formula, unknown, support_rotation(link, ONE, frame.sense))
    return _Piece(formula, formula, ONE, "angle")


def _pieces(frame: Frame, probe: Route, route: Route, amount: Node) -> list[_Piece]:
    """A rotation under one torque, with neighbouring segments of one stiffness taken as one length."""
    shared = [segment for segment in probe.torques if segment in route.torques]
    pieces = []

    def run_key(segment: Segment) -> tuple[Node, Node]:
        return frame.members[segment].twist(ONE, ONE), frame.sense * probe.torques[segment] * route.torques[segment]

    for (_, weight), run in groupby(shared, run_key):
        members = [frame.members[segment] for segment in run]
        length = _total_length([member.length or ONE for member in members])
        pieces.append(_Piece(weight * members[0].twist(amount, length), amount, weight * members[0].twist(ONE, length)))
    return pieces + _spring_pieces(frame, probe, route.grounded, amount)


def _spread_pieces(probe: Route, loads: Sequence[Action]) -> list[_Piece]:
    """What a distributed torque does to its own segment, beyond what its resultant at the far end would."""
    return [
        _Piece(weight * extra, extra, weight, "angle")
        for load in loads
        if load.spread and (extra := load.spread.extra_twist) and (weight := probe.torques.get(load.spread.segment))
    ]


def _spring_pieces(frame: Frame, probe: Route, weight: Node, amount: Node) -> list[_Piece]:
    base = frame.base
    if base is None or not isinstance(base.source, Support) or base.source.kind != "spring":
        return []
    weight = probe.grounded * weight
    formula = weight * support_rotation(base, -amount, frame.sense)
    return [] if formula == ZERO else [_Piece(formula, amount, weight * support_rotation(base, -ONE, frame.sense))]


def _total_length(lengths: list[Node]) -> Node:
    total = add(lengths)
    if len(lengths) > 1 and not tree.variables_in(total) and not exact(total).is_Add:
        return Closed(exact(total), KINDS["length"])
    return total


def _released_torques(frame: Frame, loads: Sequence[Action]) -> tuple[dict[Segment, Node], Node]:
    """Torques of the released system under all the loads, each from the one before, and what reaches the base."""
    applied: dict[str, list[Node]] = {}
    for load in loads:
        applied.setdefault(load.point, []).append(load.torque)
    torques: dict[Segment, Node] = {}
    total: Node = ZERO
    for hold in reversed(frame.holds):
        anchor, segments = frame.position[hold.point], hold.shaft.segments
        arriving = list(applied.get(hold.point, []))
        for side, run in ((-1, segments[:anchor]), (1, segments[anchor:][::-1])):
            carried: Node = ZERO
            for segment in run:
                outer = applied.get(segment.end if side > 0 else segment.start, [])
                carried = add([carried, *(side * frame.sense * torque for torque in outer)])
                if carried != ZERO:
                    carried = torques[segment] = Variable("released_torque", of(segment), "torque", carried)
            arriving.append(side * frame.sense * carried)
        total = add(arriving)
        if hold.parent_point is not None:
            applied.setdefault(hold.parent_point, []).append(-(total * hold.ratio))
    return torques, total


def _pieces_together(frame: Frame, probe: Route, torques: dict[Segment, Node], grounded: Node) -> list[_Piece]:
    pieces = [
        _Piece(weight * frame.members[s].twist(torques[s]), torques[s], weight * frame.members[s].twist(ONE))
        for s, weight in probe.torques.items()
        if s in torques
    ]
    return pieces + _spring_pieces(frame, probe, ONE, grounded)


def _multiplier(frame: Frame, segments: list[Segment], ratios: Sequence[InertiaRatio]) -> tuple[Node, Dimension]:
    """G times the least J, over the symbol that all the lengths are multiples of."""
    members = [frame.members[segment] for segment in segments]
    if not members:
        return ONE, NONE
    least = (m for m in members if ratios and m.properties and m.properties.inertia is ratios[0].reference)
    stiffness = next(least, members[0]).stiffness
    lengths = [member.length or ONE for member in members]
    letters = {part for length in lengths for part in tree.walk(length) if isinstance(part, Name | Variable)}
    if len(letters) == 1 and all(exact(length / next(iter(letters))).is_Rational for length in lengths):
        return stiffness / letters.pop(), KINDS["torque"]
    return stiffness, Dimension(1, 2)


def _reduced(
    parts: list[tuple[Contribution, list[_Piece]]],
    required: _Piece,
    multiplier: Node,
    dimension: Dimension,
    detailed: bool,
) -> tuple[LinearTerm, ...]:
    pieces: list[_Piece] = []
    for contribution, own in parts:
        if detailed:
            pieces += own
        elif contribution.cause == "redundant":
            pieces.append(_Piece(ZERO, own[0].factor, add(piece.per_unit for piece in own)))
        else:
            pieces.append(_Piece(ZERO, contribution.rotation, ONE, "angle"))
    if required.formula != ZERO:
        pieces.append(required._replace(per_unit=-required.per_unit))
    scale = exact(multiplier)
    # An integral's GJ cancels against the multiplier only when it is written out.
    pieces = [
        _Piece(ZERO, ONE, piece.formula, "number") if getattr(piece.factor, "role", "") == "extra_twist" else piece
        for piece in pieces
    ]
    return tuple(
        LinearTerm(Closed(exact(piece.per_unit) * scale, dimension.over(KINDS[piece.kind]).physical), piece.factor)
        for piece in pieces
    )
