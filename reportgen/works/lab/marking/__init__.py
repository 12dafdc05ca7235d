"""How the checker knows the lab."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import ClassVar

from reportgen.works.base import Answer
from reportgen.works.lab.answers import list_answers
from reportgen.works.lab.engine import solve
from reportgen.works.lab.marking import data, fairness, slips
from reportgen.works.lab.marking.readings import read
from reportgen.works.lab.marking.signs import SIGNS
from reportgen.works.lab.model import Result, Task
from reportgen.works.marking import Marking
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.fair import Fair
from reportgen.works.marking.paper import Paper
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.replay import Replay, Route
from reportgen.works.marking.slips import Slip


class LabMarking(Marking[Task, Result]):
    signs = SIGNS
    stage_name = "раздел"
    wordings: ClassVar = {True: "принимается", False: "отвергается"}
    lookups, rows, plain_causes = slips.LOOKUPS, slips.ROWS, slips.PLAIN_CAUSES

    def data(self, task: Task) -> list[tuple[float, ...]]:
        return [(time,) for time in task.times]

    def read(self, paper: Paper, task: Task) -> Iterable[Reading]:
        return read(paper)

    def answers(self, task: Task) -> Sequence[Answer]:
        return list_answers(task, solve(task))

    def routes(self, task: Task, evidence: Evidence) -> Sequence[Route]:
        return fairness.routes(task, evidence)

    def fair(self, fair: Fair, replay: Replay) -> Fair:
        return fairness.fair_width(fair, replay) if fair.answer.key == "width" else fair

    def copied(self, task: Task, evidence: Evidence) -> Sequence[Slip]:
        return data.copied(task, evidence)

    def with_data_of(self, task: Task, other: Task) -> Sequence[Task]:
        return (replace(task, times=other.times, width=None),)

    def slips(self, task: Task, evidence: Evidence) -> Iterable[Slip]:
        return slips.slips(task, evidence)


MARKING = LabMarking()
