"""Bytes to text, and a plain word for the files that are not tables at all."""

import codecs
import re
from itertools import islice

from reportgen.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SIGNATURES = {
    b"%PDF-": "документ PDF",
    b"{\\rtf": "документ RTF",
    b"\x89PNG": "изображение",
    b"\xff\xd8\xff": "изображение",
    b"\x1f\x8b": "архив",
    b"Rar!": "архив",
    b"7z\xbc\xaf": "архив",
}
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table|meta)", re.I)
_JSON = re.compile(r'\s*(\[\s*)?\{\s*"')

# What each code page must win by. Windows-1251 is some fifty times as common as any other.
_CODE_PAGES = {"cp1251": 0.0, "cp866": 4.0, "koi8-r": 4.0, "mac-cyrillic": 4.0}
_WORD = re.compile(rb"[0-9A-Za-z]?[\x80-\xff][0-9A-Za-z\x80-\xff]{0,40}")
_WORDS_EXAMINED = 500  # a few dozen decide; the rest would only take time
# Russian costs about 3.3 a letter, and the wrong code page 6 or more.
_WORST_LETTER = 6.0
_UTF8_WORD = re.compile(rb"(?:[\xd0\xd1][\x80-\xbf]){4}")  # no code page gives this by chance


def wrong_format(kind: str) -> InputError:
    return InputError(f"Это {kind}, а нужна таблица. Сохраните данные как XLSX или CSV.", "data")


def decode(content: bytes, encoding: str | None = None) -> str:
    """The text of a file, in the given encoding or in the one that its bytes point to."""
    for signature, kind in _SIGNATURES.items():
        if content.startswith(signature):
            raise wrong_format(kind)
    text = _as_told(content, encoding) if encoding else _as_found(content)
    if text is not None:
        text = text.removeprefix("\ufeff").rstrip("\x00\x1a")  # DOS ends a file with Ctrl+Z
    if text is None or _CONTROL.search(text):
        raise _unreadable(encoding)
    if _MARKUP.match(text):
        raise wrong_format("страница HTML или документ XML")
    if _JSON.match(text):
        raise wrong_format("файл JSON")
    return text


def _as_told(content: bytes, encoding: str) -> str | None:
    # A stray byte in UTF-8 becomes a sign that no number can hold.
    is_damaged_utf8 = encoding.startswith("utf-8") and _UTF8_WORD.search(content)
    return _decoded(content, encoding, "replace" if is_damaged_utf8 else "strict")


def _as_found(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return _decoded(content, encoding)
    head = content[:4096].rstrip(b"\x00")
    if b"\x00" in head:  # the high bytes of digits and line ends in UTF-16 without a mark
        is_little_endian = head[1::2].count(0) > head[::2].count(0)
        return _decoded(content, "utf-16-le" if is_little_endian else "utf-16-be")
    if (text := _decoded(content, "utf-8")) is not None:
        return text
    return None if _UTF8_WORD.search(content) else _decoded(content, _code_page(content))


def _code_page(content: bytes) -> str:
    """The one in which the words come out most Russian; Windows-1251 if they do in none."""
    from reportgen.intake.formats import russian  # a profile in UTF-8 need not wait for it

    words = {found[0] for found in islice(_WORD.finditer(content), _WORDS_EXAMINED)}
    costs = {
        name: handicap + sum(russian.cost(word.decode(name, "replace")) for word in words)
        for name, handicap in _CODE_PAGES.items()
    }
    best = min(costs, key=costs.__getitem__)
    letters = sum(byte > 127 for word in words for byte in word)
    return best if costs[best] - _CODE_PAGES[best] <= _WORST_LETTER * letters else "cp1251"


def _decoded(content: bytes, encoding: str, errors: str = "strict") -> str | None:
    try:
        return content.decode(encoding, errors)
    except UnicodeError:
        return None


def _unreadable(encoding: str | None) -> InputError:
    if encoding:
        return InputError(
            f"Файл не читается как текст в кодировке {encoding}. Укажите в --encoding другую.",
            "encoding",
        )
    return InputError(
        "Файл не читается как текст в UTF-8, UTF-16, Windows-1251, CP866, KOI8-R или Mac Cyrillic. "
        "Укажите кодировку в --encoding или сохраните таблицу как XLSX.",
        "data",
    )
