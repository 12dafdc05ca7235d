"""What the data's own λ̂ does, whatever law is fitted to them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from reportgen.stats.series import Interval, IntervalSeries

Trend = Literal["falling", "level", "rising"]

_FEWEST_FAILURES = 5  # in an interval: λ̂ is then good to about half its value
_FEWEST_WORKING = 0.1  # of the items, at an interval's start
_TREND_SCORE = 2  # standard errors


@dataclass(frozen=True)
class Stretch:
    """Two intervals or more, over which λ̂ is judged."""

    rows: tuple[Interval, ...]

    @property
    def first(self) -> Interval:
        return self.rows[0]

    @property
    def last(self) -> Interval:
        return self.rows[-1]

    @property
    def share(self) -> float:
        """Of all the failures."""
        return sum(row.frequency for row in self.rows)

    @property
    def least_hazard(self) -> float:
        return min(row.hazard for row in self.rows)

    @property
    def greatest_hazard(self) -> float:
        return max(row.hazard for row in self.rows)

    @cached_property
    def trend(self) -> Trend:
        """A slope of ln λ̂ that stands out of its scatter, about 1/√Δm in each interval."""
        weights = np.array([row.failures for row in self.rows])
        times = np.array([row.midpoint for row in self.rows])
        times -= np.average(times, weights=weights)
        logs = np.log([row.hazard for row in self.rows])
        score = np.sum(weights * times * logs) / np.sqrt(np.sum(weights * times**2))
        if abs(score) < _TREND_SCORE or score * (logs[-1] - logs[0]) <= 0:
            return "level"
        return "rising" if score > 0 else "falling"


def trusted_stretch(series: IntervalSeries) -> Stretch | None:
    """The intervals with enough failures and enough items at work, if there are two such."""
    rows = tuple(
        row
        for row in series.intervals[:-1]  # the last one's λ̂ is 2/Δt whatever the data
        if row.failures >= _FEWEST_FAILURES and _is_well_entered(row)
    )
    return Stretch(rows) if len(rows) > 1 else None


def opening_stretch(series: IntervalSeries) -> Stretch:
    """From the first interval on, while enough items are at work."""
    rows = series.intervals[:-1]
    return Stretch(tuple(row for row in rows if row.number <= 2 or _is_well_entered(row)))


def _is_well_entered(row: Interval) -> bool:
    return row.total - row.failed_before >= _FEWEST_WORKING * row.total
