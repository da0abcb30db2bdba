"""The lecturer's own table of data: a row for each variant, or a cipher table."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from symtorsion import bounds
from symtorsion.errors import Fault, InputError, Place, refusal
from symtorsion.problem.model import Choice, Problem
from symtorsion.reading.tables import Row, column_letter, read_grid
from symtorsion.reading.tokens import normalise, scan_symbol, scan_unit, symbol_key
from symtorsion.reading.variation import read_value
from symtorsion.sets.headers import role_of
from symtorsion.sets.roster import Student
from symtorsion.sets.variants import Task, Variant

_ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"]
_DIGIT_LETTERS = ("абвгдежз", "abcdefgh")
_PLAIN_NUMBER = re.compile(r"[-+−–]? ?[\d ,.']+(?:[eE][-+]?\d+)?(?: ?[*·×xх] ?10[\^⁰¹²³⁴⁵⁶⁷⁸⁹⁻(\-\d)]+)?|[-−]?\d+/\d+")


class Column(NamedTuple):
    position: int
    header: str
    unit: str
    symbols: dict[int, str]  # what it sets, by problem


class Sourced(NamedTuple):
    variant: Variant
    place: Place


def _is_unit(text: str) -> bool:
    found = scan_unit(normalise(text), 0)
    return found is not None and found[1] == len(normalise(text))


class Table:
    def __init__(self, data: bytes, file: str, problems: Sequence[Problem]) -> None:
        self.problems = problems
        self.grid = grid = read_grid(data, file, lambda cell: bool(role_of(cell) or self._column(0, cell)))
        top = grid.rows[: bounds.ROWS_ABOVE_HEADER]
        header = max(
            top,
            key=lambda row: sum(bool(self._column(0, cell)) or role_of(cell) == "scheme" for cell in row.cells),
            default=None,
        )
        if header is None or not any(self._column(0, cell) or role_of(cell) == "scheme" for cell in header.cells):
            names = dict.fromkeys(name for problem in problems for name in problem.symbols if name not in problem.find)
            raise refusal("no_header", Place(file), names=", ".join(names))
        self.header, self.rows = header, grid.rows[grid.rows.index(header) + 1 :]
        self.faults: list[Fault] = []
        self.columns: list[Column] = []
        self.roles: dict[str, int] = {}
        self._read_header()
        self.digit_row = next((row for row in grid.rows if row is not header and self._is_digit_row(row)), None)
        self.rows = [row for row in self.rows if row is not self.digit_row]
        if not self.rows:
            self.faults.append(Fault("empty_table", grid.place(header)))
        cells = [row.cell(column.position) for row in self.rows for column in self.columns]
        self.has_decimal_commas = grid.comma_is_decimal or any(
            re.search(r"\d,(\d{1,2}|\d{4,})\b|\b0,\d", cell) for cell in cells
        )
        self._shows_commas = any(re.search(r"\d,\d", cell) for cell in cells)
        self._read = {row.number: self._values(row) for row in self.rows}
        if self.faults:
            raise InputError(self.faults)

    def _column(self, index: int, header: str) -> Column | None:
        """`M, кН·м`, `d [mm]`, `d (mm)`; and `2: d` for the second problem alone."""
        found = re.fullmatch(r"(?:(\d+) ?[:.] ?)?(.*)", normalise(header))
        symbol = scan_symbol(found[2], 0) if found else None
        if found is None or symbol is None:
            return None
        unit = re.sub(r"^[\[(](.*)[\])]$", r"\1", found[2][symbol[1] :].lstrip(" ,;/")).strip()
        if unit and not _is_unit(unit):
            return None
        symbols = {
            at: name
            for at, problem in enumerate(self.problems)
            for name in problem.symbols
            if symbol_key(name) == symbol_key(symbol[0])
            and name not in problem.find
            and found[1] in (None, str(at + 1))
        }
        return Column(index, header, unit, symbols) if symbols else None

    def _read_header(self) -> None:
        place = self.grid.place(self.header)
        for index, header in enumerate(self.header.cells):
            column, role = self._column(index, header), role_of(header)
            if column:
                if any(set(column.symbols.items()) & set(other.symbols.items()) for other in self.columns):
                    self.faults.append(Fault("repeated_key", place, key=header))
                self.columns.append(column)
            elif role or (index == 0 and not header and any(row.cell(0) for row in self.rows)):
                self.roles.setdefault(role or "variant", index)
            elif header or any(row.cell(index) for row in self.rows):
                self.faults.append(Fault("unknown_column", place, column=column_letter(index), header=header))
        below = [self.rows[0].cell(column.position).strip("[]()") for column in self.columns] if self.rows else []
        if any(below) and all(map(_is_unit, filter(None, below))):
            self.columns = [
                column._replace(unit=column.unit or unit) for column, unit in zip(self.columns, below, strict=True)
            ]
            self.rows = self.rows[1:]

    def _is_digit_row(self, row: Row) -> bool:
        """The row that says which digit of the student's number serves each column."""
        marks = [cell.lower() for column in self.columns if (cell := row.cell(column.position))]
        labelled = any(role_of(cell) == "cipher" for cell in row.cells[:1]) and all(len(mark) == 1 for mark in marks)
        return bool(marks) and (
            labelled or (row in self.rows and all(len(mark) == 1 and mark in "".join(_DIGIT_LETTERS) for mark in marks))
        )

    def _values(self, row: Row) -> dict[tuple[int, int], Choice]:
        place, values = self.grid.place(row), {}
        if len(row.cells) > len(self.header.cells):
            self.faults.append(Fault("extra_cells", place, row=row.number))
            return {}
        scheme = None if self.digit_row else self._scheme(row)
        for column in self.columns:
            cell = row.cell(column.position)
            text = f"{cell} {column.unit}".strip() if _PLAIN_NUMBER.fullmatch(cell) else cell
            try:
                for at, name in column.symbols.items():
                    if scheme is not None and scheme != at:
                        continue
                    if not cell:
                        raise refusal("empty_cell")
                    if self.has_decimal_commas and self._shows_commas and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", cell):
                        raise refusal(
                            "comma_ambiguous", text=cell, whole=cell.replace(".", ""), part=cell.replace(".", ",")
                        )
                    may_group = self.problems[at].language == "en" and not self.has_decimal_commas
                    values[column.position, at] = read_value(text, self.problems[at].symbols[name].dimension, may_group)
            except InputError as error:
                self._in_cell(row, column.position, error.faults[0])
        return values

    def _in_cell(self, row: Row, column: int, inner: Fault) -> None:
        header = self.header.cell(column)
        self.faults.append(
            Fault(
                "in_cell",
                self.grid.place(row),
                row=row.number,
                column=column_letter(column),
                header=header,
                inner=inner,
            )
        )

    def _scheme(self, row: Row) -> int | None:
        if "scheme" not in self.roles:
            return None
        cell = row.cell(self.roles["scheme"]).upper()
        number = (
            _ROMAN.index(cell) + 1 if cell in _ROMAN else (int(cell) or 10) if cell.isascii() and cell.isdigit() else 0
        )
        if not 1 <= number <= len(self.problems):
            self._in_cell(row, self.roles["scheme"], Fault("bad_scheme", count=len(self.problems)))
            return 0
        return number - 1

    def _tasks(self, row_for: Mapping[int, Row]) -> tuple[Task, ...]:
        scheme = self._scheme(row_for[self.roles["scheme"]]) if "scheme" in self.roles else None
        return tuple(
            Task(
                at,
                {
                    c.symbols[at]: self._read[row_for[c.position].number][c.position, at]
                    for c in self.columns
                    if at in c.symbols
                },
            )
            for at in range(len(self.problems))
            if scheme in (None, at)
        )

    def _label(self, row: Row) -> int | None:
        cell = row.cell(self.roles.get("variant", self.roles.get("cipher") if self.digit_row else None)).rstrip(".")
        # A program that exports every number alike writes 2 as 2.0 or 2E+00.
        found = re.fullmatch(r"([0-9]{1,9})(?:[.,]0+)?(?:E\+00)?", cell)
        return int(found[1]) if found else None

    def variants(self, students: Sequence[Student]) -> list[Sourced]:
        found = self._by_cipher(students) if self.digit_row else self._by_row()
        if self.faults:
            raise InputError(self.faults)
        return found

    def _by_row(self) -> list[Sourced]:
        found, seen = [], set()
        for count, row in enumerate(self.rows, 1):
            number = self._label(row) if "variant" in self.roles else count
            if number is None or number in seen:
                self._in_cell(row, self.roles["variant"], Fault("bad_variant_number"))
            seen.add(number)
            tasks = self._tasks(dict.fromkeys(range(len(self.header.cells)), row))
            variant = Variant(
                number or 0, tasks, row.cell(self.roles.get("student")), row.cell(self.roles.get("cipher"))
            )
            found.append(Sourced(variant, self.grid.place(row)))
        return found

    def _digit_positions(self, digit_row: Row) -> dict[int, int]:
        """For each column, which digit picks its row. A blank goes on from the left, as a merged cell does."""
        positions, current = {}, None
        scheme = [self.roles["scheme"]] if "scheme" in self.roles else []
        for index in sorted([*scheme, *(column.position for column in self.columns)]):
            mark = digit_row.cell(index).lower()
            letters = next(
                (letters for letters in ("123456789", *_DIGIT_LETTERS) if len(mark) == 1 and mark in letters), None
            )
            current = letters.index(mark) if letters else None if mark else current
            if current is None:
                self._in_cell(digit_row, index, Fault("bad_digit_mark"))
            positions[index] = current or 0
        return positions

    def _by_cipher(self, students: Sequence[Student]) -> list[Sourced]:
        assert self.digit_row is not None
        if not students:
            raise refusal("cipher_needs_roster", self.grid.place(self.digit_row))
        positions = self._digit_positions(self.digit_row)
        by_digit: dict[int, Row] = {}
        for row in self.rows:
            label = self._label(row)
            if label is None or label > 10 or label % 10 in by_digit:
                self.faults.append(Fault("bad_cipher_row", self.grid.place(row)))
            by_digit[(label or 0) % 10] = row
        count, found = max(positions.values()) + 1, []
        for number, student in enumerate(students, 1):
            digits = [int(digit) for digit in re.findall("[0-9]", student.cipher)][-count:]
            if len(digits) < count or any(digits[position] not in by_digit for position in positions.values()):
                self.faults.append(Fault("bad_cipher", student.place, cipher=student.cipher, count=count))
                continue
            tasks = self._tasks({index: by_digit[digits[position]] for index, position in positions.items()})
            found.append(Sourced(Variant(number, tasks, student.name, student.cipher), student.place))
        return found
