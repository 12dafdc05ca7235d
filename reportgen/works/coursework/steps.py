"""The coursework's calculation, step by step. docs/works/coursework.md gives the reasons."""

import math
from decimal import Decimal
from itertools import pairwise

from reportgen.stats import bounds, goodness, quantiles
from reportgen.stats.bounds import Bounds
from reportgen.stats.laws import Exponential, Law, Normal, Weibull
from reportgen.stats.laws.weibull import shape_for_variation
from reportgen.stats.series import Interval, IntervalSeries, merge_empty
from reportgen.works.coursework.model import Period, Task, period_of
from reportgen.works.steps import Steps, step

_LEAST_COUNT_FOR_NORMAL = 4  # of the failed and of the surviving, for Wilson's bounds


class Calculation(Steps[Task]):
    # Stage 1: the series and its functions.

    @step
    def series(self) -> IntervalSeries:
        return merge_empty(self.task.observations)[0]

    @step
    def frequencies(self) -> list[float]:
        return [row.frequency for row in self.series().intervals]

    @step
    def empirical_cdfs(self) -> list[float]:
        """At every edge, the first included."""
        return [0.0, *(row.cdf for row in self.series().intervals)]

    @step
    def empirical_reliabilities(self) -> list[float]:
        return [1.0, *(row.reliability for row in self.series().intervals)]

    @step
    def empirical_densities(self) -> list[float]:
        return [row.density for row in self.series().intervals]

    @step
    def empirical_hazards(self) -> list[float]:
        return [row.hazard for row in self.series().intervals]

    # Stage 2: the moments, the two laws, and Pearson's test of each.

    @step
    def midpoints(self) -> list[float]:
        return self.series().midpoints

    @step
    def mean(self) -> float:
        return self.series().sum_of(self.midpoints()) / self.series().total

    @step
    def variance(self) -> float:
        series = self.series()
        return series.squares_about(self.mean(), self.midpoints()) / (series.total - 1)

    @step
    def sigma(self) -> float:
        return math.sqrt(self.variance())

    @step
    def cv(self) -> float:
        return self.sigma() / self.mean()

    @step
    def rate(self) -> float:
        return 1 / self.mean()

    @step
    def exact_shape(self) -> float:
        return shape_for_variation(self.cv())

    @step
    def weibull_shape(self) -> float:
        return round(self.exact_shape(), 2)  # as the course's example does

    @step
    def gamma_argument(self) -> float:
        return 1 + 1 / self.weibull_shape()

    @step
    def gamma_value(self) -> float:
        return math.gamma(self.gamma_argument())

    @step
    def weibull_mu(self) -> Decimal | float:
        return Weibull(self.mean() / self.gamma_value(), self.weibull_shape()).mu

    @step
    def fitted(self, law: str) -> Law:
        if law == "weibull":
            return Weibull.from_wide_mu(Decimal(self.weibull_mu()), self.weibull_shape())
        return Normal(self.mean(), self.sigma()) if law == "normal" else Exponential(self.rate())

    @step
    def peak(self) -> Interval:
        # Rounded, so that equal bars stay equal whatever the noise in their widths.
        return max(self.series().intervals, key=lambda row: float(f"{row.density:.10e}"))

    @step
    def rival(self) -> str:
        """The law that is tested beside Weibull's."""
        return "exponential" if self.peak().start == 0 else "normal"

    @step
    def cdfs(self, law: str) -> list[float]:
        return list(map(self.fitted(law).cdf, self.series().edges))

    @step
    def reliabilities(self, law: str) -> list[float]:
        return list(map(self.fitted(law).reliability, self.series().edges))

    @step
    def densities(self, law: str) -> list[float]:
        return list(map(self.fitted(law).density, self.series().edges))

    @step
    def hazards(self, law: str) -> list[float]:
        return list(map(self.fitted(law).hazard, self.series().edges))

    @step
    def probabilities(self, law: str) -> list[float]:
        """On the series as it stands: no open tails and no pooling of small cells."""
        fitted = self.fitted(law)
        return [fitted.probability(*ends) for ends in pairwise(self.series().edges)]

    @step
    def terms(self, law: str) -> list[float]:
        return goodness.pearson_terms(self.frequencies(), self.probabilities(law))

    @step
    def chi2(self, law: str) -> float:
        return self.series().total * math.fsum(self.terms(law))

    @step
    def constraints(self, law: str) -> int:
        return 1 + self.fitted(law).parameter_count

    @step
    def dof(self, law: str) -> int:
        return len(self.series().counts) - self.constraints(law)

    @step
    def p(self, law: str) -> float:
        return goodness.pearson_p(self.chi2(law), self.dof(law))

    @step
    def law(self) -> str:
        # Where both P underflow to zero, the smaller statistic is the better fit.
        return min((self.rival(), "weibull"), key=lambda law: (-self.p(law), self.chi2(law)))

    # Stage 3: the period of operation.

    @step
    def period(self) -> Period:
        return period_of(self.fitted(self.law()))

    # Stage 4: reliability at t*, and the γ-percent life.

    @step
    def failed(self) -> float:
        return self.series().failed_by(self.task.t_star)

    @step
    def surviving(self) -> float:
        return self.series().total - self.failed()

    @step
    def r_empirical(self) -> float:
        return self.surviving() / self.series().total

    @step
    def later_law(self) -> str:
        """The law that this stage is worked by."""
        return self.law()

    @step
    def r_law(self) -> float:
        return self.fitted(self.later_law()).reliability(self.task.t_star)

    @step
    def gamma_quantile(self) -> float:
        return quantiles.normal(self.task.reliability_level)

    @step
    def t_gamma(self) -> float:
        law = self.fitted(self.later_law())
        if isinstance(law, Normal):
            return law.time_at(-self.gamma_quantile())
        return law.life(self.task.reliability_level)

    # Stage 5: the confidence bounds.

    @step
    def level(self) -> float:
        return bounds.tail_levels(self.task.beta).upper

    @step
    def normal_quantile(self) -> float:
        return quantiles.normal(self.level())

    @step
    def student_dof(self) -> int:
        return self.series().total - 1

    @step
    def student_quantile(self) -> float:
        return quantiles.student(self.level(), self.student_dof())

    def around_mean(self, quantile: float) -> Bounds:
        return bounds.around_mean(self.mean(), self.variance(), self.series().total, quantile)

    @step
    def mean_bounds(self) -> Bounds:
        return self.around_mean(self.student_quantile())

    @step
    def exponential_quantiles(self) -> Bounds:
        """Of χ² with 2n degrees of freedom, for the bounds that are exact under that law."""
        levels, dof = bounds.tail_levels(self.task.beta), 2 * self.series().total
        return Bounds(*(quantiles.chi_square(level, dof) for level in (levels.lower, levels.upper)))

    @step
    def exponential_bounds(self) -> Bounds:
        doubled = 2 * self.series().total * self.fitted("exponential").mean
        found = self.exponential_quantiles()
        return Bounds(doubled / found.upper, doubled / found.lower)

    @step
    def by_normal_law(self) -> bool:
        return min(self.failed(), self.surviving()) > _LEAST_COUNT_FOR_NORMAL

    @step
    def r_bounds(self) -> Bounds:
        if self.by_normal_law():
            return bounds.wilson(self.r_empirical(), self.series().total, self.normal_quantile())
        return bounds.clopper_pearson(self.surviving(), self.failed(), self.task.beta)

    @step
    def mean_lower(self) -> float:
        return self.mean_bounds().lower

    @step
    def mean_upper(self) -> float:
        return self.mean_bounds().upper

    @step
    def r_lower(self) -> float:
        return self.r_bounds().lower

    @step
    def r_upper(self) -> float:
        return self.r_bounds().upper

    @step
    def q_lower(self) -> float:
        return 1 - self.r_upper()

    @step
    def q_upper(self) -> float:
        return 1 - self.r_lower()


def variation_of(observations: IntervalSeries) -> float:
    """The coefficient of variation, which needs none of the task's other numbers."""
    return Calculation(Task(observations, math.nan, math.nan, math.nan)).cv()
