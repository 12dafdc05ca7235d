"""The figure of the items' lives: a line for each record, and a mark for how it ended."""

import numpy as np

from reportgen.stats.lives import Lives
from reportgen.typeset.figure import papers
from reportgen.typeset.figure.chart import Axis, Chart, Line, Marker, Note, Series, Span, Tick
from reportgen.works.life.axes import linear_axis, time_axis
from reportgen.works.life.records import Record, evenly, records_at

_MOST_LINES, _LINES_OF_MORE = 40, 30
_FEWEST_OF_KIND = 8  # failures or survivors among the lines, however rare they are
_LINE_HEIGHT, _COUNTED_LINE_HEIGHT, _LEAST_HEIGHT = 0.55, 1.05, 6  # ems
_ROOM_FOR_COUNT = 1.12  # times the longest time


def drawn_records(lives: Lives) -> list[Record]:
    """All of them, or failures and survivors at even intervals and nearly in their proportion."""
    if len(lives) <= _MOST_LINES:
        return records_at(lives, range(len(lives)))
    rare, common = sorted(map(np.flatnonzero, (lives.is_survivor, ~lives.is_survivor)), key=len)
    share = max(round(_LINES_OF_MORE * len(rare) / len(lives)), _FEWEST_OF_KIND)
    rare = rare[evenly(len(rare), share)]
    common = common[evenly(len(common), _LINES_OF_MORE - len(rare))]
    return records_at(lives, np.union1d(rare, common))


def lifelines(lives: Lives, records: list[Record]) -> Chart:
    """The first record is at the top. The note `count-N` stands at the end of record N."""
    x = time_axis(lives, is_from_zero=True)
    counted = [record for record in records if record.count > 1]
    if counted and x.scale == "linear":
        x = linear_axis(0, lives.longest * _ROOM_FOR_COUNT)
    elif counted:
        x = papers.logarithmic_axis(x.low, x.low * (x.high / x.low) ** _ROOM_FOR_COUNT)
    heights = {record.number: len(records) - at for at, record in enumerate(records)}
    series: list[Series] = []
    for record in records:
        start, height = max(record.start, x.low), heights[record.number]
        series.append(Line("life", [x.low, start], [height] * 2))
        if record.kind == "inspected":
            series.append(Span("inspected", start, record.end, height))
    marks: tuple[tuple[str, Marker], ...] = (("exact", "cross"), ("survivor", "circle"))
    for kind, marker in marks:
        if ended := [record for record in records if record.kind == kind]:
            times = [max(record.start, x.low) for record in ended]
            series.append(Line(kind, times, [heights[r.number] for r in ended], "none", marker))
    notes = [
        Note(
            f"count-{one.number}",
            max(lives.times[one.number - 1], x.low),
            heights[one.number],
            up="level",
        )
        for one in counted
    ]
    y = Axis(0.2, len(records) + 0.8, [Tick(height, number) for number, height in heights.items()])
    frame = (y.high - y.low) * (_COUNTED_LINE_HEIGHT if counted else _LINE_HEIGHT)
    return Chart(x, y, series, notes, max(frame, _LEAST_HEIGHT))
