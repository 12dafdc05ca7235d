"""Formulas put together again from where their glyphs stand.

The order of drawing is no guide: MathType draws all of a formula's digits before its letters.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reportgen.grading.reading.sheet import Box, Piece
from reportgen.grading.reading.transcript import HAT

_HATS = re.compile("[\\^ˆ\u0302\u0303˜~]+")
_TALL_SIGNS = re.compile("[][(){}|√∑Σ∫\u239b-\u23b7\uf0e5-\uf0fe\uf8e5-\uf8fe ]+")
_TALLEST_ROOT = 80  # points
# In font sizes:
_SCRIPT_SIZE = 0.82
_WORD_GAP, _COMMA_GAP, _COLUMN_GAP = 0.2, 0.45, 2
_AXIS = 0.27  # of a fraction's rule, over the baseline


@dataclass
class Row:
    y: float
    size: float
    pieces: list[Piece]

    def text(self) -> str:
        self.pieces.sort(key=lambda piece: piece.left)
        base, *others = self.pieces
        text, right = base.text, base.right
        scripts = {"_": "", "^": ""}
        for last, piece in zip(self.pieces, others, strict=False):
            if piece.text == last.text and piece.left - last.left < 0.1 * piece.size:
                continue  # drawn twice, to look bold
            gap, rise = piece.left - right, piece.y - base.y
            right = max(right, piece.right)
            is_small = piece.size < _SCRIPT_SIZE * base.size
            is_shifted = abs(rise) > 0.06 * base.size or scripts["^"]
            if is_small and is_shifted and gap < 0.4 * base.size:
                scripts["^" if rise > 0 else "_"] += piece.text
                continue
            text += _closed(scripts)
            space = _space(text[-1], piece.text[0], gap / max(piece.size, self.size))
            text += (space or " " * piece.spaced) + piece.text
            base = piece
        return text + _closed(scripts)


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


def root_signs(pieces: Sequence[Piece], outlines: Sequence[Box]) -> Iterator[Piece]:
    """A drawn root is an outline that hugs some text, with its hook out to the left."""
    for box in outlines:
        if box.top - box.bottom > _TALLEST_ROOT:
            continue
        under = [p for p in pieces if box.bottom < p.y < box.top and box.left < p.left < box.right]
        if not under:
            continue
        left, right = min(p.left for p in under), max(p.right for p in under)
        size = max(piece.size for piece in under)
        if 0.4 * size < left - box.left < 1.5 * size and -1 < box.right - right < 0.5 * size:
            yield Piece("√", box.left, left, box.bottom + 0.25 * size, size, box.bottom, box.top)


def fold_fractions(pieces: list[Piece], rules: Sequence[Box]) -> list[Piece]:
    """Each fraction becomes one piece on its formula's baseline, the inner ones first."""
    pieces = sorted(pieces, key=lambda piece: piece.y)
    rules = sorted(rules, key=lambda rule: rule.right - rule.left)
    for index, rule in enumerate(rules):
        y = (rule.bottom + rule.top) / 2
        start = bisect_left(pieces, y - 45, key=lambda piece: piece.y)
        end = bisect_right(pieces, y + 45, key=lambda piece: piece.y)
        near = [p for p in pieces[start:end] if p.right > rule.left + 1 and p.left < rule.right - 1]
        # What lies beyond a wider rule belongs to another fraction; this one may be a root's bar.
        wider = [r.top for r in rules[index + 1 :] if r.left < rule.left and r.right > rule.right]
        ceiling = min((top for top in wider if top > rule.top), default=y + 45)
        above = _term([p for p in near if y < p.y < ceiling], rule, y, 1)
        below = _term([p for p in near if p.y <= y], rule, y, -1)
        if not above or not below:
            continue
        parts = above + below
        size = max(piece.size for piece in parts if not _is_tall(piece))
        extent = max(piece.right for piece in parts) - min(piece.left for piece in parts)
        underlined = max(piece.y for piece in above) - y < 0.17 * size
        if underlined or extent < rule.right - rule.left - 2.5 * size:
            continue
        text = "{{{}}}/{{{}}}".format(*(" ".join(map(Row.text, rows(t))) for t in (above, below)))
        if "\t" in text:
            continue  # two rows of a table, with a rule between them
        bottom, top = min(piece.bottom for piece in below), max(piece.top for piece in above)
        used = set(map(id, parts))
        kept = [piece for piece in pieces[start:end] if id(piece) not in used]
        kept.append(Piece(text, rule.left, rule.right, y - _AXIS * size, size, bottom, top))
        pieces[start:end] = sorted(kept, key=lambda piece: piece.y)
    return pieces


def rows(pieces: Sequence[Piece]) -> list[Row]:
    """From the top down. Larger text makes the rows; scripts and tall signs then join them."""
    found: list[Row] = []
    by_baseline: dict[tuple[int, int], Row] = {}
    for tall, _, _, piece in sorted((_is_tall(p), -p.size, n, p) for n, p in enumerate(pieces)):
        place = round(piece.y * 2), round(piece.size * 2)
        row = None if tall else by_baseline.get(place)
        if row and piece.size < _SCRIPT_SIZE * row.size:
            row = None  # a script follows its own letter
        if row := row or _host(found, piece, tall):
            row.pieces.append(piece)
        else:
            found.append(row := Row(piece.y, piece.size, [piece]))
        if tall:
            piece.y, piece.size = row.y, row.size
        else:
            by_baseline[place] = row
    return _interlocked(sorted(found, key=lambda row: -row.y))


def _host(found: list[Row], piece: Piece, tall: bool) -> Row | None:
    if tall:
        y = (piece.bottom + piece.top) / 2
        row = min(found, key=lambda row: abs(y - row.y - _AXIS * row.size), default=None)
        return row if row and abs(y - row.y) < 1.8 * row.size else None
    near = [row for row in found if -0.6 * row.size < piece.y - row.y < 0.8 * row.size]
    if len(larger := [row for row in near if piece.size < _SCRIPT_SIZE * row.size]) > 1:
        return min(larger, key=lambda row: min(abs(p.right - piece.left) for p in row.pieces))
    level = (row for row in near if abs(piece.y - row.y) < 0.3 * row.size)
    return larger[0] if larger else next(level, None)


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


def _term(pieces: list[Piece], rule: Box, y: float, side: int) -> list[Piece]:
    """The numerator or the denominator: the row next to the rule, with its scripts."""

    def distance(piece: Piece) -> float:
        return piece.bottom - y if side > 0 else y - piece.top

    first = [p for p in pieces if distance(p) < 0.75 * p.size and not _is_tall(p)]
    if not first:
        return []
    size = max(piece.size for piece in first)
    reach = max(piece.top - y if side > 0 else y - piece.bottom for piece in first)
    term = [p for p in pieces if distance(p) < reach + 0.25 * size * (p.size < _SCRIPT_SIZE * size)]
    margin = 0.35 * size
    fits = all(rule.left - margin < p.left and p.right < rule.right + margin for p in term)
    return term if fits and not all(map(_is_tall, term)) else []


def _is_tall(piece: Piece) -> bool:
    return len(piece.text) < 3 and bool(_TALL_SIGNS.fullmatch(piece.text))


def _closed(scripts: dict[str, str]) -> str:
    if not (scripts["_"] or scripts["^"]):
        return ""
    text = "".join(f"{sign}{{{script}}}" for sign, script in scripts.items() if script)
    scripts.update({"_": "", "^": ""})
    return text


def _space(before: str, after: str, gap: float) -> str:
    if gap > _COLUMN_GAP:
        return "\t"
    # Equation editors set a decimal comma as punctuation, with room on both sides.
    in_number = before.isdigit() and after in ",."
    return " " if gap > (_COMMA_GAP if in_number else _WORD_GAP) else ""
