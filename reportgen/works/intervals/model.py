"""The task and the result, in the terms of ГОСТ Р 50779.26-2007."""

import math
from dataclasses import dataclass
from typing import Generic, Literal, Self, TypeVar

from reportgen.intake.notices import Notice
from reportgen.stats import quantiles
from reportgen.stats.series import as_written
from reportgen.works.intervals.constancy import Constancy
from reportgen.works.intervals.log import Log

Plan = Literal["replaced", "not-replaced", "failures"]
BoundT = TypeVar("BoundT")

# Round inputs can meet an inequality exactly, and a float's last digits must not decide it.
TIE = 1e-12
_COARSEST_MARGIN = 0.001
_BIASED_BELOW = 10  # failures; the note to clause 5.1.1
_ADVISED_FAILURES = 3  # annex B advises a T* of at least three mean lives


@dataclass(frozen=True, kw_only=True)
class Task:
    plan: Plan
    failures: int  # r
    total_time: float | None  # T*; None when the failure times are unknown
    confidence: float  # 1 − α
    unit: str
    items: int | None = None  # n
    duration: float | None = None  # of the test, the same for every item
    time: float | None = None  # of R(t)
    future_time: float | None = None  # w_f
    proportion: float | None = None  # P
    log: Log | None = None
    product: str = ""  # what was tested
    notices: tuple[Notice, ...] | None = None  # None unless the data come from a file

    @property
    def alpha(self) -> float:
        return float(1 - as_written(self.confidence))

    @property
    def is_biased(self) -> bool:
        return 0 < self.failures < _BIASED_BELOW

    @property
    def is_short(self) -> bool:
        return self.failures < _ADVISED_FAILURES


@dataclass(frozen=True)
class Survival:
    """R = exp(−λt). It is kept as λt, which loses no digits when R is near 0 or 1."""

    exposure: float

    @property
    def probability(self) -> float:
        return math.exp(-self.exposure)

    @property
    def complement(self) -> float:
        return -math.expm1(-self.exposure)


@dataclass(frozen=True)
class Estimate:
    """One value of λ, and the mean life and R(t) that go with it."""

    rate: float
    mttf: float
    survival: Survival | None  # over the task's `time`
    test_survival: Survival | None  # over its `duration`


@dataclass(frozen=True)
class Quantile:
    level: float
    dofs: tuple[int, ...]  # one for χ², two for F
    value: float

    @classmethod
    def chi_square(cls, level: float, dof: int) -> Self:
        return cls(level, (dof,), quantiles.chi_square(level, dof))

    @classmethod
    def fisher(cls, level: float, *dofs: int) -> Self:
        return cls(level, dofs, quantiles.fisher(level, *dofs))


@dataclass(frozen=True)
class RateBound(Estimate):
    """The upper bound of λ holds the lower bounds of m and R, and the other way round."""

    quantile: Quantile


@dataclass(frozen=True)
class Sides(Generic[BoundT]):
    """A lower and an upper bound. None stands for one that the data do not give."""

    lower: BoundT | None
    upper: BoundT | None


@dataclass(frozen=True)
class Trial:
    """Inequality (34) or (35), tried for one count."""

    count: int
    quantile: Quantile
    left: float
    right: float

    @property
    def margin(self) -> float:
        """The difference that the printed sides must show."""
        gap = abs(self.left - self.right)
        return gap if gap > TIE * self.left else self.left

    @property
    def quantile_margin(self) -> float:
        """The change in the quantile that would move the right side by the margin."""
        return self.margin * self.quantile.value / self.right


@dataclass(frozen=True)
class PredictionBound:
    count: int
    holds: Trial | None  # None for the lower bound after no failures
    fails: Trial | None  # one failure fewer, where there is such a count


@dataclass(frozen=True)
class Prediction:
    expected: float
    one_sided: Sides[PredictionBound]
    two_sided: Sides[PredictionBound]


@dataclass(frozen=True)
class ToleranceBound:
    count: int
    mean: float  # w_f·λ at the confidence bound
    share: float  # of the future periods that keep within `count`
    tighter_share: float | None  # the same for a bound one failure tighter

    def margin(self, proportion: float) -> float:
        """The difference from `proportion` that the printed shares must show."""
        shares = (share for share in (self.share, self.tighter_share) if share is not None)
        gaps = (abs(share - proportion) for share in shares)
        return min([_COARSEST_MARGIN, *(gap for gap in gaps if gap > TIE)])


@dataclass(frozen=True)
class Guaranteed:
    """Bounds for a test without replacement by 2r and 2r + 2 degrees of freedom.

    The standard's own, by 2r + 1, can hold less often than they claim.
    """

    one_sided: Sides[RateBound]
    two_sided: Sides[RateBound]
    tolerance: Sides[ToleranceBound] | None


@dataclass(frozen=True)
class Result:
    point: Estimate | None
    one_sided: Sides[RateBound]
    two_sided: Sides[RateBound]
    less_biased: Estimate | None = None
    prediction: Prediction | None = None
    tolerance: Sides[ToleranceBound] | None = None
    guaranteed: Guaranteed | None = None
    constancy: Constancy | None = None  # where a log has enough failures

    @property
    def exact_upper(self) -> RateBound | None:
        """The guaranteed bound after no failures, by its name in the released templates."""
        return self.guaranteed.one_sided.upper if self.guaranteed and not self.point else None
