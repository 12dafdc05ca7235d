"""A PDF as it is printed. Metadata, annotations, tags and attachments are never opened."""

import base64
import binascii
import re
import threading
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, suppress
from typing import NamedTuple

import pypdfium2 as pdfium

from reportgen.grading.reading import transcript
from reportgen.grading.reading.page_layout import continued, page_glyphs, page_text
from reportgen.grading.reading.pdf_page import read_sheet, upright
from reportgen.grading.reading.sheet import Glyph, Matrix, Sheet
from reportgen.grading.reading.transcript import Transcript, Unreadable

_PDFIUM = threading.Lock()  # the library is not thread-safe
_STREAM = re.compile(rb"(?<!end)stream[ \t]*\r?\n?")
_SPELLED: dict[bytes, tuple[re.Pattern[bytes], Callable[[bytes], bytes]]] = {
    rb"/A(?:SCII)?85": (re.compile(rb"[!-uz\s]+"), base64.a85decode),
    rb"/A(?:SCIIHex|Hx)": (re.compile(rb"[0-9A-Fa-f\s]+"), binascii.unhexlify),
}
_PICTURE_OR_FONT = re.compile(rb"/Subtype\s*/Image|/Length1|/EmbeddedFile")
_UNMEASURED = re.compile(rb"/(?:LZW|RunLength)Decode")  # long out of use, except in pictures
_PICTURE = re.compile(rb"/Subtype\s*/Image")
_CHUNK = 16 * 1024  # unpacks to 16 MB at the most
# Only one page's are unpacked at a time, and a screenshot alone takes 6 MB.
_ALL_PICTURES = 600 * transcript.MEGABYTE
_MOST_STREAMS = 50_000
_MOST_SPELLED = 4 * transcript.MEGABYTE  # decoding it is slow
_MOST_PIECES = 400_000
_SCANNED_SHARE = 0.4  # of a page, under one picture
_FEWEST_LETTERS = 20


class PrintedPage(NamedTuple):
    glyphs: list[Glyph]  # in the order of the page's text
    upright: Matrix  # from the page's own space to the glyphs'
    height: float


def read_pdf(content: bytes) -> Transcript:
    _check_unpacked_size(content)
    with _PDFIUM:
        try:
            with closing(pdfium.PdfDocument(content)) as document:
                sheets = _sheets(document)
        except pdfium.PdfiumError as error:
            locked = (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY)
            if error.err_code in locked:
                raise Unreadable.encrypted() from error
            raise Unreadable.damaged() from error
    texts = list(map(page_text, sheets))
    pages = tuple(map(continued, texts, [*texts[1:], ""]))
    pictures = (n for n, page in enumerate(pages, 1) for _ in range(page.count(transcript.PICTURE)))
    scanned = (
        number
        for number, (sheet, page) in enumerate(zip(sheets, pages, strict=True), 1)
        if len(page) < _FEWEST_LETTERS and sheet.largest_picture > _SCANNED_SHARE
    )
    return Transcript(pages, tuple(pictures), tuple(scanned))


def printed_pages(content: bytes, indices: Iterable[int]) -> dict[int, PrintedPage]:
    """Where each glyph stands on these pages of a file that `read_pdf` has taken."""
    found = {}
    with _PDFIUM, closing(pdfium.PdfDocument(content)) as document:
        for index in indices:
            with closing(document[index]) as page:
                sheet = read_sheet(page, with_glyphs=True)
                found[index] = PrintedPage(page_glyphs(sheet), upright(page), sheet.height)
    return found


def _sheets(document: pdfium.PdfDocument) -> list[Sheet]:
    # Even without a password: what its streams unpack to cannot be measured beforehand.
    if pdfium.raw.FPDF_GetSecurityHandlerRevision(document) != -1:
        raise Unreadable.encrypted()
    if len(document) > transcript.MOST_PAGES:
        raise Unreadable.too_long()
    sheets, pieces = [], 0
    for index in range(len(document)):
        with closing(document[index]) as page:
            sheets.append(read_sheet(page))
        if (pieces := pieces + len(sheets[-1].pieces)) > _MOST_PIECES:
            raise Unreadable.too_dense()
    return sheets


def _check_unpacked_size(content: bytes) -> None:
    """PDFium unpacks a stream whole, so each is measured first and its output thrown away."""
    total = markup = pictures = 0
    for head, packed in _streams(content):
        is_picture = bool(_PICTURE.search(head))
        if _UNMEASURED.search(head) and not is_picture:
            raise Unreadable.oddly_packed()
        size = _unpacked_size(packed, transcript.LARGEST_UNPACKED - total)
        markup += 0 if _PICTURE_OR_FONT.search(head) else size
        if total + size > transcript.LARGEST_UNPACKED or pictures > _ALL_PICTURES:
            raise Unreadable.too_packed()
        pictures, total = (pictures + size, total) if is_picture else (pictures, total + size)
    if markup > transcript.LARGEST_MARKUP:
        raise Unreadable.too_dense()


def _streams(content: bytes) -> Iterator[tuple[bytes, memoryview]]:
    """Each stream's dictionary, and its bytes up to the end of the file or of their spelling."""
    if content.count(b"stream") > 2 * _MOST_STREAMS:
        raise Unreadable.too_dense()
    spelled_size = 0
    for start in _STREAM.finditer(content):
        head = content[max(0, start.start() - 1000) : start.start()].rpartition(b" obj")[2]
        packed = memoryview(content)[start.end() :]
        for name, (spelling, decode) in _SPELLED.items():
            is_spelled = re.search(name, head) and not _PICTURE_OR_FONT.search(head)
            if is_spelled and (spelled := spelling.match(packed)):
                if (spelled_size := spelled_size + spelled.end()) > _MOST_SPELLED:
                    raise Unreadable.too_dense()
                with suppress(ValueError):
                    packed = memoryview(decode(b"".join(bytes(spelled[0]).split())))
        yield head, packed


def _unpacked_size(packed: memoryview, limit: int) -> int:
    inflater, size, kept = zlib.decompressobj(), 0, list[bytes]()
    try:
        for offset in range(0, len(packed), _CHUNK):
            chunk = inflater.decompress(packed[offset : offset + _CHUNK])
            if kept or (not size and chunk.startswith(b"\x78")):  # it may be packed twice
                kept.append(chunk)
            size += len(chunk)
            if inflater.eof or size > limit:
                break
    except zlib.error:
        return size
    if kept and size <= limit:
        size += _unpacked_size(memoryview(b"".join(kept)), limit - size)
    return size
