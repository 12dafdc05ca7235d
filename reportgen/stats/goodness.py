"""Goodness of fit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from scipy import special

# Below this a law calls an observed failure impossible, and the statistic is taken as infinite.
NEGLIGIBLE = 1e-99


@dataclass(frozen=True)
class PearsonTest:
    probabilities: tuple[float, ...]
    terms: tuple[float, ...]  # (q* − q)²/q
    statistic: float
    constraints: int
    dof: int
    p: float


def pearson_terms(frequencies: Sequence[float], probabilities: Sequence[float]) -> list[float]:
    """(q* − q)²/q for each interval."""
    return [
        (share - q) ** 2 / q if q >= NEGLIGIBLE else math.inf
        for share, q in zip(frequencies, probabilities, strict=True)
    ]


def pearson_p(statistic: float, dof: float) -> float:
    """The chance of a larger statistic, by the χ² law."""
    return float(special.chdtrc(dof, statistic))


@dataclass(frozen=True)
class KolmogorovTest:
    differences: tuple[float, ...]  # |F − F*| at each interval's end
    largest: float
    statistic: float  # the largest difference times √n
    p: float


def kolmogorov_p(statistic: float) -> float:
    """The chance of a larger statistic, by Kolmogorov's limit law."""
    return float(special.kolmogorov(statistic))
