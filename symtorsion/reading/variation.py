"""The keys for problem sets: `vary`, `require` and `ask`; and single values from a table."""

from __future__ import annotations

import re
from collections.abc import Sequence
from decimal import Decimal

from symtorsion import bounds
from symtorsion.algebra import numeric, tree
from symtorsion.algebra.dimensional import Mismatch, require
from symtorsion.algebra.tree import Measure, Node
from symtorsion.algebra.values import Values
from symtorsion.errors import refusal
from symtorsion.problem.model import Choice, Demanded
from symtorsion.reading.fields import Fields
from symtorsion.reading.grammar import parse
from symtorsion.reading.outline import Entry
from symtorsion.reading.quantities import check_growth
from symtorsion.reading.tokens import normalise, tokenise
from symtorsion.units.dimensions import NONE, Dimension, kind_of

_COMPARISON = re.compile(r"(<=|>=|[<>≤≥])")


class Steps(Sequence[Choice]):
    """The values of a range, made as they are asked for."""

    def __init__(self, first: Node, last: Node, step: Node) -> None:
        values = Values({})
        self.unit = next(
            (node.unit for end in (first, last, step) if isinstance(node := tree.unsigned(end)[1], Measure)), None
        )
        scale = numeric.scale_of(self.unit) if self.unit else numeric.ONE
        self.first, end, self.step = (Decimal(f"{values.evaluate(node) / scale:.15g}") for node in (first, last, step))
        self.size = (
            int((end - self.first) / self.step + Decimal("1e-9")) + 1 if self.step > 0 and end >= self.first else 0
        )

    def __len__(self) -> int:
        return self.size

    def __getitem__(self, index: int) -> Choice:  # type: ignore[override]
        if not 0 <= index < self.size:
            raise IndexError(index)
        amount = Decimal(f"{(self.first + index * self.step).normalize():f}")
        bare = tree.Number(abs(amount))
        node = tree.signed(-1 if amount < 0 else 1, Measure(bare, self.unit) if self.unit else bare)
        return Choice(node, f"{amount:f} {self.unit or ''}".strip())


def read_vary(fields: Fields, entry: Entry) -> dict[str, Sequence[Choice]]:
    vary: dict[str, Sequence[Choice]] = {}
    for key, value in fields.pairs(entry):
        with fields.noting():
            name = fields.quantities.declare(fields.text(key), key.place)
            if name in vary:
                raise refusal("repeated_key", key.place, key=name)
            vary[name] = _choices(fields, name, value)
    return vary


def _choices(fields: Fields, name: str, entry: Entry) -> Sequence[Choice]:
    keys = ("from", "to", "step")
    items = (
        fields.values(entry, bounds.LISTED_VALUES)
        if entry.pairs is None
        else list(map(fields.table(entry, keys, keys).__getitem__, keys))
    )
    nodes = [fields.quantity(item, None, "vary", name) for item in items]
    if not fields.settled:
        return ()
    if not nodes or any(tree.names_in(node) for node in nodes):
        raise refusal("vary_needs_numbers", entry.place, name=name)
    try:
        if entry.pairs is None:
            distinct = {
                Values({}).evaluate(node): Choice(node, fields.text(item))
                for node, item in zip(nodes, items, strict=True)
            }
            return tuple(distinct.values())
        steps = Steps(*nodes)
    except ArithmeticError:
        raise refusal("no_real_value", entry.place) from None
    if not 0 < steps.size <= bounds.RANGE_STEPS:
        raise refusal("bad_range", entry.place, most=bounds.RANGE_STEPS)
    return steps


def read_demanded(fields: Fields, entry: Entry) -> list[Demanded]:
    """`40 mm <= adopted.d <= 120 mm`, `check.stress` or `not check.stress`."""
    text = fields.text(entry)
    if verdict := re.fullmatch(r"(not +)?checks?\.(stress|twist_rate|rotation)", text.lower()):
        return [Demanded(entry.place, check=verdict[2], holds=not verdict[1])]
    pieces = _COMPARISON.split(text)
    if len(pieces) < 3:
        raise refusal("bad_requirement", entry.place)
    demands = []
    for left, sign, right in zip(pieces[::2], pieces[1::2], pieces[2::2], strict=False):
        lesser, greater = (left, right) if sign[0] in "<≤" else (right, left)
        sides = fields.quantity(Entry(entry.place, f"{lesser} = {greater}"), None, "require")
        if isinstance(sides, tree.Sum):
            demands.append(Demanded(entry.place, sides.terms[0], sides.terms[1], strictly=sign in "<>"))
    return demands


def read_value(text: str, dimension: Dimension, comma_may_group: bool) -> Choice:
    """A number with its unit, as a table's cell gives it."""
    if len(text) > bounds.EXPRESSION_CHARACTERS:
        raise refusal("too_long", most=bounds.EXPRESSION_CHARACTERS)
    node = parse(tokenise(normalise(text), (), (), comma_may_group).tokens)
    check_growth(node, {})
    if tree.names_in(node):
        raise refusal("cell_needs_number", text=text)
    try:
        require(node, dimension, {})
        value = Values({}).evaluate(node)
    except Mismatch as mismatch:
        wanted, found = kind_of(dimension) or "other", kind_of(mismatch.found) or "other"
        raise refusal(
            "needs_unit" if mismatch.found == NONE else "wrong_dimension", text=text, wanted=wanted, found=found
        ) from None
    except ArithmeticError:
        raise refusal("no_real_value") from None
    if value and abs(value.adjusted()) > bounds.DECADES:
        raise refusal("out_of_range")
    return Choice(node, text)
