"""What a name in someone's working may stand for, and the conventions that each reading presumes."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import partial

from symtorsion.algebra import tree
from symtorsion.algebra.tree import ONE, ZERO, Measure, Name, Variable, add
from symtorsion.checking.data_names import DataNames
from symtorsion.checking.lexing import name_key, split_key
from symtorsion.checking.meanings import LARGEST, Meaning, either_sign
from symtorsion.checking.places import Places
from symtorsion.checking.printed_names import SETTLED, own_notations, printed_names
from symtorsion.checking.reference import Reference
from symtorsion.document.notation import glyph_of
from symtorsion.problem.model import POSITION
from symtorsion.units.dimensions import KINDS, NONE
from symtorsion.units.table import UNITS

_ALLOWED = re.compile("allowable|allow|all|adm|perm|доп|ult")
_TORQUE_MARKS = "кр|kr|KP|Kр|[zxktкZXK]"
_SECTION_MARKS = "[pρрktкPK0oо]"


class Vocabulary:
    def __init__(self, reference: Reference) -> None:
        self.reference, self.problem, self.derivation = reference, reference.problem, reference.derivation
        self.places = Places(self.derivation)
        self.data = DataNames(reference, self.places)
        self.symbols = {name_key(*_letter_and_index(name)): name for name in self.problem.symbols}
        self.counts_turns = any(
            v.kind.startswith("turns") for speed in self.derivation.loading.speeds for v in speed.inputs
        )
        self._known: dict[str, list[Meaning]] = {}
        self._families: dict[str, Callable[[str], Iterator[Meaning]]] = {
            **dict.fromkeys("TMmR", self._torque),
            **dict.fromkeys("JI", lambda index: self._property("inertia", index)),
            **dict.fromkeys("WZ", lambda index: self._property("modulus", index)),
            **dict.fromkeys(["phi", "Phi", "psi"], self._angle),
            **dict.fromkeys(["theta", "Theta"], self._twist_rate),
            **dict.fromkeys("lL", self.data.length),
            **dict.fromkeys("dD", self.data.diameter),
            **dict.fromkeys(["r", "c", "rho"], self.data.radius),
            **dict.fromkeys("PN", self.data.power),
            "U": self._energy,
            **{"tau": self._stress, "sigma": self._normal_stress, "G": self.data.shear_modulus, "X": self._redundant},
        }
        for role, written in self.problem.style.notation.items():
            glyph = glyph_of(written)
            own = {"torque": self._torque, "stress": self._stress, "twist": self._angle, "rotation": self._angle}.get(
                role
            )
            self._families.setdefault(split_key(name_key(glyph.letter))[0], own or partial(self._property, role))

    def meanings(self, key: str) -> list[Meaning]:
        if key not in self._known:
            found = list(self._meanings(key))
            self._known[key] = list({(m.node, tuple(m.tags.items())): m for m in reversed(found)}.values())[::-1]
        return self._known[key]

    def _meanings(self, key: str) -> Iterator[Meaning]:
        letter, index, squared, primes = split_key(key)
        if key in self.symbols:
            yield from self._symbol(self.symbols[key])
            return
        if key == "x_":
            yield Meaning(Name(POSITION), KINDS["length"], "position")
        if key in ("t_min", "t_max", "delta_min", "delta_max"):
            yield from self.data.wall(index)
        if letter == "Sigma" and not index:
            yield Meaning(ZERO, KINDS["torque"], "sum")
        usual = [] if primes else list(self._usual(letter, index, squared))
        yield from usual
        for node, kind, family, signed in printed_names(self.reference).get(key, ()):
            for sign in (1, -1)[: 1 + signed]:
                yield Meaning(sign * node, KINDS[kind], family, weak=not index and not primes and family not in SETTLED)
        own = [table[key] for table in own_notations(self.reference) if key in table]
        yield from (Meaning(node, KINDS[kind], role) for node, kind, role, _ in own if role == "partial_rotation")
        if not primes:
            yield from self._bounds(letter, index, squared, weak=bool(usual))

    def _along(self, letter: str, index: str) -> Iterator[Meaning]:
        """T(x), J(x), d(x), τ(x) and φ(x), with x from the left end of the segment."""
        x = Name(POSITION)
        for response, tags in self.places.named(index, f"{_TORQUE_MARKS}|{_SECTION_MARKS}"):
            member, start = response.member, self.derivation.rotations.get(response.member.segment.start)
            if letter in ("T", "M"):
                yield from either_sign(response.torque_along, "torque", "torque", tags)
            elif letter in ("t", "m", "q") and response.spread:
                yield from either_sign(response.spread.intensity, "distributed", "intensity", tags)
            elif letter == "phi" and start:
                yield from either_sign(start + response.twist_up_to(x), "angle", "rotation", tags)
            elif letter in ("tau", "theta") and member.properties:
                name = "stress" if letter == "tau" else "twist_rate"
                yield from either_sign(response.value_at(name, x, response.torque_along), name, name, tags)
            elif letter in ("J", "I", "W", "d", "D", "r", "c") and member.properties:
                own = member.properties
                kind, node = {"W": ("modulus", own.modulus), **dict.fromkeys("JI", ("inertia", own.inertia))}.get(
                    letter, ("diameter", own.sizes[0] / (2 if letter in "rc" else 1))
                )
                yield Meaning(node * member.growth(x) ** int(KINDS[kind].length), KINDS[kind], "along", tags)

    def _usual(self, letter: str, index: str, squared: bool) -> Iterator[Meaning]:
        if index.endswith("(x)"):
            yield from self._along(letter, index.removesuffix("(x)"))
        elif (squared or _ALLOWED.search(index)) and letter != "n":
            yield from self.data.allowable(letter, LARGEST.sub("", _ALLOWED.sub("", index)))
        elif letter in ("n", "f", "omega"):
            yield from self.data.speed_or_factor(letter, index)
        elif letter in self._families:
            yield from self._families[letter](index)
            if letter == "R":
                yield from self.data.radius(index)

    def generic(self, key: str) -> list[Meaning]:
        """A symbol of the file read as the general letter of a formula: the T of τ = T/W."""
        letter, index, squared, _ = split_key(key)
        return (
            [] if index or key not in self.symbols or letter not in "TMdDlL" else list(self._usual(letter, "", squared))
        )

    def _symbol(self, name: str) -> Iterator[Meaning]:
        dimension = self.problem.symbols[name].dimension
        yield Meaning(Name(name), dimension, "unknown" if name in self.reference.sought else "symbol")
        if dimension == KINDS["speed"]:
            yield from (Meaning(Name(name) / Measure(ONE, UNITS[unit]), NONE, "turns") for unit in ("rpm", "Hz"))

    def _bounds(self, letter: str, index: str, squared: bool, weak: bool) -> Iterator[Meaning]:
        """d_min, d_τ, [M], T_allow: the unknown's own letter, marked as one of its limiting values."""
        for name, sought in self.reference.sought.items():
            own_letter, own_index, _, _ = split_key(name_key(*_letter_and_index(name.rstrip("'"))))
            is_tube = name.endswith("'")
            if (letter == own_letter and index.startswith(own_index) and not is_tube) or (is_tube and letter in "Dd"):
                dimension = self.problem.symbols[name.rstrip("'")].dimension
                if not weak or not re.fullmatch(f"({_TORQUE_MARKS}).*|[A-Z]{{1,2}}", index) or is_tube:
                    yield Meaning(Name(name), dimension, "unknown")
                    is_final = squared or re.fullmatch("min|max|req.*|allow.*|доп|final", index[len(own_index) :])
                    family = "one limit" if is_final else "bound"
                    yield from (
                        Meaning(limit.value, dimension, family) for limit in sought.limits if not is_tube or index
                    )

    def _own(self, convention: str, point: str) -> str:
        """Textbooks count each shaft of a train positive in the sense in which it is driven."""
        shaft = self.problem.shafts.index(self.derivation.frame.shaft_of[point])
        return f"{convention} {shaft}" if shaft else convention

    def _torque(self, index: str) -> Iterator[Meaning]:
        peak = self.reference.peaks["torque"]
        plain = LARGEST.sub("", index)
        if plain != index and re.fullmatch(f"({_TORQUE_MARKS})?", plain):
            yield from either_sign(peak, "torque", "peak", {})
            return
        reactions = self.derivation.reactions
        for point, torque in reactions.items():
            if plain in (point, "R" + point, "r" + point) or (
                plain in ("R", "r", "р", "P", "з", "0") and len(reactions) == 1
            ):
                yield from either_sign(torque, "torque", "reaction", {}, f"reaction {point}")
        for response, tags in self.places.counted(
            plain, _TORQUE_MARKS, "torque", lambda r: tree.terms_of(r.torque.formula or ONE)
        ):
            is_general = plain != index or re.fullmatch(f"({_TORQUE_MARKS})?", plain)
            tags = {**tags, "bare index": "segments"} if plain.isdigit() else tags
            for torque in response.ends:
                yield from either_sign(
                    torque,
                    "torque",
                    "torque",
                    tags,
                    None if is_general else self._own("sense", response.member.segment.start),
                )
        if re.fullmatch(f"({_TORQUE_MARKS})?", plain):
            yield Meaning(peak, KINDS["torque"], "peak")
        loads = self.derivation.loading.actions
        along = sorted(loads, key=lambda load: self.problem.points.index(load.point))
        for way, counted in (("given", loads), ("left", along), ("right", along[::-1])):
            for number, load in enumerate(counted, 1):
                if plain in (load.point, "e" + load.point, "") or plain == str(number):
                    tags = {"loads": way, "bare index": "loads"} if plain == str(number) else {}
                    yield from either_sign(tree.unsigned(load.torque)[1], "torque", "load", tags)

    def _property(self, role: str, index: str) -> Iterator[Meaning]:
        for response, tags in self.places.counted(index, _SECTION_MARKS, "section", lambda r: r.member.properties):
            if response.member.properties and role in ("inertia", "modulus"):
                yield Meaning(getattr(response.member.properties, role), KINDS[role], role, tags)
        for tube in self.reference.tubes if re.fullmatch(f"({_SECTION_MARKS})?(h|hollow|tube)?", index) else ():
            if role in ("inertia", "modulus"):
                yield Meaning(self.reference.for_tube(getattr(tube, role)), KINDS[role], role, {"@segment": "tube"})

    def _stress(self, index: str) -> Iterator[Meaning]:
        if re.fullmatch("[TYyтsS]|yield", index):
            yield from self.data.stated("shear_yield_stress")
            for ratio in (tree.number(2), tree.Root(tree.number(3))):
                yield from (m._replace(node=m.node / ratio) for m in self.data.stated("yield_stress"))
        elif "stress" in self.reference.peaks:
            yield from self._response("stress", "stress", index, "[кk]р?")

    def _response(self, name: str, kind: str, index: str, marks: str) -> Iterator[Meaning]:
        plain = LARGEST.sub("", index)
        if re.fullmatch(f"({marks})?", plain):
            yield from either_sign(self.reference.peaks[name], kind, "peak", {})
        for response, tags in self.places.named(plain, marks) if plain or plain == index else ():
            for spot in response.spots[name]:
                yield from either_sign(spot.quantity, kind, name, tags)

    def local_peak(self, key: str, text: str) -> list[Meaning]:
        """τ_max under the heading of one segment may be that segment's own."""
        letter, index, _, _ = split_key(key)
        named = (
            re.findall(r"\b[A-Z]{2}\b|(?i:(?:segment|участ\w+|ділян\w+) +)([IV]+|\d+)\b", text)
            if index == "max"
            else []
        )
        places = [*re.findall(r"\b[A-Z]{2}\b", text), *filter(None, named)] if named else []
        return [meaning for place in places for meaning in self._usual(letter, place, False)] if letter == "tau" else []

    def _twist_rate(self, index: str) -> Iterator[Meaning]:
        if "twist_rate" in self.reference.peaks:
            yield from self._response("twist_rate", "twist_rate", index, "")
            yield from self._angle(index)

    def _angle(self, index: str) -> Iterator[Meaning]:
        rotations, plain = self.derivation.rotations, LARGEST.sub("", index)
        if index == "0" and "twist_rate" in self.reference.peaks:
            yield from self._response("twist_rate", "twist_rate", "", "")
        if not rotations:
            yield from self._partial(index)
            return
        if not plain or plain in ("total", "общ", "заг"):
            yield from either_sign(self.reference.peaks["rotation"], "angle", "peak", {})
            ends = self.problem.shafts[0].points
            yield from (
                either_sign(rotations[ends[-1]] - rotations[ends[0]], "angle", "rotation", {}) if plain == index else ()
            )
        if plain != index:
            return
        for response, tags in self.places.named(plain):
            backward = plain == response.member.segment.end + response.member.segment.start
            yield from either_sign(
                response.twist or ZERO,
                "angle",
                "twist",
                tags,
                self._own("turning", response.member.segment.start) if plain and not backward else None,
            )
        if plain in rotations:
            yield from either_sign(rotations[plain], "angle", "rotation", {}, self._own("turning", plain))
            for other in [] if self.problem.supports else rotations:  # with no support, any section may be the datum
                if other != self.problem.reference:
                    yield from either_sign(
                        rotations[plain] - rotations[other], "angle", "rotation", {"datum": other}, "turning"
                    )
        for first in (point for point in rotations if plain.startswith(point) and plain[len(point) :] in rotations):
            second = plain[len(first) :]
            forward = self.problem.points.index(first) < self.problem.points.index(second)
            if not any(plain == r.member.segment.start + r.member.segment.end for r in self.places.responses):
                yield from either_sign(
                    rotations[second] - rotations[first], "angle", "rotation", {}, "turning" if forward else None
                )
        yield from self._partial(index)

    def _partial(self, index: str) -> Iterator[Meaning]:
        """φ_B1, φ_BT2, φ_BX: the rotation of a released section under one cause alone."""
        frame, method = self.derivation.frame, self.derivation.force_method
        base = frame.holds[0].point
        if (
            method
            and index.startswith(base)
            and len(index) > len(base)
            and index[len(base) :] not in self.problem.points
        ):
            method = self.reference.other_release or method
        loads = self.derivation.loading.actions
        along = sorted(loads, key=lambda load: self.problem.points.index(load.point))
        for equation in method.equations if method else ():
            point = "".join(point for point, _ in equation.link.effects)
            cause = index[len(point) :] if index.startswith(point) else index if index in ("X", "F", "P") else None
            by_loads = [part.rotation for part in equation.contributions if part.cause != "redundant"]
            if cause in ("F", "P", "0", "T", "M", "нагр"):
                yield from either_sign(add(by_loads), "angle", "partial", {}, "released turning")
            for rotation, kind, action in equation.contributions if cause else ():
                spelled = {rotation.where[-1].rpartition(":")[2]} if kind != "redundant" else set()
                if kind == "redundant" and action and isinstance(action.torque, Variable):
                    count = "".join(token[2:] for token in action.torque.where)
                    spelled = {letter + count for letter in "XYZ"} | {letter + point for letter in "TMR"}
                elif kind == "load" and action:
                    numbers = {str(order.index(action) + 1) for order in (loads, along)} | {action.point}
                    spelled |= {letter + number for number in numbers for letter in ("", "T", "M")}
                if cause in spelled:
                    yield from either_sign(
                        rotation, "angle", "partial", {}, None if kind == "redundant" else "released turning"
                    )

    def _redundant(self, index: str) -> Iterator[Meaning]:
        for unknown, torque in self.derivation.link_torques.items() if self.derivation.force_method else ():
            if not index or index.isdigit():
                yield from either_sign(
                    torque, "torque", "redundant", {f"X{index}": unknown.placeholder}, f"X{index} sense"
                )

    def _energy(self, index: str) -> Iterator[Meaning]:
        if self.derivation.energy and not index:
            yield Meaning(self.derivation.energy, KINDS["energy"], "energy")
        for response, tags in self.places.named(index) if index else ():
            if response.energy:
                yield Meaning(response.energy, KINDS["energy"], "energy", tags)

    def _normal_stress(self, index: str) -> Iterator[Meaning]:
        if re.fullmatch("[TYyтsS]|yield|02|0.2", index):
            yield from self.data.stated("yield_stress")
        elif re.match("[123]|max|min", index):
            for meaning in self._stress(""):
                yield meaning._replace(family="principal")


def _letter_and_index(name: str) -> tuple[str, str]:
    glyph = glyph_of(name)
    return glyph.letter, glyph.index
