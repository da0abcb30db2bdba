"""A round member of elastic–perfectly plastic material: yield, the elastic core, and what unloading leaves."""

from __future__ import annotations

from functools import cached_property

from symtorsion.algebra import tree
from symtorsion.algebra.polynomials import gathered
from symtorsion.algebra.tree import ONE, ZERO, Call, Node, Variable, number
from symtorsion.mechanics.members import Ledger, Member
from symtorsion.mechanics.responses import Response, Spot


class PlasticResponse(Response):
    """`state` is the sign of the torque where the member has yielded, and 0 where it has not."""

    def __init__(self, ledger: Ledger, member: Member, torque: Variable, state: int) -> None:
        super().__init__(ledger, member, torque)
        assert member.properties is not None and member.yield_stress is not None
        self.state, where = state, self.where
        limit, pi, (outer, *bores) = member.yield_stress, ledger.pi, member.properties.sizes
        self.first_yield = Variable("yield_torque", where, "torque", limit * member.properties.modulus)
        cubes = outer**3 - bores[0] ** 3 if bores else outer**3
        self.collapse = Variable("plastic_torque", where, "torque", pi * limit * cubes / 12)
        self.size = state * torque
        self.residual_twist: Node = ZERO
        radius = gathered(outer / 2)
        if not state:
            self.core = Variable("core_radius", where, "diameter", radius)
            return
        if bores:  # `carried` as a quartic in ρ/R
            linear = number(4) - 48 * self.size / (pi * limit * outer**3)
            share: Node = Call("root_inside", (ZERO, -3 * (bores[0] / outer) ** 4, linear, ZERO, ZERO, -ONE))
        else:
            share = tree.Root(number(4) - 3 * self.size / self.first_yield, 3)
        self.core = Variable("core_radius", where, "diameter", radius * share)
        core, self.is_tube = self.core, bool(bores)
        hollow = 3 * bores[0] ** 4 / (8 * core) if bores else ZERO
        self.carried = pi * limit / 12 * (outer**3 - 2 * core**3 - hollow)  # the torque that this core goes with
        rate = Variable("twist_rate", where, "twist_rate", state * limit / (member.shear_modulus * self.core))
        self.spots |= {"stress": [Spot(Variable("stress", where, "stress", state * limit))], "twist_rate": [Spot(rate)]}
        self.residual_stresses = [
            Variable("residual_stress", (*where, f"n:{mark}"), "stress", state * limit - recovered)
            for mark, recovered in (
                ("R", torque / member.properties.modulus),
                ("ρ", torque * self.core / member.properties.inertia),
            )
        ]
        if self.twist is not None:
            formula = state * limit * self.length / (member.shear_modulus * self.core)
            self.twist = Variable("twist", where, "angle", formula)
            self.residual_twist = Variable("residual_twist", where, "angle", self.twist - member.twist(torque))

    @cached_property
    def energy(self) -> Variable | None:
        """Once a member has yielded, the work done on it is no longer stored."""
        return None if self.state or self.twist is None else super().energy
