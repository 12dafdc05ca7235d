"""Bounds of the number of future failures: sections 6 and 7 of the standard."""

from bisect import bisect_left
from collections.abc import Callable

from scipy import special

from reportgen.stats import quantiles
from reportgen.works.intervals.model import (
    TIE,
    Prediction,
    PredictionBound,
    Quantile,
    RateBound,
    Sides,
    ToleranceBound,
    Trial,
)


def predict(r: int, past: float, future: float, alpha: float) -> Prediction:
    def sides(tail: float) -> Sides[PredictionBound]:
        return Sides(_fewest(r, past, future, tail), _most(r, past, future, tail))

    return Prediction(r * future / past, sides(alpha), sides(alpha / 2))


def may_exceed(count: int, r: int, past: float, future: float, alpha: float) -> bool:
    """Whether the two-sided prediction reaches beyond `count`."""
    return _beta_cdf(future, past, count, r + 1) > alpha / 2


def _fewest(r: int, past: float, future: float, tail: float) -> PredictionBound:
    """Inequality (34). The search asks F's distribution function, which is cheaper to find."""
    if not r:
        return PredictionBound(0, None, None)

    def trial(count: int) -> Trial:
        f = _fisher(1 - tail, 2 * count + 2, 2 * r)
        return Trial(count, f, future / (count + 1), past / r * f.value)

    count = _least(lambda x: _beta_cdf(past, future, r, x + 1) >= tail * (1 - TIE))
    return PredictionBound(count, trial(count), trial(count - 1) if count else None)


def _most(r: int, past: float, future: float, tail: float) -> PredictionBound:
    """Inequality (35), which has no meaning for a count of 0."""

    def trial(count: int) -> Trial:
        f = _fisher(1 - tail, 2 * r + 2, 2 * count)
        return Trial(count, f, count / future, (r + 1) / past * f.value)

    count = _least(lambda x: x > 0 and _beta_cdf(future, past, x, r + 1) <= tail * (1 + TIE))
    return PredictionBound(count, trial(count), trial(count - 1) if count > 1 else None)


def tolerate(rates: Sides[RateBound], future: float, proportion: float) -> Sides[ToleranceBound]:
    lower, upper = rates.lower, rates.upper
    return Sides(
        _at_least(future * lower.rate, proportion) if lower else ToleranceBound(0, 0, 1, None),
        _at_most(future * upper.rate, proportion) if upper else None,
    )


def _at_most(mean: float, proportion: float) -> ToleranceBound:
    """Inequality (36)."""

    def share(count: int) -> float:
        return 1 - _poisson_from(count + 1, mean)

    count = _least(lambda j: _poisson_from(j + 1, mean) <= (1 - proportion) * (1 + TIE))
    return ToleranceBound(count, mean, share(count), share(count - 1) if count else None)


def _at_least(mean: float, proportion: float) -> ToleranceBound:
    """Inequality (37)."""
    count = _least(lambda j: 1 - _poisson_from(j + 1, mean) > (1 - proportion) * (1 + TIE))
    return ToleranceBound(count, mean, _poisson_from(count, mean), _poisson_from(count + 1, mean))


def _poisson_from(count: int, mean: float) -> float:
    """The probability of `count` events or more."""
    return quantiles.gamma_cdf(mean, count) if count else 1.0


def _beta_cdf(part: float, rest: float, a: int, b: int) -> float:
    """At part/(part + rest), without rounding a share that is near 1."""
    if part <= rest:
        return float(special.betainc(a, b, part / (part + rest)))
    return float(special.betaincc(b, a, rest / (part + rest)))


def _fisher(level: float, *dofs: int) -> Quantile:
    return Quantile(level, dofs, quantiles.fisher(level, *dofs))


def _least(holds: Callable[[int], bool]) -> int:
    """The least whole number from which a condition holds, in logarithmic time."""
    limit = 1
    while not holds(limit):
        limit *= 2
    return bisect_left(range(limit), True, key=holds)
