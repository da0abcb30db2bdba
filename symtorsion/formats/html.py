"""One HTML file with its maths as MathML and its figures inside it. It needs no script and no network."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from html import escape

from symtorsion.document.blocks import Document, Maths, Table
from symtorsion.typesetting.boxes import width
from symtorsion.typesetting.mathml import mathml
from symtorsion.wording import Templates


def _shares(table: Table) -> list[int]:
    """Column widths in per cent. Word does not fit them to their contents by itself."""
    rows = (table.header, *table.rows)
    lengths = [
        [3 + sum(2 * width(p.row) if isinstance(p, Maths) else len(str(p)) for p in cell) for cell in row]
        for row in rows
    ]
    needs = [min(max(column), 60) for column in zip(*lengths, strict=True)]
    return [round(100 * need / max(sum(needs), 50)) for need in needs]


def html(
    documents: Sequence[Document], templates: Templates, pictures: Mapping[int, str], paper: str, for_word: bool = False
) -> str:
    return templates.markup(
        "html.j2",
        documents=documents,
        escape=escape,
        maths=mathml,
        shares=_shares,
        picture=lambda figure: pictures[id(figure)],
        paper=paper,
        for_word=for_word,
    )
