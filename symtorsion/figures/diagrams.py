"""Diagrams along the shaft, under its scheme and on the same length scale."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from symtorsion.figures import shapes
from symtorsion.figures.canvas import THICK, Canvas, Drawing, Point, size_of
from symtorsion.figures.scheme import LEFT, ShaftView, Sketch, stations
from symtorsion.typesetting.boxes import Row

HATCH_SPACING = 4.5
GAP = 9.0


class Field(NamedTuple):
    """The ordinates over one segment, at even steps from its left end to its right."""

    first: int
    last: int
    values: tuple[float, ...]
    marks: tuple[tuple[float, float, Row], ...]  # how far along, the value there, and its label
    tag: str


class Diagram(NamedTuple):
    title: tuple[Row, ...]
    fields: tuple[Field, ...]


def draw_diagrams(sketch: Sketch, diagrams: Sequence[Diagram]) -> Drawing:
    xs, whole = stations(sketch), Canvas()
    view = ShaftView(whole, sketch, xs)
    view.letter()
    last_axis = 0.0
    for diagram in diagrams:
        part = _diagram(diagram, xs, min(62, 200 / len(diagrams)))
        last_axis = whole.extent.bottom + GAP - part.extent.top
        whole.absorb(part, down=last_axis)
    for x in xs:
        whole.guide((x, view.dimension_level + 4 if any(sketch.length_labels) else view.radius_at(x)), (x, last_axis))
    return whole.finished()


def _diagram(diagram: Diagram, xs: Sequence[float], tallest: float) -> Canvas:
    canvas = Canvas()
    values = [value for field in diagram.fields for value in (*field.values, 0)]
    top, bottom = max(values), min(values)
    scale = min(tallest / (top - bottom), 0.72 * tallest / max(top, -bottom)) if top > bottom else 0
    for field in diagram.fields:
        left, right, steps = xs[field.first], xs[field.last], len(field.values) - 1
        curve = [(left + (right - left) * step / steps, -scale * value) for step, value in enumerate(field.values)]
        canvas.hatching(_hatch(curve), [(left, 0), *curve])
        canvas.line((left, 0), *curve, (right, 0), thickness=THICK, tag=field.tag)
        _signs(canvas, curve)
    canvas.line((xs[0], 0), (xs[-1], 0), thickness=THICK)
    for field in diagram.fields:
        left, right = xs[field.first], xs[field.last]
        for part, value, label in field.marks:
            anchor = (left + (right - left) * part, -scale * value)
            canvas.label(
                label, anchor, 1 if value < 0 else -1, right - left if 0 < part < 1 else 1.3 * (right - left), field.tag
            )
    heights = [size_of(row)[1] for row in diagram.title]
    y = -sum(heights) / 2
    edge = min(
        [LEFT - 8, *(label.box.left - 3 for label in canvas.labels if label.box.top < -y and label.box.bottom > y)]
    )
    widest = max(size_of(row)[0] for row in diagram.title)
    for row, height in zip(diagram.title, heights, strict=True):
        canvas.put(row, (edge - widest / 2, y + height / 2))
        y += height
    return canvas


def _height_at(curve: Sequence[Point], x: float) -> float:
    (left, near), (right, far) = next((pair for pair in pairwise(curve) if pair[1][0] >= x), curve[-2:])
    return near + (far - near) * (x - left) / (right - left)


def _hatch(curve: Sequence[Point]) -> list[tuple[Point, Point]]:
    left, right = curve[0][0], curve[-1][0]
    count = ceil((right - left) / HATCH_SPACING)
    places = (left + (right - left) * step / count for step in range(1, count))
    return [((x, 0), (x, y)) for x in places if abs(y := _height_at(curve, x)) > 0.5]


def _signs(canvas: Canvas, curve: Sequence[Point]) -> None:
    """⊕ or ⊖ in each field that has room for it, as near its middle as it fits."""
    left, right = curve[0][0], curve[-1][0]
    for sense in (1, -1):
        for part in (0.5, 0.35, 0.65, 0.2, 0.8, 0.1, 0.9):
            x = left + (right - left) * part
            room = min(-sense * _height_at(curve, x + side) for side in (-5, 0, 5))
            if room > 7.5 and left + 5.5 < x < right - 5.5:
                shapes.circled_sign(canvas, (x, -sense * room / 2), sense, min(4.5, room / 2 - 0.8))
                break
