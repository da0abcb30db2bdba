"""The named answers: one vocabulary for JSON, conditions, answer keys and the checker."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from sympy import Expr

from symtorsion.algebra import tree
from symtorsion.algebra.exact import exact, tidy
from symtorsion.algebra.tree import Node, add
from symtorsion.algebra.values import Values
from symtorsion.mechanics.derivation import Demand, Derivation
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
        return tidy(exact(self._node)) if self._closed else None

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
    applied: dict[str, list[Node]] = {}
    for load in derivation.loading.actions:
        applied.setdefault(load.point, []).append(load.torque)
    found |= {f"load.{point}": Entry(add(torques), "torque") for point, torques in applied.items()}
    responses = [(segment.name, derivation.responses[segment]) for segment in problem.segments]
    for name, response in responses:
        found[f"torque.{name}"] = found[f"torque.{name}.end"] = Entry(sense * response.torque, "torque")
    found |= {f"stress.{name}": Entry(values.magnitude(r.stress), "stress") for name, r in responses if r.stress}
    found |= {f"twist.{name}": Entry(sense * r.twist, "angle") for name, r in responses if r.twist}
    for point in problem.points if derivation.rotations else ():
        found[f"rotation.{point}"] = Entry(sense * derivation.rotations[point], "angle")
    found |= {f"max.{name}": Entry(each.magnitude, KIND_OF_LIMIT[name]) for name, each in peaks.items()}
    allowable = {name: r.member.limits["stress"] for name, r in responses if "stress" in r.member.limits}
    inherited = [s.name for s in problem.segments if s.name in allowable and s.limits[:3] == problem.limits[:3]]
    common = {allowable[name] for name in inherited or allowable}
    if len(common) == 1:
        found["allowable.stress"] = Entry(common.pop(), "stress")
    if len(set(allowable.values())) > 1:
        found |= {f"allowable.stress.{name}": Entry(node, "stress") for name, node in allowable.items()}
    return found
