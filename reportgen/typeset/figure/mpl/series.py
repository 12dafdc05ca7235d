"""Each kind of series as matplotlib's artists: in the frame, and as a sample in the legend."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Bbox, TransformedBbox
from numpy.typing import ArrayLike

from reportgen.typeset.figure.chart import Area, Bars, Line, Marker, Series, Span, Stroke
from reportgen.typeset.figure.mpl import style
from reportgen.typeset.figure.mpl.style import points
from reportgen.typeset.figure.papers import Values
from reportgen.typeset.figure.sketch import SAMPLE_HEIGHT, SAMPLE_WIDTH

# The thickness and the dashes, in ems like the lengths below.
_STROKES: dict[Stroke, tuple[float, tuple[float, ...]]] = {
    "bold": (0.11, ()),
    "solid": (0.07, ()),
    "dashed": (0.06, (0.32, 0.2)),
    "dash-dotted": (0.06, (0.5, 0.16, 0.07, 0.16)),
    "dotted": (0.06, (0.07, 0.14)),
    "none": (0, ()),
}
# matplotlib's name, the size and the thickness of the edge.
_MARKERS: dict[Marker, tuple[str, float, float]] = {
    "circle": ("o", 0.34, 0.055),
    "dot": ("o", 0.34, 0.055),
    "cross": ("x", 0.38, 0.09),
    "none": ("none", 0, 0.055),
}
_CAP_HEIGHT = 0.6
_ARROW_LENGTH, _ARROW_HALF_WIDTH = 0.7, 0.2
_MARKER_OVERHANG, _LINE_OVERHANG = 0.25, 0.07  # of one that lies on the frame
_HATCH = "/////"
_FAR = 100  # frames' heights; it stands for infinity, which matplotlib would leave out
_ON_FRAME = 1e-6  # of its size


def add_series(axes: Axes, series: Series, size: tuple[float, float]) -> list[Artist]:
    """Put a series on axes that have their limits. `size` is the frame's, in ems."""
    if isinstance(series, Span):
        artists = _span_in(axes, series, size[0])
        return [_add(axes, artist, None) for artist in artists]
    if isinstance(series, Bars):
        bars = zip(pairwise(series.edges), series.heights, strict=True)
        path = _polygons([[(a, 0), (b, 0), (b, top), (a, top)] for (a, b), top in bars])
        artists, data = _hatched(path), np.asarray(path.vertices)
    else:
        data = np.column_stack([series.xs, _finite(series.ys, axes)])
        if isinstance(series, Area):
            bottom = axes.get_ylim()[0]
            outline = [(data[0, 0], bottom), *data.tolist(), (data[-1, 0], bottom)]
            artists = _hatched(_polygons([outline]))
        else:
            artists = [_line(data[:, 0], data[:, 1], series.stroke, series.marker)]
    shares = (axes.transScale + axes.transLimits).transform(data)
    before, beyond = shares < -_ON_FRAME, shares > 1 + _ON_FRAME
    if isinstance(artists[0], Line2D) and (outside := (before | beyond).any(axis=1)).any():
        artists[0].set_markevery((~outside).tolist())
    # A series is cut only at the sides that it crosses, so that what lies on the frame is whole.
    has_markers = isinstance(series, Line) and series.marker != "none"
    overhang = (_MARKER_OVERHANG if has_markers else _LINE_OVERHANG) / np.array(size)
    corners = np.array([-overhang * ~before.any(axis=0), 1 + overhang * ~beyond.any(axis=0)])
    clip = TransformedBbox(Bbox(corners), axes.transAxes)
    return [_add(axes, artist, clip) for artist in artists]


def sample(series: Series, x: float, y: float) -> list[Artist]:
    """The legend's sample of a series, in ems, with its lower left corner at a point."""
    right, top, middle = x + SAMPLE_WIDTH, y + SAMPLE_HEIGHT, y + SAMPLE_HEIGHT / 2
    if isinstance(series, Bars | Area):
        return _hatched(_polygons([[(x, y), (right, y), (right, top), (x, top)]]))
    if isinstance(series, Span):
        return [_line([x, right], [middle] * 2, "bold"), _cap(x, middle), _cap(right, middle)]
    line = _line([x, (x + right) / 2, right], [middle] * 3, series.stroke, series.marker)
    line.set_markevery([1])
    return [line]


def _add(axes: Axes, artist: Artist, clip: TransformedBbox | None) -> Artist:
    axes.add_artist(artist)
    artist.set_clip_box(clip)
    return artist


def _finite(ys: Sequence[float], axes: Axes) -> Values:
    low, high = axes.get_ylim()
    reach = _FAR * (high - low)
    return np.array(np.clip(ys, low - reach, high + reach), float)


def _line(xs: ArrayLike, ys: ArrayLike, stroke: Stroke, marker: Marker = "none") -> Line2D:
    thickness, dashes = _STROKES[stroke]
    shape, size, edge = _MARKERS[marker]
    pattern: Any = (0, [dash / thickness for dash in dashes]) if dashes else "-"
    return Line2D(
        xs,
        ys,
        color="black",
        linewidth=points(thickness),
        linestyle=pattern if thickness else "none",
        solid_capstyle="butt",
        marker=shape,
        markersize=points(size),
        markeredgewidth=points(edge),
        markerfacecolor="white" if marker == "circle" else "black",
        zorder=style.LINE_LAYER,
    )


def _span_in(axes: Axes, span: Span, width: float) -> list[Artist]:
    shares_to_data = (axes.transScale + axes.transLimits).inverted()
    arrow = _ARROW_LENGTH / width
    ends, marks = [], list[Artist]()
    for end, base, direction in ((span.low, arrow, -1), (span.high, 1 - arrow, 1)):
        if end is None:
            end = float(shares_to_data.transform((base, 0))[0])
            marks.append(_arrow(end, span.y, direction))
        else:
            marks.append(_cap(end, span.y))
        ends.append(end)
    return [_line(ends, [span.y] * 2, "bold"), *marks]


def _cap(x: float, y: float) -> Line2D:
    return _mark(x, y, "|", _CAP_HEIGHT, _STROKES["bold"][0])


def _arrow(x: float, y: float, direction: int) -> Line2D:
    """An arrowhead with its base at a point. Half a marker's size is its farthest reach."""
    corners = [(0, -_ARROW_HALF_WIDTH), (direction * _ARROW_LENGTH, 0), (0, _ARROW_HALF_WIDTH)]
    return _mark(x, y, _polygons([corners]), 2 * _ARROW_LENGTH, 0)


def _mark(x: float, y: float, marker: str | Path, size: float, edge: float) -> Line2D:
    line = _line([x], [y], "none")
    line.set(marker=marker, markersize=points(size), markeredgewidth=points(edge))
    return line


def _polygons(polygons: Sequence[Sequence[tuple[float, float]]]) -> Path:
    paths = (Path([*corners, corners[0]], closed=True) for corners in polygons)
    return Path.make_compound_path(*paths)


def _hatched(path: Path) -> list[Artist]:
    """Two patches, because the hatching takes the colour of its patch's edge."""
    common: dict[str, Any] = {"joinstyle": "round", "zorder": style.HATCHED_LAYER}
    inside = PathPatch(path, fc="white", ec=style.HATCH_GREY, lw=0, hatch=_HATCH, **common)
    if style.HAS_HATCH_THICKNESS:
        inside.set_hatch_linewidth(points(style.HAIRLINE))
    return [inside, PathPatch(path, fill=False, ec="black", lw=points(style.THIN), **common)]
