"""Polynomials in one symbol whose coefficients stay formulas, lowest power first."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest
from math import comb

from symtorsion.algebra import tree
from symtorsion.algebra.dimensional import exponent_of
from symtorsion.algebra.rearrange import Term
from symtorsion.algebra.tree import ONE, ZERO, Name, Node, add, number

Polynomial = Sequence[Node]


def gathered(node: Node) -> Node:
    """A product with like factors cancelled or gathered into powers."""

    def spelled(part: Node) -> Node | None:
        if isinstance(part, tree.Power) and (power := exponent_of(part)).denominator == 1 and 0 < power < 40:
            return tree.Product((tree.rewrite(part.base, spelled),) * int(power))
        return None if isinstance(part, tree.Product | tree.Quotient | tree.Negative) else part

    if node == ZERO:
        return ZERO
    term = Term.of(Term.of(tree.rewrite(node, spelled)).node)
    top, bottom = (tree.multiply(f**count for f, count in Counter(side).items()) for side in (term.top, term.bottom))
    return tree.signed(term.sign, top / bottom)


def plus(first: Polynomial, second: Polynomial) -> list[Node]:
    return [a + b for a, b in zip_longest(first, second, fillvalue=ZERO)]


def times(first: Polynomial, second: Polynomial) -> list[Node]:
    return [
        add(gathered(a * second[power - i]) for i, a in enumerate(first) if 0 <= power - i < len(second))
        for power in range(len(first) + len(second) - 1)
    ]


def squared(polynomial: Polynomial) -> list[Node]:
    return [
        add(
            gathered((1 if 2 * i == power else 2) * a * polynomial[power - i])
            for i, a in enumerate(polynomial)
            if i <= power - i < len(polynomial)
        )
        for power in range(2 * len(polynomial) - 1)
    ]


def value_at(polynomial: Polynomial, place: Node) -> Node:
    return add(gathered(each * place**power) if power else each for power, each in enumerate(polynomial))


def integrated(polynomial: Polynomial) -> list[Node]:
    return [ZERO, *(gathered(each / power) for power, each in enumerate(polynomial, 1))]


def derivative(polynomial: Polynomial) -> list[Node]:
    return [gathered(power * each) for power, each in enumerate(polynomial) if power]


def shifted(polynomial: Polynomial, offset: Node) -> list[Node]:
    """p(x + offset)."""
    if offset == ZERO:
        return list(polynomial)
    return [
        value_at([gathered(number(comb(n, power)) * c) for n, c in enumerate(polynomial) if n >= power], offset)
        for power in range(len(polynomial))
    ]


def coefficients_of(node: Node, name: str, highest: int) -> list[Node] | None:
    """None where the node is no polynomial in the symbol, or one of too high a degree."""
    if name not in tree.names_in(node):
        return [node]
    if isinstance(node, Name):
        return [ZERO, ONE]
    parts = [found for part in node.parts if (found := coefficients_of(part, name, highest))]
    if len(parts) < len(node.parts):
        return None
    match node:
        case tree.Negative():
            return [-each for each in parts[0]]
        case tree.Measure(_, unit):
            return [gathered(each * tree.Measure(ONE, unit)) for each in parts[0]]
        case tree.Quotient(_, bottom) if len(parts[1]) == 1:
            return [each / bottom for each in parts[0]]
        case tree.Power() if (power := exponent_of(node)).denominator == 1 and power > 0:
            parts = [parts[0]] * int(power)
        case tree.Sum() | tree.Product():
            pass
        case _:
            return None
    result = parts[0]
    for part in parts[1:]:
        result = (plus if isinstance(node, tree.Sum) else times)(result, part)
        if len(result) > highest + 1:
            return None
    return result
