"""How the checker knows homework 2, whose four answers all go by the symbol t."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from reportgen.stats.laws import Exponential, Normal, Weibull
from reportgen.works.base import Answer
from reportgen.works.exercises.model import Life, Model
from reportgen.works.exercises.sections import Sections as Sections
from reportgen.works.homework2.engine import Result, Task
from reportgen.works.homework2.marking.readings import read
from reportgen.works.homework2.marking.signs import SIGNS
from reportgen.works.marking import Fair, Marking, Stated
from reportgen.works.marking import terms as terms
from reportgen.works.marking.paper import Paper
from reportgen.works.marking.paper import Statement as Statement
from reportgen.works.marking.reading import Reading


class Homework2Marking(Marking[Task, Result]):
    signs = SIGNS
    stage_name = "задача"

    def data(self, task: Task) -> list[tuple[float, ...]]:
        given = (task.instrument.given, task.machine.given, task.apparatus.given)
        return [(value,) for values in given for value in values.values()]

    def read(self, paper: Paper, task: Task) -> Iterator[Reading]:
        return read(paper, task, {number for (number,) in self.data(task)})

    def fair(
        self, task: Task, result: Result, answers: Mapping[str, Answer], stated: Stated
    ) -> Iterator[Fair]:
        models = task.instrument, task.instrument, task.machine, task.apparatus
        lives = *result.instrument, result.machine, result.apparatus
        for (key, answer), model, life in zip(answers.items(), models, lives, strict=True):
            fair = Fair.of(answer).doubting_rounding(*_rough_lives(model, life))
            yield replace(fair, twins=tuple(answers.keys() - {key}))


def _rough_lives(model: Model, life: Life) -> Iterator[float]:
    """With the quantile, the logarithm, 1/b or λ cut to two digits, as a hasty hand does."""
    law, argument = model.law, round(life.argument, 2)
    if isinstance(law, Normal):
        yield law.mean - argument * law.deviation
        return
    yield law.life(math.exp(-argument))
    if isinstance(law, Weibull):
        yield law.scale * life.argument ** round(1 / law.shape, 2)
        yield law.scale * round(life.time / law.scale, 2)
    elif isinstance(law, Exponential):
        yield life.argument / float(f"{1 / law.mean:.2g}")


MARKING = Homework2Marking()
