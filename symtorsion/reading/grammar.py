"""The one grammar of expressions, for quantities in a problem and for lines of hand work."""

from __future__ import annotations

from collections.abc import Sequence

from symtorsion import bounds
from symtorsion.algebra import tree
from symtorsion.algebra.tree import Measure, Negative, Node, Product, Quotient
from symtorsion.errors import InputError, refusal
from symtorsion.reading.tokens import ROOTS, Token

_END = Token("end", "")


def parse(tokens: Sequence[Token]) -> Node:
    return Parser(tokens).whole()


def is_numeral(node: Node) -> bool:
    """Whether the node is made of bare numbers alone."""
    return isinstance(node, tree.Number | tree.Pi) or (
        bool(node.parts) and not isinstance(node, Measure) and all(map(is_numeral, node.parts))
    )


class Parser:
    """Recursive descent. A product without a sign binds tighter than a slash, as in `T/2a` and `T/GJ`.

    A fraction of bare numbers is the exception: `11/20 T` and `1/8 in` mean what they do on paper.
    """

    starts: tuple[str, ...] = ("number", "atom", "function", "(")

    def __init__(self, tokens: Sequence[Token]) -> None:
        self.tokens, self.at, self.depth, self.bars = [*tokens, _END], 0, 0, 0

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def take(self, *kinds: str) -> Token | None:
        if self.next.kind not in kinds:
            return None
        self.at += 1
        return self.tokens[self.at - 1]

    def unexpected(self) -> InputError:
        return refusal("unfinished") if self.next is _END else refusal("unexpected", text=self.next.text)

    def expect(self, kind: str) -> None:
        if not self.take(kind):
            raise self.unexpected()

    def whole(self) -> Node:
        node = self.sum()
        self.expect("end")
        return node

    def sum(self) -> Node:
        terms: list[Node] = []
        while (sign := self.take("+", "-")) or not terms:
            term = self.term()
            terms.append(Negative(term) if sign and sign.kind == "-" else term)
        return terms[0] if len(terms) == 1 else tree.Sum(tuple(terms))

    def term(self) -> Node:
        factors = [self.power()]
        while True:
            if unit := self.take("unit"):
                factors = _with_unit(factors, unit)
            elif self.take("/"):
                top = _joined(factors)
                factors = [Quotient(top, self.denominator(is_numeral(top)))]
            elif self.take("*"):
                factors.append(self.signed_power())
            elif self.continues():
                factors.append(self.power())
            else:
                return _joined(factors)

    def continues(self) -> bool:
        """Whether a factor follows with no sign before it. Two numbers side by side are a slip, not a product."""
        if self.next.kind == "number":
            return self.tokens[self.at - 1].kind in (")", "|")
        return self.next.kind in self.starts or (self.next.kind == "|" and not self.bars)

    def denominator(self, under_numeral: bool) -> Node:
        factors = [self.signed_power()]
        if under_numeral and is_numeral(factors[0]) and factors[0] != tree.PI and self.next.node != tree.PI:
            return factors[0]
        while self.continues() or (self.next.kind == "unit" and not (under_numeral and all(map(is_numeral, factors)))):
            unit = self.take("unit")
            factors = _with_unit(factors, unit) if unit else [*factors, self.power()]
        return _joined(factors)

    def signed_power(self) -> Node:
        sign = self.take("+", "-")
        return Negative(self.power()) if sign and sign.kind == "-" else self.power()

    def power(self) -> Node:
        self.depth += 1
        if self.depth > bounds.NESTING:
            raise refusal("too_deep", most=bounds.NESTING)
        node = self.atom()
        if self.take("^"):
            node = tree.Power(node, self.signed_power())
        self.depth -= 1
        return node

    def atom(self) -> Node:
        if (token := self.take("number", "atom")) and token.node is not None:
            return token.node
        if self.take("("):
            return self.enclosed(")")
        if self.take("|"):
            return tree.Magnitude(self.enclosed("|"))
        if token := self.take("function"):
            return self.function(token.text)
        raise self.unexpected()

    def enclosed(self, closer: str) -> Node:
        outer, self.bars = self.bars, int(closer == "|")
        node = self.sum()
        self.expect(closer)
        self.bars = outer
        return node

    def function(self, name: str) -> Node:
        argument = self.enclosed(")") if self.take("(") else self.power()
        return tree.Root(argument, ROOTS[name]) if name in ROOTS else tree.Magnitude(argument)


def _joined(factors: list[Node]) -> Node:
    return factors[0] if len(factors) == 1 else Product(tuple(factors))


def _with_unit(factors: list[Node], token: Token) -> list[Node]:
    """A unit belongs to the run of bare numbers before it: all of `8*10^4`, but only the 2 of `a*2`."""
    assert token.unit is not None
    count = 1
    while count < len(factors) and is_numeral(factors[-count]) and is_numeral(factors[-count - 1]):
        count += 1
    return [*factors[:-count], Measure(_joined(factors[-count:]), token.unit)]
