"""A dense table of numbers: commas in line, rows in bands, a narrow list folded side by side."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportgen.typeset.numbers import Number, grouped
from reportgen.typeset.tables import fitting
from reportgen.typeset.tables.rows import column_count
from reportgen.typeset.tree import Cell, Row, Text, Value

_FIGURE_SPACE, _COMMA_SPACE = "\u2007", "\u00a0"  # as wide as a digit, and as a comma
_BAND = 5  # rows
_FOLDED_BAND = 10
_OVERRUN = 2  # rows by which a last folded band may grow, to spare a stub of a band


def arranged(twins: Sequence[Sequence[Row]], most_folds: int, width: float) -> list[list[Row]]:
    """The rows of each table, folded as often as fits all of them."""
    for folds in range(most_folds, 1, -1):
        folded = [_folded(rows, folds) for rows in twins]
        if fitting.least_width([row for rows in folded for row in rows], fitting.DENSE) <= width:
            return folded
    return [_banded(rows) for rows in twins]


def _banded(rows: Sequence[Row]) -> list[Row]:
    head, body = _head_and_body(rows)
    return head + _aligned([replace(row, band=i // _BAND) for i, row in enumerate(body)])


def _folded(rows: Sequence[Row], folds: int) -> list[Row]:
    (head, body), count = _head_and_body(rows), column_count(rows)
    folded = [_joined([row] * folds, count) for row in head]
    return folded + [row for band in _folded_bands(body, folds, count) for row in _aligned(band)]


def _head_and_body(rows: Sequence[Row]) -> tuple[list[Row], list[Row]]:
    return [row for row in rows if row.in_head], [row for row in rows if not row.in_head]


def _folded_bands(body: Sequence[Row], folds: int, count: int) -> Iterator[list[Row]]:
    """The list runs down each fold of a band in turn, so a page may end after any band."""
    blank = Row({}, tuple(Cell("td", {}, [], column) for column in range(count)), False)
    band = 0
    while body:
        height = math.ceil(len(body) / folds)
        if height > _FOLDED_BAND + _OVERRUN:
            height = _FOLDED_BAND
        taken, body = [*body[: height * folds], *[blank] * folds], body[height * folds :]
        yield [replace(_joined(taken[i::height][:folds], count), band=band) for i in range(height)]
        band += 1


def _joined(rows: Sequence[Row], count: int) -> Row:
    cells = []
    for fold, row in enumerate(rows):
        for cell in row.cells:
            mark = {"data-seam": ""} if fold and not cell.column else {}
            column = cell.column + fold * count
            cells.append(replace(cell, column=column, attributes=cell.attributes | mark))
    return replace(rows[0], cells=tuple(cells))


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
        # Padded with a stand-in digit, so that the padding gets the gaps between groups too.
        missing = wholes[cell.column] - len(whole)
        text = grouped("1" * missing + whole).replace("1", _FIGURE_SPACE, missing) + fraction
        return replace(cell, children=[Text(text)])

    return [
        replace(row, cells=tuple(map(padded, row.cells, spellings)))
        for row, spellings in zip(rows, spelt, strict=True)
    ]


def _spelling(cell: Cell) -> tuple[str, str] | None:
    """The digits before and after the comma, if the cell is one number with no power of ten."""
    match cell.children:
        case [Value(Number() as number)] if number.value.is_finite():
            digits, power = number.spelling()
            whole, _, fraction = digits.partition(",")
            return (whole, fraction) if power is None else None
    return None
