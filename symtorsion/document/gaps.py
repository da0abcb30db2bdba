"""Whether each gap closes: what is assumed, and the test of it."""

from __future__ import annotations

from symtorsion.algebra.tree import ZERO, Magnitude
from symtorsion.document.peaks import write_comparison
from symtorsion.document.writer import Writer
from symtorsion.mechanics import steps


def assume(writer: Writer) -> None:
    for support, clearance, state in writer.derivation.frame.gaps:
        point = writer.point(support.point)
        writer.paragraph("gap_assumed", point=point, gap=writer.maths(clearance), state=state * writer.derivation.sense)


def test_free_rotation(writer: Writer) -> None:
    rotation = writer.derivation.free_rotation
    if rotation is not None and writer.values.direct(rotation) is not None:
        gap = next(gap for gap in writer.derivation.frame.gaps if f"p:{gap.support.point}" in rotation.where)
        writer.paragraph("free_rotation", point=writer.point(gap.support.point))
        writer.prepare(rotation)
        write_comparison(writer, Magnitude(rotation), Magnitude(rotation), gap.clearance, "angle")


def tests(writer: Writer, step: steps.GapTests) -> None:
    writer.section("gaps_heading")
    for support, clearance, state in step.gaps:
        point = writer.point(support.point)
        if state:
            reaction = writer.derivation.reactions[support.point]
            writer.prepare(reaction)
            test = writer.maths(reaction, "≤" if state > 0 else "≥", ZERO)
            writer.paragraph("gap_closed", point=point, test=test, value=writer.stated(reaction, reaction, "torque"))
        else:
            size = Magnitude(writer.derivation.rotations[support.point])
            writer.paragraph("gap_open", point=point)
            write_comparison(writer, size, size, clearance, "angle")
