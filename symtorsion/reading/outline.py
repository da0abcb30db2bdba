"""The structure of a problem file: tables, lists and scalars that stay text and know their lines."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

import yaml

from symtorsion import bounds
from symtorsion.errors import Place, refusal
from symtorsion.reading.text import SPACES, clean
from symtorsion.wording import YamlLoader

_COMMA = "\ue000"  # stands for a decimal comma while YAML splits at the others
_DECIMAL_COMMA = re.compile(r"(?<![\w^.])\d[\d.]*(?:,\d[\d.]*)+")
_TEXT_KEY = re.compile(r"(\s*(?:title|statement)\s*:)\s*(.*)", re.IGNORECASE)
_QUOTED = re.compile(r"""("(?:[^"\\]|\\.)*"|'(?:[^']|'')*')\s*(#.*)?""", re.DOTALL)
_BARE_COLON = re.compile(r'("(?:[^"\\]|\\.){0,400}")|(?<=\w):(?=[^\s:])')  # outside quotes
_CURLY = re.compile(r"[“„‘«]([^“”„«»]*)[”“’»]")


class Entry:
    """A scalar (`text`), a list (`items`) or a table (`pairs`)."""

    def __init__(self, place: Place, text: str | None = None) -> None:
        self.place, self.text = place, text
        self.items: list[Entry] | None = None
        self.pairs: list[tuple[Entry, Entry]] | None = None

    @property
    def is_empty(self) -> bool:
        return self.text is not None and self.text.strip() in ("", "~", "null")

    def plain(self) -> Any:
        if self.pairs is not None:
            return {key.text: value.plain() for key, value in self.pairs}
        return self.text if self.items is None else [item.plain() for item in self.items]


def outline_of_text(text: str, file: str) -> Entry:
    lines = text.split("\n")
    failures = []
    # How wide a tab was meant to be shows only in which width makes the file hang together.
    for tab in (2, 4, 8) if "\t" in text else (2,):
        try:
            return _build(yaml.parse(_repaired(lines, tab), YamlLoader), lines, file)
        except yaml.YAMLError as error:
            failures.append(error)
    failure = failures[0]
    if nested := re.search(rf"(?:[\[{{] ?){{{bounds.NESTING}}}", text):  # YAML gives up on these before we count them
        line = text.count("\n", 0, nested.start())
        raise refusal("too_deep", Place(file, line + 1, lines[line]), most=bounds.NESTING)
    context = str(getattr(failure, "context", None) or "")
    unclosed = "flow" in context or "quoted" in context
    mark = getattr(failure, "context_mark" if unclosed or "simple key" in context else "problem_mark", None)
    line = min(mark.line, len(lines) - 1) if mark else 0
    raise refusal("unclosed" if unclosed else "bad_yaml", Place(file, line + 1, lines[line]))


def _repaired(lines: list[str], tab: int) -> str:
    """The same lines, made valid YAML where the writer's meaning is plain."""
    result: list[str] = []
    margin = min((_indent(line, tab) for line in lines if line.strip() and line.lstrip()[0] not in "#-"), default=0)
    while len(result) < len(lines):
        start = len(result)
        found = _TEXT_KEY.fullmatch(lines[start])
        if found and _indent(lines[start], tab) == margin:
            end = start + 1
            while end < len(lines) and (not lines[end].strip() or _indent(lines[end], tab) > margin):
                end += 1
            result += _text_lines(SPACES.sub(" ", found[1]).expandtabs(tab), found[2], lines[start + 1 : end], tab)
            continue
        line = SPACES.sub(" ", lines[start]).expandtabs(tab)
        line = "" if re.fullmatch(r"```\w* *", line) else line  # copied from a web page, fence and all
        if not re.match(r'\s*[{]?\s*"(title|statement)"', line):  # JSON is YAML too, and its text needs no help
            line = re.sub(r"^(\s*)[–—−•](?= )", r"\1-", line)
            line = re.sub(r"^(\s*)-(?=\{)", r"\1- ", line)
            line = _BARE_COLON.sub(lambda found: found[1] or ": ", line)
            line = re.sub(r"(?<=\w:) +- +(?=\S)", " -", line)  # a minus, not the dash of a list
            line = _DECIMAL_COMMA.sub(lambda number: number[0].replace(",", _COMMA), line)
        result.append(line)
    return "\n".join(result)


def _indent(line: str, tab: int) -> int:
    line = line.expandtabs(tab)
    return len(line) - len(line.lstrip())


def _text_lines(key: str, first: str, rest: list[str], tab: int) -> list[str]:
    """A title or statement. Unless it is quoted or a block, all of it is text, colons and all."""
    rest = [" " * _indent(line, tab) + line.lstrip() for line in rest]
    if re.fullmatch(r"[|>][-+\d]*\s*(#.*)?", first):
        return [f"{key} {first}", *rest]
    whole = "\n".join([first, *rest]).strip()
    if _QUOTED.fullmatch(whole):
        try:
            yaml.load(whole, YamlLoader)
        except yaml.YAMLError:  # a backslash that is no escape
            first, rest = whole[1 : whole.rindex(whole[0])], [""] * len(rest)
            return [f"{key} {json.dumps(first, ensure_ascii=False)}", *rest]
        return [f"{key} {first}", *rest]
    kept = (re.sub(r"(^|\s)#(\s(?!\d).*)?$", "", line).strip() for line in [first, *rest])
    text = re.sub(r"(?<!\n)\n(?!\n)", " ", "\n".join(kept).strip())
    return [f"{key} {json.dumps(text, ensure_ascii=False)}", *[""] * len(rest)]


def _build(events: Iterable[Any], lines: list[str], file: str) -> Entry:
    top = Entry(Place(file, 1))
    top.items = []
    stack: list[tuple[Entry, list[Entry], str | None, int]] = [(top, top.items, None, 0)]
    anchors: dict[str, tuple[Entry, int]] = {}
    count = 0
    for event in events:
        if isinstance(event, yaml.CollectionEndEvent):
            entry, children, anchor, before = stack.pop()
            if entry.pairs is not None:
                entry.pairs += zip(children[::2], children[1::2], strict=True)
            if anchor:
                anchors[anchor] = (entry, count - before + 1)
        if not isinstance(event, yaml.NodeEvent):
            continue
        parent, siblings, _, _ = stack[-1]
        line = min(event.start_mark.line if event.start_mark else 0, len(lines) - 1)
        place = Place(file, line + 1, lines[line], _path(parent, siblings, parent is top))
        entry, weight = Entry(place), 1
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in anchors:
                raise refusal("unknown_alias", place, name=event.anchor)
            entry, weight = anchors[event.anchor]
        count += weight
        siblings.append(entry)
        if isinstance(event, yaml.ScalarEvent):
            text = event.value.replace(_COMMA, ",")
            entry.text = clean(curly[1] if not event.style and (curly := _CURLY.fullmatch(text)) else text, file)
            if event.anchor:
                anchors[event.anchor] = (entry, 1)
        elif isinstance(event, yaml.SequenceStartEvent):
            entry.items = []
            stack.append((entry, entry.items, event.anchor, count))
        elif isinstance(event, yaml.MappingStartEvent):
            entry.pairs = []
            stack.append((entry, [], event.anchor, count))
        _guard(len(stack), count, place)
    documents = [document for document in top.items if not document.is_empty]
    if len(documents) > 1:
        raise refusal("several_documents", documents[1].place)
    return documents[0] if documents else Entry(top.place, "")


def _path(parent: Entry, siblings: list[Entry], at_top: bool) -> str:
    if at_top or (parent.pairs is not None and len(siblings) % 2 == 0):
        return parent.place.key
    return f"{parent.place.key}.{len(siblings) + 1 if parent.pairs is None else siblings[-1].text}".lstrip(".")


def _guard(depth: int, count: int, place: Place) -> None:
    if depth > bounds.NESTING:
        raise refusal("too_deep", place, most=bounds.NESTING)
    if count > bounds.YAML_NODES:
        raise refusal("too_many_entries", place, most=bounds.YAML_NODES)


def outline_of_data(data: object) -> Entry:
    """The outline of a dict. A path of keys takes the place of a line number."""
    count = 0

    def convert(value: object, key: str, depth: int) -> Entry:
        nonlocal count
        count += 1
        entry = Entry(Place(key=key))
        _guard(depth, count, entry.place)
        prefix = f"{key}." if key else ""
        if isinstance(value, Mapping):
            entry.pairs = [
                (Entry(Place(key=f"{prefix}{name}"), str(name)), convert(inner, f"{prefix}{name}", depth + 1))
                for name, inner in value.items()
            ]
        elif isinstance(value, list | tuple):
            entry.items = [convert(inner, f"{prefix}{index}", depth + 1) for index, inner in enumerate(value, 1)]
        else:
            entry.text = "" if value is None else clean(str(value))
        return entry

    return convert(data, "", 0)
