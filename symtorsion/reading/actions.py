"""What holds the shafts and what acts on them: supports, loads and gears."""

from __future__ import annotations

from collections.abc import Sequence

from symtorsion.algebra.tree import number
from symtorsion.errors import refusal
from symtorsion.problem.model import DistributedLoad, Mesh, PointLoad, Support
from symtorsion.reading.fields import Fields
from symtorsion.reading.outline import Entry
from symtorsion.reading.segments import read_point
from symtorsion.reading.text import keyword


def known_point(fields: Fields, entry: Entry, points: Sequence[str]) -> str:
    point = read_point(fields, entry)
    if point not in points and point.upper() in points:
        point = point.upper()
    if points and point not in points:
        raise refusal("unknown_point", entry.place, point=point, points=", ".join(points))
    return point


def read_supports(fields: Fields, entry: Entry, points: Sequence[str]) -> list[Support]:
    supports: dict[str, Support] = {}
    for name, value in [] if entry.items == [] else fields.pairs(entry):
        with fields.noting():
            point = known_point(fields, name, points)
            if point in supports:
                raise refusal("repeated_key", name.place, key=point)
            supports[point] = _support(fields, point, value)
    return sorted(supports.values(), key=lambda support: points.index(support.point) if points else 0)


def _support(fields: Fields, point: str, entry: Entry) -> Support:
    if entry.text is not None and keyword(entry.text) == "fixed":
        return Support(point, "fixed", None, entry.place)
    if entry.pairs is None or len(entry.pairs) != 1:
        raise refusal("bad_support", entry.place)
    table = fields.table(entry, ("rotation", "gap", "spring"))
    if "rotation" in table:
        return Support(point, "rotation", fields.quantity(table["rotation"], "angle"), entry.place)
    if "spring" in table:
        return Support(point, "spring", fields.positive(table["spring"], "spring"), entry.place)
    if "gap" in table:
        return Support(point, "gap", fields.positive(table["gap"], "angle", zero_allowed=True), entry.place)
    return Support(point, "fixed", None, entry.place)  # the unknown key has been noted


def read_load(fields: Fields, entry: Entry, points: Sequence[str]) -> PointLoad | DistributedLoad:
    noted = len(fields.faults)
    table = fields.table(entry, ("at", "torque", "power", "from", "to", "distributed"))
    if set(table) in ({"at", "torque"}, {"at", "power"}):
        kind = "torque" if "torque" in table else "power"
        amount = fields.quantity(table[kind], kind)
        return PointLoad(known_point(fields, table["at"], points), amount, kind == "power", entry.place)
    if set(table) == {"from", "to", "distributed"}:
        start, end = (known_point(fields, table[key], points) for key in ("from", "to"))
        return DistributedLoad(start, end, fields.quantity(table["distributed"], "distributed"), entry.place)
    if len(fields.faults) > noted:
        return PointLoad(points[0] if points else "", number(0), False, entry.place)
    raise refusal("bad_load", entry.place)


def read_mesh(fields: Fields, entry: Entry, points: Sequence[str]) -> Mesh:
    table = fields.table(entry, ("at", "radii", "teeth"), ["at"])
    if ("radii" in table) == ("teeth" in table):
        raise refusal("bad_mesh", entry.place)
    ends = [known_point(fields, item, points) for item in fields.items(table["at"], 10)]
    if "radii" in table:
        sizes = [fields.positive(item, "diameter") for item in fields.values(table["radii"], 10)]
    else:
        texts = [text for item in fields.items(table["teeth"], 10) for text in fields.text(item).split(",")]
        sizes = [fields.positive(Entry(table["teeth"].place, text), "number") for text in texts]
    if len(ends) != 2 or len(sizes) != 2:
        raise refusal("bad_mesh", entry.place)
    return Mesh((ends[0], ends[1]), (sizes[0], sizes[1]), "teeth" in table, entry.place)
