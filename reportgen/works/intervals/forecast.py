"""Bounds of the number of future failures: sections 6 and 7 of the standard."""

from bisect import bisect_left
from collections.abc import Callable

from scipy import special

from reportgen.stats.laws import Poisson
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
        f = Quantile.fisher(1 - tail, 2 * count + 2, 2 * r)
        return Trial(count, f, future / (count + 1), past / r * f.value)

    count = _least(lambda x: _beta_cdf(past, future, r, x + 1) >= tail * (1 - TIE))
    return PredictionBound(count, trial(count), trial(count - 1) if count else None)


def _most(r: int, past: float, future: float, tail: float) -> PredictionBound:
    """Inequality (35), which has no meaning for a count of 0."""

    def trial(count: int) -> Trial:
        f = Quantile.fisher(1 - tail, 2 * r + 2, 2 * count)
        return Trial(count, f, count / future, (r + 1) / past * f.value)

    count = _least(lambda x: x > 0 and _beta_cdf(future, past, x, r + 1) <= tail * (1 + TIE))
    return PredictionBound(count, trial(count), trial(count - 1) if count > 1 else None)


def tolerate(rates: Sides[RateBound], future: float, proportion: float) -> Sides[ToleranceBound]:
    fewest, most = ToleranceBound(0, 0, 1, None), None
    if rates.lower:
        fewest = _at_least(Poisson(future * rates.lower.rate), proportion)
    if rates.upper:
        most = _at_most(Poisson(future * rates.upper.rate), proportion)
    return Sides(fewest, most)


def _at_most(law: Poisson, proportion: float) -> ToleranceBound:
    """Inequality (36). The search compares the complements, which keep their digits."""
    count = _least(lambda j: law.more_than(j) <= (1 - proportion) * (1 + TIE))
    tighter_share = law.at_most(count - 1) if count else None
    return ToleranceBound(count, law.mean, law.at_most(count), tighter_share)


def _at_least(law: Poisson, proportion: float) -> ToleranceBound:
    """Inequality (37)."""
    count = _least(lambda j: law.at_most(j) > (1 - proportion) * (1 + TIE))
    return ToleranceBound(count, law.mean, law.at_least(count), law.more_than(count))


def _beta_cdf(part: float, rest: float, a: int, b: int) -> float:
    """At part/(part + rest), without rounding a share that is near 1."""
    if part <= rest:
        return float(special.betainc(a, b, part / (part + rest)))
    return float(special.betaincc(b, a, rest / (part + rest)))


def _least(holds: Callable[[int], bool]) -> int:
    """The least whole number from which a condition holds, in logarithmic time."""
    limit = 1
    while not holds(limit):
        limit *= 2
    return bisect_left(range(limit), True, key=holds)
