"""Faults that show only when the keys of a problem are taken together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from symtorsion import bounds
from symtorsion.algebra.tree import names_in
from symtorsion.errors import Fault
from symtorsion.problem.model import Problem
from symtorsion.problem.validity import broken_requirements
from symtorsion.reading.plausibility import unlikely_values
from symtorsion.reading.quantities import Field


def faults_of(problem: Problem, fields: Sequence[Field]) -> list[Fault]:
    unreal = list(_unreal_values(problem, fields))
    return [
        *(unreal or broken_requirements(problem, problem.values)),
        *_missing_data(problem),
        *_outside_the_theory(problem),
        *_unknowns(problem),
    ]


def _unreal_values(problem: Problem, fields: Sequence[Field]) -> Iterator[Fault]:
    for field in fields:
        try:
            value = problem.values.direct(field.node)
            if value is None and not any(found is not None for found in problem.values.probed(field.node, 3)):
                raise ArithmeticError
        except ArithmeticError:
            yield Fault("no_real_value", field.place)
        else:
            if value and abs(value.adjusted()) > bounds.DECADES:
                yield Fault("out_of_range", field.place)


def _missing_data(problem: Problem) -> Iterator[Fault]:
    for key, present in (
        ("length", [segment.length is not None for segment in problem.segments]),
        ("diameter", [segment.section is not None for segment in problem.segments]),
    ):
        for segment, has in zip(problem.segments, present, strict=True):
            if any(present) and not has:
                yield Fault("some_segments_lack", segment.place, name=segment.name, key=key)
    for segment in problem.segments:
        material, limits = segment.material, segment.limits
        limits_place = problem.place("limits") if limits == problem.limits else segment.place
        if (material.young_modulus is None) != (material.poisson is None):
            key = "poisson" if material.poisson is None else "E"
            yield Fault(
                "missing_key", problem.place("material") if "material" in problem.places else segment.place, key=key
            )
        if limits.safety_factor and not (material.yield_stress or material.shear_yield_stress):
            yield Fault("needs_yield_stress", limits_place)
        if limits.names and not any(other.section for other in problem.segments):
            yield Fault("limit_needs", limits_place, limit=limits.names[0], key="diameter")
        elif limits.rotation and not any(other.length for other in problem.segments):
            yield Fault("limit_needs", limits_place, limit="rotation", key="length")
    powers = [load for load in problem.loads if load.is_power]
    if powers and problem.speed is None:
        yield Fault("power_needs_speed", powers[0].place)
    if problem.speed is not None and problem.values.probed(problem.speed, 1) == [0]:
        yield Fault("zero_speed", problem.place("speed"))
    if problem.supports and "reference" in problem.places:
        yield Fault("reference_with_supports", problem.place("reference"))


def _outside_the_theory(problem: Problem) -> Iterator[Fault]:
    gaps = [support for support in problem.supports if support.kind == "gap"]
    if len(gaps) > bounds.GAPS:
        yield Fault("too_many", problem.place("supports"), what="gap", most=bounds.GAPS)
    if gaps and not (problem.has_lengths and problem.has_sections):
        yield Fault("gap_needs", gaps[0].place, key="diameter" if problem.has_lengths else "length")
    if problem.distributed and "x" in problem.symbols:
        yield Fault("x_is_position", problem.place("given.x", "given", "loads"))
    is_determinate = len(problem.supports) < 2 and len(problem.meshes) < len(problem.shafts)
    for segment in (segment for segment in problem.segments if segment.material.plastic):
        obstacles = {
            "section": segment.section is None or segment.section.shape not in ("round", "tube"),
            "indeterminate": not is_determinate or any(shaft.parallel for shaft in problem.shafts),
            "distributed": problem.distributed,
            "stress_concentration": segment.concentration,
            "approximations": problem.approximations.engineering_section or problem.approximations.integer_inertia,
        }
        if segment.material.shear_yield_stress is None:
            yield Fault("missing_key", problem.place("material"), key="shear_yield_stress")
        yield from (Fault("plastic_with", segment.place, what=what) for what, met in obstacles.items() if met)


def _unknowns(problem: Problem) -> Iterator[Fault]:
    for name in problem.find:
        if name in problem.given:
            yield Fault("found_and_given", problem.place("find"), name=name)
        elif name not in problem.symbols or not problem.symbols[name].fields:
            yield Fault("unknown_unused", problem.place("find"), name=name)
    for name in problem.vary:
        if name in problem.find or not problem.symbols[name].fields:
            yield Fault("bad_varied_symbol", problem.place("vary"), name=name)
    for key in ("round", "compare", "conditions"):
        if key in problem.places and not problem.find and (key != "conditions" or problem.conditions):
            yield Fault("needs_find", problem.place(key), key=key)
    if problem.rounding:
        sizes = [*problem.rounding.sizes, *filter(None, [problem.rounding.step])]
        if any(problem.values.free(size) for size in sizes):
            yield Fault("round_needs_numbers", problem.place("round"), names=", ".join(sorted(names_in(sizes[0]))))


def warnings_of(problem: Problem, fields: Sequence[Field]) -> Iterator[Fault]:
    yield from unlikely_values(problem, fields)
    for name in problem.given:
        if not problem.symbols[name].fields:
            yield Fault("unused_given", problem.place(f"given.{name}"), name=name)
    if problem.speed is not None and not any(load.is_power for load in problem.loads) and not problem.meshes:
        yield Fault("unused_speed", problem.place("speed"))
