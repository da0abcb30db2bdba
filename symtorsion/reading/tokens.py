"""Splitting maths into numbers, units, names and signs."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection
from decimal import Decimal
from typing import NamedTuple

from symtorsion import bounds
from symtorsion.algebra.tree import PI, TEN, Name, Node, Number, Power, Product, Quotient, number
from symtorsion.errors import refusal
from symtorsion.reading.text import LATIN, SPACES
from symtorsion.units.dimensions import KINDS
from symtorsion.units.greek import GREEK_LETTERS, GREEK_NAMES
from symtorsion.units.spelling import unit_word
from symtorsion.units.table import UNITS, Unit


class Token(NamedTuple):
    kind: str  # number, atom, unit, function, or the sign itself
    text: str
    node: Node | None = None
    unit: Unit | None = None


_SIGNS = str.maketrans({**dict.fromkeys("−–—‒‑‐", "-"), **dict.fromkeys("·⋅×∙•∗", "*"), **dict.fromkeys("÷∕⁄", "/")})
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉ₚₓ", "0123456789px")
_NUMBER = re.compile(
    r"(?P<grouped>[1-9]\d{0,2}(?:(?:,\d{3}){2,}(?:\.\d+)?|,\d{3}\.\d+|(?:[ ']\d{3})+(?:[.,]\d+)?)(?!\d))"
    r"|(?P<plain>\d+(?:[.,]\d+|\.(?= [a-zA-Z]{2}))?|\.\d+)",
    re.ASCII,
)
_TENS = re.compile(r"[eEеЕ]([-+]?\d+)", re.ASCII)
_MIXED_NUMBER = re.compile(r"(\d{1,3}) (\d{1,2})/(\d{1,2})(?![\d.,^])", re.ASCII)
_UNIT_WORD = re.compile(r"л\. ?с\.?|к\. ?с\.?|r\.p\.m\.|[°º˚]|[^\W\d_º]+")
_UNIT_POWER = re.compile(r"\.?\^\(([-+]?[1-9])\)|\.?\^([-+]?[1-9])|([234]|-1)(?![\d.,]\d|\d)")
_UNIT_JOINT = re.compile(r"\.? ?([*/]) ?|\.?([-.]| )")
_LETTERS = re.compile(r"[^\W\d_]+")
_INDEX = re.compile(r"_\{([^\W_]+)\}|_([^\W_]+)|([0-9]+)")
_ANSWER = re.compile(r"([A-Za-z_]{3,})\.([\w']+(?:\.[a-z_]+)?)")
ROOTS = {"√": 2, "∛": 3, "∜": 4, "sqrt": 2, "cbrt": 3}


def normalise(text: str) -> str:
    """Typographic signs as their keyboard forms."""
    text = SPACES.sub(" ", text).translate(_SIGNS).replace("**", "^").replace("\t", " ")
    text = re.sub(r"[⌀Øø∅] ?(?=\d)", "", text)
    text = re.sub("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda run: f"^({run[0].translate(_RAISED)})", text)
    text = re.sub("_?([₀-₉ₚₓ]+)", lambda run: "_" + run[1].translate(_LOWERED), text)
    text = re.sub("[¼-¾⅐-⅞]", lambda sign: " " + unicodedata.normalize("NFKC", sign[0]).replace("⁄", "/"), text)
    text = re.sub("[\U0001d400-\U0001d7ff\uff01-\uff5eϕϑϱ]", lambda sign: unicodedata.normalize("NFKC", sign[0]), text)
    return re.sub(r"(?<=\d) ?[xXхХ] ?(?=10 ?\^)", "*", re.sub(" +", " ", text)).strip()


def scan_number(text: str, at: int, comma_may_group: bool) -> tuple[Token, int] | None:
    if (mixed := _MIXED_NUMBER.match(text, at)) and text[at - 1 : at] != "^" and int(mixed[2]) < int(mixed[3]):
        whole, top, bottom = map(int, mixed.groups())
        return Token("number", mixed[0], Quotient(number(whole * bottom + top), number(bottom))), mixed.end()
    found = _NUMBER.match(text, at)
    if not found:
        return None
    digits, end = found[0], found.end()
    if found["grouped"]:
        digits = re.sub("[ ']" if re.search("[ ']", digits) else ",", "", digits)
    elif comma_may_group and re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        raise refusal("comma_ambiguous", text=digits, whole=digits.replace(",", ""), part=digits.replace(",", "."))
    if len(digits) > bounds.DIGITS + 1:
        raise refusal("too_many_digits", most=bounds.DIGITS)
    node: Node = Number(Decimal(digits.replace(",", ".")))
    if tens := _TENS.match(text, end):
        if len(tens[1]) > 4 or abs(int(tens[1])) > bounds.EXPONENT:
            raise refusal("bad_exponent", most=bounds.EXPONENT)
        node, end = Product((node, Power(TEN, number(int(tens[1]))))), tens.end()
    return Token("number", text[at:end], node), end


def _unit_factor(text: str, at: int) -> tuple[Unit, int] | None:
    word = _UNIT_WORD.match(text, at)
    found = unit_word(word[0].replace(" ", "")) if word else None
    if not word or not found or text[word.end() : word.end() + 1] == "_":
        return None
    end = word.end()
    raised = _UNIT_POWER.match(text, end)
    if raised and (
        not raised[3] or (found.dimension.time if raised[3] == "-1" else found.dimension == KINDS["length"])
    ):
        return found.power(int(raised[1] or raised[2] or raised[3])), raised.end()
    return None if text[end : end + 1].isdigit() else (found, end)


def scan_unit(text: str, at: int) -> tuple[Unit, int] | None:
    """The longest unit that starts here, such as `kN-m`, `lb*in.` or `Н/мм2`."""
    if per_minute := re.compile(r"(?:1 ?)?/ ?(?:min|мин|хв)\b").match(text, at):
        return UNITS["rpm"], per_minute.end()
    first = _unit_factor(text, at)
    if first is None:
        return None
    whole, end = first
    last = whole
    while joint := _UNIT_JOINT.match(text, end):
        bracketed = joint[1] == "/" and text[joint.end() : joint.end() + 1] == "("
        following = scan_unit(text, joint.end() + 1) if bracketed else _unit_factor(text, joint.end())
        if following is None or (bracketed and text[following[1] : following[1] + 1] != ")"):
            break
        factor = following[0]
        if str(factor) in ("W", "J", "g") and text[joint.end()].isascii():  # after a unit these are symbols
            break
        if joint[2] and {last.dimension, factor.dimension} != {KINDS["force"], KINDS["length"]}:
            break
        whole, last, end = (
            whole.times(factor.power(-1) if joint[1] == "/" else factor),
            factor,
            following[1] + bracketed,
        )
    if text[end : end + 1] == "." and not text[end + 1 : end + 2].isdigit():
        end += 1
    if whole.factors in ((("min", -1),), (("rev", 1), ("min", -1))):
        whole = UNITS["rpm"]
    elif whole.factors == (("rev", 1), ("s", -1)):
        whole = UNITS["Hz"]
    return whole, end


def symbol_key(name: str) -> str:
    """What `M_1`, `M1` and a Cyrillic `М₁` have in common."""
    return re.sub(r"_(?=\d)", "", name)


def scan_symbol(text: str, at: int) -> tuple[str, int] | None:
    """A letter or Greek name with its index, in Latin spelling."""
    letters = _LETTERS.match(text, at)
    if not letters:
        return None
    word = letters[0]
    if word in GREEK_NAMES:
        base = word
    elif len(word) == 1 or word[0] in GREEK_LETTERS:
        word = word[0]
        base = GREEK_LETTERS.get(word) or word.translate(LATIN)
    else:
        return None
    end = at + len(word)
    if base != "pi" and (index := _INDEX.match(text, end)):
        return base + (index[3] or "_" + (index[1] or index[2]).translate(LATIN)), index.end()
    return base, end


class Reading(NamedTuple):
    tokens: list[Token]
    doubtful: dict[str, str]  # a letter read as a unit that could be a symbol → what joins it to its number


def tokenise(text: str, known: Collection[str], as_symbols: Collection[str], comma_may_group: bool) -> Reading:
    """`known` holds the keys of declared symbols; `as_symbols` the letters to take as symbols, not units."""
    tokens: list[Token] = []
    doubtful: dict[str, str] = {}
    at = 0
    while at < len(text):
        letter = text[at]
        if letter == " ":
            at += 1
            continue
        starred = bool(tokens) and tokens[-1].kind == "*"
        before = tokens[-1 - starred] if len(tokens) > starred else None
        follows_number = before is not None and (before.kind in ("number", ")") or before.node == PI)
        if before is not None and before.node == Name("x") and "x" in known and not starred:
            follows_number = bool((after_x := scan_unit(text, at)) and after_x[0].factors[1:])  # 100x N*m/m^2
        symbol = scan_symbol(text, at)
        if follows_number and (scanned := scan_unit(text, at)):
            could_be_symbol = symbol is not None and (letter.isascii() or letter == "Н")
            if not (symbol and could_be_symbol and symbol[0] in as_symbols):
                if symbol and could_be_symbol:
                    doubtful[symbol[0]] = "*" if starred else " " if text[at - 1] == " " else ""
                tokens[len(tokens) - starred :] = [Token("unit", text[at : scanned[1]], unit=scanned[0])]
                at = scanned[1]
                continue
        if found := scan_number(text, at, comma_may_group):
            token, at = found
        elif answer := _ANSWER.match(text, at):
            token, at = Token("atom", answer[0], Name(f"{answer[1].lower()}.{answer[2]}")), answer.end()
        elif symbol:
            token, at = Token("atom", text[at : symbol[1]], PI if symbol[0] == "pi" else Name(symbol[0])), symbol[1]
        elif letter in "+-*/^()=|" or letter in ROOTS:
            token, at = Token("function" if letter in ROOTS else letter, letter), at + 1
        elif (word := _LETTERS.match(text, at)) and word[0].lower() in (*ROOTS, "abs"):
            token, at = Token("function", word[0].lower()), word.end()
        elif word and not unit_word(word[0]) and all(each.translate(LATIN) in known for each in word[0][:-1]):
            last = scan_symbol(text, word.end() - 1)
            if last is None or symbol_key(last[0]) not in known:
                raise refusal("unknown_word", word=word[0])
            token, at = Token("atom", letter, Name(letter.translate(LATIN))), at + 1
        elif word:
            raise refusal("unit_without_number" if unit_word(word[0]) else "unknown_word", word=word[0])
        else:
            raise refusal("unexpected", text=letter)
        tokens.append(token)
    return Reading(tokens, doubtful)
