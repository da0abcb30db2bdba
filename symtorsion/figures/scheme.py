"""The scheme of a shaft or a train: steps, supports, torques, lettered points and dimensions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from symtorsion.figures import shapes
from symtorsion.figures.canvas import MEDIUM, THICK, THIN, WIDTH, Canvas, Drawing, Rect, size_of
from symtorsion.typesetting.boxes import Row

LEFT, RIGHT = 78.0, WIDTH - 26  # room on the left for the diagrams' titles
NARROWEST = 27.0
LARGEST_RADIUS, SMALLEST_RADIUS = 15.0, 3.5
RING = 9.0  # how far a torque's ring stands off the shaft
ROW_PITCH = 150.0


class Body(NamedTuple):
    first: int  # indices of its end points
    last: int
    sizes: tuple[float, float]  # at each end, in any unit
    bore: float = 0
    label: Row = ()
    shape: str = ""  # of a section that is not round, which is then drawn turned into the plane of the page
    slenderness: float = 1  # its width over its height


class Torque(NamedTuple):
    point: int
    sense: int
    label: Row


class Spread(NamedTuple):
    first: int
    last: int
    intensities: tuple[float, ...]  # at even steps along it
    label: Row


class Fixture(NamedTuple):
    point: int
    kind: str  # fixed, rotation, gap, spring, gear, cut
    label: Row = ()


class Sketch(NamedTuple):
    names: tuple[Row, ...]
    lengths: tuple[float, ...]  # in any unit
    length_labels: tuple[Row, ...]
    bodies: tuple[Body, ...]
    torques: tuple[Torque, ...] = ()
    fixtures: tuple[Fixture, ...] = ()
    spreads: tuple[Spread, ...] = ()
    in_bearings: bool = False
    full_size: float = 0  # the size drawn largest, where the sketch is part of a larger shaft


class Coupling(NamedTuple):
    first: tuple[int, int]  # a sketch and one of its points
    second: tuple[int, int]
    share: float  # of the distance between the axes that the first gear takes
    labels: tuple[Row, Row]


def widths(lengths: Sequence[float], span: float) -> list[float]:
    """In proportion, except that no segment is too narrow to letter."""
    least = min(NARROWEST, span / len(lengths))
    short: set[int] = set()
    while True:
        rest = sum(length for index, length in enumerate(lengths) if index not in short)
        scale = (span - least * len(short)) / rest if rest else 0
        found = {index for index, length in enumerate(lengths) if length * scale < least - 1e-9} - short
        if not found:
            return [least if index in short else length * scale for index, length in enumerate(lengths)]
        short |= found


def stations(sketch: Sketch, span: float = RIGHT - LEFT) -> list[float]:
    return list(accumulate(widths(sketch.lengths, span), initial=LEFT))


def is_to_scale(sketch: Sketch) -> bool:
    return (
        min(sketch.lengths) / sum(sketch.lengths) * (RIGHT - LEFT) >= NARROWEST - 1e-9 or len(set(sketch.lengths)) == 1
    )


class ShaftView:
    """One shaft on a canvas. Lines are drawn first and labels last, so that labels can avoid every line."""

    def __init__(self, canvas: Canvas, sketch: Sketch, xs: Sequence[float], y: float = 0) -> None:
        self.canvas, self.sketch, self.xs, self.y = canvas, sketch, xs, y
        self.full_size = sketch.full_size or max(max(body.sizes) for body in sketch.bodies)
        self._labels: list[tuple[Row, tuple[float, float], int, float]] = []
        for body in sorted(sketch.bodies, key=lambda body: -max(body.sizes)):
            self._body(body)
        canvas.line((xs[0] - 5, y), (xs[-1] + 5, y), thickness=THIN, dash="axis")
        for body in sketch.bodies:
            if body.shape and xs[body.last] - xs[body.first] >= NARROWEST - 1e-9:
                middle, room = (xs[body.first] + xs[body.last]) / 2, (xs[body.last] - xs[body.first]) / 2 - 6
                height = self.radius(body.sizes[0]) - 2
                shapes.section(canvas, body.shape, (middle, y), min(height * body.slenderness, room), height)
        for fixture in sketch.fixtures:
            self._fixture(fixture)
        for spread in sketch.spreads:
            self._spread(spread)
        self._torques()
        if sketch.in_bearings:
            self._bearings()
        self.letter_level = y + LARGEST_RADIUS + RING + (19 if any(f.kind == "spring" for f in sketch.fixtures) else 12)
        self.dimension_level = self.letter_level + 26
        self._dimension_lines()

    def radius(self, size: float) -> float:
        return max(LARGEST_RADIUS * size / self.full_size, SMALLEST_RADIUS)

    def radius_at(self, x: float) -> float:
        found = [SMALLEST_RADIUS]
        for body in self.sketch.bodies:
            left, right = self.xs[body.first], self.xs[body.last]
            if left - 7 <= x <= right + 7:
                part = min(max((x - left) / (right - left), 0), 1)
                found.append(self.radius(body.sizes[0] + (body.sizes[1] - body.sizes[0]) * part))
        return max(found)

    def _body(self, body: Body) -> None:
        left, right, y = self.xs[body.first], self.xs[body.last], self.y
        near, far = map(self.radius, body.sizes)
        self.canvas.line(
            (left, y - near), (right, y - far), (right, y + far), (left, y + near), thickness=THICK, fill="white"
        )
        self.canvas.reserve(Rect(left, y - min(near, far), right, y + min(near, far)))
        if body.bore:
            inner = min(near * body.bore / body.sizes[0], near - 2)
            for side in (-1, 1):  # a tube is shown cut along its axis
                top, bottom = sorted((y + side * inner, y + side * near))
                shapes.hatched(self.canvas, Rect(left, top, right, bottom), 3.5)
                self.canvas.line((left, y + side * inner), (right, y + side * inner), thickness=MEDIUM)

    def _fixture(self, fixture: Fixture) -> None:
        x, y, canvas = self.xs[fixture.point], self.y, self.canvas
        radius = self.radius_at(x)
        side = -1 if fixture.point == 0 else 1 if fixture.point == len(self.xs) - 1 else 0
        reach = LARGEST_RADIUS + RING
        if fixture.kind == "gear":
            shapes.box(canvas, Rect(x - 2.5, y - radius - 5, x + 2.5, y + radius + 5))
        elif fixture.kind == "cut":
            for way in (-1, 1):
                canvas.line((x, y + way * (radius + 3)), (x, y + way * (radius + 11)), thickness=THICK)
            self._labels.append((fixture.label, (x, y + radius + 11), 1, WIDTH))
            return
        elif fixture.kind == "spring":
            for way in (-1, 1):
                shapes.spring(canvas, x, y + way * radius, way)
            reach = radius + 23
        elif side:
            shapes.wall(canvas, x + side * 4 * (fixture.kind == "gap"), y, reach, side)
        else:
            for way in (-1, 1):
                shapes.ground(canvas, x, y + way * (radius + 3 * (fixture.kind == "gap")), way)
            reach = radius + 9
        self._labels.append((fixture.label, (x, y - reach), -1, WIDTH))

    def _torques(self) -> None:
        sketch, placed = self.sketch, Counter[int]()
        total = Counter(torque.point for torque in sketch.torques)
        taken = {fixture.point: fixture.kind for fixture in sketch.fixtures}
        for point, sense, label in sketch.torques:
            x = self.xs[point] + 3 + 8 * (placed[point] - (total[point] - 1) / 2)
            if point in taken:  # beside the wall or the gear; at a cut, outside the face
                inward = -1 if point == len(self.xs) - 1 else 1
                x = self.xs[point] + 3 + (-inward if taken[point] == "cut" else inward) * (13 + 8 * placed[point])
            placed[point] += 1
            radius = self.radius_at(self.xs[point]) + RING
            shapes.torque_arrow(self.canvas, (x, self.y), radius, sense)
            self._labels.append((label, (x - 1, self.y - radius - 5), -1, WIDTH))

    def _spread(self, spread: Spread) -> None:
        left, right = self.xs[spread.first] + 7, self.xs[spread.last] - 4
        count, top = max(2, round((right - left) / 15)), max(map(abs, spread.intensities)) or 1
        for step in range(count + 1):
            x = left + (right - left) * step / count
            share = spread.intensities[round(step / count * (len(spread.intensities) - 1))] / top
            if abs(share) > 0.04:
                shapes.torque_arrow(
                    self.canvas, (x, self.y), self.radius_at(x) + 2 + 7 * abs(share), 1 if share > 0 else -1, True
                )
        x = left + min((right - left) * 0.3, 36)  # clear of the section's label, in the middle of a segment
        self._labels.append((spread.label, (x, self.y - self.radius_at(x) - 10), -1, WIDTH))

    def _bearings(self) -> None:
        for x in (
            self.xs[0] + min(20, (self.xs[1] - self.xs[0]) * 0.5),
            self.xs[-1] - min(20, (self.xs[-1] - self.xs[-2]) * 0.5),
        ):
            for way in (-1, 1):
                shapes.ground(self.canvas, x, self.y + way * (self.radius_at(x) + 2), way, 4.5)

    def _dimension_lines(self) -> None:
        if not any(self.sketch.length_labels):
            return
        level = self.dimension_level
        self.canvas.line((self.xs[0], level), (self.xs[-1], level), thickness=THIN)
        for left, right in pairwise(self.xs):
            shapes.arrowhead(self.canvas, (right, level), (left, level), 5)
            shapes.arrowhead(self.canvas, (left, level), (right, level), 5)
        for x in self.xs:
            self.canvas.guide((x, self.y + self.radius_at(x)), (x, level + 4))

    def letter(self) -> None:
        canvas, sketch = self.canvas, self.sketch
        geared = {fixture.point for fixture in sketch.fixtures if fixture.kind == "gear"}
        for index, (x, name) in enumerate(zip(self.xs, sketch.names, strict=True)):
            canvas.label(name, (x + 9 * (index in geared), self.letter_level - 6), 1)
        for (left, right), label in zip(pairwise(self.xs), sketch.length_labels, strict=False):
            fits = size_of(label)[0] < right - left - 2 and size_of(label)[1] < 14
            canvas.label(label, ((left + right) / 2, self.dimension_level), -1 if fits else 1, right - left)
        for body in sketch.bodies:
            left, right = self.xs[body.first], self.xs[body.last]
            rivals = [other for other in sketch.bodies if (other.first, other.last) == (body.first, body.last)]
            x = left + (right - left) * (rivals.index(body) + 1) / (len(rivals) + 1)
            if len(rivals) > 1 and body.label:
                canvas.guide((x, self.y - self.radius(body.sizes[0])), (x, self.y - self.radius_at(x) - 6))
            canvas.label(body.label, (x, self.y - self.radius_at(x) - 6 * (len(rivals) > 1)), -1, right - left - 16)
        for label, anchor, direction, room in self._labels:
            canvas.label(label, anchor, direction, room)


@lru_cache(maxsize=256)
def draw_scheme(sketch: Sketch, span: float = RIGHT - LEFT) -> Drawing:
    canvas = Canvas()
    ShaftView(canvas, sketch, stations(sketch, span)).letter()
    return canvas.finished()


def draw_train(sketches: Sequence[Sketch], couplings: Sequence[Coupling]) -> Drawing:
    """Shafts one under another, shifted so that meshing gears line up."""
    if len(sketches) == 1:
        return draw_scheme(sketches[0])
    longest = max(sum(sketch.lengths) for sketch in sketches)
    local = [
        list(accumulate((max(length, longest / 6) for length in sketch.lengths), initial=0.0)) for sketch in sketches
    ]
    offsets = {0: 0.0}
    for _ in sketches:
        for coupling in couplings:
            for (known, here), (other, there) in ((coupling.first, coupling.second), (coupling.second, coupling.first)):
                if known in offsets and other not in offsets:
                    offsets[other] = offsets[known] + local[known][here] - local[other][there]
    low = min(offsets.values())
    scale = (RIGHT - LEFT) / (max(offsets[index] + xs[-1] for index, xs in enumerate(local)) - low)
    canvas, pitch = Canvas(), min(ROW_PITCH, 520 / (len(sketches) - 1))
    views = [
        ShaftView(canvas, sketch, [LEFT + (offsets[index] + x - low) * scale for x in local[index]], index * pitch)
        for index, sketch in enumerate(sketches)
    ]
    labels = []
    for first, second, share, names in couplings:
        ends = [(views[shaft].xs[point], views[shaft].y) for shaft, point in (first, second)]
        touching = abs(first[0] - second[0]) == 1 and abs(ends[0][0] - ends[1][0]) < 0.1
        share = min(max(share, 0.25), 0.75)
        for (x, y), (_, facing), part, name in zip(ends, ends[::-1], (share, 1 - share), names, strict=True):
            way = 1 if facing > y else -1
            reach = pitch * part if touching else 26
            top, bottom = sorted((y + way * reach, y - way * min(reach, 26)))  # the far side is cut short
            shapes.box(canvas, Rect(x - 3.5, top, x + 3.5, bottom))
            labels.append((name, (x - 6 - size_of(name)[0] / 2, y + way * (reach - 14)), way))
        if not touching:
            canvas.line(*ends, thickness=THIN, dash="dashed")
    for view in views:
        view.letter()
    for label in labels:
        canvas.label(*label)
    return canvas.finished()
