"""Where the lab's answers stand in a student's text; the rules are in rules/."""

import re
from collections.abc import Iterator
from dataclasses import replace

from reportgen.works.lab.marking.rules import bounds, confidence, own_limit, quantities, verdict
from reportgen.works.lab.marking.rules.place import SUBJECTS, InLab
from reportgen.works.marking.limits import asserted
from reportgen.works.marking.paper import Paper, Written
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.rules import take

_MOMENTS_REACH = 40  # readings; the bounds are worked out soon after the mean and σ
_TOPICS = {
    "series": r"частичн|ширин[аыуе] интерв|середин|частост",
    "bounds": r"довери|стьюдент|интервальн\w+ оценк|с вероятностью|γ ?=",
}
_COUNT_WORDS = {"шест": 6, "сем": 7, "восем": 8, "восьм": 8}
_COUNTED = re.compile(
    r"""
    (?<![\d,.-]) (?<!в[ ]) \b                            # not «6-8», nor «в 5 интервалов»
    (?: (\d{1,2}) | (шест|сем|восем|восьм)[ьи] ) [ ]
    (?: [а-я]+ых[ ] )? интервалов                        # «равных», «частичных»
    """,
    re.X,
)
_ROUNDED_TO = re.compile(
    r"""
    .{0,60}?
    (?: округл\w+ (?:[ ]\w+){0,3} [ ]до | округлением
      | принима\w+ | примем | берем | возьмем ) (?:[ ]равной)? :?
    [ ] (\d{1,6}) (?! \d | [,.]\d | [ ][а-я ]*интервал )     # a whole width, and not a count
    """,
    re.X,
)


def read(paper: Paper) -> Iterator[Reading]:
    for match in _COUNTED.finditer(paper.lower):
        count = Written(int(match[1] or _COUNT_WORDS[match[2]]), 1)
        yield Reading("intervals", count, *match.span(), rule="count_before_words")
    readings: list[Reading] = []
    for statement in paper.statements:
        bounding = paper.last_mention(_TOPICS, statement.start)[0] == "bounds" and any(
            reading.key in ("mean", "sigma") for reading in readings[-_MOMENTS_REACH:]
        )
        place = InLab(paper, statement, statement.subject(SUBJECTS), readings, bounding)
        if found := take(bounds.RULES, place) or take(quantities.RULES, place):
            reading = found.reading(statement)
            if statement.is_limit and found.key == "kolmogorov_p" and found.sure:
                reading = asserted(reading, take(own_limit.RULES, place))
            readings.append(reading)
    yield from confidence.read(paper)
    yield from _with_final_width(paper, readings)
    tests = (one.start for one in readings if one.key.startswith("kolmogorov") and not one.above)
    yield from _verdicts(paper, next(tests, 0))


def _with_final_width(paper: Paper, readings: list[Reading]) -> Iterator[Reading]:
    """The quotient comes first, and the width that it is rounded up to after it."""
    widths = [reading for reading in readings if reading.key == "width"]
    yield from (reading for reading in readings if reading.key != "width")
    if widths:
        last = max(widths, key=lambda width: (width.sure, width.start, width.end))
        if match := _ROUNDED_TO.match(paper.lower, last.end):
            last = replace(
                last, value=Written(int(match[1]), 1), end=match.end(), form="rounded_to"
            )
        yield last
        # An unsure one may still be the rounded width, and so confirm the answer.
        yield from (width for width in widths if width.start >= last.end)


def _verdicts(paper: Paper, tested: int) -> Iterator[Reading]:
    for start, sentence in paper.sentences(tested):
        if found := take(verdict.RULES, sentence):
            place, sure = (start, start + len(sentence)), found.sure and bool(tested)
            yield Reading("accepted", found.key == "accepted", *place, sure, rule=found.rule)
