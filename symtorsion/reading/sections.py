"""The keys that describe a cross-section."""

from __future__ import annotations

from symtorsion import bounds
from symtorsion.algebra.tree import ZERO, Measure
from symtorsion.errors import refusal
from symtorsion.problem import shapes
from symtorsion.problem.model import Requirement
from symtorsion.problem.sections import Round, Section, Tube
from symtorsion.reading.fields import Fields
from symtorsion.reading.outline import Entry

_FAMILIES = (
    ("diameter", "bore", "end_diameter"),
    *((key,) for key in ("rectangle", "ellipse", "triangle", "thin_closed", "thin_open")),
    ("J", "W"),
)
SECTION_KEYS = tuple(key for family in _FAMILIES for key in family)


def read_section(fields: Fields, table: dict[str, Entry], suffix: str) -> Section | None:
    """`suffix` is the index of the symbol that stands for a J or a W that is left out."""
    keys = [next(key for key in family if key in table) for family in _FAMILIES if not table.keys().isdisjoint(family)]
    if not keys:
        return None
    if keys[1:]:
        raise refusal("either_or", table[keys[1]].place, first=keys[0], second=keys[1])
    key, entry = keys[0], table[keys[0]]
    section: Section
    if key in _FAMILIES[0]:
        section, entry = _round(fields, table), table.get("bore", entry)
    elif key in ("J", "W"):
        inertia, modulus = (table.get(name) or Entry(entry.place, name + suffix) for name in "JW")
        section = shapes.GivenConstants(fields.positive(inertia, "inertia"), fields.positive(modulus, "modulus"))
    elif key == "triangle":
        section = shapes.Triangle(fields.positive(fields.table(entry, ["side"], ["side"])["side"], "diameter"))
    elif key == "thin_open":
        section = shapes.ThinOpen(_walls(fields, fields.table(entry, ["walls"], ["walls"])["walls"]))
    elif key == "thin_closed":
        own = fields.table(entry, ("area", "walls"), ("area", "walls"))
        section = shapes.ThinClosed(_walls(fields, own["walls"]), fields.positive(own["area"], "area"))
    else:
        own = fields.table(entry, ("width", "height"), ("width", "height"))
        shape = shapes.Rectangle if key == "rectangle" else shapes.Ellipse
        section = shape(fields.positive(own["width"], "diameter"), fields.positive(own["height"], "diameter"))
    fields.requirements += [Requirement(quantity, code, entry.place) for quantity, code in section.requirements()]
    return section


def _walls(fields: Fields, entry: Entry) -> tuple[shapes.Wall, ...]:
    keys = shapes.Wall._fields
    tables = [fields.table(item, keys, keys) for item in fields.items(entry, bounds.WALLS)]
    if not tables:
        raise refusal("no_value", entry.place, key="walls")
    return tuple(shapes.Wall(*(fields.positive(table[key], "diameter") for key in keys)) for table in tables)


def _round(fields: Fields, table: dict[str, Entry]) -> Section:
    if "diameter" not in table:
        raise refusal("missing_key", (table.get("bore") or table["end_diameter"]).place, key="diameter")
    diameter = fields.positive(table["diameter"], "diameter")
    bore = fields.positive(table["bore"], "diameter", zero_allowed=True) if "bore" in table else ZERO
    is_solid = (bore.amount if isinstance(bore, Measure) else bore) == ZERO
    if "end_diameter" not in table:
        return Round(diameter) if is_solid else Tube(diameter, bore)
    if not is_solid and fields.settled:
        raise refusal("tapered_tube", table["bore"].place)
    return shapes.Tapered(diameter, fields.positive(table["end_diameter"], "diameter"))
