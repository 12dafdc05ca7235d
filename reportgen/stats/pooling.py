"""Pearson's test as textbooks of statistics ask for it: open tails, and no small cells."""

import math
from dataclasses import dataclass
from itertools import pairwise

from scipy import special

from reportgen.stats.laws import Law
from reportgen.stats.series import IntervalSeries

LEAST_EXPECTED = 5


@dataclass(frozen=True)
class Pool:
    """Neighbouring intervals taken as one. None is an open end."""

    start: float | None
    end: float | None
    observed: int
    expected: float

    @property
    def term(self) -> float:
        return (self.observed - self.expected) ** 2 / self.expected


@dataclass(frozen=True)
class PooledTest:
    pools: tuple[Pool, ...]
    statistic: float
    dof: int
    p: float | None  # None where pooling leaves no degree of freedom


def pooled_test(series: IntervalSeries, law: Law) -> PooledTest:
    """From the left, a pool closes once it and all that remains each expect five failures."""
    total, edges = series.total, series.edges

    def expected(first: int, last: int) -> float:
        if last == len(series.counts):
            return total * (law.reliability(edges[first]) if first else 1.0)
        return total * (
            law.probability(edges[first], edges[last]) if first else law.cdf(edges[last])
        )

    cuts, final = [0], len(series.counts)
    for cut in range(1, final):
        if min(expected(cuts[-1], cut), expected(cut, final)) >= LEAST_EXPECTED:
            cuts.append(cut)
    pools = tuple(
        Pool(
            edges[first] if first else None,
            edges[last] if last < final else None,
            sum(series.counts[first:last]),
            expected(first, last),
        )
        for first, last in pairwise([*cuts, final])
    )
    statistic = math.fsum(pool.term for pool in pools)
    dof = len(pools) - 1 - law.parameter_count
    return PooledTest(
        pools, statistic, dof, float(special.chdtrc(dof, statistic)) if dof > 0 else None
    )
