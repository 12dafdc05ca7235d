"""A matplotlib figure with a sketch on it: a new one to keep, or a spare one to draw from."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator, NullFormatter, NullLocator
from numpy.typing import NDArray

from reportgen.typeset.figure.chart import Scale
from reportgen.typeset.figure.mpl import style
from reportgen.typeset.figure.mpl.series import add_series, sample
from reportgen.typeset.figure.mpl.style import points
from reportgen.typeset.figure.mpl.ticks import x_ruler, y_ruler
from reportgen.typeset.figure.mpl.words import Y_LABEL_GAP, Layout, Words
from reportgen.typeset.figure.papers import PAPERS
from reportgen.typeset.figure.sketch import Sketch

DPI = 300

Scales = tuple[tuple[Scale, Scale], ...]  # of each panel's x and y


def fresh(sketch: Sketch) -> Figure:
    with style.default_settings():
        figure = _blank(_scales(sketch))
        _fill(figure, sketch, [])
        for axes in figure.axes:
            for axis in (axes.xaxis, axes.yaxis):
                # Ticks are made on demand, and later would take the user's settings.
                axis.get_major_ticks()
                axis.get_minor_ticks(max(1, len(axis.get_minorticklocs())))
    return figure


@contextmanager
def borrowed(sketch: Sketch) -> Iterator[Figure]:
    """A spare figure without a ground. Making axes and ticks costs more than drawing them."""
    with style.default_settings():
        figure, added = _spare(_scales(sketch)), list[Artist]()
        try:
            _fill(figure, sketch, added)
            yield figure
        finally:
            for artist in added:
                artist.remove()


def grey_pixels(sketch: Sketch) -> NDArray[np.uint8]:
    """The figure on white at `DPI`, a byte for each pixel."""
    from matplotlib.backends.backend_agg import RendererAgg

    with borrowed(sketch) as figure:
        width, height = map(round, figure.bbox.size)
        renderer: Any = RendererAgg(width, height, DPI)  # type: ignore[no-untyped-call]
        pixels = np.asarray(renderer.buffer_rgba())
        pixels.fill(255)
        figure.draw(renderer)
    return pixels[:, :, 0].copy()


def _scales(sketch: Sketch) -> Scales:
    return tuple((panel.chart.x.scale, panel.chart.y.scale) for panel in sketch.panels)


@cache
def _spare(scales: Scales) -> Figure:
    figure = _blank(scales)
    figure.set_dpi(DPI)
    figure.patch.set_visible(False)
    for axes in figure.axes:
        axes.patch.set_visible(False)
        # Left to itself, matplotlib would measure every tick again to place its empty titles.
        axes.set_title("", y=1)
        axes.xaxis.set_label_coords(0, 0)
        axes.yaxis.set_label_coords(0, 0)
    return figure


def _blank(scales: Scales) -> Figure:
    figure = Figure()
    for x_scale, y_scale in scales:
        axes = figure.add_axes((0, 0, 1, 1), axisbelow=True, autoscale_on=False)
        axes.set_xscale(**_scale_arguments(x_scale))
        axes.set_yscale(**_scale_arguments(y_scale))
        axes.spines[:].set(linewidth=points(style.THIN), zorder=style.FRAME_LAYER)
        axes.tick_params(which="both", width=points(style.THIN), labelbottom=False, labelleft=False)
        axes.tick_params(which="major", length=points(style.TICK))
        axes.tick_params(which="minor", length=points(style.MINOR_TICK))
        axes.grid(color=style.GRID_GREY, linewidth=points(style.HAIRLINE), solid_capstyle="butt")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(NullFormatter())
            axis.set_minor_formatter(NullFormatter())
    return figure


def _scale_arguments(scale: Scale) -> dict[str, Any]:
    """What `Axes.set_xscale` takes for a scale."""
    if paper := PAPERS.get(scale):
        return {"value": "function", "functions": (paper.height, paper.level)}
    return {"value": scale}


def _fill(figure: Figure, sketch: Sketch, added: list[Artist]) -> None:
    """Put the sketch on a blank figure, and list in `added` what would have to be taken off."""
    width, height = sketch.width, sketch.height
    figure.set_size_inches(width * style.INCHES_PER_EM, height * style.INCHES_PER_EM)
    for index, (axes, layout) in enumerate(zip(figure.axes, _layouts(figure, sketch), strict=True)):
        x, y, bottom = layout.x, layout.y, sketch.frame_bottom(index)
        axes.set_position(
            (layout.left / width, bottom / height, x.length / width, y.length / height)
        )
        axes.set_in_layout(True)  # `set_position` takes it out of a tight crop
        _graduate(axes, layout)
        for series in layout.panel.chart.series:
            added += add_series(axes, series, (x.length, y.length))
        added.append(axes.add_artist(Words(axes, layout, sketch.labels)))
        over_right_side = style.ems_from(axes, (1, 1))
        for entry in layout.panel.legend:
            for artist in sample(entry.series, layout.legend_at + entry.x, entry.baseline):
                artist.set_transform(over_right_side)
                added.append(figure.add_artist(artist))


def _graduate(axes: Axes, layout: Layout) -> None:
    axes.set_xlim(layout.x.low, layout.x.high)
    axes.set_ylim(layout.y.low, layout.y.high)
    for axis, ruler in ((axes.xaxis, layout.x), (axes.yaxis, layout.y)):
        axis.set_major_locator(FixedLocator(list(ruler.labels)))
        axis.set_minor_locator(
            FixedLocator(ruler.unlabelled) if ruler.unlabelled else NullLocator()
        )


def _layouts(figure: Figure, sketch: Sketch) -> list[Layout]:
    """The panels' frames begin at one place, after the widest label of a y axis."""
    pairs, words = list(zip(figure.axes, sketch.panels, strict=True)), sketch.labels
    ys = [y_ruler(p.chart.y, a.yaxis.get_transform(), words, p.chart.height) for a, p in pairs]
    left = Y_LABEL_GAP + max(label.width for y in ys for label in y.labels.values())
    titles = [panel.x_title.width for panel in sketch.panels if panel.has_title_beside]
    title_at = sketch.width - max(titles, default=0)
    for _ in range(2):  # a long first label of an x axis may widen the margin
        xs = [x_ruler(p.chart.x, a.xaxis.get_transform(), words, title_at - left) for a, p in pairs]
        overhang = max(label.width / 2 for x in xs for label in x.labels.values())
        if overhang <= left:
            break
        left = overhang
    layouts = []
    for panel, x, y in zip(sketch.panels, xs, ys, strict=True):
        right = left + x.length
        legend_width = max((entry.end for entry in panel.legend), default=0)
        legend_at = max(right - legend_width, panel.legend_left)
        layouts.append(Layout(panel, x, y, left, title_at - right, legend_at - right))
    return layouts
