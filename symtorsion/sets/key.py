"""The answer key: as JSON, as a printed table, and for spreadsheets."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from decimal import Decimal
from pathlib import PurePath
from typing import NamedTuple

from symtorsion.document.blocks import Block, Document, Heading, Paragraph, Table, Text
from symtorsion.document.numerals import result_digits, rounded
from symtorsion.document.writer import Literal, Phrases, Writer
from symtorsion.mechanics.solver import Solver
from symtorsion.sets import asked
from symtorsion.sets.asked import Column
from symtorsion.sets.problem_set import ProblemSet
from symtorsion.sets.variants import Keyed, Variant, solve_task
from symtorsion.typesetting.boxes import Words
from symtorsion.wording import Templates

FORMAT = 1
MOST_COLUMNS_UPRIGHT, MOST_COLUMNS = 10, 14


class Layout(NamedTuple):
    """One problem's columns."""

    problem: int
    writer: Writer
    given: list[Column]
    answers: list[Column]


def layouts(found: ProblemSet, templates: Templates, language: str, chosen: Sequence[str] = ()) -> list[Layout]:
    say, result, unused = Phrases(templates, language, "sets"), [], set(chosen)
    for at, problem in enumerate(found.problems):
        first = next((task for variant in found.variants for task in variant.tasks if task.problem == at), None)
        if first is None:
            continue
        writer = Writer(solve_task(Solver(problem), first.given), templates, language)
        own = [name for name in chosen if name in asked.available_names(writer.result)]
        unused -= set(own)
        names = own or problem.ask or list(asked.usual_names(writer.result))
        given = asked.columns(writer, say, [f"given.{name}" for name in first.given])
        result.append(Layout(at, writer, given, asked.columns(writer, say, names)))
    asked.columns(result[0].writer, say, sorted(unused))  # refuses a chosen column that no problem has
    return result


def key_json(found: ProblemSet) -> bytes:
    def entry(variant: Variant, keys: Sequence[Keyed]) -> str:
        head = {"variant": variant.number} | {
            key: text for key, text in (("student", variant.student), ("cipher", variant.cipher)) if text
        }
        problems = [
            {"problem": at + 1, "file": PurePath(found.problems[at].place().file).name, **keyed}
            for (at, _), keyed in zip(variant.tasks, keys, strict=True)
        ]
        return json.dumps({**head, "problems": problems}, ensure_ascii=False)

    lines = ",\n".join(entry(*pair) for pair in zip(found.variants, found.keys, strict=True))
    return f'{{"format": {FORMAT}, "variants": [\n{lines}\n]}}\n'.encode()


def entries_of(found: ProblemSet, problem: int) -> Iterator[tuple[Variant, Keyed | None]]:
    for variant, keys in zip(found.variants, found.keys, strict=True):
        yield (
            variant,
            next((keyed for task, keyed in zip(variant.tasks, keys, strict=True) if task.problem == problem), None),
        )


def _in_words(say: Phrases, column: Column, value: object) -> object:
    if isinstance(value, bool):
        return say.fixed("yes" if value else "no")
    return say.fixed(f"limit_{value}") if value and column.name.startswith("governing.") else value


def spreadsheet_rows(found: ProblemSet, tables: Sequence[Layout], say: Phrases) -> list[list[object]]:
    """A row for each variant, all problems side by side, under the answers' own names."""
    personal = [key for key in ("student", "cipher") if any(getattr(variant, key) for variant in found.variants)]
    rows: list[list[object]] = [[say.fixed(key) for key in ("variant", *personal)]]
    rows += [[variant.number, *(getattr(variant, key) for key in personal)] for variant in found.variants]
    for problem, writer, given, answers in tables:
        prefix = f"{problem + 1}: " if len(found.problems) > 1 else ""
        for column in (*given, *answers):
            unit = writer.setter.unit_text(column.unit)
            rows[0].append(prefix + column.name.removeprefix("given.") + (f" [{unit}]" if unit else ""))
            for row, (_, keyed) in zip(rows[1:], entries_of(found, problem), strict=True):
                row.append(keyed and _in_words(say, column, column.value(keyed)))
    return rows


def key_document(found: ProblemSet, tables: Sequence[Layout], say: Phrases) -> Document:
    blocks: list[Block] = []
    has_names = any(variant.student for variant in found.variants)
    widest = 0
    for problem, writer, given, answers in tables:
        if len(found.problems) > 1 or found.problems[problem].title:
            title = Literal(found.problems[problem].title)
            blocks.append(
                Heading(
                    2, say("problem", number=problem + 1, title=title or "") if len(found.problems) > 1 else (title,)
                )
            )
        entries = [(variant, keyed) for variant, keyed in entries_of(found, problem) if keyed]
        columns = [c for c in (*given, *answers) if any(c.value(keyed) is not None for _, keyed in entries)]
        parts = -(-len(columns) // MOST_COLUMNS)
        for part in range(parts):  # more columns than a page can hold go into a further table
            shown = columns[part * len(columns) // parts : (part + 1) * len(columns) // parts]
            header = [say("number"), *[say("student")] * has_names, *(_head(writer, column) for column in shown)]
            rows = [
                (
                    (str(variant.number),),
                    *[(variant.student,)] * has_names,
                    *(_cell(writer, say, c, keyed) for c in shown),
                )
                for variant, keyed in entries
            ]
            blocks.append(Table(tuple(header), tuple(rows)))
            widest = max(widest, len(header) + has_names)
        if any(column.sense < 0 for column in answers):
            blocks.append(Paragraph(say("clockwise_note")))
        if len(columns) < len(given) + len(answers):
            blocks.append(Paragraph(say("symbolic_note")))
    return Document(say.fixed("key"), say.language, tuple(blocks), landscape=widest > MOST_COLUMNS_UPRIGHT)


def _head(writer: Writer, column: Column) -> Text:
    unit = (
        writer.setter.unit(column.unit, spaced=False)
        if str(column.unit) != "deg"
        else (Words(writer.say.fixed("degrees")),)
    )
    return (*column.head, ", ", writer.maths(unit)) if unit else column.head


def _cell(writer: Writer, say: Phrases, column: Column, keyed: Keyed) -> Text:
    value = _in_words(say, column, column.value(keyed))
    if not isinstance(value, float):
        return ("—" if value is None else str(value),)
    number = Decimal(f"{value:.12g}")
    in_full = column.name.startswith(("given.", "adopted.")) and len(number.normalize().as_tuple().digits) < 8
    shown = rounded(number, 12 if in_full else result_digits(number, writer.problem.style.digits), column.rounding)
    return (f"{shown:f}".replace(".", writer.setter.decimal_mark).replace("-", "−"),)
