"""Written equalities whose two sides are both numbers, and whether each holds."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from reportgen.grading.statements.equalities import masked, value_at
from reportgen.grading.working.expressions import Expression, parse
from reportgen.works.marking.paper import Written

_UNSEEN_ROUNDING = 0.01  # of the value: steps done on a calculator and not written
_UNIT_FACTORS = (100, 60, 1000)  # per cent without its sign, minutes, thousands
_LONGEST_SIDE = 1500
# 9,6·10⁻⁵ raised to 0,42 without brackets shows as one power, −50,42.
_TWO_POWERS = re.compile(r"10\^\{?-?\d{2,}[,.]\d")
_FIRST_SIDE = re.compile(
    r"""(?:(?<=[а-я]{3}:)|(?<=[а-я]{3}\ )|(?<=[а-я\d][.;]\ )|(?<=[а-я\d][.;:]\n)  # after words
          |(?<=\d,\ )(?=[ΦФΓГ]))  # or after a result
        \s*-?(?:(?:[ΦФΓГ](?:_\{§\}|0)?|exp)(?=\()|l[ng]|[\d({√])  # a function, or a number
        [-+·*/√^\d,.(){}§\ ]*\Z""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class Equality:
    left: Expression
    right: Expression
    start: int
    middle: int  # its sign
    end: int

    @property
    def result(self) -> Written | None:
        return self.right.numbers[0] if self.right.is_number else None

    @cached_property
    def holds(self) -> bool:
        """Generously: to the rounding of every number in it, and however it is read."""
        return self._holds(trusts_short=False)

    @cached_property
    def holds_as_given(self) -> bool:
        """With its short numbers, such as γ = 0,9, taken as exact."""
        return self._holds(trusts_short=True)

    def _holds(self, trusts_short: bool) -> bool:
        step = _last_digit(self.result) if self.result else 0
        if _are_near(self.left.value, self.right.value, step):
            return True
        rights = [(self.right.value, step)] if self.result else self.right.ranges()
        return any(
            _are_near(left * scale, right, slack * scale + other_slack)
            for left, slack in self.left.ranges(trusts_short)
            for right, other_slack in rights
            for scale in (1, *(f**power for f in _UNIT_FACTORS for power in (1, -1)))
        )


def equalities(text: str) -> Iterator[Equality]:
    outer = masked(text)
    signs = [match.start() for match in re.finditer("[=≈]", outer)]
    previous: tuple[Expression, int] | None = None
    for sign, following in pairwise([*signs, len(text)]):
        if not text[sign + 1 : following].strip():
            continue  # repeated on the next line
        left = previous or _first_side(text, outer, sign)
        # A number that ends its chain is not the start of the next line's expression.
        value = value_at(text, sign + 1)
        is_last = bool(value and text[value.end() : following].strip())
        end = value.end() if value else following
        written = text[sign + 1 : value.end(1) if value else end]  # without its unit
        right = parse(written) if end - sign < _LONGEST_SIDE else None
        is_legible = left and not _TWO_POWERS.search(text, left[1], sign)
        if left and right and is_legible and not left[0].is_number:  # «97,5 ≈ 100» is a choice
            yield Equality(left[0], right, left[1], sign, end)
        previous = (right, sign + 1) if right and not is_last else None


def _first_side(text: str, outer: str, sign: int) -> tuple[Expression, int] | None:
    """An expression that begins its chain, where nothing before it can be a part of it."""
    start = max(outer.rfind("\n", 0, sign), sign - _LONGEST_SIDE, 0)
    if not re.match(r"[\d)}] ?$", outer[sign - 2 : sign].lstrip()[-2:].strip()[-1:]):
        return None
    match = _FIRST_SIDE.search(outer, start, sign)
    side = match and parse(text[match.start() : sign])
    return (side, match.start()) if match and side else None


def _last_digit(number: Written) -> float:
    """What its last digit that is not a final zero stands for: 97,5 may be rounded up to 100."""
    step = number.step
    while 1 <= step < number.value / 10 and number.value % (10 * step) == 0:
        step *= 10
    return step


def _are_near(one: float, other: float, slack: float) -> bool:
    # A modulus is often taken without its bars.
    return abs(abs(one) - abs(other)) <= slack + _UNSEEN_ROUNDING * max(abs(one), abs(other))
