"""The Answer: what was asked, and each verdict with its margin."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import ROUND_HALF_UP

from symtorsion.algebra import numeric
from symtorsion.algebra.tree import ZERO, Name, Node, variables_in
from symtorsion.document.blocks import Listing, Maths, Text
from symtorsion.document.chains import Kind
from symtorsion.document.peaks import largest, per_cent_text, places, verdict_text
from symtorsion.document.unknowns import kind_of_unknown, result_of, safe_side
from symtorsion.document.writer import Writer
from symtorsion.mechanics import steps
from symtorsion.mechanics.answers import KIND_OF_LIMIT
from symtorsion.typesetting.boxes import width
from symtorsion.typesetting.breaking import LINE


def write_answer(writer: Writer) -> None:
    writer.heading("answer")
    writer.blocks.append(Listing(tuple(_items(writer))))


def _stated(writer: Writer, answer: str, head: Node, node: Node, kind: Kind, mode: str = ROUND_HALF_UP) -> Text:
    return _beside_exact(writer, answer, writer.stated(head, node, kind, mode), kind, mode)


def _beside_exact(writer: Writer, answer: str, stated: Maths, kind: Kind, mode: str = ROUND_HALF_UP) -> Text:
    """Under a hand shortcut, the answer without it stands beside the one that follows from it."""
    if width(stated.row) > 0.8 * LINE:
        return writer.say("see_above", name=Maths(stated.row[:1]))
    precise = writer.result.unapproximated
    if precise is None or answer not in precise.entries:
        return (stated,)
    node, own = precise.entries[answer].node, writer.result.entries[answer].node
    values, digits = writer.values, writer.chains.digits
    ours, theirs = values.number(own), precise.values.number(node)
    if ours is not None and theirs is not None and numeric.equal(ours, theirs):
        return (stated,)
    writer.values, writer.chains.digits = precise.values, digits + 1  # a shortcut often shows only in the next digit
    if theirs is not None and not precise.values.uses(node).isdisjoint(writer.problem.find):
        row = writer.chains.quantity(theirs, kind, mode)  # the unknown's letter stands for another value there
    else:
        row = writer.stated(ZERO, node, kind, mode).row[2:]
    writer.values, writer.chains.digits = values, digits
    if theirs is None and not precise.values.uses(node).isdisjoint(writer.problem.find):
        return (stated,)
    if stated.row[-len(row) :] == row or width(row) > 0.8 * LINE:
        return (stated,)
    return writer.say("beside_exact", value=stated, exact=Maths(row))


def _items(writer: Writer) -> Iterator[Text]:
    result, say = writer.result, writer.say
    reactions = [
        _stated(writer, f"reaction.{p}", torque, torque, "torque") for p, torque in result.derivation.reactions.items()
    ]
    if reactions:
        yield say("answer_reactions", values=reactions)
    for settled, _ in result.found:
        for name, node in settled.found.items():
            yield say(
                "answer_found", value=_stated(writer, f"found.{name}", Name(name), node, kind_of_unknown(writer, name))
            )
    for sizing, _ in result.sized:
        name, least = sizing.name, sizing.is_least
        value = result_of(writer, sizing, "≥" if least else "≤")
        yield say(
            "answer_size",
            value=_beside_exact(writer, f"found.{name}", value, kind_of_unknown(writer, name), safe_side(least)),
            limit=sizing.governing[0] if len(sizing.governing) == 1 else "",
            adopted=writer.maths(Name(name), "=", sizing.adopted) if sizing.adopted is not sizing.found else "",
        )
    has_rates = any(isinstance(step, steps.Stiffness) and not step.verdicts for step in result.steps)
    for name, peak in result.peaks.items():
        if name != "twist_rate" or has_rates or name in result.verdicts:
            value_text = _stated(writer, f"max.{name}", largest(name, peak), peak.magnitude, KIND_OF_LIMIT[name])
            several = len(result.problem.segments) > 1 or name == "rotation"
            where = places(writer, name, peak) if len(peak.leaders) == 1 and several else []
            yield say("answer_peak", what=name, value=value_text, places=where, inside=peak.leaders[0].inside)
        if name in result.verdicts:
            yield (*verdict_text(writer, result.verdicts[name]), *_exact_verdict(writer, name))
    yield from _further_items(writer)
    if result.compared:
        sizes = [
            _stated(writer, "hollow.diameter", size, size, "diameter", safe_side(True))
            for size in result.compared.sizes.values()
        ]
        adopted = {step.sizing.name: step.sizing for step in result.compared.sizings}
        for index, (name, size) in enumerate(result.compared.sizes.items()):
            if adopted[name].adopted is not adopted[name].found:  # a standard size is quoted in full
                sizes[index] = (writer.maths(size, "=", adopted[name].adopted),)
        ratio = result.compared.mass_ratio
        value_of_ratio = result.values.number(ratio)
        per_cent = "" if value_of_ratio is None else per_cent_text(writer, value_of_ratio * 100)
        yield say("answer_hollow", sizes=sizes, ratio=writer.stated(ratio, ratio, "number"), per_cent=per_cent)


def _further_items(writer: Writer) -> Iterator[Text]:
    for step in writer.result.steps:
        if isinstance(step, steps.GapTests):
            for support, _, state in step.gaps:
                yield writer.say("answer_gap", point=writer.point(support.point), closed=bool(state))
        elif isinstance(step, steps.Energy):
            yield writer.say("answer_energy", value=_stated(writer, "energy", step.total, step.total, "energy"))
        for response in step.responses if isinstance(step, steps.Yielding) else ():
            left = [*response.residual_stresses[:1], *variables_in(response.residual_twist)]
            yield writer.say(
                "answer_plastic",
                segment=writer.point(response.member.segment.name),
                core=writer.stated(response.core, response.core, "diameter") if response.state else "",
                left=[writer.stated(each, each, each.kind) for each in left],
            )


def _exact_verdict(writer: Writer, limit: str) -> Text:
    precise = writer.result.unapproximated
    if precise is None or precise.checks[limit] in (None, writer.result.checks[limit]):
        return ()
    return (" ", *writer.say("exact_verdict_differs", holds=precise.checks[limit]))
