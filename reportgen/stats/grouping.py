"""Failure times gathered into intervals of one round width."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import count

import numpy as np

from reportgen.stats.series import IntervalSeries

_ROUND_WIDTHS = ("5", "2.5", "2", "1")


@dataclass(frozen=True)
class Grouping:
    times: tuple[float, ...]  # in rising order
    mean: float  # of the times themselves
    sturges: float  # 1 + log₂ n: about how many intervals to take
    rough_width: float
    width: float
    narrowed: bool  # below the nearest round width, to fill enough intervals
    start: float  # of the first interval that holds a failure
    series: IntervalSeries  # from 0; each interval is closed on the right


def group_times(times: Sequence[float], fewest_filled: int, most_intervals: int) -> Grouping | None:
    """None if no round width fills `fewest_filled` of at most `most_intervals` intervals."""
    ordered = np.sort(np.array(times))
    low, high = float(ordered[0]), float(ordered[-1])
    if low == high:
        return None
    sturges = 1 + math.log2(len(ordered))
    rough = (high - low) / sturges
    for attempt, width in enumerate(_widths_from(rough)):
        first = math.ceil(Decimal(repr(low)) / width) - 1
        last = math.ceil(Decimal(repr(high)) / width)
        if last - first + bool(first) > most_intervals:
            break
        # Decimal, so that a time of 0,3 meets an edge of exactly 0,3.
        edges = sorted({0.0, *(float(index * width) for index in range(first, last + 1))})
        counts = np.diff(np.searchsorted(ordered, edges, side="right"))
        if np.count_nonzero(counts) >= fewest_filled:
            series = IntervalSeries(tuple(edges), tuple(counts.tolist()))
            mean, start = math.fsum(times) / len(times), float(first * width)
            values = tuple(ordered.tolist())
            return Grouping(values, mean, sturges, rough, float(width), attempt > 0, start, series)
    return None


def _widths_from(rough: float) -> Iterator[Decimal]:
    """The round width nearest in ratio to `rough`, then ever smaller ones."""
    power = math.floor(math.log10(rough))
    near = [Decimal(digits).scaleb(at) for at in (power + 1, power) for digits in _ROUND_WIDTHS]
    nearest = min(near, key=lambda width: abs(math.log(float(width) / rough)))
    for at in count(power + 1, -1):
        widths = (Decimal(digits).scaleb(at) for digits in _ROUND_WIDTHS)
        yield from (width for width in widths if width <= nearest)
