"""Why a link broke. A cause is named only if undoing it mends the link, or making it gives the writer's figure."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, combinations

from symtorsion.algebra import tree
from symtorsion.algebra.tree import ONE, Name, Node, Number, number
from symtorsion.checking.comparing import DEGREE, Amount, mantissa, unit_size
from symtorsion.checking.links import Chain, Held, Viewpoint
from symtorsion.checking.slips import factor
from symtorsion.checking.statements import Part, is_power_of_ten
from symtorsion.checking.world import Assumptions, key_of
from symtorsion.units.dimensions import KINDS

MOST_LEAVES = 60
_FACTORS = {
    "unit_scale": [*(10.0**power for power in range(1, 13)), 12, 144, 1728, 20736],
    "degrees_radians": [1 / DEGREE],
    "speed_unit": [2 * math.pi, 60, 30 / math.pi],
}
_BENDING = {32: ("16", 3), 64: ("32", 4), Decimal("0.1"): ("0.2", 3), Decimal("0.05"): ("0.1", 4)}


class Inquiry:
    def __init__(
        self, chain: Chain, index: int, views: Sequence[Viewpoint], before: Held | None, restated: bool
    ) -> None:
        """`restated` says that the work has already given a value for the name that this line is about."""
        self.chain, self.index, self.before, self.restated = chain, index, before, restated
        self.views = [view._replace(is_general=False) for view in views]
        self.reference, self.derivation = chain.reference, chain.reference.derivation
        self.left, self.right = chain.parts[chain.left_of(index)], chain.parts[index + 1]
        self.world = views[0].world
        # In `… = 0` the fault lies in the side that says something.
        self.at = index if self.right.node == tree.ZERO or (self.right.head and not self.left.head) else index + 1
        self.is_equation = index == 0 and not self.left.head

    def cause(self) -> str | None:
        if self.chain.has_wrong_unit(self.index + 1):
            return "dimension"
        if self.chain.relations[self.index] not in "=≈" and not self.chain.is_bound(self.index):
            return "wrong_conclusion"
        if self._holds(self.chain):
            return None  # true at the given values only
        if self._is_calculation:
            return self._by_factor() or ("sign" if self._mends(-self.right.node) else "arithmetic")
        for finding in (
            self._in_the_formula,
            self._by_assumption,
            self._in_the_terms,
            self._by_factor,
            self._by_dimension,
        ):
            with suppress(ArithmeticError, ValueError):
                if found := finding():
                    return found
        return None

    @cached_property
    def _is_calculation(self) -> bool:
        """Whether the right side can only have been worked out from the left, with nothing looked up."""
        families = {self.chain.names[name].family for name in (*self.left.names, *self.right.names)}
        if not self.left.names:
            return not self.right.names
        return (
            self.index > 0
            and families <= {"symbol", "unknown"}
            and bool(self.right.names)
            and set(self.left.names) >= set(self.right.names)
        )

    def _holds(self, chain: Chain, views: Sequence[Viewpoint] | None = None) -> bool:
        return chain.link(self.index, views or self.views, self.before) is not None

    def _mends(self, node: Node, at: int | None = None) -> bool:
        return self._holds(self.chain.with_part(self.at if at is None else at, node))

    def _any_leaf(self, change: Callable[[Node], Sequence[Node]], together: bool = False) -> bool:
        """Whether changing one leaf, or with `together` every occurrence of it, mends the link."""
        for at in (self.index, self.index + 1) if self.is_equation else (self.at,):
            whole = self.chain.parts[at].node
            leaves = list(_leaves(whole))[:MOST_LEAVES]
            for leaf in leaves:
                for other in change(leaf):
                    tests: list[Callable[[Node], bool]] = [lambda part, leaf=leaf: part is leaf]  # type: ignore[misc]
                    if together and leaves.count(leaf) > 1:
                        tests.append(lambda part, leaf=leaf: part == leaf)  # type: ignore[misc]
                    if any(
                        self._mends(tree.rewrite(whole, lambda p, t=t, o=other: o if t(p) else None), at) for t in tests
                    ):  # type: ignore[misc]
                        return True
        return False

    def _figures(self, values: Sequence[float], kind: str) -> list[float]:
        """Values as they may be written in each system of units."""
        return [
            abs(value) / unit_size(system, KINDS[kind])
            for value in values
            if value
            for system in self.chain.comparer.systems
        ]

    def _stands_for(self, leaf: Node, values: Sequence[float], kind: str) -> float | None:
        """The one of these values that a name or a numeral is."""
        if isinstance(leaf, Name) and self.chain.names[leaf.name].dimension == KINDS[kind]:
            own = abs(self.world.value(self.chain.names[leaf.name].node))
            return next((value for value in values if value and math.isclose(own, abs(value), rel_tol=1e-6)), None)
        if isinstance(leaf, Number) and leaf.value not in (0, 16, 32, 180):
            own = mantissa(float(leaf.value))
            return next(
                (
                    v
                    for v in values
                    if any(math.isclose(own, mantissa(f), rel_tol=4e-3) for f in self._figures([v], kind))
                ),
                None,
            )
        return None

    def _swapped(self, values: Sequence[float], others: Sequence[float], kind: str) -> bool:
        def change(leaf: Node) -> list[Node]:
            own = self._stands_for(leaf, values, kind)
            return (
                [leaf * factor(other / abs(own)) for other in dict.fromkeys(map(abs, others)) if other] if own else []
            )

        return self._any_leaf(change)

    @cached_property
    def _sizes(self) -> list[float]:
        members = self.derivation.members.values()
        round_ones = [
            m.properties
            for m in members
            if m.properties and m.segment.section and m.segment.section.shape in ("round", "tube")
        ]
        return list({self.world.value(size) for properties in round_ones for size in properties.sizes})

    def _in_the_formula(self) -> str | None:
        """Slips that can be seen in what was written."""
        part = self.chain.parts[self.at]
        if part.figure is not None and not self.is_equation:
            return "sign" if self._mends(-part.node) else None
        nodes = [
            node for each in ((self.left, self.right) if self.is_equation else (part,)) for node in tree.walk(each.node)
        ]
        powers = {
            n.degree if isinstance(n, tree.Root) else n.exponent.value
            for n in nodes
            if isinstance(n, tree.Root) or (isinstance(n, tree.Power) and isinstance(n.exponent, Number))
        }  # type: ignore[attr-defined]

        def bending(leaf: Node) -> list[Node]:
            right, power = _BENDING.get(leaf.value, ("", 0)) if isinstance(leaf, Number) else ("", 0)
            return [number(right)] if power in powers or (power and not powers - {1} and len(nodes) > 3) else []

        if self._any_leaf(bending, together=True):
            return "bending_formula"
        if self._any_leaf(
            lambda leaf: [leaf / 2] if self._stands_for(leaf, self._sizes, "diameter") else [], together=True
        ):
            return "diameter_for_radius"
        radii = [size / 2 for size in self._sizes]
        if self._any_leaf(lambda leaf: [2 * leaf] if self._stands_for(leaf, radii, "diameter") else [], together=True):
            return "radius_for_diameter"
        return self._wrong_place() or self._in_the_terms()

    def _wrong_place(self) -> str | None:
        """A length, a torque or a section that belongs to another segment."""
        world, responses = self.world, list(self.derivation.responses.values())
        head = self.chain.names[self.chain.parts[0].head] if self.chain.parts[0].head else None
        if self.chain.dimension.physical == KINDS["torque"] and not (
            head and head.family in ("peak", "unknown", "bound")
        ):
            return None
        torques = [world.value(response.torque) for response in responses]
        is_largest = (
            self.chain.is_bound(self.index)
            or bool(self.before and self.before.limit)
            or bool(head and head.family == "peak")
        )
        if self._swapped(torques, [max(torques, key=abs)] if is_largest else torques, "torque"):
            return "not_largest_torque" if is_largest else "wrong_index"
        is_angle = self.chain.dimension.angle or any(
            m.family == "allowable" and m.dimension == KINDS["angle"] for m in self.chain.names.values()
        )
        if (
            self.reference.problem.has_lengths
            and (is_angle or self.is_equation)
            and self._wrong_length([world.value(r.member.length or ONE) for r in responses])
        ):
            return "wrong_length"
        for role in ("inertia", "modulus"):
            values = list({world.value(getattr(r.member.properties, role)) for r in responses if r.member.properties})
            if len(values) > 1 and self._swapped(values, values, role):
                return "wrong_index"
        return "wrong_index" if len(self._sizes) > 1 and self._swapped(self._sizes, self._sizes, "diameter") else None

    def _wrong_length(self, lengths: list[float]) -> bool:
        stations = list(accumulate(lengths[:12], initial=0.0))
        spans = list(dict.fromkeys(round(end - start, 12) for start, end in combinations(stations, 2)))
        units = [
            self.world.value(Name(name))
            for name, use in self.reference.problem.symbols.items()
            if "length" in use.fields
        ]

        before = {
            id(f[i + 1]): f[i]
            for p in tree.walk(self.chain.parts[self.at].node)
            if isinstance(p, tree.Product)
            for f in [p.factors]
            for i in range(len(f) - 1)
        }

        def with_its_number(leaf: Node) -> list[Node]:
            count = before.get(id(leaf))
            if (
                not isinstance(leaf, Name)
                or not isinstance(count, Number)
                or not (own := self._stands_for(leaf, units, "length"))
            ):
                return []
            return [leaf * factor(span / (own * float(count.value))) for span in spans]

        return self._any_leaf(with_its_number) or self._swapped(spans, spans, "length")

    def _in_the_terms(self) -> str | None:
        """A term left out, or one with the wrong sign."""
        part = self.chain.parts[self.at]
        terms = tree.terms_of(part.node)
        is_torque = self.chain.dimension.physical == KINDS["torque"]
        if self.restated and self._another_place():
            return "wrong_index"
        if self._mends(-part.node):
            return "sign"
        if is_torque:
            omitted = [action.torque for actions in self.derivation.actions.values() for action in actions]
        else:
            omitted = [
                r.twist
                for r in self.derivation.responses.values()
                if r.twist and self.chain.dimension == KINDS["angle"]
            ]
        missing = [
            value for node in omitted[:MOST_LEAVES] if (value := abs(self.world.value(node))) and self._lacks(value)
        ]
        written = [
            abs(a.value) for term in terms for a in self.chain.with_part(self.at, term).options(self.at, self.world)
        ]
        counts = [abs(self.world.value(node)) for node in omitted[:MOST_LEAVES]]

        def times(value: float, among: list[float]) -> int:
            return sum(math.isclose(value, other, rel_tol=1e-2) for other in among)

        if len(terms) > 1 and any(times(value, written) < times(value, counts) for value in missing):
            return "missing_term"
        sums = [node for node in tree.walk(part.node) if isinstance(node, tree.Sum)]
        for term in [term for node in sums for term in node.terms][:MOST_LEAVES]:
            if self._mends(
                tree.rewrite(part.node, lambda node, term=term: tree.Negative(node) if node is term else None)
            ):  # type: ignore[misc]
                return "sign"
        if missing and len(terms) == 1:
            return "missing_term"
        return "wrong_index" if self._another_place() else None

    def _lacks(self, value: float) -> bool:
        left = self.chain.left_of(self.index)
        mine, theirs = (self.chain.options(at, self.world) for at in (self.at, left + self.index + 1 - self.at))
        other = self.chain.parts[left + self.index + 1 - self.at]
        moved = [Amount(a.value + sign * value, a.slack, a.size + value) for a in mine for sign in (1, -1)]
        return any(
            self.chain.comparer.gap(self.chain.parts[self.at], a, other, b, False) is not None
            for a in moved
            for b in theirs
        )

    def _another_place(self) -> bool:
        """Whether the line is true of another segment or point than the one that it names."""
        for name in (*self.left.names, *self.right.names):
            meaning = self.chain.names[name]
            target = meaning.target
            for other in self._family(meaning.family) if isinstance(target, tree.Variable) else ():
                node = tree.rewrite(
                    meaning.node, lambda part, other=other, target=target: other if part is target else None
                )  # type: ignore[misc]
                names = {**self.chain.names, name: meaning._replace(node=node)}
                if other is not target and self._holds(
                    Chain(self.chain.statement, self.chain.parts, names, self.chain.comparer)
                ):
                    return True
        return False

    def _family(self, family: str) -> list[Node]:
        responses = list(self.derivation.responses.values())[:MOST_LEAVES]
        if family in ("inertia", "modulus"):
            return [getattr(r.member.properties, family) for r in responses]
        if family in ("torque", "stress", "twist", "twist_rate"):
            return [getattr(r, family) for r in responses]
        return [*self.derivation.rotations.values()] if family == "rotation" else []

    def _by_assumption(self) -> str | None:
        """Make each usual mistake in the solution itself, and see whether the writer's figure comes out."""
        for cause, assumed in self._mistakes():
            if assumed and self._holds(
                self.chain, [view._replace(world=view.world.kept(assumed)) for view in self.views]
            ):
                return cause
        return None

    def _mistakes(self) -> Iterator[tuple[str, Assumptions]]:
        members = list(self.derivation.members.values())
        sections = [
            m.properties
            for m in members
            if m.properties and m.segment.section and m.segment.section.shape in ("round", "tube")
        ]

        def scaled(nodes: Sequence[Node], by: Node) -> Assumptions:
            return {key_of(node): (node.formula or ONE) * by for node in nodes if isinstance(node, tree.Variable)}

        moduli, inertias = [each.modulus for each in sections], [each.inertia for each in sections]
        tubes = [each for each in sections if len(each.sizes) > 1]
        solid = {each.inertia.placeholder: tree.PI * each.sizes[0] ** 4 / 32 for each in tubes}
        yield "bore_ignored", solid | {each.modulus.placeholder: tree.PI * each.sizes[0] ** 3 / 16 for each in tubes}
        for response in list(self.derivation.responses.values())[:MOST_LEAVES] if len(members) > 1 else ():
            yield "not_largest_torque", {self.reference.peaks["torque"].placeholder: tree.Magnitude(response.torque)}
            if "stress" in self.reference.peaks and response.stress:
                yield (
                    "not_largest_torque",
                    {self.reference.peaks["stress"].placeholder: tree.Magnitude(response.stress)},
                )
        from_normal = [m for m in members if m.segment.material.yield_stress and m.segment.limits.safety_factor]
        ratio = (
            tree.Root(number(3)) if from_normal and from_normal[0].segment.limits.criterion == "mises" else number(2)
        )
        yield "normal_for_shear", scaled([member.limits["stress"] for member in from_normal], ratio)
        yield "bending_formula", scaled([*moduli, *inertias], number("0.5"))
        yield "radius_for_diameter", {**scaled(moduli, ONE / 8), **scaled(inertias, ONE / 16)}
        yield "diameter_for_radius", {**scaled(moduli, number(8)), **scaled(inertias, number(16))}
        angles = [node for member in members for limit, node in member.limits.items() if limit != "stress"]
        yield "degrees_radians", scaled(angles, number(180) / tree.PI)
        for by in (ONE / (2 * tree.PI), number(30) / tree.PI, number(60), ONE / 60):
            yield "speed_unit", scaled(self.derivation.loading.speeds[:1], by)

    def _by_factor(self) -> str | None:
        part = self.chain.parts[self.at]
        degrees = {1, *(node.degree for node in tree.walk(part.node) if isinstance(node, tree.Root))}
        if self.chain.is_bound(self.index):
            degrees |= {3, 4}
        has_angles = (
            bool(self.chain.dimension.angle)
            or self.chain.is_bound(self.index)
            or bool(self.before and self.before.limit)
        )
        for cause, factors in _FACTORS.items():
            if (cause == "speed_unit" and self.reference.problem.speed is None) or (
                cause == "degrees_radians" and not has_angles
            ):
                continue
            usable = [
                f
                for f in factors
                if f % 12 or cause != "unit_scale" or self.reference.problem.style.system.name == "us"
            ]
            for by in (size ** (way / degree) for size in usable for degree in degrees for way in (1, -1)):
                if self._mends(_rescaled(part, by)):
                    return cause
        return None

    def _by_dimension(self) -> str | None:
        own, other = (self.chain.dimension_of(part) for part in (self.right, self.left))
        in_symbols = all(
            part.names and not any(isinstance(leaf, Number) and leaf.value > 64 for leaf in part.leaves)
            for part in (self.left, self.right)
        )
        return "dimension" if in_symbols and own and other and own.physical != other.physical else None


def _rescaled(part: Part, by: float) -> Node:
    """A lone figure stays one, so that it keeps the tolerance of its digits."""
    sign, bare = tree.unsigned(part.node)
    if part.figure is None or not isinstance(bare, tree.Measure):
        return tree.Product((factor(by), part.node))
    return tree.signed(sign, tree.Measure(bare.amount, bare.unit._replace(scale=bare.unit.scale * Fraction(by))))


def _leaves(node: Node) -> Iterator[Node]:
    """Names and numerals that stand for quantities: not exponents, and not the ten of a power of ten."""
    if isinstance(node, Name | Number):
        yield node
    elif not is_power_of_ten(node):
        for part in node.parts[:1] if isinstance(node, tree.Power) else node.parts:
            yield from _leaves(part)
