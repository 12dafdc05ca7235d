"""What a figure shows: its ticks, its labels, and its series inside the frame."""

import math
import pickle
import re

import numpy as np
import pypdfium2 as pdfium
import pytest

import reportgen
from reportgen.errors import TemplateError
from reportgen.typeset.drawing import Shape
from reportgen.typeset.figure.chart import Axis, Bars, Chart, Line, Note, Tick, area_under
from reportgen.typeset.figure.plot import to_box, to_figure, to_png
from reportgen.typeset.figure.rounding import round_numbers
from reportgen.typeset.pdf import to_pdf
from tests.coursework.cases import VARIANTS, example, own, variant
from tests.support.expected import SAMPLES
from tests.typeset.figures import (
    PAGE,
    PHONE,
    check_labels,
    greys,
    histogram,
    labels_of,
    sketched,
    sketches_of,
)
from tests.typeset.helpers import styled


def axes_of(figure):
    return to_figure(figure).axes[0]


def x_labels(figure):
    *ticks, _title = (text for text, bounds in labels_of(figure) if bounds[3] < 1.3)
    return " ".join(ticks)


@pytest.mark.parametrize(
    ("ends", "ticks"),
    [
        ((0, 1), "0 0.2 0.4 0.6 0.8 1"),
        ((5, 70), "0 10 20 30 40 50 60 70"),
        ((3, 3), "3 3.5 4 4.5 5 5.5 6"),
        ((0, 0.1 + 0.2), "0 0.05 0.1 0.15 0.2 0.25 0.3"),
        ((0, 170), "0 25 50 75 100 125 150 175"),
    ],
)
def test_ticks_are_round(ends, ticks):
    expected = list(map(float, ticks.split()))
    assert list(round_numbers(*ends, 7)) == expected
    assert list(axes_of(sketched(Chart(Axis(0, 1), Axis(*ends), []))).get_yticks()) == expected


@pytest.mark.parametrize("high", [1, 2, 3, 7, 13])
def test_a_count_has_whole_ticks(high):
    axes = axes_of(sketched(Chart(Axis(0, high, whole=True), Axis(0, high, whole=True), [])))
    for ticks in (axes.get_xticks(), axes.get_yticks()):
        assert ticks[-1] >= high and not any(ticks % 1)


@pytest.mark.parametrize(
    ("edges", "width", "labels"),
    [
        ((410, 447, 484, 521), PAGE, "410 447 484 521"),
        ((0, 0.25, 0.5, 2), PAGE, "0 0,25 0,5 2"),
        (range(0, 505, 5), PAGE, "0 50 100 150 200 250 300 350 400 450 500"),
        (range(5, 75, 5), PHONE, "10 20 30 40 50 60 70"),
        (range(2840, 3740, 100), PHONE, "2840 3040 3240 3440 3640"),
        ((0, 5, 10, 20, 30, 50, 75, 100, 200, 500), PAGE, "0 50 100 200 500"),
    ],
)
def test_every_edge_has_a_tick_and_the_roundest_have_labels(edges, width, labels):
    figure = histogram(edges, width)
    axes = axes_of(figure)
    assert sorted([*axes.get_xticks(), *axes.get_xticks(minor=True)]) == list(edges)
    assert x_labels(figure) == labels


@pytest.mark.parametrize("width", [PAGE, PHONE])
@pytest.mark.parametrize(("start", "step"), [(0, 123456.5), (1e9 + 0.125, 0.25), (0, 3e-9)])
def test_long_edges_never_touch(start, step, width):
    check_labels(histogram([start + step * index for index in range(17)], width))


SOLUTIONS = {
    "coursework": lambda: own([7, 14, 21, 28, 49], [9, 25, 31, 20, 15], 10, cross_check=True),
    "lab": lambda: reportgen.solve("lab", data=SAMPLES / "lab.csv", intervals=13),
    "homework1": lambda: reportgen.solve("homework1", variant=7),
    "law": lambda: reportgen.solve("law", law="weibull", scale=2e7, shape=0.5, time=1e7, gamma=90),
    "poisson": lambda: reportgen.solve("law", law="poisson", expected=400, failures=390),
    "intervals": lambda: reportgen.solve(
        "intervals", failures=1, total_time=3000, plan="replaced", future_time=9000
    ),
    "long bounds": lambda: reportgen.solve(
        "intervals", failures=200, total_time=3e-9, plan="replaced", future_time=9e-8
    ),
}


@pytest.mark.parametrize("width", [PAGE, PHONE])
@pytest.mark.parametrize("work", SOLUTIONS)
def test_each_work_has_clear_labels_and_its_bars_on_ticks(work, width):
    for figure in sketches_of(SOLUTIONS[work](), width).values():
        check_labels(figure)
        for bars in (series for series in figure.chart.series if isinstance(series, Bars)):
            assert figure.chart.x.divisions == bars.edges


@pytest.mark.sweep
@pytest.mark.parametrize("number", VARIANTS)
def test_each_variant_has_clear_labels(number):
    for figure in sketches_of(variant(number)).values():
        check_labels(figure)


def test_words_come_in_reading_order_with_decimal_commas():
    texts = [text for text, _ in labels_of(histogram())]
    assert " ".join(texts) == "Частота опыт закон 0 0,1 0,2 0,3 0,4 0 5 10 15 t, ч"


def test_a_sketch_has_the_size_of_its_box_and_can_go_to_another_process():
    figure = histogram()
    box = to_box(pickle.loads(pickle.dumps(figure)))
    assert (box.width, box.height) == (figure.width, figure.height)
    assert box == to_box(figure)


@pytest.mark.parametrize(
    "chart",
    [
        Chart(Axis(0, 1), Axis(0, 1, [Tick(0.5, "row")]), []),
        Chart(
            Axis(0, 1), Axis(0, 1), [], below=Chart(Axis(0, 1), Axis(0, 1), [], [Note("row", 0, 0)])
        ),
    ],
)
def test_a_missing_label_is_found_before_anything_is_drawn(chart):
    with pytest.raises(TemplateError, match='<label for="row">'):
        sketched(chart, y2="N")


def test_a_figure_leaves_nothing_behind_for_the_next():
    first = to_box(histogram()), to_png(histogram())
    to_box(histogram(range(0, 505, 5), PHONE))
    assert (to_box(histogram()), to_png(histogram())) == first


def test_on_weibull_paper_the_law_is_straight():
    paper = sketches_of(SOLUTIONS["coursework"]())["paper"]
    times = np.array([8, 12, 20, 27])
    cdf = 1 - np.exp(-((times / 20) ** 2.5))
    xs, ys = axes_of(paper).transData.transform(np.column_stack([times, cdf])).T
    slopes = np.diff(ys) / np.diff(xs)
    assert slopes == pytest.approx(slopes[0])


def printed(chart, route, folder):
    """The ink of a chart over the unit square: a function of a rectangle in its coordinates."""
    body = '<figure id="f"><figcaption>Кривая</figcaption></figure>'
    document = styled(body, folder, {"f": chart})
    if route == "png":
        grey = greys(to_png(document.sketches["f"]))
    else:
        page = pdfium.PdfDocument(to_pdf(document, painted=route == "painted"))[0]
        grey = page.render(scale=4, grayscale=True).to_numpy().squeeze()
    ink = grey < 170  # darker than the grid
    rows, columns = (np.flatnonzero(ink.sum(axis=axis) > 500) for axis in (1, 0))
    top, bottom, left, right = rows[0], rows[-1], columns[0], columns[-1]

    def within(x0, y0, x1, y1):
        across = [round(left + x * (right - left)) for x in (x0, x1)]
        down = [max(0, round(bottom - y * (bottom - top))) for y in (y1, y0)]
        return ink[slice(*down), slice(*across)].any()

    return within


@pytest.mark.parametrize("route", ["painted", "svg", "png"])
def test_an_infinite_curve_reaches_the_frame_and_stays_inside(route, tmp_path):
    line = Line("law", [0.3, 0.35, 0.6, 2], [math.inf, 0.8, 0.5, 0.2], "solid")
    area = area_under("area", lambda x: 40 * (x - 0.8), Axis(0.8, 1.5))
    has_ink = printed(Chart(Axis(0, 1), Axis(0, 1), [area, line]), route, tmp_path)
    assert has_ink(0.33, 0.96, 0.37, 0.99) and has_ink(0.9, 0.5, 0.95, 0.6)
    assert not has_ink(0.05, 1.01, 1.1, 1.2) and not has_ink(1.005, 0.05, 1.1, 1)


@pytest.mark.parametrize("route", ["painted", "svg", "png"])
def test_hatching_fills_the_area_under_its_curve_and_no_more(route, tmp_path):
    area = area_under("tail", lambda x: x * x, Axis(0.2, 0.9))
    has_ink = printed(Chart(Axis(0, 1), Axis(0, 1), [area]), route, tmp_path)
    for x in np.arange(0.35, 0.87, 0.05):
        assert not has_ink(x, (x + 0.02) ** 2 + 0.02, x + 0.02, 0.98)
        assert all(has_ink(x, y, x + 0.02, y + 0.03) for y in np.arange(0.02, x * x - 0.05, 0.05))
    assert not has_ink(0.91, 0.02, 0.99, 0.98)


def test_a_marker_on_the_frame_is_whole_and_one_outside_is_left_out():
    points = Line("data", [0, 0.5, 0.5], [1, 0.5, 1.001], "none", "circle")
    marks = to_box(sketched(Chart(Axis(0, 1), Axis(0, 1), [points]))).marks()
    (markers,) = (mark for _, _, mark in marks if isinstance(mark, Shape) and mark.fill == 1)
    assert [command for command, _ in markers.segments].count("Z") == 2
    assert not markers.clip


def test_a_page_has_each_clip_once():
    html = reportgen.render_html(example())
    defined = re.findall(r'<clipPath id="([^"]+)"', html)
    assert len(defined) == len(set(defined)) > 3
    assert set(re.findall(r'clip-path="url\(#([^)]+)\)"', html)) == set(defined)
