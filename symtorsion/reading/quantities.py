"""All the quantities of a file, read together: a field's dimension settles its symbols, and `m` against `m`."""

from __future__ import annotations

from collections import ChainMap
from itertools import combinations

from symtorsion import bounds
from symtorsion.algebra import tree
from symtorsion.algebra.dimensional import Mismatch, dimension_of, exponent_of, require
from symtorsion.algebra.tree import Name, Node, names_in
from symtorsion.algebra.values import Values
from symtorsion.errors import Fault, InputError, Place, refusal
from symtorsion.problem.model import POSITION, SymbolUse
from symtorsion.reading.grammar import is_numeral, parse
from symtorsion.reading.text import LATIN
from symtorsion.reading.tokens import normalise, scan_symbol, symbol_key, tokenise
from symtorsion.units.dimensions import KINDS, NONE, Dimension, kind_of

ANSWER_KINDS = {
    **dict.fromkeys(["reaction", "load", "torque", "yield_torque", "plastic_torque"], "torque"),
    **dict.fromkeys(["stress", "residual_stress"], "stress"),
    **dict.fromkeys(["twist", "rotation", "residual_twist"], "angle"),
    **{"twist_rate": "twist_rate", "energy": "energy", "core_radius": "diameter"},
    **{"diameter": "diameter", "mass_ratio": "number"},
}


def answer_kind(name: str) -> str | None:
    head, _, rest = name.partition(".")
    return ANSWER_KINDS.get(rest.partition(".")[0] if head in ("max", "allowable", "hollow") else head)


_EQUATIONS = ("conditions", "require")


class Field:
    """One quantity as written. It has a kind, or else is a value for the symbol `defines`."""

    def __init__(self, text: str, place: Place, key: str, kind: str | None, defines: str | None = None) -> None:
        self.text, self.place, self.key, self.kind, self.defines = text, place, key, kind, defines
        self.node: Node = tree.ONE
        self.readings: list[Node] = []
        self.doubtful: dict[str, str] = {}


class Quantities:
    def __init__(self, language: str) -> None:
        self.comma_may_group = language == "en"
        self.fields: list[Field] = []
        self.spellings: dict[str, str] = {}
        self.dimensions: dict[str, Dimension] = {POSITION: KINDS["length"]}
        self.faults: list[Fault] = []
        self._aliases: dict[str, str] = {}

    def declare(self, text: str, place: Place) -> str:
        """The symbol that `text` names, in the spelling that the file first gave it."""
        text = normalise(text)
        found = scan_symbol(text, 0)
        if found is None or found[1] != len(text) or found[0] == "pi" or len(text) > bounds.NAME_CHARACTERS:
            raise refusal("bad_symbol", place, text=text)
        return self.spellings.setdefault(symbol_key(found[0]), found[0])

    def resolve(self) -> None:
        declared = set(self.spellings)
        unread = []
        for field in self.fields:
            try:
                field.node, field.doubtful = self._parse(field, declared, ())
            except InputError:
                unread.append(field)
        declared = set(self.spellings) if unread else declared  # `3ma` is plain once m and a have been seen alone
        for field in unread:
            try:
                field.node, field.doubtful = self._parse(field, declared, ())
            except InputError as error:
                self._fail(field, error)
        established = {name for field in self.fields for name in names_in(field.node)} | set(self.spellings.values())
        if len(established) > bounds.SYMBOLS:
            raise refusal("too_many", self.fields[0].place, what="symbols", most=bounds.SYMBOLS)
        for field in self.fields:
            field.readings = [field.node, *self._other_readings(field, declared, established)]
        self._check_givens()
        self._settle(established)

    def _fail(self, field: Field, error: InputError) -> None:
        self.faults += error.at(field.place).faults
        self.fields.remove(field)

    def _parse(self, field: Field, declared: set[str], as_symbols: tuple[str, ...]) -> tuple[Node, dict[str, str]]:
        if len(field.text) > bounds.EXPRESSION_CHARACTERS:
            raise refusal("too_long", most=bounds.EXPRESSION_CHARACTERS)
        known = declared | {"x"} if field.key == "distributed" else declared
        tokens, doubtful = tokenise(normalise(field.text), known, as_symbols, self.comma_may_group)
        if field.key in _EQUATIONS:
            sides = [index for index, token in enumerate(tokens) if token.kind == "="]
            if len(sides) != 1:
                raise refusal("bad_condition")
            node: Node = tree.Sum((parse(tokens[: sides[0]]), parse(tokens[sides[0] + 1 :])))
        else:
            node = parse(tokens)
        check_growth(node, {})
        return tree.rewrite(node, lambda part: self._respelled(part, field)), doubtful

    def _respelled(self, node: Node, field: Field) -> Node | None:
        if not isinstance(node, Name):
            return None
        if "." in node.name:
            family, _, rest = node.name.partition(".")
            if field.key == "require" and family in ("found", "adopted"):  # of the same dimension as its symbol
                self._aliases[node.name] = self.spellings.get(symbol_key(rest.partition(".")[0]), "")
                return node
            kind = answer_kind(node.name)
            if field.key not in _EQUATIONS or kind is None:
                raise refusal("unknown_answer" if field.key in _EQUATIONS else "unknown_word", word=node.name, near="")
            self.dimensions[node.name] = KINDS[kind]
            return node
        if node.name == "x" and field.key == "distributed":
            return Name(POSITION)
        if len(node.name) > bounds.NAME_CHARACTERS:
            raise refusal("bad_symbol", text=node.name)
        return Name(self.spellings.setdefault(symbol_key(node.name), node.name))

    def _other_readings(self, field: Field, declared: set[str], established: set[str]) -> list[Node]:
        """The field with some of its one-letter units taken as symbols.

        An undeclared letter counts only where it is written as a symbol is (`2m`, `3*N`):
        `500 N` for a torque is a forgotten metre, not a symbol.
        """
        small = all(part.value < 20 for part in tree.walk(field.node) if isinstance(part, tree.Number))
        letters = [
            letter
            for letter, joint in field.doubtful.items()
            if self.spellings.get(symbol_key(letter)) in established or joint == "*" or (joint == "" and small)
        ][:4]
        readings = []
        for count in range(1, len(letters) + 1):
            for chosen in combinations(letters, count):
                try:
                    reading = self._parse(field, declared, chosen)[0]
                except InputError:
                    continue
                if field.defines not in names_in(reading):
                    readings.append(reading)
        return readings

    def _check_givens(self) -> None:
        """Refuse values that refer to each other in a circle, or multiply into an enormous power."""
        given = {field.defines: field for field in self.fields if field.key == "given" and field.defines}
        degrees: dict[str, float] = {}
        for _ in range(bounds.NESTING):
            ready = [name for name, field in given.items() if names_in(field.node).isdisjoint(given)]
            for name in ready:
                field = given.pop(name)
                try:
                    degrees[name] = check_growth(field.node, degrees)
                except InputError as error:
                    raise InputError([*self.faults, *error.at(field.place).faults]) from None
        if given:
            fault = Fault("circular", next(iter(given.values())).place, names=", ".join(given), most=bounds.NESTING)
            raise InputError([*self.faults, fault])
        for field in list(self.fields):
            try:
                check_growth(field.node, degrees)
            except InputError as error:
                self._fail(field, error)

    def _settle(self, established: set[str]) -> None:
        # Sure facts go first, so that a conflict is blamed on the field that has it.
        waiting = sorted(self.fields, key=lambda f: (len(f.readings) > 1, f.defines is None or is_numeral(f.node)))
        waiting.sort(key=lambda f: f.defines is not None and is_numeral(f.node))
        failures: list[tuple[Field, Mismatch]] = []
        patient = True
        while waiting:
            before, left = len(self.dimensions), []
            for field in waiting:
                try:
                    if not self._apply(field, established, patient):
                        left.append(field)
                except Mismatch as mismatch:
                    failures.append((field, mismatch))
            stuck = len(left) == len(waiting) and len(self.dimensions) == before
            if stuck and not patient:
                # In `F*r` with neither given, only the product matters: any consistent choice will do.
                self.dimensions[min(name for name in names_in(left[0].node) if name not in self.dimensions)] = NONE
            waiting, patient = left, not stuck
        self._blame(failures)

    def _wanted(self, field: Field, reading: Node) -> Dimension | None:
        if field.kind:
            return KINDS[field.kind]
        if field.defines in self.dimensions:
            return self.dimensions[field.defines or ""]
        return dimension_of(reading, self.dimensions)

    def _apply(self, field: Field, established: set[str], patient: bool) -> bool:
        """Learn what the field has to tell. False while it must wait for other fields."""
        self.dimensions |= {
            alias: self.dimensions[own] for alias, own in self._aliases.items() if own in self.dimensions
        }
        if patient and not (names_in(field.node) & self._aliases.keys()) <= self.dimensions.keys():
            return False
        if patient and len(field.readings) > 1:
            unsettled = {n for reading in field.readings for n in names_in(reading) & established} - set(
                self.dimensions
            )
            if unsettled or (field.defines and field.defines not in self.dimensions):
                return False
        fitting, first_mismatch = [], None
        for reading in field.readings:
            learned: dict[str, Dimension] = {}
            wanted = self._wanted(field, reading)
            try:
                if wanted is not None:
                    require(reading, wanted, ChainMap(learned, self.dimensions), len(names_in(reading)) < 2)
                    if field.defines and field.defines not in self.dimensions and reading != tree.ZERO:
                        learned[field.defines] = wanted
                fitting.append((reading, learned))
            except Mismatch as mismatch:
                first_mismatch = first_mismatch or mismatch
        if not fitting:
            assert first_mismatch is not None
            raise first_mismatch
        rivals = [reading for reading, learned in fitting[1:] if not learned and fitting[0][0] is field.node]
        if rivals:
            self.faults.append(
                Fault("unit_or_symbol", field.place, letter=min(names_in(rivals[0]) - names_in(field.node)))
            )
        field.node, learned = fitting[0]
        field.readings = [field.node]
        self.dimensions.update(learned)
        return all(name in self.dimensions for name in names_in(field.node))

    def _blame(self, failures: list[tuple[Field, Mismatch]]) -> None:
        failed = {field for field, _ in failures}
        given = {field.defines: field for field in self.fields if field.key == "given"}
        for field, mismatch in failures:
            names = names_in(field.node)
            source = given.get(min(names)) if len(names) == 1 else None
            # Where every use of a given value disagrees with it, the value is what needs mending.
            if source and all(other in failed for other in self.fields if names <= names_in(other.node)):
                field = source
            wanted = field.kind or kind_of(mismatch.wanted) or "other"
            if names == {POSITION}:
                self.faults.append(Fault("position_is_a_length", field.place))
            elif mismatch.found == NONE and wanted != "other":
                self.faults.append(Fault("needs_unit", field.place, text=field.text, wanted=wanted))
            else:
                found = kind_of(mismatch.found) or "other"
                self.faults.append(Fault("wrong_dimension", field.place, text=field.text, wanted=wanted, found=found))

    def symbols(self) -> dict[str, SymbolUse]:
        given = Values({field.defines: field.node for field in self.fields if field.key == "given" and field.defines})
        users: dict[str, list[Field]] = {name: [] for field in self.fields for name in names_in(field.node)}
        users.update({field.defines: [] for field in self.fields if field.defines})
        for field in self.fields:
            for name in given.uses(field.node) if field.defines is None else ():
                users[name].append(field)
        symbols = {}
        for name in self.spellings.values():
            if name in users:
                dimension = self.dimensions.get(name, NONE)
                kinds = (field.kind for field in users[name] if field.kind and KINDS[field.kind] == dimension)
                keys = frozenset(field.key for field in users[name])
                symbols[name] = SymbolUse(dimension, next(kinds, kind_of(dimension)), keys)
        return symbols


def check_growth(node: Node, degrees: dict[str, float]) -> float:
    """A bound on how far exact arithmetic on the node can swell. Refuses what would swell too far."""
    if isinstance(node, tree.Power):
        parts = list(tree.walk(node.exponent))
        plain = all(isinstance(part, tree.Number | tree.Negative | tree.Quotient) for part in parts)
        if (
            not plain
            or len(parts) > 4
            or any(isinstance(part, tree.Quotient) and part.bottom == tree.ZERO for part in parts)
        ):
            raise refusal("bad_exponent", most=bounds.EXPONENT)
        try:
            exponent = exponent_of(node)
        except AttributeError:  # a division by zero
            raise refusal("bad_exponent", most=bounds.EXPONENT) from None
        if abs(exponent.numerator) > bounds.EXPONENT or exponent.denominator > bounds.EXPONENT:
            raise refusal("bad_exponent", most=bounds.EXPONENT)
        degree = check_growth(node.base, degrees) * max(abs(exponent.numerator), exponent.denominator)
    elif isinstance(node, Name):
        degree = max(degrees.get(node.name, 1), 1)
    elif isinstance(node, tree.Product | tree.Quotient):
        degree = sum(check_growth(part, degrees) for part in node.parts)
    else:
        degree = max((check_growth(part, degrees) for part in node.parts), default=0.25)
    if degree > bounds.DEGREE:
        raise refusal("bad_exponent", most=bounds.EXPONENT)
    return degree


def point_name(text: str) -> str:
    return normalise(text).replace("_", "").replace("’", "'").replace("′", "'").translate(LATIN)
