"""A dense table of numbers: commas in line, rows in bands, a narrow list folded side by side."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from reportgen.typeset import fonts, slots
from reportgen.typeset.numbers import Number
from reportgen.typeset.tables import fitting
from reportgen.typeset.tables.rows import Cell, Row, column_count

_SLOT = re.compile(slots.PATTERN)
_FIGURE_SPACE, _COMMA_SPACE = "\u2007", "\u00a0"  # as wide as a digit, and as a comma
_BAND = 5  # rows
_FOLDED_BAND = 10
_OVERRUN = 2  # rows by which a last folded band may grow, to spare a stub of a band


def arranged(rows: Sequence[Row], most_folds: int, width: float) -> list[Row]:
    head = [row for row in rows if row.in_head]
    body = [row for row in rows if not row.in_head]
    count = column_count(rows)
    for folds in range(most_folds, 1, -1):
        folded = [_joined([row] * folds, count) for row in head]
        for band in _folded_bands(body, folds, count):
            folded += _aligned(band)
        if fitting.least_width(folded, fitting.DENSE) <= width:
            return folded
    return head + _aligned([row._replace(band=i // _BAND) for i, row in enumerate(body)])


def _folded_bands(body: Sequence[Row], folds: int, count: int) -> Iterator[list[Row]]:
    """The list runs down each fold of a band in turn, so a page may end after any band."""
    blank = Row("", tuple(Cell("td", "", "", column) for column in range(count)), False)
    band = 0
    while body:
        height = math.ceil(len(body) / folds)
        if height > _FOLDED_BAND + _OVERRUN:
            height = _FOLDED_BAND
        taken, body = [*body[: height * folds], *[blank] * folds], body[height * folds :]
        yield [_joined(taken[i::height][:folds], count)._replace(band=band) for i in range(height)]
        band += 1


def _joined(rows: Sequence[Row], count: int) -> Row:
    cells = []
    for fold, row in enumerate(rows):
        for cell in row.cells:
            mark = " data-seam" if fold and not cell.column else ""
            column = cell.column + fold * count
            cells.append(cell._replace(column=column, attributes=cell.attributes + mark))
    return rows[0]._replace(cells=tuple(cells))


def _aligned(rows: Sequence[Row]) -> list[Row]:
    """Numbers padded to one width in each column. Centred, they then have their commas in line."""
    spelt = [[_spelling(cell) for cell in row.cells] for row in rows]
    wholes, fractions = defaultdict[int, int](int), defaultdict[int, int](int)
    for row, spellings in zip(rows, spelt, strict=True):
        for cell, spelling in zip(row.cells, spellings, strict=True):
            if spelling:
                wholes[cell.column] = max(wholes[cell.column], len(spelling[0]))
                fractions[cell.column] = max(fractions[cell.column], len(spelling[1]))

    def padded(cell: Cell, spelling: tuple[str, str] | None) -> Cell:
        if not spelling:
            return cell
        whole, fraction = spelling
        if fractions[cell.column]:
            comma = "," if fraction else _COMMA_SPACE
            fraction = comma + fraction.ljust(fractions[cell.column], _FIGURE_SPACE)
        text = whole.rjust(wholes[cell.column], _FIGURE_SPACE) + fraction
        return cell._replace(content=text, width=fonts.text_width(text))

    return [
        row._replace(cells=tuple(map(padded, row.cells, spellings)))
        for row, spellings in zip(rows, spelt, strict=True)
    ]


def _spelling(cell: Cell) -> tuple[str, str] | None:
    """The digits before and after the comma, if the cell is one number with no power of ten."""
    value = slots.decode(cell.content) if _SLOT.fullmatch(cell.content) else None
    if not isinstance(value, Number) or not value.value.is_finite():
        return None
    digits, power = value.spelling()
    whole, _, fraction = digits.partition(",")
    return (whole, fraction) if power is None else None
