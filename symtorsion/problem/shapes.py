"""Cross-sections other than the circle and the tube."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from symtorsion.algebra import tree
from symtorsion.algebra.polynomials import gathered
from symtorsion.algebra.tree import PI, Call, Node, Variable, add, number
from symtorsion.problem.sections import Namer, Outline, Properties, Section, round_properties

THIN = 8  # a wall is thin up to this part of the size that it is measured against


class Wall(NamedTuple):
    length: Node
    thickness: Node


def _constants(namer: Namer, inertia: Node, modulus: Node, sizes: tuple[Node, ...], area: Node) -> Properties:
    return Properties(namer.constant("inertia", inertia), namer.constant("modulus", modulus), sizes, area)


def _extreme(namer: Namer, function: str, nodes: list[Node]) -> Node:
    """The largest or the least: one of the nodes, unless that hangs on the symbols."""

    def beaten(node: Node, by: Node) -> bool | None:
        return namer.at_most(node, by) if function == "max" else namer.at_most(by, node)

    leaders: list[Node] = []
    for node in dict.fromkeys(nodes):
        if not any(beaten(node, leader) for leader in leaders):
            leaders = [*(leader for leader in leaders if not beaten(leader, node)), node]
    return leaders[0] if len(leaders) == 1 else Call(function, tuple(leaders))


def _long_and_short(namer: Namer, width: Node, height: Node) -> tuple[Node, Node, tuple[Node, Node]]:
    upright = namer.at_most(width, height)
    roles = ("long_side", "short_side") if upright is False else ("short_side", "long_side")
    sizes = (namer.datum(roles[0], "diameter", width), namer.datum(roles[1], "diameter", height))
    if upright is None:
        return Call("max", sizes), Call("min", sizes), sizes
    return sizes[upright], sizes[not upright], sizes


@dataclass(frozen=True)
class Tapered(Section):
    diameter: Node
    end_diameter: Node
    shape = "tapered"

    @property
    def outline(self) -> Outline:
        return Outline(self.diameter, self.end_diameter)

    def properties(self, namer: Namer) -> Properties:
        """J and W are those of the left end."""
        start = namer.datum("diameter", "diameter", self.diameter)
        end = namer.datum("end_diameter", "diameter", self.end_diameter)
        is_even = namer.at_most(start, end) and namer.at_most(end, start)
        return round_properties(namer, start)._replace(
            sizes=(start, end),
            area=namer.pi * (start**2 + start * end + end**2) / 12,
            taper=None if is_even else namer.derived("taper", "number", gathered(end / start)),
        )


@dataclass(frozen=True)
class Rectangle(Section):
    width: Node
    height: Node
    shape = "rectangle"

    @property
    def outline(self) -> Outline:
        return Outline(self.height, self.height)

    def properties(self, namer: Namer) -> Properties:
        long, short, sizes = _long_and_short(namer, self.width, self.height)
        ratio = namer.derived("side_ratio", "number", gathered(long / short))
        alpha, beta = (namer.derived(name, "number", Call(name, (ratio,))) for name in ("venant_alpha", "venant_beta"))
        return _constants(
            namer, gathered(beta * long * short**3), gathered(alpha * long * short**2), sizes, long * short
        )


@dataclass(frozen=True)
class Ellipse(Rectangle):
    shape = "ellipse"

    def properties(self, namer: Namer) -> Properties:
        long, short, sizes = _long_and_short(namer, self.width, self.height)
        inertia = namer.pi * long**3 * short**3 / (16 * (long**2 + short**2))
        return _constants(namer, inertia, namer.pi * long * short**2 / 16, sizes, namer.pi * long * short / 4)


@dataclass(frozen=True)
class Triangle(Section):
    side: Node
    shape = "triangle"

    @property
    def outline(self) -> Outline:
        return Outline(self.side, self.side)

    def properties(self, namer: Namer) -> Properties:
        side, root = namer.datum("side", "diameter", self.side), tree.Root(number(3))
        return _constants(namer, root * side**4 / 80, side**3 / 20, (side,), root * side**2 / 4)


@dataclass(frozen=True)
class ThinOpen(Section):
    walls: tuple[Wall, ...]
    shape = "thin_open"

    def _named(self, namer: Namer) -> list[Wall]:
        return [
            Wall(
                namer.datum("wall_length", "diameter", wall.length, index if self.walls[1:] else None),
                namer.datum("thickness", "diameter", wall.thickness, index if self.walls[1:] else None),
            )
            for index, wall in enumerate(self.walls, 1)
        ]

    def cautions(self) -> Iterator[tuple[Node, str]]:
        return ((wall.length - THIN * wall.thickness, "thick_open_wall") for wall in self.walls)

    def properties(self, namer: Namer) -> Properties:
        walls = self._named(namer)
        inertia = namer.constant("inertia", add(wall.length * wall.thickness**3 for wall in walls) / 3)
        modulus = namer.constant("modulus", inertia / _extreme(namer, "max", [wall.thickness for wall in walls]))
        area = add(wall.length * wall.thickness for wall in walls)
        return Properties(inertia, modulus, tuple(size for wall in walls for size in wall), area)


@dataclass(frozen=True)
class ThinClosed(ThinOpen):
    enclosed: Node
    shape = "thin_closed"

    @property
    def _perimeter(self) -> Node:
        return add(wall.length for wall in self.walls)

    def requirements(self) -> Iterator[tuple[Node, str]]:
        # No line encloses more than a circle does; the slack is for rounded data.
        yield number("1.03") * self._perimeter**2 - 4 * PI * self.enclosed, "area_too_large"

    def cautions(self) -> Iterator[tuple[Node, str]]:
        return ((4 * self.enclosed / self._perimeter - THIN * w.thickness, "thick_closed_wall") for w in self.walls)

    def properties(self, namer: Namer) -> Properties:
        enclosed, walls = namer.datum("enclosed_area", "area", self.enclosed), self._named(namer)
        return _constants(
            namer,
            4 * enclosed**2 / add(wall.length / wall.thickness for wall in walls),
            2 * enclosed * _extreme(namer, "min", [wall.thickness for wall in walls]),
            (*(size for wall in walls for size in wall), enclosed),
            add(wall.length * wall.thickness for wall in walls),
        )


@dataclass(frozen=True)
class GivenConstants(Section):
    inertia: Node
    modulus: Node
    shape = "given"

    def properties(self, namer: Namer) -> Properties:
        sizes = [namer.datum(role, role, getattr(self, role)) for role in ("inertia", "modulus")]
        inertia, modulus = (
            size if isinstance(size, Variable) else namer.constant(role, size)
            for role, size in zip(("inertia", "modulus"), sizes, strict=True)
        )
        return Properties(inertia, modulus, tuple(sizes))
