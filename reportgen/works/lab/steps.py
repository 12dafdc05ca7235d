"""The lab's calculation, step by step. docs/works/lab.md gives the method and its decisions."""

import math
from decimal import ROUND_CEILING, Decimal

from reportgen.stats import bounds, quantiles
from reportgen.stats.bounds import Bounds
from reportgen.stats.goodness import NEGLIGIBLE, kolmogorov_p
from reportgen.stats.laws import Normal
from reportgen.stats.series import Interval, IntervalSeries, group
from reportgen.works.lab.model import Functions, Task
from reportgen.works.steps import Steps, step


def rounded_width(span: Decimal, count: int) -> float:
    """span/count rounded up: to a whole number or, below 10, to two significant digits."""
    least = span / count
    last_digit = Decimal(1).scaleb(min(0, least.adjusted() - 1))
    return float(least.quantize(last_digit, ROUND_CEILING))


def functions_of(law: Normal, start: float, end: float) -> Functions:
    share, surviving = law.probability(start, end), law.reliability(end)
    hazard = share / surviving if surviving >= NEGLIGIBLE else None
    return Functions(share, law.cdf(end), surviving, hazard)


def observed_in(interval: Interval) -> Functions:
    surviving = interval.total - interval.failed_by_end
    hazard = interval.failures / surviving if surviving else None
    return Functions(interval.frequency, interval.cdf, interval.reliability, hazard)


class Calculation(Steps[Task]):
    # Section 1: the interval series.

    @step
    def width(self) -> float:
        return self.task.width or rounded_width(self.task.span, self.task.intervals)

    @step
    def grouped(self) -> IntervalSeries:
        task = self.task
        return group(task.ordered, task.ordered[0], self.width(), task.intervals)

    @step
    def counts(self) -> list[int]:
        return list(self.grouped().counts)

    @step
    def series(self) -> IntervalSeries:
        return IntervalSeries(self.grouped().edges, tuple(self.counts()))

    # Section 2: the moments.

    @step
    def midpoints(self) -> list[float]:
        return self.series().midpoints

    @step
    def total_time(self) -> float:
        return self.series().sum_of(self.midpoints())

    @step
    def mean(self) -> float:
        return self.total_time() / self.series().total

    @step
    def squared_deviations(self) -> float:
        return self.series().squares_about(self.mean(), self.midpoints())

    @step
    def variance(self) -> float:
        return self.squared_deviations() / self.series().total

    @step
    def sigma(self) -> float:
        return math.sqrt(self.variance())

    @step
    def cv(self) -> float:
        return self.sigma() / self.mean()

    # Section 3: Kolmogorov's test, at the intervals' upper edges only.

    @step
    def law(self) -> Normal:
        return Normal(self.mean(), self.sigma())

    @step
    def functions(self, source: str) -> list[Functions]:
        """Of each interval: «observed» by the data, or «expected» by the law."""
        rows = self.series().intervals
        if source == "observed":
            return list(map(observed_in, rows))
        return [functions_of(self.law(), row.start, row.end) for row in rows]

    @step
    def shares(self, source: str) -> list[float]:
        return [row.share for row in self.functions(source)]

    @step
    def cdfs(self, source: str) -> list[float]:
        return [row.cdf for row in self.functions(source)]

    @step
    def reliabilities(self, source: str) -> list[float]:
        return [row.reliability for row in self.functions(source)]

    @step
    def hazards(self, source: str) -> list[float]:
        return [math.inf if row.hazard is None else row.hazard for row in self.functions(source)]

    @step
    def differences(self) -> list[float]:
        pairs = zip(self.cdfs("expected"), self.cdfs("observed"), strict=True)
        return [abs(expected - observed) for expected, observed in pairs]

    @step
    def d_max(self) -> float:
        return max(self.differences())

    @step
    def kolmogorov(self) -> float:
        return self.d_max() * math.sqrt(len(self.task.times))

    @step
    def kolmogorov_p(self) -> float:
        return kolmogorov_p(self.kolmogorov())

    @step
    def accepted(self) -> bool:
        """By the lab's rule, which is stricter than the usual one."""
        return 1 - self.kolmogorov_p() < self.task.alpha

    @step
    def usually_accepted(self) -> bool:
        return self.kolmogorov_p() > self.task.alpha

    # Section 4: the bounds of the mean.

    @step
    def level(self) -> float:
        return bounds.tail_levels(self.task.confidence).upper

    @step
    def student_dof(self) -> int:
        return len(self.task.times) - 1

    @step
    def student_quantile(self) -> float:
        return quantiles.student(self.level(), self.student_dof())

    @step
    def mean_bounds(self) -> Bounds:
        count = len(self.task.times)
        return bounds.around_mean(self.mean(), self.variance(), count, self.student_quantile())

    @step
    def mean_lower(self) -> float:
        return self.mean_bounds().lower

    @step
    def mean_upper(self) -> float:
        return self.mean_bounds().upper
