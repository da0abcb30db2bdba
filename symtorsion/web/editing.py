"""Between a problem's text and the plain data of the form. An edit rewrites only the lines that it touches."""

from __future__ import annotations

import json
import re
from typing import Any

from symtorsion.errors import InputError, refusal
from symtorsion.reading.outline import Entry, outline_of_data, outline_of_text
from symtorsion.reading.problem_file import KEYS
from symtorsion.reading.text import clean, keyword

_NAMED_BY_THE_USER = ("given", "supports", "vary")
_CAPITALS = {"g": "G", "e": "E", "j": "J", "w": "W"}
_PLAIN = re.compile(r"(?:[\w(.+]|[-−–](?=\S))(?:[^\s,:#\[\]{}\"'“”‘’«»]| (?=[^\s-])| - (?=\S)|(?<=\d),(?=\d))*")
_COMMENT = re.compile(r"""(?:"(?:[^"\\]|\\.)*"|[^"#]|(?<=\S)#)*+(#.*)""")


def form_data(text: str) -> dict[str, Any]:
    """Raises InputError where the text has no structure that a form could show."""
    outline = outline_of_text(clean(text), "")
    if outline.pairs is None and not outline.is_empty:
        raise refusal("not_a_problem", outline.place)
    return dict(_plain(outline) or {})


def _plain(entry: Entry, keeps_case: bool = False) -> Any:
    if entry.pairs is None:
        return entry.text if entry.items is None else [_plain(item) for item in entry.items]
    table: dict[str, Any] = {}
    for name, value in entry.pairs:
        key = name.text or ""
        key = key if keeps_case else _CAPITALS.get(keyword(key), keyword(key))
        while key in table:  # a repeated key stays in sight, to be reported
            key += " "
        table[key] = _plain(value, key in _NAMED_BY_THE_USER)
    return table


def edited(text: str, data: dict[str, Any]) -> str:
    """The text changed so as to say what `data` says, with its comments and untouched lines as they were."""
    text, data = clean(text), _plain(outline_of_data(data))
    for reuses_lines in (True, False):  # an alias may point into a line that has been rewritten
        try:
            result = _merged(text, data) if reuses_lines else _afresh(text, data)
            if not reuses_lines or form_data(result) == data:
                return result
        except InputError:
            continue
    return result


def _afresh(text: str, data: dict[str, Any]) -> str:
    blocks = (line for key, value in data.items() for line in _block(key, value))
    return "\n".join([*_comments(text.split("\n")), *blocks]) + "\n"


def _merged(text: str, data: dict[str, Any]) -> str:
    lines, old = text.rstrip("\n").split("\n") if text.strip() else [], form_data(text)
    pairs = outline_of_text(text, "").pairs or []
    starts = [(key.place.line or 1) - 1 for key, _ in pairs]
    blocks: list[tuple[str, list[str]]] = [("", lines[: starts[0] if starts else None])]
    for key, (_, entry), start, end in zip(old, pairs, starts, [*starts[1:], len(lines)], strict=False):
        stop = end
        while stop > start + 1 and re.match(r"#|\s*$", lines[stop - 1]):  # these introduce the next key
            stop -= 1
        own = lines[start:stop]
        if key not in data:
            own = _comments(own)
        elif data[key] != old[key]:
            own = _rewritten(key, own, entry, start, old[key], data[key])
        blocks += [(key, own), ("", lines[stop:end])]
    for key in (key for key in data if key not in old):
        earlier = KEYS[: KEYS.index(key)] if key in KEYS else old
        at = max((index for index, (name, _) in enumerate(blocks) if name in earlier), default=0)
        blocks.insert(at + 1, (key, _block(key, data[key])))
    return "\n".join(line for _, own in blocks for line in own) + "\n"


def _rewritten(key: str, lines: list[str], entry: Entry, first: int, old: Any, new: Any) -> list[str]:
    starts = [(item.place.line or 1) - 1 - first for item in entry.items or ()]
    is_bulleted = starts and all(0 < at < len(lines) and lines[at].lstrip().startswith("-") for at in starts)
    if not is_bulleted or not isinstance(new, list) or not new:
        return _with_comments(_block(key, new), lines)
    items = [lines[start:end] for start, end in zip(starts, [*starts[1:], len(lines)], strict=True)]
    unused, indent = dict(enumerate(items)), items[0][0][: items[0][0].index("-")]
    result = lines[: starts[0]]
    for index, value in enumerate(new):
        same = next((at for at in unused if old[at] == value), None)
        if same is not None:
            result += unused.pop(same)
        else:
            replaced = unused.pop(index) if index in unused and old[index] not in new[index + 1 :] else []
            result += _with_comments([f"{indent}- {_flow(value)}"], replaced)
    return result + [indent + comment for own in unused.values() for comment in _comments(own)]


def _comments(lines: list[str]) -> list[str]:
    return [found[1] for line in lines if (found := _COMMENT.fullmatch(line))]


def _with_comments(new: list[str], old: list[str]) -> list[str]:
    first, *rest = _comments(old) or [""]
    return [f"{new[0]}   {first}".rstrip(), *new[1:], *rest]


def _block(key: str, value: Any) -> list[str]:
    if isinstance(value, list) and any(isinstance(item, dict) for item in value):
        return [f"{_flow(key)}:", *(f"  - {_flow(item)}" for item in value)]
    return [f"{_flow(key)}: {_flow(value)}"]


def _flow(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_flow(key)}: {_flow(inner)}" for key, inner in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_flow, value)) + "]"
    return str(value) if _PLAIN.fullmatch(value) or value == "<<" else json.dumps(value, ensure_ascii=False)
