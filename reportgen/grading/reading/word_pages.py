"""Where the pages of a DOCX end: as Word noted when it last laid the file out, or by estimate."""

import math
from collections.abc import Iterator

from reportgen.grading.reading.transcript import MOST_PAGES, Unreadable
from reportgen.grading.reading.word_package import Package

# XML cannot hold these characters, so no text is mistaken for them.
FORCED_BREAK, RENDERED_BREAK = "\x01", "\x02"
FIGURE_LINE = "\x03"  # as much of a figure's height as a line of text takes

# For a file that does not record its pages: 14 pt at one and a half spacing on A4.
LINE_HEIGHT = 24  # points
_LINE_LENGTH, _PAGE_LINES = 75, 30


def parted(text: str, package: Package) -> tuple[tuple[str, ...], bool]:
    """The pages, and whether they are known to be Word's own."""
    exact = RENDERED_BREAK in text
    parted = _rendered_pages(text.replace(FIGURE_LINE, "")) if exact else _estimated_pages(text)
    pages = tuple(parted)
    # An estimate may be out by half, and must not refuse a file that is within the limit.
    least = len(pages) if exact else max(text.count(FORCED_BREAK) + 1, len(pages) // 2)
    if least > MOST_PAGES:
        raise Unreadable.too_long()
    return pages, exact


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
