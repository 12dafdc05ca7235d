"""A DOCX's tables in the transcript's notation: a row is a line, and a tab ends each column."""

import re
from collections.abc import Callable
from itertools import pairwise
from xml.etree.ElementTree import Element

from reportgen.grading.reading.word_pages import FORCED_BREAK, FRESH_PAGE, RENDERED_BREAK
from reportgen.grading.reading.word_styles import child, value

_WIDEST_TABLE = 63  # columns, in Word
_SHORTEST_PAGE = 500  # characters of one cell
_BEFORE_THOUSANDS = re.compile(r"(?<=\d) *[\t\n]\s*(?=\d{3}(?!\d))")  # «12» over «345»
_NOTED_INSIDE_CELL = re.compile(rf"[^\t{RENDERED_BREAK}]{RENDERED_BREAK}")


def cell(element: Element, read: Callable[[], str]) -> str:
    """`read` gives the text of its content, and is not called for a cell that is not seen."""
    if child(element, "tcPr/cellDel") is not None:
        return ""
    is_covered = value(element, "tcPr/vMerge", "restart") != "restart"
    # Only Word's own notes say where a page begins inside a table.
    text = "" if is_covered else read().replace(FRESH_PAGE, "").replace(FORCED_BREAK, "").strip()
    if element.find("tbl") is None and text.count("=") < 2:  # else it only lays out a page
        text = re.sub(r"[\t\n]+", " ", _BEFORE_THOUSANDS.sub("; ", text))
    return text + "\t" * _columns(element, "tcPr/gridSpan", 1)


class Rows:
    """Word notes a page's start in each cell of a row and, if it split that row, in the next."""

    def __init__(self) -> None:
        self.after_split = False

    def text(self, row: Element, read: Callable[[], str]) -> str:
        if child(row, "trPr/del") is not None:
            return ""
        return self._noted_once("\t" * _columns(row, "trPr/gridBefore", 0) + read()[:-1]) + "\n"

    def _noted_once(self, row: str) -> str:
        first, *rest = row.split(RENDERED_BREAK)
        is_repeated = self.after_split and not first.strip()
        self.after_split = bool(rest and _NOTED_INSIDE_CELL.search(row))
        if not rest:
            return row
        text = first + RENDERED_BREAK * (not is_repeated) + rest[0]
        for before, after in pairwise(rest):
            is_whole_page = len(before) > _SHORTEST_PAGE and "\t" not in before
            text += RENDERED_BREAK * is_whole_page + after
        return text


def _columns(element: Element, path: str, least: int) -> int:
    count = value(element, path)
    return (
        min(max(int(count), least), _WIDEST_TABLE) if re.fullmatch("[0-9]{1,3}", count) else least
    )
