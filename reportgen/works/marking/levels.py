"""The levels that a student says they use, such as γ or a confidence, as fractions of 1.

A level is often no statement («с вероятностью 0,95», «90-процентный»), so every number that may be
one is looked at here, with the words on both its sides.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.works.marking.paper import Paper, Statement, Written
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.rules import Table, Taken, take

_REACH = 90  # characters on either side
_LEVEL = re.compile(
    r"""
    (?=[05-9])                                                          # only a short cut
    (?<![\w,.{(^]) (?: (0[,.][5-9]\d{0,3}) | ([5-9]\d(?:[,.]\d)?) )     # from one half up
    (?! [,.]?\d | [ ]?[·*/] ) (?:[ ]?%)?
    """,
    re.X,
)
_LINK = r"(?:,? (?:равн\w+|составля\w+|прин[яи]\w+|задан\w*)){0,2}[ :-]*"
_CONFIDENCE = re.compile(
    rf"""
    (?: доверительн\w+[ ](?:вероятност|уров)\w+ | уров\w+[ ]довери\w+ | с[ ]доверием
      | надежност\w+[ ]оценки ) (?-x:{_LINK}) (?: \S{{1,8}}[ ]?[=≈][ ]? )? \Z
    """,
    re.X,
)
_IN_GENERAL = r"обычно|например|\bесли\b|как правило|чаще|медиан"
_ONE_OF_SEVERAL = r" ?(?:или|и|\.\.\.|÷|-|;|,) ?(?:0[,.][5-9]|[5-9]\d ?%)"


@dataclass(slots=True)
class Level:
    """A number that may be a level."""

    paper: Paper
    start: int
    end: int
    statement: Statement | None  # that states it, if any does

    @property
    def before(self) -> str:
        """Its cell's headings, or the words before it in its sentence."""
        if self.statement and self.statement.in_cell:
            return f"{self.statement.label} "
        start = max(self.paper.sentence_span(self.start)[0], self.start - _REACH)
        return self.paper.lower[start : self.start]

    @property
    def after(self) -> str:
        return self.paper.lower[self.end : self.end + _REACH]

    def named(self, pattern: str) -> bool:
        return bool(self.statement and self.statement.named(pattern))


def fraction(digits: str) -> Written:
    """«85» and «0,85» are both 0.85."""
    digits = digits.replace(",", ".")
    power = -2 if float(digits) > 1 else 0
    return Written(float(f"{digits}e{power}"), 10.0 ** (power - len(digits.partition(".")[2])))


def stated_levels(paper: Paper, rules: Table[Level, Taken]) -> Iterator[Reading]:
    """One reading for each place; unsure where it is an example or one of several."""
    statements = {one.end: one for one in paper.statements if not one.bound}
    for match in _LEVEL.finditer(paper.text):
        level = Level(paper, *match.span(), statements.get(match.end()))
        # Nearly all such numbers are cells of the working, which nothing names.
        if (
            not level.statement
            and paper.text[level.start - 1] in "\t\n"
            and level.after[:1] in "\t\n"
        ):
            continue
        if not (found := take(rules, level)):
            continue
        is_general = re.search(_IN_GENERAL, level.before) or re.match(_ONE_OF_SEVERAL, level.after)
        statement, value = level.statement, fraction(match[1] or match[2])
        start, form = (statement.start, statement.rule) if statement else (level.start, "")
        sure = found.sure and not is_general
        yield Reading(found.key, value, start, level.end, sure, rule=found.rule, form=form)


def is_called_confidence(level: Level) -> bool:
    """Whether the words on either side call it a confidence."""
    if level.statement and level.statement.in_cell:
        return bool(re.search(r"доверительн\w+ вероятност|уров\w+ довери", level.before))
    before_interval = re.match(
        r" ?-? ?(?:процентн\w+|н?[ыоа]?[йемяхг][ои]?)? ?доверительн", level.after
    )
    return bool(before_interval or _CONFIDENCE.search(level.before))


def is_chance_of_an_interval(level: Level) -> bool:
    """Whether it follows «с вероятностью» in a sentence that gives an interval."""
    if not level.before.endswith("с вероятностью "):
        return False
    start, end = level.paper.sentence_span(level.start)
    return any(one.bound == "lower" and start <= one.start < end for one in level.paper.statements)
