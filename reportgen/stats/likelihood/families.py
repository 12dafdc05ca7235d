"""The laws that can be fitted, each as a standard law on an axis."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from scipy import special

from reportgen.stats.laws import Exponential, Law, Lognormal, Normal, Weibull
from reportgen.stats.likelihood.terms import EXTREME, GAUSS, Standard


class Offset(NamedTuple):
    """How far beyond the location a time lies on the axis, and its derivatives by the spread."""

    distance: float
    slope: float
    curvature: float = 0


@dataclass(frozen=True)
class Family:
    name: str
    standard: Standard
    law: Callable[[float, float], Law]  # from the location, as a time, and the spread
    is_logarithmic: bool = True
    fixed_spread: float | None = None
    mean: Callable[[float], Offset] | None = None  # of a spread; None if it is the location
    # A law on the axis t has failures before 0. Whether an interval from 0 takes them in.
    is_open_at_zero: bool = True


def _weibull_mean(spread: float) -> Offset:
    argument = 1 + spread
    return Offset(
        math.lgamma(argument), float(special.digamma(argument)), float(special.zeta(2, argument))
    )


def _lognormal_mean(spread: float) -> Offset:
    return Offset(spread**2 / 2, spread, 1)


EXPONENTIAL = Family("exponential", EXTREME, lambda mean, _: Exponential(1 / mean), fixed_spread=1)
WEIBULL = Family(
    "weibull", EXTREME, lambda scale, spread: Weibull(scale, 1 / spread), mean=_weibull_mean
)
LOGNORMAL = Family(
    "lognormal",
    GAUSS,
    lambda median, spread: Lognormal(math.log(median), spread),
    mean=_lognormal_mean,
)
NORMAL = Family("normal", GAUSS, Normal, is_logarithmic=False)
