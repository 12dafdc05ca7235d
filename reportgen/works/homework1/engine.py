"""Homework 1: a Weibull mean, the normal law's functions, and the size of a tested batch."""

from dataclasses import dataclass, replace

from reportgen.stats.laws import Weibull
from reportgen.works.exercises.model import Model, Moments, Point, moments_of, point_at
from reportgen.works.steps import Steps, step

_PLOT_STEPS = 10


@dataclass(frozen=True)
class Task:
    machine: Model  # task 1
    carder: Model  # task 2
    time: float
    plot_until: float
    product: Model  # task 3
    test_time: float
    failed: int
    variant: int | None = None
    set_name: str = ""  # empty for the built-in set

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
    tested: int

    @property
    def example_row(self) -> Point:
        """The row whose calculation is shown: the highest, which has the most digits to check."""
        return max(self.table, key=lambda row: row.density)


class Calculation(Steps[Task]):
    @step
    def scale(self) -> float:
        law = self.task.machine.law
        assert isinstance(law, Weibull)
        return law.scale

    @step
    def gamma_value(self) -> float:
        return moments_of(self.task.machine.law).factors[0].value

    @step
    def task1_mean(self) -> float:
        return self.scale() * self.gamma_value()

    @step
    def point(self) -> Point:
        return point_at(self.task.carder.law, self.task.time)

    @step
    def task2_p(self) -> float:
        return self.point().reliability

    @step
    def task2_q(self) -> float:
        return self.point().failure

    @step
    def standard_density(self) -> float:
        return self.point().standard_density

    @step
    def density(self) -> float:
        return self.point().density

    @step
    def task2_hazard(self) -> float:
        return self.point().hazard

    @step
    def table(self) -> tuple[Point, ...]:
        law, gap = self.task.carder.law, self.task.plot_step
        return tuple(point_at(law, number * gap) for number in range(_PLOT_STEPS + 1))

    @step
    def densities(self) -> list[float]:
        return [row.density for row in self.table()]

    @step
    def test_end(self) -> Point:
        return point_at(self.task.product.law, self.task.test_time)

    @step
    def failed_share(self) -> float:
        return self.test_end().failure

    @step
    def unrounded_tested(self) -> float:
        return self.task.failed / self.failed_share()

    @step
    def task3_tested(self) -> int:
        return round(self.unrounded_tested())


def solve(task: Task) -> Result:
    steps = Calculation(task)
    tested = steps.unrounded_tested(), steps.task3_tested()
    moments = replace(moments_of(task.machine.law), mean=steps.task1_mean())
    return Result(moments, steps.point(), steps.table(), steps.test_end(), *tested)
