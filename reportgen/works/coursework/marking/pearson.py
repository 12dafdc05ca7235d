"""u, c and P in a student's text, each with the law that it was found for."""

import re
from collections.abc import Iterator
from dataclasses import replace

from reportgen.works.coursework.marking.rules import criterion, own_limit, tested_law
from reportgen.works.coursework.marking.rules.place import laws_in
from reportgen.works.marking import terms
from reportgen.works.marking.limits import asserted
from reportgen.works.marking.paper import Paper, Statement, Written
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.rules import take

LEVEL_COLUMNS = (
    0.001,
    *(n / 100 for n in (1, 2, 3, 4, 5, *range(10, 91, 10), 95, 96, 97, 98, 99)),
)
_LOOKS_UP = r"табл|\bпри\b|отвеча|соответств|между|ближайш"
_CELL_REACH = 30  # characters from a quoted u to its P
# «Как и для нормального закона, …» names the law that is not being tested.
_LIKENED = re.compile(r"\b(?:как и|аналогично|в отличие от|чем|по сравнению с)\b[^,.;:\n=]{0,40}")
_NUMBERED = re.compile(r"\b(?:гипотез|модел)\w+ (?:№ ?|[hн])?([12])\b|\b[hн]_\{([12])\}")
_DEFINITION = re.compile(r" ?[-:(][^.,;)\n]{1,60}")
_SHORT_NAMES = {"normal": "норм", "exponential": "эксп", "weibull": "вейб"}
_COUNT_WORDS = {
    "двух": 2, "трех": 3, "четырех": 4, "пяти": 5, "шести": 6, "семи": 7, "восьми": 8, "девяти": 9,
    "десяти": 10, "одиннадцати": 11, "двенадцати": 12,
}  # fmt: skip
_COUNTED = re.compile(
    rf"\b(?<![,.=≈-])(?<![=≈-] )(\d\d?|{'|'.join(_COUNT_WORDS)})"
    rf"(?:-?[а-я]{{1,2}})? степен\w+ свободы"
)


def test_results(paper: Paper) -> Iterator[Reading]:
    """The results of the tests, without the cells of table П.8 that a student quotes.

    Such a cell is another u, after the law's own, in a sentence about looking up; its P follows it.
    """
    own: dict[str, Reading] = {}
    quoted_until = -1
    for reading in sorted(_results(paper), key=lambda reading: reading.start):
        if reading.key.endswith("_chi2"):
            first = own.setdefault(reading.key, reading)
            start, end = paper.sentence_span(reading.start)
            is_cell = not reading.worked and re.search(_LOOKS_UP, paper.lower[start:end])
            if is_cell and reading.value != first.value and first.sure:
                quoted_until = reading.end + _CELL_REACH
                continue
        elif reading.key.endswith("_p") and reading.start < quoted_until:
            quoted_until = -1
            if _is_column(reading.value) and not (reading.below or reading.above):
                continue
        yield reading


def _is_column(level: object) -> bool:
    return isinstance(level, Written) and round(level.value, 6) in LEVEL_COLUMNS


def _results(paper: Paper) -> Iterator[Reading]:
    parts = [(one, part) for one in _candidates(paper) if (part := criterion.part(paper, one))]
    indexed = len({tested_law.law_of_index(part.symbol) for _, part in parts} - {None}) > 1
    unlikened = _LIKENED.sub(lambda match: " " * len(match[0]), paper.lower)
    context = Paper(_with_laws_for_numbers(unlikened), paper.sentence_starts)
    found: list[Reading] = []
    shared = []  # the degrees of freedom of «обоих законов»
    for statement, part in parts:
        law = take(tested_law.RULES, tested_law.Tested(context, statement, part.symbol, indexed))
        if part.key == "dof":
            statement = replace(statement, supposed=False)  # «при c = 8» is the student's own
        if part.key == "dof" and re.search(r"\bобо?[ие]и?х\b", paper.before(statement)):
            shared.append(part.reading(statement))
        elif law:
            rules, sure = f"{part.rule}, {law.rule}", part.sure and law.sure
            reading = Reading.of(f"{law.key}_{part.key}", statement, sure, rules)
            if statement.is_limit and sure:
                limit = own_limit.Limit(context, statement, law.key, found)
                reading = asserted(reading, take(own_limit.RULES, limit))
            found.append(reading)
    yield from found
    tested = [name for name in terms.LAWS if any(one.key.startswith(name) for one in found)]
    for name in tested if len(tested) > 1 else terms.LAWS:
        yield from (replace(reading, key=f"{name}_dof") for reading in shared)


def _with_laws_for_numbers(text: str) -> str:
    """«Гипотеза 1» gives way to the law that it was said to be, and every position is kept."""
    laws: dict[str, str] = {}
    for match in _NUMBERED.finditer(text):
        defined = _DEFINITION.match(text, match.end())
        if defined and len(named := laws_in(defined[0])) == 1:
            laws.setdefault(match[1] or match[2], _SHORT_NAMES[named[0]])
    return _NUMBERED.sub(lambda one: laws.get(one[1] or one[2], one[0]).ljust(len(one[0])), text)


def _candidates(paper: Paper) -> Iterator[Statement]:
    """The statements that may be results, and the counts in «при 8 степенях свободы»."""
    # Where there is a u₃ or a P₃, the indices count intervals and not laws.
    serial = {s.letter for statement in paper.statements if (s := statement.named("[uUPp]3"))}
    for statement in paper.statements:
        is_term = any(s.letter in serial and s.index in ("1", "2") for s in statement.symbols)
        if (
            statement.bound not in ("lower", "upper")
            and statement.number.value >= 0
            and not is_term
        ):
            yield statement
    for match in _COUNTED.finditer(paper.lower):
        count = Written(_COUNT_WORDS.get(match[1]) or int(match[1]), 1)
        yield Statement(count, *match.span(1), label="степеней свободы ", rule="count_before_words")
