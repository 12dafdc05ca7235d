"""A chart with its words and its size: all that a page must know before the figure is drawn.

Nothing here depends on the ticks, so nothing here needs matplotlib. Lengths are in ems.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from reportgen.errors import TemplateError
from reportgen.typeset.drawing import Box
from reportgen.typeset.figure.chart import Chart, Series

TYPE_SIZE = 12  # points

TICK_LABEL_DROP = 1.25  # from the frame down to the baseline
HEADER_RISE = 1.05  # from the frame up to the baseline of the y axis's title
SAMPLE_WIDTH, SAMPLE_HEIGHT = 2.2, 0.6
SAMPLE_GAP = 0.4

_HEADER_LEADING = 1.3
_ENTRY_GAP = 1.2
_TITLE_GAP = 1.5  # between the y axis's title and the legend
_PANEL_GAP = 1.3
_WIDEST_TITLE_BESIDE = 5  # a wider title of the x axis goes under it, to spare the frame
_TOP_LABEL_RISE = 0.6  # of a number with a power of ten, centred on the frame's top
_COMMA_DEPTH = 0.15


@dataclass(frozen=True)
class Entry:
    """A series in the legend: `x` is from the legend's left, `baseline` from the frame's top."""

    series: Series
    label: Box
    x: float
    baseline: float

    @property
    def end(self) -> float:
        return self.x + _entry_width(self.label)


@dataclass(frozen=True)
class Panel:
    """One frame, with its titles and its legend."""

    chart: Chart
    x_title: Box
    y_title: Box
    legend: tuple[Entry, ...]
    legend_left: float  # how far left the legend may begin
    above: float  # the room that its words take over the frame
    under: float

    @property
    def height(self) -> float:
        return self.above + self.chart.height + self.under

    @property
    def has_title_beside(self) -> bool:
        return self.x_title.width <= _WIDEST_TITLE_BESIDE


@dataclass(frozen=True)
class Sketch:
    chart: Chart
    labels: Mapping[str, Box]
    width: float
    height: float
    panels: tuple[Panel, ...]

    def frame_bottom(self, index: int) -> float:
        """How high a panel's frame stands over the figure's lower edge."""
        lower = self.panels[index + 1 :]
        return self.panels[index].under + sum(panel.height + _PANEL_GAP for panel in lower)


def sketch(chart: Chart, labels: Mapping[str, Box], width: float) -> Sketch:
    """Size a figure. `labels` has the axes' titles under "x" and "y", the rest by their keys.

    A second panel is left out if the template has no title for it, as an older one may not.
    """
    if "y2" not in labels:
        chart = replace(chart, below=None)
    panels = [_panel(chart, labels, "", width)]
    if chart.below:
        panels.append(_panel(chart.below, labels, "2", width))
    height = sum(panel.height for panel in panels) + _PANEL_GAP * (len(panels) - 1)
    return Sketch(chart, dict(labels), width, height, tuple(panels))


def _panel(chart: Chart, labels: Mapping[str, Box], suffix: str, width: float) -> Panel:
    for key in (*chart.y.keys, *chart.x.keys, *(note.key for note in chart.notes)):
        if key not in labels:
            raise TemplateError(f'У рисунка нет надписи <label for="{key}">.')
    x_title, y_title = (labels.get(axis + suffix, Box(0)) for axis in "xy")
    by_key = {series.key: series for series in chart.series}
    named = [(by_key[key], label) for key, label in labels.items() if key in by_key]

    left, lowest = y_title.width + _TITLE_GAP, HEADER_RISE
    if any(left + _entry_width(label) > width for _, label in named):
        left, lowest = 0, HEADER_RISE + _HEADER_LEADING
    legend = _legend(named, width - left, lowest)

    tops = [entry.baseline + max(entry.label.ascent, SAMPLE_HEIGHT) for entry in legend]
    above = max([HEADER_RISE + y_title.ascent if y_title.parts else _TOP_LABEL_RISE, *tops])
    depths = [labels[key].descent for key in chart.x.keys]
    title_drop = 0 if x_title.width <= _WIDEST_TITLE_BESIDE else TICK_LABEL_DROP
    under = TICK_LABEL_DROP + max(_COMMA_DEPTH, title_drop + x_title.descent, *depths)
    return Panel(chart, x_title, y_title, legend, left, above, under)


def _legend(named: Sequence[tuple[Series, Box]], room: float, lowest: float) -> tuple[Entry, ...]:
    """The entries on as many rows as they need, the last row's baseline at `lowest`."""
    places, row, x = [], 0, 0.0
    for _, label in named:
        if x and x + _entry_width(label) > room:
            row, x = row + 1, 0
        places.append((row, x))
        x += _entry_width(label) + _ENTRY_GAP
    return tuple(
        Entry(series, label, start, lowest + (row - own_row) * _HEADER_LEADING)
        for (series, label), (own_row, start) in zip(named, places, strict=True)
    )


def _entry_width(label: Box) -> float:
    return SAMPLE_WIDTH + SAMPLE_GAP + label.width
