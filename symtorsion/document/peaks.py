"""Largest magnitudes, and how they stand against their limits."""

from __future__ import annotations

from decimal import Decimal

from symtorsion.algebra import numeric, tree
from symtorsion.algebra.exact import exact, tidy
from symtorsion.algebra.tree import Node, Variable
from symtorsion.document.blocks import Text
from symtorsion.document.display_units import in_unit
from symtorsion.document.numerals import is_short, rounded
from symtorsion.document.writer import Writer
from symtorsion.mechanics.answers import KIND_OF_LIMIT, Peak
from symtorsion.mechanics.steps import Verdict
from symtorsion.typesetting.boxes import Row

MOST_PLACES_NAMED = 6


def largest(name: str, peak: Peak) -> Variable:
    return Variable(name, ("w:max",), KIND_OF_LIMIT[name], peak.magnitude)


def tied(writer: Writer, name: str, peak: Peak) -> list[str]:
    """The leader's segment or point, and those that tie with it."""
    lead, top = peak.leaders[0], writer.values.direct(peak.magnitude)
    demands = writer.result.derivation.demands[name] if top else []
    equal = [d for d in demands if top and numeric.equal(top, abs(writer.values.direct(d.quantity) or numeric.ZERO))]
    return list(
        dict.fromkeys(
            d.point or (d.segment.name if d.segment else "") for d in (lead, *equal) if d.inside == lead.inside
        )
    )


def places(writer: Writer, name: str, peak: Peak) -> list[object]:
    return [writer.point(label) for label in tied(writer, name, peak)[:MOST_PLACES_NAMED]]


def write_peak(writer: Writer, name: str, peak: Peak, critical: bool = True) -> None:
    writer.prepare(peak.magnitude)
    if len(peak.leaders) > 1:
        ratios = (tidy(exact(other.quantity / peak.leaders[0].quantity)) for other in peak.leaders[1:6])
        free = sorted(
            {name for ratio in ratios for name in writer.values.free(tree.Closed(ratio))} & {*writer.problem.symbols}
        )
        writer.paragraph("peak_open", what=name, names=[writer.maths(tree.Name(each)) for each in free])
        writer.equation(largest(name, peak), "=", peak.magnitude)
    else:
        varies_alone = name != "rotation" and len(writer.problem.segments) == 1 < len(writer.derivation.demands[name])
        writer.paragraph(
            "peak_of_these" if varies_alone else f"peak_{name}" if critical else "most_stressed",
            places=places(writer, name, peak),
            inside=peak.leaders[0].inside,
            alone=len(writer.problem.segments) == 1,
        )
        writer.equation(largest(name, peak), writer.chains.chain(peak.magnitude, KIND_OF_LIMIT[name]))


def write_verdict(writer: Writer, verdict: Verdict) -> None:
    kind = KIND_OF_LIMIT[verdict.limit]
    writer.prepare(*(node for peak, allowable in verdict.peaks for node in (peak.magnitude, allowable)))
    writer.paragraph("condition", limit=verdict.limit)
    for peak, allowable in verdict.peaks:
        everywhere = peak is writer.result.peaks[verdict.limit]
        head = largest(verdict.limit, peak) if everywhere else peak.magnitude
        write_comparison(
            writer, head, peak.magnitude, allowable, kind, verdict.holds is False and len(verdict.peaks) == 1
        )
    if len(verdict.peaks) > 1 and verdict.governing:
        writer.paragraph("nearest_its_limit", places=places(writer, verdict.limit, verdict.governing)[:1])
    writer.put(verdict_text(writer, verdict))


def write_comparison(writer: Writer, head: Node, magnitude: Node, bound: Node, kind: str, fails: bool = False) -> None:
    """`fails` gives the sign where there are no numbers to give it."""
    demand, limit = writer.values.number(magnitude), writer.values.number(bound)
    if demand is None or limit is None:
        writer.equation(head, ">" if fails else "≤", bound)
        return
    holds = bool(writer.values.at_most(magnitude, bound))
    left, right = _told_apart(writer, demand, limit, kind, holds)
    writer.equation(head, "=", left, "≤" if holds else ">", bound, "=", right)


def _told_apart(writer: Writer, demand: Decimal, limit: Decimal, kind: str, holds: bool) -> tuple[Row, Row]:
    """Digits enough for the printed numbers to bear the sign between them out."""
    unit, digits = writer.chains.units.display(kind), writer.chains.digits
    first, second = in_unit(demand, unit), in_unit(limit, unit)
    in_full = is_short(second, 5)
    for digits in range(writer.chains.digits, 22):
        if (rounded(first, digits) <= rounded(second, 24 if in_full else digits)) == holds:
            break
    return writer.chains.quantity(demand, kind, digits=digits), writer.chains.quantity(
        limit, kind, digits=5 if in_full else digits
    )


def verdict_text(writer: Writer, verdict: Verdict) -> Text:
    ratio = writer.values.number(verdict.utilisation)
    if verdict.holds is None:
        free = sorted(name for name in writer.values.free(verdict.utilisation) if name in writer.problem.symbols)
        return writer.say("verdict_open", limit=verdict.limit, names=[writer.maths(tree.Name(name)) for name in free])
    spare = None if ratio is None else abs(1 - ratio) * 100
    at_limit = spare is not None and spare < Decimal("1e-15")
    per_cent = "" if spare is None or at_limit else per_cent_text(writer, spare)
    return writer.say("verdict", limit=verdict.limit, holds=verdict.holds, per_cent=per_cent, at_limit=at_limit)


def per_cent_text(writer: Writer, value: Decimal) -> str:
    digits = max(value.adjusted() + 1, 3 if value >= 10 else 2)
    return f"{rounded(value, digits):f}".replace(".", writer.setter.decimal_mark)
