"""A DOCX as Word shows it, equations included. Only the body, styles and lists are opened."""

import io
import math
import zipfile
import zlib
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError, fromstring

from defusedxml import DefusedXmlException, ElementTree

from reportgen.grading.reading import transcript
from reportgen.grading.reading.transcript import Transcript, Unreadable
from reportgen.grading.reading.word_numbering import Numbering
from reportgen.grading.reading.word_styles import Styles
from reportgen.grading.reading.word_text import FIGURE_LINE, FORCED_BREAK, RENDERED_BREAK, Body

_MOST_PARTS = 20_000
# For a file that does not record its pages: 14 pt at one and a half spacing on A4.
_LINE_LENGTH, _PAGE_LINES = 75, 30


def read_docx(content: bytes) -> Transcript:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _check_archive(archive)
            main = _main_part(archive)
            styles = Styles(_parse(archive, "word/styles.xml"))
            text = Body(styles, Numbering(_parse(archive, "word/numbering.xml"))).text(main)
    except DefusedXmlException as error:
        raise Unreadable(
            "В файле есть XML-сущности или DTD, которых Word не пишет. Пересохраните его в Word."
        ) from error
    except (
        *(zipfile.BadZipFile, zlib.error, ParseError, EOFError, OSError),
        *(LookupError, ValueError, NotImplementedError, RecursionError),
    ) as error:
        raise Unreadable.damaged() from error
    exact = RENDERED_BREAK in text
    parted = _rendered_pages(text.replace(FIGURE_LINE, "")) if exact else _estimated_pages(text)
    pages = tuple(parted)
    # An estimate may be out by half, and must not refuse a file that is within the limit.
    least = len(pages) if exact else max(text.count(FORCED_BREAK) + 1, len(pages) // 2)
    if least > transcript.MOST_PAGES:
        raise Unreadable.too_long()
    pictures = (n for n, page in enumerate(pages, 1) for _ in range(page.count(transcript.PICTURE)))
    return Transcript(pages, tuple(pictures), exact_pages=exact)


def _check_archive(archive: zipfile.ZipFile) -> None:
    parts = archive.infolist()
    if any(part.flag_bits & 1 for part in parts):
        raise Unreadable.encrypted()
    # A part never yields more than the size that it declares: zipfile stops there.
    if sum(part.file_size for part in parts) > transcript.LARGEST_UNPACKED:
        raise Unreadable.too_packed()
    if len(parts) > _MOST_PARTS:
        raise Unreadable.too_dense()
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise Unreadable.damaged()


def _main_part(archive: zipfile.ZipFile) -> Element:
    relations = _parse(archive, "_rels/.rels")
    names = [
        relation.get("Target", "").lstrip("/")
        for relation in (() if relations is None else relations)
        if relation.get("Type", "").endswith("/officeDocument")
    ]
    root = _parse(archive, names[0] if names else "word/document.xml")
    if root is None or root.tag != "document":
        raise Unreadable.foreign()
    return root


def _parse(archive: zipfile.ZipFile, name: str) -> Element | None:
    """Without namespaces, which differ between the strict and the transitional format."""
    if name not in archive.namelist():
        return None
    if (size := archive.getinfo(name).file_size) > transcript.LARGEST_MARKUP:
        raise Unreadable.too_dense()
    with archive.open(name) as part:
        markup = part.read(size)
    # Entities are declared before the root, so the slower, defused parser need go no further.
    next(ElementTree.iterparse(io.BytesIO(markup), ("start",), forbid_dtd=True))
    root = fromstring(markup)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        if element.attrib:
            element.attrib = {key.rpartition("}")[2]: v for key, v in element.attrib.items()}
    return root


def _rendered_pages(text: str) -> Iterator[str]:
    """Word notes where each page began when it last laid the file out, often after a forced end."""
    for section in text.split(FORCED_BREAK):
        pages = section.split(RENDERED_BREAK)
        yield from pages[1:] if len(pages) > 1 and not pages[0].strip() else pages


def _estimated_pages(text: str) -> Iterator[str]:
    for section in text.split(FORCED_BREAK):
        page, height = "", 0
        for line in section.splitlines(keepends=True):
            if height >= _PAGE_LINES and line.strip():
                yield page
                page, height = "", 0
            page += (words := line.replace(FIGURE_LINE, ""))
            lines = 1 if "\t" in line else math.ceil(len(words) / _LINE_LENGTH)
            height += max(lines, line.count(FIGURE_LINE))
        yield page
