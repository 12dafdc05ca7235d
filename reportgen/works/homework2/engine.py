"""Homework 2: the time survived with a given probability, under three laws."""

from dataclasses import dataclass
from pathlib import Path

from reportgen.works.exercises.homework import variant_row
from reportgen.works.exercises.model import Life, Model, life_at, lives_at, model_of

_TABLES = Path(__file__).parent


@dataclass(frozen=True)
class Task:
    variant: int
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


def solve(task: Task) -> Result:
    return Result(
        lives_at(task.instrument.law, *task.instrument_levels),
        life_at(task.machine.law, task.machine_level),
        life_at(task.apparatus.law, task.apparatus_level),
    )
