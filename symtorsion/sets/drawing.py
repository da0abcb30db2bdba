"""Drawing variants from `vary`: distinct, repeatable, and the same first ones however many are asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from hashlib import sha256
from itertools import islice
from math import prod

from symtorsion.errors import Fault, InputError
from symtorsion.mechanics.solver import Solver
from symtorsion.parallel import batches, in_parallel
from symtorsion.problem.model import Choice, Problem
from symtorsion.sets.progress import Progress
from symtorsion.sets.variants import Keyed, check_names, keyed, meets_demands, solve_task

BATCH = 50
FEWEST_IN_PARALLEL = 200
MOST_MISSES_IN_A_ROW = 3000


def shuffled(total: int, seed: str) -> Iterator[int]:
    """Fisher–Yates, done lazily. A hash stands in for `random`, whose shuffles may change with Python's version."""
    moved: dict[int, int] = {}
    for position in range(total):
        other = position + int.from_bytes(sha256(f"{seed}/{position}".encode()).digest()) % (total - position)
        yield moved.get(other, other)
        moved[other] = moved.pop(position, position)


def combination(problem: Problem, index: int) -> dict[str, Choice]:
    given = {}
    for name in sorted(problem.vary):  # so that reordering the lines of `vary` changes no variant
        index, position = divmod(index, len(problem.vary[name]))
        given[name] = problem.vary[name][position]
    return {name: given[name] for name in problem.vary}


def _worker(problem: Problem) -> Callable[[list[int]], list[Keyed | list[Fault]]]:
    solver = Solver(problem)

    def tried(index: int) -> Keyed | list[Fault]:
        given = combination(problem, index)
        try:
            result = solve_task(solver, given)
            check_names(problem, result)
        except InputError as error:
            return error.faults
        return keyed(result, given) if meets_demands(result) else []

    return lambda indices: [tried(index) for index in indices]


def draw(problem: Problem, count: int, seed: str, progress: Progress) -> list[tuple[dict[str, Choice], Keyed]]:
    total = prod(len(choices) for choices in problem.vary.values())
    order, found, misses, tried = shuffled(total, seed), list[tuple[dict[str, Choice], Keyed]](), 0, 0
    reasons: list[Fault] = []
    while len(found) < count and tried < total and misses < MOST_MISSES_IN_A_ROW:
        # As many draws as the share of good ones so far calls for.
        wanted = min((count - len(found)) * (tried + 1) // (len(found) + 1) + 1, count + 1000)
        indices = list(islice(order, wanted))
        outcomes = in_parallel(
            partial(_worker, problem), batches(indices, BATCH), pays=len(indices) >= FEWEST_IN_PARALLEL
        )
        for index, outcome in zip(indices, (each for batch in outcomes for each in batch), strict=True):
            if len(found) == count or misses == MOST_MISSES_IN_A_ROW:
                continue
            tried += 1
            if isinstance(outcome, dict):
                found.append((combination(problem, index), outcome))
                misses = 0
                progress.advance()
            else:
                misses, reasons = misses + 1, reasons or outcome
                if any(fault.code == "unknown_answer" for fault in outcome):
                    raise InputError(outcome, problem.language)
    if len(found) < count:
        code = "too_few_variants" if tried == total else "variants_too_rare"
        fault = Fault(code, problem.place("vary"), found=len(found), wanted=count, tried=tried)
        raise InputError([fault, *(reasons if not found else [])], problem.language)
    return found
