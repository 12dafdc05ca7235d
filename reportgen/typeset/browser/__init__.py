"""A Document to PDF through an installed Edge, Chrome or Chromium."""

import re
from collections.abc import Callable
from functools import partial

from reportgen.errors import SetupError
from reportgen.typeset.browser import contents, finishing, printing
from reportgen.typeset.browser.finding import SETTING, find_browser, find_browsers
from reportgen.typeset.browser.finishing import OLDEST_VERSION
from reportgen.typeset.document import Document
from reportgen.typeset.html import added_to_head, to_html

__all__ = ["OLDEST_VERSION", "SETTING", "find_browser", "to_pdf"]

# As with WeasyPrint, a template can pull in no file and no host.
_POLICY = (
    '<meta http-equiv="Content-Security-Policy" '
    "content=\"default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:\">"
)
_LONG_WORD = re.compile(r"\b[А-Яа-я][а-я]{5,}")


def to_pdf(document: Document, *, tagged: bool = True) -> bytes:
    """If the first browser fails, as an Edge that was never updated does, the next one is tried."""
    if not (browsers := find_browsers()):
        raise SetupError(
            "Не найден браузер Edge, Chrome или Chromium. Установите один из них "
            f"или укажите путь к нему в переменной окружения {SETTING}."
        )
    html = to_html(document, _hyphenator()).replace("<head>", f"<head>{_POLICY}", 1)
    failures = []
    for browser in browsers:
        try:
            return _printed_by(browser, document, html, tagged)
        except SetupError as failure:
            failures.append(failure)
    raise failures[0]


def _printed_by(browser: str, document: Document, html: str, tagged: bool) -> bytes:
    pages = contents.entries(document)
    printed = printing.print_page(browser, added_to_head(html, contents.style(pages)))
    if not all(pages.values()):
        found = contents.pages_in(printed, browser)
        pages = {address: page or found.get(address, "") for address, page in pages.items()}
        printed = printing.print_page(browser, added_to_head(html, contents.style(pages)))
    return finishing.finished(printed, browser, tagged, document.asks_for_shipped_font)


def _hyphenator() -> Callable[[str], str]:
    """A fresh browser profile has no Russian dictionary, so the text brings its own breaks."""
    import pyphen

    dictionary = pyphen.Pyphen(lang="ru", left=3, right=3)
    return partial(_LONG_WORD.sub, lambda word: dictionary.inserted(word[0], "\u00ad"))
