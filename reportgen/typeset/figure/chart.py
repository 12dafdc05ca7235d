"""What a figure shows, in the data's coordinates. Its words are in the template.

A series' `key` names its <label> there; a series without a label stays out of the legend.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

Stroke = Literal["bold", "solid", "dashed", "dash-dotted", "dotted", "none"]
Marker = Literal["circle", "dot", "cross", "none"]
# The last three are the y axes of probability papers.
Scale = Literal["linear", "log", "exponential", "weibull", "normal"]

_CURVE_POINTS = 120


@dataclass(frozen=True)
class Tick:
    at: float
    label: float | str  # a number to print, or the key of a <label>


@dataclass(frozen=True)
class Axis:
    """The range to show. Without ticks or divisions it is linear, and widened to round numbers."""

    low: float
    high: float
    ticks: Sequence[Tick] = ()  # one whose label would touch an earlier one's is left out
    whole: bool = False  # a count, which has no fractional ticks
    divisions: Sequence[float] = ()  # ascending; each has a tick, and a label if there is room
    scale: Scale = "linear"

    @property
    def keys(self) -> list[str]:
        """The keys of the <label>s at its ticks."""
        return [tick.label for tick in self.ticks if isinstance(tick.label, str)]


@dataclass(frozen=True)
class Line:
    """Points joined by straight lines. What leaves the axes, infinity included, is cut off."""

    key: str
    xs: Sequence[float]
    ys: Sequence[float]
    stroke: Stroke = "solid"
    marker: Marker = "none"


@dataclass(frozen=True)
class Bars:
    """A hatched histogram."""

    key: str
    edges: Sequence[float]
    heights: Sequence[float]


@dataclass(frozen=True)
class Area:
    """Hatching between a curve and the bottom of the frame."""

    key: str
    xs: Sequence[float]
    ys: Sequence[float]


@dataclass(frozen=True)
class Span:
    """A level interval. An end that is None is open: an arrow at the frame's edge."""

    key: str
    low: float | None
    high: float | None
    y: float


Series = Line | Bars | Area | Span


@dataclass(frozen=True)
class Note:
    """The <label> of this key, beside a point and inside the frame."""

    key: str
    x: float
    y: float
    across: Literal["left", "centre", "right"] = "right"
    up: Literal["below", "level", "above"] = "above"


@dataclass(frozen=True)
class Chart:
    x: Axis
    y: Axis
    series: Sequence[Series]
    notes: Sequence[Note] = ()
    height: float = 12  # of the frame, in ems
    below: "Chart | None" = None  # a second panel; its axes' titles are the labels "x2" and "y2"


def divided(edges: Sequence[float]) -> Axis:
    """An axis from the first edge to the last, with its ticks on the edges."""
    return Axis(edges[0], edges[-1], divisions=edges)


def curve(
    key: str, function: Callable[[float], float], span: Axis, stroke: Stroke = "bold"
) -> Line:
    steps = [index / (_CURVE_POINTS - 1) for index in range(_CURVE_POINTS)]
    if span.scale == "log":
        xs = [span.low * (span.high / span.low) ** step for step in steps]
    else:  # denser towards the left end, where a Weibull curve can be vertical
        xs = [span.low + (span.high - span.low) * step**1.5 for step in steps]
    return Line(key, xs, [function(x) for x in xs], stroke)


def area_under(key: str, function: Callable[[float], float], span: Axis) -> Area:
    outline = curve(key, function, span)
    return Area(key, outline.xs, outline.ys)


def reading(x: float, y: float, x_axis: Axis, y_axis: Axis) -> list[Series]:
    """A dot, with dotted guides to both axes: how a value is read off a curve."""
    far_left, far_below = 2 * x_axis.low - x_axis.high, 2 * y_axis.low - y_axis.high
    return [
        Line("guide", [far_left, x, x], [y, y, far_below], "dotted"),
        Line("point", [x], [y], "none", "dot"),
    ]
