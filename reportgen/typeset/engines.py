"""Which program prints a Document: WeasyPrint or, where that cannot, a browser."""

import logging
from functools import cache

from reportgen.errors import InputError, SetupError, quoted
from reportgen.typeset import pdf, second_core
from reportgen.typeset.document import Document

ENGINES = ("auto", "weasyprint", "chromium")

_LOG = logging.getLogger("reportgen")


def print_pdf(
    document: Document, engine: str = "auto", *, pdfa: bool = False, tagged: bool = True
) -> bytes:
    """With `pdfa` it is PDF/A-2a. `tagged` may be turned off for a part of a larger book."""
    if engine in ("auto", "weasyprint") and (done := second_core.to_pdf(document, pdfa, tagged)):
        return done
    if chosen(engine, pdfa) == "weasyprint":
        return pdf.to_pdf(document, pdfa=pdfa, tagged=tagged)
    from reportgen.typeset import browser

    return browser.to_pdf(document, tagged=tagged)


def chosen(engine: str, pdfa: bool = False) -> str:
    """The engine that will print. Raises SetupError if none can."""
    if engine not in ENGINES:
        raise InputError(
            f"Способа печати {quoted(engine)} нет. Есть: {', '.join(ENGINES)}.", "engine"
        )
    if pdfa and engine == "chromium":
        raise InputError("Браузер не печатает PDF/A. Уберите --engine или --pdfa.", "pdfa")
    if engine == "chromium":
        return engine
    if not (obstacle := pdf.obstacle()):
        _say_once(pdf.version_notice())
        return "weasyprint"
    if pdfa:
        raise SetupError(f"{obstacle} Браузер PDF/A не печатает.")
    if engine == "weasyprint":
        raise obstacle
    from reportgen.typeset.browser import find_browser

    if not find_browser():
        raise SetupError(
            f"{obstacle} PDF напечатает и браузер Edge, Chrome или Chromium, но он не найден. "
            "Документ Word (-o отчет.docx) и HTML создаются без них."
        )
    _say_once(notice())
    return "chromium"


def notice() -> str:
    """What a user should know of how "auto" prints here; empty if it is the usual way."""
    if obstacle := pdf.obstacle():
        return f"{obstacle.cause}, поэтому PDF печатает браузер. Подробности: reportgen doctor"
    return pdf.version_notice()


@cache
def _say_once(words: str) -> None:
    if words:
        _LOG.warning("%s", words)
