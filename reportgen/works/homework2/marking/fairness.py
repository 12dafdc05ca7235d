"""The ways through homework 2 that are no mistake."""

import math

from reportgen.stats.laws import Exponential, Weibull
from reportgen.works.exercises.model import Life, Model
from reportgen.works.homework2.engine import Calculation, Task
from reportgen.works.marking.replay import Route, other_way
from reportgen.works.rounding import significant


def routes(task: Task) -> list[Route]:
    """The rough ones cut the quantile, the logarithm, 1/b or λ to two digits."""
    engine = Route(Calculation(task))
    return [
        engine,
        other_way(
            engine,
            "rough",
            first_quantile=lambda steps: round(steps.first_quantile(), 2),
            second_quantile=lambda steps: round(steps.second_quantile(), 2),
            task2_t=lambda steps: _by_rough_logarithm(steps.task.machine, steps.machine()),
            task3_t=lambda steps: _by_rough_logarithm(steps.task.apparatus, steps.apparatus()),
        ),
        other_way(engine, "rough", task2_t=_by_rough_power, task3_t=_by_rough_rate),
        other_way(engine, "rough", task2_t=_by_rough_root),
    ]


def _by_rough_logarithm(model: Model, life: Life) -> float:
    return model.law.life(math.exp(-round(life.argument, 2)))


def _by_rough_power(steps: Calculation) -> float:
    law, life = steps.task.machine.law, steps.machine()
    if not isinstance(law, Weibull):
        return life.time
    return law.scale * math.pow(life.argument, round(1 / law.shape, 2))


def _by_rough_root(steps: Calculation) -> float:
    law, life = steps.task.machine.law, steps.machine()
    return law.scale * round(life.time / law.scale, 2) if isinstance(law, Weibull) else life.time


def _by_rough_rate(steps: Calculation) -> float:
    law, life = steps.task.apparatus.law, steps.apparatus()
    return life.argument / significant(law.rate, 2) if isinstance(law, Exponential) else life.time
