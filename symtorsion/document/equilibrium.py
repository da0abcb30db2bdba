"""Powers, equilibrium, reactions and the method of sections, in words."""

from __future__ import annotations

from symtorsion.algebra.tree import ZERO, Variable
from symtorsion.document import gaps, illustrations
from symtorsion.document.peaks import write_peak
from symtorsion.document.sketches import Sketcher
from symtorsion.document.writer import Writer
from symtorsion.mechanics import steps
from symtorsion.mechanics.members import starts_left
from symtorsion.problem.model import Mesh, Support


def powers(writer: Writer, step: steps.Powers) -> None:
    writer.section("powers_heading", has_powers=bool(step.torques))
    if any(speed not in writer for speed in step.speeds):
        writer.paragraph("angular_speed", geared=bool(writer.problem.meshes))
        writer.prepare(*step.speeds)
    if step.torques:
        writer.paragraph("power_to_torque")
        writer.prepare(*step.torques)


def resultants(writer: Writer, step: steps.Resultants) -> None:
    writer.section("distributed_heading")
    for spread in step.spreads:
        segment = spread.segment
        writer.paragraph("resultant", segment=writer.point(segment.name), point=writer.point(segment.start))
        writer.prepare(spread.intensity, spread.resultant)


def equilibrium(writer: Writer, step: steps.Equilibrium) -> None:
    problem = writer.problem
    reactions = [writer.maths(link.unknown) for link in step.links if isinstance(link.source, Support)]
    writer.section("reactions_heading" if reactions else "balance_heading", count=len(reactions))
    gaps.assume(writer)
    if reactions:
        writer.paragraph("reactions_arise", reactions=reactions)
    for link in step.links:
        if isinstance(link.source, Mesh):
            (first, _), (second, ratio) = link.effects
            points = [writer.point(first), writer.point(second)]
            writer.paragraph(
                "mesh_torques",
                points=points,
                first=writer.maths(link.unknown),
                second=writer.maths(ratio * link.unknown),
            )
    for shaft, total in zip(problem.shafts, step.sums, strict=True):
        name = writer.point(shaft.points[0] + shaft.points[-1])
        writer.paragraph("equilibrium", shaft=name if len(step.sums) > 1 else "", free=not reactions)
        number = writer.equation(total, "=", ZERO, numbered=step.degree > 0 and total != ZERO)
        writer.equilibrium_number = number if len(step.sums) == 1 and total != ZERO else None
    balance = writer.result.derivation.balance
    if balance is not None and balance != ZERO and not problem.meshes and writer.values.sign(balance) == 0:
        if writer.values.direct(balance) is not None:
            writer.paragraph("balance_holds")
            writer.equation(writer.chains.chain(balance, "torque")[1:])
        else:
            writer.paragraph("balance_identity")


def reactions(writer: Writer, step: steps.Reactions) -> None:
    waiting = [torque for torque in step.torques if torque not in writer]
    if not waiting:
        return
    method = writer.result.derivation.force_method
    writer.paragraph("from_equilibrium", number=writer.equilibrium_number if method else None, rest=bool(method))
    writer.prepare(*waiting)
    known = [
        t for t in step.torques if t.role == "reaction" and writer.values.free(t).isdisjoint(writer.chains.by_equation)
    ]
    if any(writer.values.sign(torque) == -1 for torque in known):
        writer.paragraph("negative_reaction")


def cuts(writer: Writer, step: steps.Cuts) -> None:
    left = starts_left(writer.problem)
    writer.section("torques_heading")
    writer.paragraph("method_of_sections", left=left, clockwise=writer.problem.style.clockwise)
    illustrations.sign_rule(writer)
    sketcher = Sketcher(writer, writer.result.start)
    for cut in step.cuts:
        if writer.full:
            writer.paragraph(
                "cut",
                number=writer.notation.numbers[cut.segment.name],
                segment=writer.point(cut.segment.name),
                left=left,
                previous=cut.previous and writer.notation.numbers[cut.previous.name],
            )
        illustrations.free_body(writer, cut, sketcher)
        if cut.kept or cut.previous or cut.spread:
            writer.equation(cut.equation, "=", ZERO)
        if cut.spread and cut.along:
            if cut.spread.passed not in writer:
                writer.paragraph("passed_load", name=writer.maths(cut.spread.passed))
                writer.prepare(cut.spread.passed)
                writer.paragraph("whence", system=False)
            writer.work_out(cut.along)
            writer.paragraph("at_the_ends")
        for torque in cut.ends:
            writer.work_out(torque)


def torques(writer: Writer, step: steps.Torques) -> None:
    stale: list[Variable] = [torque for r in step.responses for torque in r.ends if torque not in writer]
    stale += [
        torque
        for torque in writer.result.derivation.link_torques.values()
        if isinstance(torque, Variable) and torque not in writer
    ]
    if stale:
        writer.paragraph("torques_now_known")
        writer.prepare(*stale)
    writer.prepare(*(spot.quantity for response in step.responses for spot in response.spots["torque"]))
    if len(writer.derivation.demands["torque"]) > 1:
        write_peak(writer, "torque", step.peak)
