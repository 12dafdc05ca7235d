"""The lab's task, and its result section by section."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from reportgen.intake.notices import Notice
from reportgen.stats.bounds import Bounds
from reportgen.stats.goodness import KolmogorovTest
from reportgen.stats.laws import Normal
from reportgen.stats.series import Interval, IntervalSeries, as_written
from reportgen.works.tables.lookup import Place


@dataclass(frozen=True)
class Task:
    times: tuple[float, ...]  # in the order given
    intervals: int = 8
    width: float | None = None  # None leaves it to the lab's rule
    alpha: float = 0.1
    confidence: float = 0.9
    unit: str = "ч"
    variant: int | None = None
    set_name: str = ""  # empty for the built-in set
    notices: tuple[Notice, ...] | None = None  # None unless the data come from a file

    @cached_property
    def ordered(self) -> tuple[float, ...]:
        return tuple(sorted(self.times))

    @property
    def span(self) -> Decimal:
        return as_written(self.ordered[-1]) - as_written(self.ordered[0])


@dataclass(frozen=True)
class Grouping:
    """Section 1."""

    least_width: Decimal  # the span over the number of intervals
    width: float
    series: IntervalSeries
    peaks: tuple[Interval, ...]  # with the most failures
    gaps: tuple[Interval, ...]  # empty, with failures on both sides
    spare: tuple[Interval, ...]  # empty, after the last failure
    crowded: bool  # into so few intervals that a law with two parameters can hardly miss


@dataclass(frozen=True)
class Moments:
    """Section 2."""

    total_time: float  # Σ m·T_c
    squared_deviations: float
    mean: float
    variance: float
    sigma: float
    cv: float
    suggests_normal: bool


@dataclass(frozen=True)
class Functions:
    """The lab's f, F, P and λ of one interval. All four are pure numbers."""

    share: float  # of the items, failing in it
    cdf: float  # at its end
    reliability: float  # at its end
    hazard: float | None  # share/reliability, which is no true hazard; None where nothing survives


@dataclass(frozen=True)
class Row:
    """One interval, by the data and by the normal law."""

    interval: Interval
    start_score: float  # (T − T₁)/σ
    score: float  # at the end
    observed: Functions
    expected: Functions
    difference: float  # between the two F

    @property
    def failure_rate(self) -> float | None:
        """The true hazard at the midpoint, per unit of time. None once all have failed."""
        return self.interval.hazard if self.interval.failed_before < self.interval.total else None


@dataclass(frozen=True)
class Verdict:
    """Section 3."""

    test: KolmogorovTest
    worst: Row
    complement: float  # 1 − P(μ)
    accepted: bool  # by the lab's rule, 1 − P(μ) < α
    usually_accepted: bool  # by the usual one, P(μ) > α
    table: tuple[tuple[float, float], ...]  # μ and P(μ)


@dataclass(frozen=True)
class MeanEstimate:
    """Section 4."""

    level: float  # (1 + γ)/2
    dof: int
    quantile: float
    bounds: Bounds
    ungrouped_mean: float
    coarse: bool  # grouping has moved the mean by over half of the bounds' margin


@dataclass(frozen=True)
class Result:
    grouping: Grouping
    moments: Moments
    law: Normal
    rows: tuple[Row, ...]
    central: Row  # whose end is nearest the mean; the report works the law out there
    verdict: Verdict
    estimate: MeanEstimate
    student_quantile: Place | None  # in the usual table, if that has such a column
