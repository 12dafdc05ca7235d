"""Settling a formula's digits and signs, so that every printed equality holds.

In a chain `x = a = b = result`, each side made of numbers must give the result to within its last
digit. A side that does not gets more digits in its rounded numbers. Then each `=` that is not
exact as printed becomes `≈`.
"""

import itertools
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Context, Decimal

from reportgen.typeset.formula import tree
from reportgen.typeset.formula.calculator import calculate, without_unit
from reportgen.typeset.formula.towers import without_towers
from reportgen.typeset.formula.tree import Node, Role, Row
from reportgen.typeset.numbers import Number

_MOST_EXTRA_DIGITS = 10
_MOST_REFINED_TOGETHER = 6
_WORKING_DIGITS, _MOST_CANCELLED_DIGITS = 22, 110
_EXACT = Context(prec=400)
_SAME = Decimal("1e-13")


@dataclass(frozen=True)
class _Side:
    row: Row
    rounded: tuple[Number, ...]
    value: Decimal | None


def settle(row: Row) -> Row:
    """The row with every interpolated number spelt out."""
    settled: list[Node] = []
    for chain, separator in _split(row, _separates_chains):
        settled += _settle_chain(chain)
        settled += separator
    return without_towers(tuple(settled))


def _settle_chain(chain: Row) -> Iterator[Node]:
    pieces = list(_split(chain, lambda node: node in (tree.EQUALS, tree.APPROX)))
    if len(pieces) == 1:
        yield from _spell(chain, {})[0]
        return
    result = _sole_number(pieces[-1][0])
    sides = [_fit(row, result) for row, _ in pieces]
    yield from sides[0].row
    for (left, right), (_, sign) in zip(itertools.pairwise(sides), pieces, strict=False):
        yield sign[0] if _is_exact(left, right) else tree.APPROX
        yield from right.row


def _fit(row: Row, result: Number | None) -> _Side:
    # A tiny result can be the difference of two numbers near 1.
    cancelled = min(max(0, -result.place), _MOST_CANCELLED_DIGITS) if result else 0

    def side(extra: Mapping[Number, int]) -> _Side:
        spelt, rounded = _spell(row, extra)
        return _Side(spelt, rounded, calculate(spelt, _WORKING_DIGITS + cancelled))

    first = side({})
    if result is None or first.value is None or not first.rounded:
        return first
    last_digit = Decimal(1).scaleb(result.place)
    low, high = _EXACT.subtract(result.rounded, last_digit), _EXACT.add(result.rounded, last_digit)
    for tried in itertools.chain([first], _refinements(side, first)):
        # Compared and not subtracted: a side that is far off may be beyond the context's range.
        if tried.value is not None and low < tried.value < high:
            return tried
    return first


def _refinements(side: Callable[[Mapping[Number, int]], _Side], first: _Side) -> Iterator[_Side]:
    """The side with more and more digits: in all its numbers, or in a long side's telling ones."""
    if len(first.rounded) <= _MOST_REFINED_TOGETHER:
        for digits in range(1, _MOST_EXTRA_DIGITS + 1):
            yield side(dict.fromkeys(first.rounded, digits))
        return
    values = {number: side({number: _MOST_EXTRA_DIGITS}).value for number in first.rounded}
    errors = {
        number: abs(value - first.value)
        for number, value in values.items()
        if value is not None and first.value is not None
    }
    extra = dict.fromkeys(first.rounded, 0)
    while errors:
        worst = max(errors, key=errors.__getitem__)
        extra[worst] += 1
        errors[worst] /= 10
        if extra[worst] == _MOST_EXTRA_DIGITS:
            del errors[worst]
        yield side(extra)


def _is_exact(left: _Side, right: _Side) -> bool:
    if left.value is None or right.value is None:
        return not (left.rounded or right.rounded)
    return abs(left.value - right.value) <= _SAME * abs(right.value)


def _sole_number(row: Row) -> Number | None:
    match without_unit(row):
        case (tree.Value(number),) if number.value.is_finite():
            return number
    return None


def _spell(row: Row, extra: Mapping[Number, int]) -> tuple[Row, tuple[Number, ...]]:
    """The row with its numbers spelt with `extra` more digits, and those that are rounded."""
    rounded: dict[Number, None] = {}

    def spell_row(row: Row) -> Row:
        nodes: list[Node] = []
        for node in row:
            if not isinstance(node, tree.Value):
                nodes.append(tree.map_rows(node, spell_row))
                continue
            number = node.number.refined(extra.get(node.number, 0))
            if not number.is_exact:
                rounded[node.number] = None
            spelt = _spell_number(number)
            if nodes and _needs_brackets(spelt, nodes[-1]):
                spelt = (tree.Fenced("(", spelt, ")"),)
            nodes += spelt
        return tuple(nodes)

    return spell_row(row), tuple(rounded)


def _spell_number(number: Number) -> Row:
    digits, power = number.spelling()
    spelt = _signed(digits)
    if power is not None:
        spelt += (tree.TIMES, tree.Scripts(tree.Digits("10"), sup=_signed(str(power))))
    return spelt


def _signed(text: str) -> Row:
    digits = text.lstrip("-−")
    node = tree.Symbol(digits, Role.UPRIGHT) if digits == "∞" else tree.Digits(digits)
    return (node,) if digits == text else (tree.MINUS, node)


def _needs_brackets(number: Row, before: Node) -> bool:
    binds_tightly = tree.role_of(before) is Role.FUNCTION or before == tree.Symbol(
        "/", Role.UPRIGHT
    )
    if binds_tightly:
        return len(number) > 1
    return number[0] == tree.MINUS and tree.role_of(before) is Role.BINARY


def _separates_chains(node: Node) -> bool:
    if isinstance(node, tree.Space):
        return node.width >= 1
    role = tree.role_of(node)
    return role is Role.PUNCTUATION or (
        role is Role.RELATION and node not in (tree.EQUALS, tree.APPROX)
    )


def _split(row: Row, at: Callable[[Node], bool]) -> Iterator[tuple[Row, Row]]:
    """The pieces of a row, each with the separator after it; the last has none."""
    start = 0
    for index, node in enumerate(row):
        if at(node):
            yield row[start:index], (node,)
            start = index + 1
    yield row[start:], ()
