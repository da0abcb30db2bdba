"""The keys that describe a cross-section."""

from __future__ import annotations

from symtorsion.algebra.tree import ZERO, Measure
from symtorsion.errors import refusal
from symtorsion.problem.model import Requirement
from symtorsion.problem.sections import Round, Section, Tube
from symtorsion.reading.fields import Fields
from symtorsion.reading.outline import Entry

SECTION_KEYS = (
    "diameter",
    "bore",
    "end_diameter",
    "rectangle",
    "ellipse",
    "triangle",
    "thin_closed",
    "thin_open",
    "J",
    "W",
)


def read_section(fields: Fields, table: dict[str, Entry]) -> Section | None:
    keys = [key for key in SECTION_KEYS if key in table]
    if not keys:
        return None
    for key in keys:
        if key not in ("diameter", "bore"):
            raise refusal("not_built", table[key].place, key=key)
    section = _round(fields, table)
    for quantity, code in section.requirements():
        fields.requirements.append(Requirement(quantity, code, table[keys[-1]].place))
    return section


def _round(fields: Fields, table: dict[str, Entry]) -> Section:
    if "diameter" not in table:
        raise refusal("missing_key", table["bore"].place, key="diameter")
    diameter = fields.positive(table["diameter"], "diameter")
    if "bore" not in table:
        return Round(diameter)
    bore = fields.positive(table["bore"], "diameter", zero_allowed=True)
    return Round(diameter) if (bore.amount if isinstance(bore, Measure) else bore) == ZERO else Tube(diameter, bore)
