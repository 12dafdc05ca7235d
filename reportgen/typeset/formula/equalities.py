"""Settling a formula's digits and signs, so that every printed equality holds.

In a chain `x = a = b = result`, each side made of numbers must give the result to within its last
digit. A side that does not gets more digits in its rounded numbers. Then each `=` that is not
exact as printed becomes `≈`.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from reportgen.typeset.formula import tree
from reportgen.typeset.formula.calculator import calculate, without_unit
from reportgen.typeset.formula.tree import Node, Role, Row
from reportgen.typeset.numbers import Number

_MOST_EXTRA_DIGITS = 10
_SAME = Decimal("1e-13")


@dataclass(frozen=True)
class _Side:
    row: Row
    is_rounded: bool
    value: Decimal | None


def settle(row: Row) -> Row:
    """The row with every interpolated number spelt out."""
    settled: list[Node] = []
    for chain, separator in _split(row, _separates_chains):
        settled += _settle_chain(chain)
        settled += separator
    return tuple(settled)


def _settle_chain(chain: Row) -> Iterator[Node]:
    pieces = list(_split(chain, lambda node: node in (tree.EQUALS, tree.APPROX)))
    if len(pieces) == 1:
        yield from _spell(chain, 0)[0]
        return
    result = _sole_number(pieces[-1][0])
    sides = [_fit(row, result) for row, _ in pieces]
    yield from sides[0].row
    for (left, right), (_, sign) in zip(pairwise(sides), pieces, strict=False):
        yield sign[0] if _is_exact(left, right) else tree.APPROX
        yield from right.row


def _fit(row: Row, result: Number | None) -> _Side:
    side = first = _side(row, 0)
    if result is None or not side.is_rounded or side.value is None:
        return side
    last_digit = Decimal(1).scaleb(result.place)
    for extra in range(1, _MOST_EXTRA_DIGITS + 1):
        if side.value is not None and abs(side.value - result.rounded) < last_digit:
            return side
        side = _side(row, extra)
    return first


def _side(row: Row, extra: int) -> _Side:
    spelt, is_rounded = _spell(row, extra)
    return _Side(spelt, is_rounded, calculate(spelt))


def _is_exact(left: _Side, right: _Side) -> bool:
    if left.value is None or right.value is None:
        return not (left.is_rounded or right.is_rounded)
    return abs(left.value - right.value) <= _SAME * abs(right.value)


def _sole_number(row: Row) -> Number | None:
    match without_unit(row):
        case (tree.Value(number),) if number.value.is_finite():
            return number
    return None


def _spell(row: Row, extra: int) -> tuple[Row, bool]:
    """The row with its numbers spelt with `extra` more digits, and whether any is rounded."""
    is_rounded = False

    def spell_row(row: Row) -> Row:
        nonlocal is_rounded
        nodes: list[Node] = []
        for node in row:
            if not isinstance(node, tree.Value):
                nodes.append(tree.map_rows(node, spell_row))
                continue
            number = node.number.refined(extra)
            is_rounded |= not number.is_exact
            spelt = _spell_number(number)
            if nodes and _needs_brackets(spelt, nodes[-1]):
                spelt = (tree.Fenced("(", spelt, ")"),)
            nodes += spelt
        return tuple(nodes)

    return spell_row(row), is_rounded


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
