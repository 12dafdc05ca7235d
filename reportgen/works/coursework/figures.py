"""F, R, f and λ from the data, then each with either law laid over it; the appendix's plot."""

from dataclasses import replace

from reportgen.stats.laws import Weibull
from reportgen.typeset.figure.chart import Axis, Bars, Chart, Line, Marker, Stroke, curve, divided
from reportgen.works.coursework.curves import MOST_POINTS, data_heights
from reportgen.works.coursework.model import Result, Task
from reportgen.works.coursework.probability_plot import probability_plot

_HEADROOM = 2  # times the data's height: the frame of a curve that is cut off
_CLEARANCE = 1.04  # so that no peak touches the frame


def draw_figures(task: Task, result: Result) -> dict[str, Chart]:
    figures = _empirical(result, "solid")
    for name, chart in _empirical(result, "dashed").items():
        for fit in result.choice.fits:
            line = curve("law", getattr(fit.law, name), chart.x)
            figures[f"{fit.law.name}-{name}"] = _with_curve(
                chart, line, fit.curves.heights.get(name, 0)
            )
    if result.cross_check and isinstance(fitted := result.cross_check.weibull.law, Weibull):
        figures["paper"] = probability_plot(task.observations, result.weibull.law, fitted)
    return figures


def _empirical(result: Result, stroke: Stroke) -> dict[str, Chart]:
    """By the names of the law's functions that they estimate."""
    rows, edges = result.series.intervals, result.series.edges
    densities, hazards = [row.density for row in rows], [row.hazard for row in rows]
    time = divided(edges)  # in every figure, so that each point can be found in the table
    marker: Marker = "circle" if len(rows) <= MOST_POINTS else "none"
    tops = {name: _CLEARANCE * height for name, height in data_heights(result.series).items()}

    def broken_line(xs: tuple[float, ...], ys: list[float], top: float) -> Chart:
        return Chart(time, Axis(0, top), [Line("data", xs, ys, stroke, marker)])

    return {
        "cdf": broken_line(edges, [0, *(row.cdf for row in rows)], 1),
        "reliability": broken_line(edges, [1, *(row.reliability for row in rows)], 1),
        "density": Chart(time, Axis(0, tops["density"]), [Bars("data", edges, densities)]),
        "hazard": broken_line(tuple(row.midpoint for row in rows), hazards, tops["hazard"]),
    }


def _with_curve(chart: Chart, line: Line, height: float | None) -> Chart:
    """`height` is the curve's own, or None if it is to be cut off."""
    top = _HEADROOM * chart.y.high if height is None else max(chart.y.high, _CLEARANCE * height)
    # Markers go over the curve, and the curve over bars.
    data = chart.series[0]
    return replace(
        chart, y=Axis(0, top), series=[data, line] if isinstance(data, Bars) else [line, data]
    )
