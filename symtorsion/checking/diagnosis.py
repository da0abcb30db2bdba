"""A chain that no reading makes true: is it an earlier slip come back, or a new one, and of what kind?"""

from __future__ import annotations

import math
from contextlib import suppress

from symtorsion.algebra import tree
from symtorsion.checking import slips
from symtorsion.checking.beliefs import Beliefs, Walked
from symtorsion.checking.causes import cause_of
from symtorsion.checking.comparing import mantissa
from symtorsion.checking.findings import Finding
from symtorsion.checking.inquiry import Inquiry
from symtorsion.checking.links import Chain
from symtorsion.checking.usual_mistakes import usual_mistakes

MOST_READINGS_QUESTIONED = 12


def carried_by_figure(beliefs: Beliefs, walked: list[Walked]) -> list[Finding]:
    """A line is carried, too, if putting right an earlier wrong figure in it makes its formula true."""
    for figure, ratio, origin in beliefs.wrong_figures[::-1][:4]:
        for chain, _, held in walked[:MOST_READINGS_QUESTIONED]:
            at = len(held) + 1
            corrected = _corrected(chain.parts[at].node, figure, ratio)
            if chain.parts[at].figure is not None or corrected == chain.parts[at].node:
                continue
            mended = chain.with_part(at, corrected).link(at - 1, beliefs.views(1), held[-1] if held else None)
            if mended and all(chain.link(index, beliefs.views(2), None) for index in range(at, len(chain.relations))):
                beliefs.note(chain)
                slips.remember(beliefs, chain, held, origin)
                return [Finding(line, "carried", "carried", origin=origin) for line in chain.statement.lines]
    return []


def _corrected(whole: tree.Node, figure: float, ratio: float) -> tree.Node:
    def change(node: tree.Node) -> tree.Node | None:
        is_it = isinstance(node, tree.Number) and math.isclose(mantissa(float(node.value)), figure, rel_tol=3e-3)
        return tree.Product((node, slips.factor(1 / ratio))) if is_it else None

    return tree.rewrite(whole, change)


def new_mistake(beliefs: Beliefs, walked: list[Walked], unconventional: list[Walked], restated: bool) -> list[Finding]:
    """`unconventional` are the readings that break a convention which the work has kept until now."""
    index, views = len(walked[0].held), beliefs.own_views()
    true_otherwise = [each.tags for each in unconventional if len(each.held) > index]
    likely = slips.likeliest(walked, index, views[0].world)[: MOST_READINGS_QUESTIONED // 2]
    if not true_otherwise:
        likely += slips.likeliest(
            [*likely[:1], *(each for each in unconventional if len(each.held) == index)], index, views[0].world
        )[1:]
    inquiries = [
        Inquiry(chain, views, held, restated)
        for chain, _, held in likely[: 1 if true_otherwise else MOST_READINGS_QUESTIONED]
    ]
    inquiry, cause = next(((each, cause) for each in inquiries if (cause := _cause(each))), (inquiries[0], None))
    if true_otherwise and not cause:
        signs_only = any(
            beliefs.allows({key: v for key, v in tags.items() if v not in (1, -1)}) for tags in true_otherwise
        )
        cause = "sign" if signs_only else "wrong_index"
    chain, held = inquiry.chain, likely[inquiries.index(inquiry)].held
    line, link = inquiry.right.line, _quoted(chain, index)
    if cause is None and inquiry.holds():
        wrong = Finding(line, "wrong", "not_general", link=link)
    else:
        right, subject = slips.right_value(chain, index, held, views[0].world, beliefs.views(0)[0].world)
        wrong = Finding(line, "wrong", "wrong", cause, link, subject, right)
    if cause in (
        "not_largest_torque",
        "normal_for_shear",
        "bore_ignored",
        "speed_unit",
    ):  # the writer will go on in the same belief
        made = (
            assumed
            for name, assumed in usual_mistakes(beliefs.reference)
            if name == cause and inquiry.holds_assuming(assumed)
        )
        beliefs.slips |= {key: (value, line) for key, value in next(made, {}).items()}
    beliefs.note(chain)
    slips.remember(beliefs, chain, held, line)
    others = [
        Finding(at, "correct", "correct") if at < line else Finding(at, "carried", "carried", origin=line)
        for at in chain.statement.lines
    ]
    return [wrong if finding.line == line else finding for finding in others]


def _cause(inquiry: Inquiry) -> str | None:
    with suppress(ArithmeticError, ValueError):
        return cause_of(inquiry)
    return None


def _quoted(chain: Chain, index: int) -> str:
    return f"{chain.parts[index].text} {chain.relations[index]} {chain.parts[index + 1].text}"
