"""Roots: a sign, the bar that shows how far it reaches, and perhaps a degree."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reportgen.grading.reading.row_layout import SCRIPT_SIZE, is_tall, rows, spelled
from reportgen.grading.reading.sheet import Box, Glyph, Piece

_TALLEST_ROOT = 80  # points
_JOINT = 2.5  # points, between the sign's tip and the bar's end
_PLACEHOLDER = "❑"  # LibreOffice prints it for an empty degree
_SIGNS = ("√", "\uf0d6")


class Root(NamedTuple):
    bar: Box
    hook: Box
    sign: Piece | None  # if the hook is a glyph


def find_roots(
    pieces: Sequence[Piece], rules: Sequence[Box], outlines: Sequence[Box]
) -> list[Root]:
    return [*_typed(pieces, rules), *_drawn(pieces, outlines)]


def folded_root(root: Root, pieces: Sequence[Piece]) -> tuple[Piece, set[Piece]] | None:
    """The root as one piece, and the pieces that it is made of; None if its reach is in doubt."""
    bar, hook, sign = root
    level = [p for p in pieces if p is not sign and hook.bottom < (p.bottom + p.top) / 2 < bar.top]
    under = [p for p in level if p.right > bar.left + 1 and p.left < bar.right - 1]
    if not under or any(p.right > bar.right + 0.35 * p.size for p in under):
        return None
    line = max(rows(under), key=lambda row: row.size)
    text, glyphs = spelled(under)
    degree = [p for p in pieces if p is not sign and _is_degree(p, hook, line.size)]
    index, more = spelled(degree)
    if index not in ("", _PLACEHOLDER):
        # The «1» is not printed, so it stands where the sign does.
        one = Glyph("1", hook.left, hook.right, line.y, line.size)
        text, glyphs = f"{{{text}}}^{{1/{{{index}}}}}", (*glyphs, one, *more)
    else:
        text = f"√{{{text}}}"
    left = min([hook.left, *(piece.left for piece in degree)])
    whole = Piece(text, left, bar.right, line.y, line.size, hook.bottom, bar.top, glyphs=glyphs)
    whole.is_fraction = all(piece.is_fraction for piece in under)
    return whole, {*under, *degree, *filter(None, [sign])}


def _typed(pieces: Sequence[Piece], rules: Sequence[Box]) -> Iterator[Root]:
    """Word and LibreOffice type the sign, and draw a rule on from its tip."""
    for sign in pieces:
        if sign.text in _SIGNS:
            for rule in rules:
                if abs(rule.left - sign.right) < _JOINT and abs(rule.top - sign.top) < _JOINT:
                    yield Root(rule, Box(sign.left, sign.bottom, rule.left, sign.top), sign)
                    break


def _drawn(pieces: Sequence[Piece], outlines: Sequence[Box]) -> Iterator[Root]:
    """A drawn root is an outline that hugs some text, with its hook out to the left."""
    for box in outlines:
        if box.top - box.bottom > _TALLEST_ROOT:
            continue
        inside = [p for p in pieces if box.bottom < p.y < box.top and box.left < p.left < box.right]
        size = max((piece.size for piece in inside if not is_tall(piece)), default=0)
        if not (under := [piece for piece in inside if piece.left > box.left + 0.4 * size]):
            continue
        left, right = min(p.left for p in under), max(p.right for p in under)
        if left - box.left < 2.5 * size and -1 < box.right - right < 2 * size:
            start = box.left + 0.4 * size
            bar = Box(start, box.top, box.right, box.top)
            yield Root(bar, box._replace(right=start), None)


def _is_degree(piece: Piece, hook: Box, size: float) -> bool:
    """A degree sits in the hook; a power before the root ends short of it."""
    height = hook.top - hook.bottom
    return (
        piece.size < SCRIPT_SIZE * size
        and hook.left + 0.1 * size < piece.right < hook.right + 0.1 * size
        and hook.bottom + 0.2 * height < piece.y < hook.top - 0.1 * size
    )
