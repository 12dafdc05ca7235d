"""Formulas put together again from where their glyphs stand.

The order of drawing is no guide: MathType draws all of a formula's digits before its letters.
"""

import re
from bisect import bisect_left, bisect_right, insort
from collections.abc import Sequence
from operator import attrgetter

from reportgen.grading.reading.root_layout import Root, folded_root, is_along
from reportgen.grading.reading.row_layout import is_tall, spelled
from reportgen.grading.reading.row_text import AXIS, SCRIPT_SIZE
from reportgen.grading.reading.sheet import Box, Piece
from reportgen.grading.reading.transcript import HAT

_HATS = re.compile("[\\^ˆ\u0302\u0303˜~]+")
_REACH = 60  # points over and under a bar, within which its terms stand
# In font sizes:
_TERM_GAP = 0.75  # between a fraction's bar and a term
_ON_THE_LINE = 0.4  # from the bar down to a baseline
_UNDERLINE_GAP = 0.17
_OVERHANG = 0.35  # of a term, past the bar
_SPARE_BAR = 2.5  # past the terms

_Y = attrgetter("y")


def put_on_hats(pieces: list[Piece], shapes: Sequence[Box]) -> list[Piece]:
    """A hat is a small shape, or a glyph of its own, that stands over a letter."""
    glyphs = [piece for piece in pieces if _HATS.fullmatch(piece.text)]
    letters = sorted((p for p in pieces if not _HATS.fullmatch(p.text)), key=lambda p: p.y)
    heights = [piece.y for piece in letters]

    def put(box: Box) -> bool:
        x = (box.left + box.right) / 2
        for piece in letters[bisect_left(heights, box.bottom - 20) : bisect_left(heights, box.top)]:
            over = 0.35 < (box.bottom - piece.y) / piece.size < 1.1
            if over and piece.left - 1 < x < piece.right + 0.1 * piece.size:
                share = (x - piece.left) / max(piece.right - piece.left, 1)
                index = min(max(int(share * len(piece.text)), 0), len(piece.text) - 1)
                if piece.text[index].isalpha():
                    piece.text = piece.text[: index + 1] + HAT + piece.text[index + 1 :]
                    return True
        return False

    for shape in shapes:
        put(shape)
    return letters + [p for p in glyphs if not put(Box(p.left, p.bottom, p.right, p.top))]


def fold(pieces: list[Piece], rules: Sequence[Box], roots: Sequence[Root]) -> list[Piece]:
    """Each fraction and root becomes one piece on its formula's baseline, the inner ones first."""
    pieces = sorted(pieces, key=_Y)
    by_bar = {root.bar: root for root in roots}
    # With half of its hook a root is wider than a fraction in it, and narrower than one around it.
    lefts = {root.bar: (root.hook.left + root.hook.right) / 2 for root in roots}
    bars = sorted({*rules, *by_bar}, key=lambda bar: (bar.right - lefts.get(bar, bar.left), bar))
    for index, bar in enumerate(bars):
        start = bisect_left(pieces, bar.top - _REACH, key=_Y)
        end = bisect_right(pieces, bar.top + _REACH, key=_Y)
        band = pieces[start:end]
        if bar in by_bar:
            found = folded_root(by_bar[bar], band)
        else:
            wider = [b.top for b in bars[index + 1 :] if b.left < bar.left and b.right > bar.right]
            found = _folded_fraction(bar, band, wider)
        if found:
            whole, parts = found
            pieces[start:end] = [piece for piece in band if piece not in parts]
            insort(pieces, whole, key=_Y)
    return pieces


def _folded_fraction(
    bar: Box, pieces: list[Piece], wider: list[float]
) -> tuple[Piece, set[Piece]] | None:
    """The fraction with this bar, and the pieces that it is made of."""
    y = (bar.bottom + bar.top) / 2
    # What lies beyond a wider bar belongs to another fraction.
    ceiling = min((top for top in wider if top > bar.top), default=y + _REACH)
    floor = max((top for top in wider if top < bar.bottom), default=y - _REACH)
    left, _, right, _ = bar
    near = [p for p in pieces if p.right > left and p.left < right and is_along(p, bar)]
    # A sign before the fraction may reach under the bar's end, but it is on the line itself.
    near = [
        p
        for p in near
        if p.text[-1].isalnum() or is_tall(p) or not 0 < y - p.y < _ON_THE_LINE * p.size
    ]
    above = _term([p for p in near if y < p.y < ceiling], bar, y, 1)
    below = above and _term([p for p in near if floor < p.y <= y], bar, y, -1)
    if not below:
        return None
    parts = above + below
    size = max(piece.size for piece in parts if not is_tall(piece))
    extent = max(piece.right for piece in parts) - min(piece.left for piece in parts)
    is_underline = max(piece.y for piece in above) - y < _UNDERLINE_GAP * size
    if is_underline or extent < bar.right - bar.left - _SPARE_BAR * size:
        return None
    (numerator, first), (denominator, second) = spelled(above), spelled(below)
    if "\t" in (text := f"{{{numerator}}}/{{{denominator}}}"):
        return None  # two rows of a table, with a rule between them
    bottom, top = min(piece.bottom for piece in below), max(piece.top for piece in above)
    whole = Piece(text, bar.left, bar.right, y - AXIS * size, size, bottom, top)
    whole.is_fraction, whole.glyphs = True, first + second
    return whole, set(parts)


def _term(pieces: list[Piece], bar: Box, y: float, side: int) -> list[Piece]:
    """The numerator or the denominator: the row next to the bar, with its scripts.

    It grows away from the bar for as long as the pieces overlap in height, so the next line of
    text stays out however near it is.
    """
    term: list[Piece] = []
    reach = size = 0.0
    spans = [
        (p.bottom - y, p.top - y, p) if side > 0 else (y - p.top, y - p.bottom, p) for p in pieces
    ]
    for near, far, piece in sorted(spans, key=lambda span: span[0]):
        is_script = piece.size < SCRIPT_SIZE * size
        if near >= (reach + 0.25 * size * is_script if term else _TERM_GAP * piece.size):
            continue
        margin = _OVERHANG * max(size, piece.size)
        if bar.left - margin < piece.left and piece.right < bar.right + margin:
            term.append(piece)
            reach = max(reach, far)
            size = size if is_tall(piece) else max(size, piece.size)
        elif not term or near < reach - 0.3 * size:
            return []  # the text runs on past the bar
    return term if size else []
