"""How the checker knows the coursework."""

import re
from collections.abc import Iterable, Mapping
from typing import ClassVar

from reportgen.works.base import Answer
from reportgen.works.coursework.answers import LAW_NAMES, PERIOD_NAMES
from reportgen.works.coursework.marking import conclusions, readings
from reportgen.works.coursework.marking.fairness import fair_answers
from reportgen.works.coursework.model import Result, Task
from reportgen.works.coursework.variants import variant_of
from reportgen.works.marking import Fair, Marking, Reading, Stated
from reportgen.works.marking.paper import Paper

# It gives other values under the same symbols.
_OTHER_METHOD = re.compile(r"(?m)^приложение.*\s.*правдоподоби")


class CourseworkMarking(Marking[Task, Result]):
    heading = r"семестров|курсов|по\s+экспериментальным\s+данным"
    vocabulary = (
        "пирсон|χ",
        "вейбулл",
        "степеней свободы",
        "процентн",
        "вид[еа]? наработки",
        "приработ|старени|нормальной эксплуатации",
    )
    wordings: ClassVar = {**LAW_NAMES, **PERIOD_NAMES}

    def title_variant(self, record_book: str | None, stated: int | None) -> int | None:
        if record_book:
            return variant_of(record_book)
        return None if stated is None else variant_of(str(stated))  # the task lists 009, 209, …

    def data(self, task: Task) -> list[tuple[float, ...]]:
        # A student may show only the series without its empty intervals.
        rows = [row for row in task.observations.intervals if row.failures]
        counts = [row.failures for row in rows]
        runs = [tuple(counts[start : start + 3]) for start in range(len(counts) - 2)]
        return [*runs, *runs, *((row.end,) for row in rows)]

    def read(self, paper: Paper, task: Task) -> list[Reading]:
        numbers = list(readings.numbers(paper, task))
        tested = readings.tested_at(numbers)
        words = [*conclusions.chosen_law(paper, tested), *conclusions.period(paper, tested)]
        # What is said before any answer is worked out is a hypothesis.
        begun = min((reading.start for reading in numbers), default=0)
        found = [*numbers, *(reading for reading in words if reading.sure or reading.start > begun)]
        appendix = _OTHER_METHOD.search(paper.lower, tested) if tested else None
        return [reading for reading in found if not appendix or reading.start < appendix.start()]

    def fair(
        self, task: Task, result: Result, answers: Mapping[str, Answer], stated: Stated
    ) -> Iterable[Fair]:
        return fair_answers(task, result, stated)


MARKING = CourseworkMarking()
