"""How the checker knows homework 1."""

from collections.abc import Iterable, Iterator, Sequence

from reportgen.works.base import Answer
from reportgen.works.homework1.answers import list_answers
from reportgen.works.homework1.engine import Result, Task, solve
from reportgen.works.homework1.marking import fairness, slips
from reportgen.works.homework1.marking.readings import read
from reportgen.works.homework1.marking.signs import SIGNS
from reportgen.works.marking import Marking
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.fair import Fair as Fair
from reportgen.works.marking.paper import Paper
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.replay import Replay as Replay
from reportgen.works.marking.replay import Route
from reportgen.works.marking.slips import Slip


class Homework1Marking(Marking[Task, Result]):
    signs = SIGNS
    stage_name = "задача"
    lookups, rows, plain_causes = slips.LOOKUPS, slips.ROWS, slips.PLAIN_CAUSES

    def data(self, task: Task) -> list[tuple[float, ...]]:
        given = (task.machine.given, task.carder.given, task.product.given)
        numbers = [value for values in given for value in values.values()]
        return [(number,) for number in (*numbers, task.time, task.test_time, task.failed)]

    def read(self, paper: Paper, task: Task) -> Iterator[Reading]:
        return read(paper, task, {number for (number,) in self.data(task)})

    def answers(self, task: Task) -> Sequence[Answer]:
        return list_answers(task, solve(task))

    def routes(self, task: Task, evidence: Evidence) -> Sequence[Route]:
        return fairness.routes(task, evidence)

    def slips(self, task: Task, evidence: Evidence) -> Iterable[Slip]:
        return slips.slips(task, evidence)


MARKING = Homework1Marking()
