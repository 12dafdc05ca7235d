"""From a flag's place in the checker's text back to the runs of the DOCX that hold it."""

import re
from bisect import bisect_left, bisect_right
from itertools import accumulate
from typing import NamedTuple
from xml.etree.ElementTree import Element

from reportgen.grading import notation
from reportgen.grading.annotation.flag import Flag
from reportgen.grading.reading.docx import Document
from reportgen.grading.text import joined

_BLANK = re.compile(r"[\s\x00-\x20]+")  # cells and pages change these, and nothing else
# A script is passed over whole: the 2 of «ч^{2}» is not the number at fault.
_NUMBER = re.compile(rf"(?P<number>{notation.NUMBER})|[_^]\{{[^{{}}]*\}}")


class Anchor(NamedTuple):
    """A paragraph's children from the first to the last. None stands for its own edge."""

    paragraph: Element
    first: Element | None = None
    last: Element | None = None


class Anchors:
    """Places are carried over by counting the characters that are not blank."""

    def __init__(self, document: Document) -> None:
        self._pages = document.transcript.pages
        self._text, self._page_starts = joined(document.transcript)
        pages = [_BLANK.sub("", page) for page in self._pages]
        self._page_counts = [0, *accumulate(map(len, pages))]
        self._pieces = [piece for piece in document.pieces if _BLANK.sub("", piece.text)]
        self._piece_counts = []
        whole, count = "".join(pages), 0
        for piece in self._pieces:
            text = _BLANK.sub("", piece.text)
            if (found := whole.find(text, count, count + 2 * len(text) + 1)) >= 0:
                count = found  # a cell may have put a semicolon between two of its lines
            self._piece_counts.append(count)
            count += len(text)

    def of(self, flag: Flag) -> Anchor:
        """The flag's last number or, if it has none, its words as far as one paragraph goes."""
        start, end = flag.start, flag.end
        numbers = [one for one in _NUMBER.finditer(self._text, start, end) if one["number"]]
        if numbers:
            start, end = numbers[-1].span()
        words = self._text[start:end]
        start, end = end - len(words.lstrip()), start + len(words.rstrip())
        first, last = (self._pieces[self._piece_at(at)] for at in (start, max(start, end - 1)))
        if first.paragraph is not last.paragraph:
            return Anchor(first.paragraph, first.child)
        return Anchor(first.paragraph, first.child, last.child)

    def _piece_at(self, position: int) -> int:
        number = max(bisect_right(self._page_starts, position) - 1, 0)
        page, wanted = self._pages[number], self._text[self._page_starts[number] : position + 1]

        def reaches(length: int) -> bool:
            return notation.normalise(f".{page[:length]}").startswith(wanted, 1)

        # The shortest beginning of the page that is spelled as the text up to the position.
        length = bisect_left(range(len(page)), True, key=reaches)
        count = self._page_counts[number] + len(_BLANK.sub("", page[:length]))
        return max(bisect_left(self._piece_counts, count) - 1, 0)
