"""A transcript as one text in one spelling. Every position in the checker counts in this text."""

import re
from itertools import accumulate

from reportgen.grading import notation
from reportgen.grading.reading.transcript import Transcript, Unreadable

_FEWEST_LETTERS = 40
_LONGEST_TEXT = 2_000_000


def joined(transcript: Transcript) -> tuple[str, list[int]]:
    """The whole text, and where each page starts in it."""
    if sum(map(len, transcript.pages)) > _LONGEST_TEXT:
        raise Unreadable.too_dense()
    # The full stop keeps a space at a page's end, which may fall inside a paragraph.
    pages = [notation.normalise(f".{page}.")[1:-1] for page in transcript.pages]
    text = "".join(pages)
    if len(re.findall(r"[^\W\d]", text[:10_000])) < _FEWEST_LETTERS and "=" not in text:
        raise Unreadable.scanned()
    return text, [0, *accumulate(map(len, pages))][:-1]
