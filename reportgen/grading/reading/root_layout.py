"""Roots: a sign, the bar that shows how far it reaches, and perhaps a degree."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.grading.reading.row_layout import rows, spelled
from reportgen.grading.reading.row_text import SCRIPT_SIZE
from reportgen.grading.reading.sheet import Box, Glyph, Piece, Radical

_JOINT = 2.5  # points, between the sign's tip and the bar's end
_PLACEHOLDER = "❑"  # LibreOffice prints it for an empty degree


class Root(NamedTuple):
    bar: Box
    hook: Box
    sign: Piece | None  # if the hook is a glyph


def find_roots(
    pieces: Sequence[Piece], rules: Sequence[Box], radicals: Sequence[Radical]
) -> list[Root]:
    """A sign may be typed or drawn. Unless it has a bar of its own, a rule starts at its tip."""
    roots = [Root(bar, hook, None) for hook, bar in radicals if bar]
    hooks: list[tuple[Box, Piece | None]] = [(hook, None) for hook, bar in radicals if not bar]
    hooks += ((Box(p.left, p.bottom, p.right, p.top), p) for p in pieces if p.text == "√")
    for hook, sign in hooks:
        for rule in rules:
            if abs(rule.left - hook.right) < _JOINT and abs(rule.top - hook.top) < _JOINT:
                roots.append(Root(rule, hook, sign))
                break
    # MathType fills its sign and strokes it as well.
    return [root for n, root in enumerate(roots) if not any(_coincide(root, r) for r in roots[:n])]


def folded_root(root: Root, pieces: Sequence[Piece]) -> tuple[Piece, set[Piece]] | None:
    """The root as one piece, and the pieces that it is made of; None if its reach is in doubt."""
    bar, hook, sign = root
    level = [p for p in pieces if p is not sign and hook.bottom < (p.bottom + p.top) / 2 < bar.top]
    under = [p for p in level if is_along(p, bar)]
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


def is_along(piece: Piece, bar: Box) -> bool:
    """Whether it stands over or under the bar, and not just next to its end."""
    overlap = min(piece.right, bar.right) - max(piece.left, bar.left)
    return overlap > min(_JOINT, (piece.right - piece.left) / 2)


def _coincide(one: Root, other: Root) -> bool:
    ends = one.hook.left - other.hook.left, one.bar.right - other.bar.right
    return max(map(abs, (*ends, one.bar.top - other.bar.top))) < _JOINT


def _is_degree(piece: Piece, hook: Box, size: float) -> bool:
    """A degree sits in the hook; a power before the root ends short of it."""
    height = hook.top - hook.bottom
    return (
        piece.size < SCRIPT_SIZE * size
        and hook.left + 0.1 * size < piece.right < hook.right + 0.1 * size
        and hook.bottom + 0.2 * height < piece.y < hook.top - 0.1 * size
    )
