"""Tables for spreadsheets, in which numbers are numbers and text never becomes a formula."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence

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
