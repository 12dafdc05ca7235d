"""How the checker knows the coursework."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import ClassVar

from reportgen.intake.record_books import last_digits
from reportgen.works.base import Answer, Tolerance
from reportgen.works.coursework.answers import (
    LAW_NAMES,
    PERIOD_NAMES,
    level_tolerance,
    plain_answers,
)
from reportgen.works.coursework.engine import solve
from reportgen.works.coursework.marking import data, fairness, readings, slips
from reportgen.works.coursework.marking.signs import SIGNS
from reportgen.works.coursework.model import Result, Task
from reportgen.works.coursework.variants import variant_of
from reportgen.works.marking import Marking
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.fair import Fair
from reportgen.works.marking.paper import Paper
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.replay import Replay, Route
from reportgen.works.marking.slips import Slip


class CourseworkMarking(Marking[Task, Result]):
    signs = SIGNS
    wordings: ClassVar = {**LAW_NAMES, **PERIOD_NAMES}
    lookups, rows, plain_causes = slips.LOOKUPS, slips.ROWS, slips.PLAIN_CAUSES

    def title_variant(self, record_book: str | None, stated: int | None, count: int) -> int | None:
        if record_book and (digits := last_digits(record_book)):
            return variant_of(digits, count)
        if record_book and stated is None:  # «123/45»: a guess, which the data will confirm or not
            return variant_of("".join(filter(str.isdigit, record_book)), count)
        # The task lists 009, 209, … as one variant.
        return None if stated is None else variant_of(str(stated), count)

    def data(self, task: Task) -> list[tuple[float, ...]]:
        # A student may show only the series without its empty intervals.
        rows = [row for row in task.observations.intervals if row.failures]
        counts = [row.failures for row in rows]
        runs = [tuple(counts[start : start + 3]) for start in range(len(counts) - 2)]
        return [*runs, *runs, *((row.end,) for row in rows)]

    def read(self, paper: Paper, task: Task) -> list[Reading]:
        return readings.read(paper, task)

    def answers(self, task: Task) -> Sequence[Answer]:
        return plain_answers(task, solve(task))

    def tolerance(self, answer: Answer) -> Tolerance:
        is_level = answer.key.endswith("_p") and isinstance(answer.value, float)
        return level_tolerance(float(answer.value or 0)) if is_level else answer.tolerance

    def routes(self, task: Task, evidence: Evidence) -> Sequence[Route]:
        return fairness.routes(task)

    def fair(self, fair: Fair, replay: Replay) -> Fair:
        return fairness.fair_answer(fair, replay)

    def copied(self, task: Task, evidence: Evidence) -> Sequence[Slip]:
        return data.copied(task, evidence)

    def with_data_of(self, task: Task, other: Task) -> Sequence[Task]:
        # t* stands in the same table as the data; γ and β come from the record book.
        own_levels = replace(other, reliability_level=task.reliability_level, beta=task.beta)
        return own_levels, other, replace(own_levels, t_star=task.t_star)

    def slips(self, task: Task, evidence: Evidence) -> Iterable[Slip]:
        return slips.slips(task, evidence)


MARKING = CourseworkMarking()
