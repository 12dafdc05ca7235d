"""Weibull paper: ln(−ln R) against ln t, on which any Weibull law is a straight line."""

import math
from collections.abc import Callable, Iterable

from reportgen.stats.laws import Weibull
from reportgen.stats.series import IntervalSeries
from reportgen.typeset.figure.chart import Axis, Chart, Line, Stroke, Tick
from reportgen.typeset.figure.scale import round_ticks
from reportgen.typeset.numbers import exact

_HEIGHT = 15  # ems
_NARROWEST = 26  # ems, of the frame between wide margins
_MARGIN = 0.06  # of the points' range, on either side
_LINE_HEIGHT, _DIGIT_WIDTH = 1.3, 0.5  # ems
# The first that fit are taken.
_LEVELS = (
    *(0.5, 0.9, 0.1, 0.99),
    *(10.0**-power for power in range(2, 10)),
    *(0.2, 0.05, 0.7, 0.3, 0.9999, 0.999, 0.02, 0.95, 0.8, 0.6, 0.4, 0.005, 0.002),
)


def probability_plot(series: IntervalSeries, by_moments: Weibull, by_likelihood: Weibull) -> Chart:
    """A point for the end of each interval with failures, but the last, where F is 1."""
    rows = [row for row in series.intervals if row.failures and row.reliability]
    xs, ys = [math.log(row.end) for row in rows], [_height(row.cdf) for row in rows]
    left, right = _padded(xs)
    bottom, top = _padded([*ys, _height(0.4), _height(0.6)])

    def straight(key: str, law: Weibull, stroke: Stroke) -> Line:
        ends = [law.shape * (x - math.log(law.scale)) for x in (left, right)]
        return Line(key, [left, right], ends, stroke)

    times = _round_times(math.exp(left), math.exp(right))
    label_width = _DIGIT_WIDTH * (max(len(str(exact(time))) for time in times) + 2)
    x = _axis(left, right, times, math.log, label_width / _NARROWEST)
    y = _axis(bottom, top, _LEVELS, _height, _LINE_HEIGHT / _HEIGHT)
    lines = [
        straight("moments", by_moments, "dashed"),
        straight("likelihood", by_likelihood, "bold"),
    ]
    return Chart(x, y, [*lines, Line("data", xs, ys, "none", "circle")], height=_HEIGHT)


def _height(cdf: float) -> float:
    return math.log(-math.log1p(-cdf))


def _padded(places: list[float]) -> tuple[float, float]:
    margin = _MARGIN * (max(places) - min(places))
    return min(places) - margin, max(places) + margin


def _round_times(low: float, high: float) -> list[float]:
    """The roundest first. Within a decade the scale is nearly even, and so are its ticks."""
    if high < 5 * low:
        return [float(tick) for tick in round_ticks(Axis(low, high), 8) if tick]
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)))
    return [float(f"{digit}e{power}") for digit in (1, 5, 2, 3, 7) for power in powers]


def _axis(
    low: float, high: float, labels: Iterable[float], place: Callable[[float], float], gap: float
) -> Axis:
    """With each of the labels that stands `gap` of the axis's length from those before it."""
    ticks: list[Tick] = []
    for label in labels:
        at = place(label)
        if low <= at <= high and all(abs(at - tick.at) >= gap * (high - low) for tick in ticks):
            ticks.append(Tick(at, label))
    return Axis(low, high, sorted(ticks, key=lambda tick: tick.at))
