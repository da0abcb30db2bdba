"""One way from a document to the bytes of any format."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from symtorsion.document.blocks import Document
from symtorsion.document.solution_text import solution_document
from symtorsion.errors import Place, refusal
from symtorsion.formats.latex import latex
from symtorsion.formats.markdown import markdown
from symtorsion.mechanics.solver import Result
from symtorsion.wording import SHIPPED, BrokenTemplate, Templates

FORMATS = ("md", "tex")
_ENDINGS = {"markdown": "md", "latex": "tex", "htm": "html", "txt": "text"}


def format_of(path: Path, formats: Sequence[str]) -> str:
    ending = path.suffix.lower().lstrip(".")
    ending = _ENDINGS.get(ending, ending)
    if ending not in formats:
        raise refusal("unknown_ending", Place(str(path)), formats=tuple(formats))
    return ending


def templates_in(folder: str | os.PathLike[str] | None) -> Templates:
    if folder is None:
        return SHIPPED
    if not any((Path(folder) / inner).is_dir() for inner in ("formats", "languages")):
        raise refusal("bad_templates_folder", Place(str(folder)))
    return Templates(Path(folder))


@contextmanager
def template_faults() -> Iterator[None]:
    try:
        yield
    except BrokenTemplate as error:
        raise refusal("broken_template", Place(str(error.path), error.line), reason=error.reason) from None


def chosen_language(language: str | None, default: str, templates: Templates) -> str:
    language = (language or default).lower()
    if language not in templates.languages():
        raise refusal("bad_choice", key="language", text=language, choices=tuple(templates.languages()))
    return language


def solution_files(
    result: Result, format: str, stem: str | None, language: str | None, templates: Templates
) -> dict[str, bytes]:
    language = chosen_language(language, result.problem.language, templates)
    with template_faults():
        return document_files(solution_document(result, templates, language), format, stem, templates)


def document_files(document: Document, format: str, stem: str | None, templates: Templates) -> dict[str, bytes]:
    """The main file under the empty name, and any that go beside it under their own."""
    return {"": (markdown if format == "md" else latex)(document, templates).encode()}
