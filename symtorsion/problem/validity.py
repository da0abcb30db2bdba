"""Whether a problem's values make physical sense."""

from __future__ import annotations

from symtorsion import bounds
from symtorsion.algebra.values import Values
from symtorsion.errors import Fault
from symtorsion.problem.model import Problem


def broken_requirements(problem: Problem, values: Values) -> list[Fault]:
    faults = []
    for name in filter(values.bindings.__contains__, problem.given):
        try:
            value = values.direct(values.bindings[name])
        except ArithmeticError:
            return [Fault("no_real_value", problem.place(f"given.{name}"))]
        if value and abs(value.adjusted()) > bounds.DECADES:
            faults.append(Fault("out_of_range", problem.place(f"given.{name}")))
    for quantity, code, place, zero_allowed in problem.requirements:
        try:
            sign = values.sign(quantity)
        except ArithmeticError:
            faults.append(Fault("no_real_value", place))
            continue
        if sign == -1 or (sign == 0 and not zero_allowed):
            faults.append(Fault(code, place, key=place.key.rpartition(".")[2]))
    return faults
