"""Tables for spreadsheets, in which numbers are numbers and text never becomes a formula."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence
from datetime import datetime

Rows = Sequence[Sequence[object]]


def csv_bytes(rows: Rows, decimal_comma: bool) -> bytes:
    """UTF-8 with the mark that Excel needs; semicolons and decimal commas for an Excel that expects them."""

    def cell(value: object) -> object:
        if isinstance(value, float):
            return f"{value:.12g}".replace(".", "," if decimal_comma else ".")
        return "'" + value if isinstance(value, str) and value.lstrip()[:1] in tuple("=+-@") else value

    text = io.StringIO()
    csv.writer(text, delimiter=";" if decimal_comma else ",").writerows([cell(value) for value in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def xlsx_bytes(rows: Rows, title: str) -> bytes:
    from xlsxwriter import Workbook

    output = io.BytesIO()
    with Workbook(output, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})  # so that the same key gives the same bytes
        sheet = book.add_worksheet(re.sub(r"[][:*?/\\']", " ", title)[:31])
        sheet.freeze_panes(1, 1)
        bold = book.add_format({"bold": True})
        for column, cells in enumerate(zip(*rows, strict=True)):
            sheet.set_column(column, column, 2 + max(len(cell) if isinstance(cell, str) else 10 for cell in cells))
            for row, cell in enumerate(cells):
                if cell is not None:
                    (sheet.write_string if isinstance(cell, str) else sheet.write_number)(
                        row, column, cell, None if row else bold
                    )
    return output.getvalue()
