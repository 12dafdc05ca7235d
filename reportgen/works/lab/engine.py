"""The lab's sections: the steps' values, and what the report says of them."""

import math

from reportgen.stats.goodness import KolmogorovTest, kolmogorov_p
from reportgen.works.lab import model
from reportgen.works.lab.model import Moments, Result, Row, Task
from reportgen.works.lab.steps import Calculation
from reportgen.works.tables.lookup import by_argument

_NORMAL_VARIATION = 0.3  # below this the lab presumes the normal law
_FEWEST_FILLED = 4


def solve(task: Task) -> Result:
    steps = Calculation(task)
    rows = _rows(steps)
    central = min(rows, key=lambda row: abs(row.score))
    verdict, estimate = _verdict(steps, rows), _bound_mean(steps)
    student = by_argument("student", steps.student_dof(), task.confidence)
    sections = _grouping(steps), _moments(steps), steps.law(), rows, central, verdict, estimate
    return Result(*sections, student)


def _grouping(steps: Calculation) -> model.Grouping:
    task, series = steps.task, steps.series()
    most = max(series.counts)
    empty = [row for row in series.intervals if not row.failures]
    return model.Grouping(
        task.span / task.intervals,
        steps.width(),
        series,
        peaks=tuple(row for row in series.intervals if row.failures == most),
        gaps=tuple(row for row in empty if row.reliability),
        spare=tuple(row for row in empty if not row.reliability),
        crowded=most > series.total / 2 or task.intervals - len(empty) < _FEWEST_FILLED,
    )


def _moments(steps: Calculation) -> Moments:
    # Rounded, so that an exact 0.3 is not taken for less.
    suggests_normal = round(steps.cv(), 12) < _NORMAL_VARIATION
    sums = steps.total_time(), steps.squared_deviations()
    return Moments(
        *sums, steps.mean(), steps.variance(), steps.sigma(), steps.cv(), suggests_normal
    )


def _rows(steps: Calculation) -> tuple[Row, ...]:
    law = steps.law()
    columns = steps.functions("observed"), steps.functions("expected"), steps.differences()
    return tuple(
        Row(interval, law.score(interval.start), law.score(interval.end), *values)
        for interval, values in zip(
            steps.series().intervals, zip(*columns, strict=True), strict=True
        )
    )


def _verdict(steps: Calculation, rows: tuple[Row, ...]) -> model.Verdict:
    statistic, p = steps.kolmogorov(), steps.kolmogorov_p()
    return model.Verdict(
        KolmogorovTest(tuple(steps.differences()), steps.d_max(), statistic, p),
        worst=max(rows, key=lambda row: row.difference),
        complement=1 - p,
        accepted=steps.accepted(),
        usually_accepted=steps.usually_accepted(),
        table=_kolmogorov_table(statistic),
    )


def _kolmogorov_table(statistic: float) -> tuple[tuple[float, float], ...]:
    """The lab's ten columns, up to μ = 1, or with a double step where μ is beyond them."""
    tenths = 1 if statistic <= 1 else 2
    points = (column * tenths / 10 for column in range(1, 11))
    return tuple((point, kolmogorov_p(point)) for point in points)


def _bound_mean(steps: Calculation) -> model.MeanEstimate:
    times, mean, around = steps.task.times, steps.mean(), steps.mean_bounds()
    ungrouped = math.fsum(times) / len(times)
    coarse = abs(ungrouped - mean) > (around.upper - mean) / 2
    student = steps.level(), steps.student_dof(), steps.student_quantile()
    return model.MeanEstimate(*student, around, ungrouped, coarse)
