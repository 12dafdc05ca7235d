"""Each law on its own probability paper, where it is a straight line."""

import math

import numpy as np

from reportgen.stats.lives import Lives
from reportgen.stats.survival.estimate import Staircase
from reportgen.typeset.figure import papers
from reportgen.typeset.figure.chart import Chart, Line, Scale
from reportgen.works.life.axes import linear_axis
from reportgen.works.life.fits import LawFit
from reportgen.works.life.records import evenly

_PAPERS: dict[str, Scale] = {
    "exponential": "exponential",
    "weibull": "weibull",
    "lognormal": "normal",
    "normal": "normal",
}
_MOST_POINTS, _POINTS_IN_TAIL = 60, 12
_HEIGHT = 13  # ems


def plotted_points(stairs: Staircase) -> tuple[list[float], list[float]]:
    """The times and F: half-way up the step of an exact failure, and at the top of any other."""
    is_exact = stairs.starts == stairs.ends
    cdf = 1 - stairs.reliability - np.where(is_exact, stairs.drops / 2, 0)
    count = int(np.count_nonzero(cdf < 1))
    chosen = evenly(count, _MOST_POINTS)
    if count > _MOST_POINTS:  # the papers stretch the tails, where even steps would leave gaps
        tail = np.geomspace(1, chosen[1], _POINTS_IN_TAIL).astype(np.intp)
        chosen = np.unique(np.concatenate([chosen, tail, count - 1 - tail]))
    return stairs.ends[chosen].tolist(), cdf[chosen].tolist()


def probability_plot(fit: LawFit, times: list[float], levels: list[float], lives: Lives) -> Chart:
    """From the first point to the longest time, so that a long stretch without failures shows."""
    scale = _PAPERS[fit.name]
    paper = papers.PAPERS[scale]
    first, last = min(times, default=lives.longest), lives.longest
    if first == last:
        first /= 2
    if fit.name == "exponential":
        x = linear_axis(0, last)
    elif fit.name == "normal":
        low, high = papers.padded([first, last])
        x = linear_axis(max(low, 0), high)
    else:
        x = papers.logarithmic_axis(*map(math.exp, papers.padded(list(np.log([first, last])))))

    heights = [*paper.height(np.array(levels)).tolist(), _height(fit, first), _height(fit, last)]
    bottom, top = papers.padded(np.clip(heights, paper.lowest, paper.highest).tolist())
    bottom = 0 if fit.name == "exponential" else max(bottom, paper.lowest)
    top = min(top, paper.highest)
    # The line's ends are where it leaves the frame, since a paper has no room for 0 and 1.
    ends = np.clip([_height(fit, x.low), _height(fit, x.high)], bottom, top)
    line = Line("law", [_time(fit, end) for end in ends], paper.level(ends).tolist(), "bold")
    points = Line("data", times, levels, "none", "circle")
    return Chart(x, papers.probability_axis(scale, bottom, top), [line, points], height=_HEIGHT)


def _height(fit: LawFit, time: float) -> float:
    if fit.name == "exponential":
        return time / fit.law.mean
    return ((time if fit.name == "normal" else math.log(time)) - fit.location) / fit.spread


def _time(fit: LawFit, height: float) -> float:
    if fit.name == "exponential":
        return height * fit.law.mean
    place = fit.location + height * fit.spread
    return place if fit.name == "normal" else math.exp(place)
