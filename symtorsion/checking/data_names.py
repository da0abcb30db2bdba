"""What the names of a problem's data may stand for: sizes, materials, powers, speeds and limits."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import partial

from symtorsion.algebra import tree
from symtorsion.algebra.tree import ONE, ZERO, Measure, Node, add
from symtorsion.checking.meanings import LARGEST, Meaning, either_sign
from symtorsion.checking.places import Places
from symtorsion.checking.reference import Reference
from symtorsion.mechanics.members import Member
from symtorsion.problem.shapes import ThinOpen
from symtorsion.units.dimensions import KINDS, NONE
from symtorsion.units.table import UNITS


class DataNames:
    def __init__(self, reference: Reference, places: Places) -> None:
        self.reference, self.problem, self.derivation = reference, reference.problem, reference.derivation
        self.places = places

    def _of_members(
        self, index: str, kind: str, family: str, pick: Callable[[Member], Node | None], marks: str = ""
    ) -> Iterator[Meaning]:
        for response, tags in self.places.counted(index, marks, family, lambda r: pick(r.member)):
            if (node := pick(response.member)) is not None:
                yield Meaning(node, KINDS[kind], family, {k: v for k, v in tags.items() if k[0] == "@"}, weak=True)

    def length(self, index: str) -> Iterator[Meaning]:
        if not self.problem.has_lengths:
            return
        yield from self._of_members(index, "length", "length", lambda member: member.length)
        for shaft in self.problem.shafts:
            spans = [(0, len(shaft.segments))] if not index else []
            spans += [
                (i, j)
                for i, a in enumerate(shaft.points)
                if index.startswith(a)
                for j, b in enumerate(shaft.points)
                if a + b == index
            ]
            for span in spans:
                between = shaft.segments[min(span) : max(span)]
                yield Meaning(
                    add(self.derivation.members[s].length or ZERO for s in between),
                    KINDS["length"],
                    "length",
                    weak=True,
                )

    def _size(self, member: Member, inner: bool) -> Node | None:
        if not member.properties or not member.segment.section or member.segment.section.shape not in ("round", "tube"):
            return None
        return (*member.properties.sizes, ZERO)[inner]

    def diameter(self, index: str) -> Iterator[Meaning]:
        for inner, marks in ((False, "[oнзe]|out|ext"), (True, "вн|[iв0]|in|int")):
            is_marked = re.match(marks, index)
            for meaning in self._of_members(index, "diameter", "diameter", partial(self._size, inner=inner), marks):
                if meaning.node != ZERO or is_marked:
                    yield meaning._replace(weak=False) if meaning.target and self._is_sought(meaning.node) else meaning
        # American books number a tube's inner size 1 and its outer size 2.
        tubes = [tube.sizes for tube in self.reference.round_sections if len(tube.sizes) > 1]
        tubes += [tuple(map(self.reference.for_tube, tube.sizes)) for tube in self.reference.tubes]
        side = 1 if index in ("1", "i", "in", "в", "вн", "0") else 0 if index in ("2", "o", "out", "н", "з") else None
        yield from (Meaning(sizes[side], KINDS["diameter"], "diameter") for sizes in tubes if side is not None)

    def _is_sought(self, node: Node) -> bool:
        return not tree.names_in(node).isdisjoint(self.reference.sought)

    def radius(self, index: str) -> Iterator[Meaning]:
        plain = LARGEST.sub("", index)
        yield from (
            meaning._replace(node=meaning.node / 2, family="radius", weak=True) for meaning in self.diameter(plain)
        )

    def wall(self, extreme: str) -> Iterator[Meaning]:
        """The thinnest or the thickest wall of a thin section."""
        for member in self.derivation.members.values():
            if member.properties and isinstance(member.segment.section, ThinOpen):
                yield Meaning(tree.Call(extreme, member.properties.sizes[1::2]), KINDS["diameter"], "thickness")

    def shear_modulus(self, index: str) -> Iterator[Meaning]:
        return (
            m._replace(weak=False)
            for m in self._of_members(index, "shear_modulus", "material", lambda member: member.shear_modulus)
        )

    def power(self, index: str) -> Iterator[Meaning]:
        powered = [load for load in self.problem.loads if load.is_power]
        for number, (load, power) in enumerate(zip(powered, self.derivation.loading.powers, strict=True), 1):
            if index in ("", load.point, str(number)):
                yield from either_sign(tree.unsigned(power)[1], "power", "power", {})

    def speed_or_factor(self, letter: str, index: str) -> Iterator[Meaning]:
        speeds: list[Node] = [*self.derivation.loading.speeds] or [*filter(None, [self.problem.speed])]
        for number, shaft in enumerate(self.problem.shafts, 1) if speeds[1:] else ():
            if index and set(index) <= set(shaft.points):
                speeds = [speed for speed in speeds if getattr(speed, "where", ()) == (f"n:{number}",)] or speeds
        for speed in speeds:
            yield Meaning(tree.Magnitude(speed), KINDS["speed"], "speed")
            for unit in {"n": ("rpm", "Hz"), "f": ("Hz",), "omega": ()}[letter]:
                yield Meaning(tree.Magnitude(speed) / Measure(ONE, UNITS[unit]), NONE, "turns")
        if letter == "n":
            yield from self.stated("safety_factor")
            for strength in (
                (*self.stated("shear_yield_stress"), *self.stated("yield_stress"))
                if "stress" in self.reference.peaks
                else ()
            ):
                is_normal = strength.family == "yield_stress"
                yield Meaning(
                    strength.node / ((2 if is_normal else 1) * self.reference.peaks["stress"]), NONE, "factor"
                )

    def stated(self, role: str) -> Iterator[Meaning]:
        named = {variable.formula: variable for variable in self.derivation.ledger.data if variable.role == role}
        for segment in self.problem.segments:
            if node := getattr(segment.limits if role == "safety_factor" else segment.material, role):
                yield Meaning(named.get(node, node), NONE if role == "safety_factor" else KINDS["stress"], role)

    def allowable(self, letter: str, index: str) -> Iterator[Meaning]:
        limits = {"tau": ["stress"], "theta": ["twist_rate", "rotation"], "phi": ["rotation", "twist_rate"]}.get(
            letter.lower(), []
        )
        for limit in limits:
            kind = "angle" if limit == "rotation" else limit
            found = self._of_members(index, kind, "allowable", partial(_limit_of, limit), "[кk]р?|0")
            yield from (
                meaning._replace(weak=False)
                for meaning in found
                if limit == limits[0] or index == "0" or letter.lower() == "theta"
            )
        if letter == "sigma":
            for strength in self.stated("yield_stress"):
                yield from (
                    strength._replace(node=strength.node / factor.node, family="allowable")
                    for factor in self.stated("safety_factor")
                )


def _limit_of(limit: str, member: Member) -> Node | None:
    return member.limits.get(limit)
