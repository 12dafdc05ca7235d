"""The task, and everything that the report shows."""

from dataclasses import dataclass

from reportgen.intake.notices import Notice
from reportgen.stats.likelihood.fitting import Obstacle
from reportgen.stats.lives import Lives
from reportgen.works.life.coverage import MEASURED, Coverage
from reportgen.works.life.empirical import Empirical
from reportgen.works.life.fits import LawFit, Profile
from reportgen.works.life.judgement import Choice, Trend
from reportgen.works.life.misfit import Misfit
from reportgen.works.life.records import Record
from reportgen.works.life.without_failures import WithoutFailures
from reportgen.works.life.working import Working


@dataclass(frozen=True)
class Unlisted:
    """Survivors that have no rows in the file."""

    count: int
    time: float
    is_presumed: bool  # their time is only the longest in the file


@dataclass(frozen=True)
class Task:
    lives: Lives
    reliability_level: float  # γ/100
    time: float  # for R(t)
    confidence: float
    unit: str
    unlisted: Unlisted | None = None
    product: str = ""
    notices: tuple[Notice, ...] = ()


@dataclass(frozen=True)
class Analysis:
    """Of data with failures. The exponential law at least is always fitted."""

    empirical: Empirical | None  # None if its iteration has not converged
    fits: dict[str, LawFit]
    unfitted: dict[str, Obstacle]
    workings: dict[str, Working]
    choice: Choice
    misfit: Misfit
    profile: Profile | None  # of t_γ by the chosen law; None if a bound is open
    trend: Trend
    quantile: float  # normal, of the two-sided confidence
    first_failure: float  # the time by which it had been seen
    last_failure: float
    negative_share: float | None  # F(0) by the normal law, if it is large enough to matter
    unseen_share: float | None  # likewise R at the longest time, if the mean lies before it
    horizon: float  # an estimate beyond it is no result
    coverage: tuple[Coverage, ...] = MEASURED


@dataclass(frozen=True)
class Result:
    """Has one of the two parts."""

    records: list[Record]  # all of them, or those at both ends of a long list
    drawn: list[Record]  # in the figure of the lives
    has_log_time: bool  # the figures' time axis
    analysis: Analysis | None = None
    without_failures: WithoutFailures | None = None
