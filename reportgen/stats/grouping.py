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
    is_start_given: bool = False  # so the edges need not be multiples of the width


def group_times(
    times: Sequence[float], fewest_filled: int, most_intervals: int, origin: float | None = None
) -> Grouping | None:
    """None if no round width fills `fewest_filled` of at most `most_intervals` intervals.

    The intervals are laid from `origin`, which the first of them also holds; or else from the
    last multiple of their width that is below every time.
    """
    ordered = np.sort(np.array(times))
    low, high = float(ordered[0]), float(ordered[-1])
    if low == high:
        return None
    sturges = 1 + math.log2(len(ordered))
    rough = (high - low) / sturges
    for attempt, width in enumerate(_widths_from(rough)):
        # Decimal, so that a time of 0,3 meets an edge of exactly 0,3.
        start = (math.ceil(Decimal(repr(low)) / width) - 1) * width
        start = start if origin is None else Decimal(repr(origin))
        needed = math.ceil((Decimal(repr(high)) - start) / width)
        if needed + bool(start) > most_intervals:
            break
        edges = sorted({0.0, *(float(start + index * width) for index in range(needed + 1))})
        reached = np.searchsorted(ordered, edges, side="right")
        counts = np.diff(np.where(np.array(edges) <= float(start), 0, reached))
        if np.count_nonzero(counts) >= fewest_filled:
            return Grouping(
                tuple(ordered.tolist()),
                math.fsum(times) / len(times),
                sturges,
                rough,
                float(width),
                narrowed=attempt > 0,
                start=float(start),
                series=IntervalSeries(tuple(edges), tuple(counts.tolist())),
                is_start_given=bool(origin),
            )
    return None


def _widths_from(rough: float) -> Iterator[Decimal]:
    """The round width nearest in ratio to `rough`, then ever smaller ones."""
    power = math.floor(math.log10(rough))
    near = [Decimal(digits).scaleb(at) for at in (power + 1, power) for digits in _ROUND_WIDTHS]
    nearest = min(near, key=lambda width: abs(math.log(float(width) / rough)))
    for at in count(power + 1, -1):
        widths = (Decimal(digits).scaleb(at) for digits in _ROUND_WIDTHS)
        yield from (width for width in widths if width <= nearest)
