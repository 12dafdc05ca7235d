"""The time axes of the figures."""

from reportgen.stats.lives import Lives
from reportgen.typeset.figure import papers
from reportgen.typeset.figure.chart import Axis, divided
from reportgen.typeset.figure.rounding import round_numbers

_CROWDED = 25  # when half of the failures lie in the first 1/25 of the axis, it is logarithmic
_MOST_STEPS = 10
_MARGIN = 0.04  # of the range


def is_crowded(lives: Lives) -> bool:
    return bool(lives.failures) and lives.longest > _CROWDED * lives.median_failure


def time_axis(lives: Lives, is_from_zero: bool = False) -> Axis:
    """Over all the times. It leaves out the start if nothing happens in the first half."""
    if is_crowded(lives):
        first = min(lives.times[lives.times > 0].min(), lives.starts[lives.starts > 0].min())
        return papers.logarithmic_axis(first / 2, lives.longest * 1.5)
    first = 0 if is_from_zero or not lives.failures else lives.starts[~lives.is_survivor].min()
    if not lives.longest / 2 < first < lives.longest:
        first = 0
    margin = _MARGIN * (lives.longest - first)
    return linear_axis(first and first - margin, lives.longest + margin)


def linear_axis(low: float, high: float) -> Axis:
    """Widened to round numbers here, so that a curve can run from one side to the other."""
    return divided(round_numbers(low, high, _MOST_STEPS))
