"""Marking one piece of work from its first line to its last."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress

from symtorsion.algebra import tree
from symtorsion.algebra.tree import Name, Variable
from symtorsion.checking import adoption, slips
from symtorsion.checking.beliefs import Beliefs
from symtorsion.checking.causes import Inquiry
from symtorsion.checking.comparing import HIDDEN_ROUNDING, Comparer, mantissa
from symtorsion.checking.conclusions import Claim, claims
from symtorsion.checking.findings import Finding
from symtorsion.checking.lexing import Lexer, split_key
from symtorsion.checking.links import CARRIED, ROUNDED, Chain, Held
from symtorsion.checking.meanings import Meaning, Tags, Vocabulary
from symtorsion.checking.readings import POWER_RULES, Reader, numerals
from symtorsion.checking.source_lines import SourceLine
from symtorsion.checking.statements import Statement, statements
from symtorsion.errors import Fault
from symtorsion.problem.model import LIMIT_NAMES
from symtorsion.units.dimensions import KINDS

VERDICTS = ("correct", "rounded", "carried")
MOST_READINGS_QUESTIONED = 16
_FAMILY_LETTERS = {"T", "M", "tau", "phi", "theta", "J", "W", "omega"}
Walked = tuple[Chain, Tags, list[Held]]


class Marking:
    def __init__(self, vocabulary: Vocabulary, comparer: Comparer, lexer: Lexer, lines: list[SourceLine]) -> None:
        self.reference, self.comparer = vocabulary.reference, comparer
        self.reader, self.beliefs = Reader(vocabulary, comparer), Beliefs(self.reference)
        self.lines = {line.number: line.plain for line in lines}
        self.statements = list(statements(lines, lexer))
        self.answered: set[str] = set()  # keys of the quantities that the work has given, and the limits it has judged
        self._named: set[str] = set()
        self._last_limit: str | None = None

    def findings(self) -> Iterator[Finding]:
        ending_on: dict[int, list[Statement]] = {}
        for statement in self.statements:
            ending_on.setdefault(statement.lines[-1], []).append(statement)
        heading = ""
        for line, text in self.lines.items():
            concluded = list(claims(text))
            for statement in ending_on.get(line, ()):
                denied = any(not claim.holds for claim in concluded)
                yield from self._statement(statement, f"{heading} {text}", text, denied)
            yield from filter(None, (self._claim(claim, line, text) for claim in concluded))
            heading = heading if line in ending_on or not text.strip() else text

    def _statement(self, statement: Statement, context: str, text: str, denied: bool) -> list[Finding]:
        if statement.fault:
            return [Finding(line, "unreadable", "unreadable", fault=statement.fault) for line in statement.lines]
        parts = statement.readings[0]
        head = parts[0].head if statement.relations[0] in "=≈" and isinstance(parts[0].node, Name) else None
        for name in dict.fromkeys(name for part in parts for name in part.names):
            is_defined_here = name == head and not any(name in part.names for part in parts[1:])
            if not self.reader.meanings(name) and not is_defined_here and not self._define_ahead(name, statement):
                fault = Fault("undefined_name", name=slips.written_name(name))
                return [Finding(line, "unreadable", "unreadable", fault=fault) for line in statement.lines]
        if head and not self.reader.meanings(head):
            return self._definition(statement, head, context)
        chains = self.reader.chains(statement, context, self.beliefs.allows)
        chains = chains or self.reader.chains(statement, context, lambda tags: True)
        if not chains or not any(
            all(chain.options(at, self.reference.truth) for at in range(len(parts))) for chain, _ in chains[:9]
        ):
            return [Finding(line, "unreadable", "unreadable", fault=Fault("no_real_value")) for line in statement.lines]
        if chosen := adoption.judge(self, [chain for chain, _ in chains], text):
            return [chosen]
        walked = self._walked(chains)
        if len(walked[0][2]) == len(statement.relations):
            return self._sound(walked)
        if denied and statement.relations[len(walked[0][2])] in "≤<":
            return [Finding(line, "correct", "condition") for line in statement.lines]
        if head and not walked[0][2] and self._may_be_redefined(head, walked):
            return self._definition(statement, head, context)
        return self._by_wrong_figures(chains) or self._unsound(statement, walked, context)

    def _walked(self, chains: list[tuple[Chain, Tags]]) -> list[Walked]:
        """The readings that get furthest, on the least charitable terms that let any get to the end."""
        walked: list[Walked] = []
        for stage in range(3):
            views = self.beliefs.views(stage)
            if stage and len(views) == len(self.beliefs.views(stage - 1)):
                continue
            walked = [(chain, tags, chain.walk(views)) for chain, tags in chains]
            walked.sort(key=lambda each: (-len(each[2]), max((held.grade for held in each[2]), default=0)))
            if len(walked[0][2]) == len(walked[0][0].relations):
                break
        return [each for each in walked if len(each[2]) == len(walked[0][2])]

    def _sound(self, walked: list[Walked]) -> list[Finding]:
        chain, _, held = walked[0]
        grade = max(link.grade for link in held)
        self.beliefs.narrow(
            [tags for _, tags, links in walked if (max(link.grade for link in links) == CARRIED) == (grade == CARRIED)]
        )
        shortcuts = tuple(dict.fromkeys(name for link in held for name in link.view.shortcuts))
        self.beliefs.shortcuts.update(shortcuts)
        origin = next((self.beliefs.origin(link.view) for link in held if link.grade == CARRIED), None)
        for other, _, links in walked[:20]:
            self._note(other, links)
        slips.remember(self.beliefs, chain, held, origin)
        if any(link.is_condition for link in held):
            return [Finding(line, VERDICTS[grade], "condition") for line in chain.statement.lines]
        written = numerals(chain.parts)
        if grade == ROUNDED:
            shortcuts += (
                *["pi"] * any(f"{k}" == "3.14" for k in written),
                *["power"] * any(k in POWER_RULES for k in written),
            )
        return [
            Finding(line, VERDICTS[grade], VERDICTS[grade], shortcuts=shortcuts, origin=origin)
            for line in chain.statement.lines
        ]

    def _note(self, chain: Chain, held: list[Held]) -> None:
        """Record what the line has dealt with, whether rightly or not."""
        self._named.update(chain.parts[0].names)
        for part in chain.parts:
            if part.head and chain.parts[-1].head is None and (target := chain.names[part.head].target):
                is_bound = isinstance(target, Variable) and target.role == "bound"
                self.answered.add(target.where[0] if is_bound else slips.key_of(target))  # type: ignore[attr-defined]
        for limit in LIMIT_NAMES if any(relation not in "=≈" for relation in chain.relations) else ():
            if chain.dimension == KINDS["angle" if limit == "rotation" else limit]:
                self._last_limit = limit
                if any(part.figure for part in chain.parts):
                    self.answered.add(limit)

    def _may_be_redefined(self, head: str, walked: list[Walked]) -> bool:
        meanings = self.reader.meanings(head)
        if not all(meaning.weak for meaning in meanings) or split_key(head)[1]:
            return False
        chain = walked[0][0]  # r = 60 mm is no new letter if 60 mm is the diameter
        return not any(
            Inquiry(c, 0, self.beliefs.views(0), None, False).cause() in ("diameter_for_radius", "radius_for_diameter")
            for c, _, _ in walked[:4]
            if c.names[head].family == "radius"
        ) and (chain.names[head].family not in ("diameter", "length") or split_key(head)[0] not in "dDlL")

    def _define_ahead(self, name: str, current: Statement) -> bool:
        """A formula may come before the line that says what one of its letters is."""
        for statement in self.statements[self.statements.index(current) + 1 :][:12]:
            parts = statement.readings[0] if statement.readings else ()
            if parts and parts[0].node == Name(name) and statement.relations[0] in "=≈":
                known = all(self.reader.meanings(other) for part in parts[1:] for other in part.names)
                return known and self._define(statement, name, "")
        return False

    def _rest(self, statement: Statement) -> Statement:
        return statement._replace(
            relations=statement.relations[1:], readings=tuple(parts[1:] for parts in statement.readings)
        )

    def _define(self, statement: Statement, name: str, context: str) -> bool:
        chains = self.reader.chains(self._rest(statement), context, self.beliefs.allows)
        if not chains:
            return False
        chain = self._walked(chains)[0][0] if statement.relations[1:] else chains[0][0]
        source = next((index for index, part in enumerate(chain.parts) if not part.is_bare), 0)
        if not chain.options(source, self.reference.truth):
            return False
        formula = slips.resolved(chain, source)
        self.reader.defined[name] = Meaning(
            Variable("defined", (name, str(statement.lines[0])), "number", formula),
            chain.dimension,
            "defined",
            weak=True,
        )
        return True

    def _definition(self, statement: Statement, head: str, context: str) -> list[Finding]:
        letter, index, squared, _ = split_key(head)
        parts = statement.readings[0]
        if letter in _FAMILY_LETTERS and not any(part.names for part in parts[1:]):
            # T_foo = 5 kN·m claims something of this problem, and we cannot tell what; unless it is one of its torques.
            self.reader.defined.pop(head, None)
            general = slips.renamed(statement, head, f"{'[' * squared}{letter}_")
            chains = self.reader.chains(general, context, self.beliefs.allows) if index else []
            if not chains or len((walked := self._walked(chains))[0][2]) < len(statement.relations):
                return [
                    Finding(
                        line, "unreadable", "unreadable", fault=Fault("undefined_name", name=slips.written_name(head))
                    )
                    for line in statement.lines
                ]
            self.reader.defined[head] = walked[0][0].names[general.readings[0][0].head or ""]._replace(tags={})
            return self._sound(walked)
        if not self._define(statement, head, context):
            return [Finding(line, "unreadable", "unreadable", fault=Fault("no_real_value")) for line in statement.lines]
        if statement.relations[1:]:
            return self._statement(statement, context, "", False)
        return [Finding(line, "correct", "definition", subject=slips.written_name(head)) for line in statement.lines]

    def _by_wrong_figures(self, chains: list[tuple[Chain, Tags]]) -> list[Finding]:
        """A line is carried, too, if putting right an earlier wrong figure in it makes its formula true."""
        for figure, ratio, origin in self.beliefs.wrong_figures[::-1][:4]:

            def corrected(node: tree.Node, figure: float = figure, ratio: float = ratio) -> tree.Node | None:
                if (
                    isinstance(node, tree.Number)
                    and node.value
                    and math.isclose(mantissa(float(node.value)), figure, rel_tol=3e-3)
                ):
                    return tree.Product((node, slips.factor(1 / ratio)))
                return None

            for chain, _ in chains[:24]:
                held = chain.walk(self.beliefs.views(2))
                at = len(held) + 1
                if at > len(chain.relations) or chain.parts[at].figure is not None:
                    continue
                node = tree.rewrite(chain.parts[at].node, corrected)
                link = (
                    chain.with_part(at, node).link(at - 1, self.beliefs.views(1), held[-1] if held else None)
                    if node != chain.parts[at].node
                    else None
                )
                rest = (chain.link(index, self.beliefs.views(2), None) for index in range(at, len(chain.relations)))
                if link and all(rest):
                    self._note(chain, held)
                    slips.remember(self.beliefs, chain, held, origin)
                    return [Finding(line, "carried", "carried", origin=origin) for line in chain.statement.lines]
        return []

    def _unsound(self, statement: Statement, walked: list[Walked], context: str) -> list[Finding]:
        index = len(walked[0][2])
        restated = any(
            name in self._named for name in statement.readings[0][0].names if name not in self.reader.vocabulary.symbols
        )
        views = list(
            dict.fromkeys([*self.beliefs.views(2)[len(self.beliefs.views(1)) :][:1], self.beliefs.views(0)[0]])
        )
        views += [view for view in self.beliefs.views(1) if view.shortcuts and view.shortcuts == self.beliefs.in_use()][
            :1
        ]
        candidates = slips.likeliest(walked, index, views[0].world)[: MOST_READINGS_QUESTIONED // 2]
        chain, held, cause = candidates[0][0], candidates[0][2], None
        loose = [
            (c, t, c.walk(self.beliefs.views(2)))
            for c, t in self.reader.chains(statement, context, lambda tags: True)[:160]
        ]
        true_otherwise = [tags for c, tags, links in loose if len(links) > index and not self.beliefs.allows(tags)]
        as_far = [each for each in loose if len(each[2]) == index]
        for other, _, links in slips.likeliest([*candidates, *as_far], index, views[0].world)[
            :MOST_READINGS_QUESTIONED
        ]:
            with suppress(ArithmeticError, ValueError):
                cause = Inquiry(other, index, views, links[-1] if links else None, restated).cause()
            if cause or true_otherwise:
                chain, held = (other, links) if cause else (chain, held)
                break
        if true_otherwise and not cause:
            signs_only = any(
                self.beliefs.allows({k: v for k, v in tags.items() if v not in (1, -1)}) for tags in true_otherwise
            )
            cause = "sign" if signs_only else "wrong_index"
        line = chain.parts[index + 1].line
        right, subject = slips.right_value(chain, index, held, views[0].world, self.beliefs.views(0)[0].world)
        only_here = cause is None and chain.link(
            index, [v._replace(is_general=False) for v in views], held[-1] if held else None
        )
        link = f"{chain.parts[index].text} {chain.relations[index]} {chain.parts[index + 1].text}"
        self._note(chain, held)
        slips.remember(self.beliefs, chain, held, line)
        wrong = Finding(
            line, "wrong", "not_general" if only_here else "wrong", cause, link, subject, None if only_here else right
        )
        return [
            wrong if at == line else Finding(at, *["correct" if at < line else "carried"] * 2, origin=line)
            for at in statement.lines
        ]  # type: ignore[arg-type]

    def _claim(self, claim: Claim, line: int, text: str) -> Finding | None:
        if claim.subject == "critical":
            return self._critical(claim, line)
        subject = claim.subject or self._last_limit
        limits = [
            limit
            for limit in (("twist_rate", "rotation") if subject == "stiffness" else (subject or "",))
            if self.reference.utilisations(limit)
        ]
        if not limits:
            return Finding(line, "unreadable", "unreadable", fault=Fault("no_such_limit")) if claim.subject else None
        if any(self.reference.stated.checks.get(limit) is None for limit in limits):
            return Finding(line, "unreadable", "unreadable", fault=Fault("verdict_needs_values"))
        if self._last_limit in limits:
            limits = [self._last_limit] if claim.holds else limits
        self.answered.update(limits)
        allowed = (
            1.05 if "%" in text and claim.holds else 1 + HIDDEN_ROUNDING
        )  # courses accept a stated overload of 5 %
        views = self.beliefs.views(2)
        for view in [
            views[0],
            *(
                v
                for v in views[1:]
                if v.grade == CARRIED or v.grade == 0 or (v.shortcuts and v.shortcuts == self.beliefs.in_use())
            ),
        ]:
            with suppress(ArithmeticError, ValueError):
                worst = max(view.world.value(self.reference.utilisations(limit)[0]) for limit in limits)
                if (worst <= allowed) if claim.holds else (worst > 1 + 1e-9):
                    return Finding(line, VERDICTS[view.grade], VERDICTS[view.grade], origin=self.beliefs.origin(view))
        return Finding(line, "wrong", "limit_met" if not claim.holds else "limit_exceeded", "wrong_conclusion")

    def _critical(self, claim: Claim, line: int) -> Finding | None:
        responses = {s.start + s.end: r for s, r in self.reference.derivation.responses.items() if r.stress}
        named = [response for name in claim.segments if (response := responses.get(name) or responses.get(name[::-1]))]
        if not named or len(responses) < len(self.reference.problem.segments) or self.reference.result.peaks["stress"].leaders[1:]:
            return None
        for view in self.beliefs.views(2):
            with suppress(ArithmeticError, ValueError):
                for limit in ("stress", "twist_rate"):
                    demands = [d for d in self.reference.derivation.demands[limit] if d.allowable or limit == "stress"]
                    loads = {id(d): abs(view.world.value(d.quantity / (d.allowable or tree.ONE))) for d in demands}
                    worst = [d.segment for d in demands if loads[id(d)] > 0.998 * max(loads.values())]
                    if any(response.member.segment in worst for response in named):
                        return Finding(
                            line, VERDICTS[view.grade], VERDICTS[view.grade], origin=self.beliefs.origin(view)
                        )
        critical = self.reference.result.peaks["stress"].leaders[0].segment
        return Finding(line, "wrong", "other_segment", "wrong_conclusion", right=critical.name if critical else None)
