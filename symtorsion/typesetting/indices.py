"""Which parts of an index are words, set upright, and which are symbols."""

from __future__ import annotations

import re
from functools import lru_cache


@lru_cache(maxsize=4096)
def index_runs(index: str) -> tuple[tuple[str, bool], ...]:
    """Runs of one script, each with whether it is upright. `AB` names points; `max` and `кр` are words."""
    runs = re.findall(r"[Α-ωµ]|[A-Z]?[a-z]{2,}|[A-Za-z]|[^\W\dA-Za-zΑ-ω]+|\d+|.", index)
    return tuple((run, run.isalpha() and (len(run) > 1 or not (run.isascii() or "Α" <= run <= "ω"))) for run in runs)
