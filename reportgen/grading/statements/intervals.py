"""Intervals, each as two statements: its lower end and its upper."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.grading import notation
from reportgen.grading.notation import NUMBER, SYMBOL, UNIT
from reportgen.grading.statements.equalities import symbol_before, value_at
from reportgen.works.marking.paper import Statement, Written
from reportgen.works.marking.rules import Rule, Table, decide

_Ends = tuple[Written, Written]

_BOUNDS_REACH, _LONGEST_LINK, _LONGEST_CELLS = 150, 4, 30  # characters
_SLIPPED_END = 0.7  # an upper end that is a smaller share of the lower is no slip of the pen

_END = rf"((?:(?<![а-я]\ )-\ ?|-)?(?=\d)(?>{NUMBER}))(?:\ ?{UNIT})?"
_NAMED_END = rf"(?:{SYMBOL}\ ?[=≈]\ ?)?{_END}"
# One pattern, since a number that ends one interval must not start another.
_INTERVAL = re.compile(
    rf"""
    (?= [-(\[омн\d] | [ ][-\d] )                                            # only a short cut
    (?: [(\[] [ ]? {_END} [ ]? (?: ; | ,[ ] | \.{{2,3}} | ÷ | [ ]-[ ] )
        [ ]? {_END} [ ]? [)\]]                                             # (33,6; 37,4)
      | \b от \s+ {_NAMED_END} ,? \s+ до \s+ {_NAMED_END}
      | \b не[ ]мен\w+ [ ] {_END} ,? [ ] (?:и|но) [ ] не[ ]бол\w+ [ ] {_END}
      | \b между [ ] {_END} [ ] и [ ] {_END}
      | (?<![\d,.]) {_END}
        (?: [ ] (?P<pair>и) [ ]                                            # 33,6 и 37,4
          | [ ]? [<≤] [ ]? (?P<symbol>{SYMBOL}) [ ]? [<≤] [ ]?             # 33,6 < T < 37,4
          | [ ]? (?P<margin> ± | \+/?- ) [ ]? )                            # 35,5 ± 1,9
        {_END}
      | (?<=[:\tа-я]) [ ]? {_END} [ ]? (?: \.{{2,3}} | ÷ | - | ; ) [ ]? {_END}   # 33,6…37,4,
        (?= [ ]? (?: [\n\t;] | [.,](?!\d) | $ | с[ ](?:вер|дов) | при\b ) )  # ending a clause
    )
    """,
    re.X,
)
_GOES_ON = re.compile(r" ?[+·*/] ?[\d{(]")
_SIGNED = re.compile(f"(?:- ?)?{NUMBER}")
_LINK = re.compile(r"\s*(?:[∈ϵєε=≈:]|\t)\s*\(?$")
_CELLS_BETWEEN = re.compile(rf"(?:, ?{UNIT})?(?:\t(?:{NUMBER}|{UNIT}))*\t\Z")


@dataclass(slots=True)
class _Pair:
    """Two numbers in the shape of an interval."""

    text: str
    match: re.Match[str]  # in the masked text
    first: Written
    second: Written
    second_start: int

    @property
    def ends(self) -> _Ends:
        low, high = self.first, self.second
        if high.percent and not low.percent and low.value >= 1:  # «от 86 до 96 %»
            low = Written(low.value / 100, low.step / 100, percent=True)
        return low, high


def intervals(text: str, outer: str) -> Iterator[tuple[Statement, Statement]]:
    for match in _INTERVAL.finditer(outer):
        starts = [match.start(n) for n, group in enumerate(match.groups(), 1) if group is not None]
        first, second = _SIGNED.match(text, starts[0]), _SIGNED.match(text, starts[-1])
        if not first or not second:
            continue
        pair = _Pair(text, match, notation.number(first[0]), notation.number(second[0]), starts[-1])
        if not (found := decide(RULES, pair)):
            continue
        (low, high), rule = found
        start, name = _name(text, match)
        place, symbols = (start, match.end()), (notation.symbol(name),) if name else ()
        # Ends in the wrong order are either a slip in one of them, or no interval at all.
        in_order = low.value < high.value
        is_marked = name or match[0][0] in "([о"
        if in_order or (is_marked and high.value > _SLIPPED_END * low.value):
            yield (
                Statement(low, *place, symbols, bound="lower", plain=in_order, rule=rule),
                Statement(high, *place, symbols, bound="upper", plain=in_order, rule=rule),
            )


def _name(text: str, match: re.Match[str]) -> tuple[int, str]:
    """Where the statement starts, and the symbol inside the interval or before it."""
    start, outer = match.start(), match.string
    if match["symbol"]:
        return start, text[slice(*match.span("symbol"))]
    link = _CELLS_BETWEEN.search(outer, max(start - _LONGEST_CELLS, 0), start)
    link = link or _LINK.search(outer, max(start - _LONGEST_LINK, 0), start)
    return (link and symbol_before(text, outer, link.start())) or (start, "")


def _any_two_numbers(pair: _Pair) -> bool:
    """Numbers joined by «и» are no interval, unless their sentence calls them bounds."""
    start = pair.match.start()
    before = pair.match.string[max(start - _BOUNDS_REACH, 0) : start]
    return bool(pair.match["pair"]) and not re.search(r"[Гг]раницы(?:[^.\n]|\.\d)*\Z", before)


def _level_and_its_value(pair: _Pair) -> bool:
    """A percentage and a plain number are no interval."""
    return pair.first.percent and not pair.second.percent


def _margin_in_a_formula(pair: _Pair) -> bool:
    """What follows ± is no margin if it only starts an expression."""
    return bool(pair.match["margin"]) and not value_at(pair.text, pair.second_start)


def _ends_yet_to_be_worked_out(pair: _Pair) -> bool:
    """A number beside the symbol is no end if it only starts an expression."""
    return bool(pair.match["symbol"] and _GOES_ON.match(pair.text, pair.match.end()))


def _value_with_margin(pair: _Pair) -> _Ends | None:
    """The ends lie the margin away from the value."""
    if not pair.match["margin"]:
        return None
    middle, margin = pair.ends
    step = max(middle.step, margin.step) * 2  # both are rounded
    return Written(middle.value - margin.value, step), Written(middle.value + margin.value, step)


def _ends_of_an_interval(pair: _Pair) -> _Ends:
    """The two numbers are the ends: in brackets, in words, around a symbol or with a dash."""
    return pair.ends


RULES: Table[_Pair, _Ends] = (
    Rule(_any_two_numbers, "Вероятности равны 0,48 и 0,89."),
    Rule(_level_and_its_value, "Наработка с вероятностью 70 % – 843 ч."),
    Rule(_margin_in_a_formula, "T = 35,5 ± 1,984·0,954"),
    Rule(_ends_yet_to_be_worked_out, "35,5 - 1,89 < T < 35,5 + 1,89"),
    Rule(_value_with_margin, "T = 35,5 ± 1,89 ч"),
    Rule(_ends_of_an_interval, "T ∈ [33,61; 37,39]"),
)
