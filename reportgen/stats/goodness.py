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
