"""Reports as terminal text, JSON, CSV and marked-up documents."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from symtorsion.checking.findings import SEVERITY
from symtorsion.checking.report import Report
from symtorsion.document.blocks import Block, Document, Mark, Marked, Paragraph
from symtorsion.formats.spreadsheets import csv_bytes
from symtorsion.wording import Templates

FORMAT = 1
SIGNS = {"correct": "✓", "rounded": "≈", "carried": "→", "wrong": "✗", "unreadable": "?", "note": " "}
_COLOURS = {"correct": "32", "rounded": "32", "carried": "33", "wrong": "1;31", "unreadable": "35", "note": "2"}
Outcome = Report | tuple[str, str]  # or a file and why it could not be checked


def summary(report: Report, templates: Templates) -> list[str]:
    def say(key: str, /, **values: object) -> str:
        return templates.say(report.language, "checking", key, **values)

    counts = Counter(line.verdict for line in report.lines)
    lines = [
        say(
            "summary",
            first=report.first_mistake,
            wrong=counts["wrong"],
            carried=counts["carried"],
            unreadable=counts["unreadable"],
        )
    ]
    if report.unanswered:
        asked = [say("asked", kind=name.partition(".")[0], what=name.partition(".")[2]) for name in report.unanswered]
        lines.append(say("unanswered", items=asked))
    return lines


def as_text(outcomes: Sequence[Outcome], templates: Templates, coloured: bool) -> str:
    def painted(text: str, verdict: str) -> str:
        return f"\x1b[{_COLOURS[verdict]}m{text}\x1b[0m" if coloured else text

    rows: list[str] = []
    for report in outcomes:
        if not isinstance(report, Report):
            continue
        rows += [report.file] if len(outcomes) > 1 else []
        for line in report.lines:
            rows.append(f"{line.line:4} {painted(SIGNS[line.verdict], line.verdict)} {line.text}")
            if _deserves_comment(line.verdict, line.message, report, templates):
                rows.append(f"       {painted(line.message, line.verdict)}")
        rows += ["", *summary(report, templates), ""]
    return "\n".join(rows)


def _deserves_comment(verdict: str, message: str, report: Report, templates: Templates) -> bool:
    return verdict not in ("note", "correct") and message != templates.say(report.language, "checking", "rounded")


def as_data(report: Report) -> dict[str, Any]:
    lines = [asdict(line) for line in report.lines]
    return {"first_mistake": report.first_mistake, "lines": lines, "unanswered": list(report.unanswered)}


def as_json(outcomes: Sequence[Outcome]) -> str:
    if len(outcomes) == 1 and isinstance(outcomes[0], Report):
        body = as_data(outcomes[0])
    else:
        files = [
            {"file": o.file, **as_data(o)} if isinstance(o, Report) else {"file": o[0], "error": o[1]} for o in outcomes
        ]
        body = {"files": files, "causes": dict(cause_counts(outcomes))}
    return json.dumps({"format": FORMAT, **body}, indent=2, ensure_ascii=False) + "\n"


def cause_counts(outcomes: Sequence[Outcome]) -> list[tuple[str, int]]:
    lines = (line for outcome in outcomes if isinstance(outcome, Report) for line in outcome.lines)
    return Counter(line.cause or "unexplained" for line in lines if line.verdict == "wrong").most_common()


def as_csv(outcomes: Sequence[Outcome], decimal_comma: bool) -> bytes:
    """A row for each file, with a column that counts each cause that any of them shows."""
    causes, verdicts = [cause for cause, _ in cause_counts(outcomes)], SEVERITY[1:]
    rows: list[list[object]] = [["file", "first_mistake", "first_cause", *verdicts, "unanswered", "error", *causes]]
    for outcome in outcomes:
        if isinstance(outcome, Report):
            counts, own = Counter(line.verdict for line in outcome.lines), dict(cause_counts([outcome]))
            first = next((line.cause for line in outcome.lines if line.verdict == "wrong"), None)
            totals = [counts[verdict] for verdict in verdicts]
            rows.append(
                [
                    outcome.file,
                    outcome.first_mistake,
                    first,
                    *totals,
                    " ".join(outcome.unanswered),
                    None,
                    *(own.get(c, 0) for c in causes),
                ]
            )
        else:
            rows.append(
                [outcome[0], *[None] * (len(verdicts) + 3), outcome[1].partition("\n")[0], *[None] * len(causes)]
            )
    return csv_bytes(rows, decimal_comma)


def as_document(report: Report, title: str, templates: Templates) -> Document:
    marks = tuple(
        Mark(
            line.line,
            line.verdict,
            SIGNS[line.verdict],
            line.text,
            line.message * _deserves_comment(line.verdict, line.message, report, templates),
        )
        for line in report.lines
    )
    blocks: list[Block] = [Paragraph((text,)) for text in (title, *summary(report, templates)) if text]
    legend = Paragraph((templates.say(report.language, "checking", "legend"),))
    name = report.file.replace("\\", "/").rpartition("/")[2]
    return Document(
        templates.say(report.language, "checking", "title", file=name),
        report.language,
        (*blocks, Marked(marks), legend),
    )
