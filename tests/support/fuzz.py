"""Seeded fuzzing of problem files and hand work. For a long run: `python -m tests.support.fuzz work 600`."""

import random
import re
import signal
import sys
import time
import traceback
from functools import cache

import symtorsion
from symtorsion.checking.report import Checker
from symtorsion.wording import SHIPPED
from tests.support.paths import LANGUAGES, SAMPLES, problem

_PIECES = r"""0 1 2 1.5 1,5 0,001 1e30 1e-30 9999999 1/0 0^0 (-1)^0.5 ^ ^2 ^-1 ^(1/3) ** * / + - − ( ) ( ) [ ] { } | , ; : = ≈ ≤ >
m mm N kN*m N*m/m MPa GPa deg ° rad rpm Hz kW in lb·ft м кН·м M T d a L x G J W t pi π tau φ_B T_AB τ_max M_1 М₁ T(x) [τ]
sqrt √ ∛ abs max( min( ln( ∫_0^L ∫_x^ dx ² ⁻¹ ½ % ' " \ & # $ _ \frac \frac{ \sqrt[3]{ \left( \right) \cdot \text{ \\ \int_0^
rotation.B torque.AB max.stress energy fixed ٣ 𝟙 ﬁ ß İ ① 〇"""
PIECES = _PIECES.split()
_TOKEN = re.compile(r"\d+(?:\.\d+)?|\\?[^\W\d]+|\s+|.", re.DOTALL)


def soup(rng):
    return rng.choice(["", " "]).join(rng.choices(PIECES, k=rng.randint(1, 7)))


def mutated(text, rng):
    tokens = _TOKEN.findall(text) or [""]
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(tokens))
        numerals = [index for index, token in enumerate(tokens) if token[:1].isdigit()]
        if numerals and rng.random() < 0.4:  # keeps the text well formed, so that it gets past the parser
            tokens[rng.choice(numerals)] = rng.choice(["0", "1", "-1", "1e12", "1e-12", "k", "(k - 1)", "1/3", "2^9"])
        else:
            tokens[at] = rng.choice(["", tokens[at] * 2, rng.choice(tokens), rng.choice(PIECES), soup(rng)])
    return "".join(tokens)


def problem_text(rng):
    text = re.sub(r"#.*|^title:.*", "", rng.choice(SAMPLES).read_text("utf-8"), flags=re.M)
    if rng.random() < 0.25:
        return mutated(text, rng)
    for _ in range(rng.randint(1, 2)):
        value = rng.choice(list(re.finditer(r"(?<=: )[^{}\[\],\n]+", text)))
        new = soup(rng) if rng.random() < 0.3 else mutated(value[0], rng)
        text = text[: value.start()] + (new if rng.random() < 0.5 else repr(new)) + text[value.end() :]
    return text


def try_problem(rng):
    text = problem_text(rng)
    yield text
    solution = symtorsion.solve(problem(text))
    yield solution.warnings, solution.render("json"), solution.render(rng.choice(["md", "html"]))


@cache
def _solved(path, language):
    solution = symtorsion.solve(path)
    lines = [line for line in solution.render("md", language=language).split("\n") if "=" in line]
    return Checker(solution._result, language, None, False, SHIPPED), lines


def try_work(rng):
    checker, lines = _solved(rng.choice(SAMPLES), rng.choice(LANGUAGES))
    start = rng.randrange(len(lines))
    own = [mutated(line, rng) if rng.random() < 0.7 else line for line in lines[start : start + 3]]
    text = "\n".join([*own, f"{soup(rng)} = {soup(rng)}"])
    yield f"{checker.problem.title}\n{text}"
    yield [line.message for line in checker.check(text).lines]


TARGETS = {"problem": try_problem, "work": try_work}


def failure(target, seed):
    """None if the input gives a result or our own error; otherwise the input and the traceback."""
    steps = TARGETS[target](random.Random(seed))
    text = next(steps)
    try:
        try:
            next(steps)
        except symtorsion.InputError as error:
            for language in LANGUAGES:
                assert str(symtorsion.InputError(error.faults, language))
    except Exception:
        return f"{text}\n{traceback.format_exc()}"
    return None


def _give_up(*_):
    raise TimeoutError


if __name__ == "__main__":
    signal.signal(signal.SIGALRM, _give_up)
    seed = first = int(sys.argv[3]) if sys.argv[3:] else 0
    end = time.monotonic() + float(sys.argv[2])
    while (start := time.monotonic()) < end:
        signal.alarm(20)
        found = failure(sys.argv[1], seed)
        if found or time.monotonic() - start > 5:
            print(f"=== seed {seed}, {time.monotonic() - start:.1f} s\n{found or ''}", flush=True)
        seed += 1
    print(f"{seed - first} inputs")
