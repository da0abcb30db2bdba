"""A drawing surface on which labels find a place clear of each other and of the lines."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import count, pairwise
from typing import NamedTuple

from symtorsion.typesetting.boxes import Row, height, width

Point = tuple[float, float]
WIDTH = 470.0  # fits the text block of A4 and of Letter
FONT_SIZE = 9.0
THICK, MEDIUM, THIN = 1.1, 0.7, 0.35
CLEARANCE = 1.2


class Rect(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def overlaps(self, other: Rect) -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def grown(self, by: float) -> Rect:
        return Rect(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def crossing(self, start: Point, end: Point) -> tuple[float, float] | None:
        """The stretch of the line from `start` (0) to `end` (1) that lies inside."""
        enter, leave = 0.0, 1.0
        for origin, step, low, high in (
            (start[0], end[0] - start[0], self.left, self.right),
            (start[1], end[1] - start[1], self.top, self.bottom),
        ):
            if step:
                first, second = sorted(((low - origin) / step, (high - origin) / step))
                enter, leave = max(enter, first), min(leave, second)
            elif not low < origin < high:
                return None
        return (enter, leave) if enter < leave else None


class Stroke(NamedTuple):
    lines: tuple[tuple[Point, ...], ...]
    thickness: float
    fill: str | None = None  # white or black; a filled line is closed
    dash: str | None = None  # dashed or axis
    tag: str = ""  # what a diagram's outline shows, such as `torque.AB`


class Label(NamedTuple):
    row: Row
    box: Rect
    turned: bool = False  # reads upward
    tag: str = ""


class Drawing(NamedTuple):
    width: float
    height: float
    strokes: tuple[Stroke, ...]
    labels: tuple[Label, ...]


def size_of(row: Row, turned: bool = False) -> tuple[float, float]:
    across, up = width(row) * FONT_SIZE + 1, height(row) * FONT_SIZE
    return (up, across) if turned else (across, up)


def _extent(points: Sequence[Point]) -> Rect:
    xs, ys = zip(*points, strict=True)
    return Rect(min(xs), min(ys), max(xs), max(ys))


class Canvas:
    def __init__(self) -> None:
        self.strokes: list[Stroke] = []
        self.labels: list[Label] = []
        self._yielding: list[tuple[Point, Point]] = []
        self._obstacles: list[tuple[Rect, Sequence[Point] | None]] = []

    def line(
        self, *points: Point, thickness: float = MEDIUM, fill: str | None = None, dash: str | None = None, tag: str = ""
    ) -> None:
        self.strokes.append(Stroke((points,), thickness, fill, dash, tag))
        self._obstacles.append((_extent(points).grown(0.01), (*points, points[0]) if fill else points))

    def lines(self, lines: Iterable[tuple[Point, Point]]) -> None:
        """Hatching. Labels keep off it as a whole."""
        hatch = tuple(lines)
        if hatch:
            self.strokes.append(Stroke(hatch, THIN))
            self._obstacles.append((_extent([point for line in hatch for point in line]).grown(0.01), None))

    def hatching(self, lines: Iterable[tuple[Point, Point]], outline: Sequence[Point]) -> None:
        """Hatching within an outline that labels may come close to where it slopes."""
        if hatch := tuple(lines):
            self.strokes.append(Stroke(hatch, THIN))
            self._obstacles.append((_extent(outline).grown(0.01), [point for line in hatch for point in line]))

    def reserve(self, area: Rect) -> None:
        self._obstacles.append((area, None))

    def guide(self, start: Point, end: Point) -> None:
        """A thin line that breaks off wherever a label needs its room."""
        self._yielding.append((start, end))

    def is_free(self, box: Rect) -> bool:
        room = box.grown(CLEARANCE)
        if any(room.overlaps(label.box) for label in self.labels):
            return False
        return not any(
            room.overlaps(extent) and (points is None or any(room.crossing(*piece) for piece in pairwise(points)))
            for extent, points in self._obstacles
        )

    def put(self, row: Row, centre: Point, turned: bool = False, tag: str = "") -> Rect:
        across, up = size_of(row, turned)
        self.labels.append(
            Label(
                row,
                Rect(centre[0] - across / 2, centre[1] - up / 2, centre[0] + across / 2, centre[1] + up / 2),
                turned,
                tag,
            )
        )
        return self.labels[-1].box

    def label(self, row: Row, anchor: Point, direction: int = -1, room: float = WIDTH, tag: str = "") -> None:
        """Set the label as near as it will go above (−1) or below (+1) the anchor; upright if `room` is too narrow."""
        if not row:
            return
        flat = size_of(row)
        turned = flat[0] > room + 4 and flat[0] > 1.5 * flat[1]
        across, up = size_of(row, turned)
        for shift, lift in _nearby(across):
            x = min(max(anchor[0] + shift, across / 2), WIDTH - across / 2)
            y = anchor[1] + direction * (lift + up / 2 + CLEARANCE + 0.6)
            if self.is_free(Rect(x - across / 2, y - up / 2, x + across / 2, y + up / 2)):
                self.put(row, (x, y), turned, tag)
                if lift > 9:
                    self.guide(anchor, (x, y - direction * up / 2))
                return

    @property
    def extent(self) -> Rect:
        corners = [point for stroke in self.strokes for line in stroke.lines for point in line]
        corners += [corner for label in self.labels for corner in (label.box[:2], label.box[2:])]
        return _extent(corners)

    def absorb(self, other: Canvas, right: float = 0, down: float = 0) -> None:
        """Take in a finished part of the figure."""

        def moved(point: Point) -> Point:
            return point[0] + right, point[1] + down

        self.strokes += [s._replace(lines=tuple(tuple(map(moved, line)) for line in s.lines)) for s in other.strokes]
        self.labels += [
            label._replace(box=Rect(*moved(label.box[:2]), *moved(label.box[2:]))) for label in other.labels
        ]
        self._yielding += [(moved(start), moved(end)) for start, end in other._yielding]

    def finished(self) -> Drawing:
        guides = tuple(piece for start, end in self._yielding for piece in self._around_labels(start, end))
        if guides:
            self.strokes.insert(0, Stroke(guides, THIN))
        area, whole = self.extent.grown(2), Canvas()
        self._yielding = []
        whole.absorb(self, -area.left, -area.top)
        return Drawing(area.right - area.left, area.bottom - area.top, tuple(whole.strokes), tuple(whole.labels))

    def _around_labels(self, start: Point, end: Point) -> Iterator[tuple[Point, Point]]:
        def along(part: float) -> Point:
            return start[0] + (end[0] - start[0]) * part, start[1] + (end[1] - start[1]) * part

        span, reached = _extent([start, end]).grown(CLEARANCE + 0.01), 0.0
        gaps = (label.box.grown(CLEARANCE).crossing(start, end) for label in self.labels if span.overlaps(label.box))
        for enter, leave in [*sorted(filter(None, gaps)), (1.0, 1.0)]:
            if enter > reached + 1e-3:
                yield along(reached), along(enter)
            reached = max(reached, leave)


def _nearby(across: float) -> Iterator[Point]:
    """Offsets by growing distance. They go on outward for ever, so a free place is always found."""
    for lift in count(0, 2.5):
        for share in (0, 0.25, -0.25, 0.5, -0.5):
            yield share * across, lift
