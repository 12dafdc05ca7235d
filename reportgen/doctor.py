"""Checking the parts of the system that a PDF depends on."""

import platform
import sys
from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.resources import FONTS
from reportgen.typeset import browser, engines, fonts, pdf
from reportgen.typeset.figure.chart import Axis, Chart, curve
from reportgen.typeset.pdf import library
from reportgen.typeset.profile import Profile, TitlePage
from reportgen.typeset.templating import typeset

_OLDEST_PYTHON = (3, 11)
_FONT_CURE = "переустановите программу: pip install --force-reinstall . в ее папке"
_BROWSER_CURE = (
    f"установите Edge, Chrome или Chromium версии {browser.OLDEST_VERSION} или новее "
    f"либо укажите путь к нему в переменной окружения {browser.SETTING}"
)


@dataclass(frozen=True)
class Finding:
    part: str
    is_well: bool
    detail: str
    cures: tuple[str, ...] = ()


def examine() -> Iterator[Finding]:
    yield Finding("Python", sys.version_info >= _OLDEST_PYTHON, platform.python_version())
    yield from _libraries()
    yield _fonts()
    if found := browser.find_browser():
        yield Finding("Браузер", True, found)
    else:
        yield Finding("Браузер", False, "нужен, только если нет Pango", (_BROWSER_CURE,))


def trial_page(profile: Profile, engine: str) -> bytes:
    """One page with everything that reports are made of."""
    from reportgen.stats.laws import Normal

    span, law = Axis(0, 70), Normal(35, 10)
    charts = {"curve": Chart(span, Axis(0, 1), [curve("law", law.reliability, span)], height=7)}
    context = {"title": TitlePage(), "engine": engines.chosen(engine), "law": law}
    return engines.print_pdf(typeset("doctor.html", context, charts, profile), engine)


def _libraries() -> Iterator[Finding]:
    cures = tuple(f"{system}: {cure}" for system, cure in library.pango_cures())
    try:
        weasyprint = library.load_weasyprint()
    except library.Obstacle as obstacle:
        yield Finding("Pango", False, f"{obstacle.cause}; без нее PDF печатает браузер", cures)
        yield Finding("HarfBuzz-Subset", False, "ставится вместе с Pango")
        return
    yield Finding("Pango", True, ".".join(map(str, library.pango_version(weasyprint))))
    if weasyprint.text.ffi.harfbuzz_subset:
        yield Finding("HarfBuzz-Subset", True, "загружена")
    else:
        yield Finding("HarfBuzz-Subset", False, "без нее PDF создается медленнее", cures)
    trouble = str(pdf.obstacle() or pdf.version_notice())
    yield Finding("WeasyPrint", not trouble, weasyprint.__version__, (trouble,) if trouble else ())


def _fonts() -> Finding:
    try:
        for face in fonts.Face:
            fonts.text_width("Жλχ−", face)
        fonts.math_outline("√")
    except Exception:  # a damaged font can fail in any way
        return Finding("Шрифты", False, f"повреждены или отсутствуют в «{FONTS}»", (_FONT_CURE,))
    return Finding("Шрифты", True, "Liberation Serif, STIX Two Math")
