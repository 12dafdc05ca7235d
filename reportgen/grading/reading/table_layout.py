"""Tables as rows of cells: those with rules by their rules, the others by their columns."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from reportgen.grading.reading.row_text import Row
from reportgen.grading.reading.sheet import Box, Piece

_TOUCH, _SHORTEST_POST = 2.5, 6  # points
_FEWEST_COLUMNS = 3  # of numbers, in a table without rules
# In font sizes:
_CELL_GAP = 0.45
_ROW_STEP, _WRAP_STEP = 3, 1.3

_NUMERIC = re.compile(r"[-–−\d,.;% ]+")


class TableRow(NamedTuple):
    y: float
    cells: list[list[Piece]]


def joined_posts(verticals: Sequence[Box]) -> list[Box]:
    """A table's border is often drawn cell by cell, and along a cell's margin apart."""
    joined: list[Box] = []
    for post in sorted(verticals, key=lambda post: (round(post.left), post.bottom)):
        last = joined[-1] if joined else None
        if (
            last
            and abs(last.left - post.left) < 1
            and last.bottom <= post.bottom < last.top + _TOUCH
        ):
            joined[-1] = last._replace(top=max(last.top, post.top))
        else:
            joined.append(post)
    return sorted(post for post in joined if post.top - post.bottom > _SHORTEST_POST)


def touch(rule: Box, post: Box) -> bool:
    return (
        post.bottom - _TOUCH < rule.top < post.top + _TOUCH
        and rule.left - 1.2 < post.right
        and post.left < rule.right + 1.2
    )


def ruled_tables(
    pieces: list[Piece], borders: list[Box], verticals: list[Box]
) -> tuple[list[Piece], list[TableRow]]:
    """The pieces outside ruled tables, and the tables' rows. `borders` go from the bottom up."""
    if not borders:
        return pieces, []
    free = []
    bands: dict[int, dict[int, list[Piece]]] = defaultdict(lambda: defaultdict(list))
    columns: dict[int, int] = {}

    @cache
    def posts_at(y: float) -> list[float]:
        return [post.left for post in verticals if post.bottom < y < post.top]

    for piece in pieces:
        x, y = piece.left + 1.5, piece.y + 0.2 * piece.size
        column = bisect_left(posts := posts_at(y), x)
        # Two posts alone are a frame around the page.
        if len(posts) > 2 and 0 < column < len(posts):
            over = (rule.top for rule in borders if rule.top > y and rule.left < x < rule.right)
            if (top := next(over, None)) is not None:
                bands[round(top)][column].append(piece)
                columns[round(top)] = len(posts)
                continue
        free.append(piece)
    return free, [
        TableRow(top - 1, [band[n] for n in range(1, max(columns[top], *band, 2))])
        for top, band in bands.items()
    ]


def unruled_tables(found: list[Row]) -> tuple[list[Row], list[TableRow]]:
    """The rows of text, and the rows of numbers that stand in columns with the row before."""
    series = list(map(_series, found))
    continues = [
        index > 0 and _are_aligned(found[index - 1], series[index - 1], row, series[index])
        for index, row in enumerate(found)
    ]
    text, table = [], list[TableRow]()
    for index, (row, cells) in enumerate(zip(found, series, strict=True)):
        if not any(continues[index : index + 2]):
            text.append(row)
            continue
        is_close = continues[index] and found[index - 1].y - row.y < _WRAP_STEP * row.size
        if is_close and not cells[0] and table[-1].cells[0]:  # the cells' second lines
            for cell, rest in zip(table[-1].cells, cells, strict=True):
                cell += rest
        else:
            table.append(TableRow(row.y, cells))
    return text, [TableRow(y, cells if cells[0] else cells[1:]) for y, cells in table]


def _series(row: Row) -> list[list[Piece]]:
    """A heading, which may be empty, and then several numbers; or else nothing."""
    if len(row.pieces) < _FEWEST_COLUMNS:
        return []
    row.pieces.sort(key=lambda piece: piece.left)
    pieces, cells = row.pieces.copy(), list[list[Piece]]()
    while pieces and _NUMERIC.fullmatch(pieces[-1].text):
        piece = pieces.pop()
        if not cells or cells[0][0].left - piece.right > _CELL_GAP * row.size:
            cells.insert(0, [])
        cells[0].insert(0, piece)
    if pieces and cells and cells[0][0].left - pieces[-1].right <= _CELL_GAP * row.size:
        pieces += cells.pop(0)  # the heading's own index or power
    return [pieces, *cells] if len(cells) >= _FEWEST_COLUMNS else []


def _are_aligned(upper: Row, over: list[list[Piece]], lower: Row, under: list[list[Piece]]) -> bool:
    if not over or len(over) != len(under) or upper.y - lower.y > _ROW_STEP * lower.size:
        return False
    columns = zip(over[1:], under[1:], strict=True)
    return all(a[0].left < b[-1].right and b[0].left < a[-1].right for a, b in columns)
