"""Where the coursework's answers stand in a student's text; the rules are in rules/."""

import re
from collections.abc import Iterator

from reportgen.works.coursework.marking import conclusions
from reportgen.works.coursework.marking.pearson import test_results
from reportgen.works.coursework.marking.rules import bounds, life, parameters
from reportgen.works.coursework.marking.rules.place import SUBJECTS, InWork, Whole
from reportgen.works.coursework.marking.rules.reliability import reliability
from reportgen.works.coursework.model import Task
from reportgen.works.marking.paper import Paper
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.rules import Taken, take

# An appendix by maximum likelihood gives other values under the same symbols.
_OTHER_METHOD = re.compile(r"(?m)^приложение.*\s.*правдоподоби")


def read(paper: Paper, task: Task) -> list[Reading]:
    worked = list(numbers(paper, task))
    tested = tested_at(worked)
    words = [*conclusions.chosen_law(paper, tested), *conclusions.period(paper, tested)]
    # What is said before any answer is worked out is a hypothesis.
    begun = min((reading.start for reading in worked), default=0)
    found = [*worked, *(reading for reading in words if reading.sure or reading.start > begun)]
    appendix = _OTHER_METHOD.search(paper.lower, tested) if tested else None
    return [reading for reading in found if not appendix or reading.start < appendix.start()]


def numbers(paper: Paper, task: Task) -> Iterator[Reading]:
    tests = list(test_results(paper))
    yield from tests
    hats = any((s := statement.function("R")) and s.estimate for statement in paper.statements)
    whole = Whole(task, tested_at(tests), hats)
    for statement in paper.statements:
        if found := _answer(InWork(paper, statement, statement.subject(SUBJECTS), whole)):
            yield found.reading(statement)


def _answer(place: InWork) -> Taken | None:
    """The tables are asked in this order; what one of them excludes, the next may take."""
    if found := bounds.bound(place):
        exclusions = bounds.MEAN_EXCLUSION_RULES if found.key.startswith("mean_") else ()
        return None if any(rule(place) for rule in exclusions) else found
    if place.statement.bound:
        return None
    return take(life.RULES, place) or take(parameters.RULES, place) or reliability(place)


def tested_at(readings: list[Reading]) -> int:
    """Where the test of the second law begins to give its results; 0 if none is found."""
    firsts: dict[str, int] = {}
    for reading in readings:
        if reading.key.endswith(("_chi2", "_p")) and reading.sure:
            firsts.setdefault(reading.key.partition("_")[0], reading.start)
    return max(firsts.values(), default=0)
