"""How a law's curves lie against the data's, for the figures and for the words on them."""

from dataclasses import dataclass

import numpy as np

from reportgen.stats.laws import Law
from reportgen.stats.series import Interval, IntervalSeries
from reportgen.works.coursework.hazard_trend import opening_stretch

MOST_POINTS = 30  # of a figure; with more, markers would merge into a chain
_TALLEST_CURVE = 3  # times the data's height; a taller one leaves the frame
_TALLEST_OF_MANY = 4  # times the trusted λ̂: among many, the last, 2/Δt, would flatten the rest
_SAMPLES = 200


@dataclass(frozen=True)
class Curves:
    gap: float  # the largest |F − F̂| on an edge
    gap_at: float
    bar: Interval  # where the histogram is farthest from the law's mean density
    is_bar_higher: bool
    heights: dict[str, float | None]  # of "density" and "hazard"; None for one that is cut off


def data_heights(series: IntervalSeries) -> dict[str, float]:
    """How much of the data's f̂ and λ̂ a figure shows."""
    rows = series.intervals
    hazard = max(row.hazard for row in rows)
    if len(rows) > MOST_POINTS:
        hazard = min(hazard, _TALLEST_OF_MANY * opening_stretch(series).greatest_hazard)
    return {"density": max(row.density for row in rows), "hazard": hazard}


def compare(series: IntervalSeries, law: Law) -> Curves:
    def excess(row: Interval) -> float:
        return row.density - law.probability(row.start, row.end) / row.width

    points = [(series.edges[0], 0.0), *((row.end, row.cdf) for row in series.intervals)]
    gap, gap_at = max((abs(law.cdf(t) - share), t) for t, share in points)
    bar = max(series.intervals, key=lambda row: abs(excess(row)))
    times = np.linspace(series.edges[0], series.edges[-1], _SAMPLES).tolist()
    heights: dict[str, float | None] = {}
    for name, of_data in data_heights(series).items():
        height = max(map(getattr(law, name), times))
        heights[name] = height if height <= _TALLEST_CURVE * of_data else None
    return Curves(gap, gap_at, bar, excess(bar) > 0, heights)
