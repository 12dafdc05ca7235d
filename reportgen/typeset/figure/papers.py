"""Probability papers, on which a law is a straight line, and the logarithmic axis beside them."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reportgen.typeset.figure.chart import Axis, Scale, Tick
from reportgen.typeset.figure.rounding import round_numbers

Values = NDArray[np.float64]

_MARGIN = 0.06  # of the points' range on the paper, on either side
# A paper has no place for 0 and 1, so they are drawn at the nearest probabilities that it has.
_PROBABILITIES = (np.finfo(float).tiny, 1 - np.finfo(float).epsneg)
# The first that fit are taken.
_LEVELS = (
    *(0.5, 0.9, 0.1, 0.99),
    *(10.0**-power for power in range(2, 10)),
    *(0.2, 0.05, 0.7, 0.3, 0.9999, 0.999, 0.02, 0.95, 0.8, 0.6, 0.4, 0.005, 0.002),
)
_FEWEST_LEVELS = 4  # of those; a range that has fewer gets round numbers of its own
_MOST_DECADES, _MOST_DIVIDED_DECADES = 8, 4  # that are all labelled; that have ticks within


class Paper(NamedTuple):
    height: Callable[[Values], Values]  # of a probability
    level: Callable[[Values], Values]  # the inverse
    lowest: float  # height: beyond these two, a float can hardly tell F from 0 or 1
    highest: float


def _cumulative_hazard(cdf: Values) -> Values:
    return np.asarray(-np.log1p(-np.minimum(cdf, _PROBABILITIES[1])))


def _weibull_height(cdf: Values) -> Values:
    return np.log(_cumulative_hazard(np.maximum(cdf, _PROBABILITIES[0])))


def _exponential_level(height: Values) -> Values:
    with np.errstate(over="ignore"):
        return -np.expm1(-height)


def _weibull_level(height: Values) -> Values:
    with np.errstate(over="ignore"):
        return _exponential_level(np.exp(height))


def _normal_height(cdf: Values) -> Values:
    from scipy.special import ndtri  # late: the process that only draws seldom has a use for it

    return np.asarray(ndtri(np.clip(cdf, *_PROBABILITIES)))


def _normal_level(height: Values) -> Values:
    from scipy.special import ndtr

    return np.asarray(ndtr(height))


PAPERS: dict[Scale, Paper] = {
    "exponential": Paper(_cumulative_hazard, _exponential_level, 0, 30),
    "weibull": Paper(_weibull_height, _weibull_level, -60, 3.4),
    "normal": Paper(_normal_height, _normal_level, -10, 7.3),
}


def padded(places: list[float]) -> tuple[float, float]:
    margin = _MARGIN * (max(places) - min(places))
    return min(places) - margin, max(places) + margin


def probability_axis(scale: Scale, bottom: float, top: float) -> Axis:
    """Between two heights on the paper."""
    low, high = PAPERS[scale].level(np.array([bottom, top])).tolist()
    usual = [level for level in _LEVELS if low <= level <= high]
    if scale == "exponential" and high < 0.95:  # where the paper is still nearly even
        return _axis(low, high, round_numbers(low, high, 8), scale)
    if scale == "exponential":
        return _axis(low, high, [0, *usual], scale)
    return _axis(low, high, usual if len(usual) >= _FEWEST_LEVELS else _round(low, high), scale)


def logarithmic_axis(low: float, high: float) -> Axis:
    return _axis(low, high, _round(low, high), "log")


def _round(low: float, high: float) -> Iterable[float]:
    """The roundest first. Within a decade the scale is nearly even, and so are its ticks."""
    if high < 5 * low:
        return round_numbers(low, high, 8)
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)))
    if len(powers) > _MOST_DIVIDED_DECADES:
        stride = math.ceil(len(powers) / _MOST_DECADES)
        return [float(f"1e{power}") for power in powers if not power % stride]
    return [float(f"{digit}e{power}") for digit in (1, 5, 2, 3, 7) for power in powers]


def _axis(low: float, high: float, marks: Iterable[float], scale: Scale) -> Axis:
    return Axis(low, high, [Tick(mark, mark) for mark in marks if low <= mark <= high], scale=scale)
