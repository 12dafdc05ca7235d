"""The lab's calculation. docs/works/lab.md gives the method and its decisions."""

import math
from decimal import ROUND_CEILING, Decimal

from reportgen.stats import bounds, quantiles
from reportgen.stats.goodness import NEGLIGIBLE, kolmogorov_p, kolmogorov_test
from reportgen.stats.laws import Normal
from reportgen.stats.series import Interval, IntervalSeries, group
from reportgen.works.lab import model
from reportgen.works.lab.model import Functions, Moments, Result, Row, Task

_NORMAL_VARIATION = 0.3  # below this the lab presumes the normal law
_FEWEST_FILLED = 4


def solve(task: Task) -> Result:
    grouping = _group(task)
    series = grouping.series
    moments = _estimate_moments(series)
    law = Normal(moments.mean, moments.sigma)
    test = kolmogorov_test(series, law)
    rows = tuple(
        _row(interval, law, difference)
        for interval, difference in zip(series.intervals, test.differences, strict=True)
    )
    verdict = model.Verdict(
        test,
        worst=max(rows, key=lambda row: row.difference),
        complement=1 - test.p,
        accepted=1 - test.p < task.alpha,
        usually_accepted=test.p > task.alpha,
        table=_kolmogorov_table(test.statistic),
    )
    central = min(rows, key=lambda row: abs(row.score))
    return Result(grouping, moments, law, rows, central, verdict, _bound_mean(task, moments))


def rounded_width(span: Decimal, count: int) -> float:
    """span/count rounded up: to a whole number or, below 10, to two significant digits."""
    least = span / count
    last_digit = Decimal(1).scaleb(min(0, least.adjusted() - 1))
    return float(least.quantize(last_digit, ROUND_CEILING))


def functions_of(law: Normal, start: float, end: float) -> Functions:
    share, surviving = law.probability(start, end), law.reliability(end)
    hazard = share / surviving if surviving >= NEGLIGIBLE else None
    return Functions(share, law.cdf(end), surviving, hazard)


def _group(task: Task) -> model.Grouping:
    width = task.width or rounded_width(task.span, task.intervals)
    series = group(task.ordered, task.ordered[0], width, task.intervals)
    most = max(series.counts)
    empty = [row for row in series.intervals if not row.failures]
    return model.Grouping(
        task.span / task.intervals,
        width,
        series,
        peaks=tuple(row for row in series.intervals if row.failures == most),
        gaps=tuple(row for row in empty if row.reliability),
        spare=tuple(row for row in empty if not row.reliability),
        crowded=most > series.total / 2 or task.intervals - len(empty) < _FEWEST_FILLED,
    )


def _estimate_moments(series: IntervalSeries) -> Moments:
    variance = series.squared_deviations / series.total
    sigma = math.sqrt(variance)
    cv = sigma / series.mean
    # Rounded, so that an exact 0.3 is not taken for less.
    suggests_normal = round(cv, 12) < _NORMAL_VARIATION
    sums = series.power_sum(1), series.squared_deviations
    return Moments(*sums, series.mean, variance, sigma, cv, suggests_normal)


def _row(interval: Interval, law: Normal, difference: float) -> Row:
    surviving = interval.total - interval.failed_by_end
    hazard = interval.failures / surviving if surviving else None
    return Row(
        interval,
        law.score(interval.start),
        law.score(interval.end),
        observed=Functions(interval.frequency, interval.cdf, interval.reliability, hazard),
        expected=functions_of(law, interval.start, interval.end),
        difference=difference,
    )


def _kolmogorov_table(statistic: float) -> tuple[tuple[float, float], ...]:
    """The lab's ten columns, up to μ = 1, or with a double step where μ is beyond them."""
    tenths = 1 if statistic <= 1 else 2
    points = (column * tenths / 10 for column in range(1, 11))
    return tuple((point, kolmogorov_p(point)) for point in points)


def _bound_mean(task: Task, moments: Moments) -> model.MeanEstimate:
    count, level = len(task.times), bounds.tail_levels(task.confidence).upper
    quantile = quantiles.student(level, count - 1)
    around = bounds.around_mean(moments.mean, moments.variance, count, quantile)
    ungrouped = math.fsum(task.times) / count
    coarse = abs(ungrouped - moments.mean) > (around.upper - moments.mean) / 2
    return model.MeanEstimate(level, count - 1, quantile, around, ungrouped, coarse)
