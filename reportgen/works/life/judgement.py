"""What the fits say: which law to take, how far to trust it, and how λ(t) runs."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.stats.lives import Lives
from reportgen.stats.survival.estimate import Staircase
from reportgen.works.life.fits import LawFit

Period = Literal["run_in", "normal_operation", "ageing"]

_CLOSE_AIC = 2
HORIZON = 10  # longest times: farther on, laws that fit alike differ by orders of magnitude
_SCATTERED = 10  # times
_SAME_AIC = 1e-6  # laws that reproduce the inspections exactly differ only by rounding
_NOTABLE_TAIL = 0.1  # of the items
_NEGATIVE_OF_ALL, _NEGATIVE_OF_SEEN = 0.01, 0.1  # shares of the failures that are worth a word
_MOST_BARS, _FAILURES_PER_BAR = 8, 5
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

    @property
    def is_scattered(self) -> bool:
        """Whether the close laws' lower bounds of t_γ are too far apart to base anything on."""
        bounds = [fit.life.ratio.lower for fit in self.candidates if fit.life.ratio.lower >= 0]
        return not bounds or not min(bounds) * _SCATTERED > max(bounds)


@dataclass(frozen=True)
class Trend:
    period: Period | None  # None if the data do not tell
    is_disputed: bool  # it is ageing or run-in, though the exponential law is as good as the best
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
    close = [fit for fit in others if excesses[fit.name] < _CLOSE_AIC]
    # The normal law may give a negative time. An open bound of another law is an honest 0.
    serving = [fit for fit in (best, *close) if fit.life.ratio.lower >= 0]
    cautious = min(serving, key=lambda fit: fit.life.ratio.lower, default=None)
    return Choice(best, excesses, close, cautious)


def negative_share(fits: Mapping[str, LawFit], longest: float) -> float | None:
    """What the normal law puts before time 0, unless small even beside its observed failures."""
    if "normal" not in fits:
        return None
    share, seen = map(fits["normal"].law.cdf, (0, longest))
    return share if share >= min(_NEGATIVE_OF_ALL, _NEGATIVE_OF_SEEN * seen) else None


def unseen_share(best: LawFit, lives: Lives) -> float | None:
    """The items that outlive the data, if they weigh on a mean that itself lies within them."""
    share = best.law.reliability(lives.longest)
    return share if share >= _NOTABLE_TAIL and best.mean.value <= lives.longest else None


def trend_of(
    fits: Mapping[str, LawFit], choice: Choice, stairs: Staircase | None, lives: Lives, time: float
) -> Trend:
    """The period is judged by the bounds of Weibull's η, whichever law is the best."""
    period: Period | None = None
    best, is_loose = choice.best, True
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
    has_constant = any(fit.name == "exponential" for fit in choice.candidates)
    is_disputed = has_constant and period in ("ageing", "run_in")
    return Trend(period, is_disputed, is_loose, best.law.hazard(time), edges, hazards)


def _mean_hazards(stairs: Staircase, lives: Lives) -> tuple[list[float], list[float]]:
    """The fall of ln R̂ per unit of time, over stretches with about equally many failures."""
    usable = int(np.count_nonzero(stairs.reliability))
    failed = lives.failed_by(stairs.ends)[:usable]
    if not usable or (bars := min(int(failed[-1]) // _FAILURES_PER_BAR, _MOST_BARS)) < 2:
        return [], []
    lasts = np.unique(np.searchsorted(failed, np.linspace(0, failed[-1], bars + 1)[1:]))
    edges = np.append(0, stairs.ends[lasts])
    if lasts[-1] == len(stairs) - 1:  # the time without failures counts too
        edges[-1] = lives.longest
    hazards = -np.diff(np.log(stairs.reliability[lasts]), prepend=0) / np.diff(edges)
    return (edges.tolist(), hazards.tolist()) if len(lasts) > 1 else ([], [])
