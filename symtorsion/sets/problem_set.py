"""Putting a set together: its variants, drawn or from a table, each solved and given its student."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from symtorsion import bounds
from symtorsion.errors import Fault, InputError, Place, refusal
from symtorsion.mechanics.solver import Solver
from symtorsion.parallel import batches, in_parallel
from symtorsion.problem.model import Choice, Problem
from symtorsion.sets import drawing
from symtorsion.sets.progress import Progress
from symtorsion.sets.roster import Student
from symtorsion.sets.table import Sourced, Table
from symtorsion.sets.variants import Keyed, Task, Variant, keyed, solve_task


class ProblemSet(NamedTuple):
    problems: tuple[Problem, ...]
    variants: tuple[Variant, ...]
    keys: tuple[tuple[Keyed, ...], ...]  # by variant, then by task


def variants_needed(students: Sequence[Student]) -> int:
    """The highest variant that the roster assigns, or else one for each student."""
    assigned = (int(each.variant) for each in students if re.fullmatch("[0-9]{1,9}", each.variant))
    return max(assigned, default=0) or len(students)


def drawn(
    problems: Sequence[Problem], count: int, seed: int, students: Sequence[Student], progress: Progress
) -> ProblemSet:
    if not 1 <= count <= bounds.VARIANTS:
        raise refusal("needs_whole", key="--variants", least=1, most=bounds.VARIANTS)
    if count > 1 and not any(problem.vary for problem in problems):
        raise refusal("nothing_varies", Place(problems[0].place().file))
    progress.start("key", count * sum(bool(problem.vary) for problem in problems))
    columns: list[list[tuple[dict[str, Choice], Keyed]]] = [
        drawing.draw(problem, count, f"{seed}/{index}", progress)
        if problem.vary
        else [({}, keyed(Solver(problem).solve(), {}))] * count
        for index, problem in enumerate(problems)
    ]
    rows = list(zip(*columns, strict=True))
    variants = [
        Variant(number, tuple(Task(at, given) for at, (given, _) in enumerate(row)))
        for number, row in enumerate(rows, 1)
    ]
    return _with_students(
        ProblemSet(tuple(problems), tuple(variants), tuple(tuple(key for _, key in row) for row in rows)), students
    )


def tabulated(problems: Sequence[Problem], table: Table, students: Sequence[Student], progress: Progress) -> ProblemSet:
    sourced = table.variants(students)
    progress.start("key", len(sourced))
    keys, faults = [], []
    for batch in in_parallel(
        partial(_worker, problems), batches(sourced, drawing.BATCH), len(sourced) >= drawing.FEWEST_IN_PARALLEL
    ):
        keys += [entries for entries, _ in batch]
        faults += [fault for _, found in batch for fault in found]
        progress.advance(len(batch))
    if faults:
        raise InputError(faults)
    found = ProblemSet(tuple(problems), tuple(each.variant for each in sourced), tuple(keys))
    return found if table.digit_row else _with_students(found, students)


def _worker(problems: Sequence[Problem]) -> Callable[[list[Sourced]], list[tuple[tuple[Keyed, ...], list[Fault]]]]:
    solvers = [Solver(problem) for problem in problems]

    def solved(row: Sourced) -> tuple[tuple[Keyed, ...], list[Fault]]:
        entries = []
        for at, given in row.variant.tasks:
            try:
                entries.append(keyed(solve_task(solvers[at], given), given))
            except InputError as error:
                inner = error.faults[0]
                source = f"{inner.place.file}:{inner.place.line}" if inner.place.line else inner.place.key
                return (), [
                    Fault("in_row", row.place, row=row.place.line, columns=", ".join(given), source=source, inner=inner)
                ]
        return tuple(entries), []

    return lambda rows: [solved(row) for row in rows]


def _with_students(found: ProblemSet, students: Sequence[Student]) -> ProblemSet:
    if not students:
        return found
    if any(student.variant for student in students):  # several students may then share a variant
        by_number = {str(variant.number): index for index, variant in enumerate(found.variants)}
        unknown = [student for student in students if student.variant not in by_number]
        if unknown:
            raise InputError(Fault("no_such_variant", student.place, variant=student.variant) for student in unknown)
        order = [by_number[student.variant] for student in students]
    elif len(students) > len(found.variants):
        raise refusal(
            "too_many_students", Place(students[0].place.file), students=len(students), variants=len(found.variants)
        )
    else:
        order = list(range(len(found.variants)))
    variants = [found.variants[index] for index in order]
    variants[: len(students)] = [
        v._replace(student=s.name, cipher=s.cipher) for v, s in zip(variants, students, strict=False)
    ]
    return found._replace(variants=tuple(variants), keys=tuple(found.keys[index] for index in order))
