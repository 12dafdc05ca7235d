"""Two-sided confidence bounds."""

import math
from dataclasses import dataclass

from reportgen.stats import quantiles


@dataclass(frozen=True)
class Bounds:
    lower: float
    upper: float


def tail_levels(confidence: float) -> Bounds:
    """The levels of the two quantiles that enclose `confidence`."""
    return Bounds((1 - confidence) / 2, (1 + confidence) / 2)


def around_mean(mean: float, variance: float, count: int, quantile: float) -> Bounds:
    margin = quantile * math.sqrt(variance / count)
    return Bounds(mean - margin, mean + margin)


def wilson(share: float, count: int, quantile: float) -> Bounds:
    centre = share + quantile**2 / (2 * count)
    margin = quantile * math.sqrt(share * (1 - share) / count + quantile**2 / (4 * count**2))
    scale = 1 + quantile**2 / count
    return Bounds((centre - margin) / scale, (centre + margin) / scale)


def clopper_pearson(successes: float, failures: float, confidence: float) -> Bounds:
    """Bounds of the share of successes. The counts may be fractional, as interpolated ones are."""
    levels = tail_levels(confidence)
    return Bounds(
        quantiles.beta(levels.lower, successes, failures + 1) if successes else 0.0,
        quantiles.beta(levels.upper, successes + 1, failures) if failures else 1.0,
    )
