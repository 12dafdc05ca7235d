"""One row of a page spelled out: what is a script of what, and where the spaces are."""

import re
from dataclasses import dataclass, replace
from operator import attrgetter

from reportgen.grading.reading.sheet import Glyph, Piece

# In font sizes:
AXIS = 0.27  # of a fraction's rule, over the baseline
SCRIPT_SIZE, SCRIPT_GAP = 0.82, 0.4
_SECOND_SCRIPT_SIZE = 0.87  # of a script's script, against the first; Word's is 0,82
_LEAST_RISE, _CLEAR_RISE = 0.06, 0.18  # of a script
_WORD_GAP, _COMMA_GAP, _COLUMN_GAP = 0.2, 0.45, 2

_SMALLEST_SCRIPT = 9  # points; Word gives a script of one this small the same size
_IN_NUMBER = re.compile(r"\d[,.]|\d\.\d")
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
            if gap < SCRIPT_GAP * base.size and _is_script(piece, base, scripts, is_nested):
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


def axis(piece: Piece) -> float:
    return piece.y + AXIS * piece.size


def _is_script(piece: Piece, base: Piece, earlier: list[Piece], is_nested: bool) -> bool:
    if piece.size > base.size:
        return False
    is_small = piece.size < (_SECOND_SCRIPT_SIZE if is_nested else SCRIPT_SIZE) * base.size
    if piece.is_fraction:  # within a line Word sets it small, but on the line's axis
        return is_small and abs(axis(piece) - axis(base)) > _CLEAR_RISE * base.size
    rise = abs(piece.y - base.y) / base.size
    if not is_small:
        return is_nested and base.size < _SMALLEST_SCRIPT and rise > _CLEAR_RISE
    # The index of a power may come down to the baseline.
    return rise > _LEAST_RISE or any(piece.size < _SECOND_SCRIPT_SIZE * p.size for p in earlier)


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
