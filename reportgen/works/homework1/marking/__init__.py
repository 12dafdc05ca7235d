"""How the checker knows homework 1."""

import math
from collections.abc import Iterator, Mapping

from reportgen.stats.laws.normal import STANDARD
from reportgen.works.base import Answer
from reportgen.works.exercises.sections import Sections as Sections
from reportgen.works.homework1.engine import Result, Task
from reportgen.works.homework1.marking.readings import read
from reportgen.works.homework1.marking.signs import SIGNS
from reportgen.works.marking import Fair, Marking, Stated
from reportgen.works.marking import terms as terms
from reportgen.works.marking.paper import Paper
from reportgen.works.marking.paper import Statement as Statement
from reportgen.works.marking.reading import Reading


class Homework1Marking(Marking[Task, Result]):
    signs = SIGNS
    stage_name = "задача"

    def data(self, task: Task) -> list[tuple[float, ...]]:
        given = (task.machine.given, task.carder.given, task.product.given)
        numbers = [value for values in given for value in values.values()]
        return [(number,) for number in (*numbers, task.time, task.test_time, task.failed)]

    def read(self, paper: Paper, task: Task) -> Iterator[Reading]:
        return read(paper, task, {number for (number,) in self.data(task)})

    def fair(
        self, task: Task, result: Result, answers: Mapping[str, Answer], stated: Stated
    ) -> Iterator[Fair]:
        yield Fair.of(answers["task1_mean"]).doubting_rounding(*_rough_means(task))
        point, sigma = result.point, task.carder.given["sigma"]
        rough = [STANDARD.cdf(round(point.argument, places)) for places in (1, 2)]
        yield Fair.of(answers["task2_p"]).doubting_rounding(*rough)
        yield Fair.of(answers["task2_q"]).doubting_rounding(*(1 - p for p in rough))
        hazards = [STANDARD.hazard(-round(point.argument, 1)) / sigma]
        hazards += [round(point.density, 4) / point.reliability]
        yield Fair.of(answers["task2_hazard"]).doubting_rounding(*hazards)
        tested = Fair.of(answers["task3_tested"], result.unrounded_tested)
        yield tested.doubting_rounding(task.failed / (round(result.test_end.failure, 2) or 1))


def _rough_means(task: Task) -> Iterator[float]:
    """The power 1/b magnifies its own rounding: 0,0006^0,56 is 3 % less than 0,0006^(1/1,8)."""
    for places in (2, 3):
        power = round(1 / task.machine.given["shape"], places)
        root = task.machine.given["rate"] ** power
        yield from (math.gamma(1 + power) / value for value in (root, float(f"{root:.2g}")))


MARKING = Homework1Marking()
