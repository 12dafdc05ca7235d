"""The maximum of the likelihood, or the reason that there is none.

Whether a maximum exists is decided from the data, before any search: a climb that merely stops
proves nothing. It is then found as two nested roots, the best location for a given spread and the
best spread.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.stats.laws import Law
from reportgen.stats.likelihood.families import Family
from reportgen.stats.likelihood.function import Likelihood
from reportgen.stats.likelihood.terms import Terms
from reportgen.stats.lives import Lives
from reportgen.stats.roots import NotConverged, Probe, falling_root

Obstacle = Literal[
    "no_failures",
    "none_outlived",  # every item failed before its first inspection
    "one_moment",  # all failures may have come at one moment that no item outlived
    "no_growth",  # each item was inspected once, and the older ones had failed no more often
    "out_of_range",  # there is a maximum, but floats cannot hold it or the search missed it
]

_PRECISION = 1e-11  # of a location in spreads, and of a spread's logarithm
_FARTHEST_LOCATION = 1e40  # spreads; times span 24 orders of magnitude, and have 16 digits
_FARTHEST_LOG_SPREAD = 100
_SAME_AGE = 1e-9  # of the range of ages: two means that differ by less differ by rounding


class NoMaximum(NotConverged):
    def __init__(self, obstacle: Obstacle) -> None:
        super().__init__(obstacle)
        self.obstacle = obstacle


@dataclass(frozen=True)
class Point:
    """A law, by its location as a place and its spread, with the log-likelihood's terms there."""

    location: float
    spread: float
    terms: Terms[float]


@dataclass(frozen=True)
class Fit:
    likelihood: Likelihood
    best: Point
    law: Law

    @property
    def log_likelihood(self) -> float:
        return self.best.terms.log


def fit(lives: Lives, family: Family) -> Fit:
    """Raises NoMaximum rather than return a law that is not the likeliest."""
    if not lives.failures:
        raise NoMaximum("no_failures")
    if not lives.starts.any() and family.is_open_at_zero:
        raise NoMaximum("none_outlived")
    likelihood = Likelihood(lives, family)
    if not family.fixed_spread and (obstacle := _obstacle_to_spread(likelihood)):
        raise NoMaximum(obstacle)
    try:
        spread = family.fixed_spread or _best_spread(likelihood)
        location, _ = best_location(likelihood, spread, 0, _PRECISION)
    except NotConverged as error:
        raise NoMaximum("out_of_range") from error
    best, time = point_at(likelihood, location, spread), likelihood.time(location)
    is_lost = time == math.inf or (time == 0 and family.is_logarithmic)
    if is_lost or not _is_peak(best.terms, family):
        raise NoMaximum("out_of_range")
    return Fit(likelihood, best, family.law(time, spread))


def point_at(likelihood: Likelihood, location: float, spread: float) -> Point:
    return Point(location, spread, likelihood.total(location, spread))


def best_location(
    likelihood: Likelihood, spread: float, guess: float, precision: float
) -> tuple[float, Point]:
    """The likeliest location for this spread, and the last point that was tried on the way."""

    def probe(shift: float) -> Probe[Point]:
        point = point_at(likelihood, guess + shift * spread, spread)
        return Probe(-point.terms.by_move, point.terms.by_two_moves, point)

    shift, last = falling_root(probe, 0, precision, _FARTHEST_LOCATION)
    if math.isinf(shift):
        raise NotConverged("the likelihood rises as far as it was followed")
    return guess + shift * spread, last


def _obstacle_to_spread(likelihood: Likelihood) -> Obstacle | None:
    """A concave function lacks a maximum only if it rises without end towards a spread of 0 or ∞.

    The first needs a moment that suits every record. The second needs records with one end each,
    as any other's probability would vanish, and then the slope there has the sign of the
    difference between the failed items' mean age and the survivors'.
    """
    if _gap(likelihood) <= 0:
        return "one_moment"
    if len(likelihood.exact) or len(likelihood.within):
        return None
    counts = likelihood.lives.counts
    failed, unfailed = likelihood.ends[likelihood.early], likelihood.starts[likelihood.survived]
    failed_age = np.average(failed, weights=counts[likelihood.early])
    unfailed_age = np.average(unfailed, weights=counts[likelihood.survived])
    rounding = _SAME_AGE * np.ptp(np.concatenate([failed, unfailed]))
    return None if failed_age > unfailed_age + rounding else "no_growth"


def _gap(likelihood: Likelihood) -> float:
    """From the first time by which an item had failed to the last at which one was working."""
    return float(likelihood.starts.max() - likelihood.ends.min())


def _best_spread(likelihood: Likelihood) -> float:
    gap, location = _gap(likelihood), 0.0

    def probe(log_ratio: float) -> Probe[None]:
        nonlocal location
        location, point = best_location(likelihood, gap * math.exp(log_ratio), location, _PRECISION)
        terms = point.terms
        # The location follows the spread, which flattens the curve.
        relief = terms.by_both / terms.by_two_moves * terms.by_both if terms.by_two_moves else 0
        return Probe(-terms.by_stretch, terms.by_two_stretches - relief, None)

    log_ratio, _ = falling_root(probe, 0, _PRECISION, _FARTHEST_LOG_SPREAD)
    if math.isinf(log_ratio):
        raise NotConverged("the likelihood rises as far as it was followed")
    return gap * math.exp(log_ratio)


def _is_peak(terms: Terms[float], family: Family) -> bool:
    """Whether the likelihood is finite there, and curves down in every direction."""
    if not (all(map(math.isfinite, terms)) and terms.by_two_moves < 0):
        return False
    determinant = terms.by_two_moves * terms.by_two_stretches - terms.by_both**2
    return bool(family.fixed_spread) or determinant > 0
