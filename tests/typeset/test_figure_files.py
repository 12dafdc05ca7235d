"""Figures in the user's hands: as files, as matplotlib figures, and beside the user's settings."""

import io
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import matplotlib
import matplotlib.style
import numpy as np
import pypdfium2 as pdfium
import pytest
from lxml import etree
from PIL import Image
from scipy import ndimage

from reportgen.typeset.figure.plot import to_box, to_figure, to_png, to_svg
from reportgen.typeset.pdf.library import load_weasyprint
from tests.typeset.figures import PHONE, greys, histogram, saved

ROOT = Path(__file__).parents[2]
ODD_SETTINGS = {
    "lines.scale_dashes": False,
    "lines.markeredgecolor": "red",
    "axes.spines.top": False,
    "xtick.top": True,
    "ytick.direction": "in",
    "ytick.minor.visible": True,
    "grid.linestyle": ":",
    "hatch.linewidth": 4,
    "path.sketch": (1, 100, 2),
    "figure.autolayout": True,
    "figure.facecolor": "yellow",
    "text.usetex": True,
}


def assert_alike(first, second):
    """Each picture's ink lies within two pixels of the other's."""
    rows, columns = np.minimum(first.shape, second.shape)
    assert np.abs(np.subtract(first.shape, second.shape)).max() <= 1
    first, second = first[:rows, :columns], second[:rows, :columns]
    for ours, theirs in ((first < 80, second < 200), (second < 80, first < 200)):
        near = ndimage.binary_dilation(theirs, iterations=2)
        assert (ours & ~near).sum() < 0.02 * ours.sum()


def rendered(pdf):
    return pdfium.PdfDocument(pdf)[0].render(scale=300 / 72, grayscale=True).to_numpy().squeeze()


def test_a_png_is_fine_enough_for_print_and_small():
    png = to_png(figure := histogram())
    image = Image.open(io.BytesIO(png))
    assert image.info["dpi"] == pytest.approx((300, 300), abs=0.01)
    assert image.size == pytest.approx((figure.width * 50, figure.height * 50), abs=1)
    assert (greys(png)[0, -1], greys(png).min()) == (255, 0)
    assert len(png) < 40_000


def test_an_svg_needs_no_font_and_looks_like_the_png():
    svg = to_svg(figure := histogram())
    tags = {etree.QName(element).localname for element in etree.fromstring(svg).iter()}
    assert tags == {"svg", "g", "defs", "clipPath", "path"}
    size = f"{figure.width * 12}pt {figure.height * 12}pt"
    page = f"<style>@page{{size:{size};margin:0}}body{{margin:0}}svg{{display:block}}</style>"
    pdf = load_weasyprint().HTML(string=page + svg.decode()).write_pdf()
    assert_alike(rendered(pdf), greys(to_png(figure)))


def test_matplotlib_saves_the_same_picture_by_its_own_backends():
    figure, expected = to_figure(histogram()), greys(to_png(histogram()))
    assert_alike(greys(saved(figure, "png", dpi=300)), expected)
    assert_alike(rendered(saved(figure, "pdf")), expected)
    assert b"<text" not in saved(figure, "svg")


@pytest.mark.parametrize("dpi", [72, 200])
def test_a_tight_crop_keeps_all_the_ink(dpi):
    figure = to_figure(histogram())
    whole, tight = (
        255 - greys(saved(figure, "png", dpi=dpi, bbox_inches=crop)) for crop in (None, "tight")
    )
    assert int(tight.sum()) == pytest.approx(int(whole.sum()), rel=0.03)
    assert not (tight[[0, -1]].any() or tight[:, [0, -1]].any())


def test_a_user_finds_the_data_in_the_axes_and_adds_to_them():
    figure = to_figure(histogram())
    (axes,) = figure.axes
    assert axes.lines[0].get_xydata().tolist() == [[0, 0.05], [15, 0.9]]
    axes.plot([0, 30], [0.35, 0.35], color="red", linewidth=3)
    assert (axes.get_xlim(), axes.get_ylim()) == ((0, 15), (0, 0.4))
    x, y = axes.transData.transform((12, 0.35))
    image = Image.open(io.BytesIO(saved(figure, "png")))
    assert image.getpixel((x, image.height - y))[:3] == (255, 0, 0)
    assert len(to_figure(histogram()).axes[0].lines) == 1


def test_the_users_settings_change_nothing_and_are_not_changed():
    def outputs():
        return to_box(histogram()), to_png(histogram()), to_svg(histogram())

    plain, plain_figure = outputs(), to_figure(histogram())
    with matplotlib.style.context(["ggplot", ODD_SETTINGS]):
        before = dict(dict.items(matplotlib.rcParams))
        styled, styled_figure = outputs(), to_figure(histogram())
        assert dict(dict.items(matplotlib.rcParams)) == before
    assert styled == plain
    assert saved(styled_figure, "png") == saved(plain_figure, "png")


def test_threads_do_not_draw_into_each_others_figures():
    figures = [histogram(range(count), PHONE) for count in range(3, 7)]
    jobs = [(draw, figure) for figure in figures for draw in (to_box, to_png, to_svg)]
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda job: job[0](job[1]), jobs))
    assert together == [draw(figure) for draw, figure in jobs]


def run(code, folder, **variables):
    kept = {k: v for k, v in os.environ.items() if not k.startswith(("MPL", "XDG_"))}
    environment = kept | {"PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"} | variables
    command = [sys.executable, "-W", "error", "-c", code]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, timeout=120)


def test_a_first_run_in_a_broken_home_is_silent_and_gives_the_same_bytes(tmp_path):
    (home := tmp_path / "file").write_text("no folder can be made under a file")
    (tmp_path / "matplotlibrc").write_text("nonsense: 1\naxes.linewidth: 5\nxtick.top: True\n")
    code = (
        "import os, sys; from tests.typeset.figures import histogram;"
        "from reportgen.typeset.figure.plot import to_png, to_svg;"
        "sys.stdout.buffer.write(to_png(histogram()) + to_svg(histogram()));"
        "assert 'matplotlib.pyplot' not in sys.modules and os.environ['MPLBACKEND'] == 'nonsense'"
    )
    done = run(code, tmp_path, HOME=str(home), MPLBACKEND="nonsense")
    assert (done.returncode, done.stderr) == (0, b"")
    assert done.stdout == to_png(histogram()) + to_svg(histogram())


def test_composing_needs_no_matplotlib_and_drawing_keeps_the_users_backend(tmp_path):
    code = (
        "import sys, reportgen; from reportgen.report import compose;"
        "assert compose(reportgen.solve('homework1', variant=7)).sketches;"
        "assert 'matplotlib' not in sys.modules;"
        "import reportgen.typeset.figure.plot, matplotlib; print(matplotlib.get_backend())"
    )
    done = run(code, tmp_path, MPLBACKEND="pdf")
    assert (done.stdout.strip(), done.stderr) == (b"pdf", b"")


def test_an_unreadable_matplotlibrc_is_named_in_russian(tmp_path):
    (tmp_path / "matplotlibrc").write_bytes("# Мои настройки\n".encode("cp1251"))
    done = run("import reportgen.typeset.figure.plot", tmp_path)
    assert "SetupError: Не удалось прочитать файл настроек matplotlibrc" in done.stderr.decode()
