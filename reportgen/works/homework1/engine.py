"""Homework 1: a Weibull mean, the normal law's functions, and the size of a tested batch."""

from dataclasses import dataclass
from pathlib import Path

from reportgen.works.exercises.homework import variant_row
from reportgen.works.exercises.model import Model, Moments, Point, model_of, moments_of, point_at

_TABLES = Path(__file__).parent
_PLOT_STEPS = 10


@dataclass(frozen=True)
class Task:
    variant: int
    machine: Model  # task 1
    carder: Model  # task 2
    time: float
    plot_until: float
    product: Model  # task 3
    test_time: float
    failed: int

    @property
    def plot_step(self) -> float:
        return self.plot_until / _PLOT_STEPS


@dataclass(frozen=True)
class Result:
    moments: Moments
    point: Point
    table: tuple[Point, ...]
    test_end: Point
    unrounded_tested: float

    @property
    def tested(self) -> int:
        return round(self.unrounded_tested)

    @property
    def example_row(self) -> Point:
        """The row whose calculation is shown: the highest, which has the most digits to check."""
        return max(self.table, key=lambda row: row.density)


def variant_task(variant: int) -> Task:
    _, first = variant_row(_TABLES / "task1.csv", variant)
    _, second = variant_row(_TABLES / "task2.csv", variant)
    law, third = variant_row(_TABLES / "task3.csv", variant)
    if law == "weibull":  # the manual's T_ср of this law is its scale
        product = model_of(law, scale=third["mean"], shape=third["shape"])
    elif law == "normal":
        product = model_of(law, mean=third["mean"], sigma=third["sigma"])
    else:
        product = model_of(law, mean=third["mean"])
    return Task(
        variant,
        machine=model_of("weibull", shape=first["shape"], rate=first["rate"]),
        carder=model_of("normal", mean=second["mean"], sigma=second["sigma"]),
        time=second["time"],
        plot_until=second["plot_until"],
        product=product,
        test_time=third["time"],
        failed=int(third["failed"]),
    )


def solve(task: Task) -> Result:
    carder, test_end = task.carder.law, point_at(task.product.law, task.test_time)
    return Result(
        moments_of(task.machine.law),
        point_at(carder, task.time),
        tuple(point_at(carder, step * task.plot_step) for step in range(_PLOT_STEPS + 1)),
        test_end,
        task.failed / test_end.failure,
    )
