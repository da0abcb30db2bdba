"""Markdown that GitHub and Jupyter both render."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from symtorsion.document.blocks import Document
from symtorsion.typesetting.latex import LatexPrinter
from symtorsion.wording import Templates

# A backslash before a bracket would open maths in Jupyter, so these are written as entities.
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\\": "&#92;"}


def escape(text: str) -> str:
    text = re.sub(r"[&<>\\`*_{}\[\]#$|~]", lambda found: _ENTITIES.get(found[0], "\\" + found[0]), text)
    return text.replace("\n", " ")


def guard_start(line: str) -> str:
    """Keep a paragraph from being read as a list or a rule."""
    return re.sub(r"^(\d+(?=[.)])|(?=[-+=]))", r"\1\\", line)


def markdown(documents: Sequence[Document], templates: Templates, pictures: Mapping[int, str]) -> str:
    return templates.markup(
        "md.j2",
        documents=documents,
        escape=escape,
        guard_start=guard_start,
        maths=LatexPrinter(for_markdown=True).row,
        picture=lambda figure: pictures[id(figure)],
    )
