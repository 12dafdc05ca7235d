"""How the checker knows the lab."""

from collections.abc import Iterable, Mapping
from typing import ClassVar

from reportgen.works.base import Answer
from reportgen.works.lab.marking.fairness import fair_answers
from reportgen.works.lab.marking.readings import read
from reportgen.works.lab.marking.signs import SIGNS
from reportgen.works.lab.model import Result, Task
from reportgen.works.marking import Fair, Marking, Stated
from reportgen.works.marking.paper import Paper
from reportgen.works.marking.reading import Reading


class LabMarking(Marking[Task, Result]):
    signs = SIGNS
    stage_name = "раздел"
    wordings: ClassVar = {True: "принимается", False: "отвергается"}

    def data(self, task: Task) -> list[tuple[float, ...]]:
        return [(time,) for time in task.times]

    def read(self, paper: Paper, task: Task) -> Iterable[Reading]:
        return read(paper)

    def fair(
        self, task: Task, result: Result, answers: Mapping[str, Answer], stated: Stated
    ) -> Iterable[Fair]:
        return fair_answers(task, stated)


MARKING = LabMarking()
