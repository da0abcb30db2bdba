"""What a marked line leaves behind: the value that the writer now believes, and the one that is right."""

from __future__ import annotations

import math
from contextlib import suppress
from fractions import Fraction

from symtorsion.algebra import tree
from symtorsion.algebra.exact import rational, size, tidy
from symtorsion.algebra.tree import Name, Node, Variable
from symtorsion.checking.beliefs import Beliefs, Walked
from symtorsion.checking.comparing import mantissa
from symtorsion.checking.findings import Quantity
from symtorsion.checking.lexing import split_key
from symtorsion.checking.links import CARRIED, Chain, Held
from symtorsion.checking.meanings import Meaning
from symtorsion.checking.reference import Limit
from symtorsion.checking.statements import Statement
from symtorsion.checking.world import Assumption, Root, World, key_of
from symtorsion.units.greek import GREEK_NAMES

# Of several names in a wrong equation, the one that the writer will go on to solve it for.
_SOLVED_FOR = (
    "torque",
    "reaction",
    "redundant",
    "partial",
    "rotation",
    "twist",
    "inertia",
    "modulus",
    "peak",
    "defined",
)


def factor(value: float) -> Node:
    """A number that we put into a line. Unlike a numeral, it carries no rounding of the writer's."""
    return tree.Closed(rational(Fraction(value)))


def written_name(key: str) -> str:
    letter, index, squared, primes = split_key(key)
    letter = GREEK_NAMES.get(letter, letter)
    return (f"[{letter}]" if squared else letter) + "'" * primes + (f"_{index}" if index else "")


def renamed(statement: Statement, old: str, new: str) -> Statement:
    def change(node: Node) -> Node | None:
        return Name(new) if node == Name(old) else None

    return statement._replace(
        readings=tuple(tuple(p.changed(tree.rewrite(p.node, change)) for p in parts) for parts in statement.readings)
    )


def resolved(chain: Chain, index: int) -> Node:
    """A part in terms of the solution's own quantities."""
    return tree.rewrite(
        chain.parts[index].node, lambda node: chain.names[node.name].node if isinstance(node, Name) else None
    )


def likeliest(walked: list[Walked], index: int, world: World) -> list[Walked]:
    """The distinct readings of a broken link, the usual conventions first and then the nearest misses."""
    distinct: dict[tuple[tuple[float, ...], ...], Walked] = {}
    for each in walked:
        values = tuple(tuple(amount.value for amount in each.chain.options(at, world)[:1]) for at in (index, index + 1))
        distinct.setdefault(values, each)

    def miss(values: tuple[tuple[float, ...], ...]) -> float:
        first, second = (side[0] if side else math.inf for side in values)
        return abs(first - second) / (abs(first) + abs(second) or 1) if math.isfinite(first - second) else 2

    usual, *others = distinct
    return [distinct[values] for values in (usual, *sorted(others, key=miss))]


def _limit_meant(chain: Chain, held: list[Held], world: World) -> Limit | None:
    """Which limit a line that sizes an unknown is working with."""
    if found := next((link.limit for link in held if link.limit), None):
        return found
    at = min(len(held), len(chain.relations) - 1)
    head = chain.names[chain.parts[0].head] if chain.parts[0].head else None
    is_sizing = chain.relations[at] not in "=≈" or (head is not None and head.family == "unknown")
    limits = chain.limits(at, world) if is_sizing and chain.is_bound(at) else []
    nodes = [node for part in chain.parts for node in tree.walk(part.node)]
    by_stiffness = any(isinstance(node, tree.Root) and node.degree == 4 for node in nodes) or any(
        meaning.family in ("material", "inertia") or meaning.dimension.angle for meaning in chain.names.values()
    )
    by_strength = any(isinstance(node, tree.Root) and node.degree == 3 for node in nodes)
    fitting = (
        [each for each in limits if (each.limit != "stress") == by_stiffness] if by_stiffness or by_strength else limits
    )
    return max(fitting or limits, key=lambda each: world.value(each.value) * (1 if each.is_lower else -1), default=None)


def _last_value(chain: Chain, world: World, last: int) -> Node:
    """The chain's last word, in SI."""
    part = chain.parts[last]
    if part.names:
        return resolved(chain, last)
    options = list(chain.options(last, world))
    anchor = next((amount.value for amount in chain.options(0, world)), 0.0)
    if part.is_bare and anchor and options[0].value:
        options.sort(key=lambda amount: abs(math.log(abs(amount.value / anchor))))
    return factor(options[0].value)


def _subject(chain: Chain) -> Meaning | None:
    first = chain.parts[0]
    meanings = [chain.names[name] for name in first.names or chain.parts[-1].names]
    if first.head:
        return meanings[0]
    solvable = [
        m
        for m in meanings
        if m.family in _SOLVED_FOR or (isinstance(m.node, Name) and m.node.name in chain.reference.problem.find)
    ]
    base = chain.reference.derivation.frame.base

    def rank(meaning: Meaning) -> tuple[int, bool]:
        is_base = base is not None and meaning.target is not None and key_of(meaning.target) == base.unknown.placeholder
        return _SOLVED_FOR.index(meaning.family) if meaning.family in _SOLVED_FOR else 3, not is_base

    return min(solvable, key=rank, default=None)


def remember(beliefs: Beliefs, chain: Chain, held: list[Held], origin: int | None) -> None:
    """Take the line's result as the writer's value: a slip if `origin` is a line, otherwise at most a rounding."""
    with suppress(ArithmeticError, ValueError, IndexError):
        _remember(beliefs, chain, held, origin)
        beliefs.changed()


def _remember(beliefs: Beliefs, chain: Chain, held: list[Held], origin: int | None) -> None:
    reference, truth = chain.reference, beliefs.views(0)[0].world
    world = next((link.view.world for link in held if link.grade == CARRIED), truth)
    limit = _limit_meant(chain, held, world) if origin or any(link.limit for link in held) else None
    signs = [at for at, relation in enumerate(chain.relations) if relation not in "=≈"]
    last = len(chain.relations) if limit or not signs else signs[0]
    subject = _subject(chain)
    target = limit.value if limit else subject.target if subject else None
    if target is None or last == 0:
        return
    key, solved_for = key_of(target), limit.name if limit else key_of(target)
    first = signs[0] if limit and signs else 0
    if not origin:
        if chain.parts[0].head and not chain.parts[last].head:
            beliefs.slips.pop(key, None)  # the writer has put it right
        if chain.parts[last].figure is None or not chain.parts[first].head or key in reference.problem.given:
            return
    if (
        origin
        and not chain.parts[first].head
        and len(held) == len(chain.relations)
        and all(link.grade == CARRIED for link in held)
    ):
        return  # an equation that only restates what is already believed
    residual = tree.Sum((resolved(chain, first), tree.Negative(_last_value(chain, world, last))))
    ratio = tree.Quotient(*(tree.unsigned(term)[1] for term in residual.terms))
    root = Root(
        (solved_for,), (ratio if limit else residual,), (factor(truth.value(target)),), is_power_law=bool(limit)
    )
    # A formula in an unknown that is still to be found must go on following it.
    follows = (not limit and any(part.names for part in chain.parts[last : last + 1])) or len(
        chain.parts[first].names
    ) > 1
    believed: Assumption = root if follows and origin and not limit else world.value(root)
    if not origin:
        if isinstance(believed, float) and not math.isclose(believed, truth.value(target), rel_tol=2e-4):
            beliefs.rounded[key] = believed
        return
    beliefs.slips.pop(key, None)
    beliefs.slips[key] = (believed, origin)
    beliefs.rounded.pop(key, None)
    if (
        isinstance(target, Variable)
        and target.role == "partial_rotation"
        and target.where[0] == f"p:{reference.derivation.frame.holds[0].point}"
    ):
        beliefs.slips |= {name: (assumed, origin) for name, assumed in reference.released_otherwise().items()}
    figure = chain.parts[last].figure
    if (
        figure is not None
        and figure.value
        and (right := truth.value(target))
        and isinstance(believed, float)
        and believed
    ):
        beliefs.wrong_figures.append((mantissa(float(figure.value)), believed / right, origin))


def right_value(
    chain: Chain, index: int, held: list[Held], world: World, truth: World
) -> tuple[Quantity | str | None, str]:
    """What should have stood on the right of a broken link, and what that is the value of."""
    with suppress(ArithmeticError, ValueError, IndexError):
        left = chain.parts[chain.left_of(index)]
        units = [
            leaf.unit
            for part in chain.parts[::-1]
            if part.figure
            for leaf in part.leaves
            if isinstance(leaf, tree.Measure)
        ]
        unit = next((unit for unit in units if unit.dimension.physical == chain.dimension.physical), None)
        limit, subject = _limit_meant(chain, held, truth), _subject(chain)
        if limit and not any(link.limit for link in held):
            dimension = chain.reference.problem.symbols[limit.name.rstrip("'")].dimension
            return _described(
                chain,
                limit.value,
                Quantity(truth.value(limit.value), dimension, unit if dimension == chain.dimension else None),
            ), limit.name
        if chain.relations[index] not in "=≈":
            return None, ""
        if index == 0 and not left.head and left.names and subject:
            name = next(name for name, meaning in chain.names.items() if meaning is subject)
            return _described(
                chain, subject.node, Quantity(truth.value(subject.node), subject.dimension)
            ), written_name(name)
        amounts = (
            held[-1].amounts
            if held and held[-1].amounts and left.is_bare
            else chain.options(chain.left_of(index), truth if index == 0 else world)
        )
        return _described(
            chain, resolved(chain, chain.left_of(index)), Quantity(amounts[0].value, chain.dimension, unit)
        ), left.text
    return None, ""


def _described(chain: Chain, node: Node, quantity: Quantity) -> Quantity | str | None:
    """In symbols where the problem has left some without values."""
    reference = chain.reference
    varied = reference.truth.kept(
        {name: reference.truth.value(Name(name)) * (1.2 + 0.1 * i) for i, name in enumerate(reference.free)}
    )
    if math.isclose(varied.value(node), reference.truth.value(node), rel_tol=1e-9):
        return quantity
    with suppress(TypeError):  # a node of the checker's own has no exact form
        expression = tidy(reference.result.values.reduced(node, frozenset()))
        return str(expression).replace("**", "^") if size(expression) < 40 else None
    return None
