"""Homework 2: the time survived with a given probability, under three laws."""

from dataclasses import dataclass

from reportgen.stats import quantiles
from reportgen.stats.laws import Normal
from reportgen.works.exercises.model import Life, Model, life_at
from reportgen.works.steps import Steps, step


@dataclass(frozen=True)
class Task:
    instrument: Model  # task 1
    instrument_levels: tuple[float, float]
    machine: Model  # task 2
    machine_level: float
    apparatus: Model  # task 3
    apparatus_level: float
    variant: int | None = None
    set_name: str = ""  # empty for the built-in set


@dataclass(frozen=True)
class Result:
    instrument: tuple[Life, ...]
    machine: Life
    apparatus: Life


class Calculation(Steps[Task]):
    @step
    def first_quantile(self) -> float:
        return quantiles.normal(self.task.instrument_levels[0])

    @step
    def second_quantile(self) -> float:
        return quantiles.normal(self.task.instrument_levels[1])

    @step
    def instrument(self) -> tuple[Life, ...]:
        law, levels = self.task.instrument.law, self.task.instrument_levels
        assert isinstance(law, Normal)
        pairs = zip(levels, (self.first_quantile(), self.second_quantile()), strict=True)
        return tuple(Life(p, law.time_at(-u), u, index) for index, (p, u) in enumerate(pairs, 1))

    @step
    def machine(self) -> Life:
        return life_at(self.task.machine.law, self.task.machine_level)

    @step
    def apparatus(self) -> Life:
        return life_at(self.task.apparatus.law, self.task.apparatus_level)

    @step
    def task1_t1(self) -> float:
        return self.instrument()[0].time

    @step
    def task1_t2(self) -> float:
        return self.instrument()[1].time

    @step
    def task2_t(self) -> float:
        return self.machine().time

    @step
    def task3_t(self) -> float:
        return self.apparatus().time


def solve(task: Task) -> Result:
    steps = Calculation(task)
    return Result(steps.instrument(), steps.machine(), steps.apparatus())
