"""The coursework's task, and its result stage by stage."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import ClassVar, Literal

from reportgen.intake.notices import Notice
from reportgen.stats.bounds import Bounds
from reportgen.stats.goodness import PearsonTest, pearson_p
from reportgen.stats.grouping import Grouping
from reportgen.stats.laws import Exponential, Law, Weibull
from reportgen.stats.pooling import PooledTest
from reportgen.stats.series import EmptyRun, Interval, IntervalSeries
from reportgen.works.coursework.curves import Curves
from reportgen.works.coursework.hazard_trend import Stretch, Trend
from reportgen.works.tables.lookup import Place

Period = Literal["run_in", "normal_operation", "ageing"]
# What the data's λ̂ says of the law's: the same; no trend where the law has one; another trend;
# or nothing, as failures are too few.
Support = Literal["confirmed", "unseen", "contrary", "unknown"]

SIGNIFICANCE = 0.05
# Past table П.6, η ≈ a/v − b + c·v: the start of its series in v, within 0.003 for η from 8 to 50.
LARGE_SHAPE_TERMS = (1.2825, 0.731, 0.6)


def period_of(law: Law) -> Period:
    if isinstance(law, Weibull) and (shape := round(law.shape, 2)) <= 1:
        return "normal_operation" if shape == 1 else "run_in"
    return "normal_operation" if isinstance(law, Exponential) else "ageing"


@dataclass(frozen=True)
class Task:
    observations: IntervalSeries  # as given, from t = 0, empty intervals included
    t_star: float
    reliability_level: float  # γ/100
    beta: float
    unit: str = "ч"
    variant: int | None = None
    set_name: str = ""  # empty for the built-in set
    record_book: str | None = None
    grouping: Grouping | None = None  # how failure times became the observations
    cross_check: bool = False
    notices: tuple[Notice, ...] | None = None  # None unless the data come from a file

    @property
    def gamma(self) -> float:
        return round(self.reliability_level * 100, 12)


@dataclass(frozen=True)
class Moments:
    mean: float
    variance: float
    sigma: float
    cv: float


@dataclass(frozen=True)
class WeibullEstimate:
    exact_shape: float  # before it is rounded to 0.01
    gamma_argument: float  # 1 + 1/η
    gamma_value: float
    law: Weibull

    @property
    def hazard_factor(self) -> Decimal:
        return self.law.mu * Decimal(self.law.shape)

    @property
    def shape_less_one(self) -> float:
        return round(self.law.shape - 1, 2)


@dataclass(frozen=True)
class Fit:
    law: Law
    test: PearsonTest
    rejected: bool
    typical_time: float  # where the report works out one column of the law's table
    impossible: tuple[Interval, ...]  # where the law expects so few failures that χ² is infinite
    worst: Interval  # the largest term of χ²
    worst_expected: float  # failures there
    worst_share: float
    curves: Curves

    @property
    def rests_on_a_sparse_interval(self) -> bool:
        """Whether an interval that expects under one failure gives most of u, or the rejection."""
        if self.worst_expected >= 1 or self.impossible:
            return False
        rest = self.test.statistic * (1 - self.worst_share)
        return self.worst_share > 0.5 or pearson_p(rest, self.test.dof) >= SIGNIFICANCE

    @property
    def period(self) -> Period:
        return period_of(self.law)


@dataclass(frozen=True)
class Choice:
    """Stage 2."""

    antimodal: bool
    peak: Interval  # of the histogram
    rival: Fit  # exponential or normal
    weibull: Fit
    best: Fit
    other: Fit
    close: bool

    @property
    def fits(self) -> tuple[Fit, Fit]:
        return self.rival, self.weibull

    @property
    def wins_on_freedom(self) -> bool:
        """Whether the winner has no smaller u, and owes its P to having fewer parameters."""
        best, other = self.best.test, self.other.test
        return best.dof > other.dof and round(best.statistic - other.statistic, 9) >= 0


@dataclass(frozen=True)
class Conclusion:
    """Stage 3."""

    period: Period
    weak: bool  # a Weibull law with η near 1
    trusted: Stretch | None
    support: Support
    # For copies of the released stage3.html, which tell of the stretch from the first interval.
    first: Interval
    last: Interval
    least_hazard: float
    greatest_hazard: float
    trend: Trend


@dataclass(frozen=True)
class Reliability:
    """Stage 4."""

    interval: Interval | None  # that holds t*
    failed: float
    surviving: float
    r_empirical: float
    q_empirical: float
    r_law: float
    difference: float
    r_interpolated: float  # by the law at the interval's ends, and by a straight line between
    gamma_quantile: float  # U for γ/100
    t_gamma: float | None  # None where a normal law puts it at or below zero


@dataclass(frozen=True)
class ExponentialBounds:
    dof: int
    quantiles: Bounds
    mean: Bounds


@dataclass(frozen=True)
class Estimates:
    """Stage 5."""

    levels: Bounds  # (1 ∓ β)/2
    normal_quantile: float
    approximate_mean: Bounds
    student_dof: int
    student_quantile: float
    mean: Bounds
    exponential: ExponentialBounds | None
    by_normal_law: bool  # Wilson's bounds of r, or else Clopper and Pearson's
    r: Bounds
    q: Bounds
    law_is_inside: bool  # R(t*) by the law lies between the bounds of r
    interpolated_is_inside: bool  # it would, if it were interpolated as r is


@dataclass(frozen=True)
class Lookups:
    """Places in the course's tables. One is None where its table lacks the row or the column."""

    shape: Place | None  # of v in П.6
    shape_by_hand: float | None  # by interpolation or the series, where that rounds to η
    gamma: Place | None  # of 1 + 1/η in П.4
    has_all_scores: bool  # П.2 covers the normal law at every edge
    has_score_at_t_star: bool  # in П.1
    statistics: Mapping[str, Place | None]  # of each law's u in П.8
    gamma_quantile: Place | None  # in П.5
    normal_quantile: Place | None  # in П.3
    student_quantile: Place | None  # in П.9
    large_shape_terms: ClassVar = LARGE_SHAPE_TERMS


@dataclass(frozen=True)
class Refit:
    """A law fitted by likelihood."""

    law: Law
    log_likelihood: float
    test: PooledTest
    rejected: bool | None  # None where pooling leaves no degree of freedom

    @property
    def name(self) -> str:
        return self.law.name


@dataclass(frozen=True)
class Unfitted:
    """A law whose likelihood's maximum was not found."""

    name: str
    law: None = None


@dataclass(frozen=True)
class CrossCheck:
    """The appendix. It has a verdict only if both laws can be fitted and tested."""

    rival: Refit | Unfitted
    weibull: Refit | Unfitted
    best: Refit | None
    period: Period | None
    changes_verdict: bool | None  # the law, whether it is rejected, or the period

    @property
    def is_shape_near_one(self) -> bool:
        """Whether the likelihood ratio fails to tell Weibull's law from the exponential."""
        if self.rival.name != "exponential" or len(self.fits) < len(self.attempts):
            return False
        rival, weibull = (fit.log_likelihood for fit in self.fits)
        return pearson_p(2 * max(weibull - rival, 0), 1) > SIGNIFICANCE

    @property
    def attempts(self) -> tuple[Refit | Unfitted, Refit | Unfitted]:
        return self.rival, self.weibull

    @property
    def fits(self) -> tuple[Refit, ...]:
        return tuple(one for one in self.attempts if isinstance(one, Refit))


@dataclass(frozen=True)
class Result:
    series: IntervalSeries
    empty_runs: tuple[EmptyRun, ...]
    moments: Moments
    weibull: WeibullEstimate
    choice: Choice
    conclusion: Conclusion
    reliability: Reliability
    estimates: Estimates
    lookups: Lookups
    cross_check: CrossCheck | None
