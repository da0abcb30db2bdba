"""Segments as elastic members: their data under letters, their section properties and their limits."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple, TypeVar

from symtorsion.algebra import tree
from symtorsion.algebra.polynomials import Polynomial, gathered
from symtorsion.algebra.rearrange import Term
from symtorsion.algebra.tree import ONE, PI, ZERO, Measure, Name, Node, Pi, Variable, add, number
from symtorsion.algebra.values import Values
from symtorsion.errors import refusal
from symtorsion.mechanics.tapers import taper_integral
from symtorsion.problem.model import POSITION, Problem, Segment
from symtorsion.problem.sections import Properties, Section

T = TypeVar("T")
Where = tuple[str, ...]
ALONG, NOT_POLAR = "x:", "t:"  # marks in a variable's place: a function of x, and J or W of a section that is not round


def at(point: str) -> Where:
    return (f"p:{point}",)


def of(segment: Segment) -> Where:
    return (f"s:{segment.name}",)


def numbered(index: int) -> Where:
    return (f"n:{index}",)


@dataclass(eq=False)
class Member:
    segment: Segment
    length: Node | None
    shear_modulus: Node
    properties: Properties | None
    limits: dict[str, Node]
    concentration: Node | None = None
    yield_stress: Node | None = None  # of a plastic material
    factors: dict[int, Variable] = field(default_factory=dict)  # of a taper, shared by members of one section

    @property
    def taper(self) -> Variable | None:
        return self.properties.taper if self.properties else None

    @property
    def is_uniform(self) -> bool:
        """Whether stress and twist per length are simply the torque over W and over GJ."""
        return not (self.concentration or self.taper or self.yield_stress)

    @property
    def stiffness(self) -> Node:
        """GJ, at the left end of a taper."""
        assert self.properties is not None
        return self.shear_modulus * self.properties.inertia

    @cached_property
    def stiffness_along(self) -> Node:
        return self.stiffness * self.growth(Name(POSITION)) ** 4

    def growth(self, position: Node) -> Node:
        """The diameter there over that of the left end."""
        length = self.length or ONE
        if self.taper is None or position == ZERO:
            return ONE
        return self.taper if position == length else ONE + gathered((self.taper - ONE) * position / length)

    def factor(self, power: int) -> Node:
        """The mean of (x/L)ⁿ·J(0)/J(x) over the member."""
        if self.taper is None:
            return ONE / (power + 1)
        if power not in self.factors:
            where = (*numbered(power), *self.taper.where)
            self.factors[power] = Variable("taper_factor", where, "number", taper_integral(power, self.taper))
        return self.factors[power]

    def twist(self, torque: Node, length: Node | None = None) -> Node:
        length = length or self.length
        assert length is not None
        return self.factor(0) * torque * length / self.stiffness

    def integral(self, polynomial: Polynomial, up_to: Node | None = None, growth: Node | None = None) -> Node:
        """∫ p(x)/(GJ(x)) dx from the left end, over the whole member unless `up_to` says otherwise."""
        length = up_to or self.length or ONE

        def term(power: int, coefficient: Node) -> Node:
            whole = coefficient * length ** (power + 1) / self.stiffness
            if up_to and self.taper:
                return gathered(whole) * taper_integral(power, growth or self.growth(up_to))
            return gathered(self.factor(power) * whole)

        return add(term(power, each) for power, each in enumerate(polynomial) if each != ZERO)


class InertiaRatio(NamedTuple):
    inertia: Variable
    reference: Variable
    formula: Node
    whole: int | None  # under the shortcut that rounds it


class Ledger:
    """Gives letters to literal data, and remembers each choice that hung on the symbols' values."""

    def __init__(self, problem: Problem, values: Values) -> None:
        self.problem, self.values = problem, values
        self.data: list[Variable] = []
        self.choices: list[tuple[Callable[[Values], object], object]] = []
        self.positions: dict[Variable, tuple[str, bool]] = {}  # sections inside: what peaks there, and if surely
        shortcut = problem.approximations.pi
        self.pi: Node = Pi(Decimal(shortcut)) if shortcut else PI

    def datum(self, role: str, where: Where, kind: str, value: Node) -> Node:
        if tree.names_in(value) and not any(isinstance(part, Measure) for part in tree.walk(value)):
            return value
        sign, bare = tree.unsigned(value)
        self.data.append(Variable(role, where, kind, bare))
        return tree.signed(sign, self.data[-1])

    def position(self, formula: Node, purpose: str, is_sure: bool) -> Variable:
        # Twist per length is often left out of a solution, and must then leave no hole in the numbering.
        mark = "θ" * (purpose == "twist_rate")
        count = sum((known == "twist_rate") == bool(mark) for known, _ in self.positions.values())
        variable = Variable("position", (f"n:{mark}{count + 1}",), "length", formula)
        self.positions[variable] = purpose, is_sure
        return variable

    def choose(self, question: Callable[[Values], T]) -> T:
        answer = question(self.values)
        self.choices.append((question, answer))
        return answer

    def holds_for(self, values: Values) -> bool:
        return all(question(values) == answer for question, answer in self.choices)


class _SectionNamer:
    def __init__(self, ledger: Ledger, where: Where) -> None:
        self.ledger, self.where, self.pi = ledger, where, ledger.pi
        self.engineering = ledger.problem.approximations.engineering_section

    def _where(self, index: int | None) -> Where:
        return self.where if index is None else (*self.where, *numbered(index))

    def datum(self, role: str, kind: str, value: Node, index: int | None = None) -> Node:
        marks = (NOT_POLAR,) if role in ("inertia", "modulus") else ()
        return self.ledger.datum(role, (*self._where(index), *marks), kind, value)

    def derived(self, role: str, kind: str, formula: Node, index: int | None = None) -> Variable:
        return Variable(role, self._where(index), kind, formula)

    def constant(self, role: str, formula: Node) -> Variable:
        return Variable(role, (*self.where, NOT_POLAR), role, formula)

    def at_most(self, first: Node, second: Node) -> bool | None:
        return self.ledger.choose(lambda values: values.at_most(first, second))


def starts_left(problem: Problem) -> bool:
    """Cuts and numbering begin at the free end."""
    if problem.style.start:
        return problem.style.start == "left"
    held = {support.point for support in problem.supports}
    points = problem.shafts[0].points
    return len(problem.shafts) > 1 or points[0] not in held or points[-1] in held


def in_working_order(problem: Problem) -> list[Segment]:
    step = 1 if starts_left(problem) else -1
    return [segment for shaft in problem.shafts for segment in (*shaft.segments[::step], *shaft.parallel)]


def _per_distinct(
    segments: Iterable[Segment], key: Callable[[Segment], Hashable], make: Callable[[Segment, Where], T]
) -> dict[Segment, T]:
    """One result for each distinct key: unindexed if there is one, by segment if none repeats, else numbered."""
    keys = {segment: key(segment) for segment in segments if key(segment) is not None}
    uses = Counter(keys.values())
    made: dict[Hashable, T] = {}
    for segment, own in keys.items():
        if own not in made:
            where = () if len(uses) == 1 else of(segment) if len(uses) == len(keys) else numbered(len(made) + 1)
            made[own] = make(segment, where)
    return {segment: made[own] for segment, own in keys.items()}


def build_members(ledger: Ledger) -> tuple[dict[Segment, Member], list[InertiaRatio]]:
    problem = ledger.problem
    segments = in_working_order(problem)

    def datum(role: str, kind: str, field: Callable[[Segment], Node | None]) -> dict[Segment, Node]:
        return _per_distinct(segments, field, lambda s, where: ledger.datum(role, where, kind, field(s) or ONE))

    def section_properties(segment: Segment, where: Where) -> Properties:
        assert isinstance(segment.section, Section)
        return segment.section.properties(_SectionNamer(ledger, where))

    several = len(segments) > 1
    lengths = {
        s: ledger.datum("length", of(s) if several else (), "length", s.length) for s in problem.segments if s.length
    }
    properties = _per_distinct(segments, lambda segment: segment.section, section_properties)
    young = datum("young_modulus", "shear_modulus", lambda segment: segment.material.young_modulus)
    poisson = datum("poisson", "number", lambda segment: segment.material.poisson)

    def shear_modulus(segment: Segment, where: Where) -> Node:
        if segment.material.shear_modulus is not None:
            return ledger.datum("shear_modulus", where, "shear_modulus", segment.material.shear_modulus)
        return Variable("shear_modulus", where, "shear_modulus", young[segment] / (2 * (ONE + poisson[segment])))

    moduli = _per_distinct(segments, lambda segment: segment.material[:3], shear_modulus)
    normal = datum("yield_stress", "stress", lambda segment: segment.material.yield_stress)
    shear = datum("shear_yield_stress", "stress", lambda segment: segment.material.shear_yield_stress)
    factors = datum("safety_factor", "number", lambda segment: segment.limits.safety_factor)

    def strength_basis(segment: Segment) -> Hashable:
        if segment.limits.safety_factor is None:
            return segment.limits.stress
        return (factors[segment], normal.get(segment), shear.get(segment), segment.limits.criterion)

    def allowable_stress(segment: Segment, where: Where) -> Node:
        if segment.limits.stress is not None:
            return ledger.datum("allowable_stress", where, "stress", segment.limits.stress)
        ratio = ONE if segment in shear else tree.Root(number(3)) if segment.limits.criterion == "mises" else number(2)
        strength = shear.get(segment) or normal[segment]
        return Variable("allowable_stress", where, "stress", strength / (ratio * factors[segment]))

    limits = {
        "stress": _per_distinct(segments, strength_basis, allowable_stress),
        "twist_rate": datum("allowable_twist_rate", "twist_rate", lambda segment: segment.limits.twist_rate),
        "rotation": datum("allowable_rotation", "angle", lambda segment: segment.limits.rotation),
    }
    ratios = _inertia_ratios(ledger, list(dict.fromkeys(each.inertia for each in properties.values())))
    rounded = {r.inertia: r.inertia.solved(r.whole * r.reference) for r in ratios if r.whole is not None}
    concentrations = {
        s: ledger.datum("concentration", of(s) if several else (), "number", s.concentration)
        for s in segments
        if s.concentration
    }
    members = {}
    tapers: dict[Variable | None, dict[int, Variable]] = {}
    for segment in segments:
        own = properties.get(segment)
        if own is not None and own.inertia in rounded:
            own = own._replace(inertia=rounded[own.inertia])
        own_limits = {name: by_segment[segment] for name, by_segment in limits.items() if segment in by_segment}
        members[segment] = Member(
            segment,
            lengths.get(segment),
            moduli[segment],
            own,
            own_limits,
            concentrations.get(segment),
            shear[segment] if segment.material.plastic else None,
            tapers.setdefault(own and own.taper, {}),
        )
    return members, ratios


def _inertia_ratios(ledger: Ledger, inertias: list[Variable]) -> list[InertiaRatio]:
    """Each J through the least one, where their ratios are numbers."""
    problem = ledger.problem
    if len(inertias) < 2:
        return []

    def measured(values: Values) -> tuple[int, list[int]] | None:
        ratios = [values.number(inertia / inertias[0]) for inertia in inertias]
        known = [ratio for ratio in ratios if ratio is not None]
        if len(known) < len(ratios):
            return None
        least = min(known)
        return known.index(least), [int(ratio / least + Decimal("0.5")) for ratio in known]

    whole = problem.approximations.integer_inertia
    # Without the shortcut any reference will do, so other values need no new derivation.
    found = ledger.choose(measured) if whole else measured(ledger.values)
    if found is None:
        if whole:
            raise refusal("ratio_needs_numbers", problem.place("approximations"))
        return []
    reference = inertias[found[0]]
    return [
        InertiaRatio(
            inertia,
            reference,
            Term.of((inertia.formula or ONE) / (reference.formula or ONE)).node,
            count if whole else None,
        )
        for inertia, count in zip(inertias, found[1], strict=True)
        if inertia is not reference
    ]
