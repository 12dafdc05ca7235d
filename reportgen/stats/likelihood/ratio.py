"""Two-sided confidence bounds of what a fitted law gives: by likelihood ratio, and by Fisher's.

A quantity's *profile* is the greatest log-likelihood among the laws that give it a certain value.
Its bounds by likelihood ratio are where the profile lies U²/2 under the maximum, U being the normal
quantile. Fisher's take the profile for a parabola, and lie U standard errors from the estimate.
Both are worked on the family's axis, on the logarithm of the spread, or on the score of a time.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from reportgen.stats import quantiles
from reportgen.stats.bounds import Bounds, tail_levels
from reportgen.stats.likelihood.families import Offset
from reportgen.stats.likelihood.fitting import Fit, Point, best_location, point_at
from reportgen.stats.roots import Probe, falling_root

_PRECISION = 1e-6  # in standard errors, and of a spread's logarithm
_FEWEST_DIGITS, _MOST_DIGITS = 4, 9  # an equality that gives a value needs several more
_FARTHEST_BOUND = 1e9  # standard errors; a profile that has not fallen by then never will
_FARTHEST_LOG_SPREAD = 40  # from the estimate's: such a law is flat to a float's last digit
_FARTHEST_GUESS = 1.5  # of the same; a straight extrapolation is worthless beyond it
_FARTHEST_SCORE = 1e6  # there R is 0 or 1 under any law that the data allow


@dataclass(frozen=True)
class Estimate:
    """A value with its bounds. An open bound is the quantity's own limit: 0, 1 or an infinity."""

    value: float
    ratio: Bounds
    fisher: Bounds
    error: float  # the standard error, on the scale where Fisher's bounds are symmetric

    @property
    def margin(self) -> float:
        """From the value to its nearer bound."""
        distances = (abs(end - self.value) for end in (self.ratio.lower, self.ratio.upper))
        return min(
            (distance for distance in distances if 0 < distance < math.inf), default=math.inf
        )

    @property
    def digits(self) -> int:
        """How many significant digits tell it from its bounds."""
        ratio = abs(self.value) / self.margin if math.isfinite(self.value) else 0
        needed = math.ceil(math.log10(ratio)) + 1 if ratio > 1 else 0
        return min(max(needed, _FEWEST_DIGITS), _MOST_DIGITS)

    def through(self, monotone: Callable[[float], float]) -> "Estimate":
        def mapped(bounds: Bounds) -> Bounds:
            return Bounds(*sorted((monotone(bounds.lower), monotone(bounds.upper))))

        return Estimate(monotone(self.value), mapped(self.ratio), mapped(self.fisher), self.error)


class Covariance(NamedTuple):
    """Of the estimates of the location and the spread: the inverse of the observed information."""

    location: float
    both: float
    spread: float

    def variance(self, score: float) -> float:
        """Of location + score·spread."""
        return max(self.location + 2 * score * self.both + score**2 * self.spread, 0)


class _Height(NamedTuple):
    """Of a profile at one value of its quantity."""

    log_likelihood: float
    slope: float


class Inference:
    def __init__(self, fit: Fit, confidence: float) -> None:
        self._likelihood, self._best = fit.likelihood, fit.best
        self._family = fit.likelihood.family
        self._quantile = quantiles.normal(tail_levels(confidence).upper)

    @cached_property
    def covariance(self) -> Covariance:
        terms, square = self._best.terms, self._best.spread**2
        if self._family.fixed_spread:
            return Covariance(-square / terms.by_two_moves, 0, 0)
        factor = square / (terms.by_two_moves * terms.by_two_stretches - terms.by_both**2)
        return Covariance(
            -terms.by_two_stretches * factor, terms.by_both * factor, -terms.by_two_moves * factor
        )

    @cached_property
    def spread(self) -> Estimate:
        """For a family whose spread is not fixed."""
        best, covariance = self._best, self.covariance

        def profile(log_spread: float) -> _Height:
            spread = math.exp(log_spread)
            guess = best.location + covariance.both / covariance.spread * (spread - best.spread)
            _, point = best_location(self._likelihood, spread, guess, _PRECISION)
            return _Height(point.terms.log, -point.terms.by_stretch)

        error = math.sqrt(covariance.spread) / best.spread
        in_logarithms = self._estimate(math.log(best.spread), error, profile, _FARTHEST_LOG_SPREAD)
        return in_logarithms.through(_exp)

    @cached_property
    def location(self) -> Estimate:
        """As a time: the exponential or normal mean, Weibull's scale, the lognormal median."""
        return self._time(_at_score(0))

    @cached_property
    def mean(self) -> Estimate:
        if (offset := self._family.mean) is None:
            return self.location
        # The mean is convex in the spread, so the widest laws may have a peak of their own.
        widest = self.spread.ratio.upper
        if widest < math.inf:
            return self._time(offset, widest)
        found = self._time(offset)
        return Estimate(found.value, Bounds(found.ratio.lower, math.inf), found.fisher, found.error)

    def life(self, reliability: float) -> Estimate:
        """The time at which R(t) falls to `reliability`."""
        return self._time(_at_score(self._family.standard.score(reliability)))

    def life_profile(self, reliability: float, time: float) -> float:
        """The greatest log-likelihood among the laws whose R(t) falls to `reliability` then."""
        offset = _at_score(self._family.standard.score(reliability))
        return self._best_with(self._likelihood.place(time), offset).terms.log

    def score(self, time: float) -> float:
        return (self._likelihood.place(time) - self._best.location) / self._best.spread

    def reliability(self, time: float) -> Estimate:
        best = self._best
        estimate = min(max(self.score(time), -_FARTHEST_SCORE), _FARTHEST_SCORE)
        place = best.location + estimate * best.spread

        def profile(score: float) -> _Height:
            terms = self._best_with(place, _at_score(score)).terms
            return _Height(terms.log, terms.by_move)

        error = math.sqrt(self.covariance.variance(estimate)) / best.spread
        return self._estimate(estimate, error, profile).through(self._family.standard.reliability)

    def _time(self, offset: Callable[[float], Offset], widest: float | None = None) -> Estimate:
        """The time that lies `offset` beyond the location."""
        own = offset(self._best.spread)
        estimate = self._best.location + own.distance

        def profile(place: float) -> _Height:
            points = [self._best_with(place, offset)]
            if widest and place > estimate:
                points.append(self._best_with(place, offset, widest))
            point = max(points, key=lambda point: point.terms.log)
            return _Height(point.terms.log, -point.terms.by_move / point.spread)

        error = math.sqrt(self.covariance.variance(own.slope))
        return self._estimate(estimate, error, profile).through(self._likelihood.time)

    def _best_with(
        self, place: float, offset: Callable[[float], Offset], guess: float | None = None
    ) -> Point:
        """The likeliest law whose location lies `offset` before the place."""
        best = self._best
        if self._family.fixed_spread:
            return point_at(self._likelihood, place - offset(best.spread).distance, best.spread)

        def probe(log_ratio: float) -> Probe[Point]:
            spread = best.spread * math.exp(log_ratio)
            distance, pivot, curvature = offset(spread)
            point = point_at(self._likelihood, place - distance, spread)
            # To keep the place, the scores are stretched about `pivot` and not about zero.
            terms = point.terms
            bend = terms.by_two_stretches - pivot * (2 * terms.by_both - pivot * terms.by_two_moves)
            bend += spread * curvature * terms.by_move
            return Probe(pivot * terms.by_move - terms.by_stretch, bend, point)

        start = math.log(guess / best.spread) if guess else self._likely_log_ratio(place, offset)
        return falling_root(probe, start, _PRECISION, _FARTHEST_LOG_SPREAD)[1]

    def _likely_log_ratio(self, place: float, offset: Callable[[float], Offset]) -> float:
        """The spread of `_best_with` over the estimate's, were the likelihood a paraboloid."""
        best, covariance = self._best, self.covariance
        distance, pivot, _ = offset(best.spread)
        together = covariance.both + pivot * covariance.spread
        change = together / covariance.variance(pivot) * (place - best.location - distance)
        return min(max(change / best.spread, -_FARTHEST_GUESS), _FARTHEST_GUESS)

    def _estimate(
        self,
        value: float,
        error: float,
        profile: Callable[[float], _Height],
        farthest: float | None = None,
    ) -> Estimate:
        reach = farthest / error if farthest else _FARTHEST_BOUND

        def bound(step: float) -> float:
            def probe(steps: float) -> Probe[None]:
                # The root of twice the fall is nearly `steps` itself, which suits Newton's method.
                height = profile(value + steps * step)
                fall = max(self._best.terms.log - height.log_likelihood, 0)
                root = math.copysign(math.sqrt(2 * fall), steps)
                return Probe(self._quantile - root, height.slope * step / root if root else 0, None)

            steps, _ = falling_root(probe, min(self._quantile, reach), _PRECISION, reach)
            return value + steps * step

        margin = self._quantile * error
        fisher = Bounds(value - margin, value + margin)
        return Estimate(value, Bounds(bound(-error), bound(error)), fisher, error)


def _at_score(score: float) -> Callable[[float], Offset]:
    return lambda spread: Offset(score * spread, score)


def _exp(power: float) -> float:
    try:
        return math.exp(power)
    except OverflowError:
        return math.inf
