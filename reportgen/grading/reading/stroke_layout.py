"""The parts of formulas that are plain strokes: a modulus's bars, and a slanted fraction's."""

from collections.abc import Sequence

from reportgen.grading.reading.row_layout import spelled
from reportgen.grading.reading.row_text import AXIS, SCRIPT_SIZE
from reportgen.grading.reading.sheet import Box, Piece

_SLASH = "\u2044"  # Word's, in a slanted fraction

_MOST_BARS = 100  # on a page; more make a drawing
# In points:
_LOWEST_BAR, _TALLEST_BAR = 8, 50
_SAME_LEVEL, _JOINT, _CORNER = 0.5, 1, 2.5
# In font sizes:
_TERM_GAP, _LEAST_STEP = 0.45, 0.2


def modulus_bars(
    verticals: Sequence[Box], horizontals: Sequence[Box], pieces: Sequence[Piece]
) -> dict[Box, Piece]:
    """The short uprights that come in pairs around some text, and are no table's or frame's."""
    free = [
        post
        for post in verticals
        if _LOWEST_BAR < post.top - post.bottom < _TALLEST_BAR and not _is_border(post, horizontals)
    ]
    if len(free) > _MOST_BARS:
        return {}
    bars = {}
    for post in free:
        twins = [other for other in free if abs(other.top - post.top) < _SAME_LEVEL]
        left, right = min(twins).left, max(twins).left
        inside = (p for p in pieces if left < p.left < right and post.bottom < p.y < post.top)
        if len(twins) % 2 == 0 and (piece := next(inside, None)):
            bars[post] = Piece("|", post.left, post.right, piece.y, piece.size, *post[1::2])
    return bars


def fold_slanted(pieces: list[Piece], strokes: Sequence[Box]) -> list[Piece]:
    """A slanted fraction has its numerator up on the left and its denominator down on the right."""
    slashes: list[tuple[Box, Piece | None]] = [(stroke, None) for stroke in strokes]
    slashes += ((Box(p.left, p.bottom, p.right, p.top), p) for p in pieces if p.text == _SLASH)
    for slash, sign in slashes:
        near = [p for p in pieces if p is not sign and slash.bottom - _CORNER < p.y < slash.top]
        middle = (slash.left + slash.right) / 2
        before = sorted((p for p in near if p.left + p.right < 2 * middle), key=lambda p: -p.right)
        after = sorted((p for p in near if p.left + p.right > 2 * middle), key=lambda p: p.left)
        upper, lower = _term(before, slash), _term(after, slash)
        if not upper or not lower:
            continue
        size = max(upper[0].size, lower[0].size)
        if max(p.y for p in upper) - max(p.y for p in lower) < _LEAST_STEP * size:
            continue
        (numerator, first), (denominator, second) = spelled(upper), spelled(lower)
        left, right = min(p.left for p in upper), max(p.right for p in lower)
        y = (slash.bottom + slash.top) / 2 - AXIS * size
        whole = Piece(f"{{{numerator}}}/{{{denominator}}}", left, right, y, size, *slash[1::2])
        whole.is_fraction, whole.glyphs = True, first + second
        parts = {*upper, *lower, sign}
        pieces = [*(piece for piece in pieces if piece not in parts), whole]
    return pieces


def _term(pieces: list[Piece], slash: Box) -> list[Piece]:
    """The unbroken run of one baseline, with its scripts. `pieces` go away from the slash."""
    term: list[Piece] = []
    left, right = slash.left, slash.right
    for piece in pieces:
        if max(left - piece.right, piece.left - right) > _TERM_GAP * piece.size:
            break
        if term:
            main = max(term, key=lambda one: one.size)
            is_level = abs(piece.y - main.y) < _SAME_LEVEL
            is_script = piece.size < SCRIPT_SIZE * main.size
            # Going left, a script comes before its letter, which is raised off the line too.
            is_raised = piece.y > (2 * slash.bottom + slash.top) / 3
            if not (is_level or is_script or (is_raised and main.size < SCRIPT_SIZE * piece.size)):
                break
        term.append(piece)
        left, right = min(left, piece.left), max(right, piece.right)
    return term


def _is_border(post: Box, rules: Sequence[Box]) -> bool:
    """A border has rules at both ends, or makes a corner with one. A fraction's bar only passes."""
    x = (post.left + post.right) / 2
    across = [rule for rule in rules if rule.left - _CORNER < x < rule.right + _CORNER]
    over = [rule for rule in across if abs(rule.top - post.top) < _CORNER]
    under = [rule for rule in across if abs(rule.bottom - post.bottom) < _CORNER]
    has_corner = any(min(abs(r.left - x), abs(r.right - x)) < _JOINT for r in over + under)
    return has_corner or bool(over and under)
