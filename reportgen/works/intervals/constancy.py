"""Whether a log bears out the constant failure rate that the standard presumes (its clause 4).

With the moments of the failures, each is turned into the total operating time of all items up to
that age, T_i. At a constant rate these fall uniformly in (0, T*), so 2·Σ ln(T*/T_i) is χ² with two
degrees of freedom for each. With only the failures' counts, Pearson's test compares them with the
operating times of their periods.
"""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import ClassVar, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reportgen.stats import quantiles
from reportgen.stats.goodness import pearson_p
from reportgen.stats.pooling import LEAST_EXPECTED
from reportgen.works.intervals.log import Log

Verdict = Literal["constant", "rising", "falling", "uneven"]

_FEWEST_MOMENTS = 3  # with fewer, the test could hardly reject anything
_WEAK_BELOW = 10  # failures


class Moments(NamedTuple):
    """The failures that count, by age. Equal ones of one record stand once, with their number."""

    ages: list[float]
    totals: list[float]  # T_i
    logarithms: list[float]  # ln(T*/T_i)
    quantities: list[int]
    is_last_dropped: bool  # it ended the test, so its T_i is T* whatever the rate


class Pool(NamedTuple):
    periods: int
    time: float
    failures: int
    expected: float

    @property
    def term(self) -> float:
        return (self.failures - self.expected) ** 2 / self.expected


@dataclass(frozen=True)
class Constancy:
    statistic: float
    dof: int
    lower: float | None  # the critical values; Pearson's test has only the upper
    upper: float
    p: float
    is_weak: bool  # failures are too few to show any but a gross trend
    moments: Moments | None = None
    pools: tuple[Pool, ...] = ()
    significance: ClassVar = 0.05

    @property
    def verdict(self) -> Verdict:
        if self.statistic > self.upper:
            return "falling" if self.moments else "uneven"
        return "rising" if self.lower and self.statistic < self.lower else "constant"


def check_constancy(log: Log) -> Constancy | None:
    """None if the log has too few failures for a test."""
    return _by_moments(log) if log.has_moments else _by_counts(log)


def _by_moments(log: Log) -> Constancy | None:
    moments = _moments(log)
    if (count := sum(moments.quantities)) < _FEWEST_MOMENTS:
        return None
    statistic, dof = 2 * float(np.dot(moments.quantities, moments.logarithms)), 2 * count
    tail, above = Constancy.significance / 2, pearson_p(statistic, dof)
    lower, upper = (quantiles.chi_square(level, dof) for level in (tail, 1 - tail))
    p = 2 * min(above, 1 - above)
    return Constancy(statistic, dof, lower, upper, p, count < _WEAK_BELOW, moments)


def _moments(log: Log) -> Moments:
    starts, ends = _ages(log)
    quantities = np.array([record.quantity for record in log.records])
    # The number of items at work changes at these ages, and the total time grows with it.
    ages = np.concatenate([starts, ends])
    order = np.argsort(ages, kind="stable")
    ages, working = ages[order], np.cumsum(np.concatenate([quantities, -quantities])[order])
    totals = np.concatenate([[0], np.cumsum(working[:-1] * np.diff(ages))])

    failed = np.flatnonzero([record.failures and record.time > 0 for record in log.records])
    failed = failed[np.argsort(ends[failed], kind="stable")]
    counts = quantities[failed]
    if is_last_dropped := bool(len(failed) and ends[failed[-1]] == ages[-1]):
        counts[-1] -= 1
    failed, counts = failed[counts > 0], counts[counts > 0]
    reached = np.minimum(totals[np.searchsorted(ages, ends[failed])], log.total_time)
    logarithms = np.log(log.total_time / reached)
    columns = (column.tolist() for column in (ends[failed], reached, logarithms, counts))
    found_ages, found_totals, found_logarithms, found_counts = columns
    return Moments(found_ages, found_totals, found_logarithms, found_counts, is_last_dropped)


def _ages(log: Log) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """How long each period's item had worked by its start and by its end.

    A period of an unnamed item counts from zero, as if a new item had been put in.
    """
    records, starts = log.records, np.zeros(len(log.records))
    if records[0].item:
        worked: defaultdict[str, float] = defaultdict(float)
        # Periods that have no ends are taken to stand in the order of time.
        for at in sorted(range(len(records)), key=lambda at: records[at].period or (0, 0)):
            starts[at] = worked[records[at].item]
            worked[records[at].item] += records[at].time
    return starts, starts + [record.time for record in records]


def _by_counts(log: Log) -> Constancy | None:
    pools = _pools(log)
    if (dof := len(pools) - 1) < 1:
        return None
    statistic = math.fsum(pool.term for pool in pools)
    upper = quantiles.chi_square(1 - Constancy.significance, dof)
    return Constancy(statistic, dof, None, upper, pearson_p(statistic, dof), False, pools=pools)


def _pools(log: Log) -> tuple[Pool, ...]:
    """The periods by age, joined until each pool, and all that remains, expects five failures."""
    rate, pools = log.failures / log.total_time, []
    periods, time, failures, remaining = 0, 0.0, 0, log.total_time
    for at in np.argsort(_ages(log)[0], kind="stable"):
        record = log.records[at]
        periods += record.quantity
        time += record.time * record.quantity
        failures += record.failures * record.quantity
        if round(rate * min(time, remaining - time), 9) >= LEAST_EXPECTED:
            pools.append(Pool(periods, time, failures, rate * time))
            periods, time, failures, remaining = 0, 0.0, 0, remaining - time
    return (*pools, Pool(periods, time, failures, rate * time))
