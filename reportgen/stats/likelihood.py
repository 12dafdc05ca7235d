"""Maximum likelihood for failures known only by their intervals.

Each law is a standard one shifted and stretched: the normal in t, the others in ln t. With
z = b·x − a the log-likelihood is concave in (a, b), so Newton's method finds its only maximum.
scipy.optimize would take longer to import than the whole calculation.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import special

from reportgen.stats.laws import Exponential, Law, Normal, Weibull
from reportgen.stats.series import IntervalSeries

_Array = NDArray[np.float64]
_LogProbability = Callable[[_Array, _Array], _Array]

_STEP = 1e-4  # of the central differences
_CONVERGED = 1e-10
_MOST_ITERATIONS, _MOST_HALVINGS = 200, 40
_NARROW = 1e-5  # in σ: below it, a difference of two Φ₀ is mostly rounding


@dataclass(frozen=True)
class LikelihoodFit:
    law: Law
    log_likelihood: float


def fit_normal(series: IntervalSeries) -> LikelihoodFit:
    starts, ends, counts = _filled(series)
    spread = math.sqrt(series.squared_deviations / series.total)
    centre, sigma, best = _maximise(_normal, ends, ends - starts, counts, series.mean, spread)
    return LikelihoodFit(Normal(centre, sigma), best)


def fit_weibull(series: IntervalSeries) -> LikelihoodFit:
    ends, widths, counts = _in_logarithms(series)
    # So flat a start that no interval lies in the right tail, where e^z overflows.
    spread = float(ends[-1] - ends[0]) / 3
    centre, spread, best = _maximise(_extreme, ends, widths, counts, math.log(series.mean), spread)
    return LikelihoodFit(Weibull(math.exp(centre), 1 / spread), best)


def fit_exponential(series: IntervalSeries) -> LikelihoodFit:
    ends, widths, counts = _in_logarithms(series)
    centre, _, best = _maximise(_extreme, ends, widths, counts, math.log(series.mean), 1, free=1)
    return LikelihoodFit(Exponential(math.exp(-centre)), best)


def _filled(series: IntervalSeries) -> tuple[_Array, _Array, _Array]:
    rows = [(row.start, row.end, row.failures) for row in series.intervals if row.failures]
    starts, ends, counts = np.array(rows, dtype=float).T
    return starts, ends, counts


def _in_logarithms(series: IntervalSeries) -> tuple[_Array, _Array, _Array]:
    starts, ends, counts = _filled(series)
    with np.errstate(divide="ignore"):
        return np.log(ends), np.log1p((ends - starts) / starts), counts


def _normal(ends: _Array, widths: _Array) -> _Array:
    middles = -np.abs(ends - widths / 2)  # mirrored into the left tail, where Φ₀ keeps its digits
    upper, lower = special.log_ndtr(middles + widths / 2), special.log_ndtr(middles - widths / 2)
    by_density = np.log(widths / math.sqrt(2 * math.pi)) - middles**2 / 2
    by_difference = upper + np.log(-np.expm1(lower - upper))
    return np.asarray(np.where(widths < _NARROW, by_density, by_difference))


def _extreme(ends: _Array, widths: _Array) -> _Array:
    """The law of ln t: R = exp(−e^z)."""
    log_gain = ends + np.log(-np.expm1(-widths))  # of the cumulative hazard over the interval
    failing = np.where(log_gain < -30, log_gain, np.log(-np.expm1(-np.exp(log_gain))))
    return failing - np.exp(ends - widths)


def _maximise(
    log_probability: _LogProbability,
    ends: _Array,
    widths: _Array,
    counts: _Array,
    centre: float,
    spread: float,
    free: int = 2,
) -> tuple[float, float, float]:
    """The best centre and spread, and the log-likelihood there. `free` = 1 keeps the spread."""
    shares = counts / counts.sum()

    def value(move: _Array) -> float:
        """After shifting by `move[0]` spreads and squeezing by 1 + `move[1]`."""
        squeeze = 1 + move[1:].sum()
        with np.errstate(all="ignore"):
            z = squeeze * (ends - centre) / spread - move[0]
            return float(shares @ log_probability(z, squeeze * widths / spread))

    still = np.zeros(free)
    for _ in range(_MOST_ITERATIONS):
        here, move = value(still), _newton_step(value, free)
        for _ in range(_MOST_HALVINGS):
            if move[1:].sum() > -1 and value(move) > here:
                break
            move /= 2
        else:
            break
        spread /= float(1 + move[1:].sum())
        centre += float(move[0]) * spread
        if np.abs(move).max() < _CONVERGED:
            break
    return centre, spread, value(still) * float(counts.sum())


def _newton_step(value: Callable[[_Array], float], size: int) -> _Array:
    steps = _STEP * np.eye(size)
    slope = np.array([value(step) - value(-step) for step in steps]) / (2 * _STEP)
    bends = [
        [value(a + b) - value(a - b) - value(b - a) + value(-a - b) for b in steps] for a in steps
    ]
    # Rounding can flatten a bend to nothing, or turn it over.
    sizes, axes = np.linalg.eigh(np.array(bends) / (2 * _STEP) ** 2)
    return np.asarray(axes @ (axes.T @ slope / np.maximum(np.abs(sizes), 1e-8)))
