"""One reading of a name in someone's working, with the conventions that it presumes."""

from __future__ import annotations

import re
from collections.abc import Iterator
from types import MappingProxyType
from typing import NamedTuple

from symtorsion.algebra import tree
from symtorsion.algebra.tree import Name, Node, Variable
from symtorsion.checking.places import Tags
from symtorsion.units.dimensions import KINDS, Dimension

LARGEST = re.compile("max|макс|MAX")


class Meaning(NamedTuple):
    node: Node
    dimension: Dimension
    family: str
    tags: Tags = MappingProxyType({})
    weak: bool = False  # a letter that the writer may as well be defining for something else

    @property
    def target(self) -> Node | None:
        """The variable or symbol that a wrong value for this name is a wrong value of."""
        found = [part for part in tree.walk(self.node) if isinstance(part, Variable | Name)]
        return found[0] if found else None


def either_sign(node: Node, kind: str, family: str, tags: Tags, tag: str | None = None) -> Iterator[Meaning]:
    for sign in (1, -1):
        yield Meaning(sign * node, KINDS[kind], family, {**tags, tag: sign} if tag else tags)
