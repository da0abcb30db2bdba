"""Cross-sections. Each gives its torsion constant J and its modulus W as formulas."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from symtorsion.algebra.exact import exact, tidy
from symtorsion.algebra.tree import ONE, Closed, Node, Variable, number


class Namer(Protocol):
    """What a section needs from the solution that it is part of."""

    pi: Node
    engineering: bool

    def datum(self, role: str, kind: str, value: Node, index: int | None = None) -> Node:
        """The value itself where it is written in symbols, otherwise a letter that stands for it."""

    def derived(self, role: str, kind: str, formula: Node, index: int | None = None) -> Variable: ...

    def constant(self, role: str, formula: Node) -> Variable:
        """J or W of a section that is not round, which are not polar and take other letters."""

    def at_most(self, first: Node, second: Node) -> bool | None: ...


class Properties(NamedTuple):
    inertia: Variable
    modulus: Variable
    sizes: tuple[Node, ...]  # as the formulas write them
    area: Node | None = None
    taper: Variable | None = None  # the right end's diameter over the left's


class Outline(NamedTuple):
    """What a side view shows."""

    start: Node
    end: Node
    bore: Node | None = None


class Section:
    """Subclasses are frozen dataclasses, so that equal sections are found equal and worked out once."""

    shape = ""

    @property
    def outline(self) -> Outline | None:
        return None

    def properties(self, namer: Namer) -> Properties:
        raise NotImplementedError

    def requirements(self) -> Iterator[tuple[Node, str]]:
        """Quantities that must be positive beyond the sizes themselves, each with its error."""
        return iter(())

    def cautions(self) -> Iterator[tuple[Node, str]]:
        """Quantities that are negative where the section's theory grows rough, each with its warning."""
        return iter(())


@dataclass(frozen=True)
class Round(Section):
    diameter: Node
    shape = "round"

    @property
    def outline(self) -> Outline:
        return Outline(self.diameter, self.diameter)

    def properties(self, namer: Namer) -> Properties:
        return round_properties(namer, namer.datum("diameter", "diameter", self.diameter))


@dataclass(frozen=True)
class Tube(Section):
    diameter: Node
    bore: Node
    shape = "tube"

    @property
    def outline(self) -> Outline:
        return Outline(self.diameter, self.diameter, self.bore)

    def requirements(self) -> Iterator[tuple[Node, str]]:
        yield self.diameter - self.bore, "bore_too_large"

    def properties(self, namer: Namer) -> Properties:
        outer = namer.datum("outer_diameter", "diameter", self.diameter)
        inner = namer.datum("bore", "diameter", self.bore)
        area = namer.pi * (outer**2 - inner**2) / 4
        ratio = tidy(exact(self.bore / self.diameter))
        if ratio.is_Rational and exact(outer).free_symbols:
            bore_ratio = namer.derived("bore_ratio", "number", Closed(ratio))
            return round_properties(namer, outer, ONE - bore_ratio**4)._replace(sizes=(outer, inner), area=area)
        quartic = outer**4 - inner**4
        if namer.engineering:
            inertia, modulus = number("0.1") * quartic, number("0.2") * quartic / outer
        else:
            inertia, modulus = namer.pi * quartic / 32, namer.pi * quartic / (16 * outer)
        return Properties(
            namer.derived("inertia", "inertia", inertia),
            namer.derived("modulus", "modulus", modulus),
            (outer, inner),
            area,
        )


def round_properties(namer: Namer, diameter: Node, hollowing: Node = ONE) -> Properties:
    if namer.engineering:
        inertia, modulus = number("0.1") * diameter**4, number("0.2") * diameter**3
    else:
        inertia, modulus = namer.pi * diameter**4 / 32, namer.pi * diameter**3 / 16
    return Properties(
        namer.derived("inertia", "inertia", inertia * hollowing),
        namer.derived("modulus", "modulus", modulus * hollowing),
        (diameter,),
        namer.pi * diameter**2 / 4,
    )
