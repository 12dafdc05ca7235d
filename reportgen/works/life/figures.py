"""The figures, by their ids in the templates."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from reportgen.stats.lives import Array, Lives
from reportgen.stats.survival.estimate import Staircase
from reportgen.typeset.figure import papers
from reportgen.typeset.figure.chart import Axis, Chart, Line, Series, Stroke, curve
from reportgen.works.life.axes import linear_axis, time_axis
from reportgen.works.life.fits import LawFit, Profile
from reportgen.works.life.lifelines import lifelines
from reportgen.works.life.model import Analysis, Result, Task
from reportgen.works.life.probability_plots import plotted_points, probability_plot
from reportgen.works.life.records import evenly
from reportgen.works.life.without_failures import WithoutFailures

_MOST_STEPS = 300  # more are finer than a printer's dot
_OTHER_STROKES: tuple[Stroke, ...] = ("dashed", "dash-dotted", "dotted")
_MOST_MARKED = 25
_CURVE_POINTS = 120
_LOGARITHMIC_FROM = 12  # the ratio of the ends of a profile
_STEEP_START = 0.03  # of the time axis
_STEEPEST = 1e30  # failures over the time axis; a law may give an infinite hazard
_HEADROOM = 1.15
_HAZARD_DECADES = 8  # at most, on a logarithmic axis


def draw_figures(task: Task, result: Result) -> dict[str, Chart]:
    lives = task.lives
    charts = {"lives": lifelines(lives, result.drawn)}
    if result.without_failures:
        charts["least"] = _least_reliability(result.without_failures, lives)
    if not (analysis := result.analysis):
        return charts
    stairs = analysis.empirical.staircase if analysis.empirical else None
    points = plotted_points(stairs) if stairs else ([], [])
    for name, fit in analysis.fits.items():
        charts[f"{name}-paper"] = probability_plot(fit, *points, lives)
    if stairs:
        charts["survival"] = _with_band(stairs, lives, task.confidence)
        charts["comparison"] = _with_laws(stairs, lives, analysis)
    if analysis.profile:
        charts["profile"] = _profile(analysis.profile, analysis.choice.best, analysis.quantile)
    charts["hazard"] = _hazards(analysis, lives)
    return charts


def _corners(stairs: Staircase, levels: Array, until: float) -> list[tuple[float, float]]:
    """From the end of the first step. A step within an interval is a slope; NaN ends the line."""
    known = int(np.count_nonzero(~np.isnan(levels)))
    corners: list[tuple[float, float]] = []
    for at in evenly(known, _MOST_STEPS):
        if corners and known <= _MOST_STEPS:
            corners.append((stairs.starts[at], corners[-1][1]))
        corners.append((stairs.ends[at], levels[at]))
    end = until if known == len(stairs) else stairs.starts[known]
    return [*corners, (end, corners[-1][1])] if corners else []


def _through(key: str, corners: list[tuple[float, float]], stroke: Stroke) -> Line:
    return Line(key, [x for x, _ in corners], [y for _, y in corners], stroke)


def _estimate(stairs: Staircase, lives: Lives, x: Axis, stroke: Stroke) -> Line:
    """A logarithmic axis has no 0, so a first step that begins there is not drawn."""
    start = [(x.low, 1.0), (stairs.starts[0], 1.0)] if stairs.starts[0] >= x.low else []
    return _through("estimate", start + _corners(stairs, stairs.reliability, lives.longest), stroke)


def _with_band(stairs: Staircase, lives: Lives, confidence: float) -> Chart:
    x = time_axis(lives)
    sides = (_corners(stairs, side, lives.longest) for side in stairs.band(confidence))
    lines = [_estimate(stairs, lives, x, "bold")]
    lines += [_through("band", side, "dashed") for side in sides if side]
    return Chart(x, _reliability_axis(lines), lines)


def _with_laws(stairs: Staircase, lives: Lives, analysis: Analysis) -> Chart:
    x = time_axis(lives)
    estimate = _estimate(stairs, lives, x, "solid")
    if lives.inspected_failures and len(stairs) <= _MOST_MARKED:  # its slopes look like a law's
        estimate = replace(estimate, marker="circle")
    laws = _curves(analysis, replace(x, high=lives.longest), lambda fit: fit.law.reliability)
    return Chart(x, _reliability_axis([estimate, *laws]), [*laws, estimate], height=14)


def _reliability_axis(lines: Sequence[Line]) -> Axis:
    return Axis(min(min(line.ys) for line in lines), 1)


def _curves(
    analysis: Analysis, x: Axis, function: Callable[[LawFit], Callable[[float], float]]
) -> list[Line]:
    """Of every fitted law, so that each has the same stroke in all figures."""
    fits, best, strokes = analysis.fits.values(), analysis.choice.best, iter(_OTHER_STROKES)
    return [
        curve(fit.name, function(fit), x, "bold" if fit is best else next(strokes)) for fit in fits
    ]


def _profile(profile: Profile, fit: LawFit, quantile: float) -> Chart:
    """The fall of ln L from its maximum, beside the parabola that gives Fisher's bounds."""
    life, is_logarithmic = fit.life, fit.name != "normal"
    low, high = profile.times[0], profile.times[-1]
    is_wide = is_logarithmic and high > _LOGARITHMIC_FROM * low
    x = papers.logarithmic_axis(low, high) if is_wide else linear_axis(low, high)
    places = np.log(profile.times) if is_logarithmic else np.array(profile.times)
    centre = math.log(life.value) if is_logarithmic else life.value
    falls = np.maximum(fit.log_likelihood - np.array(profile.log_likelihoods), 0)
    known = sorted(
        [(centre, 0), *zip(places, np.sign(places - centre) * np.sqrt(falls), strict=True)]
    )
    fine = np.linspace(places[0], places[-1], _CURVE_POINTS)
    times = (np.exp(fine) if is_logarithmic else fine).tolist()
    floor, ends = -(quantile**2) / 2, [life.ratio.lower, life.ratio.upper]
    series: list[Series] = [
        Line("profile", times, (-(np.interp(fine, *np.array(known).T) ** 2)).tolist(), "bold"),
        Line("parabola", times, (-(((fine - centre) / life.error) ** 2) / 2).tolist(), "dashed"),
        Line("floor", [x.low, x.high], [floor] * 2, "dotted"),
        Line("bounds", ends, [floor] * 2, "none", "dot"),
    ]
    return Chart(x, Axis(1.4 * floor, 0), series, height=10)


def _hazards(analysis: Analysis, lives: Lives) -> Chart:
    """Of the chosen law and those close to it, over the data's own averages."""
    x, trend, choice = time_axis(lives), analysis.trend, analysis.choice
    names = [fit.name for fit in choice.candidates]
    curves = _curves(analysis, replace(x, high=lives.longest), lambda fit: fit.law.hazard)
    lines = [one for one in curves if one.key in names]
    # A falling hazard is infinite at 0, so the start of a curve does not set the axis.
    first = analysis.first_failure
    if x.scale == "linear":
        first = x.low + _STEEP_START * (x.high - x.low)
    points = (point for line in lines for point in zip(line.xs, line.ys, strict=True))
    seen = [hazard for time, hazard in points if time >= first]
    seen += [choice.best.law.hazard(lives.longest), *trend.hazards]
    if trend.edges:
        edges = np.repeat(np.maximum(trend.edges, x.low), 2)[1:-1]
        lines.insert(0, Line("data", edges.tolist(), np.repeat(trend.hazards, 2).tolist()))
    top = min(max(seen), _STEEPEST / (x.high - x.low)) * _HEADROOM
    if x.scale == "linear":
        return Chart(x, Axis(0, top), lines)
    bottom = max(min(seen), top / 10**_HAZARD_DECADES) / 2
    visible = [replace(line, ys=np.maximum(line.ys, bottom / 10).tolist()) for line in lines]
    return Chart(x, papers.logarithmic_axis(bottom, 2 * top), visible)


def _least_reliability(bounds: WithoutFailures, lives: Lives) -> Chart:
    x = time_axis(lives)
    xs, ys = [0.0], []
    for milestone in bounds.milestones:
        xs += [milestone.time] * 2
        ys += [milestone.reliability] * 2
    lines = [
        Line("any-law", xs[:-1], ys, "dashed"),
        curve("exponential", bounds.worst.reliability, x),
    ]
    return Chart(x, _reliability_axis(lines), lines)
