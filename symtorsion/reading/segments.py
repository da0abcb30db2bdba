"""Segments with their sections, materials and limits, and the shafts that they form."""

from __future__ import annotations

import re
from functools import partial
from itertools import chain, count
from string import ascii_uppercase

from symtorsion import bounds
from symtorsion.algebra.tree import ONE, Measure, Name, Node, number
from symtorsion.errors import Fault, refusal
from symtorsion.problem.model import Limits, Material, Requirement, Segment, Shaft
from symtorsion.reading.fields import Fields
from symtorsion.reading.outline import Entry
from symtorsion.reading.quantities import point_name
from symtorsion.reading.sections import SECTION_KEYS, read_section
from symtorsion.reading.text import keyword
from symtorsion.units.table import unit

_KEYS = ("from", "to", "name", "length", *SECTION_KEYS, "stress_concentration", "material", "limits")
_MATERIAL_KEYS = ("G", "E", "poisson", "yield_stress", "shear_yield_stress", "behaviour", "density", "plastic")
_TWIST_RATES = {"static": "0.3", "variable": "0.25", "impact": "0.5"}  # degrees a metre


def read_material(fields: Fields, entry: Entry, inherited: Material) -> Material:
    table = fields.table(entry, _MATERIAL_KEYS)
    for first, second in (("G", "poisson"), ("yield_stress", "shear_yield_stress")):
        if first in table and second in table:
            raise refusal(
                "either_or", table[second].place, first=first, second="E + poisson" if first == "G" else second
            )
    material = inherited
    if "G" in table:
        shear_modulus = fields.positive(table["G"], "shear_modulus")
        material = material._replace(shear_modulus=shear_modulus, young_modulus=None, poisson=None)
    if "E" in table:
        if "G" in table:
            raise refusal("either_or", table["E"].place, first="G", second="E + poisson")
        material = material._replace(young_modulus=fields.positive(table["E"], "shear_modulus"), shear_modulus=None)
    if "poisson" in table:
        poisson = fields.quantity(table["poisson"], "number")
        for margin in (ONE + poisson, number("0.5") - poisson):
            fields.requirements.append(
                Requirement(margin, "bad_poisson", table["poisson"].place, margin != ONE + poisson)
            )
        material = material._replace(poisson=poisson, shear_modulus=None)
    for key, other in (("yield_stress", "shear_yield_stress"), ("shear_yield_stress", "yield_stress")):
        if key in table:
            material = material._replace(**{key: fields.positive(table[key], "stress"), other: None})  # type: ignore[arg-type]
    if "density" in table:
        material = material._replace(density=fields.positive(table["density"], "density"))
    if "behaviour" in table:
        material = material._replace(behaviour=fields.choice(table["behaviour"], ("ductile", "brittle", "wood")))
    if "plastic" in table:
        material = material._replace(plastic=fields.flag(table["plastic"]))
    return material


def read_limits(fields: Fields, entry: Entry, inherited: Limits) -> Limits:
    table = fields.table(entry, Limits._fields)
    if "stress" in table and "safety_factor" in table:
        raise refusal("either_or", table["safety_factor"].place, first="stress", second="safety_factor")
    limits = inherited
    if "stress" in table:
        limits = limits._replace(stress=fields.positive(table["stress"], "stress"), safety_factor=None)
    if "safety_factor" in table:
        limits = limits._replace(safety_factor=fields.positive(table["safety_factor"], "number"), stress=None)
    if "criterion" in table:
        limits = limits._replace(criterion=fields.choice(table["criterion"], ("tresca", "mises")))
    if "twist_rate" in table:
        named = _TWIST_RATES.get(keyword(fields.text(table["twist_rate"])))
        rate = Measure(number(named), unit("deg/m")) if named else fields.positive(table["twist_rate"], "twist_rate")
        limits = limits._replace(twist_rate=rate)
    if "rotation" in table:
        limits = limits._replace(rotation=fields.positive(table["rotation"], "angle", "rotation_limit"))
    return limits


def read_point(fields: Fields, entry: Entry) -> str:
    name = point_name(fields.text(entry))
    if not re.fullmatch(r"[^\W_]{1,8}'{0,2}", name):
        raise refusal("bad_point", entry.place, text=name)
    return name


def _next_letter(start: str, taken: set[str]) -> str:
    """The first free letter after `start`; past Z come A1, B1 and so on."""
    at = ascii_uppercase.find(start) + 1 if len(start) == 1 else 0
    numbered = (f"{letter}{lap}" for lap in count(1) for letter in ascii_uppercase)
    return next(name for name in chain(ascii_uppercase[at:], ascii_uppercase[:at], numbered) if name not in taken)


def read_segments(fields: Fields, entry: Entry, material: Material, limits: Limits) -> list[Segment]:
    tables = fields.each(lambda item: (item, fields.table(item, _KEYS)), entry, bounds.SEGMENTS)
    point = partial(read_point, fields)
    # A letter that a later segment claims for its own new point is not free.
    taken = {point_name(table["to"].text or "") for _, table in tables if "to" in table and "from" not in table}
    segments: list[Segment] = []
    for item, table in tables:
        start = fields.attempt(point, table.get("from"), segments[-1].end if segments else "A")
        end = fields.attempt(point, table.get("to"), _next_letter(start, taken | {start}))
        taken |= {start, end}
        name = fields.attempt(fields.text, table.get("name"), start + end)
        if "." in name or len(name) > bounds.NAME_CHARACTERS or not name.isprintable():
            fields.faults.append(Fault("bad_segment_name", item.place, most=bounds.NAME_CHARACTERS))
        own_material = fields.attempt(
            partial(read_material, fields, inherited=material), table.get("material"), material
        )
        section = None
        with fields.noting():
            section = read_section(fields, table, str(len(segments) + 1) if tables[1:] else "")
        segments.append(
            Segment(
                start + end if point_name(name) == start + end else name,
                start,
                end,
                fields.attempt(partial(fields.positive, kind="length"), table.get("length"), None),
                section,
                _with_modulus(fields, item, own_material),
                fields.attempt(partial(read_limits, fields, inherited=limits), table.get("limits"), limits),
                fields.attempt(partial(_concentration, fields), table.get("stress_concentration"), None),
                item.place,
            )
        )
    return segments


def _concentration(fields: Fields, entry: Entry) -> Node:
    factor = fields.quantity(entry, "number")
    fields.requirements.append(Requirement(factor - ONE, "bad_concentration", entry.place, True))
    return factor


def _with_modulus(fields: Fields, item: Entry, material: Material) -> Material:
    """Without G the modulus is the symbol G, which `given` may still fill."""
    if material.shear_modulus or material.young_modulus or material.poisson:
        return material
    symbol: Node = fields.quantity(Entry(item.place._replace(key="G"), "G"), "shear_modulus")
    if isinstance(symbol, Name):
        fields.requirements.append(Requirement(symbol, "not_positive", item.place._replace(key="G")))
    return material._replace(shear_modulus=symbol)


def join_shafts(segments: list[Segment]) -> tuple[Shaft, ...]:
    shafts: list[tuple[list[str], list[Segment], list[Segment]]] = []
    home: dict[str, int] = {}
    names: set[str] = set()
    for segment in segments:
        start, end, place = segment.start, segment.end, segment.place
        if start == end:
            raise refusal("same_point", place, point=start)
        if segment.name in names:
            raise refusal("repeated_segment", place, name=segment.name)
        names.add(segment.name)
        if start not in home and end not in home:
            home[start] = len(shafts)
            shafts.append(([start], [], []))
        if start not in home:
            raise refusal("out_of_order", place, name=segment.name)
        points, in_line, parallel = shafts[home[start]]
        if end not in home and points[-1] == start:
            home[end] = home[start]
            points.append(end)
            in_line.append(segment)
        elif end not in home:
            raise refusal("branch", place, point=start)
        elif home[end] == home[start] and points.index(start) < points.index(end):
            parallel.append(segment)
        else:
            raise refusal("out_of_order", place, name=segment.name)
    return tuple(Shaft(tuple(points), tuple(in_line), tuple(parallel)) for points, in_line, parallel in shafts)
