"""What a figure shows, in the data's coordinates. Its words are in the template.

A series' `key` names its <label> there; a series without a label stays out of the legend.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

Stroke = Literal["bold", "solid", "dashed", "dotted", "none"]
Marker = Literal["circle", "dot", "none"]

_CURVE_POINTS = 120


@dataclass(frozen=True)
class Axis:
    """The range to show. It is widened to round numbers."""

    low: float
    high: float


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


Series = Line | Bars


@dataclass(frozen=True)
class Chart:
    x: Axis
    y: Axis
    series: Sequence[Series]


def curve(
    key: str, function: Callable[[float], float], span: Axis, stroke: Stroke = "bold"
) -> Line:
    # Denser towards the left end, where a Weibull curve can be vertical.
    steps = np.linspace(0, 1, _CURVE_POINTS) ** 1.5
    xs = (span.low + (span.high - span.low) * steps).tolist()
    return Line(key, xs, [function(x) for x in xs], stroke)
