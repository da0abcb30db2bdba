"""The letters that our own solutions give to the less usual quantities, in any language."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from symtorsion.algebra import tree
from symtorsion.algebra.tree import Name, Node, Variable
from symtorsion.checking.lexing import name_key
from symtorsion.checking.reference import Reference
from symtorsion.document.notation import Notation
from symtorsion.mechanics.members import NOT_POLAR
from symtorsion.typesetting.boxes import Glyph
from symtorsion.wording import SHIPPED

# These have readings of their own, under each convention.
_USUAL = {
    "torque",
    "reaction",
    "redundant",
    "stress",
    "twist",
    "twist_rate",
    "rotation",
    "inertia",
    "modulus",
    "symbol",
}


# Letters that a textbook gives one meaning, so that a writer cannot be defining them as something else.
SETTLED = {"venant_alpha", "venant_beta", "shear_flow", "concentration"}
_ALSO_BARE = {
    *SETTLED,
    *("yield_torque", "plastic_torque", "core_radius", "residual_twist", "residual_stress", "thickness"),
    *("enclosed_area", "long_side", "short_side", "side", "gap", "spring", "intensity"),
}


class Printed(NamedTuple):
    node: Node
    kind: str
    family: str
    signed: bool


def _variables(reference: Reference) -> Iterator[tuple[Variable, Node]]:
    """Each variable as notation knows it, and what it is worth here: another node if it is a compared tube's."""
    derivation, compared = reference.derivation, reference.result.compared
    roots: list[Node] = [*derivation.ledger.data, *(entry.node for entry in reference.result.entries.values())]
    roots += [demand.quantity for demands in derivation.demands.values() for demand in demands]
    roots += [node for member in derivation.members.values() for node in member.limits.values()]
    for equation in derivation.force_method.equations if derivation.force_method else ():
        roots += [equation.unknown, *(part.rotation for part in equation.contributions)]
    roots += [*derivation.loading.speeds, *derivation.link_torques.values(), *filter(None, [derivation.free_rotation])]
    for response in derivation.responses.values():
        roots += [response.torque_along, *response.in_walls, *response.residual_stresses]
        roots += [response.member.factor(0), *([response.spread.intensity] if response.spread else [])]
    tube = (
        [demand.quantity for demands in compared.derivation.demands.values() for demand in demands] if compared else []
    )
    for is_tube, nodes in ((False, roots), (True, tube)):
        seen: set[Variable] = set()
        for variable in (variable for node in nodes for variable in tree.variables_in(node)):
            for each in tree.pending(variable, seen) if variable not in seen else ():
                seen.add(each)
                yield each, reference.for_tube(each) if is_tube else each


def _key(glyph: Glyph, is_tube: bool = False) -> str:
    return name_key(glyph.letter, glyph.index + "(x)" * glyph.of_x, glyph.squared, glyph.primes + is_tube)


def _is_unusual(variable: Variable, own: Node) -> bool:
    if variable.role == "partial_rotation":
        return False
    return variable.role not in _USUAL or len(variable.where) > 1 or NOT_POLAR in variable.where or own is not variable


@lru_cache(maxsize=8)
def own_notations(reference: Reference) -> list[dict[str, Printed]]:
    """Each language's letters, one meaning apiece. None for a plain stepped shaft, which needs no such help."""
    problem = reference.problem
    if len(problem.shafts[0].segments) == len(problem.segments) and not problem.distributed:
        return []
    variables, tables = [variable for variable, own in _variables(reference) if own is variable], []
    for language in SHIPPED.languages():
        notation, table = Notation(problem, SHIPPED.notation(language)), dict[str, Printed]()
        for variable in variables:
            table.setdefault(_key(notation.glyph(variable)), Printed(variable, variable.kind, variable.role, False))
        tables.append(table)
    return tables


@lru_cache(maxsize=8)
def printed_names(reference: Reference) -> dict[str, list[Printed]]:
    names: dict[str, list[Printed]] = {}
    variables = [(each, own, own is not each) for each, own in _variables(reference) if _is_unusual(each, own)]
    for language in SHIPPED.languages():
        notation = Notation(reference.problem, SHIPPED.notation(language))
        for variable, node, is_tube in variables:
            if variable.role == "hollow_size":
                node = Name(variable.where[0] + "'")
            glyphs = notation.candidates(variable)
            if variable.role in _ALSO_BARE:  # a hand leaves the segment, and the wall, out of the index
                glyphs += notation.candidates(Variable(variable.role, (), variable.kind))
            for glyph in glyphs:
                key = _key(glyph, is_tube)
                is_signed = (
                    variable.kind in ("torque", "stress", "angle", "twist_rate", "shear_flow")
                    and variable not in reference.derivation.ledger.data
                )
                family = "unknown" if variable.role == "hollow_size" else variable.role
                names.setdefault(key, []).append(Printed(node, variable.kind, family, is_signed))
    return {key: list(dict.fromkeys(found)) for key, found in names.items()}
