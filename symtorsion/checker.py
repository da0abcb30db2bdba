"""The public way to check a piece of work."""

from __future__ import annotations

from symtorsion.checking.report import Checker, Report
from symtorsion.errors import refusal
from symtorsion.formats.rendering import chosen_language
from symtorsion.problem.model import Problem
from symtorsion.solution import Source, solve
from symtorsion.wording import SHIPPED


def check(
    problem: Problem | Source,
    text: str,
    *,
    tolerance: float | None = None,
    hints: bool = False,
    language: str | None = None,
) -> Report:
    """Mark hand working line by line. `tolerance` is relative (0.02 is 2 %); `hints` keeps the right values back."""
    if tolerance is not None and not 0 <= tolerance < 1:
        raise refusal("bad_tolerance")
    result = solve(problem)._result
    return Checker(result, chosen_language(language, result.problem.language, SHIPPED), tolerance, hints).check(text)
