"""The pen: phrases with maths in them, and equations that never use a letter before it is defined."""

from __future__ import annotations

import re
from collections.abc import Iterable
from decimal import ROUND_HALF_UP

from symtorsion.algebra import tree
from symtorsion.algebra.tree import Node, Variable
from symtorsion.algebra.values import Values
from symtorsion.document.blocks import Block, Equation, Figure, Heading, Inline, Maths, Paragraph, Text
from symtorsion.document.chains import Chains, Kind
from symtorsion.document.notation import Notation
from symtorsion.figures.canvas import Drawing
from symtorsion.mechanics.solver import Result
from symtorsion.problem.model import Segment
from symtorsion.typesetting.boxes import Glyph, Row, Sign
from symtorsion.typesetting.breaking import broken
from symtorsion.typesetting.setting import Setter
from symtorsion.wording import Templates

# Letters that a sentence introduces, wherever the working first needs them.
_INTRODUCED = ("taper", "taper_factor", "side_ratio", "extra_twist", "position")
Illustrated = bool | tuple[str, ...]  # all figures, none, or those of these kinds
_SLOT = re.compile("\ue000(\\d+)\ue001")


class Literal(str):
    """A user's text. It goes round the template, so that nothing in it can be taken for markup."""


class Phrases:
    def __init__(self, templates: Templates, language: str, topic: str = "solution") -> None:
        self.templates, self.language, self.topic = templates, language, topic

    def __call__(self, key: str, /, **values: object) -> Text:
        slots: list[Inline] = []

        def slotted(value: object) -> object:
            if isinstance(value, Maths | Literal):
                slots.append(value)
                return f"\ue000{len(slots) - 1}\ue001"
            if isinstance(value, list):
                return [slotted(item) for item in value]
            return "".join(str(slotted(part)) for part in value) if type(value) is tuple else value

        text = self.templates.say(self.language, self.topic, key, **{name: slotted(v) for name, v in values.items()})
        pieces = _SLOT.split(text)
        return tuple(slots[int(piece)] if index % 2 else piece for index, piece in enumerate(pieces) if piece)

    def plain(self, key: str, /, **values: object) -> str:
        return "".join(part for part in self(key, **values) if isinstance(part, str))

    def fixed(self, key: str) -> str:
        """A phrase with nothing to fill in."""
        return self.templates.say(self.language, self.topic, key)


class Writer:
    def __init__(self, result: Result, templates: Templates, language: str, illustrated: Illustrated = False) -> None:
        self._illustrated, self.next_figure = illustrated, 1
        self.result, self.problem, self.derivation = result, result.problem, result.derivation
        self.say = Phrases(templates, language)
        table = templates.notation(language)
        self.notation = Notation(self.problem, table)
        self.setter = Setter(self.notation.glyph, table["decimal_mark"], table["units"])
        self.chains = Chains(result, self.setter)
        self.repeat_sign = table["repeat_sign"] == "true"
        self.full = not self.problem.style.brief
        self.blocks: list[Block] = []
        self.equilibrium_number: int | None = None
        self._data = {variable.placeholder for variable in result.derivation.ledger.data}
        self._shown: dict[tuple[str, bool], bool] = {}
        self._introduced: set[str] = set()
        self._numbers = self._sections = 0

    @property
    def values(self) -> Values:
        return self.chains.values

    @values.setter
    def values(self, values: Values) -> None:
        self.chains.values = values

    def row(self, *parts: Node | str | Row) -> Row:
        """Formulas, signs and finished rows, side by side."""
        rows = (
            self.chains.formula(p) if isinstance(p, Node) else (Sign(p),) if isinstance(p, str) else p for p in parts
        )
        return tuple(box for row in rows for box in row)

    def maths(self, *parts: Node | str | Row) -> Maths:
        return Maths(self.row(*parts))

    def point(self, name: str) -> Maths | Literal:
        simple = name.isascii() and name.isalpha() and name.isupper()
        return Maths(tuple(Glyph(letter) for letter in name)) if simple else Literal(name)

    def names(self, segments: Iterable[Segment | None]) -> list[object]:
        return [self.point(segment.name) for segment in dict.fromkeys(segments) if segment]

    def heading(self, key: str, level: int = 2, /, **values: object) -> None:
        self.blocks.append(Heading(level, self.say(key, **values)))

    def section(self, key: str, /, **values: object) -> None:
        self._sections += 1
        self.blocks.append(Heading(3, (f"{self._sections}. ", *self.say(key, **values))))

    def paragraph(self, key: str, /, **values: object) -> None:
        self.put(self.say(key, **values))

    def put(self, text: Text) -> None:
        if text:
            self.blocks.append(Paragraph(text, isinstance(text[-1], str) and text[-1].endswith(":")))

    def equation(self, *parts: Node | str | Row, numbered: bool = False) -> int:
        self._numbers += numbered
        self.blocks.append(Equation(*broken(self.row(*parts), self.repeat_sign), self._numbers if numbered else None))
        return self._numbers

    def draws(self, kind: str) -> bool:
        return self._illustrated if isinstance(self._illustrated, bool) else kind in self._illustrated

    def figure(self, shows: str, drawing: Drawing, caption: Text, floats: bool = False) -> None:
        label = self.say("figure", number=self.next_figure)
        self.blocks.append(Figure(drawing, self.next_figure, (*label, " ", *caption) if caption else (), shows, floats))
        self.next_figure += 1

    def __contains__(self, variable: object) -> bool:
        """Whether the reader has all that there is to know of it so far."""
        if not isinstance(variable, Variable) or variable.formula is None:
            return True
        shown = self._shown.get(self._key(variable))
        if shown is None and (variable.role == "symbol" or variable.placeholder in self._data):
            shown = self.result.start.direct(variable) is not None
        if shown is None:
            return False
        return shown or not self._has_value(variable)

    def _key(self, variable: Variable) -> tuple[str, bool]:
        return variable.placeholder, self.notation.is_hollow(variable)

    def _has_value(self, variable: Variable) -> bool:
        return self.values.number(variable) is not None

    def mark(self, variable: Variable) -> None:
        self._shown[self._key(variable)] = self._has_value(variable)

    def prepare(self, *nodes: Node) -> None:
        """Work out whatever these formulas use that the reader has not yet seen."""
        for node in nodes:
            for variable in tree.variables_in(node):
                for each in tree.pending(variable, self) if variable not in self else ():
                    self._line(each)

    def work_out(self, variable: Variable) -> None:
        """The variable's line, here, even if an earlier one gave it."""
        self.prepare(*variable.inputs)
        self._line(variable)

    def _line(self, variable: Variable) -> None:
        formula = variable.formula or tree.ZERO
        if variable.integral:
            self.prepare(variable.integral)
        if variable.role in _INTRODUCED and (variable.role == "position" or variable.role not in self._introduced):
            self._introduced.add(variable.role)
            purpose, is_sure = self.derivation.ledger.positions.get(variable, ("", True))
            self.paragraph(
                f"about_{variable.role}" if is_sure else "about_possible_position",
                name=self.maths(variable),
                purpose=purpose,
            )
        if not any(isinstance(part, tree.Call) and part.function in tree.UNCLOSED for part in tree.walk(formula)):
            integral = ("=", variable.integral) if variable.integral else ()
            self.equation(variable, *integral, self.chains.chain(formula, variable.kind, whole=variable))
        elif (value := self.values.number(variable)) is not None:
            self.equation(variable, "=", self.chains.quantity(value, variable.kind, digits=self.chains.digits + 1))
        else:
            self.paragraph("found_with_values", name=self.maths(variable))
        self.mark(variable)

    def stated(self, head: Node, node: Node, kind: Kind, mode: str = ROUND_HALF_UP) -> Maths:
        """A result without its working, for a sentence."""
        formula = node.formula if isinstance(node, Variable) and node.formula is not None else node
        return self.maths(head, self.chains.chain(formula, kind, mode, brief=True, whole=node))
