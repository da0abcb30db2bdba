"""The integrals along a cone, in closed form."""

from __future__ import annotations

from fractions import Fraction
from math import comb

from symtorsion.algebra.tree import ONE, Call, Node, add, number


def taper_integral(power: int, ratio: Node) -> Node:
    """∫ ξⁿ / (1 + (λ − 1)ξ)⁴ dξ from 0 to 1, where λ is the far diameter over the near one."""
    if power < 3:
        top, bottom = ((ratio**2 + ratio + ONE, 3), (ratio + 2, 6), (ONE, 3))[power]
        return top / (bottom * ratio**3)
    terms = []
    for j in range(power + 1):  # with u = 1 + (λ − 1)ξ, the binomial expansion of (u − 1)ⁿ / u⁴
        weight = Fraction(comb(power, j) * (-1) ** (power - j), abs(j - 3) or 1)
        part = Call("ln", (ratio,)) if j == 3 else ratio ** (j - 3) - ONE if j > 3 else ONE - ONE / ratio ** (3 - j)
        terms.append(number(weight) * part)
    return add(terms) / (ratio - ONE) ** (power + 1)
