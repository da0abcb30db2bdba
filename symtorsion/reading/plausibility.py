"""Values that are legal, but far more often a slip of the unit than meant."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from symtorsion.algebra.tree import names_in
from symtorsion.errors import Fault
from symtorsion.problem.model import Problem
from symtorsion.reading.quantities import Field

# In SI. Each range is wider than what textbooks set, yet misses a value that is off by a thousand.
_USUAL = {
    "shear_modulus": (2e8, 1.5e12),
    "diameter": (2e-4, 3),
    "length": (2e-3, 200),
    "stress": (5e5, 5e9),
    "twist_rate": (1e-4, 0.35),
}


def unlikely_values(problem: Problem, fields: Sequence[Field]) -> Iterator[Fault]:
    seen = set()
    for field in fields:
        value = problem.values.direct(field.node) if field.kind in _USUAL else None
        if not value or field.kind is None:
            continue
        least, most = _USUAL[field.kind]
        if least <= value <= most or field.key == "round":
            continue
        names = names_in(field.node)
        place = problem.places.get(f"given.{min(names)}", field.place) if len(names) == 1 else field.place
        if (place.line, place.key) not in seen:
            seen.add((place.line, place.key))
            key = next(part for part in reversed(place.key.split(".")) if not part.isdigit())
            yield Fault("unlikely_value", place, key=key, kind=field.kind, large=value > most)
