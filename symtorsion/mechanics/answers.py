"""The named answers: one vocabulary for JSON, conditions, answer keys and the checker."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from sympy import Expr, Float

from symtorsion.algebra import tree
from symtorsion.algebra.exact import exact, tidy, unclosed_in
from symtorsion.algebra.tree import ZERO, Node, add
from symtorsion.algebra.values import Values
from symtorsion.mechanics.derivation import Demand, Derivation
from symtorsion.mechanics.plasticity import PlasticResponse
from symtorsion.units.dimensions import KINDS, Dimension
from symtorsion.units.table import SI

KIND_OF_LIMIT = {"torque": "torque", "stress": "stress", "twist_rate": "twist_rate", "rotation": "angle"}


class Answer:
    """One result: `exact` in the file's symbols, and `value` in the SI `unit`."""

    def __init__(self, node: Node, kind: str | Dimension, values: Values, closed: bool = True) -> None:
        self._node, self._kind, self._values, self._closed = node, kind, values, closed

    @cached_property
    def exact(self) -> Expr | None:
        """A SymPy expression, or None where no closed form exists."""
        if not self._closed:
            return None
        expression = tidy(exact(self._node))
        numbers = {call: self._values.number(tree.Closed(call)) for call in unclosed_in(expression)}
        if not numbers:
            return expression
        # With no value either there would be no answer at all, so a series then stands as its number.
        if self.value is not None or None in numbers.values():
            return None
        return expression.xreplace({call: Float(str(value), 15) for call, value in numbers.items()})

    @cached_property
    def value(self) -> float | None:
        """None while a symbol in the answer has no value."""
        value = self._values.number(self._node)
        return None if value is None else float(value) + 0.0

    @property
    def unit(self) -> str:
        if self._kind == "energy":
            return "J"
        return str(SI.unit(KINDS[self._kind] if isinstance(self._kind, str) else self._kind))

    def __repr__(self) -> str:
        return f"Answer(exact={self.exact}, value={self.value}, unit={self.unit!r})"


class Entry(NamedTuple):
    node: Node
    kind: str | Dimension
    closed: bool = True


class Peak(NamedTuple):
    """The largest magnitude among some demands. It has several leaders only where symbols leave it open."""

    leaders: tuple[Demand, ...]
    magnitude: Node


def peak(demands: Sequence[Demand], values: Values) -> Peak:
    magnitudes = [values.magnitude(demand.quantity) for demand in demands]
    leaders = values.largest(magnitudes)
    nodes = tuple(magnitudes[index] for index in leaders)
    return Peak(tuple(demands[index] for index in leaders), nodes[0] if len(nodes) == 1 else tree.Call("max", nodes))


def entries(derivation: Derivation, values: Values, peaks: dict[str, Peak]) -> dict[str, Entry]:
    """Answers about the shaft itself, under the file's sign rule whatever the printed one."""
    sense, problem = derivation.sense, derivation.problem
    found = {f"reaction.{point}": Entry(torque, "torque") for point, torque in derivation.reactions.items()}
    found |= {f"reaction.{gap.support.point}": Entry(ZERO, "torque") for gap in derivation.frame.gaps if not gap.state}
    applied: dict[str, list[Node]] = {}
    for load in derivation.loading.actions:
        applied.setdefault(load.point, []).append(load.torque)
    found |= {f"load.{point}": Entry(add(torques), "torque") for point, torques in applied.items()}
    responses = [(segment.name, derivation.responses[segment]) for segment in problem.segments]
    for name, response in responses:
        found[f"torque.{name}"] = Entry(sense * response.ends[0], "torque")
        found[f"torque.{name}.end"] = Entry(sense * response.ends[-1], "torque")
    for name, response in responses if problem.has_sections else ():
        own = [Demand(spot.quantity) for spot in response.spots["stress"]]
        found[f"stress.{name}"] = Entry(peak(own, values).magnitude, "stress")
    found |= {f"twist.{name}": Entry(sense * r.twist, "angle") for name, r in responses if r.twist}
    for point in problem.points if derivation.rotations else ():
        found[f"rotation.{point}"] = Entry(sense * derivation.rotations[point], "angle")
    found |= {f"max.{name}": Entry(each.magnitude, KIND_OF_LIMIT[name]) for name, each in peaks.items()}
    if derivation.energy is not None:
        found["energy"] = Entry(derivation.energy, "energy")
    for name, response in responses:
        if isinstance(response, PlasticResponse):
            at_surface = [*response.residual_stresses, ZERO][0]
            found[f"yield_torque.{name}"] = Entry(response.first_yield, "torque")
            found[f"plastic_torque.{name}"] = Entry(response.collapse, "torque")
            found[f"core_radius.{name}"] = Entry(response.core, "diameter")
            found[f"residual_stress.{name}"] = Entry(values.magnitude(at_surface), "stress")
            if response.twist:
                found[f"residual_twist.{name}"] = Entry(sense * response.residual_twist, "angle")
    allowable = {name: r.member.limits["stress"] for name, r in responses if "stress" in r.member.limits}
    inherited = [s.name for s in problem.segments if s.name in allowable and s.limits[:3] == problem.limits[:3]]
    common = {allowable[name] for name in inherited or allowable}
    if len(common) == 1:
        found["allowable.stress"] = Entry(common.pop(), "stress")
    if len(set(allowable.values())) > 1:
        found |= {f"allowable.stress.{name}": Entry(node, "stress") for name, node in allowable.items()}
    return found
