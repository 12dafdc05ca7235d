"""Drawing one series inside the frame, and its sample for the legend."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from reportgen.typeset.drawing import Shape, polyline, rectangle
from reportgen.typeset.figure.chart import Bars, Line, Marker, Series, Stroke
from reportgen.typeset.figure.scale import Scale
from reportgen.typeset.fonts import Segment

Point = tuple[float, float]

SAMPLE_WIDTH, SAMPLE_HEIGHT = 2.2, 0.6
THIN = 0.045
_STROKES: dict[Stroke, tuple[float, tuple[float, ...]]] = {
    "bold": (0.11, ()),
    "solid": (0.07, ()),
    "dashed": (0.06, (0.32, 0.2)),
    "dotted": (0.06, (0.07, 0.14)),
}
_MARKER_RADIUS = 0.17
_HATCH_STEP = 0.42
_FAR = 1e6  # stands for infinity, in ems
_EDGE = 1e-6


def draw(series: Series, x: Scale, y: Scale) -> list[Shape]:
    if isinstance(series, Bars):
        spans = zip(pairwise(series.edges), series.heights, strict=True)
        return _bars([(x(start), x(end), y(height)) for (start, end), height in spans])
    points = [
        (x(a), max(-_FAR, min(_FAR, y(b)))) for a, b in zip(series.xs, series.ys, strict=True)
    ]
    inside = [point for point in points if -_EDGE <= point[1] <= y.length + _EDGE]
    return _line(series, list(_clipped(points, y.length)), inside)


def sample(series: Series) -> list[Shape]:
    if isinstance(series, Bars):
        return _bars([(0, SAMPLE_WIDTH, SAMPLE_HEIGHT)])
    middle = SAMPLE_HEIGHT / 2
    path = polyline([(0, middle), (SAMPLE_WIDTH, middle)])
    return _line(series, path, [(SAMPLE_WIDTH / 2, middle)])


def _line(line: Line, path: list[Segment], points: Sequence[Point]) -> list[Shape]:
    shapes = []
    if line.stroke != "none" and path:
        shapes.append(Shape(path, None, 0, *_STROKES[line.stroke]))
    if line.marker != "none" and points:
        shapes.append(_markers(line.marker, points))
    return shapes


def _markers(marker: Marker, points: Sequence[Point]) -> Shape:
    segments = [segment for point in points for segment in _circle(*point)]
    return Shape(segments, 1 if marker == "circle" else 0, 0, 0.055)


def _circle(x: float, y: float) -> list[Segment]:
    r = _MARKER_RADIUS
    k = 0.5523 * r  # the handle that makes a cubic curve a quarter circle
    return [
        ("M", (x + r, y)),
        ("C", (x + r, y + k, x + k, y + r, x, y + r)),
        ("C", (x - k, y + r, x - r, y + k, x - r, y)),
        ("C", (x - r, y - k, x - k, y - r, x, y - r)),
        ("C", (x + k, y - r, x + r, y - k, x + r, y)),
        ("Z", ()),
    ]


def _bars(bars: Sequence[tuple[float, float, float]]) -> list[Shape]:
    outlines = [segment for left, right, top in bars for segment in rectangle(left, 0, right, top)]
    hatching = [segment for bar in bars for segment in _hatching(*bar)]
    return [Shape(outlines, 1), Shape(hatching, None, 0.35, 0.03), Shape(outlines, None, 0, THIN)]


def _hatching(left: float, right: float, top: float) -> Iterator[Segment]:
    """The lines x − y = const that cross a bar, continuous from one bar to the next."""
    for index in range(math.ceil((left - top) / _HATCH_STEP), math.ceil(right / _HATCH_STEP)):
        offset = index * _HATCH_STEP
        start, end = max(left, offset), min(right, offset + top)
        yield from polyline([(start, start - offset), (end, end - offset)])


def _clipped(points: Sequence[Point], top: float) -> Iterator[Segment]:
    """The parts of a polyline between the heights 0 and `top`."""
    pen: Point | None = None
    for first, second in pairwise(points):
        if min(first[1], second[1]) > top + _EDGE or max(first[1], second[1]) < -_EDGE:
            continue
        start, end = _pulled_in(first, second, top), _pulled_in(second, first, top)
        if start != pen:
            yield "M", start
        yield "L", end
        pen = end


def _pulled_in(point: Point, towards: Point, top: float) -> Point:
    x, y = point
    if -_EDGE <= y <= top + _EDGE:
        return point
    edge = top if y > top else 0
    return x + (towards[0] - x) * (edge - y) / (towards[1] - y), edge
