"""Equilibrium of each shaft, and the method of sections."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from symtorsion.algebra.rearrange import Term
from symtorsion.algebra.tree import ONE, ZERO, Node, Variable, add, terms_of
from symtorsion.mechanics.distributed import Spread
from symtorsion.mechanics.frame import Frame, Link
from symtorsion.mechanics.loads import Action
from symtorsion.mechanics.members import ALONG, at, of, starts_left
from symtorsion.problem.model import Mesh, Segment, Shaft, Support

# Beyond this many torques on the kept part, a cut is worked from the one before it.
MOST_TORQUES_LISTED = 8


class Cut(NamedTuple):
    segment: Segment
    kept: tuple[Action, ...]  # the torques on the part that is kept
    equation: Node  # equals zero
    torque: Variable  # at the end that is met first
    ends: tuple[Variable, ...]  # the left and the right one, or one where the torque is constant
    previous: Segment | None = None  # where the kept part is only the piece since that segment's cut
    spread: Spread | None = None
    along: Variable | None = None  # T(x), under a distributed torque


def link_actions(link: Link, value: Node) -> list[Action]:
    kind = "reaction" if isinstance(link.source, Support) else "gear" if isinstance(link.source, Mesh) else "parallel"
    return [Action(point, Term.of(value * factor).node, kind) for point, factor in link.effects]


def actions_on(frame: Frame, shaft: Shaft, loads: Sequence[Action], values: Mapping[Variable, Node]) -> list[Action]:
    """Loads in the order given, between the link torques that the working meets before them and after them."""
    own = [load for load in loads if frame.shaft_of[load.point] is shaft]
    linked = [
        action
        for link in frame.links
        if link.unknown in values
        for action in link_actions(link, values[link.unknown])
        if frame.shaft_of[action.point] is shaft
    ]
    direction = 1 if starts_left(frame.problem) else -1
    linked.sort(key=lambda action: direction * frame.position[action.point])
    first_load = min((direction * frame.position[load.point] for load in own), default=0)
    before = [action for action in linked if direction * frame.position[action.point] < first_load]
    return [*before, *own, *linked[len(before) :]]


def equilibrium(frame: Frame, shaft: Shaft, loads: Sequence[Action], values: Mapping[Variable, Node]) -> Node:
    """The sum of the external torques. A parallel member is internal to the shaft, so it drops out."""
    return add(action.torque for action in actions_on(frame, shaft, loads, values) if action.kind != "parallel")


def holding_torques(frame: Frame, loads: Sequence[Action], redundants: Mapping[Variable, Node]) -> dict[Variable, Node]:
    """Each shaft's equilibrium gives the torque that holds it, from the far end of a train back to the base."""
    values = dict(redundants)
    for hold in reversed(frame.holds):
        if hold.link is not None:
            others = add(-term for term in terms_of(equilibrium(frame, hold.shaft, loads, values)))
            factor = next(factor for point, factor in hold.link.effects if point == hold.point)
            values[hold.link.unknown] = hold.link.unknown.solved(
                others if factor == ONE else Term.of(others / factor).node
            )
    return values


def cuts(frame: Frame, shaft: Shaft, actions: Sequence[Action]) -> list[Cut]:
    from_left = starts_left(frame.problem)
    # On the cut face of a kept left part a positive torque points along +x; on a right part, against it.
    face = frame.sense if from_left else -frame.sense
    at_point: dict[str, list[int]] = {}
    for index, action in enumerate(actions):
        at_point.setdefault(action.point, []).append(index)
    spreads = {action.spread.segment: action.spread for action in actions if action.spread}
    passed: list[int] = []
    result: list[Cut] = []
    for segment in shaft.segments if from_left else reversed(shaft.segments):
        new = at_point.get(segment.start if from_left else segment.end, [])
        passed += new
        previous = result[-1] if len(passed) > MOST_TORQUES_LISTED and result else None
        kept = tuple(actions[index] for index in (new if previous else sorted(passed)))
        terms = [*([-face * previous.torque] if previous else []), *(action.torque for action in kept)]
        held = add(-face * term for term in terms_of(add(terms)))
        before = previous.segment if previous else None
        if (spread := spreads.get(segment)) is None:
            torque = Variable("torque", of(segment), "torque", held)
            result.append(Cut(segment, kept, add([*terms, face * torque]), torque, (torque,), before))
            continue
        step = 1 if from_left else -1
        near, far, along = (
            Variable("torque", (*of(segment), *where), "torque", held + -face * load)
            for where, load in (
                (at(segment.start if from_left else segment.end), ZERO),
                (at(spread.far_point), spread.resultant),
                ((ALONG,), spread.passed),
            )
        )
        equation = add([*terms, spread.passed, face * along])
        result.append(Cut(segment, kept, equation, near, (near, far)[::step], before, spread, along))
    return result
