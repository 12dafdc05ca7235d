"""An interval series of failures, and the estimates that follow from it."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache
from itertools import accumulate, groupby, pairwise

_REMEMBERED = 16  # series: the checker merges one again for each route that it replays


@dataclass(frozen=True)
class Interval:
    """One interval (start; end] of a series of `total` items."""

    number: int
    start: float
    end: float
    failures: int
    failed_before: int
    total: int

    @property
    def width(self) -> float:
        return self.end - self.start

    @property
    def midpoint(self) -> float:
        return (self.start + self.end) / 2

    @property
    def frequency(self) -> float:
        return self.failures / self.total

    @property
    def failed_by_end(self) -> int:
        return self.failed_before + self.failures

    @property
    def cdf(self) -> float:
        return self.failed_by_end / self.total

    @property
    def reliability(self) -> float:
        return (self.total - self.failed_by_end) / self.total

    @property
    def density(self) -> float:
        return self.frequency / self.width

    @property
    def hazard(self) -> float:
        """Failures per unit of time and per item still working at the midpoint."""
        return self.failures / (self.width * (self.total - self.failed_before - self.failures / 2))


@dataclass(frozen=True)
class IntervalSeries:
    edges: tuple[float, ...]
    counts: tuple[int, ...]

    @cached_property
    def total(self) -> int:
        return sum(self.counts)

    @cached_property
    def intervals(self) -> tuple[Interval, ...]:
        rows = zip(pairwise(self.edges), self.counts, accumulate(self.counts), strict=True)
        return tuple(
            Interval(number, start, end, count, failed - count, self.total)
            for number, ((start, end), count, failed) in enumerate(rows, 1)
        )

    @property
    def midpoints(self) -> list[float]:
        return [row.midpoint for row in self.intervals]

    def sum_of(self, values: Iterable[float]) -> float:
        """Σ Δm·x, with one x for each interval."""
        return math.fsum(count * value for count, value in zip(self.counts, values, strict=True))

    def power_sum(self, power: int) -> float:
        """Σ Δm·t̄^power over the midpoints."""
        return self.sum_of(time**power for time in self.midpoints)

    def squares_about(self, centre: float, times: Iterable[float]) -> float:
        """Σ Δm·(t − centre)², with one t for each interval."""
        return self.sum_of((time - centre) ** 2 for time in times)

    @cached_property
    def mean(self) -> float:
        return self.power_sum(1) / self.total

    @cached_property
    def squared_deviations(self) -> float:
        return self.squares_about(self.mean, self.midpoints)

    def interval_holding(self, t: float) -> Interval | None:
        position = bisect_left(self.edges, t)
        return self.intervals[position - 1] if 0 < position < len(self.edges) else None

    def failed_by(self, t: float) -> float:
        """m(t), interpolated linearly inside an interval."""
        row = self.interval_holding(t)
        if row is None:
            return 0 if t <= self.edges[0] else self.total
        return row.failed_before + row.failures * ((t - row.start) / row.width)


def as_written(value: float) -> Decimal:
    """The decimal that a float stands for: 15 digits, as a spreadsheet shows it."""
    return Decimal(f"{value:.15g}")


def group(ordered: Sequence[float], start: float, width: float, count: int) -> IntervalSeries:
    """Ascending values in `count` equal intervals that cover them, each closed on the right.

    The first interval also holds `start`. Edges are decimal: in floats 0.7 + 0.1 is below 0.8.
    """
    edges = [as_written(start) + number * as_written(width) for number in range(count + 1)]
    reached = [0, *(bisect_right(ordered, edge, key=as_written) for edge in edges[1:])]
    if reached[-1] < len(ordered):
        raise ValueError("the intervals do not cover the values")
    counts = (after - before for before, after in pairwise(reached))
    return IntervalSeries(tuple(map(float, edges)), tuple(counts))


@dataclass(frozen=True)
class EmptyRun:
    """Neighbouring empty intervals, by their numbers, and the interval that took them in."""

    first: int
    last: int
    joined: int | None  # None at either end of the series, where a run is dropped


@lru_cache(_REMEMBERED)
def merge_empty(series: IntervalSeries) -> tuple[IntervalSeries, tuple[EmptyRun, ...]]:
    """Drop empty intervals at the ends; join inner ones to the neighbour away from the mean."""
    runs = []
    removed_edges: set[int] = set()
    for empty, group in groupby(series.intervals, lambda row: row.failures == 0):
        if not empty:
            continue
        rows = list(group)
        first, last = rows[0].number, rows[-1].number
        outer = first == 1 or last == len(series.counts)
        before_mean = (rows[0].start + rows[-1].end) / 2 < series.mean
        leftwards = first == 1 if outer else before_mean
        runs.append(EmptyRun(first, last, None if outer else first - 1 if leftwards else last + 1))
        removed_edges.update(range(first - 1, last) if leftwards else range(first, last + 1))
    edges = tuple(edge for index, edge in enumerate(series.edges) if index not in removed_edges)
    return IntervalSeries(edges, tuple(count for count in series.counts if count)), tuple(runs)
