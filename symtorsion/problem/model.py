"""A problem that has been read and found sound."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from symtorsion.algebra.tree import ZERO, Node
from symtorsion.algebra.values import Values
from symtorsion.errors import Fault, Place
from symtorsion.problem.rounding import Rounding
from symtorsion.problem.sections import Section
from symtorsion.units.dimensions import Dimension
from symtorsion.units.table import System, Unit

LIMIT_NAMES = ("stress", "twist_rate", "rotation")


class Material(NamedTuple):
    shear_modulus: Node | None = None
    young_modulus: Node | None = None
    poisson: Node | None = None
    yield_stress: Node | None = None
    shear_yield_stress: Node | None = None
    density: Node | None = None
    behaviour: str | None = None
    plastic: bool = False


class Limits(NamedTuple):
    stress: Node | None = None
    safety_factor: Node | None = None
    criterion: str = "tresca"
    twist_rate: Node | None = None
    rotation: Node | None = None

    @property
    def names(self) -> list[str]:
        present = (self.stress or self.safety_factor, self.twist_rate, self.rotation)
        return [name for name, limit in zip(LIMIT_NAMES, present, strict=True) if limit is not None]


@dataclass(frozen=True, eq=False)
class Segment:
    name: str
    start: str
    end: str
    length: Node | None
    section: Section | None
    material: Material
    limits: Limits
    concentration: Node | None
    place: Place


class Shaft(NamedTuple):
    """Segments end to end. `segments[i]` joins `points[i]` to `points[i + 1]`."""

    points: tuple[str, ...]
    segments: tuple[Segment, ...]
    parallel: tuple[Segment, ...]  # further members between points of the same shaft


class Support(NamedTuple):
    point: str
    kind: str  # fixed, rotation, gap, spring
    amount: Node | None
    place: Place


class PointLoad(NamedTuple):
    point: str
    amount: Node
    is_power: bool
    place: Place


class DistributedLoad(NamedTuple):
    start: str
    end: str
    intensity: Node  # a polynomial in POSITION
    place: Place


class Mesh(NamedTuple):
    points: tuple[str, str]
    sizes: tuple[Node, Node]
    by_teeth: bool
    place: Place


class Condition(NamedTuple):
    """An equation whose sides hold answers as names with a dot, such as `rotation.D`."""

    left: Node
    right: Node
    place: Place


class Requirement(NamedTuple):
    """A quantity that geometry or physics keeps positive, and the error for when it is not."""

    quantity: Node
    code: str
    place: Place
    zero_allowed: bool = False


class Choice(NamedTuple):
    """One value that a symbol takes in a set."""

    node: Node
    text: str


class Demanded(NamedTuple):
    """What the author asks of every drawn variant: an inequality on answers, or the outcome of a check."""

    place: Place
    lesser: Node = ZERO
    greater: Node = ZERO
    strictly: bool = False
    check: str | None = None
    holds: bool = True


class SymbolUse(NamedTuple):
    dimension: Dimension
    kind: str | None
    fields: frozenset[str]  # the keys whose values hold it, directly or through `given`


class Approximations(NamedTuple):
    integer_inertia: bool = False
    pi: str | None = None
    engineering_section: bool = False


class Style(NamedTuple):
    system: System
    units: Mapping[str, Unit]
    notation: Mapping[str, str]
    clockwise: bool = False
    start: str | None = None
    digits: int = 3
    brief: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class Problem:
    """A torsion problem, as `load` returns it. Its attributes are not part of the public interface."""

    title: str
    statement: str
    language: str
    given: Mapping[str, Node]
    symbols: Mapping[str, SymbolUse]
    segments: tuple[Segment, ...]
    shafts: tuple[Shaft, ...]
    supports: tuple[Support, ...]
    reference: str
    loads: tuple[PointLoad, ...]
    distributed: tuple[DistributedLoad, ...]
    meshes: tuple[Mesh, ...]
    speed: Node | None
    limits: Limits
    conditions: tuple[Condition, ...]
    find: tuple[str, ...]
    rounding: Rounding | None
    hollow_ratio: Node | None
    approximations: Approximations
    style: Style
    vary: Mapping[str, Sequence[Choice]]
    demanded: tuple[Demanded, ...]
    ask: tuple[str, ...]
    requirements: tuple[Requirement, ...]
    places: Mapping[str, Place]
    warnings: tuple[Fault, ...] = field(default=())

    def place(self, *keys: str) -> Place:
        """The line of the first of these top-level keys that the file has."""
        return next(self.places[key] for key in (*keys, "segments") if key in self.places)

    @cached_property
    def values(self) -> Values:
        return self.values_with({})

    def values_with(self, given: Mapping[str, Node]) -> Values:
        return Values({**self.given, **given}, list(dict.fromkeys(each.quantity for each in self.requirements)))

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in self.__dict__.items() if name != "values"}

    @property
    def points(self) -> list[str]:
        return [point for shaft in self.shafts for point in shaft.points]

    @property
    def has_sections(self) -> bool:
        return self.segments[0].section is not None

    @property
    def has_lengths(self) -> bool:
        return self.segments[0].length is not None

    def __repr__(self) -> str:
        return f"<Problem {self.title or self.place().file!r}>"


POSITION = "x:"  # the coordinate along a segment; the colon keeps it apart from every symbol of a file
