"""The steps of a solution. They hold formulas and facts; words and markup come later."""

from __future__ import annotations

from typing import NamedTuple

from symtorsion.algebra.tree import Node, Variable
from symtorsion.algebra.values import Values
from symtorsion.mechanics.answers import Peak
from symtorsion.mechanics.conditions import Settled
from symtorsion.mechanics.derivation import Derivation
from symtorsion.mechanics.distributed import Spread
from symtorsion.mechanics.force_method import Compatibility, ForceMethod
from symtorsion.mechanics.frame import Gap, Link
from symtorsion.mechanics.plasticity import PlasticResponse
from symtorsion.mechanics.responses import Response
from symtorsion.mechanics.sizing import Sizing
from symtorsion.mechanics.statics import Cut


class Verdict(NamedTuple):
    limit: str
    peaks: tuple[tuple[Peak, Node], ...]  # the largest demand under each distinct allowable value
    utilisation: Node
    holds: bool | None
    governing: Peak | None  # the one nearest its limit, where that can be told


class Powers(NamedTuple):
    speeds: tuple[Variable, ...]
    torques: tuple[Variable, ...]


class Resultants(NamedTuple):
    spreads: tuple[Spread, ...]


class Equilibrium(NamedTuple):
    sums: tuple[Node, ...]  # one a shaft, each equal to zero
    links: tuple[Link, ...]
    degree: int


class Redundants(NamedTuple):
    method: ForceMethod


class Reactions(NamedTuple):
    torques: tuple[Variable, ...]


class Found(NamedTuple):
    settled: Settled
    values: Values  # from here on


class Cuts(NamedTuple):
    cuts: tuple[Cut, ...]


class Torques(NamedTuple):
    responses: tuple[Response, ...]
    peak: Peak


class Sections(NamedTuple):
    responses: tuple[Response, ...]


class Sized(NamedTuple):
    sizing: Sizing
    values: Values  # from here on


class Yielding(NamedTuple):
    responses: tuple[PlasticResponse, ...]


class Unloading(NamedTuple):
    responses: tuple[PlasticResponse, ...]


class GapTests(NamedTuple):
    gaps: tuple[Gap, ...]


class Energy(NamedTuple):
    total: Variable


class Stresses(NamedTuple):
    responses: tuple[Response, ...]
    peak: Peak
    largest_torque: Peak
    verdict: Verdict | None


class Failure(NamedTuple):
    behaviours: tuple[tuple[str, Peak], ...]


class Twists(NamedTuple):
    responses: tuple[Response, ...]
    rotations: dict[str, Variable]
    closures: tuple[Compatibility, ...]


class Stiffness(NamedTuple):
    responses: tuple[Response, ...]
    peaks: dict[str, Peak]
    verdicts: tuple[Verdict, ...]


class Compared(NamedTuple):
    ratio: Node
    sizings: tuple[Sized, ...]
    derivation: Derivation
    start: Values  # those of the tube before it is sized
    sizes: dict[str, Variable]
    mass_ratio: Variable


Step = (
    Powers | Equilibrium | Redundants | Reactions | Found | Cuts | Torques
    | Sections | Sized | Stresses | Failure | Twists | Stiffness | Compared
    | Resultants | Yielding | Unloading | GapTests | Energy
)  # fmt: skip
