"""The set as Moodle XML: a category for each problem, and a cloze question for each variant."""

from __future__ import annotations

import html
import re
from base64 import b64encode
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, tostring

from symtorsion.document.blocks import Block, Figure, Text
from symtorsion.document.solution_text import solution_document
from symtorsion.document.writer import Phrases, Writer
from symtorsion.formats import rendering, typst
from symtorsion.mechanics.solver import Solver
from symtorsion.parallel import in_parallel
from symtorsion.problem.model import Problem
from symtorsion.sets import asked
from symtorsion.sets.asked import Column
from symtorsion.sets.booklets import FEWEST_IN_PARALLEL, write_task
from symtorsion.sets.key import Layout
from symtorsion.sets.problem_set import ProblemSet
from symtorsion.sets.progress import Progress
from symtorsion.sets.variants import Keyed, Task, keyed, solve_task
from symtorsion.typesetting.latex import LatexPrinter
from symtorsion.wording import Templates

TOLERANCE = 0.01
EXACT_TOLERANCE = 1e-4  # for a size from a series, where the next one is only 5 % away
RESOLUTION = 130  # of the figures, in dots an inch
_FEEDBACK_FIGURES = ("released", "diagrams")


class Question(NamedTuple):
    number: int
    task: Task
    names: list[str]


class Gap(NamedTuple):
    label: Text
    code: str
    unit: str


def _escape(text: str) -> str:
    """Users' text must open neither a gap nor a formula."""
    text = re.sub(r"(\\(?=[(\[])|\$(?=\$)|@(?=@))", "\\1\u200b", html.escape(text, quote=False))
    return text.replace("{", "&#123;").replace("}", "&#125;")


def _plain(number: float) -> str:
    return f"{Decimal(f'{number:.6g}'):f}"


def _gap(writer: Writer, say: Phrases, column: Column, entry: Keyed, others: Sequence[Column]) -> Gap | None:
    value = column.value(entry)
    if isinstance(value, bool):
        choices = [("=" if value is option else "") + say.fixed("yes" if option else "no") for option in (True, False)]
        return Gap(column.head, f"{{1:MULTICHOICE:{'~'.join(choices)}}}", "")
    if not isinstance(value, float):
        return None
    is_rounded = column.name.startswith("adopted.") and writer.problem.rounding is not None
    tolerance = abs(value) * (EXACT_TOLERANCE if is_rounded else TOLERANCE)
    if not value:  # zero is met by anything that is small beside the other answers of its kind
        alike = [
            abs(found)
            for other in others
            if other.unit == column.unit and isinstance(found := other.value(entry), float)
        ]
        tolerance = max(alike) * TOLERANCE / 10 or 1e-6
    code = f"={_plain(value)}:{_plain(tolerance)}"
    if column.is_signed and value:
        code += f"~%50%{_plain(-value)}:{_plain(tolerance)}#{say.fixed('check_sign')}"
    return Gap(column.head, f"{{2:NUMERICAL:{code}}}", writer.setter.unit_text(column.unit))


def _rich_text(
    parent: Element, tag: str, writer: Writer, templates: Templates, blocks: Sequence[Block], **more: object
) -> None:
    element = SubElement(parent, tag, format="html")
    figures = [block for block in blocks if isinstance(block, Figure)]
    maths = LatexPrinter(for_markdown=True).row
    SubElement(element, "text").text = templates.markup(
        "moodle.j2", blocks=blocks, escape=_escape, maths=lambda row: html.escape(maths(row), quote=False), **more
    )
    for figure, png in zip(
        figures, typst.pictures([each.drawing for each in figures], "png", templates, RESOLUTION), strict=True
    ):
        SubElement(element, "file", name=f"figure-{figure.number}.png", path="/", encoding="base64").text = b64encode(
            png
        ).decode()


def _worker(problems: Sequence[Problem], override: Path | None, language: str) -> Callable[[Question], bytes]:
    templates, solvers = Templates(override), [Solver(problem) for problem in problems]
    say = Phrases(templates, language, "sets")

    def question(job: Question) -> bytes:
        result = solve_task(solvers[job.task.problem], job.task.given)
        writer, entry = Writer(result, templates, language, illustrated=True), keyed(result, job.task.given)
        columns = asked.columns(writer, say, job.names)
        gaps = list(filter(None, (_gap(writer, say, column, entry, columns) for column in columns)))
        if not gaps:
            return b""
        element = Element("question", type="cloze")
        SubElement(SubElement(element, "name"), "text").text = say.plain(
            "question", problem=job.task.problem + 1, number=job.number
        )
        with rendering.template_faults():
            write_task(writer)
            is_signed = any(column.is_signed for column in columns)
            writer.put(say("instructions", signed=is_signed, clockwise=result.problem.style.clockwise))
            _rich_text(element, "questiontext", writer, templates, writer.blocks, gaps=gaps)
            blocks = solution_document(result, templates, language, illustrated=_FEEDBACK_FIGURES).blocks
            _rich_text(element, "generalfeedback", writer, templates, blocks, gaps=[])
        return f"{tostring(element, encoding='unicode')}\n".encode()

    return question


def moodle_xml(
    found: ProblemSet, tables: Sequence[Layout], say: Phrases, progress: Progress
) -> tuple[bytes, list[Problem]]:
    """The file, and the problems left out of it for want of a numerical answer."""
    names = {table.problem: [column.name for column in table.answers] for table in tables}
    distinct = {(task.problem, variant.number): task for variant in found.variants for task in variant.tasks}
    jobs = [
        Question(number, task, names[problem])
        for (problem, number), task in sorted(distinct.items(), key=lambda item: item[0])
    ]
    worker = partial(_worker, found.problems, say.templates.override, say.language)
    progress.start("moodle", len(jobs))
    pieces, written = [b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n'], set()
    for job, question in zip(jobs, in_parallel(worker, jobs, len(jobs) >= FEWEST_IN_PARALLEL), strict=True):
        at = job.task.problem
        if question and at not in written:
            written.add(at)
            category = Element("question", type="category")
            title = say.plain("problem", number=at + 1, title="") + (
                f". {found.problems[at].title}" if found.problems[at].title else ""
            )
            SubElement(
                SubElement(category, "category"), "text"
            ).text = f"$course$/top/{say.fixed('category')}/{title.replace('/', '//')}"
            pieces.append(tostring(category, encoding="utf-8", xml_declaration=False) + b"\n")
        pieces.append(question)
        progress.advance()
    return b"".join([*pieces, b"</quiz>\n"]), [found.problems[at] for at in names if at not in written]
