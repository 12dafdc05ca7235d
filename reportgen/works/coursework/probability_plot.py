"""Weibull paper: ln(−ln R) against ln t, on which any Weibull law is a straight line."""

import math

import numpy as np

from reportgen.stats.laws import Weibull
from reportgen.stats.series import IntervalSeries
from reportgen.typeset.figure import papers
from reportgen.typeset.figure.chart import Chart, Line, Stroke

_HEIGHT = 15  # ems


def probability_plot(series: IntervalSeries, by_moments: Weibull, by_likelihood: Weibull) -> Chart:
    """A point for the end of each interval with failures, but the last, where F is 1."""
    rows = [row for row in series.intervals if row.failures and row.reliability]
    times, levels = [row.end for row in rows], [row.cdf for row in rows]
    paper = papers.PAPERS["weibull"]
    bottom, top = papers.padded(paper.height(np.array([*levels, 0.4, 0.6])).tolist())
    heights = (bottom, min(top, paper.highest))
    x = papers.logarithmic_axis(*map(math.exp, papers.padded([math.log(time) for time in times])))
    y = papers.probability_axis("weibull", *heights)

    def straight(key: str, law: Weibull, stroke: Stroke) -> Line:
        reached = [law.scale * math.exp(height / law.shape) for height in heights]
        return Line(key, reached, [y.low, y.high], stroke)

    lines = [
        straight("moments", by_moments, "dashed"),
        straight("likelihood", by_likelihood, "bold"),
    ]
    return Chart(x, y, [*lines, Line("data", times, levels, "none", "circle")], height=_HEIGHT)
