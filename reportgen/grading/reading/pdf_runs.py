"""Text taken glyph by glyph, which is slow and done only where it is needed.

LibreOffice draws a line in its own font first, and then the signs that the font lacks, such as
the minus of 10⁻⁷. Left whole, the line would read 10⁷. MathType draws all of a formula's
powers as one text, and «Print to PDF» does so with a table's row.
"""

import ctypes
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pypdfium2 import raw

from reportgen.grading.reading.sheet import Box, Glyph, Matrix, Piece

# In font sizes:
_GAP, _OVERLAP = 0.12, 0.3
_WIDEST_MEAN, _WIDEST_SPACE = 0.65, 0.3  # of a character
_WORD = re.compile(r"[^\W\d]{3}")
_SMALLEST_PROSE = 9  # points
_HIGH_SURROGATES, _LOW_SURROGATES = range(0xD800, 0xDC00), range(0xDC00, 0xE000)


def gapped(pieces: Sequence[Piece], posts: Sequence[Box]) -> set[Piece]:
    """The pieces that have other text, or a table's border, in their gaps."""
    found, posts = _interleaved(pieces), sorted(posts)
    for piece in pieces:
        if " " in piece.text:  # PDFium gives a gap as a space
            first, last = (bisect_left(posts, (x,)) for x in (piece.left, piece.right))
            is_crossed = any(post.bottom < piece.y < post.top for post in posts[first:last])
            if is_crossed or _is_spread(piece):
                found.add(piece)
    return found


def _is_spread(piece: Piece) -> bool:
    """Whether it is wider than its signs and spaces can be. Words may be, in a justified line."""
    spaces = piece.text.count(" ")
    widest = _WIDEST_MEAN * (len(piece.text) - spaces) + _WIDEST_SPACE * spaces
    if piece.right - piece.left <= widest * piece.size:
        return False
    return piece.size < _SMALLEST_PROSE or not _WORD.search(piece.text)


def _interleaved(pieces: Sequence[Piece]) -> set[Piece]:
    """The pieces that share a stretch of one baseline."""
    lines = defaultdict(list)
    for piece in pieces:
        lines[round(piece.y)].append(piece)
    found: set[Piece] = set()
    for line in lines.values():
        outer, *others = sorted(line, key=lambda piece: piece.left)
        for inner in others:
            if inner.left < outer.right - _OVERLAP * outer.size and inner.text != outer.text:
                found |= {outer, inner}
            if inner.right > outer.right:
                outer = inner
    return found


def find_glyphs(characters: Any, objects: Sequence[tuple[Any, Piece]], upright: Matrix) -> None:
    """Gives the piece of each of these text objects its glyphs."""
    pieces = {_address(handle): piece for handle, piece in objects}
    found: dict[Piece, list[Glyph]] = defaultdict(list)
    a, _, c, _, e, _ = upright
    box, high = raw.FS_RECTF(), 0
    for index in range(raw.FPDFText_CountChars(characters)):
        piece = pieces.get(_address(raw.FPDFText_GetTextObject(characters, index)))
        if not piece or raw.FPDFText_IsGenerated(characters, index):
            continue
        code = raw.FPDFText_GetUnicode(characters, index)
        if code in _HIGH_SURROGATES:  # a letter beyond the basic plane comes in two halves
            high = code
            continue
        if code in _LOW_SURROGATES:
            text = (
                (chr(high) + chr(code)).encode("utf-16", "surrogatepass").decode("utf-16", "ignore")
            )
        else:
            text = chr(min(code, 0x10FFFF))
        raw.FPDFText_GetLooseCharBox(characters, index, box)
        left, right = sorted((a * box.left + c * box.bottom + e, a * box.right + c * box.top + e))
        found[piece].append(Glyph(text, left, right, piece.y, piece.size))
    for piece, glyphs in found.items():
        piece.glyphs = tuple(glyphs)


def cut_at_gaps(piece: Piece) -> list[Piece]:
    """The piece, cut wherever its glyphs leave a gap."""
    groups: list[list[Glyph]] = []
    for glyph in piece.glyphs:
        if not groups or glyph.left - groups[-1][-1].right > _GAP * piece.size:
            groups.append([])
        groups[-1].append(glyph)
    runs = []
    for group in groups:
        if seen := [glyph for glyph in group if glyph.text.strip()]:
            run = replace(piece, left=seen[0].left, right=seen[-1].right, glyphs=tuple(group))
            run.text = "".join(glyph.text for glyph in group).strip()
            run.spaced = group[0].text.isspace()
            runs.append(run)
    return runs or [piece]


def _address(handle: Any) -> int | None:
    return ctypes.cast(handle, ctypes.c_void_p).value
