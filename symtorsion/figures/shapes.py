"""The signs that a scheme is made of."""

from __future__ import annotations

from math import atan2, cos, radians, sin

from symtorsion.figures.canvas import MEDIUM, THICK, THIN, Canvas, Point, Rect


def arc(centre: Point, across: float, up: float, first: float, last: float) -> list[Point]:
    """Part of an ellipse, between angles in degrees counted counterclockwise."""
    steps = max(6, round(abs(last - first) / 360 * (14 + min(max(across, up), 50))))
    angles = (radians(first + (last - first) * step / steps) for step in range(steps + 1))
    return [(centre[0] + across * cos(angle), centre[1] - up * sin(angle)) for angle in angles]


def arrowhead(canvas: Canvas, behind: Point, tip: Point, length: float = 7) -> None:
    heading = atan2(tip[1] - behind[1], tip[0] - behind[0])
    barbs = [(tip[0] - length * cos(heading + side), tip[1] - length * sin(heading + side)) for side in (0.3, -0.3)]
    canvas.line(tip, *barbs, thickness=THIN, fill="black")


def arrow(canvas: Canvas, points: list[Point], thickness: float = THICK, head: float = 7) -> None:
    tip = points[-1]
    shaft = [point for point in points if abs(complex(*point) - complex(*tip)) > head * 0.8] or points[:1]
    base = complex(*tip) + (complex(*shaft[-1]) - complex(*tip)) * 0.7 * head / abs(complex(*shaft[-1]) - complex(*tip))
    canvas.line(*shaft, (base.real, base.imag), thickness=thickness)
    arrowhead(canvas, shaft[-1], tip, head)


def torque_arrow(canvas: Canvas, centre: Point, radius: float, sense: int, light: bool = False) -> None:
    """A ring round the shaft seen a little from the right: a positive torque runs down its near side."""
    first, last = (48, 236) if sense > 0 else (312, 124)
    points = arc(centre, 3.5 if light else 6.5, radius, first, last)
    # The ring ends in a straight run, so that the head plainly points up or down.
    tail = points[-1]
    points.append((tail[0] + (1.2 if light else 2.5), tail[1] + sense * (4.5 if light else 8)))
    arrow(canvas, points, MEDIUM if light else THICK, 4.5 if light else 7.5)


def hatched(canvas: Canvas, area: Rect, spacing: float = 4) -> None:
    across, up = area.right - area.left, area.bottom - area.top
    lines = []
    for step in range(1, int((across + up) / spacing) + 1):
        reach = step * spacing
        lines.append(
            (
                (area.left + max(0, reach - up), area.top + min(reach, up)),
                (area.left + min(reach, across), area.top + max(0, reach - across)),
            )
        )
    canvas.lines(lines)


def box(canvas: Canvas, area: Rect, thickness: float = THICK) -> None:
    left, top, right, bottom = area
    canvas.line((left, top), (right, top), (right, bottom), (left, bottom), thickness=thickness, fill="white")


def wall(canvas: Canvas, x: float, y: float, half_height: float, side: int) -> None:
    hatched(canvas, Rect(min(x, x + 8 * side), y - half_height, max(x, x + 8 * side), y + half_height))
    canvas.line((x, y - half_height), (x, y + half_height), thickness=THICK)


def ground(canvas: Canvas, x: float, y: float, side: int, half_width: float = 7) -> None:
    """A fixed block above (−1) or below (+1) the level y."""
    hatched(canvas, Rect(x - half_width, min(y, y + 6 * side), x + half_width, max(y, y + 6 * side)), 3)
    canvas.line((x - half_width, y), (x + half_width, y), thickness=THICK)


def spring(canvas: Canvas, x: float, y: float, side: int) -> None:
    zigzag = [(x + (0 if step in (0, 7) else 4 * (-1) ** step), y + side * (2 + 1.8 * step)) for step in range(8)]
    canvas.line((x, y), *zigzag, (x, y + side * 17))
    ground(canvas, x, y + side * 17, side)


def circled_sign(canvas: Canvas, centre: Point, sense: int, radius: float = 4.5) -> None:
    x, y = centre
    canvas.line(*arc(centre, radius, radius, 0, 360)[:-1], fill="white")
    canvas.line((x - radius * 0.6, y), (x + radius * 0.6, y))
    if sense > 0:
        canvas.line((x, y - radius * 0.6), (x, y + radius * 0.6))


def section(canvas: Canvas, shape: str, centre: Point, across: float, up: float) -> None:
    """The outline of a cross-section, by its half-width and half-height."""
    outlines: dict[str, list[Point]] = {
        "triangle": [(-1, 0.87), (1, 0.87), (0, -0.87)],
        "thin_open": [(0.7, -1), (-0.7, -1), (-0.7, 1), (0.7, 1), (0.7, 0.7), (-0.4, 0.7), (-0.4, -0.7), (0.7, -0.7)],
    }
    corners = outlines.get(shape, [(-1, -1), (1, -1), (1, 1), (-1, 1)])
    for scale in (1, 0.72) if shape == "thin_closed" else (1,):
        outline = [(centre[0] + scale * across * x, centre[1] + scale * up * y) for x, y in corners]
        points = arc(centre, across, up, 0, 360)[:-1] if shape == "ellipse" else outline
        canvas.line(*points, thickness=MEDIUM, fill="white")
