"""Section properties, stresses, twists and the checks on them, in words."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from symtorsion.algebra.tree import ZERO, Name, Node, Variable
from symtorsion.document import illustrations, unknowns
from symtorsion.document.indeterminacy import write_ratios
from symtorsion.document.opening import describe_section
from symtorsion.document.peaks import largest, per_cent_text, places, tied, write_peak, write_verdict
from symtorsion.document.writer import Writer
from symtorsion.mechanics import steps
from symtorsion.mechanics.members import Member
from symtorsion.mechanics.responses import Response
from symtorsion.problem.model import Support


def _grouped(responses: Sequence[Response], key: Callable[[Member], object]) -> list[list[Member]]:
    groups: dict[object, list[Member]] = {}
    for response in responses:
        if key(response.member) is not None:
            groups.setdefault(key(response.member), []).append(response.member)
    return list(groups.values())


def _scope(writer: Writer, members: list[Member], responses: Sequence[Response]) -> list[object]:
    return writer.names(member.segment for member in members) if len(members) < len(responses) else []


def sections(writer: Writer, step: steps.Sections) -> None:
    responses = step.responses
    allowables = [
        g for g in _grouped(responses, lambda m: m.limits.get("stress")) if g[0].limits["stress"] not in writer
    ]
    writer.section("sections_heading", allowable=bool(allowables))
    for members in allowables:
        segment = members[0].segment
        basis = (
            "given"
            if segment.limits.stress
            else "shear"
            if segment.material.shear_yield_stress
            else segment.limits.criterion
        )
        writer.paragraph("allowable_stress", basis=basis, segments=_scope(writer, members, responses))
        writer.prepare(members[0].limits["stress"])
    needs_inertia = any(isinstance(each, steps.Twists | steps.Stiffness) for each in writer.result.steps)
    write_properties(writer, responses, needs_inertia)
    if needs_inertia:
        for members in _grouped(responses, lambda member: member.shear_modulus):
            if members[0].shear_modulus not in writer:
                writer.paragraph("shear_modulus", segments=_scope(writer, members, responses))
                writer.prepare(members[0].shear_modulus)
    for limit in ("twist_rate", "rotation"):
        for members in _grouped(responses, lambda member, limit=limit: member.limits.get(limit)):  # type: ignore[misc]
            _in_radians(writer, limit, members[0].limits[limit])


def write_properties(writer: Writer, responses: Sequence[Response], needs_inertia: bool) -> None:
    derivation = writer.derivation
    if needs_inertia and not derivation.force_method and any(ratio.whole for ratio in derivation.ratios):
        write_ratios(writer, derivation.ratios)
    multiples = {ratio.inertia.placeholder for ratio in derivation.ratios if ratio.whole}
    groups = _grouped(responses, lambda member: member.properties)
    for members in sorted(
        groups, key=lambda group: bool((p := group[0].properties) and p.inertia.placeholder in multiples)
    ):
        properties = members[0].properties
        assert properties is not None and members[0].segment.section is not None
        wanted = [each for each in (properties.inertia, properties.modulus)[not needs_inertia :] if each not in writer]
        if wanted:
            ratio = next((v for each in wanted for v in each.inputs if v.role == "bore_ratio"), None)
            writer.prepare(*(v for each in wanted[::-1] for v in each.inputs if v.role.startswith("venant")))
            writer.paragraph(
                "properties",
                segments=_scope(writer, members, responses),
                section=describe_section(writer, members[0]),
                shape=members[0].segment.section.shape,
                inertia=properties.inertia in wanted,
                modulus=properties.modulus in wanted,
                ratio=writer.maths(ratio) if ratio else "",
            )
            writer.prepare(*wanted)
        writer.prepare(*filter(None, [properties.taper]))


def _in_radians(writer: Writer, limit: str, allowable: Node) -> None:
    kind = "angle" if limit == "rotation" else limit
    value, units = writer.values.number(allowable), writer.chains.units
    if value is not None and units.display(kind) != units.base(kind) and writer.result.sized:
        writer.paragraph("in_radians", limit=limit)
        writer.equation(
            allowable, "=", writer.chains.quantity(value, kind, digits=5), "=", writer.chains.in_base(value, kind)
        )


def _at_spots(writer: Writer, responses: Sequence[Response], name: str) -> None:
    """The ends first, so that the sentence which brings in a section inside does not stand among them."""
    for spot in sorted((spot for response in responses for spot in response.spots[name]), key=lambda spot: spot.inside):
        writer.work_out(spot.quantity)


def stresses(writer: Writer, step: steps.Stresses) -> None:
    result = writer.result
    writer.section("stresses_heading", check=step.verdict is not None)
    if result.sized:
        stale = [
            node
            for r in step.responses
            for spot in r.spots["stress"]
            if not spot.inside
            for node in spot.quantity.inputs
            if node not in writer
        ]
        if stale:
            exact = all(each.sizing.adopted is each.sizing.found for each in result.sized)
            writer.paragraph(
                "at_adopted", names=[writer.maths(Name(each.sizing.name)) for each in result.sized], unrounded=exact
            )
            writer.prepare(*stale)
    members = [response.member for response in step.responses]
    writer.paragraph(
        "stress_formula",
        varies=any(response.varies for response in step.responses),
        concentrated=writer.names(member.segment for member in members if member.concentration),
        yielded=writer.names(r.member.segment for r in step.responses if r.state),
    )
    _at_spots(writer, step.responses, "stress")
    for response in step.responses:
        if response.in_walls:
            is_closed = response.in_walls[0].role == "shear_flow"
            writer.paragraph("wall_stresses", segment=writer.point(response.member.segment.name), closed=is_closed)
            writer.prepare(*response.in_walls)
    for caution in result.cautions:
        writer.paragraph(caution.code, segment=writer.point(str(caution.details["name"])))
    # Under different allowable stresses the critical segment need not be the most stressed one.
    critical_peak = step.verdict.governing if step.verdict and len(step.verdict.peaks) > 1 else step.peak
    write_peak(writer, "stress", step.peak, critical=critical_peak is step.peak)
    decided = critical_peak is step.peak and len(step.peak.leaders) == len(step.largest_torque.leaders) == 1
    if decided and not tied(writer, "stress", step.peak)[1:] and (critical := step.peak.leaders[0].segment):
        torques = [
            writer.values.magnitude(d.quantity) for d in result.derivation.demands["torque"] if d.segment is critical
        ]
        if all(writer.values.at_most(step.largest_torque.magnitude, torque) is False for torque in torques):
            writer.paragraph("not_largest_torque", places=places(writer, "torque", step.largest_torque))
    if step.verdict:
        write_verdict(writer, step.verdict)
    if critical_peak:
        illustrations.stress_profile(writer, critical_peak)


def failure(writer: Writer, step: steps.Failure) -> None:
    writer.section("failure_heading")
    for behaviour, peak in step.behaviours:
        everywhere = peak.leaders == writer.result.peaks["stress"].leaders
        shear = largest("stress", peak) if everywhere else peak.magnitude
        where = () if everywhere else (f"s:{peak.leaders[0].segment.name}",) if peak.leaders[0].segment else ()
        writer.paragraph("principal_stresses", segments=writer.names(d.segment for d in peak.leaders))
        for index, sign in (("1", 1), ("3", -1)):
            head = Variable("principal_stress", (f"n:{index}", *where), "stress")
            writer.equation(head, writer.chains.chain(sign * shear, "stress", spell_out=len(peak.leaders) == 1))
        writer.paragraph(f"fails_{behaviour}")


def _refresh_inertias(writer: Writer, responses: Sequence[Response]) -> None:
    stale = [
        r.member.properties.inertia
        for r in responses
        if r.member.properties and r.member.properties.inertia not in writer
    ]
    if stale:
        writer.paragraph("inertia_at_size")
        writer.prepare(*stale)


def twists(writer: Writer, step: steps.Twists) -> None:
    derivation = writer.derivation
    writer.section("rotations_heading")
    _refresh_inertias(writer, step.responses)
    writer.prepare(*(member.factor(0) for member in derivation.members.values()))
    writer.paragraph("twist_formula", yielded=any(response.state for response in step.responses))
    for response in step.responses:
        if response.twist:
            writer.work_out(response.twist)
    base = derivation.frame.holds[0]
    held = base.link.source.kind if base.link and isinstance(base.link.source, Support) else "free"
    writer.paragraph(
        "rotations_from", point=writer.point(base.point), held=held, clockwise=writer.problem.style.clockwise
    )
    meshed = {hold.point: hold.parent_point for hold in derivation.frame.holds if hold.parent_point}
    for point, rotation in step.rotations.items():
        if point in meshed:
            writer.paragraph("rotation_across_mesh", points=[writer.point(meshed[point] or ""), writer.point(point)])
        writer.work_out(rotation)
    for closure in step.closures:
        source = closure.link.source
        is_fixed = isinstance(source, Support) and closure.required == ZERO
        writer.paragraph("closure", fixed=is_fixed, condition=writer.maths(closure.observed, "=", closure.required))
    _at_spots(writer, step.responses, "rotation")
    write_peak(writer, "rotation", writer.result.peaks["rotation"])


def stiffness(writer: Writer, step: steps.Stiffness) -> None:
    writer.section("stiffness_heading", check=bool(step.verdicts))
    if not step.verdicts or any(verdict.limit == "twist_rate" for verdict in step.verdicts):
        _refresh_inertias(writer, step.responses)
        writer.paragraph("twist_rate_formula")
        _at_spots(writer, step.responses, "twist_rate")
        write_peak(writer, "twist_rate", step.peaks["twist_rate"])
    for verdict in step.verdicts:
        write_verdict(writer, verdict)


def energy(writer: Writer, step: steps.Energy) -> None:
    writer.section("energy_heading")
    writer.paragraph("energy")
    writer.prepare(step.total)


def compared(writer: Writer, step: steps.Compared) -> None:
    solid = writer.values
    writer.section("compare_heading")
    writer.notation.hollow, writer.values, writer.derivation = frozenset(step.sizes), step.start, step.derivation
    writer.paragraph(
        "compare_intro", names=[writer.maths(Name(name)) for name in step.sizes], ratio=writer.maths(step.ratio)
    )
    needs_inertia = any(limit.limit != "stress" for each in step.sizings for limit in each.sizing.limits)
    write_properties(writer, list(step.derivation.responses.values()), needs_inertia)
    for each in step.sizings:
        if each.sizing.name in step.sizes:
            unknowns.sized(writer, each, heading=False)
        writer.values = each.values
    writer.notation.hollow, writer.values, writer.derivation = frozenset(), solid, writer.result.derivation
    for size in step.sizes.values():
        writer.mark(size)
    writer.paragraph("mass_ratio")
    writer.work_out(step.mass_ratio)
    if (ratio := solid.number(step.mass_ratio)) is not None:
        writer.paragraph("mass_saving", lighter=ratio < 1, per_cent=per_cent_text(writer, abs(1 - ratio) * 100))
