"""Drawing one series inside the frame, and its sample for the legend."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from reportgen.typeset.drawing import Shape, polyline
from reportgen.typeset.figure.chart import Area, Bars, Line, Marker, Series, Span, Stroke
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
_CAP, _ARROW_LENGTH, _ARROW_HALF_WIDTH = 0.3, 0.7, 0.2
_HATCH_STEP = 0.42
_FAR = 1e6  # stands for infinity, in ems
_EDGE = 1e-6


def draw(series: Series, x: Scale, y: Scale) -> list[Shape]:
    if isinstance(series, Bars):
        spans = zip(pairwise(series.edges), series.heights, strict=True)
        return _bars([(x(start), x(end), y(height)) for (start, end), height in spans])
    if isinstance(series, Span):
        low, high = (None if end is None else x(end) for end in (series.low, series.high))
        return _span(low, high, y(series.y), x.length)
    points = [
        (x(a), max(-_FAR, min(_FAR, y(b)))) for a, b in zip(series.xs, series.ys, strict=True)
    ]
    if isinstance(series, Area):
        top = [(min(max(a, 0), x.length), min(max(b, 0), y.length)) for a, b in points]
        outline = [(top[0][0], 0.0), *top, (top[-1][0], 0.0)]
        return _hatched([outline])
    corner = (x.length, y.length)
    inside = [point for point in points if _visible_part(point, point, corner)]
    return _line(series, list(_clipped(points, corner)), inside)


def sample(series: Series) -> list[Shape]:
    if isinstance(series, Bars | Area):
        return _bars([(0, SAMPLE_WIDTH, SAMPLE_HEIGHT)])
    middle = SAMPLE_HEIGHT / 2
    if isinstance(series, Span):
        return _span(0, SAMPLE_WIDTH, middle, SAMPLE_WIDTH)
    path = polyline([(0, middle), (SAMPLE_WIDTH, middle)])
    return _line(series, path, [(SAMPLE_WIDTH / 2, middle)])


def _line(line: Line, path: list[Segment], points: Sequence[Point]) -> list[Shape]:
    shapes = []
    if line.stroke != "none" and path:
        shapes.append(Shape(path, None, 0, *_STROKES[line.stroke]))
    if line.marker != "none" and points:
        shapes.append(_markers(line.marker, points))
    return shapes


def _span(low: float | None, high: float | None, y: float, width: float) -> list[Shape]:
    ends, caps, arrows = [], list[Segment](), list[Segment]()
    for end, tip, base in ((low, 0, _ARROW_LENGTH), (high, width, width - _ARROW_LENGTH)):
        if end is None:
            corners = [(tip, y), (base, y - _ARROW_HALF_WIDTH), (base, y + _ARROW_HALF_WIDTH)]
            arrows += polyline(corners, closed=True)
        else:
            caps += polyline([(end, y - _CAP), (end, y + _CAP)])
        ends.append((base if end is None else end, y))
    return [Shape([*polyline(ends), *caps], None, 0, *_STROKES["bold"]), Shape(arrows, 0)]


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
    return _hatched([[(a, 0), (b, 0), (b, top), (a, top)] for a, b, top in bars])


def _hatched(polygons: Sequence[Sequence[Point]]) -> list[Shape]:
    outlines = [segment for polygon in polygons for segment in polyline(polygon, closed=True)]
    hatching = [segment for polygon in polygons for segment in _hatching(polygon)]
    return [Shape(outlines, 1), Shape(hatching, None, 0.35, 0.03), Shape(outlines, None, 0, THIN)]


def _hatching(polygon: Sequence[Point]) -> Iterator[Segment]:
    """The lines x − y = const that cross a polygon, continuous from one polygon to the next."""
    crossings: defaultdict[int, list[Point]] = defaultdict(list)
    for (x0, y0), (x1, y1) in pairwise([*polygon, polygon[0]]):
        start, end = (x0 - y0) / _HATCH_STEP, (x1 - y1) / _HATCH_STEP
        for index in range(math.ceil(min(start, end)), math.ceil(max(start, end))):
            share = (index - start) / (end - start)
            crossings[index].append((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))
    for points in map(sorted, crossings.values()):
        for pair in zip(points[::2], points[1::2], strict=True):
            yield from polyline(pair)


def _clipped(points: Sequence[Point], corner: Point) -> Iterator[Segment]:
    """The parts of a polyline inside the frame, which reaches from the origin to `corner`."""
    pen: Point | None = None
    for first, second in pairwise(points):
        if part := _visible_part(first, second, corner):
            if pen is None or math.dist(pen, part[0]) > _EDGE:
                yield "M", part[0]
            yield "L", (pen := part[1])


def _visible_part(first: Point, second: Point, corner: Point) -> tuple[Point, Point] | None:
    """Liang and Barsky's clipping of a segment."""
    enters, leaves = 0.0, 1.0
    for start, end, limit in zip(first, second, corner, strict=True):
        if min(start, end) > limit + _EDGE or max(start, end) < -_EDGE:
            return None
        if abs(end - start) > _EDGE:
            near, far = sorted(((0 - start) / (end - start), (limit - start) / (end - start)))
            enters, leaves = max(enters, near), min(leaves, far)
    if enters > leaves:
        return None
    (x, y), dx, dy = first, second[0] - first[0], second[1] - first[1]
    return (x + enters * dx, y + enters * dy), (x + leaves * dx, y + leaves * dy)
