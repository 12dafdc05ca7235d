"""The five figures: the histogram with its polygon, then f, F, P and λ beside the normal law.

The last has two panels: the method's λ*, and under it the true hazard.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from reportgen.typeset.figure.chart import Axis, Bars, Chart, Line, Marker, curve, divided
from reportgen.works.lab.model import Functions, Result, Task
from reportgen.works.lab.steps import functions_of

_HEADROOM = 1.5  # how far above the data the law's curve may stretch the axis
_MOST_MARKERS = 40
_HEIGHT, _PANEL_HEIGHT = 11, 8  # ems


def draw_figures(task: Task, result: Result) -> dict[str, Chart]:
    law, series, half = result.law, result.grouping.series, result.grouping.width / 2
    edges, time = series.edges, divided(series.edges)
    midpoints = [row.midpoint for row in series.intervals]
    observed = [row.observed for row in result.rows]
    marker: Marker = "circle" if len(midpoints) <= _MOST_MARKERS else "none"

    def around(midpoint: float) -> Functions:
        return functions_of(law, midpoint - half, midpoint + half)

    def law_hazard(midpoint: float) -> float:
        hazard = around(midpoint).hazard
        return math.inf if hazard is None else hazard

    def chart(xs: Sequence[float], ys: Sequence[float], line: Line, top: float = 0) -> Chart:
        top = top or 1.04 * max(*ys, min(max(line.ys), _HEADROOM * max(ys)))
        data = Line("data", xs, ys, "dashed", marker)
        return Chart(time, Axis(0, top), [line, data], height=_HEIGHT)

    hazards = [row.hazard for row in observed if row.hazard is not None]
    rates = [row.failure_rate for row in result.rows if row.failure_rate is not None]
    true_hazard = chart(midpoints[: len(rates)], rates, curve("law", law.hazard, time))
    polygon = Line("polygon", midpoints, series.counts, "bold", marker)
    return {
        "histogram": Chart(
            time,
            Axis(0, 1.04 * max(series.counts), whole=True),
            [Bars("bars", edges, series.counts), polygon],
            height=_HEIGHT,
        ),
        "density": chart(
            midpoints,
            [row.share for row in observed],
            curve("law", lambda t: around(t).share, time),
        ),
        "cdf": chart(edges, [0, *(row.cdf for row in observed)], curve("law", law.cdf, time), 1),
        "reliability": chart(
            edges,
            [1, *(row.reliability for row in observed)],
            curve("law", law.reliability, time),
            1,
        ),
        "hazard": replace(
            chart(midpoints[: len(hazards)], hazards, curve("law", law_hazard, time)),
            height=_PANEL_HEIGHT,
            below=replace(true_hazard, height=_PANEL_HEIGHT),
        ),
    }
