"""Solving a problem: derive once in symbols, then decide whatever hangs on the values."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property

from symtorsion.algebra import tree
from symtorsion.algebra.rearrange import Term
from symtorsion.algebra.tree import ONE, Closed, Name, Node, Variable
from symtorsion.algebra.values import Values
from symtorsion.errors import Fault, InputError, refusal
from symtorsion.mechanics import comparison, conditions, regimes, steps
from symtorsion.mechanics.answers import Answer, Entry, Peak, entries, peak
from symtorsion.mechanics.derivation import Demand, Derivation
from symtorsion.mechanics.plasticity import PlasticResponse
from symtorsion.mechanics.regimes import Regime
from symtorsion.mechanics.sizing import size_unknowns
from symtorsion.problem.model import LIMIT_NAMES, Approximations, Problem
from symtorsion.problem.validity import broken_requirements
from symtorsion.units.dimensions import KINDS


class Solver:
    """Keeps its derivations, so that the same problem with other given values costs only arithmetic."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._derived: list[tuple[Derivation, list[conditions.Equation], dict[object, Term | None]]] = []
        self._related: dict[object, Solver] = {}

    def solve(self, given: Mapping[str, Node] | None = None) -> Result:
        problem = self.problem
        values = problem.values_with(given) if given else problem.values
        try:
            result = self._search(values, given) if regimes.switches(problem) else Result(self, values, given, {})
            _ = result.peaks, result.verdicts  # whatever these refuse is refused now
            return result
        except InputError as error:
            raise InputError(error.faults, problem.language) from None
        except ArithmeticError:
            raise InputError([Fault("no_real_solution", problem.place("find"))], problem.language) from None

    def _search(self, values: Values, given: Mapping[str, Node] | None) -> Result:
        """Try regimes, each failed one suggesting the next, for the one that its own solution bears out."""
        problem, waiting = self.problem, list(regimes.all_regimes(self.problem))
        tried: list[Regime] = []
        results: list[Result] = []
        sound: list[Result] = []
        errors: list[InputError] = []
        while waiting and (problem.find or not sound):  # with an unknown, two regimes may each have an answer
            regime = waiting.pop(0)
            if regime in tried:
                continue
            tried.append(regime)
            try:
                if problem.supports and self.derived(values, regime)[0].frame.base is None:
                    continue  # with every gap open, nothing says where the shaft stands
                results.append(result := Result(self, values, given, regime))
                waiting.insert(0, likelier := regimes.corrected(result.derivation, result.values))
                unrounded = {step.sizing.name: step.sizing.found for step in result.sized}
                if likelier == regime and (not unrounded or result.stays_in_regime(unrounded)):
                    sound.append(result)
            except InputError as error:
                if error.faults[0].code == "regime_needs_values":
                    raise
                errors.append(error)
            except ArithmeticError:
                continue
        place = problem.place("find", "supports")
        if not sound:
            # With an unknown, an error in one regime says nothing of the problem, unless every regime has it.
            codes = {error.faults[0].code for error in errors}
            if errors and (not problem.find or (len(codes) == 1 and not results)):
                raise errors[0]
            raise refusal("no_regime", place)
        # As with any condition, a positive root is preferred to a negative one.
        sound = [r for r in sound if all(r.values.sign(Name(name)) == 1 for name in problem.find)] or sound
        result = sound[0]
        for other in sound[1:]:
            if any(result.values.sign(Closed(other.values.reduced(Name(n))) - Name(n)) != 0 for n in problem.find):
                raise refusal("no_regime", place)
        is_unloaded = (result.values.sign(torque) == 0 for torque in result.derivation.reactions.values())
        if {support.kind for support in problem.supports} == {"gap"} and all(is_unloaded):
            raise refusal("gaps_leave_it_loose", problem.place("supports"))
        result.rivals = results
        return result

    def derived(
        self, values: Values, regime: Regime
    ) -> tuple[Derivation, list[conditions.Equation], dict[object, Term | None]]:
        for known in self._derived:
            if known[0].regime == regime and known[0].ledger.holds_for(values):
                return known
        derivation = Derivation(self.problem, values, regime)
        self._derived.append((derivation, conditions.equations_of(derivation), {}))
        return self._derived[-1]

    def without_shortcuts(self) -> Solver:
        if None not in self._related:
            self._related[None] = Solver(replace(self.problem, approximations=Approximations()))
        return self._related[None]

    def hollowed(self, names: list[str]) -> Solver:
        if tuple(names) not in self._related:
            self._related[tuple(names)] = Solver(comparison.hollowed(self.problem, names))
        return self._related[tuple(names)]


class Result:
    def __init__(self, solver: Solver, start: Values, given: Mapping[str, Node] | None, regime: Regime) -> None:
        problem = self.problem = replace(solver.problem, given=start.bindings) if given else solver.problem
        self.solver, self.start, self._given = solver, start, given
        self.derivation, equations, memory = solver.derived(start, regime)
        self.rivals: list[Result] = []  # the same problem in other regimes
        settled, self.unsized = conditions.settle(problem, equations, start, self.derivation.margins)
        self.found = [steps.Found(*each) for each in settled]
        pending = [name for name in problem.find if name not in self.unsized.bindings]
        self._require_sense(self.unsized, bool(settled))
        sized, self.values = size_unknowns(self.derivation, pending, self.unsized, memory)
        self.sized = [steps.Sized(*each) for each in sized]
        self._require_sense(self.values, bool(settled and sized))
        regimes.require_standing(self.derivation, self.values)
        self.compared = self._compared() if problem.hollow_ratio is not None else None

    @cached_property
    def peaks(self) -> dict[str, Peak]:
        return {name: peak(demands, self.values) for name, demands in self.derivation.demands.items()}

    @cached_property
    def verdicts(self) -> dict[str, steps.Verdict]:
        return {verdict.limit: verdict for verdict in map(self._verdict, LIMIT_NAMES) if verdict}

    def stays_in_regime(self, unknowns: Mapping[str, Node]) -> bool:
        """Whether the same gaps are closed and the same members plastic at these values of the unknowns."""
        regime = self.derivation.regime
        return not regime or regimes.corrected(self.derivation, self.values.bind(unknowns)) == regime

    @cached_property
    def cautions(self) -> list[Fault]:
        """Where the solution stands, but its theory is stretched."""
        found = []
        for segment in self.problem.segments:
            margins = [*segment.section.cautions()] if segment.section else []
            twist = self.derivation.responses[segment].twist
            if twist and abs(float(self.values.direct(twist) or 0)) > math.tau:
                found.append(Fault("many_turns", segment.place, name=segment.name))
            for code in dict.fromkeys(code for margin, code in margins if self.values.sign(margin) == -1):
                found.append(Fault(code, segment.place, name=segment.name))
        return found

    def _require_sense(self, values: Values, needed: bool) -> None:
        if needed and (faults := broken_requirements(self.problem, values)):
            raise InputError([Fault("found_impossible", self.problem.place("conditions", "find")), *faults])

    def _verdict(self, limit: str) -> steps.Verdict | None:
        groups: dict[Node, list[Demand]] = {}
        for demand in self.derivation.demands.get(limit, ()):
            if demand.allowable is not None:
                groups.setdefault(demand.allowable, []).append(demand)
        if not groups:
            return None
        values, everywhere = self.values, self.derivation.demands[limit]
        peaks = [(self.peaks[limit] if each == everywhere else peak(each, values), top) for top, each in groups.items()]
        ratios = [tree.Quotient(each.magnitude, allowable) for each, allowable in peaks]
        nearest = values.largest(ratios)
        leaders = tuple(ratios[index] for index in nearest)
        ensured = {bound.demand for step in self.sized for each in step.sizing.limits for bound in each.bounds}
        outcomes = {
            (demand in ensured and values.direct(demand.quantity) is None)
            or values.at_most(values.magnitude(demand.quantity), allowable)
            for each, allowable in peaks
            for demand in each.leaders
        }
        holds = False if False in outcomes else None if None in outcomes else True
        if len(leaders) > 1:
            return steps.Verdict(limit, tuple(peaks), tree.Call("max", leaders), holds, None)
        return steps.Verdict(limit, tuple(peaks), leaders[0], holds, peaks[nearest[0]][0])

    def _compared(self) -> steps.Compared:
        problem = self.problem
        names = [step.sizing.name for step in self.sized if comparison.compared_segments(problem, step.sizing.name)]
        if not names:
            raise refusal("compare_needs_diameter", problem.place("compare"))
        tube = self.solver.hollowed(names).solve(self._given)
        sizes = {}
        for step in tube.sized:
            if (name := step.sizing.name) in names:
                size = step.sizing.adopted
                if not tube.values.uses(size).isdisjoint(problem.find):
                    size = Closed(tube.values.reduced(size, frozenset(problem.find)), KINDS["length"])
                sizes[name] = Variable("hollow_size", (name,), "diameter", size)
        ratio = comparison.mass_ratio(self.derivation, self.values, sizes)
        return steps.Compared(
            problem.hollow_ratio or ONE, tuple(tube.sized), tube.derivation, tube.unsized, sizes, ratio
        )

    @cached_property
    def entries(self) -> dict[str, Entry]:
        found = entries(self.derivation, self.values, self.peaks)
        symbols = self.problem.symbols
        for step in self.found:
            for name, node in step.settled.found.items():
                entry = Entry(node, symbols[name].kind or symbols[name].dimension, step.settled.closed)
                found[f"found.{name}"] = found[f"adopted.{name}"] = entry
        for sizing, _ in self.sized:
            name = sizing.name
            kind = symbols[name].kind or symbols[name].dimension
            found[f"found.{name}"] = Entry(sizing.found, kind, sizing.closed)
            # One limit alone may take the unknown to where another gap is closed.
            for rival in (self, *self.rivals):
                for limit in (each for s in rival.sized if s.sizing.name == name for each in s.sizing.limits):
                    if rival.stays_in_regime({name: limit.node}):
                        entry = Entry(limit.node, kind, all(bound.closed for bound in limit.governing))
                        found.setdefault(f"found.{name}.{limit.limit}", entry)
            found[f"adopted.{name}"] = Entry(sizing.adopted, kind, sizing.closed or sizing.adopted is not sizing.found)
        if self.compared:
            sizings = {step.sizing.name: step.sizing for step in self.compared.sizings}
            closed = all(each.closed or each.adopted is not each.found for each in sizings.values())
            for name, size in self.compared.sizes.items():
                suffix = f".{name}" if len(self.compared.sizes) > 1 else ""
                found[f"hollow.diameter{suffix}"] = Entry(size, "diameter", closed)
            found["hollow.mass_ratio"] = Entry(self.compared.mass_ratio, "number", closed)
        return found

    @cached_property
    def answers(self) -> dict[str, Answer]:
        return {name: Answer(node, kind, self.values, closed) for name, (node, kind, closed) in self.entries.items()}

    @property
    def checks(self) -> dict[str, bool | None]:
        return {limit: verdict.holds for limit, verdict in self.verdicts.items()}

    @cached_property
    def unapproximated(self) -> Result | None:
        """The same problem without its hand shortcuts, where it has any and can be solved so."""
        if self.problem.approximations == Approximations():
            return None
        try:
            return self.solver.without_shortcuts().solve(self._given)
        except InputError:
            return None

    @cached_property
    def steps(self) -> tuple[steps.Step, ...]:
        return tuple(_teaching_order(self))


def _teaching_order(result: Result) -> Iterator[steps.Step]:
    derivation, problem = result.derivation, result.problem
    frame, loading, method = derivation.frame, derivation.loading, derivation.force_method
    responses = tuple(derivation.responses.values())
    balancing = [step for step in result.found[:1] if all(equation.is_balance for equation in step.settled.equations)]
    if loading.speeds or loading.from_powers:
        yield steps.Powers(tuple(loading.speeds), tuple(loading.from_powers))
    if loading.spreads:
        yield steps.Resultants(tuple(loading.spreads.values()))
    yield steps.Equilibrium(tuple(derivation.equilibrium.values()), tuple(frame.links), len(frame.redundants))
    if method:
        yield steps.Redundants(method)
    yield steps.Reactions(tuple(torque for torque in derivation.link_torques.values() if isinstance(torque, Variable)))
    yield from balancing
    yield steps.Cuts(tuple(derivation.cuts))
    yield from result.found[len(balancing) :]
    yield steps.Torques(responses, peak(derivation.demands["torque"], result.unsized))
    if not problem.has_sections:
        return
    yield steps.Sections(responses)
    yield from result.sized
    plastic = tuple(response for response in responses if isinstance(response, PlasticResponse))
    if plastic:
        yield steps.Yielding(plastic)
    yield steps.Stresses(responses, result.peaks["stress"], result.peaks["torque"], result.verdicts.get("stress"))
    if behaviours := _behaviours(result):
        yield steps.Failure(behaviours)
    if derivation.rotations:
        yield steps.Twists(responses, derivation.rotations, method.equations if method else ())
    if frame.gaps:
        yield steps.GapTests(tuple(frame.gaps))
    verdicts = tuple(verdict for limit, verdict in result.verdicts.items() if limit != "stress")
    has_modulus = "G" in problem.given or all(r.member.shear_modulus != Name("G") for r in responses)
    if verdicts or (has_modulus and not derivation.rotations):
        yield steps.Stiffness(responses, result.peaks, verdicts)
    if yielded := tuple(response for response in plastic if response.state):
        yield steps.Unloading(yielded)
    if "energy" in problem.ask and derivation.energy is not None:
        yield steps.Energy(derivation.energy)
    if result.compared:
        yield result.compared


def _behaviours(result: Result) -> tuple[tuple[str, Peak], ...]:
    groups: dict[str, list[Demand]] = {}
    for demand in result.derivation.demands["stress"]:
        if demand.segment and demand.segment.material.behaviour:
            groups.setdefault(demand.segment.material.behaviour, []).append(demand)
    return tuple((behaviour, peak(demands, result.values)) for behaviour, demands in groups.items())
