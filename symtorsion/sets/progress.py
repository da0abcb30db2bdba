"""How far a long run has got."""

from __future__ import annotations

from collections.abc import Callable


class Progress:
    def __init__(self, report: Callable[[str, int, int], None] = lambda stage, done, total: None) -> None:
        self._report, self._stage, self._done, self._total = report, "", 0, 0

    def start(self, stage: str, total: int) -> None:
        self._stage, self._done, self._total = stage, 0, total
        self.advance(0)

    def advance(self, count: int = 1) -> None:
        self._done += count
        self._report(self._stage, self._done, self._total)
