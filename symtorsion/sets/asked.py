"""Which answers a problem asks for, and how a key heads and scales each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_UP
from typing import NamedTuple

from symtorsion.algebra import numeric, tree
from symtorsion.algebra.tree import Name, Variable
from symtorsion.document.blocks import Text
from symtorsion.document.peaks import largest
from symtorsion.document.unknowns import safe_side
from symtorsion.document.writer import Literal, Phrases, Writer
from symtorsion.errors import refusal
from symtorsion.mechanics.solver import Result
from symtorsion.reading.fields import nearest
from symtorsion.sets.variants import Keyed
from symtorsion.units.table import UNITLESS, Unit

_TURNED_BY_THE_SIGN_RULE = ("torque", "twist", "rotation", "residual_twist")


class Column(NamedTuple):
    name: str  # an answer's name, `given.T`, `check.stress`, `critical` or `governing.d`
    head: Text
    unit: Unit = UNITLESS
    sense: int = 1
    rounding: str = ROUND_HALF_UP
    is_signed: bool = False

    def value(self, entry: Keyed) -> float | str | bool | None:
        """As the printed solution has it: in its unit, and under its sign rule."""
        family, _, rest = self.name.partition(".")
        if family in ("check", "governing"):
            found: str | bool | None = entry["checks" if family == "check" else family].get(rest)
            return found
        if family == "critical":
            return entry.get("critical") or None
        value = (entry["given"].get(rest) if family == "given" else entry["answers"].get(self.name) or {}).get("value")
        return None if value is None else float(f"{self.sense * value / float(numeric.scale_of(self.unit)) + 0.0:.12g}")


def usual_names(result: Result) -> Iterator[str]:
    problem, gaps = result.problem, result.derivation.frame.gaps
    if result.derivation.force_method:
        yield from (f"reaction.{point}" for point in result.derivation.reactions if not gaps)
    # Which supports carry a torque differs from variant to variant where there are gaps.
    yield from (f"reaction.{support.point}" for support in problem.supports if gaps)
    for name in problem.find:
        yield f"found.{name}"
        for sizing, _ in result.sized:
            if sizing.name == name:
                yield from [f"governing.{name}"] * (
                    len({limit for s in problem.segments for limit in s.limits.names}) > 1
                )
                yield from [f"adopted.{name}"] * (sizing.adopted is not sizing.found)
    yield from ("max.torque", "max.stress") if problem.has_sections else ("max.torque",)
    yield from ["critical"] * (problem.has_sections and len(problem.segments) > 1)
    yield from ["max.twist_rate"] * ("twist_rate" in result.verdicts) + ["max.rotation"] * ("rotation" in result.peaks)
    yield from (f"check.{limit}" for limit in result.verdicts if not result.sized)
    yield from (name for name in result.entries if name.startswith(("hollow.", "core_radius.", "residual_")))


def available_names(result: Result) -> list[str]:
    sized = [sizing.name for sizing, _ in result.sized]
    limits = {limit for segment in result.problem.segments for limit in segment.limits.names}
    names = [*result.entries, *(f"check.{limit}" for limit in result.checks), *(f"governing.{name}" for name in sized)]
    return [
        *names,
        *(f"found.{name}.{limit}" for name in sized for limit in limits),
        *["critical"] * result.problem.has_sections,
    ]


def columns(writer: Writer, say: Phrases, names: Sequence[str]) -> list[Column]:
    known = [*available_names(writer.result), *(f"given.{name}" for name in writer.problem.given)]
    for name in names:
        if name not in known:
            raise refusal("unknown_answer", writer.problem.place("ask"), word=name, near=nearest(name, known))
    return [_column(writer, say, name) for name in names]


def _column(writer: Writer, say: Phrases, name: str) -> Column:
    result, units = writer.result, writer.chains.units
    family, _, rest = name.partition(".")
    symbol, _, limit = rest.partition(".")
    if family in ("check", "critical", "governing"):
        return Column(
            name, say(f"head_{family}", limit=rest, name=writer.maths(Name(rest)) if family == "governing" else "")
        )
    if family in ("given", "found", "adopted"):
        use = writer.problem.symbols[symbol]
        written = tree.unsigned(writer.problem.given[symbol])[1] if family == "given" else None
        unit = written.unit if isinstance(written, tree.Measure) else units.display(use.kind or use.dimension)
        least = next((sizing.is_least for sizing, _ in result.sized if sizing.name == symbol), None)
        rounding = safe_side(least) if family == "found" and least is not None else ROUND_HALF_UP
        head = say(f"head_{family}", name=writer.maths(Name(symbol)), limit=limit)
        return Column(name, head, unit, 1, rounding, family == "found" and least is None)
    node, kind, _ = result.entries[name]
    variables = [largest(rest, result.peaks[rest])] if family == "max" else tree.variables_in(node)
    is_own = len(variables) == 1 and (family != "load" or variables[0].role == "load")
    head = (writer.maths(variables[0]),) if is_own and isinstance(variables[0], Variable) else (Literal(name),)
    if family == "torque" and limit == "end":
        head = say("head_end", name=head)
    sense = result.derivation.sense if family in _TURNED_BY_THE_SIGN_RULE else 1
    rounding = safe_side(True) if name.startswith("hollow.diameter") else ROUND_HALF_UP
    return Column(
        name, head, units.display(kind), sense, rounding, family in ("reaction", "load", *_TURNED_BY_THE_SIGN_RULE)
    )
