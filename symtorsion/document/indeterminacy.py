"""The force method in words, and linear equations as they are reduced by hand."""

from __future__ import annotations

from collections.abc import Sequence

import sympy

from symtorsion.algebra import tree
from symtorsion.algebra.exact import exact, rational, size, symbols_of, tidy, unclosed_in
from symtorsion.algebra.tree import ONE, ZERO, Closed, Node, Variable, add, number
from symtorsion.document import gaps, illustrations
from symtorsion.document.chains import LARGEST_CLOSED_FORM
from symtorsion.document.writer import Writer
from symtorsion.mechanics import steps
from symtorsion.mechanics.force_method import Compatibility, ForceMethod, LinearTerm
from symtorsion.mechanics.members import InertiaRatio
from symtorsion.problem.model import Mesh, Support


def redundants(writer: Writer, step: steps.Redundants) -> None:
    method, frame = step.method, writer.result.derivation.frame
    degree = len(method.equations)
    writer.paragraph("degree", unknowns=len(frame.links), equations=len(frame.links) - degree, degree=degree)
    for equation in method.equations:
        _release(writer, equation)
    illustrations.released_system(writer)
    numbers = [_superpose(writer, equation) for equation in method.equations]
    gaps.test_free_rotation(writer)
    if method.ratios:
        write_ratios(writer, method.ratios)
    multiplier = writer.maths(method.multiplier) if method.multiplier != ONE else ""
    writer.paragraph("reduce", numbers=numbers, multiplier=multiplier)
    reduced = [[_with_numbers(writer, term) for term in equation.reduced] for equation in method.equations]
    for terms in reduced:
        writer.equation(add(_term(writer, term) for term in terms), "=", ZERO)
    _solution(writer, method, reduced)


def _release(writer: Writer, equation: Compatibility) -> None:
    source = equation.link.source
    names = {"reaction": writer.maths(equation.link.unknown), "unknown": writer.maths(equation.unknown)}
    if isinstance(source, Support):
        writer.paragraph("release_support", point=writer.point(source.point), kind=source.kind, **names)
    elif isinstance(source, Mesh):
        writer.paragraph("release_mesh", points=[writer.point(point) for point in source.points], **names)
    else:
        ends = [writer.point(source.start), writer.point(source.end)]
        writer.paragraph("release_member", member=writer.point(source.name), points=ends, **names)
    writer.equation(equation.observed, "=", equation.required)


def _superpose(writer: Writer, equation: Compatibility) -> int:
    parts = [contribution.rotation for contribution in equation.contributions]
    writer.paragraph("superposition")
    number = writer.equation(
        equation.observed, "=", add(parts), *(("=", equation.required) if parts else ()), numbered=True
    )
    for rotation, cause, action in equation.contributions:
        load = {"torque": writer.maths(action.torque), "point": writer.point(action.point)} if action else {}
        writer.prepare(
            *(
                needed
                for needed in rotation.inputs
                if needed.role not in ("inertia", "shear_modulus", "released_torque")
            )
        )
        writer.paragraph(f"under_{cause}", **load)
        writer.prepare(*(needed for needed in rotation.inputs if needed.role == "released_torque"))
        # J and G are worked out with the section properties; here only their ratios are needed.
        in_numbers = any(term.factor is rotation for term in equation.reduced)
        if in_numbers and writer.values.direct(rotation) is not None:
            writer.work_out(rotation)
        else:
            writer.equation(rotation, "=", rotation.formula or ZERO)
    return number


def write_ratios(writer: Writer, ratios: Sequence[InertiaRatio]) -> None:
    writer.paragraph("inertia_ratios", reference=writer.maths(ratios[0].reference), whole=ratios[0].whole is not None)
    for ratio in ratios:
        writer.prepare(ratio.formula)
        value = tidy(exact(ratio.formula))
        is_fraction = not tree.variables_in(ratio.formula) and value.is_Rational and max(value.p, value.q) < 10**4
        if is_fraction:
            chain = writer.row("=", ratio.formula, "=", number(value.p) / number(value.q))
        else:
            chain = writer.chains.chain(ratio.formula, "number")
        is_whole = ratio.whole is None or value == ratio.whole
        writer.equation(
            tree.Quotient(ratio.inertia, ratio.reference), chain, *(() if is_whole else ("≈", number(ratio.whole or 0)))
        )


def _with_numbers(writer: Writer, term: LinearTerm) -> LinearTerm:
    """The coefficient as a number, where the data make it one."""
    coefficient = term.coefficient
    expression = tidy(coefficient.expression)
    value = writer.values.direct(Closed(expression))
    is_neat = (
        term.factor == ONE
        and symbols_of(expression)
        and size(expression) <= 12
        and writer.chains.shaper.is_pure(expression, coefficient.dimension)
    )
    if value is not None and not expression.is_Rational and not is_neat:
        expression = rational(value)
    return term._replace(coefficient=Closed(expression, coefficient.dimension))


def _term(writer: Writer, term: LinearTerm) -> Node:
    coefficient, factor = term
    if factor == ONE:
        return coefficient
    neat = coefficient.expression.is_Rational and not any(coefficient.dimension)
    if neat and not tree.variables_in(factor) and not exact(factor).is_Add and tree.names_in(factor):
        dimension = writer.chains.shaper.dimension(min(tree.names_in(factor)))
        if len(tree.names_in(factor)) == 1 and exact(factor).as_coeff_Mul()[1].is_Symbol:
            return Closed(coefficient.expression * exact(factor), dimension)
    if neat and isinstance(factor, Variable) and factor.formula is None:
        return Closed(coefficient.expression * exact(factor), factor.dimension)
    return tree.Product((factor, coefficient) if symbols_of(coefficient.expression) else (coefficient, factor))


def _solution(writer: Writer, method: ForceMethod, reduced: list[list[LinearTerm]]) -> None:
    link_torques = writer.result.derivation.link_torques
    if any(
        size(exact(solved)) > LARGEST_CLOSED_FORM and writer.values.number(solved) is None for solved in method.solved
    ):
        if len(reduced) > 1:
            writer.paragraph(
                "system_too_long", unknowns=[writer.maths(e.link.unknown, "=", e.unknown) for e in method.equations]
            )
    else:
        writer.paragraph("whence", system=len(reduced) > 1)
    for equation, solved, terms in zip(method.equations, method.solved, reduced, strict=True):
        formula = solved.formula or ZERO
        expression = exact(solved)
        neat = (
            bool(symbols_of(expression))
            and size(expression) <= 12
            and not unclosed_in(expression)
            and writer.chains.shaper.is_pure(expression, solved.dimension)
        )
        is_short = size(expression) <= LARGEST_CLOSED_FORM and writer.values.number(solved) is None
        if len(reduced) == 1 and not neat and not is_short:
            formula = quotient(writer, terms, equation.unknown) or formula
        torque = link_torques[equation.link.unknown]
        if (
            size(expression) <= LARGEST_CLOSED_FORM
            or not isinstance(formula, Closed)
            or writer.values.number(solved) is not None
        ):
            writer.equation(torque, "=", solved, writer.chains.chain(formula, "torque", whole=solved))
        writer.mark(solved)
        if isinstance(torque, Variable):
            writer.mark(torque)


def quotient(writer: Writer, terms: Sequence[LinearTerm], unknown: Node) -> Node | None:
    """The root of a linear equation: the free terms, moved across, over the unknown's coefficient."""
    free = [term for term in terms if term.factor != unknown]
    own = [term.coefficient for term in terms if term.factor == unknown]
    if not free or not own:
        return None
    total = tidy(sympy.Add(*(coefficient.expression for coefficient in own)))
    sign = -1 if writer.values.sign(Closed(total)) == -1 else 1
    moved = [
        _term(writer, t._replace(coefficient=Closed(-sign * t.coefficient.expression, t.coefficient.dimension)))
        for t in free
    ]
    return tree.Quotient(add(moved), Closed(sign * total, own[0].dimension))
