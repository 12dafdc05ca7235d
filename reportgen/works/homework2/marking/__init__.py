"""How the checker knows homework 2, whose four answers all go by the symbol t."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from reportgen.works.base import Answer
from reportgen.works.homework2.answers import list_answers
from reportgen.works.homework2.engine import Result, Task, solve
from reportgen.works.homework2.marking import fairness, slips
from reportgen.works.homework2.marking.readings import read
from reportgen.works.homework2.marking.signs import SIGNS
from reportgen.works.marking import Marking
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.fair import Fair
from reportgen.works.marking.paper import Paper
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.replay import Replay, Route
from reportgen.works.marking.slips import Slip


class Homework2Marking(Marking[Task, Result]):
    signs = SIGNS
    stage_name = "задача"
    lookups = slips.LOOKUPS

    def data(self, task: Task) -> list[tuple[float, ...]]:
        given = (task.instrument.given, task.machine.given, task.apparatus.given)
        return [(value,) for values in given for value in values.values()]

    def read(self, paper: Paper, task: Task) -> Iterator[Reading]:
        return read(paper, task, {number for (number,) in self.data(task)})

    def answers(self, task: Task) -> Sequence[Answer]:
        return list_answers(task, solve(task))

    def routes(self, task: Task, evidence: Evidence) -> Sequence[Route]:
        return fairness.routes(task)

    def fair(self, fair: Fair, replay: Replay) -> Fair:
        return replace(fair, twins=tuple(replay.answers.keys() - {fair.answer.key}))

    def slips(self, task: Task, evidence: Evidence) -> Iterable[Slip]:
        return slips.slips(task, evidence)


MARKING = Homework2Marking()
