"""The cells of a CSV or xlsx file, as text."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable
from decimal import Decimal
from typing import Any, NamedTuple

from symtorsion import bounds
from symtorsion.errors import Place, refusal
from symtorsion.reading.text import SPACES, clean, decode


class Row(NamedTuple):
    number: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


class Grid(NamedTuple):
    file: str
    rows: list[Row]  # without the empty ones
    comma_is_decimal: bool = False
    delimiter: str = ""

    def place(self, row: Row) -> Place:
        return Place(self.file, row.number, " | ".join(row.cells))


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index > 25 else "") + chr(65 + index % 26)


def read_grid(data: bytes, file: str, recognises: Callable[[str], bool]) -> Grid:
    """`recognises` knows the headers, which tell which sign parts the columns."""
    if data.startswith(b"PK\x03\x04"):
        return Grid(file, _kept(_workbook_rows(data, file), file))
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal("old_workbook", Place(file))
    text = decode(data, file)
    declared = re.match(r'"?sep=(.)"?\n', text)
    grids = []
    for delimiter in declared[1] if declared else ";\t,|":
        reader = csv.reader(
            io.StringIO("\n" + text[declared.end() :] if declared else text), delimiter=delimiter, skipinitialspace=True
        )
        rows, last = [], 0
        try:
            for cells in reader:
                rows.append(Row(last + 1, cells))
                last = reader.line_num
        except csv.Error:
            raise refusal("bad_table", Place(file, last + 1)) from None
        grids.append(Grid(file, _kept(rows, file), delimiter == ";", delimiter))

    def merit(grid: Grid) -> tuple[int, bool]:
        headers = max((sum(map(recognises, row.cells)) for row in grid.rows[: bounds.ROWS_ABOVE_HEADER]), default=0)
        return headers, grid.delimiter != "," and any(len(row.cells) > 1 for row in grid.rows)

    return max(grids, key=merit)


def _kept(rows: list[Row], file: str) -> list[Row]:
    kept = []
    for number, cells in rows:
        texts = [" ".join(SPACES.sub(" ", cell).split()) for cell in cells]
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            kept.append(Row(number, texts))
    if len(kept) > bounds.VARIANTS + bounds.ROWS_ABOVE_HEADER:
        raise refusal("too_many", Place(file), what="rows", most=bounds.VARIANTS)
    return kept


def _workbook_rows(data: bytes, file: str) -> list[Row]:
    too_large = refusal("file_too_large", Place(file), most=bounds.WORKBOOK_BYTES // 1000)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(entry.file_size for entry in archive.infolist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise refusal("bad_table", Place(file)) from None
    if size > bounds.WORKBOOK_BYTES:
        raise too_large
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):
            sheet: Any = load_workbook(io.BytesIO(data), read_only=True, data_only=True).active
            sheet.reset_dimensions()  # some programs write a size that is not the sheet's
            found = []
            for number, cells in enumerate(sheet.iter_rows(values_only=True), 1):
                if any(cell is not None for cell in cells):
                    found.append((number, cells))
                if len(found) > bounds.VARIANTS + bounds.ROWS_ABOVE_HEADER or (
                    len(cells) > bounds.COLUMNS and any(cells[bounds.COLUMNS :])
                ):
                    break
            else:
                return [Row(number, [_text(cell, file) for cell in cells[: bounds.COLUMNS]]) for number, cells in found]
    except Exception:  # openpyxl meets a damaged file with whatever error it first runs into
        raise refusal("bad_table", Place(file)) from None
    raise refusal("too_many", Place(file), what="rows or columns", most=bounds.VARIANTS)


def _text(cell: object, file: str) -> str:
    if isinstance(cell, float):
        return f"{Decimal(f'{cell:.15g}'):f}"  # the digits that the spreadsheet shows, not the binary fraction
    return "" if cell is None else clean(str(cell), file)
