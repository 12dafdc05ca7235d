"""What the fits say: which law to take, whether it suits the data, and how λ(t) runs."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.stats.laws import Law
from reportgen.stats.likelihood.fitting import Fit
from reportgen.stats.lives import Array, Lives
from reportgen.stats.survival.estimate import Staircase
from reportgen.works.life.fits import LawFit
from reportgen.works.life.records import evenly

Period = Literal["run_in", "normal_operation", "ageing"]

CLOSE_AIC = 2
FEWEST_FAILURES = 5  # on either side of a step that is judged, and under a bar of λ̂
# In standard errors of ln(−ln R̂). The worst of many steps passes 2 by chance, and seldom 3.
FAR_DEPARTURE = 3
HORIZON = 10  # longest times: farther on, laws that fit alike differ by orders of magnitude
_SAME_AIC = 1e-6  # laws that reproduce the inspections exactly differ only by rounding
_MOST_JUDGED = 200  # steps
_UNLIKELY_SILENCE = math.log(100)  # failures expected: none then come once in 100 times
_NOTABLE_SHARE, _NOTABLE_TAIL = 0.01, 0.1
_MOST_BARS = 8
_NEARLY_CONSTANT = 1.5  # bounds of η within 1/1,5 and 1,5 leave room only for a weak trend
_FAR_FROM_CONSTANT = 2  # and those beyond 1/2 or 2 say nothing of the period


@dataclass(frozen=True)
class Choice:
    best: LawFit
    excesses: dict[str, float]  # of each law's AIC over the least
    close: list[LawFit]  # other laws, the closest first
    cautious: LawFit | None  # of those and the best, the one with the least positive bound of t_γ

    @property
    def candidates(self) -> list[LawFit]:
        return [self.best, *self.close]


@dataclass(frozen=True)
class Departure:
    time: float
    observed: float  # R
    by_law: float
    errors: float


@dataclass(frozen=True)
class Misfit:
    """AIC only ranks the laws. These tell whether the best one is any good."""

    departure: Departure | None  # the greatest; None if failures are too few to judge by
    missing: float | None  # failures that it expects after the last one, if implausibly many

    @property
    def is_far(self) -> bool:
        return self.departure is not None and self.departure.errors > FAR_DEPARTURE

    @property
    def is_found(self) -> bool:
        return self.is_far or self.missing is not None


@dataclass(frozen=True)
class Trend:
    period: Period | None  # None if the data do not tell
    is_loose: bool  # the bounds of η admit a strong trend
    hazard: float  # by the chosen law, at the task's time
    edges: list[float]  # of the stretches over which λ̂ is averaged; none if failures are few
    hazards: list[float]


def choose(fits: Mapping[str, LawFit]) -> Choice:
    """Of laws that are equally good, the earlier."""
    least = min(fit.aic for fit in fits.values())
    excesses = {
        name: fit.aic - least if fit.aic - least > _SAME_AIC else 0 for name, fit in fits.items()
    }
    best, *others = sorted(fits.values(), key=lambda fit: excesses[fit.name])
    close = [fit for fit in others if excesses[fit.name] < CLOSE_AIC]
    # The normal law may give a negative time. An open bound of another law is an honest 0.
    serving = [fit for fit in (best, *close) if fit.life.ratio.lower >= 0]
    cautious = min(serving, key=lambda fit: fit.life.ratio.lower, default=None)
    return Choice(best, excesses, close, cautious)


def negative_share(fits: Mapping[str, LawFit]) -> float | None:
    """What the normal law puts before time 0, unless that is negligible."""
    share = fits["normal"].law.cdf(0) if "normal" in fits else 0
    return share if share >= _NOTABLE_SHARE else None


def unseen_share(best: LawFit, lives: Lives) -> float | None:
    """The items that outlive the data, if they weigh on a mean that itself lies within them."""
    share = best.law.reliability(lives.longest)
    return share if share >= _NOTABLE_TAIL and best.mean.value <= lives.longest else None


def misfit_of(fit: Fit, stairs: Staircase | None) -> Misfit:
    departure = _departure(fit.law, stairs, fit.likelihood.lives) if stairs else None
    return Misfit(departure, _missing_failures(fit))


def _departure(law: Law, stairs: Staircase, lives: Lives) -> Departure | None:
    failed = _failed_by(lives, stairs)
    working = (
        lives.items
        - np.append(0, np.cumsum(lives.counts))[np.searchsorted(lives.times, stairs.ends)]
    )
    errors = stairs.log_log_error
    is_sound = (np.minimum(failed, working) >= FEWEST_FAILURES) & (stairs.reliability > 0)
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
    if -(counts * log_surviving).sum() < _UNLIKELY_SILENCE:
        return None
    return float(-(counts * np.expm1(log_surviving)).sum())


def trend_of(
    fits: Mapping[str, LawFit], best: LawFit, stairs: Staircase | None, lives: Lives, time: float
) -> Trend:
    """The period is judged by the bounds of Weibull's η, whichever law is the best."""
    period: Period | None = None
    is_loose = True
    if weibull := fits.get("weibull"):
        bounds = weibull.parameters["shape"].ratio
        farthest = max(bounds.upper, 1 / bounds.lower if bounds.lower else math.inf)
        is_loose = farthest > _NEARLY_CONSTANT
        if bounds.lower > 1:
            period = "ageing"
        elif bounds.upper < 1:
            period = "run_in"
        elif best.name == "exponential" and farthest <= _FAR_FROM_CONSTANT:
            period = "normal_operation"
    edges, hazards = _mean_hazards(stairs, lives) if stairs else ([], [])
    return Trend(period, is_loose, best.law.hazard(time), edges, hazards)


def _failed_by(lives: Lives, stairs: Staircase) -> Array:
    """How many failures had been seen by the end of each step."""
    failed = np.append(0, np.cumsum(lives.counts * ~lives.is_survivor))
    return np.asarray(failed[np.searchsorted(lives.times, stairs.ends, side="right")], float)


def _mean_hazards(stairs: Staircase, lives: Lives) -> tuple[list[float], list[float]]:
    """The fall of ln R̂ per unit of time, over stretches with about equally many failures."""
    usable = int(np.count_nonzero(stairs.reliability))
    failed = _failed_by(lives, stairs)[:usable]
    if not usable or (bars := min(int(failed[-1]) // FEWEST_FAILURES, _MOST_BARS)) < 2:
        return [], []
    lasts = np.unique(np.searchsorted(failed, np.linspace(0, failed[-1], bars + 1)[1:]))
    edges = np.append(0, stairs.ends[lasts])
    if lasts[-1] == len(stairs) - 1:  # the time without failures counts too
        edges[-1] = lives.longest
    hazards = -np.diff(np.log(stairs.reliability[lasts]), prepend=0) / np.diff(edges)
    return (edges.tolist(), hazards.tolist()) if len(lasts) > 1 else ([], [])
