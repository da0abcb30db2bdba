"""What is wrong with a user's input: where, what, and how to mend it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from symtorsion.wording import SHIPPED

MOST_FAULTS_SHOWN = 20
LONGEST_QUOTE = 160


class Place(NamedTuple):
    file: str = ""
    line: int | None = None
    text: str = ""
    key: str = ""  # the path of keys, such as segments.2.length


NOWHERE = Place()


class Fault:
    """One error or warning. `code` names its phrase in the language's errors.j2."""

    def __init__(self, code: str, place: Place = NOWHERE, /, **details: object) -> None:
        self.code, self.place, self.details = code, place, details

    def reason(self, language: str = "en") -> str:
        details = {key: _clipped(value) if isinstance(value, str) else value for key, value in self.details.items()}
        details |= {key: value.reason(language) for key, value in details.items() if isinstance(value, Fault)}
        nouns = {
            key[5:]: text for key, (_, _, text) in SHIPPED.phrases(language, "errors").items() if key[:5] == "noun_"
        }
        return SHIPPED.say(language, "errors", self.code, noun=nouns, **details)

    def message(self, language: str = "en", severity: str = "") -> str:
        file, line, text, key = self.place
        where = f"{file}:{line}" if file and line else file or key
        label = SHIPPED.say(language, "errors", severity) if severity else ""
        head = ": ".join(part for part in (where, label, self.reason(language)) if part)
        return f"{head}\n    {_clipped(text.strip())}" if text.strip() else head


class InputError(ValueError):
    """The input cannot be used. `str()` gives file, line and remedy for each fault."""

    def __init__(self, faults: Iterable[Fault], language: str = "en") -> None:
        self.faults, self.language = list(faults), language
        super().__init__(self.faults, language)

    def __str__(self) -> str:
        messages = list(dict.fromkeys(fault.message(self.language) for fault in self.faults))
        hidden = len(messages) - MOST_FAULTS_SHOWN
        if hidden > 0:
            messages[MOST_FAULTS_SHOWN:] = [Fault("more_errors", count=hidden).message(self.language)]
        return "\n".join(messages)

    def at(self, place: Place) -> InputError:
        """The same faults, with `place` for those that had none."""
        placed = [Fault(f.code, place, **f.details) if f.place == NOWHERE else f for f in self.faults]
        return InputError(placed, self.language)


def refusal(code: str, place: Place = NOWHERE, /, **details: object) -> InputError:
    return InputError([Fault(code, place, **details)])


def _clipped(text: str) -> str:
    text = "".join(letter if letter.isprintable() else " " for letter in text[: LONGEST_QUOTE + 1])
    return text if len(text) <= LONGEST_QUOTE else text[:LONGEST_QUOTE] + "…"
