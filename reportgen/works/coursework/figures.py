"""The twelve figures: F, R, f and λ from the data, then each with either law laid over it."""

import math
from dataclasses import replace

from reportgen.stats.series import IntervalSeries
from reportgen.typeset.figure.chart import Axis, Bars, Chart, Line, Stroke, curve
from reportgen.works.coursework.model import Result, Task

# How far above the data a law's curve may stretch the axis before it is cut off instead.
_HEADROOM = 2


def draw_figures(task: Task, result: Result) -> dict[str, Chart]:
    figures = _empirical(result.series, "solid")
    for name, chart in _empirical(result.series, "dashed").items():
        for fit in result.choice.fits:
            line = curve("law", getattr(fit.law, name), chart.x)
            figures[f"{fit.law.name}-{name}"] = _with_curve(chart, line)
    return figures


def _empirical(series: IntervalSeries, stroke: Stroke) -> dict[str, Chart]:
    """By the names of the law's functions that they estimate."""
    rows, edges = series.intervals, series.edges
    densities, hazards = [row.density for row in rows], [row.hazard for row in rows]
    time = Axis(edges[0], edges[-1])

    def broken_line(xs: tuple[float, ...], ys: list[float], top: float) -> Chart:
        return Chart(time, Axis(0, top), [Line("data", xs, ys, stroke, "circle")])

    return {
        "cdf": broken_line(edges, [0, *(row.cdf for row in rows)], 1),
        "reliability": broken_line(edges, [1, *(row.reliability for row in rows)], 1),
        "density": Chart(time, Axis(0, 1.02 * max(densities)), [Bars("data", edges, densities)]),
        "hazard": broken_line(tuple(row.midpoint for row in rows), hazards, 1.02 * max(hazards)),
    }


def _with_curve(chart: Chart, line: Line) -> Chart:
    top, highest = chart.y.high, max(line.ys)
    if math.isfinite(highest):
        top = max(top, min(highest, _HEADROOM * top))
    # Markers go over the curve, and the curve over bars.
    data = chart.series[0]
    return replace(
        chart, y=Axis(0, top), series=[data, line] if isinstance(data, Bars) else [line, data]
    )
