"""Where a stretch of a page's text is printed.

The text is respelled on its way from the glyphs, but its digits are kept, and in order. So the
n-th digit of the text is the n-th digit among the glyphs, however many equal numbers the page
has, and only the words between two digits need matching.
"""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import pairwise

from reportgen.grading import notation
from reportgen.grading.notation import NUMBER, UNIT
from reportgen.grading.reading.sheet import Box, Glyph

_LONGEST_NUMBER = 200  # characters, with its unit
_LONGEST_WORDS = 6000  # characters between two digits; matching takes quadratic time
_LEAST_FOUND = 0.7  # of a stretch's characters
# In font sizes:
_ASCENT, _DESCENT = 0.85, 0.25
_WIDEST_GAP = 2

_LAST_NUMBER = re.compile(
    rf"""(?<![\w{{])(?<!\d[,.])
    ((?:(?:(?<=[=≈\t(])|(?<=[=≈][ ])|^)-[ ]?)?  # a minus that is its own, and no subtraction
    (?-x:{NUMBER}))
    (?:[ ]?[(\[]?(?-x:{UNIT}))?
    [\s.,;:)\]]*\Z""",
    re.VERBOSE,
)
_MARKUP = frozenset("{}_^ \t\n")


def words_at_fault(text: str, start: int, end: int) -> tuple[int, int]:
    """The number that ends the span, or else the whole span."""
    start = max(start, 0)
    words = text[start:end]
    if last := _LAST_NUMBER.search(words, max(len(words) - _LONGEST_NUMBER, 0)):
        return start + last.start(1), start + last.end(1)
    return start + len(words) - len(words.lstrip()), start + len(words)


class Places:
    """One page's text, matched with its glyphs."""

    def __init__(self, text: str, glyphs: Sequence[Glyph]) -> None:
        self._text = text
        self._glyphs = [(char, glyph) for glyph in glyphs for char in _respelled(glyph.text)]
        self._printed = "".join(char for char, _ in self._glyphs)

    def boxes(self, start: int, end: int) -> list[Box]:
        """A box for each line of the stretch; none unless its place is certain."""
        twins = self._twins(start, end)
        wanted = [n for n in range(start, end) if self._text[n] not in _MARKUP]
        found = [twins[n] for n in wanted if n in twins]
        if not found or len(found) < _LEAST_FOUND * len(wanted):
            return []
        return _boxes([glyph for _, glyph in self._glyphs[found[0] : found[-1] + 1]])

    def _twins(self, start: int, end: int) -> dict[int, int]:
        """For each offset in and around the stretch, that of the same character in print."""
        written, printed = _digits(self._text), _digits(self._printed)
        if [self._text[n] for n in written] != [self._printed[n] for n in printed]:
            return {}
        twins = dict(zip(written, printed, strict=True))
        anchors = [(-1, -1), *twins.items(), (len(self._text), len(self._printed))]
        for (after, first), (before, last) in pairwise(anchors):
            if start < before and after + 1 < end and before - after < _LONGEST_WORDS:
                offsets = [n for n in range(after + 1, before) if self._text[n] not in _MARKUP]
                words = "".join(self._text[n] for n in offsets)
                matcher = SequenceMatcher(None, words, self._printed[first + 1 : last], False)
                for here, there, length in matcher.get_matching_blocks():
                    twins |= {offsets[here + n]: first + 1 + there + n for n in range(length)}
        return twins


def _digits(text: str) -> list[int]:
    return [digit.start() for digit in re.finditer("[0-9]", text)]


@lru_cache(1024)
def _respelled(character: str) -> str:
    return "".join(char for char in notation.normalise(character) if char not in _MARKUP)


def _boxes(glyphs: Sequence[Glyph]) -> list[Box]:
    boxes: list[Box] = []
    for _, left, right, y, size in glyphs:
        box = Box(left, y - _DESCENT * size, right, y + _ASCENT * size)
        if boxes and _goes_on(boxes[-1], box, size):
            last = boxes.pop()
            box = Box(*map(min, last[:2], box[:2]), *map(max, last[2:], box[2:]))
        boxes.append(box)
    return boxes


def _goes_on(line: Box, box: Box, size: float) -> bool:
    overlap = min(line.top, box.top) - max(line.bottom, box.bottom)
    return overlap > _DESCENT * size and line.left <= box.left < line.right + _WIDEST_GAP * size
