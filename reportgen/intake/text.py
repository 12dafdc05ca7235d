"""Bytes to text, and a plain word for the files that are not tables at all."""

import codecs
import re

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
    b"\xd0\xcf\x11\xe0": "файл старого формата Office (.xls, .doc) или книга с паролем",
    b"{\\rtf": "документ RTF",
    b"\x89PNG": "изображение",
    b"\xff\xd8\xff": "изображение",
    b"\x1f\x8b": "архив",
    b"Rar!": "архив",
    b"7z\xbc\xaf": "архив",
}
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
# How damaged UTF-8, DOS and KOI8-R look in Windows-1251. A garbled heading would lose its unit.
_GARBLED = re.compile(r"([РС][^\x00-\x7fА-я\u00a0]){3}|[а-я][®¤Ґ]|\b[а-я][А-Я]{4}")
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table|meta)", re.I)
_JSON = re.compile(r'\s*(\[\s*)?\{\s*"')


def wrong_format(kind: str) -> InputError:
    return InputError(f"Это {kind}, а нужна таблица. Сохраните данные как XLSX или CSV.", "data")


def decode(content: bytes) -> str:
    for signature, kind in _SIGNATURES.items():
        if content.startswith(signature):
            raise wrong_format(kind)
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding).rstrip("\x00\x1a")  # DOS ends a file with Ctrl+Z
        except UnicodeDecodeError:
            continue
        if _MARKUP.match(text):
            raise wrong_format("страница HTML или документ XML")
        if _JSON.match(text):
            raise wrong_format("файл JSON")
        if not _CONTROL.search(text) and not (encoding == "cp1251" and _GARBLED.search(text)):
            return text
    raise InputError(
        "Файл не читается как текст в UTF-8, UTF-16 или Windows-1251. "
        "Сохраните таблицу как XLSX или как CSV в UTF-8.",
        "data",
    )


def _encodings(content: bytes) -> tuple[str, ...]:
    """A fixed order: guessers take a short Windows-1251 file for some other code page."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    head = content[:4096].rstrip(b"\x00")
    if b"\x00" in head:  # the high bytes of digits and line ends in UTF-16 without a mark
        return ("utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be",)
    return "utf-8", "cp1251"
