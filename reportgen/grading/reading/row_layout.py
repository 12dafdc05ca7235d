"""Pieces of text put into rows, each with its scripts and tall signs."""

import re
from collections.abc import Sequence
from math import inf
from operator import attrgetter

from reportgen.grading.reading.row_text import AXIS, SCRIPT_GAP, SCRIPT_SIZE, Row, axis
from reportgen.grading.reading.sheet import Glyph, Piece

_TALL_SIGNS = re.compile("[][(){}|√∑Σ∫\u23a7-\u23b7\uf0ec-\uf0fe\uf8e5-\uf8fe ]+")
_OPENING, _CLOSING = ("(", "["), (")", "]")
_OPERATORS = ("∑", "∫", "∏")
_MOST_PAIRED = 600  # signs on a page; pairing them takes quadratic time
# In font sizes:
_SIGN_REACH, _HIGHEST_POWER = 1.8, 4  # from the baseline
_LETTER_HEIGHT = 0.7
_LEAD_IN = 3  # the width of what may precede a fraction in a power, such as «−0,5·»


def rows(pieces: Sequence[Piece]) -> list[Row]:
    """From the top down. Larger text makes the rows; scripts and tall signs then join them."""
    found: list[Row] = []
    signs = []
    by_baseline: dict[tuple[int, int], Row] = {}
    for piece in sorted(pieces, key=attrgetter("size"), reverse=True):
        if is_tall(piece):
            signs.append(piece)
            continue
        place = round(piece.y * 2), round(piece.size * 2)
        row = by_baseline.get(place)
        if row and piece.size < SCRIPT_SIZE * row.size:
            row = None  # a script follows its own letter
        if row := row or _host(found, piece):
            row.pieces.append(piece)
        else:
            found.append(row := Row(piece.y, piece.size, [piece]))
        by_baseline[place] = row
    for sign in signs:
        _place_sign(found, sign, signs if len(signs) < _MOST_PAIRED else [])
    if len(found) < 2:
        return found
    return _with_high_powers(_interlocked(sorted(found, key=lambda row: -row.y)))


def spelled(pieces: Sequence[Piece]) -> tuple[str, tuple[Glyph, ...]]:
    """The pieces as one line of text, and their glyphs in the same order."""
    if len(pieces) == 1:
        return pieces[0].text, pieces[0].glyphs
    lines = rows(pieces)
    if sums := [row for row in lines if any(piece.text in _OPERATORS for piece in row.pieces)]:
        lines = sums  # the others are their limits
    found = [row.spelled(is_nested=True) for row in lines]
    return " ".join(text for text, _ in found), tuple(g for _, glyphs in found for g in glyphs)


def is_tall(piece: Piece) -> bool:
    """Whether it is a sign that may be stretched, so that its baseline and size say nothing."""
    return len(piece.text) < 3 and bool(_TALL_SIGNS.fullmatch(piece.text))


def _host(found: list[Row], piece: Piece) -> Row | None:
    near = [row for row in found if -0.6 * row.size < piece.y - row.y < 0.8 * row.size]
    if len(larger := [row for row in near if piece.size < SCRIPT_SIZE * row.size]) > 1:
        return min(larger, key=lambda row: min(abs(p.right - piece.left) for p in row.pieces))
    level = (row for row in near if abs(piece.y - row.y) < 0.3 * row.size)
    return larger[0] if larger else next(level, None)


def _place_sign(found: list[Row], sign: Piece, signs: list[Piece]) -> None:
    """A tall sign takes the row, baseline and size of what it encloses, or of the nearest row."""
    left, right = _enclosed(sign, signs)
    inside = [
        (piece, row)
        for row in found
        if sign.bottom - row.size < row.y < sign.top + row.size
        for piece in row.pieces
        if left < piece.right and piece.left < right and sign.bottom < piece.y < sign.top
    ]
    middle = (sign.bottom + sign.top) / 2
    if inside:
        piece, row = max(inside, key=lambda one: (one[0].size, -abs(axis(one[0]) - middle)))
        sign.y, sign.size, sign.is_fraction = piece.y, piece.size, piece.is_fraction
    elif near := [row for row in found if abs(middle - row.y) < _SIGN_REACH * row.size]:
        row = min(near, key=lambda row: abs(middle - row.y - AXIS * row.size))
        sign.y, sign.size = row.y, row.size
    else:
        found.append(row := Row(sign.y, sign.size, []))
    row.pieces.append(sign)


def _enclosed(sign: Piece, signs: list[Piece]) -> tuple[float, float]:
    """From a bracket to the nearest one as tall that faces it. Other signs enclose nothing."""
    twins = [s for s in signs if abs(s.top - sign.top) < 1 and abs(s.bottom - sign.bottom) < 1]
    reach = 3 * (sign.top - sign.bottom)  # how far to look if its pair is a part of other text
    if sign.text.startswith(_OPENING):
        ends = (s.left for s in twins if s.left > sign.left and s.text.endswith(_CLOSING))
        return sign.right, min(ends, default=sign.right + reach)
    if sign.text.endswith(_CLOSING):
        starts = (s.right for s in twins if s.left < sign.left and s.text.startswith(_OPENING))
        return max(starts, default=sign.left - reach), sign.left
    return inf, -inf


def _with_high_powers(found: list[Row]) -> list[Row]:
    """A power stands too high for its row if it is tall, or follows something that is."""
    for index, host in reversed(list(enumerate(found))):
        high = [
            (piece, row)
            for row in found[max(index - 3, 0) : index]
            if row.y - host.y < _HIGHEST_POWER * host.size
            for piece in row.pieces
            if piece.size < SCRIPT_SIZE * host.size
        ]
        ceiling = max(piece.top for piece in host.pieces) if high and host.pieces else -inf
        for piece, row in sorted(high, key=lambda one: one[0].left):
            is_near = piece.bottom < ceiling + 2 * piece.size
            if is_near and any(_carries(base, host, piece, row) for base in host.pieces):
                row.pieces.remove(piece)
                host.pieces.append(piece)
    return [row for row in found if row.pieces]


def _carries(base: Piece, host: Row, power: Piece, own: Row) -> bool:
    """Whether `power`, now in the row `own`, goes on from `base` in the row `host` under it."""
    if not -0.2 * host.size < power.left - base.right < SCRIPT_GAP * host.size:
        return False
    top = max(base.top, base.y + _LETTER_HEIGHT * base.size)
    is_raised = base.size < SCRIPT_SIZE * host.size and base.y > host.y
    if is_raised or base.text.endswith((*_CLOSING, "|")):
        return base.bottom < power.top and power.bottom < top
    # A power with a fraction in it is lifted until the denominator clears the line.
    ahead = (p for p in own.pieces if 0 <= p.left - power.left < _LEAD_IN * power.size)
    return any(piece.is_fraction and host.y < piece.bottom < top for piece in ahead)


def _interlocked(found: list[Row]) -> list[Row]:
    """A formula in a line of prose may miss its baseline, and then it fills a gap in that line."""
    merged = found[:1]
    for row in found[1:]:
        last = merged[-1]
        small, large = sorted((row.size, last.size))
        if (
            last.y - row.y < 0.9 * small
            and small > 0.7 * large
            and not any(
                a.left < b.right - 1 and b.left < a.right - 1
                for a in row.pieces
                for b in last.pieces
            )
        ):
            last.pieces += row.pieces
        else:
            merged.append(row)
    return merged
