"""Whether the best law is any good. AIC only ranks the laws, and all four may be wrong."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import special

from reportgen.stats.laws import Law
from reportgen.stats.likelihood.fitting import Fit
from reportgen.stats.lives import Array, Lives
from reportgen.stats.pooling import LEAST_EXPECTED
from reportgen.stats.survival.estimate import Staircase
from reportgen.works.life.records import evenly

# In standard errors of ln(−ln R̂). The worst of many steps passes 2 by chance, and seldom 3.
_FAR_DEPARTURE = 3
_FEWEST_AROUND = 5  # failures before a step that is judged, and items after it
_MOST_JUDGED = 200  # steps, and inspections
_UNLIKELY = 0.01


@dataclass(frozen=True)
class Departure:
    time: float
    observed: float  # R
    by_law: float
    errors: float


@dataclass(frozen=True)
class Pearson:
    statistic: float
    dof: int
    p: float


@dataclass(frozen=True)
class Misfit:
    departure: Departure | None  # the greatest; None if failures are too few to judge by
    pearson: Pearson | None  # of inspections on one schedule
    missing: float | None  # failures that the law expects after the last one, if implausibly many

    @property
    def is_far(self) -> bool:
        return self.departure is not None and self.departure.errors > _FAR_DEPARTURE

    @property
    def is_rejected(self) -> bool:
        return self.pearson is not None and self.pearson.p < _UNLIKELY

    @property
    def is_found(self) -> bool:
        return self.is_far or self.is_rejected or self.missing is not None


def misfit_of(fit: Fit, stairs: Staircase | None) -> Misfit:
    lives = fit.likelihood.lives
    departure = _departure(fit.law, stairs, lives) if stairs else None
    return Misfit(departure, _pearson(fit.law, lives), _missing_failures(fit))


def _pearson(law: Law, lives: Lives) -> Pearson | None:
    """Each interval's failures are binomial, given the items that entered it.

    From the left, intervals are pooled until they expect five failures and five survivals.
    """
    if lives.exact_failures:
        return None
    edges = np.unique(np.concatenate([[0], lives.starts, lives.times]))
    if len(edges) > _MOST_JUDGED:
        return None
    firsts, lasts = np.searchsorted(edges, lives.starts), np.searchsorted(edges, lives.times)
    if (lasts - firsts > 1).any():
        return None
    entered = lives.items - np.cumsum(np.bincount(lasts, lives.counts))[:-1]
    failed = np.bincount(lasts, lives.counts * lives.is_inspected)[1:]
    levels = [1, *map(law.reliability, edges[1:].tolist())]
    chances = np.array([1 - after / before if before else 1 for before, after in pairwise(levels)])
    expected = entered * chances
    columns = np.array([failed, expected, entered - expected, expected * (1 - chances)]).T
    pools: list[Array] = []
    pool = np.zeros(4)
    for column in columns:
        pool = pool + column
        if min(pool[1:3]) >= LEAST_EXPECTED:
            pools, pool = [*pools, pool], np.zeros(4)
    if (dof := len(pools) - law.parameter_count) < 1:
        return None
    pools[-1] += pool
    statistic = float(sum((seen - due) ** 2 / variance for seen, due, _, variance in pools))
    return Pearson(statistic, dof, float(special.chdtrc(dof, statistic)))


def _departure(law: Law, stairs: Staircase, lives: Lives) -> Departure | None:
    failed = lives.failed_by(stairs.ends)
    working = (
        lives.items
        - np.append(0, np.cumsum(lives.counts))[np.searchsorted(lives.times, stairs.ends)]
    )
    errors = stairs.log_log_error
    is_sound = (np.minimum(failed, working) >= _FEWEST_AROUND) & (stairs.reliability > 0)
    sound = np.flatnonzero(is_sound)
    following = np.append(stairs.starts[1:], stairs.ends[-1])

    def at(step: int) -> Departure:
        # A step is level until the next begins, so the law may meet it anywhere on that stretch.
        observed, times = float(stairs.reliability[step]), (stairs.ends[step], following[step])
        first, last = (law.reliability(float(time)) for time in times)
        by_law = min(max(observed, last), first)
        distance = abs(_log_log(by_law) - _log_log(observed))
        time = times[0] if by_law == first else times[1]
        return Departure(float(time), observed, by_law, distance / float(errors[step]))

    judged = map(at, sound[evenly(len(sound), _MOST_JUDGED)])
    return max(judged, key=lambda departure: departure.errors, default=None)


def _log_log(reliability: float) -> float:
    limits = np.finfo(float)
    return math.log(-math.log(min(max(reliability, limits.tiny), 1 - limits.epsneg)))


def _missing_failures(fit: Fit) -> float | None:
    """Failures that stop while most items work on are a sign of a few defective ones."""
    lives = fit.likelihood.lives
    last = float(lives.ends[~lives.is_survivor].max())
    is_later = lives.is_survivor & (lives.starts > last)
    if not is_later.any():
        return None
    logs = fit.likelihood.by_record(fit.best.location, fit.best.spread).log
    counts = lives.counts[is_later]
    by_then = math.log(max(fit.law.reliability(last), np.finfo(float).tiny))
    log_surviving = logs[is_later] / counts - by_then
    if (counts * log_surviving).sum() > math.log(_UNLIKELY):
        return None
    return float(-(counts * np.expm1(log_surviving)).sum())
