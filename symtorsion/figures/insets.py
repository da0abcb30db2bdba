"""The sign rule, and the stress across a round section."""

from __future__ import annotations

from functools import lru_cache
from itertools import pairwise

from symtorsion.figures import shapes
from symtorsion.figures.canvas import MEDIUM, THICK, THIN, Canvas, Drawing, Rect, size_of
from symtorsion.typesetting.boxes import Row

RADIUS = 42.0
LONGEST_STRESS = 56.0


@lru_cache(maxsize=16)
def draw_sign_rule(label: Row, clockwise: bool) -> Drawing:
    """A piece of shaft under a positive torque, and beside it the cut face as an observer sees it."""
    canvas, sense = Canvas(), -1 if clockwise else 1
    shapes.box(canvas, Rect(100, -11, 170, 11))
    shapes.circled_sign(canvas, (135, 0), 1)
    canvas.line(*shapes.arc((270, 0), 14, 14, 0, 360)[:-1], thickness=THICK, fill="white")
    shapes.circled_sign(canvas, (270, 0), 1)
    shapes.arrow(canvas, shapes.arc((270, 0), 21, 21, *(-40, 200)[::sense]))
    for x, way in ((90, -sense), (186, sense)):
        shapes.torque_arrow(canvas, (x, 0), 19, way)
    for x in (89, 185, 270):
        canvas.label(label, (x, -24))
    return canvas.finished()


def draw_stress_profile(
    shares: list[tuple[float, float]], bore: float, labels: list[tuple[float, Row]], sense: int
) -> Drawing:
    """`shares` are stresses at radii, both as parts of the largest; each label stands at one of those radii."""
    canvas, x = Canvas(), 235.0
    for share in (1, bore) if bore else (1,):
        canvas.line(*shapes.arc((x, 0), RADIUS * share, RADIUS * share, 0, 360)[:-1], thickness=THICK, fill="white")
    canvas.line((x, -RADIUS - 6), (x, RADIUS + 6), thickness=THIN, dash="axis")
    canvas.line((x - RADIUS - 6, 0), (x + RADIUS + 6, 0), thickness=THIN, dash="axis")

    def stress_at(radius: float) -> float:
        (near, low), (far, high) = next(pair for pair in pairwise(shares) if pair[1][0] >= radius - 1e-9)
        return low + (high - low) * (radius - near) / (far - near or 1)

    count = max(1, round((1 - bore) * 6))
    for side in (-1, 1):  # a counterclockwise torque pushes the top of the face to the left
        outline = [(x + side * sense * LONGEST_STRESS * stress, side * RADIUS * radius) for radius, stress in shares]
        canvas.line((x, side * RADIUS * bore), *outline, (x, side * RADIUS), thickness=MEDIUM)
        for step in range(count + 1):
            radius = bore + (1 - bore) * step / count
            reach = side * sense * LONGEST_STRESS * stress_at(radius)
            if abs(reach) > 7:
                shapes.arrow(canvas, [(x, side * RADIUS * radius), (x + reach, side * RADIUS * radius)], THIN, 4.5)
    for index, (radius, row) in enumerate(labels):
        side = 1 if index else -1
        across = size_of(row)[0]
        tip = (x + side * sense * LONGEST_STRESS * stress_at(radius), side * RADIUS * radius)
        edge = x + side * sense * (LONGEST_STRESS + 6)
        canvas.put(row, (edge + side * sense * across / 2, tip[1]))
        if index:
            canvas.guide(tip, (edge, tip[1]))
    return canvas.finished()
