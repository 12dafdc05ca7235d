"""Where the coursework's answers stand in a student's text; the rules are in rules/."""

import re
from collections.abc import Iterator
from dataclasses import replace

from reportgen.works.coursework.marking import conclusions
from reportgen.works.coursework.marking.own_time import time_in_arguments
from reportgen.works.coursework.marking.pearson import test_results
from reportgen.works.coursework.marking.rules import bounds, givens, life, parameters
from reportgen.works.coursework.marking.rules.place import SUBJECTS, InWork, Whole
from reportgen.works.coursework.marking.rules.reliability import reliability
from reportgen.works.coursework.model import Task
from reportgen.works.marking.paper import Paper, Statement, Written
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.rules import Taken, take

# An appendix by maximum likelihood gives other values under the same symbols.
_OTHER_METHOD = re.compile(r"(?m)^приложение.*\s.*правдоподоби")


def read(paper: Paper, task: Task) -> list[Reading]:
    stated = givens.read(paper)
    worked = list(_numbers(paper, task, stated))
    tested = tested_at(worked)
    words = [*conclusions.chosen_law(paper, tested), *conclusions.period(paper, tested)]
    # What is said before any answer is worked out is a hypothesis.
    begun = min((reading.start for reading in worked), default=0)
    found = [
        *stated,
        *worked,
        *(reading for reading in words if reading.sure or reading.start > begun),
    ]
    appendix = _OTHER_METHOD.search(paper.lower, tested) if tested else None
    return [reading for reading in found if not appendix or reading.start < appendix.start()]


def _numbers(paper: Paper, task: Task, stated: list[Reading]) -> Iterator[Reading]:
    tests = list(test_results(paper))
    yield from tests
    hats = any((s := statement.function("R")) and s.estimate for statement in paper.statements)
    levels = frozenset({task.reliability_level, *_values("gamma", stated)})
    whole = Whole(task, tested_at(tests), hats, levels, task.t_star)
    keys, other_lives, unread = set(), [], []
    is_time_used = False  # whether an R is worked out at the task's t*, or has it for an argument
    for statement in paper.statements:
        place = InWork(paper, statement, statement.subject(SUBJECTS), whole)
        if not (found := _answer(place)):
            unread.append(place)
        elif found.key == life.OTHER_LEVEL:
            other_lives.append((statement, found))
        else:
            keys.add(found.key)
            if found.key in ("r_law", "r_empirical"):
                is_time_used |= _shows_time(statement, found.key, task.t_star)
            yield from _with_its_level(statement, found)
    if "t_gamma" not in keys:
        # Lives at several levels are a table, of which the task's row may have gone unread.
        sure = len({level.value for one, _ in other_lives if (level := life.level_of(one))}) == 1
        for statement, found in other_lives:
            yield from _with_its_level(statement, found._replace(key="t_gamma", sure=sure))
    is_untold = not is_time_used and not _values("t_star", stated)
    if is_untold and (shown := time_in_arguments(unread)):
        yield shown
        stated = [*stated, shown]
    if len(times := _values("t_star", stated) - {task.t_star}) == 1:
        at_own_time = _reliabilities(unread, replace(whole, t_star=times.pop()))
        yield from (reading for reading in at_own_time if reading.key not in keys)


def _shows_time(statement: Statement, key: str, t_star: float) -> bool:
    is_argument = any(f"{t_star:g}" in (symbol.argument or "") for symbol in statement.symbols)
    return is_argument or (key == "r_law" and bool(statement.working))


def _values(key: str, stated: list[Reading]) -> set[float]:
    values = (reading.value for reading in stated if reading.key == key and reading.sure)
    return {value.value for value in values if isinstance(value, Written)}


def _with_its_level(statement: Statement, found: Taken) -> Iterator[Reading]:
    """The reading; and for t_{85%} also the γ that it states."""
    yield (reading := found.reading(statement))
    if found.key == "t_gamma" and (level := life.level_in_symbol(statement)):
        yield replace(reading, key="gamma", value=level, worked=False, rule="level_in_the_symbol")


def _reliabilities(places: list[InWork], whole: Whole) -> Iterator[Reading]:
    for place in places:
        if not place.statement.bound and (found := reliability(replace(place, whole=whole))):
            yield found.reading(place.statement)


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
        is_limit = reading.below or reading.above
        if reading.key.endswith(("_chi2", "_p")) and reading.sure and not is_limit:
            firsts.setdefault(reading.key.partition("_")[0], reading.start)
    return max(firsts.values(), default=0)
