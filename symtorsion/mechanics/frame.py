"""The problem as a graph: what holds each shaft, and the way that a torque takes to the ground."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from symtorsion import bounds
from symtorsion.algebra.rearrange import Term
from symtorsion.algebra.tree import ONE, ZERO, Node, Variable, number
from symtorsion.errors import refusal
from symtorsion.mechanics.members import Ledger, Member, Where, at, of
from symtorsion.problem.model import Mesh, Segment, Shaft, Support

Effects = tuple[tuple[str, Node], ...]  # points, each with the torque that a unit of the unknown puts on it


class Link(NamedTuple):
    """A constraint with one unknown torque: a support, a gear mesh, or a member in parallel."""

    source: Support | Mesh | Segment
    unknown: Variable
    effects: Effects
    amount: Node | None = None  # a support's imposed rotation or spring rate
    sizes: tuple[Node, ...] = ()  # of a mesh's gears


class Gap(NamedTuple):
    support: Support
    clearance: Node
    state: int  # 0 while it is open, otherwise the sense in which it has closed


class Hold(NamedTuple):
    """How a shaft is held in the released system: at `point`, by `link`, or by nothing."""

    shaft: Shaft
    point: str
    link: Link | None
    parent_point: str | None = None
    ratio: Node = ONE  # the parent's gear over this shaft's own


class Route(NamedTuple):
    """What a unit torque does to the released system."""

    torques: dict[Segment, Node]
    grounded: Node  # the torque that reaches the base


class Frame:
    def __init__(
        self, ledger: Ledger, members: dict[Segment, Member], sense: int, base: str | None, regime: Mapping[Where, int]
    ) -> None:
        problem = self.problem = ledger.problem
        self.members, self.sense = members, sense
        self.shaft_of = {point: shaft for shaft in problem.shafts for point in shaft.points}
        self.position = {point: index for shaft in problem.shafts for index, point in enumerate(shaft.points)}
        supports = [_support_link(ledger, support) for support in problem.supports]
        self.gaps = [
            Gap(link.source, link.amount, regime.get(at(link.source.point), 0))
            for link in supports
            if isinstance(link.source, Support) and link.source.kind == "gap" and link.amount
        ]
        closed = {gap.support: gap.state * gap.clearance for gap in self.gaps if gap.state}
        supports = [
            link._replace(amount=closed.get(support, link.amount))
            for support, link in zip(problem.supports, supports, strict=True)
            if support.kind != "gap" or support in closed
        ]
        meshes = [self._mesh_link(ledger, mesh, index) for index, mesh in enumerate(problem.meshes)]
        parallel = [
            Link(s, Variable("torque", of(s), "torque"), ((s.start, number(sense)), (s.end, number(-sense))))
            for shaft in problem.shafts
            for s in shaft.parallel
        ]
        self.links = [*supports, *meshes, *parallel]
        kept = [link for link in supports if base in (None, link.effects[0][0])]
        self.base = min(kept, key=lambda link: ("fixed", "rotation", "spring", "gap").index(_kind(link)), default=None)
        root = self.base.effects[0][0] if self.base else problem.reference
        self.holds = [Hold(self.shaft_of[root], root, self.base)]
        for hold in self.holds:  # grows as it is walked, so parents come before children
            for link in meshes:
                self._extend(hold, link)
        self.hold_of = {point: hold for hold in self.holds for point in hold.shaft.points}
        for shaft in problem.shafts:
            if shaft.points[0] not in self.hold_of:
                raise refusal("separate_shaft", shaft.segments[0].place, point=shaft.points[0])
        self.redundants = [link for link in self.links if all(link is not hold.link for hold in self.holds)]
        if len(self.redundants) > bounds.REDUNDANTS:
            raise refusal("too_many", problem.place("supports"), what="supports", most=bounds.REDUNDANTS + 1)
        for link in self.redundants:
            if self.base is None and isinstance(link.source, Mesh):
                raise refusal("gear_loop", link.source.place)

    def _mesh_link(self, ledger: Ledger, mesh: Mesh, index: int) -> Link:
        first, second = mesh.points
        if self.shaft_of[first] is self.shaft_of[second]:
            raise refusal("mesh_on_one_shaft", mesh.place)
        earlier = {point for other in self.problem.meshes[:index] for point in other.points}
        role, kind = ("teeth", "number") if mesh.by_teeth else ("radius", "diameter")
        places = [(*at(point), *([f"n:{index + 1}"] if point in earlier else [])) for point in mesh.points]
        sizes = [ledger.datum(role, where, kind, size) for where, size in zip(places, mesh.sizes, strict=True)]
        effects = ((first, ONE), (second, sizes[1] / sizes[0]))
        return Link(mesh, Variable("gear_torque", places[0], "torque"), effects, sizes=tuple(sizes))

    def _extend(self, parent: Hold, link: Link) -> None:
        (first, _), (second, ratio) = link.effects
        inverse = Term.of(ratio).inverse.node
        for near, far, near_over_far in ((first, second, inverse), (second, first, ratio)):
            if self.shaft_of[near] is parent.shaft and all(self.shaft_of[far] is not hold.shaft for hold in self.holds):
                self.holds.append(Hold(self.shaft_of[far], far, link, near, near_over_far))

    def route(self, effects: Effects) -> Route:
        torques: dict[Segment, Node] = {}
        grounded: Node = ZERO
        for start, torque in effects:
            point: str | None = start
            while point is not None:
                hold = self.hold_of[point]
                here, anchor = self.position[point], self.position[hold.point]
                between = hold.shaft.segments[anchor:here] if here > anchor else hold.shaft.segments[here:anchor][::-1]
                for segment in between:
                    torques[segment] = _combined(torques.get(segment, ZERO), torque if here > anchor else -torque)
                point = hold.parent_point
                if point is not None:
                    torque = -(torque * hold.ratio)
            grounded = _combined(grounded, torque)
        return Route({segment: torque for segment, torque in torques.items() if torque != ZERO}, grounded)


def _combined(first: Node, second: Node) -> Node:
    return ZERO if first == -second else first + second


def _kind(link: Link) -> str:
    return link.source.kind if isinstance(link.source, Support) else ""


def _support_link(ledger: Ledger, support: Support) -> Link:
    role, kind = {"spring": ("spring", "spring"), "gap": ("gap", "angle")}.get(
        support.kind, ("imposed_rotation", "angle")
    )
    amount = support.amount and ledger.datum(role, at(support.point), kind, support.amount)
    return Link(support, Variable("reaction", at(support.point), "torque"), ((support.point, ONE),), amount)


def support_rotation(link: Link, reaction: Node, sense: int) -> Node:
    """The rotation that a support allows its point, under the printed sign rule."""
    if link.amount is None:
        return ZERO
    return sense * (-reaction / link.amount if _kind(link) == "spring" else link.amount)
