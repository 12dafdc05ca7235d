"""The figure: the intervals of the mean life and, under them, those of the future failures."""

import math
from collections.abc import Mapping
from dataclasses import replace

from reportgen.typeset.figure.chart import Axis, Chart, Line, Note, Series, Span, Tick, divided
from reportgen.works.intervals.model import Prediction, Result, Sides, Task, ToleranceBound

Ends = tuple[float | None, float | None]  # None is an open end

_ROW_HEIGHT = 2.2  # ems
_MARGIN = 0.12  # of the range, on either side
_LOGARITHMIC_FROM = 30  # the ratio of the outermost bounds
_MOST_DECADE_TICKS = 7


def draw_figures(task: Task, result: Result) -> dict[str, Chart]:
    figures = {"intervals": _chart(result)}
    if result.guaranteed:
        figures["guaranteed"] = _chart(replace(result, **vars(result.guaranteed)))
    return figures


def _chart(result: Result) -> Chart:
    chart = _mean_life(result)
    if result.prediction:
        chart = replace(chart, below=_future_failures(result.prediction, result.tolerance))
    return chart


def _mean_life(result: Result) -> Chart:
    one, two = result.one_sided, result.two_sided
    rows: dict[str, Ends] = {}
    if two.lower and two.upper:
        rows["two"] = (two.upper.mttf, two.lower.mttf)
    if one.upper:
        rows["above"] = (one.upper.mttf, None)
    if one.lower:
        rows["under"] = (None, one.lower.mttf)
    point = result.point.mttf if result.point else None
    marks = _marks(rows, point)
    is_narrow = max(marks) < _LOGARITHMIC_FROM * min(marks)
    axis = _linear_axis(marks) if is_narrow else _logarithmic_axis(marks)
    return _panel(rows, "point", point, axis)


def _future_failures(prediction: Prediction, tolerance: Sides[ToleranceBound] | None) -> Chart:
    fewest, most = prediction.two_sided.lower, prediction.two_sided.upper
    assert fewest and most
    rows: dict[str, Ends] = {"prediction": (fewest.count, most.count)}
    if tolerance and tolerance.lower and tolerance.lower.count:
        rows["at-least"] = (tolerance.lower.count, None)
    if tolerance and tolerance.upper:
        rows["at-most"] = (None, tolerance.upper.count)
    expected = prediction.expected or None
    axis = replace(_linear_axis(_marks(rows, expected)), whole=True)
    return _panel(rows, "expected", expected, axis)


def _panel(rows: Mapping[str, Ends], point_key: str, point: float | None, axis: Axis) -> Chart:
    """A row's key names its tick; with "-low" and "-high", the numbers at its ends."""
    top = len(rows) + 0.25
    series: list[Series] = []
    if point is not None:
        series.append(Line(point_key, [point, point], [0, top], "dashed"))
    ticks, notes = [], []
    for index, (key, (low, high)) in enumerate(rows.items()):
        level = len(rows) - index - 0.6
        ticks.append(Tick(level, key))
        series.append(Span(f"{key}-span", low, high, level))
        # Each number leans away from the estimate's line, which it would otherwise hide.
        if low is not None:
            notes.append(Note(f"{key}-low", low, level, "left"))
        if high is not None:
            notes.append(Note(f"{key}-high", high, level, "right"))
    return Chart(axis, Axis(0, top, ticks), series, notes, top * _ROW_HEIGHT)


def _marks(rows: Mapping[str, Ends], point: float | None) -> list[float]:
    return [mark for ends in (*rows.values(), [point]) for mark in ends if mark is not None]


def _linear_axis(marks: list[float]) -> Axis:
    low, high = min(marks), max(marks)
    margin = _MARGIN * (high - low) or high
    return Axis(max(0, low - margin), high + margin)


def _logarithmic_axis(marks: list[float]) -> Axis:
    low, high = math.log10(min(marks)), math.log10(max(marks))
    margin = _MARGIN * (high - low)
    first, last = math.floor(low - margin), math.ceil(high + margin)
    step = math.ceil((last - first + 1) / _MOST_DECADE_TICKS)
    decades = [10.0**power for power in range(first, last + step, step)]
    return replace(divided(decades), scale="log")
