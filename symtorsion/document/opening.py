"""Statement, Given and Required."""

from __future__ import annotations

from collections.abc import Iterator

from symtorsion.algebra import numeric
from symtorsion.algebra.tree import Measure, Name, Node, Variable, names_in, walk
from symtorsion.document.blocks import Inline, Listing, Maths, Paragraph, Strong, Table, Text
from symtorsion.document.numerals import settled
from symtorsion.document.sketches import MOST_SEGMENTS_LABELLED
from symtorsion.document.writer import Literal, Writer
from symtorsion.mechanics import steps
from symtorsion.mechanics.members import Member
from symtorsion.problem.model import POSITION, Mesh, Support
from symtorsion.typesetting.boxes import width
from symtorsion.typesetting.breaking import LINE


def write_statement(writer: Writer) -> None:
    problem = writer.problem
    if problem.statement:
        lines = (line.strip() for line in problem.statement.split("\n"))
        writer.blocks += [Paragraph((Literal(line),)) for line in lines if line]
    else:
        writer.blocks.append(Paragraph(joined(_sentences(writer), " ")))


def joined(texts: Iterator[Text] | list[Text], between: str) -> Text:
    parts: list[Inline] = []
    for text in texts:
        parts += [between, *text] if parts else text
    return tuple(parts)


def _sentences(writer: Writer) -> Iterator[Text]:
    problem, derivation, say = writer.problem, writer.result.derivation, writer.say
    for shaft in problem.shafts:
        stepped = len({segment.section for segment in shaft.segments}) > 1
        yield say(
            "shaft", name=writer.point(shaft.points[0] + shaft.points[-1]), count=len(shaft.segments), stepped=stepped
        )
        for segment in shaft.parallel:
            yield say(
                "parallel_member",
                name=writer.point(segment.name),
                start=writer.point(segment.start),
                end=writer.point(segment.end),
            )
    fixed = [writer.point(support.point) for support in problem.supports if support.kind == "fixed"]
    if fixed or not problem.supports:
        yield say("fixed_at", points=fixed) if fixed else say("in_bearings")
    for link in derivation.frame.links:
        if isinstance(link.source, Support) and link.amount is not None and link.source.kind != "gap":
            yield say(
                f"support_{link.source.kind}", point=writer.point(link.source.point), amount=writer.maths(link.amount)
            )
        elif isinstance(link.source, Mesh):
            yield say("mesh", points=[writer.point(point) for point in link.source.points])
    for support, clearance, _ in derivation.frame.gaps:
        yield say("support_gap", point=writer.point(support.point), amount=writer.maths(clearance))
    for spread, intensity in derivation.loading.intensities:
        ends = [writer.point(spread.start), writer.point(spread.end)]
        yield say(
            "distributed_on", intensity=writer.maths(intensity), points=ends, varies=POSITION in names_in(intensity)
        )
    if plastic := [segment for segment in problem.segments if segment.material.plastic]:
        yield say("is_plastic", segments=writer.names(plastic) if len(plastic) < len(problem.segments) else [])
    for segment, member in derivation.members.items():
        if member.concentration:
            yield say("concentration_in", segment=writer.point(segment.name), factor=writer.maths(member.concentration))
    applied = list(zip(problem.loads, derivation.loading.actions, strict=True))
    torques = [
        say("torque_at", torque=writer.maths(a.torque), point=writer.point(a.point))
        for load, a in applied
        if not load.is_power
    ]
    if torques:
        yield say("torques_applied", torques=torques)
    for (load, _), power in zip((pair for pair in applied if pair[0].is_power), derivation.loading.powers, strict=True):
        sign = writer.result.values.sign(power)
        yield say(
            "power_at",
            power=writer.maths(-power if sign == -1 else power),
            point=writer.point(load.point),
            taken=sign == -1,
        )


def _data(writer: Writer) -> Text:
    problem, ledger = writer.problem, writer.result.derivation.ledger
    items = [_datum(writer, Name(name), value) for name, value in problem.given.items() if problem.symbols[name].fields]
    data = sorted(ledger.data, key=lambda variable: variable.role not in ("load", "power", "intensity"))
    items += [_datum(writer, variable, variable.formula) for variable in data if variable.formula]
    return (*joined([(item,) for item in items], "; "), ".") if items else ()


def write_given(writer: Writer) -> None:
    problem, data = writer.problem, _data(writer)
    writer.heading("given")
    writer.put(data)
    if problem.has_sections or problem.has_lengths:
        _segment_table(writer)
    elif not data:
        writer.paragraph("no_values")
    _behaviours(writer)


def write_in_brief(writer: Writer) -> None:
    """Given and Required as two paragraphs. The table is needed only for what the scheme cannot show."""
    members = writer.derivation.members.values()
    if data := _data(writer):
        writer.put((Strong(writer.say.fixed("given") + ":"), " ", *data))
    shapes = {member.segment.section.shape for member in members if member.segment.section}
    if (
        len({(m.shear_modulus, *m.limits.values()) for m in members}) > 1
        or shapes - {"round", "tube"}
        or len(members) > MOST_SEGMENTS_LABELLED
    ):
        _segment_table(writer)
    _behaviours(writer)
    writer.put((Strong(writer.say.fixed("required") + ":"), " ", *joined(list(dict.fromkeys(_tasks(writer))), " ")))


def _behaviours(writer: Writer) -> None:
    segments = writer.problem.segments
    for behaviour in filter(None, dict.fromkeys(segment.material.behaviour for segment in segments)):
        own = [segment for segment in segments if segment.material.behaviour == behaviour]
        writer.paragraph(
            "material_is", behaviour=behaviour, segments=writer.names(own) if len(own) < len(segments) else []
        )


def _datum(writer: Writer, head: Node, value: Node) -> Maths:
    if isinstance(head, Variable) and head.kind.startswith("turns"):
        value = value.parts[0]  # the speed as written, before it is reduced to a count
    row = writer.row(head, "=", value)
    unit = next((part.unit for part in walk(value) if isinstance(part, Measure)), None)
    if unit and not unit.dimension.angle and (amount := writer.values.direct(value)):
        # A conversion that is more than a power of ten is shown once, here.
        ratio = numeric.scale_of(unit) / numeric.scale_of(writer.chains.units.base(unit.dimension))
        if settled(ratio).as_tuple().digits != (1,):
            row += writer.row("=", writer.chains.in_base(amount, unit.dimension))
    if width(row) > LINE and (number := writer.values.number(value)) is not None:
        kind = (
            head.kind
            if isinstance(head, Variable)
            else writer.problem.symbols[str(getattr(head, "name", ""))].dimension
        )
        row = writer.row(head, "=", writer.chains.quantity(number, kind, digits=7))
    return Maths(row)


def _segment_table(writer: Writer) -> None:
    members = [writer.derivation.members[segment] for segment in writer.problem.segments]
    columns: dict[str, list[Text]] = {"column_segment": [(writer.point(member.segment.name),) for member in members]}
    if writer.notation.by_number and len(members) > 1:
        columns["column_number"] = [(str(writer.notation.numbers[member.segment.name]),) for member in members]
    if writer.problem.has_lengths:
        columns["column_length"] = [(writer.maths(member.length),) for member in members if member.length]
    if writer.problem.has_sections:
        columns["column_section"] = [describe_section(writer, member) for member in members]
    if len({member.shear_modulus for member in members}) > 1:
        columns["column_modulus"] = [(writer.maths(member.shear_modulus),) for member in members]
    limits = [tuple(member.limits.values()) for member in members]
    if len(set(limits)) > 1:
        columns["column_limits"] = [joined([(writer.maths(limit),) for limit in own], ", ") for own in limits]
    header = tuple(writer.say(key) for key in columns)
    writer.blocks.append(Table(header, tuple(zip(*columns.values(), strict=True))))


def describe_section(writer: Writer, member: Member) -> Text:
    assert member.properties is not None and member.segment.section is not None
    sizes = [writer.maths(size) for size in member.properties.sizes]
    return writer.say(f"section_{member.segment.section.shape}", sizes=sizes)


def write_required(writer: Writer) -> None:
    writer.heading("required")
    writer.blocks.append(Listing(tuple(dict.fromkeys(_tasks(writer))), numbered=True))


def _tasks(writer: Writer) -> Iterator[Text]:
    say, problem = writer.say, writer.problem
    if writer.derivation.frame.gaps:
        yield say("task_gaps", count=len(writer.derivation.frame.gaps))
    for step in writer.result.steps:
        match step:
            case steps.Equilibrium(_, _, degree) if problem.supports or degree:
                yield say(
                    "task_reactions"
                    if writer.derivation.frame.gaps
                    else "task_indeterminate"
                    if degree
                    else "task_reaction"
                )
            case steps.Found(settled, _):
                conditions = [writer.maths(e.left, "=", e.right) for e in settled.equations if not e.is_balance]
                yield say(
                    "task_found", names=[writer.maths(Name(name)) for name in settled.found], conditions=conditions
                )
            case steps.Torques():
                yield say("task_torques")
            case steps.Sized(sizing, _):
                limits = {limit for each in problem.segments for limit in each.limits.names}
                yield say(
                    "task_size",
                    names=[
                        writer.maths(Name(s.sizing.name))
                        for s in writer.result.sized
                        if s.sizing.is_least == sizing.is_least
                    ],
                    least=sizing.is_least,
                    strength="stress" in limits,
                    stiffness=bool(limits - {"stress"}),
                )
            case steps.Stresses(_, _, _, verdict):
                yield say("task_stresses", check=verdict is not None)
            case steps.Failure():
                yield say("task_failure")
            case steps.Twists():
                yield say("task_rotations")
            case steps.Stiffness(_, _, verdicts):
                yield say("task_stiffness" if verdicts else "task_twist_rate")
            case steps.Yielding():
                yield say("task_yield")
                yield say("task_unloading")
            case steps.Energy():
                yield say("task_energy")
            case steps.Compared(ratio):
                yield say("task_compare", ratio=writer.maths(ratio))
