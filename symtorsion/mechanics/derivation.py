"""Everything about a problem that can be derived in symbols, once, whatever their values."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from symtorsion.algebra.rearrange import Term
from symtorsion.algebra.tree import ZERO, Magnitude, Node, Variable, add
from symtorsion.algebra.values import Values
from symtorsion.mechanics import statics
from symtorsion.mechanics.force_method import ForceMethod, solve_redundants
from symtorsion.mechanics.frame import Frame, support_rotation
from symtorsion.mechanics.loads import applied_loads
from symtorsion.mechanics.members import Ledger, Where, at, build_members, of
from symtorsion.mechanics.plasticity import PlasticResponse
from symtorsion.mechanics.responses import Response
from symtorsion.problem.model import LIMIT_NAMES, Problem, Segment, Support


class Demand(NamedTuple):
    """A signed quantity whose magnitude may be the largest of its kind, and what limits it."""

    quantity: Variable
    segment: Segment | None = None
    point: str | None = None
    allowable: Node | None = None
    inside: bool = False  # at a section between the ends of its segment


class Derivation:
    def __init__(self, problem: Problem, values: Values, regime: Mapping[Where, int], base: str | None = None) -> None:
        self.problem, self.regime = problem, regime
        self.sense = -1 if problem.style.clockwise else 1
        self.ledger = Ledger(problem, values)
        self.members, self.ratios = build_members(self.ledger)
        frame = self.frame = Frame(self.ledger, self.members, self.sense, base, regime)
        self.loading = applied_loads(self.ledger, frame)
        loads = self.loading.with_resultants
        unknowns: dict[Variable, Node] = {link.unknown: link.unknown for link in frame.links}
        self.equilibrium = {shaft: statics.equilibrium(frame, shaft, loads, unknowns) for shaft in problem.shafts}
        self.force_method: ForceMethod | None = None
        redundants: dict[Variable, Node] = {}
        if frame.redundants:
            self.force_method = solve_redundants(frame, loads, self.ratios)
            pairs = zip(frame.redundants, self.force_method.solved, strict=True)
            redundants = {link.unknown: link.unknown.solved(solved) for link, solved in pairs}
        self.link_torques = statics.holding_torques(frame, loads, redundants)
        self.balance = (
            None if frame.base else statics.equilibrium(frame, frame.holds[0].shaft, loads, self.link_torques)
        )
        self.actions = {shaft: statics.actions_on(frame, shaft, loads, self.link_torques) for shaft in problem.shafts}
        self.cuts = [cut for shaft, actions in self.actions.items() for cut in statics.cuts(frame, shaft, actions)]
        torques = {cut.segment: cut.torque for cut in self.cuts}
        for link in frame.redundants:
            if isinstance(link.source, Segment) and isinstance(torque := self.link_torques[link.unknown], Variable):
                torques[link.source] = torque
        cuts = {cut.segment: cut for cut in self.cuts}
        self.responses: dict[Segment, Response] = {
            segment: PlasticResponse(self.ledger, member, torques[segment], regime.get(of(segment), 0))
            if member.yield_stress
            else Response(self.ledger, member, torques[segment], cuts.get(segment))
            for segment, member in self.members.items()
        }
        self.rotations = self._rotations() if problem.has_sections and problem.has_lengths else {}
        for segment, response in self.responses.items() if self.rotations else ():
            response.spots["rotation"] = response.turning_points(self.rotations[segment.start])

    @property
    def reactions(self) -> dict[str, Node]:
        links = self.frame.links
        return {
            link.source.point: self.link_torques[link.unknown] for link in links if isinstance(link.source, Support)
        }

    @property
    def margins(self) -> list[Node]:
        """What must stay positive for the formulas of the yielded members to hold."""
        yielded = (r for r in self.responses.values() if isinstance(r, PlasticResponse) and r.state)
        return [
            each for r in yielded for each in (Magnitude(r.torque) - r.first_yield, r.collapse - Magnitude(r.torque))
        ]

    @cached_property
    def energy(self) -> Variable | None:
        parts = [energy for response in self.responses.values() if (energy := response.energy)]
        if len(parts) < len(self.responses):
            return None
        return Variable("energy", (), "energy", add(parts)) if parts[1:] else parts[0]

    @cached_property
    def free_rotation(self) -> Variable | None:
        """How far the section at a gap would turn if nothing stopped it, where that gap is the only redundant."""
        equations = self.force_method.equations if self.force_method else ()
        if len(equations) != 1 or getattr(source := equations[0].link.source, "kind", "") != "gap":
            return None
        assert isinstance(source, Support)
        total = add(part.rotation.formula or ZERO for part in equations[0].contributions if part.cause != "redundant")
        return Variable("free_rotation", at(source.point), "angle", total)

    def _rotations(self) -> dict[str, Variable]:
        """Summed outward from the base, and carried across each mesh."""
        rotations: dict[str, Variable] = {}

        def record(point: str, formula: Node) -> None:
            rotations[point] = Variable("rotation", at(point), "angle", formula)

        for hold in self.frame.holds:
            if hold.parent_point is not None:
                record(hold.point, Term.of(-(rotations[hold.parent_point] * hold.ratio)).node)
            elif hold.link is not None:
                record(hold.point, support_rotation(hold.link, self.link_torques[hold.link.unknown], self.sense))
            else:
                record(hold.point, ZERO)
            anchor, segments = self.frame.position[hold.point], hold.shaft.segments
            for sign, run in ((1, segments[anchor:]), (-1, segments[:anchor][::-1])):
                for segment in run:
                    near, far = (segment.start, segment.end)[::sign]
                    start = rotations[near] if rotations[near].formula != ZERO else ZERO
                    record(far, add([start, sign * (self.responses[segment].twist or ZERO)]))
        return rotations

    def likeness(self, limit: str, demand: Demand) -> object:
        """Equal for demands that differ in nothing but their torque, or their point."""
        member = self.members[demand.segment] if demand.segment and limit != "rotation" else None
        modulus = member and limit == "twist_rate" and member.shear_modulus
        is_unique = member and (member.taper or member.yield_stress) and demand.quantity
        return demand.allowable, modulus, member and (member.properties, member.concentration), is_unique

    @cached_property
    def demands(self) -> dict[str, list[Demand]]:
        """Every place where torque, stress, twist per length or rotation may be largest."""
        demands: dict[str, list[Demand]] = {name: [] for name in ("torque", *LIMIT_NAMES)}
        for segment, response in self.responses.items():
            limits = response.member.limits
            for name, spots in response.spots.items():
                demands[name] += [Demand(s.quantity, segment, None, limits.get(name), s.inside) for s in spots]
            for point in (segment.start, segment.end) if self.rotations else ():
                demands["rotation"].append(Demand(self.rotations[point], None, point, limits.get("rotation")))
        # An end goes before a section inside that only ties with it.
        return {
            name: sorted(dict.fromkeys(found), key=lambda demand: demand.inside)
            for name, found in demands.items()
            if found
        }
