"""A Document to PDF through WeasyPrint."""

from functools import cache

from reportgen.typeset.document import Document
from reportgen.typeset.fonts import FAMILY
from reportgen.typeset.html import with_fonts
from reportgen.typeset.pdf import markup, press
from reportgen.typeset.pdf.library import Obstacle, knows_internals, unfit_pango, version_notice

__all__ = ["obstacle", "to_pdf", "version_notice"]

# Text with a hyphenated word, which calls on all the libraries that a report does.
_SCRAP = (
    f"""<head></head><p lang="ru" style="width: 3em; hyphens: auto; font-family: '{FAMILY}'">"""
    "Вероятность</p>"
)


def to_pdf(
    document: Document, painted: bool = True, *, pdfa: bool = False, tagged: bool = True
) -> bytes:
    """With `painted` off, formulas and figures go in as SVG: the same page, more slowly."""
    if not (painted and knows_internals()):
        return press.Pages(markup.with_svg(document), 0, pdfa, tagged).pdf([])
    html, pictures = markup.with_room_for_pictures(document)
    pages = press.Pages(html, len(pictures), pdfa, tagged)
    return pages.pdf([picture.box() for picture in pictures])


@cache
def obstacle() -> Obstacle | None:
    """What keeps WeasyPrint from printing here, if anything does. It is found by printing a scrap.

    Loading proves too little: a library's functions are looked up only when they are first called.
    """
    try:
        press.Pages(with_fonts(_SCRAP, press.font_url), 0, pdfa=False, tagged=False).pdf([])
    except Obstacle as found:
        return found
    except AttributeError:
        return unfit_pango()
    return None
