"""Boxes as MathML, for browsers and, through pandoc, for Word."""

from __future__ import annotations

from html import escape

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
    is_tall,
)
from symtorsion.typesetting.indices import index_runs

_SIGNS = {"·": "⋅", "-": "−"}
_PLAIN = '<mo stretchy="false" lspace="0" rspace="0">{}</mo>'


def mathml(row: Row) -> str:
    return f"<mrow>{''.join(map(_box, row))}</mrow>"


def _box(box: Box) -> str:
    match box:
        case Sign(text, unary):
            sign = escape(_SIGNS.get(text, text))
            return _PLAIN.format(sign) if unary or text in "()/|" else f'<mo form="infix">{sign}</mo>'
        case Digits(whole, mark, fraction):
            return f"<mn>{whole}{mark}{fraction}</mn>"
        case Words(text, spaced):
            return f"<mtext>{'&#160;' * spaced}{escape(text)}</mtext>"
        case Glyph():
            return _glyph(box)
        case Fraction(top, bottom):
            return f"<mfrac>{mathml(top)}{mathml(bottom)}</mfrac>"
        case Raised((Glyph(primes=0, of_x=False, index=index) as base,), exponent) if index:
            return f"<msubsup>{_letter(base)}{_index(index)}{mathml(exponent)}</msubsup>"
        case Raised(base, exponent):
            return f"<msup>{mathml(base)}{mathml(exponent)}</msup>"
        case Radical(body, degree):
            return (
                f"<msqrt>{mathml(body)}</msqrt>" if degree == 2 else f"<mroot>{mathml(body)}<mn>{degree}</mn></mroot>"
            )
        case Fenced(body, opening, closing):
            stretchy = "true" if is_tall(body) else "false"
            first, last = (
                f'<mo stretchy="{stretchy}" form="{form}">{sign}</mo>'
                for sign, form in ((opening, "prefix"), (closing, "postfix"))
            )
            return f"<mrow>{first}{mathml(body)}{last}</mrow>"
        case IntegralSign(lower, upper):
            return f"<msubsup><mo>∫</mo>{mathml(lower)}{mathml(upper)}</msubsup>"


def _letter(glyph: Glyph) -> str:
    letter = f"<mi>{escape(glyph.letter)}</mi>"
    if glyph.squared:
        return mathml((Fenced((Glyph(glyph.letter),), "[", "]"),))
    return letter


def _index(index: str) -> str:
    tags = (
        ("mn" if run.isdigit() else "mtext" if upright or not run.isalpha() else "mi", run)
        for run, upright in index_runs(index)
    )
    return "<mrow>" + "".join(f"<{tag}>{escape(run)}</{tag}>" for tag, run in tags) + "</mrow>"


def _glyph(glyph: Glyph) -> str:
    text, primes = _letter(glyph), f"<mtext>{'′' * glyph.primes}</mtext>"
    if glyph.index and glyph.primes:
        text = f"<msubsup>{text}{_index(glyph.index)}{primes}</msubsup>"
    elif glyph.index or glyph.primes:
        text = f"<msub>{text}{_index(glyph.index)}</msub>" if glyph.index else f"<msup>{text}{primes}</msup>"
    return text + (_box(Fenced((Glyph("x"),))) if glyph.of_x else "")
