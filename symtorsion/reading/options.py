"""How a problem is to be worked and printed: rounding, shortcuts and style."""

from __future__ import annotations

import re
from collections import Counter

from symtorsion.algebra.tree import Measure, walk
from symtorsion.errors import refusal
from symtorsion.problem.model import Approximations, Style
from symtorsion.problem.rounding import SERIES, Rounding
from symtorsion.reading.fields import Fields
from symtorsion.reading.outline import Entry
from symtorsion.reading.text import keyword
from symtorsion.reading.tokens import normalise, scan_unit
from symtorsion.units.dimensions import KINDS, kind_of
from symtorsion.units.table import SI, TECHNICAL, US, System, Unit
from symtorsion.wording import SHIPPED

UNIT_KINDS = [kind for kind, dimension in KINDS.items() if any(dimension) and kind != "angular_speed"]
_SYSTEM_OF = {
    **dict.fromkeys(["in", "ft", "lb", "kip", "psi", "ksi", "Msi", "hp"], US),
    **dict.fromkeys(["kgf", "tf"], TECHNICAL),
}
_SAME_KIND = {"rotation": "angle", "twist": "angle", "size": "diameter"}
_NOTATION = re.compile(r"\[?[^\W\d_]{1,8}(_\{?[\w,]{1,12}\}?)?\]?")


def read_rounding(fields: Fields, entry: Entry) -> Rounding:
    if entry.pairs is not None:
        return Rounding(endings=tuple(fields.wholes(fields.table(entry, ["endings"], ["endings"])["endings"], 0, 9)))
    if entry.items is not None:
        if not entry.items:
            raise refusal("no_value", entry.place, key="round")
        return Rounding(sizes=tuple(fields.positive(item, "diameter", "round") for item in fields.values(entry, 1000)))
    if keyword(fields.text(entry)).startswith("r"):
        return Rounding(series=fields.choice(Entry(entry.place, fields.text(entry).replace(" ", "")), SERIES))
    return Rounding(step=fields.positive(entry, "diameter", "round"))


def read_approximations(fields: Fields, entry: Entry) -> Approximations:
    table = fields.table(entry, ("inertia_ratio", "pi", "section"))
    pi = fields.text(table["pi"]).replace(",", ".") if "pi" in table else "exact"
    if keyword(pi) != "exact" and not re.fullmatch(r"3(\.1[0-9]{0,12})?", pi):
        raise refusal("bad_pi", table["pi"].place)
    return Approximations(
        "inertia_ratio" in table and fields.choice(table["inertia_ratio"], ("integer", "exact")) == "integer",
        None if keyword(pi) == "exact" else pi,
        "section" in table and fields.choice(table["section"], ("engineering", "exact")) == "engineering",
    )


def read_style(fields: Fields, entry: Entry | None) -> Style:
    keys = ("sign_rule", "start", "digits", "detail", "units", "notation")
    table = fields.attempt(lambda found: fields.table(found, keys), entry, {})

    def chosen(key: str, *choices: str) -> str | None:
        return fields.attempt(lambda found: fields.choice(found, choices), table.get(key), None)

    asked = fields.attempt(lambda found: _units(fields, found), table.get("units"), {})
    system, own = _own_units(fields)
    if any(kind in asked for kind in ("torque", "stress")):
        wanted = _system([asked[kind] for kind in asked])
        system, own = (system, own) if wanted is system else (wanted, {})
    return Style(
        system,
        own | asked,
        fields.attempt(lambda found: _notation(fields, found), table.get("notation"), {}),
        chosen("sign_rule", "counterclockwise", "clockwise") == "clockwise",
        chosen("start", "left", "right"),
        fields.attempt(lambda found: fields.whole(found, 1, 12), table.get("digits"), 3),
        chosen("detail", "full", "brief") == "brief",
    )


def _units(fields: Fields, entry: Entry) -> dict[str, Unit]:
    units = {}
    for key, value in fields.table(entry, [*UNIT_KINDS, *_SAME_KIND]).items():
        kind, text = _SAME_KIND.get(key, key), normalise(fields.text(value))
        found = scan_unit(text, 0)
        if found is None or found[1] != len(text):
            raise refusal("unknown_word", value.place, word=text)
        if found[0].dimension != KINDS[kind]:
            other = kind_of(found[0].dimension) or "other"
            raise refusal("wrong_dimension", value.place, text=text, wanted=kind, found=other)
        units[kind] = found[0]
    if "length" in units:
        units.setdefault("diameter", units["length"])
    return units


def _system(units: list[Unit]) -> System:
    """The system of most units that tell: those of force, stress and power, or else those of length."""
    telling = [unit for unit in units if unit.dimension.force and str(unit) != "PS"] or [
        unit for unit in units if unit.dimension.length
    ]
    votes = Counter(next((_SYSTEM_OF[name] for name, _ in unit.factors if name in _SYSTEM_OF), SI) for unit in telling)
    return votes.most_common(1)[0][0] if votes else SI


def _own_units(fields: Fields) -> tuple[System, dict[str, Unit]]:
    """The file's system, and the unit that it uses most for each kind of quantity."""
    if not fields.settled:
        return SI, {}
    symbols = fields.quantities.symbols()
    written = []
    for field in fields.quantities.fields:
        kind = field.kind or (symbols[field.defines].kind if field.defines in symbols else None)
        written += [(kind, part.unit) for part in walk(field.node) if isinstance(part, Measure)]
    system = _system([unit for _, unit in written])
    units: dict[str, Unit] = {}
    for (kind, unit), _ in Counter(written).most_common():
        is_ours = _system([unit]) is system or (system is TECHNICAL and not unit.dimension.force)
        if kind and unit.dimension == KINDS[kind] and (is_ours or not (unit.dimension.length or unit.dimension.force)):
            units.setdefault(kind, unit)
    # Nobody reads a diameter in metres or a shaft's stress in pascals by choice.
    return system, {
        k: u for k, u in units.items() if (k, str(u)) not in (("diameter", "m"), ("stress", "Pa"), ("stress", "GPa"))
    }


def _notation(fields: Fields, entry: Entry) -> dict[str, str]:
    table = fields.table(entry, list(SHIPPED.notation("en")["letters"]))
    for value in table.values():
        if value.items is not None and len(value.items) == 1:  # YAML takes [τ] for a list
            value.text, value.items = f"[{fields.text(value.items[0])}]", None
        if not _NOTATION.fullmatch(fields.text(value)):
            raise refusal("bad_notation", value.place, text=value.text)
    return {role: re.sub("[{}]", "", fields.text(value)) for role, value in table.items()}
