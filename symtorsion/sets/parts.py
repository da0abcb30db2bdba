"""All the files of a set."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from concurrent.futures import ThreadPoolExecutor

from symtorsion.document.writer import Phrases
from symtorsion.errors import Fault, Place
from symtorsion.formats import rendering
from symtorsion.formats.spreadsheets import csv_bytes, xlsx_bytes
from symtorsion.sets import key
from symtorsion.sets.booklets import booklet
from symtorsion.sets.problem_set import ProblemSet
from symtorsion.sets.progress import Progress

PARTS = ("sheets", "solutions", "key", "moodle")


def set_files(
    found: ProblemSet,
    parts: Collection[str],
    language: str,
    output: rendering.Output,
    columns: Sequence[str],
    progress: Progress,
) -> tuple[dict[str, bytes], list[Fault]]:
    """The files by name, and any warnings."""
    say, warnings = Phrases(output.templates, language, "sets"), []
    files: dict[str, bytes] = {}

    def add(part: str, made: dict[str, bytes]) -> None:
        files.update({name or f"{part}.{output.format}": data for name, data in made.items()})

    with rendering.template_faults():
        tables = key.layouts(found, output.templates, language, columns)
        for part in ("sheets", "solutions"):
            if part in parts:
                add(part, booklet(found, part, language, output, progress))
        if "moodle" in parts:
            from symtorsion.sets.moodle import moodle_xml

            files["moodle.xml"], left_out = moodle_xml(found, tables, say, progress)
            warnings = [Fault("not_in_moodle", Place(problem.place().file)) for problem in left_out]
        if "key" in parts:
            document = key.key_document(found, tables, say)
            with ThreadPoolExecutor(1) as pool:  # Typst sets the table on another core meanwhile
                printed = pool.submit(rendering.document_files, [document], output._replace(stem="key"))
                rows = key.spreadsheet_rows(found, tables, say)
                files["key.csv"] = csv_bytes(rows, output.templates.notation(language)["decimal_mark"] == ",")
                files["key.xlsx"] = xlsx_bytes(rows, say.fixed("key"))
                files["key.json"] = key.key_json(found)
                add("key", printed.result())
        else:
            files["key.json"] = key.key_json(found)
    return files, warnings
