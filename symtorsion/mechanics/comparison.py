"""The same shaft as a tube, and its mass against the solid one."""

from __future__ import annotations

from dataclasses import replace

from symtorsion.algebra import tree
from symtorsion.algebra.tree import ONE, Name, Node, Variable, add
from symtorsion.algebra.values import Values
from symtorsion.errors import refusal
from symtorsion.mechanics.derivation import Derivation
from symtorsion.problem.model import Problem, Segment
from symtorsion.problem.sections import Round, Tube


def compared_segments(problem: Problem, name: str) -> list[Segment]:
    return [
        s for s in problem.segments if isinstance(s.section, Round) and name in problem.values.uses(s.section.diameter)
    ]


def hollowed(problem: Problem, names: list[str]) -> Problem:
    """The problem with a bore in every solid segment whose diameter is one of these unknowns."""
    ratio = problem.hollow_ratio or ONE
    changed = {segment: segment for segment in problem.segments}
    for segment in (segment for name in names for segment in compared_segments(problem, name)):
        assert isinstance(segment.section, Round)
        changed[segment] = replace(segment, section=Tube(segment.section.diameter, ratio * segment.section.diameter))
    shafts = tuple(
        shaft._replace(
            segments=tuple(map(changed.__getitem__, shaft.segments)),
            parallel=tuple(map(changed.__getitem__, shaft.parallel)),
        )
        for shaft in problem.shafts
    )
    return replace(problem, segments=tuple(changed.values()), shafts=shafts, hollow_ratio=None)


def mass_ratio(derivation: Derivation, values: Values, hollow: dict[str, Variable]) -> Variable:
    problem = derivation.problem
    remaining = ONE - (problem.hollow_ratio or ONE) ** 2
    changed = {segment for name in hollow for segment in compared_segments(problem, name)}

    def resized(node: Node) -> Node | None:
        if isinstance(node, Name) and node.name in problem.given and not values.uses(node).isdisjoint(hollow):
            return tree.rewrite(problem.given[node.name], resized)
        if isinstance(node, Variable) and node.formula and not values.uses(node).isdisjoint(hollow):
            return tree.rewrite(node.formula, resized)
        return hollow.get(node.name) if isinstance(node, Name) else None

    areas = {segment: member.properties.area for segment, member in derivation.members.items() if member.properties}
    tubes = {s: tree.rewrite(area, resized) * remaining if s in changed else area for s, area in areas.items() if area}
    name, size = next(iter(hollow.items()))
    simple = size**2 * remaining / Name(name) ** 2
    if len(changed) == len(areas) and all(values.sign(tubes[s] - (areas[s] or ONE) * simple) == 0 for s in areas):
        return Variable("mass_ratio", (), "number", simple)
    densities = {segment.material.density for segment in areas}
    if not problem.has_lengths or len(tubes) < len(areas) or (len(densities) > 1 and None in densities):
        raise refusal("mass_needs_lengths", problem.place("compare"))

    def mass(section_areas: dict[Segment, Node]) -> Node:
        return add(
            (s.material.density or ONE if len(densities) > 1 else ONE) * area * (derivation.members[s].length or ONE)
            for s, area in section_areas.items()
        )

    return Variable("mass_ratio", (), "number", mass(tubes) / mass({s: area for s, area in areas.items() if area}))
