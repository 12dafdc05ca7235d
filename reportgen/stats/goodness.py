"""Goodness of fit."""

import math
from dataclasses import dataclass

from scipy import special

from reportgen.stats.laws import Law
from reportgen.stats.series import IntervalSeries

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


def pearson_test(series: IntervalSeries, law: Law) -> PearsonTest:
    """χ² on the series as it stands: no open tails and no pooling of small cells."""
    probabilities = tuple(law.probability(row.start, row.end) for row in series.intervals)
    terms = tuple(
        (row.frequency - q) ** 2 / q if q >= NEGLIGIBLE else math.inf
        for row, q in zip(series.intervals, probabilities, strict=True)
    )
    statistic = series.total * math.fsum(terms)
    constraints = 1 + law.parameter_count
    dof = len(terms) - constraints
    p = float(special.chdtrc(dof, statistic))
    return PearsonTest(probabilities, terms, statistic, constraints, dof, p)


@dataclass(frozen=True)
class KolmogorovTest:
    differences: tuple[float, ...]  # |F − F*| at each interval's end
    largest: float
    statistic: float  # the largest difference times √n
    p: float


def kolmogorov_test(series: IntervalSeries, law: Law) -> KolmogorovTest:
    """On grouped data: the distribution functions are compared at the intervals' ends only."""
    differences = tuple(abs(law.cdf(row.end) - row.cdf) for row in series.intervals)
    statistic = max(differences) * math.sqrt(series.total)
    return KolmogorovTest(differences, max(differences), statistic, kolmogorov_p(statistic))


def kolmogorov_p(statistic: float) -> float:
    """The chance of a larger statistic, by Kolmogorov's limit law."""
    return float(special.kolmogorov(statistic))
