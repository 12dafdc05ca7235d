"""Homework 2: the time survived with a given probability, under three laws."""

from dataclasses import dataclass
from pathlib import Path

from reportgen.stats import quantiles
from reportgen.stats.laws import Normal
from reportgen.works.exercises.homework import variant_row
from reportgen.works.exercises.model import Life, Model, life_at, model_of
from reportgen.works.steps import Steps, step

_TABLES = Path(__file__).parent


@dataclass(frozen=True)
class Task:
    variant: int | None
    instrument: Model  # task 1
    instrument_levels: tuple[float, float]
    machine: Model  # task 2
    machine_level: float
    apparatus: Model  # task 3
    apparatus_level: float


@dataclass(frozen=True)
class Result:
    instrument: tuple[Life, ...]
    machine: Life
    apparatus: Life


def variant_task(variant: int) -> Task:
    _, first = variant_row(_TABLES / "task1.csv", variant)
    _, second = variant_row(_TABLES / "task2.csv", variant)
    law, third = variant_row(_TABLES / "task3.csv", variant)
    return Task(
        variant,
        instrument=model_of("normal", mean=first["mean"], sigma=first["sigma"]),
        instrument_levels=(first["gamma1"] / 100, first["gamma2"] / 100),
        machine=model_of("weibull", scale=second["scale"], shape=second["shape"]),
        machine_level=second["probability"],
        apparatus=model_of(law, mean=third["mean"]),
        apparatus_level=third["gamma"] / 100,
    )


def example_task() -> Task:
    return Task(
        None,
        instrument=model_of("normal", mean=1850, sigma=440),
        instrument_levels=(0.42, 0.84),
        machine=model_of("weibull", scale=140, shape=2.2),
        machine_level=0.88,
        apparatus=model_of("rayleigh", mean=1350),
        apparatus_level=0.77,
    )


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
