"""Where the pages of a DOCX end: as Word noted when it last laid the file out, or by estimate.

Word's notes are incomplete: a page that begins with a picture or an equation often has none.
So they are taken for exact only if they give the count of pages that Word states for the file.
"""

import math
import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import accumulate, pairwise

from reportgen.grading.reading.transcript import MOST_PAGES, Unreadable
from reportgen.grading.reading.word_package import DAMAGE, Package

# XML cannot hold these characters, so no text is mistaken for them.
FORCED_BREAK, RENDERED_BREAK = "\x01", "\x02"
FIGURE_LINE = "\x03"  # as much of a figure's height as a line of text takes
FRESH_PAGE = "\x05"  # a paragraph that must begin a page, and may be at the top of one already

# For a file that does not record its pages: 14 pt at one and a half spacing on A4.
LINE_HEIGHT = 24  # points
_LINE_LENGTH, _PAGE_LINES = 75, 30
_AT_TOP = re.compile(rf"(\A|{FORCED_BREAK}\n?){FRESH_PAGE}")


def parted(text: str, package: Package) -> tuple[tuple[str, ...], bool]:
    """The pages, and whether they are known to be Word's own."""
    sections = _AT_TOP.sub(r"\1", text).replace(FRESH_PAGE, FORCED_BREAK).split(FORCED_BREAK)
    is_noted = RENDERED_BREAK in text
    pages = [page for one in sections for page in (_noted if is_noted else _estimated)(one)]
    # An estimate may be out by half, and must not refuse a file that is within the limit.
    if (len(pages) if is_noted else max(len(sections), len(pages) // 2)) > MOST_PAGES:
        raise Unreadable.too_long()
    stated = _stated_count(package) if is_noted else 0
    exact = len(pages) == stated
    if len(pages) < stated <= MOST_PAGES:
        pages = _made_up_to(stated, pages)
    return tuple(page.replace(FIGURE_LINE, "") for page in pages), exact


def _stated_count(package: Package) -> int:
    """0 unless Word wrote it: other programs lay a file out otherwise, or copy the number."""
    try:
        properties = package.parse(package.related("", "extended-properties") or "docProps/app.xml")
        if properties is None or not properties.findtext("Application", "").startswith("Microsoft"):
            return 0
        return int(properties.findtext("Pages", ""))
    except DAMAGE:
        return 0


def _noted(section: str) -> list[str]:
    """Word often notes the start of a page that a forced break has begun."""
    pages = section.split(RENDERED_BREAK)
    return pages[1:] if len(pages) > 1 and not pages[0].strip() else pages


def _estimated(section: str) -> Iterator[str]:
    page, height = "", 0
    for line in section.splitlines(keepends=True):
        if height >= _PAGE_LINES and line.strip():
            yield page
            page, height = "", 0
        page += line
        height += _height(line)
    yield page


def _made_up_to(count: int, pages: list[str]) -> list[str]:
    """Part the pages that are too tall to be one, the tallest first."""
    lines = [page.splitlines(keepends=True) for page in pages]
    depths = [[0, *accumulate(map(_height, page))] for page in lines]
    shares = [1] * len(pages)
    for _ in range(count - len(pages)):
        height, tallest = max((one[-1] / shares[n], n) for n, one in enumerate(depths))
        if height > _PAGE_LINES:
            shares[tallest] += 1
    found = []
    for page, depth, share in zip(lines, depths, shares, strict=True):
        cuts = [bisect_left(depth, depth[-1] * part // share) for part in range(share)]
        found += ["".join(page[start:end]) for start, end in pairwise([*cuts, len(page)])]
    return found


def _height(line: str) -> int:
    figure = line.count(FIGURE_LINE)
    return max(figure, 1 if "\t" in line else math.ceil((len(line) - figure) / _LINE_LENGTH))
