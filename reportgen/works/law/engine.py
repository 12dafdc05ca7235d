"""The sheet of one law: everything that follows from its parameters."""

from dataclasses import dataclass

from reportgen.works.exercises.flow import Count, Flow, count_at, likely_counts
from reportgen.works.exercises.model import (
    Life,
    Model,
    Moments,
    Point,
    life_at,
    moments_of,
    point_at,
    points_at,
)
from reportgen.works.exercises.span import time_grid


@dataclass(frozen=True)
class TimeTask:
    model: Model
    time: float | None
    level: float | None
    until: float | None = None  # with `time`, a range in which the failure may fall


@dataclass(frozen=True)
class FlowTask:
    model: Flow
    failures: int | None


@dataclass(frozen=True)
class Range:
    start: Point
    end: Point
    probability: float  # of a failure between them


@dataclass(frozen=True)
class TimeSheet:
    model: Model
    moments: Moments
    point: Point | None
    life: Life | None
    table: tuple[Point, ...]
    below_zero: float  # the probability that the normal law gives to negative times
    range: Range | None

    @property
    def marked_times(self) -> list[float]:
        return [mark.time for mark in (self.point, self.life) if mark]


@dataclass(frozen=True)
class FlowSheet:
    model: Flow
    no_failures: Count
    count: Count | None
    table: tuple[Count, ...]
    table_step: int


Task = TimeTask | FlowTask
Result = TimeSheet | FlowSheet


def solve(task: Task) -> Result:
    return _flow_sheet(task) if isinstance(task, FlowTask) else _time_sheet(task)


def _time_sheet(task: TimeTask) -> TimeSheet:
    law = task.model.law
    point = None if task.time is None else point_at(law, task.time)
    life = None if task.level is None else life_at(law, task.level)
    between = None
    if task.time is not None and task.until is not None:
        start, end = points_at(law, task.time, task.until)
        between = Range(start, end, law.probability(start.time, end.time))
    grid = time_grid(law, *(mark.time for mark in (point, life, between and between.end) if mark))
    table = tuple(point_at(law, t) for t in grid)
    return TimeSheet(task.model, moments_of(law), point, life, table, law.cdf(0), between)


def _flow_sheet(task: FlowTask) -> FlowSheet:
    law, counts = task.model.law, likely_counts(task.model.law)
    count = None if task.failures is None else count_at(law, task.failures)
    table = tuple(count_at(law, failures) for failures in counts)
    return FlowSheet(task.model, count_at(law, 0), count, table, counts.step)
