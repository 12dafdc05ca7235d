"""Checking what a browser has printed, and making the file compact and repeatable."""

import io
import re
from typing import TYPE_CHECKING

from reportgen.errors import SetupError
from reportgen.typeset.browser.finding import SETTING
from reportgen.typeset.fonts import TYPEFACE

if TYPE_CHECKING:
    from pikepdf import Pdf

OLDEST_VERSION = 131  # the first that prints page numbers from CSS


def finished(printed: bytes, browser: str, tagged: bool, needs_shipped_font: bool) -> bytes:
    """The PDF without the clock's time. Raises SetupError if its pages are amiss."""
    import pikepdf

    with opened(printed, browser) as pdf:
        _check_version(pdf, browser)
        if needs_shipped_font and _has_only_other_fonts(pdf):
            raise SetupError(
                f"Браузер «{browser}» заменил шрифт отчета другим: возможно, в нем запрещены "
                f"загружаемые шрифты. Укажите другой браузер в переменной окружения {SETTING} "
                "или сохраните отчет для Word."
            )
        for key in {"/CreationDate", "/ModDate"} & set(pdf.docinfo.keys()):
            del pdf.docinfo[key]
        if not tagged:
            _drop_tags(pdf)
        streams = pikepdf.ObjectStreamMode.generate
        pdf.save(result := io.BytesIO(), object_stream_mode=streams, deterministic_id=True)
    return result.getvalue()


def opened(printed: bytes, browser: str) -> "Pdf":
    """Raises SetupError if the file is damaged."""
    import pikepdf

    try:
        return pikepdf.open(io.BytesIO(printed), attempt_recovery=False)
    except pikepdf.PdfError as error:
        raise SetupError(
            f"Браузер «{browser}» записал поврежденный PDF. Проверьте, есть ли место на диске."
        ) from error


def _check_version(pdf: "Pdf", browser: str) -> None:
    version = re.search(r"Skia/PDF m([0-9]+)", str(pdf.docinfo.get("/Producer", "")))
    if version and int(version[1]) < OLDEST_VERSION:
        raise SetupError(
            f"Браузер «{browser}» версии {version[1]} не печатает номера страниц. "
            f"Обновите его: нужна версия {OLDEST_VERSION} или новее."
        )


def _has_only_other_fonts(pdf: "Pdf") -> bool:
    """A font that is embedded as drawings has no name, and may be ours."""
    resources = (page.obj.get("/Resources") for page in pdf.pages)
    fonts = (font for one in resources if one and "/Font" in one for _, font in one.Font.items())
    names = {str(font.get("/BaseFont", TYPEFACE)) for font in fonts}
    return bool(names) and not any(TYPEFACE in name for name in names)


def _drop_tags(pdf: "Pdf") -> None:
    """A browser cannot be asked for none: it makes the bookmarks from them."""
    for holder in (pdf.Root, *(page.obj for page in pdf.pages)):
        for key in {"/StructTreeRoot", "/MarkInfo", "/StructParents"} & set(holder.keys()):
            del holder[key]
