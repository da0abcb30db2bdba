"""The list of students."""

from __future__ import annotations

import re
from typing import NamedTuple

from symtorsion import bounds
from symtorsion.errors import Fault, InputError, Place, refusal
from symtorsion.reading.tables import Grid, Row, read_grid
from symtorsion.sets.headers import role_of

_COUNT = re.compile(r"\d{1,4}[.)]?")


class Student(NamedTuple):
    name: str
    cipher: str
    variant: str  # where the roster assigns one
    place: Place


def read_roster(data: bytes, file: str) -> list[Student]:
    grid = read_grid(data, file, lambda cell: role_of(cell) is not None)
    headers = (
        row for row in grid.rows[: bounds.ROWS_ABOVE_HEADER] if {"student", "cipher"} & set(map(role_of, row.cells))
    )
    # A title may hold a word such as "code"; the header is the row that names most.
    header = max(headers, key=lambda row: sum(role_of(cell) is not None for cell in row.cells), default=None)
    students = _with_header(grid, header) if header else [_unheaded(grid, row) for row in grid.rows]
    faults = [
        Fault("no_student_name", student.place) for student in students if not student.name and not student.cipher
    ]
    faults += [
        Fault("too_long", s.place, most=bounds.STUDENT_CHARACTERS)
        for s in students
        if len(s.name + s.cipher) > bounds.STUDENT_CHARACTERS
    ]
    if faults:
        raise InputError(faults)
    if not students:
        raise refusal("empty_table", Place(file))
    return students


def _with_header(grid: Grid, header: Row) -> list[Student]:
    roles = [role_of(cell) for cell in header.cells]
    cipher = roles.index("cipher") if "cipher" in roles else None
    # A bare № only counts the rows.
    variant = next(
        (at for at, cell in enumerate(header.cells) if roles[at] == "variant" and re.search("var|вар", cell.lower())),
        None,
    )
    students = []
    for row in grid.rows[grid.rows.index(header) + 1 :]:
        name = " ".join(filter(None, (row.cell(column) for column, role in enumerate(roles) if role == "student")))
        if len(row.cells) > len(roles) and grid.delimiter == ",":
            raise refusal("extra_cells", grid.place(row), row=row.number)
        students.append(Student(name, row.cell(cipher), row.cell(variant), grid.place(row)))
    return students


def _unheaded(grid: Grid, row: Row) -> Student:
    """A name, perhaps after its number in the list and before the student's own number."""
    cells = [cell for cell in row.cells if cell]
    if len(cells) > 1 and _COUNT.fullmatch(cells[0]):
        cells = cells[1:]
    cipher = cells.pop() if cells[-1].isdigit() else ""
    return Student(re.sub(r"^\d{1,4}[.)] ", "", " ".join(cells)), cipher, "", grid.place(row))
