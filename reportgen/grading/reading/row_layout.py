"""Pieces of text put into rows, each with its scripts and tall signs."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf
from operator import attrgetter

from reportgen.grading.reading.sheet import Glyph, Piece

_TALL_SIGNS = re.compile("[][(){}|√∑Σ∫\u23a7-\u23b7\uf0ec-\uf0fe\uf8e5-\uf8fe ]+")
_OPENING, _CLOSING = ("(", "["), (")", "]")
_IN_NUMBER = re.compile(r"\d[,.]|\d\.\d")
_OPERATORS = ("∑", "∫", "∏")
_SMALLEST_SCRIPT = 9  # points; Word sets no script smaller than its third size
# In font sizes:
AXIS = 0.27  # of a fraction's rule, over the baseline
SCRIPT_SIZE = 0.82
_SECOND_SCRIPT_SIZE = 0.87  # of a script's script, against the first; Word's is 0,82
_SIGN_REACH, _HIGHEST_POWER = 1.8, 4  # from the baseline
_LEAST_RISE, _CLEAR_RISE = 0.06, 0.18  # of a script
_SCRIPT_GAP = 0.4
_WORD_GAP, _COMMA_GAP, _COLUMN_GAP = 0.2, 0.45, 2

_LEFT = attrgetter("left")


@dataclass
class Row:
    y: float
    size: float
    pieces: list[Piece]

    def spelled(self, is_nested: bool = False) -> tuple[str, tuple[Glyph, ...]]:
        """The row's text, and its glyphs in the same order."""
        self.pieces.sort(key=_LEFT)
        base, *others = self.pieces
        text, glyphs, right = base.text, base.glyphs, base.right
        if base.is_fraction:
            base = replace(base, y=self.y, size=self.size)
        scripts: list[Piece] = []
        for last, piece in zip(self.pieces, others, strict=False):
            if piece.text == last.text and piece.left - last.left < 0.1 * piece.size:
                continue  # drawn twice, to look bold
            gap, right = piece.left - right, max(right, piece.right)
            if gap < _SCRIPT_GAP * base.size and _is_script(piece, base, scripts, is_nested):
                scripts.append(piece)
                continue
            if scripts:
                written, more = _scripts(base, scripts)
                text, glyphs, scripts = text + written, glyphs + more, []
            is_point = last.text == "." and (is_nested or "=" in text or "≈" in text)
            before = text[-2:] if is_point else text[-1]
            space = _space(before, piece.text[0], gap / max(piece.size, self.size))
            text += (space or " " * piece.spaced) + piece.text
            glyphs += piece.glyphs
            if not (piece.is_fraction and piece.size < SCRIPT_SIZE * base.size):
                base = piece
        written, more = _scripts(base, scripts) if scripts else ("", ())
        return text + written, glyphs + more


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
        _place_sign(found, sign, signs)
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
        piece, row = max(inside, key=lambda one: (one[0].size, -abs(_axis(one[0]) - middle)))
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
    """The power of a tall bracket, or of another power, stands too high to be in its row."""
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
            if piece.bottom < ceiling + piece.size and any(
                _carries(base, piece, host) for base in host.pieces
            ):
                row.pieces.remove(piece)
                host.pieces.append(piece)
    return [row for row in found if row.pieces]


def _carries(base: Piece, power: Piece, row: Row) -> bool:
    if not -0.2 * row.size < power.left - base.right < _SCRIPT_GAP * row.size:
        return False
    is_raised = base.size < SCRIPT_SIZE * row.size and base.y > row.y
    is_level = base.bottom < power.top and power.bottom < max(base.top, base.y + 0.7 * base.size)
    return is_level and (is_raised or base.text.endswith((*_CLOSING, "|")))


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


def _is_script(piece: Piece, base: Piece, earlier: list[Piece], is_nested: bool) -> bool:
    if piece.size > base.size:
        return False
    is_small = piece.size < (_SECOND_SCRIPT_SIZE if is_nested else SCRIPT_SIZE) * base.size
    if piece.is_fraction:  # within a line Word sets it small, but on the line's axis
        return is_small and abs(_axis(piece) - _axis(base)) > _CLEAR_RISE * base.size
    rise = abs(piece.y - base.y) / base.size
    if not is_small:
        return is_nested and base.size < _SMALLEST_SCRIPT and rise > _CLEAR_RISE
    # The index of a power may come down to the baseline.
    return rise > _LEAST_RISE or any(piece.size < _SECOND_SCRIPT_SIZE * p.size for p in earlier)


def _axis(piece: Piece) -> float:
    return piece.y + AXIS * piece.size


def _scripts(base: Piece, pieces: list[Piece]) -> tuple[str, tuple[Glyph, ...]]:
    """The index and the power of `base`, each a row of its own."""
    size = max(piece.size for piece in pieces)
    sides: dict[str, list[Piece]] = {"_": [], "^": []}
    for piece in pieces:
        sign = "^" if piece.y > base.y else "_"
        if piece.size < _SECOND_SCRIPT_SIZE * size:  # it goes with the script that it follows
            owners = [(abs(piece.y - side[-1].y), s) for s, side in sides.items() if side]
            if owners and min(owners)[0] < 0.6 * size:
                sign = min(owners)[1]
        sides[sign].append(piece)
    text, glyphs = "", tuple[Glyph, ...]()
    for sign, side in sides.items():
        if side:
            written, more = Row(side[0].y, size, side).spelled(is_nested=True)
            text, glyphs = f"{text}{sign}{{{''.join(written.split())}}}", glyphs + more
    return text, glyphs


def _space(before: str, after: str, gap: float) -> str:
    if gap > _COLUMN_GAP:
        return "\t"
    # Equation editors set a decimal comma or point as punctuation, with room on both sides.
    in_number = _IN_NUMBER.fullmatch(before + after)
    return " " if gap > (_COMMA_GAP if in_number else _WORD_GAP) else ""
