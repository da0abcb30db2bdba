"""Applied torques, with powers turned into torques at the speed of their own shaft."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from symtorsion.algebra import polynomials
from symtorsion.algebra.tree import ONE, Measure, Name, Node, Variable, unsigned, walk
from symtorsion.algebra.values import Values
from symtorsion.mechanics.distributed import Spread, X, spreads_of, stated_intensities
from symtorsion.mechanics.frame import Frame
from symtorsion.mechanics.members import Ledger, at, numbered
from symtorsion.problem.model import DistributedLoad, Segment, Shaft
from symtorsion.units.table import UNITS


class Action(NamedTuple):
    """An external torque about +x, in the form in which it enters an equation."""

    point: str
    torque: Node
    kind: str = "load"  # load, distributed, reaction, gear, parallel
    spread: Spread | None = None  # whose resultant it is


class Loading(NamedTuple):
    actions: list[Action]
    speeds: list[Variable]
    powers: list[Node]
    from_powers: list[Variable]
    intensities: list[tuple[DistributedLoad, Node]]  # as stated, with x from the start of each load
    spreads: dict[Segment, Spread]

    @property
    def with_resultants(self) -> list[Action]:
        return [*self.actions, *(Action(s.far_point, s.resultant, "distributed", s) for s in self.spreads.values())]


def applied_loads(ledger: Ledger, frame: Frame) -> Loading:
    problem = ledger.problem
    wanted = problem.speed is not None and (problem.meshes or any(load.is_power for load in problem.loads))
    speeds = _speeds(ledger, frame) if wanted else {}
    at_point, seen = Counter(load.point for load in problem.loads), Counter[str]()
    actions, powers, from_powers = [], [], []
    for load in problem.loads:
        seen[load.point] += 1
        where = (*at(load.point), *(numbered(seen[load.point]) if at_point[load.point] > 1 else ()))
        if load.is_power:
            powers.append(ledger.datum("power", where, "power", load.amount))
            sign, power = unsigned(powers[-1])
            turning, speed = unsigned(speeds[frame.shaft_of[load.point]])
            from_powers.append(Variable("load", where, "torque", power / speed))
            actions.append(Action(load.point, sign * turning * from_powers[-1]))
        else:
            actions.append(Action(load.point, ledger.datum("load", where, "torque", load.amount)))
    variables = [speed for node in speeds.values() if isinstance(speed := unsigned(node)[1], Variable)]
    stated = stated_intensities(ledger)
    intensities = [(load, polynomials.value_at(polynomial, X)) for load, polynomial in stated]
    return Loading(actions, variables, powers, from_powers, intensities, spreads_of(frame, stated))


def _speeds(ledger: Ledger, frame: Frame) -> dict[Shaft, Node]:
    """The angular speed of each shaft: a magnitude, with its sense as the sign in front."""
    problem = ledger.problem
    assert problem.speed is not None
    first = problem.shafts[0]
    sign, written = unsigned(problem.speed)
    where = numbered(1) if problem.meshes else ()

    def unit_written(values: Values) -> str | None:
        source = values.bindings.get(written.name, written) if isinstance(written, Name) else written
        return next((str(part.unit) for part in walk(source) if isinstance(part, Measure)), None)

    unit = ledger.choose(unit_written)
    speed: Node
    if unit in ("rpm", "Hz"):
        kind = "turns_a_minute" if unit == "rpm" else "turns_a_second"
        if isinstance(written, Name):
            turns = Variable("symbol", (written.name,), kind, written / Measure(ONE, UNITS[unit]))
        else:
            turns = Variable(kind, (), kind, written / Measure(ONE, UNITS[unit]))
            ledger.data.append(turns)
        speed = Variable(
            "speed", where, "angular_speed", ledger.pi * turns / 30 if unit == "rpm" else 2 * ledger.pi * turns
        )
    else:
        speed = ledger.datum("speed", where, "speed", written)
    speeds = {first: sign * speed}
    for _ in problem.meshes:
        for hold in frame.holds:
            parent = frame.shaft_of.get(hold.parent_point or "")
            for known, other in ((parent, hold.shaft), (hold.shaft, parent)):
                if known in speeds and other is not None and other not in speeds:
                    turning, magnitude = unsigned(speeds[known])
                    formula = magnitude * hold.ratio if known is parent else magnitude / hold.ratio
                    speeds[other] = -turning * Variable(
                        "speed", numbered(problem.shafts.index(other) + 1), "angular_speed", formula
                    )
    return speeds
