"""A table as its template wrote it: rows of cells, each with its place in the grid."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

_ROW = re.compile(r"<tr([^>]*)>(.*?)</tr>", re.DOTALL)
_CELL = re.compile(r"<(t[hd])([^>]*)>(.*?)</\1>", re.DOTALL)
_COLSPAN = re.compile(r'\s*colspan="([0-9]+)"')
_ROWSPAN = re.compile(r'rowspan="([0-9]+)"')


class Cell(NamedTuple):
    tag: str
    attributes: str
    content: str
    column: int
    span: int = 1
    width: float | None = None  # in ems, where it is known without setting the content


class Row(NamedTuple):
    attributes: str
    cells: tuple[Cell, ...]
    in_head: bool
    band: int = 0  # the rows of one band stay on one page, between two rules


def parse(source: str) -> Iterator[Row]:
    head_end = source.find("</thead>")
    free_from: dict[int, int] = {}  # by column, the first row that no cell above reaches
    for index, row in enumerate(_ROW.finditer(source)):
        cells, column = [], 0
        for tag, attributes, content in _CELL.findall(row[2]):
            while free_from.get(column, 0) > index:
                column += 1
            span = int(colspan[1]) if (colspan := _COLSPAN.search(attributes)) else 1
            if rowspan := _ROWSPAN.search(attributes):
                free_from |= dict.fromkeys(range(column, column + span), index + int(rowspan[1]))
            cells.append(Cell(tag, _COLSPAN.sub("", attributes), content.strip(), column, span))
            column += span
        if cells:
            yield Row(row[1], tuple(cells), row.start() < head_end)


def column_count(rows: Sequence[Row]) -> int:
    return max(row.cells[-1].column + row.cells[-1].span for row in rows)


def selected(rows: Sequence[Row], columns: Sequence[int]) -> Iterator[Row]:
    """The rows cut down to `columns`, less those that have only idle values there."""
    wanted = set(columns)
    for row in rows:
        spans = (wanted.intersection(range(c.column, c.column + c.span)) for c in row.cells)
        pairs = zip(row.cells, spans, strict=True)
        cells = tuple(cell._replace(span=len(span)) for cell, span in pairs if span)
        idle = {'class="idle"' in cell.attributes for cell in cells if cell.tag == "td"}
        if idle != {True}:
            yield row._replace(cells=cells)
