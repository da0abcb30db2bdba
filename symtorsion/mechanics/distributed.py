"""Distributed torque, taken segment by segment, with x measured from each segment's left end."""

from __future__ import annotations

from typing import NamedTuple

from symtorsion import bounds
from symtorsion.algebra import polynomials
from symtorsion.algebra.tree import ONE, ZERO, Integral, Name, Node, Variable
from symtorsion.errors import refusal
from symtorsion.mechanics.frame import Frame
from symtorsion.mechanics.members import ALONG, Ledger, Member, numbered, of, starts_left
from symtorsion.problem.model import POSITION, DistributedLoad, Segment

X = Name(POSITION)


class Spread(NamedTuple):
    """The distributed torque on one segment. Statics puts its resultant at the end that the working meets last."""

    segment: Segment
    intensity: Variable
    resultant: Variable
    passed: Variable  # the part of it on the side of a cut that is kept
    far_point: str
    shortfall: list[Node]  # T(x) less its value at the near end, as a polynomial
    extra_twist: Variable | None  # what that shortfall adds to the twist


def stated_intensities(ledger: Ledger) -> list[tuple[DistributedLoad, list[Node]]]:
    loads, found = ledger.problem.distributed, []
    for index, load in enumerate(loads, 1):
        written = polynomials.coefficients_of(load.intensity, POSITION, bounds.LOAD_DEGREE)
        if written is None:
            raise refusal("not_polynomial", load.place, most=bounds.LOAD_DEGREE)
        named = [
            ledger.datum(
                "intensity",
                (*(numbered(index) if loads[1:] else ()), *(numbered(power) if written[1:] else ())),
                f"distributed_{power}" if power else "distributed",
                each,
            )
            if each != ZERO
            else ZERO
            for power, each in enumerate(written)
        ]
        found.append((load, named))
    return found


def spreads_of(frame: Frame, stated: list[tuple[DistributedLoad, list[Node]]]) -> dict[Segment, Spread]:
    position = frame.position
    intensities: dict[Segment, list[Node]] = {}
    for load, polynomial in stated:
        shaft, first, last = frame.shaft_of[load.start], position[load.start], position[load.end]
        if shaft is not frame.shaft_of[load.end] or first >= last:
            raise refusal("bad_span", load.place)
        if not frame.problem.has_lengths:
            raise refusal("distributed_needs_lengths", load.place)
        if any(position[s.start] < last and position[s.end] > first for s in shaft.parallel):
            raise refusal("distributed_on_parallel", load.place)
        offset: Node = ZERO
        for segment in shaft.segments[first:last]:
            own = polynomials.shifted(polynomial, offset)
            intensities[segment] = polynomials.plus(intensities.get(segment, []), own)
            offset += frame.members[segment].length or ZERO
    return {s: _spread(frame, member, intensities[s]) for s, member in frame.members.items() if s in intensities}


def _spread(frame: Frame, member: Member, polynomial: list[Node]) -> Spread:
    segment, length, from_left = member.segment, member.length or ONE, starts_left(frame.problem)
    where = of(segment) if frame.problem.segments[1:] else ()
    intensity = Variable("intensity", (*where, ALONG), "distributed", polynomials.value_at(polynomial, X))
    summed = polynomials.integrated(polynomial)
    resultant = Variable(
        "resultant", where, "torque", polynomials.value_at(summed, length), Integral(intensity, ZERO, length)
    )
    kept = summed if from_left else [resultant, *(-each for each in summed[1:])]
    span = Integral(intensity, ZERO, X) if from_left else Integral(intensity, X, length)
    passed = Variable("resultant", (*where, ALONG), "torque", polynomials.value_at(kept, X), span)
    sign = -frame.sense if from_left else frame.sense
    shortfall = [sign * each for each in kept]
    extra = None
    if member.properties:
        integral = Integral(sign * passed / member.stiffness_along, ZERO, length)
        extra = Variable("extra_twist", where, "angle", member.integral(shortfall), integral)
    return Spread(segment, intensity, resultant, passed, segment.end if from_left else segment.start, shortfall, extra)
