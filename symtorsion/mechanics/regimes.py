"""Which gaps close and which members yield. Each choice makes a problem of its own, tested by its own solution."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import islice, product

from symtorsion import bounds
from symtorsion.algebra.tree import Magnitude
from symtorsion.algebra.values import Values
from symtorsion.errors import InputError, Place, refusal
from symtorsion.mechanics.derivation import Derivation
from symtorsion.mechanics.members import at, of
from symtorsion.mechanics.plasticity import PlasticResponse
from symtorsion.problem.model import Problem

Regime = Mapping[tuple[str, ...], int]  # 0 for open or elastic, otherwise the sense of the closing or the yielding


def switches(problem: Problem) -> list[tuple[str, ...]]:
    gaps = [at(support.point) for support in problem.supports if support.kind == "gap"]
    return [*gaps, *(of(segment) for segment in problem.segments if segment.material.plastic)]


def all_regimes(problem: Problem) -> Iterator[Regime]:
    keys = switches(problem)
    choices = (dict(zip(keys, states, strict=True)) for states in product((0, 1, -1), repeat=len(keys)))
    return islice(choices, 3**bounds.GAPS)


def corrected(derivation: Derivation, values: Values) -> Regime:
    """The derivation's own regime if its solution bears it out, otherwise a likelier one."""
    regime = dict(derivation.regime)
    for response in derivation.responses.values():
        if isinstance(response, PlasticResponse):
            torque, place = response.torque, response.member.segment.place
            is_elastic, sign = values.at_most(Magnitude(torque), response.first_yield), values.sign(torque)
            if is_elastic is None or (not is_elastic and sign is None):
                raise _undecided(derivation, values, place)
            at_first_yield = (
                is_elastic and sign == response.state and values.at_most(response.first_yield, response.size)
            )
            regime[response.where] = response.state if at_first_yield else 0 if is_elastic else sign or 0
    for support, clearance, state in derivation.frame.gaps:
        if state:
            pull = values.sign(state * derivation.reactions[support.point])
            wanted = None if pull is None else 0 if pull > 0 else state
        else:
            rotation = derivation.sense * derivation.rotations[support.point]
            is_open = values.at_most(Magnitude(rotation), clearance)
            wanted = None if is_open is None else 0 if is_open else values.sign(rotation)
        if wanted is None:
            raise _undecided(derivation, values, support.place)
        if wanted != state:  # one at a time, or the search may go round in a circle
            return regime | {at(support.point): wanted}
    return regime


def _undecided(derivation: Derivation, values: Values, place: Place) -> InputError:
    free = [name for name in derivation.problem.symbols if name not in values.bindings]
    return refusal("regime_needs_values", place, names=", ".join(free))


def require_standing(derivation: Derivation, values: Values) -> None:
    for response in derivation.responses.values():
        if isinstance(response, PlasticResponse) and values.at_most(response.collapse, Magnitude(response.torque)):
            segment, system = response.member.segment, derivation.problem.style.system
            dimension = response.torque.dimension
            torque, limit = (
                "" if value is None else f"{abs(float(value)) / system.scale(dimension):.5g} {system.unit(dimension)}"
                for value in map(values.number, (response.torque, response.collapse))
            )
            raise refusal("collapse", segment.place, name=segment.name, torque=torque, limit=limit)
