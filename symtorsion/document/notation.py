"""Letters for the quantities of a solution: the language's own, and never one that the file has taken."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from symtorsion.algebra.tree import Name, Node, Variable, names_in
from symtorsion.mechanics.members import ALONG, NOT_POLAR, in_working_order
from symtorsion.problem.model import POSITION, Problem
from symtorsion.typesetting.boxes import Glyph
from symtorsion.units.greek import GREEK_NAMES


def glyph_of(text: str) -> Glyph:
    """From `M1`, `T_0`, `tau_allow`, `W_ρ` or `[τ]`."""
    squared = text.startswith("[")
    letter, _, index = re.sub(r"^([^\W\d_]+)(?=\d)", r"\1_", text.replace("[", "").replace("]", "")).partition("_")
    return Glyph(GREEK_NAMES.get(letter, letter), GREEK_NAMES.get(index, index), squared)


class Notation:
    def __init__(self, problem: Problem, table: Mapping[str, Any]) -> None:
        self.problem = problem
        self.numbers = {segment.name: index for index, segment in enumerate(in_working_order(problem), 1)}
        self.by_number = table["segment_index"] == "number"
        self.letters = {
            role: [glyph_of(text) for text in choices.split()] for role, choices in table["letters"].items()
        }
        load_letters = {
            glyph_of(name).letter for load in problem.loads for name in names_in(load.amount) if not load.is_power
        }
        if len(load_letters) == 1 and (own := Glyph(load_letters.pop())) in self.letters["reaction"]:
            self.letters["reaction"].insert(0, own)
        for role, text in problem.style.notation.items():
            self.letters[role].insert(0, glyph_of(text))
        self.taken: dict[Glyph, str] = {glyph_of(name): name for name in problem.symbols}
        self._users = frozenset(self.taken)
        self._chosen: dict[str, Glyph] = {}
        self._indices = [*problem.points, *self.numbers, *map(str, range(1, len(self.numbers) + 1))]
        self._ranked: dict[tuple[str, str], list[Glyph]] = {}
        self.hollow: frozenset[str] = frozenset()  # while the tube of a comparison is worked, its unknown sizes

    def glyph(self, node: Node) -> Glyph:
        if isinstance(node, Name):
            if node.name in self.hollow:
                return self.glyph(Variable("hollow_size", (node.name,), "diameter"))
            return Glyph("x") if node.name == POSITION else glyph_of(node.name)
        assert isinstance(node, Variable)
        if node.role == "symbol":
            return glyph_of(node.where[0])
        if node.placeholder not in self._chosen:
            self._chosen[node.placeholder] = self._choose(node)
        glyph = self._chosen[node.placeholder]
        return replace(glyph, primes=glyph.primes + 1) if self.is_hollow(node) else glyph

    def is_hollow(self, variable: Variable) -> bool:
        return variable.role != "hollow_size" and not variable.names.isdisjoint(self.hollow)

    def segment(self, name: str) -> str:
        return name if not self.by_number and re.fullmatch(r"[^\W_]{1,8}", name) else str(self.numbers[name])

    def _index(self, token: str) -> str:
        tag, colon, text = token.partition(":")
        if not colon:
            return glyph_of(token).index
        if tag == "v":  # the letter of another variable
            role, *where = text.split("|")
            other = self.glyph(Variable(role, tuple(where), "torque"))
            return other.letter + other.index
        return self.segment(text) if tag == "s" else {"loads": "F"}.get(text, text) if tag == "w" else text

    def candidates(self, variable: Variable) -> list[Glyph]:
        """The letters that the variable may get, the best first."""
        indices = [index for token in variable.where if (index := self._index(token))]
        letters = self._ranking("torsion_" * (NOT_POLAR in variable.where) + variable.role, indices)
        return [replace(_indexed(letter, indices), of_x=ALONG in variable.where) for letter in letters]

    def _choose(self, variable: Variable) -> Glyph:
        if variable.where == ("w:",):  # the quantity in general, as a diagram's title names it
            letter = self._ranking(variable.role, [self.segment(self.problem.segments[0].name)])[0]
            return replace(letter, of_x=letter in self._users)
        candidates = self.candidates(variable)
        candidates += [replace(candidates[0], primes=primes) for primes in range(1, 5)]
        glyph = next((glyph for glyph in candidates if glyph not in self.taken), candidates[-1])
        self.taken[glyph] = variable.placeholder
        return glyph

    def _ranking(self, role: str, indices: list[str]) -> list[Glyph]:
        """A letter that clashes at one index is passed over at all, so that a role keeps one letter."""
        family = "" if not indices else "number" if indices[0].isdigit() else "name"
        if (role, family) not in self._ranked:
            tried = [[index] for index in self._indices if index.isdigit() == (family == "number")] if family else [[]]
            self._ranked[role, family] = sorted(
                self.letters[role], key=lambda letter: any(_indexed(letter, each) in self._users for each in tried)
            )
        return self._ranked[role, family]


def _indexed(letter: Glyph, indices: list[str]) -> Glyph:
    index = letter.index
    for part in indices:
        joins = not index or (index == letter.index and len(index) <= 2 and index.islower() and part.isdigit())
        index += part if joins else "," + part
    return replace(letter, index=index)
