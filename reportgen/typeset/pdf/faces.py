"""Giving WeasyPrint the report's fonts, and making sure that it has taken them.

WeasyPrint copies each font to a temporary folder, and names the copy to Fontconfig twice: in UTF-8
and in the system's code page. Where the two differ, as in C:\\Users\\Иван, Fontconfig takes them
for two files, and sets the text in another font without a word.
"""

import locale
import os
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from types import ModuleType
from typing import Any

from reportgen.typeset.fonts import FAMILY, Face
from reportgen.typeset.pdf.library import Obstacle

# Folders that every account may write to, and whose names hold no user's.
_WINDOWS_SHARED = ("PUBLIC", "PROGRAMDATA")
_POSIX_SHARED = ("/tmp", "/var/tmp")


def configuration(weasyprint: ModuleType) -> Any:
    """A FontConfiguration that keeps its copies where Fontconfig can find them."""
    fonts = weasyprint.text.fonts.FontConfiguration()
    for parent in filter(_reads_alike, _temporary_folders()):
        with suppress(OSError):
            fonts._folder = Path(tempfile.mkdtemp(prefix="weasyprint-", dir=parent))
            return fonts
    raise _wrong_font()


def check(weasyprint: ModuleType, fonts: Any) -> None:
    """Raises an Obstacle unless Pango finds each face of the report's family."""
    library = weasyprint.text.ffi
    ffi, pango, release = library.ffi, library.pango, library.gobject.g_object_unref
    context = ffi.gc(pango.pango_font_map_create_context(fonts.font_map), release)
    for face in Face:
        asked = ffi.gc(pango.pango_font_description_new(), pango.pango_font_description_free)
        pango.pango_font_description_set_family(asked, FAMILY.encode())
        pango.pango_font_description_set_weight(asked, face.weight)
        slant = getattr(pango, f"PANGO_STYLE_{face.style.upper()}")
        pango.pango_font_description_set_style(asked, slant)
        pango.pango_font_description_set_absolute_size(asked, library.TO_UNITS)
        if not (font := pango.pango_font_map_load_font(fonts.font_map, context, asked)):
            raise _wrong_font()
        font = ffi.gc(font, release)
        given = ffi.gc(
            pango.pango_font_describe_with_absolute_size(font), pango.pango_font_description_free
        )
        if ffi.string(pango.pango_font_description_get_family(given)) != FAMILY.encode():
            raise _wrong_font()


def _temporary_folders() -> Iterator[str]:
    yield tempfile.gettempdir()
    yield from filter(None, map(os.environ.get, _WINDOWS_SHARED))
    yield from _POSIX_SHARED if os.name == "posix" else ()


def _reads_alike(path: str) -> bool:
    try:
        return path.encode() == path.encode(locale.getpreferredencoding(False))
    except UnicodeError:
        return False


def _wrong_font() -> Obstacle:
    return Obstacle(
        "WeasyPrint не может подключить шрифт отчета",
        "Проверьте настройки Fontconfig или укажите в переменной окружения TMPDIR папку, "
        "в пути к которой есть только латинские буквы",
    )
