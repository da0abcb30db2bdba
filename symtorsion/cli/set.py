"""`symtorsion set`."""

from __future__ import annotations

import sys
import time
from argparse import Namespace

from symtorsion import bounds
from symtorsion.cli.console import tell
from symtorsion.cli.solve import read_problem
from symtorsion.errors import InputError, refusal
from symtorsion.formats import rendering, word
from symtorsion.problem.model import Problem
from symtorsion.reading.text import read_bytes
from symtorsion.sets import folder, problem_set
from symtorsion.sets.parts import PARTS, set_files
from symtorsion.sets.progress import Progress
from symtorsion.sets.roster import read_roster
from symtorsion.sets.table import Table
from symtorsion.wording import Templates

QUIET_SECONDS = 2.0


class _Meter:
    """Silent on a short run. A terminal gets one line that counts up; a log gets a line now and then."""

    def __init__(self, templates: Templates, language: str) -> None:
        self.templates, self.language, self.due = templates, language, time.monotonic() + QUIET_SECONDS
        self.live = False

    def __call__(self, stage: str, done: int, total: int) -> None:
        if time.monotonic() < self.due:
            return
        text = self.templates.say(self.language, "sets", "progress", stage=stage, done=done, total=total)
        self.live = sys.stderr.isatty()
        self.due = time.monotonic() + (0.2 if self.live else 5)
        tell(f"\r{text:50}" if self.live else text, end="" if self.live else "\n")

    def close(self) -> None:
        if self.live:
            tell(f"\r{'':50}\r", end="")


def _listed(text: str | None) -> list[str]:
    return [item.strip() for item in (text or "").split(",") if item.strip()]


def _assembled(options: Namespace, problems: list[Problem], progress: Progress) -> problem_set.ProblemSet:
    students = (
        read_roster(read_bytes(options.roster, bounds.TABLE_BYTES), str(options.roster)) if options.roster else []
    )
    if options.table:
        table = Table(read_bytes(options.table, bounds.TABLE_BYTES), str(options.table), problems)
        return problem_set.tabulated(problems, table, students, progress)
    if options.variants is None and not students:
        raise refusal("how_many_variants")
    count = options.variants if options.variants is not None else problem_set.variants_needed(students)
    return problem_set.drawn(problems, count, options.seed, students, progress)


def run(options: Namespace) -> int:
    parts = [part.lower() for part in _listed(options.only)] or PARTS
    for part in parts:
        if part not in PARTS:
            raise refusal("bad_choice", key="--only", text=part, choices=PARTS)
    templates, problems = (
        rendering.templates_in(options.templates),
        [read_problem(path, options) for path in options.problems],
    )
    language = rendering.chosen_language(options.language, problems[0].language, templates)
    output, meter = rendering.Output(options.format, None, options.paper, templates), _Meter(templates, language)
    try:
        if output.format == "docx":
            word.pandoc_path()
        expected = ["key.json", *(f"{part}.{'xml' if part == 'moodle' else output.format}" for part in parts)]
        folder.refuse_to_overwrite(options.output, () if options.force else expected)  # before the work, not after it
        found = _assembled(options, problems, Progress(meter))
        files, warnings = set_files(found, parts, language, output, _listed(options.columns), Progress(meter))
        folder.write_set(options.output, files, options.force)
    except InputError as error:
        raise InputError(error.faults, language) from None
    finally:
        meter.close()
    for warning in warnings:
        tell(warning.message(language, "warning"))
    return 0
