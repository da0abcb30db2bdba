"""From a formula tree to boxes: brackets by precedence, and a dot wherever juxtaposition could be misread."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from symtorsion.algebra import tree
from symtorsion.algebra.tree import Node
from symtorsion.typesetting.boxes import (
    Box,
    Digits,
    Fenced,
    Fraction,
    Glyph,
    IntegralSign,
    Radical,
    Raised,
    Row,
    Sign,
    Words,
)
from symtorsion.units.table import Unit

MINUS = Sign("-", unary=True)
_FUNCTION_NAMES = {"venant_alpha": "α", "venant_beta": "β", "root_inside": "root"}


class Setter:
    def __init__(self, glyph: Callable[[Node], Glyph], decimal_mark: str, unit_names: Mapping[str, str]) -> None:
        self.glyph, self.decimal_mark, self.unit_names = glyph, decimal_mark, unit_names

    def row(self, node: Node, dotted: bool = False) -> Row:
        """`dotted` puts a dot between all factors, as a line of numbers needs."""
        match node:
            case Glyph():
                return (node,)
            case tree.Name() | tree.Variable():
                return (self.glyph(node),)
            case tree.Pi():
                return (Glyph("π"),)
            case tree.Number(value):
                whole, _, fraction = f"{value:f}".partition(".")
                return (Digits(whole, self.decimal_mark if fraction else "", fraction),)
            case tree.Measure(amount, unit):
                inner = self.row(amount, dotted)
                body = (Fenced(inner),) if isinstance(amount, tree.Sum) else inner
                return (*body, *self.unit(unit, spaced=str(unit) != "deg"))
            case tree.Negative(operand):
                return (MINUS, *self._operand(operand, dotted))
            case tree.Sum((only,)):
                return (Fenced(self.row(only, dotted)),)
            case tree.Sum(terms):
                return self._sum(terms, dotted)
            case tree.Product(factors):
                return self._product(factors, dotted)
            case tree.Quotient(top, bottom):
                return (Fraction(self.row(top, dotted), self.row(bottom, dotted)),)
            case tree.Power(base, exponent):
                inner = self.row(base, dotted)
                bare = len(inner) == 1 and isinstance(inner[0], Digits | Glyph | Fenced)
                return (Raised(inner if bare else (Fenced(inner),), self._exponent(exponent)),)
            case tree.Root(radicand, degree):
                return (Radical(self.row(radicand, dotted), degree),)
            case tree.Magnitude(operand):
                return (Fenced(self.row(operand, dotted), "|", "|"),)
            case tree.Integral(integrand, lower, upper):
                body = self._operand(integrand, dotted)
                return (IntegralSign(self.row(lower), self.row(upper)), *body, Words("d", True), Glyph("x"))
            case tree.Call(function, arguments):
                listed = [box for argument in arguments for box in (Sign(";"), *self.row(argument, dotted))]
                comma = Sign(";" if self.decimal_mark == "," else ",")
                return (
                    Words(_FUNCTION_NAMES.get(function, function)),
                    Fenced(tuple(comma if box == Sign(";") else box for box in listed[1:])),
                )
        raise TypeError(f"cannot set {type(node).__name__}")

    def _exponent(self, node: Node) -> Row:
        if isinstance(node, tree.Quotient):
            return (*self.row(node.top), Sign("/"), *self.row(node.bottom))
        return self.row(node)

    def _operand(self, node: Node, dotted: bool) -> Row:
        """A node that follows a sign."""
        inner = self.row(node, dotted)
        is_sum = isinstance(node, tree.Sum) and len(node.terms) > 1
        return (Fenced(inner),) if is_sum or inner[0] == MINUS else inner

    def _sum(self, terms: tuple[Node, ...], dotted: bool) -> Row:
        first = terms[0]
        boxes = list(self._operand(first, dotted) if isinstance(first, tree.Sum) else self.row(first, dotted))
        for term in terms[1:]:
            sign, bare = tree.unsigned(term)
            boxes += [Sign("+" if sign > 0 else "-"), *self._operand(bare, dotted)]
        return tuple(boxes)

    def _product(self, factors: tuple[Node, ...], dotted: bool) -> Row:
        boxes: list[Box] = []
        for factor in factors[1:] if factors[0] == tree.ONE and factors[1:] and not dotted else factors:
            inner = self._operand(factor, dotted)
            if boxes and (dotted or _needs_dot(boxes[-1], inner[0])):
                boxes.append(Sign("·"))
            boxes += inner
        return tuple(boxes)

    def unit_text(self, unit: Unit) -> str:
        names = tuple((self.unit_names.get(name, name), power) for name, power in unit.factors)
        return str(unit._replace(factors=names)).replace("*", "·")

    def unit(self, unit: Unit, spaced: bool = True) -> Row:
        boxes: list[Box] = []
        text = "1" if unit.factors and unit.factors[0][1] < 0 else ""
        below = [factor for factor in unit.factors if factor[1] < 0]
        ordered = [*(factor for factor in unit.factors if factor[1] > 0), *below]
        for index, (name, exponent) in enumerate(ordered):
            first_below = index == len(ordered) - len(below)
            text += ("/(" if len(below) > 1 else "/") if first_below else "·" if index else ""
            text += self.unit_names.get(name, name)
            if abs(exponent) > 1:
                boxes.append(Raised((Words(text, spaced and not boxes),), (Digits(str(abs(exponent))),)))
                text = ""
        text += ")" if len(below) > 1 else ""
        return (*boxes, Words(text, spaced and not boxes)) if text else tuple(boxes)


def _needs_dot(left: Box, right: Box) -> bool:
    while isinstance(right, Raised):
        right = right.base[0]
    if isinstance(right, Digits | Fraction | Words) or isinstance(left, Words):
        return True
    if isinstance(left, Raised) and isinstance(left.base[0], Words | Digits):
        return True
    if isinstance(right, Fenced):  # T(a + b) would read as a function, |a||b| as a norm
        return (isinstance(left, Glyph) and left.letter != "π" and right.opening == "(") or isinstance(left, Fenced)
    return False
