"""Which of a homework's three problems a place in a student's text belongs to."""

import re
from bisect import bisect_right
from collections.abc import Collection, Iterator

from reportgen.works.marking.paper import Paper, Statement, Terms

_ORDINALS = {"перв": 1, "втор": 2, "трет": 3}
_NAMED = re.compile(
    r"(?<!домашне[ей] )(?<!домашне(?:го|му) )\b(?:задач[аиеу]|задани[еяи])"
    r" ?(?:№|no?\.?)? ?(?:\d\.)?([123])(?!\d|[,.]\d)|\b(перв|втор|трет)\w+ задач"
)
_NUMBERED = (re.compile(r"(?m)^№ ?(\d)\b"), re.compile(r"(?m)^(\d)[.)]?(?:$|[ \t](?=[а-я]{2}))"))
_REFERS = re.compile(r"(?:как (?:и )?в|\bиз|аналогично|\bсм\.) \Z")
_SUMMARY = re.compile(r"(?m)^(?:заключение|выводы|итоги|ответы|результаты|сводн)")
_LISTED = re.compile(r"([123])(?:\.?\t|[.)] )")


class Sections:
    """`subjects` tell the problems apart by their words, where no headings do."""

    def __init__(self, paper: Paper, subjects: Terms, given: Collection[float]) -> None:
        self._paper, self._subjects, self._given = paper, subjects, given
        headings = _headings(paper.lower)
        third = min((at for at, number in headings if number == 3), default=len(paper.text) // 2)
        # A summary lies outside all three, until it names one of them.
        headings += [(match.start(), 0) for match in _SUMMARY.finditer(paper.lower, third)]
        self._headings = [(0, 0), *sorted(headings)]

    def results(self) -> Iterator[tuple[Statement, int, bool]]:
        """Each statement that does not repeat the data: its problem, or 0, and if that is sure."""
        for statement in self._paper.statements:
            is_given = statement.number.value in self._given and not statement.working
            if not statement.bound and not is_given:
                yield statement, *self._problem(statement)

    def _problem(self, statement: Statement) -> tuple[int, bool]:
        text = self._paper.text
        start, number = self._headings[bisect_right(self._headings, (statement.start, 9)) - 1]
        line = text[text.rfind("\n", 0, statement.start) + 1 : statement.start]
        if ((start and not number) or line.count("\t") > 1) and (row := _LISTED.match(line)):
            return int(row[1]), bool(start and not number)
        if number:
            return number, True
        subject, place = self._paper.last_mention(self._subjects, statement.start)
        return int(subject) if subject and place >= start else 0, False


def _headings(text: str) -> list[tuple[int, int]]:
    named = [(m.start(), int(m[1] or _ORDINALS[m[2]])) for m in _NAMED.finditer(text)]
    # «Как в задаче 1» refers to a problem without starting it.
    opening = [(at, n) for at, n in named if not _REFERS.search(text, max(at - 12, 0), at)]
    if len({number for _, number in opening}) > 1:
        return opening
    for pattern in _NUMBERED:
        found = [(match.start(), int(match[1])) for match in pattern.finditer(text)]
        if [number for _, number in found][-3:] == [1, 2, 3] and len(found) < 5:
            return found[-3:]
    return []
