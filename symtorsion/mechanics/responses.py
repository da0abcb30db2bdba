"""What each member carries and how it deforms, at its ends and wherever inside it a quantity may peak."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from itertools import count
from typing import NamedTuple

import sympy

from symtorsion.algebra import polynomials, special, tree
from symtorsion.algebra.exact import exact, tidy
from symtorsion.algebra.polynomials import Polynomial, gathered
from symtorsion.algebra.tree import ONE, ZERO, Call, Closed, Integral, Node, Variable, number
from symtorsion.algebra.values import Values
from symtorsion.mechanics.distributed import Spread
from symtorsion.mechanics.members import ALONG, Ledger, Member, Where, at, of
from symtorsion.mechanics.statics import Cut
from symtorsion.units.dimensions import KINDS


class Spot(NamedTuple):
    """A quantity at one section. `position` is None where it is the same all along the segment."""

    quantity: Variable
    position: Node | None = None
    inside: bool = False


class Response:
    """A linearly elastic member. Signs follow the printed sign rule."""

    def __init__(self, ledger: Ledger, member: Member, torque: Variable, cut: Cut | None = None) -> None:
        self.ledger, self.member, self.where = ledger, member, of(member.segment)
        self.spread: Spread | None = cut.spread if cut else None
        self.ends = cut.ends if cut else (torque,)
        self.torque = self.ends[0]
        self.torque_along = cut.along if cut and cut.along else torque
        self.polynomial = [self.torque, *(self.spread.shortfall[1:] if self.spread else ())]
        self.length = member.length or ONE
        self.spots = {"torque": list(self._torques())}
        self.twist: Variable | None = None
        self.state = 0  # the sign of the torque, once a plastic member has yielded
        self.residual_stresses: list[Variable] = []  # at the surface, then at the edge of the elastic core
        if member.properties:
            self.spots |= {name: list(self._graded(name)) for name in ("stress", "twist_rate")}
            self.twist = self._twist() if ledger.problem.has_lengths else None

    @property
    def varies(self) -> bool:
        return bool(self.spread or self.member.taper)

    def torque_at(self, position: Node) -> Node:
        return polynomials.value_at(self.polynomial, position)

    def value_at(self, name: str, position: Node, torque: Node | None = None) -> Node:
        """Torque, stress or twist per length."""
        member, torque = self.member, torque or self.torque_at(position)
        if name == "torque" or member.properties is None:
            return torque
        if name == "stress":
            return (member.concentration or ONE) * torque / (member.properties.modulus * member.growth(position) ** 3)
        return torque / (member.stiffness * member.growth(position) ** 4)

    def _ends(self) -> list[tuple[Where, Node, Variable]]:
        segment = self.member.segment
        return [
            ((*self.where, *at(segment.start)), ZERO, self.ends[0]),
            ((*self.where, *at(segment.end)), self.length, self.ends[-1]),
        ]

    def _torques(self) -> Iterator[Spot]:
        if self.spread is None:
            yield Spot(self.torque)
            return
        yield from (Spot(torque, position) for _, position, torque in self._ends())
        for position in self._roots(polynomials.derivative(self.polynomial), "torque"):
            yield Spot(Variable("torque", self._at(position), "torque", self.torque_at(position)), position, True)

    def _graded(self, name: str) -> Iterator[Spot]:
        taper = self.member.taper
        if not self.varies:
            yield Spot(Variable(name, self.where, name, self.value_at(name, ZERO)))
            return
        for where, position, torque in self._ends():
            yield Spot(Variable(name, where, name, self.value_at(name, position, torque)), position)
        if taper is None:
            inner = [(spot.position, spot.quantity) for spot in self.spots["torque"] if spot.inside]
        else:  # T/dⁿ is stationary where T′d = nTd′
            slope, power = (taper - ONE) / self.length, 3 if name == "stress" else 4
            stationary = polynomials.plus(
                polynomials.derivative(self.polynomial),
                [gathered(number(n - power) * slope * each) for n, each in enumerate(self.polynomial)],
            )
            inner = [
                (x, Variable("torque", self._at(x), "torque", self.torque_at(x))) for x in self._roots(stationary, name)
            ]
        for place, torque in inner:
            assert isinstance(place, Variable)
            yield Spot(Variable(name, self._at(place), name, self.value_at(name, place, torque)), place, True)

    def _twist(self) -> Variable:
        member = self.member
        integral = Integral(self.torque_along / member.stiffness_along, ZERO, self.length) if self.varies else None
        formula = member.integral(self.polynomial) if self.spread else member.twist(self.torque)
        return Variable("twist", self.where, "angle", formula, integral)

    def twist_up_to(self, position: Node) -> Node:
        growth = self.member.growth(position)
        if self.member.taper and isinstance(position, Variable):
            growth = Variable("taper", self._at(position), "number", growth)
        return self.member.integral(self.polynomial, position, growth)

    def turning_points(self, start: Variable) -> list[Spot]:
        """The rotations inside the segment where the torque changes sign."""
        return [
            Spot(Variable("rotation", self._at(x), "angle", start + self.twist_up_to(x)), x, True)
            for x in self._roots(self.polynomial, "rotation")
        ]

    @cached_property
    def energy(self) -> Variable | None:
        member = self.member
        if self.twist is None:
            return None
        if self.spread is None:
            return Variable("energy", self.where, "energy", self.torque * self.twist / 2)
        integral = Integral(self.torque_along**2 / (2 * member.stiffness_along), ZERO, self.length)
        squared = polynomials.squared(self.polynomial)
        return Variable("energy", self.where, "energy", member.integral([each / 2 for each in squared]), integral)

    @cached_property
    def in_walls(self) -> list[Variable]:
        """For a thin section, the stress in each wall where the torque is largest, after the shear flow if any."""
        properties, section = self.member.properties, self.member.segment.section
        if properties is None or section is None or not section.shape.startswith("thin"):
            return []
        where, torque = ((*self.where, ALONG), self.torque_along) if self.spread else (self.where, self.torque)
        flow = Variable("shear_flow", where, "shear_flow", torque / (2 * properties.sizes[-1]))
        is_closed, thicknesses = section.shape == "thin_closed", properties.sizes[1::2]
        walls = [
            Variable(
                "stress",
                (*where, f"n:w{n}"),
                "stress",
                flow / each if is_closed else torque * each / properties.inertia,
            )
            for n, each in zip(count(1), thicknesses)
        ]
        return [flow] * is_closed + walls * (len(walls) > 1)

    def _at(self, position: Variable) -> Where:
        return (*self.where, "n:x" + position.where[0][2:])

    def _roots(self, polynomial: Polynomial, purpose: str) -> list[Variable]:
        """The positions inside the segment where it vanishes. Where values do not yet tell, each possible one."""
        terms = list(polynomial)
        while terms and terms[-1] == ZERO:
            terms.pop()
        if len(terms) < 2:
            return []
        scaled = [gathered(each * self.length**power) if power else each for power, each in enumerate(terms)]
        found = self.ledger.choose(lambda values: _branches(scaled, values))
        formulas = [self._root(terms, scaled, rank, branch) for rank, branch in enumerate(found)]
        return [self.ledger.position(formula, purpose, None not in found) for formula in reversed(formulas)]

    def _root(self, terms: list[Node], scaled: list[Node], rank: int, branch: int | None) -> Node:
        if len(terms) == 2:
            root = gathered(-terms[0] / terms[1])
            return root if branch is not None else Call("min", (Call("max", (root, ZERO)), self.length))
        if len(terms) > 3 or not branch:
            # Divided through, the coefficients lose the load that they share, so that it may stay a symbol.
            lead = scaled[-1] if branch == 0 and self.ledger.choose(lambda v: v.sign(scaled[-1]) in (1, -1)) else ONE
            return Call("root_inside", (number(rank), *(each / lead for each in scaled))) * self.length
        c, b = (tidy(exact(each / scaled[2])) for each in scaled[:2])
        if b.is_Rational and c.is_Rational and max(b.q, c.q) < 1000 and not tree.variables_in(self.length):
            return Closed((-b / 2 + branch * sympy.sqrt(b**2 / 4 - c)) * exact(self.length), KINDS["length"])
        half = gathered(terms[1] / (2 * terms[2]))
        square = ZERO if half == ZERO else tree.unsigned(half)[1] ** 2
        return -half + branch * tree.Root(square - gathered(terms[0] / terms[2]))


def _branches(scaled: list[Node], values: Values) -> tuple[int | None, ...]:
    """For each root between 0 and 1, the sign in the quadratic formula, or 0; None for one that may not be there."""
    lead = next((each for each in reversed(scaled) if any(values.probed(each, 2))), None)
    if lead is None:
        return ()
    ratios = [values.number(tree.Quotient(each, lead)) for each in scaled]
    known = [ratio for ratio in ratios if ratio is not None]
    if len(known) < len(ratios):
        return (None,) * (len(scaled) - 1)
    is_quadratic = len(known) == 3 and lead is scaled[2]
    return tuple(
        (1 if root > -known[1] / Decimal(2) else -1) if is_quadratic else 0 for root in special.roots_inside(known)
    )
