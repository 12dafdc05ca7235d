"""Markup to PDF by WeasyPrint, in two steps, so that figures can be drawn between them."""

import gc
import threading
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from types import ModuleType
from typing import Any

from reportgen.typeset.drawing import Box
from reportgen.typeset.fonts import Face
from reportgen.typeset.pdf import faces
from reportgen.typeset.pdf.library import knows_internals, load_weasyprint

_ARCHIVAL = "pdf/a-2a"
_LONG_DOCUMENT = 30  # pages; a shorter one would only lose time by a collection
_LOCK = threading.Lock()  # WeasyPrint is not thread-safe


def font_url(face: Face) -> str:
    return f"font:{face.name}"


def picture_url(index: int) -> str:
    return f"picture:{index}"


class Pages:
    """Laid-out pages, with room left for each picture that has a `picture_url`."""

    def __init__(self, html: str, picture_count: int, pdfa: bool, tagged: bool) -> None:
        weasyprint = load_weasyprint()
        self._options = {"pdf_tags": tagged or pdfa, "pdf_variant": _ARCHIVAL if pdfa else None}
        with _LOCK:
            self._fonts = fonts = faces.configuration(weasyprint)
            self._images: list[Any] = []
            with_floats: AbstractContextManager[None] = nullcontext()
            if knows_internals():
                from reportgen.typeset.pdf.floats import floating
                from reportgen.typeset.pdf.painter import GlyphCodes, PaintedImage

                codes, with_floats = GlyphCodes(fonts), floating(fonts)
                self._images = [PaintedImage(codes) for _ in range(picture_count)]
            cache = {picture_url(index): image for index, image in enumerate(self._images)}
            page = weasyprint.HTML(string=html, url_fetcher=_fetcher(weasyprint))
            self._formulas = {
                element.get("alt", element.get("aria-label"))
                for element in page.etree_element.iter()
                if element.get("class") in ("inline", "display")
            }
            with with_floats:
                self._document = page.render(fonts, cache=cache, **self._options)
            faces.check(weasyprint, fonts)
        if len(self._document.pages) >= _LONG_DOCUMENT:
            gc.collect()  # the layout's drafts are a fifth of a manual's memory

    def pdf(self, pictures: Sequence[Box]) -> bytes:
        """May be called once."""
        for image, box in zip(self._images, pictures, strict=True):
            image.box = box
        with _LOCK:
            pdf: bytes = self._document.write_pdf(finisher=self._tag_formulas, **self._options)
        # This removes WeasyPrint's copies of the fonts, and a command ends before it is collected.
        self._fonts.__del__()
        return pdf

    def _tag_formulas(self, document: Any, pdf: Any) -> None:
        """WeasyPrint tags every picture as a figure."""
        for item in pdf.objects:
            if isinstance(item, dict) and "Alt" in item and item["Alt"].string in self._formulas:
                item["S"] = "/Formula"


def _fetcher(weasyprint: ModuleType) -> Any:
    """A fetcher of the report's fonts and of data: URLs, and of no file or host."""
    files = {font_url(face): face.path for face in Face}

    class OwnAssets(weasyprint.urls.URLFetcher):  # type: ignore[misc,name-defined]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url in files:
                return weasyprint.urls.URLFetcherResponse(url, files[url].read_bytes())
            return super().fetch(url, headers)

    return OwnAssets(allowed_protocols={"data"})
