"""How the checker knows the coursework."""

from collections.abc import Iterable, Mapping
from typing import ClassVar

from reportgen.works.base import Answer
from reportgen.works.coursework.answers import LAW_NAMES, PERIOD_NAMES
from reportgen.works.coursework.marking import conclusions as conclusions
from reportgen.works.coursework.marking import readings
from reportgen.works.coursework.marking.fairness import fair_answers
from reportgen.works.coursework.marking.signs import SIGNS
from reportgen.works.coursework.model import Result, Task
from reportgen.works.coursework.variants import variant_of
from reportgen.works.marking import Fair, Marking, Stated
from reportgen.works.marking.paper import Paper
from reportgen.works.marking.reading import Reading


class CourseworkMarking(Marking[Task, Result]):
    signs = SIGNS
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
        return readings.read(paper, task)

    def fair(
        self, task: Task, result: Result, answers: Mapping[str, Answer], stated: Stated
    ) -> Iterable[Fair]:
        return fair_answers(task, result, stated)


MARKING = CourseworkMarking()
