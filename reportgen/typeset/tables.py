"""Fitting a table to the text width: its type size, its columns, and where it is cut."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from reportgen.errors import TemplateError
from reportgen.typeset import prose

_ROW = re.compile(r"<tr([^>]*)>(.*?)</tr>", re.DOTALL)
_CELL = re.compile(r"<(t[hd])([^>]*)>(.*?)</\1>", re.DOTALL)
_COLSPAN = re.compile(r'\s*colspan="([0-9]+)"')
_SIZES = (12, 11, 10)  # points
_PADDING = 7.0  # points, both sides of a cell and its border; report.css agrees
_COMFORT = 1.9  # how many times its natural width a table may be stretched
_WRAP_AT = 7.0  # ems; a longer text may wrap before the table is cut


@dataclass(frozen=True)
class _Cell:
    tag: str
    attributes: str
    content: str
    column: int
    span: int


@dataclass(frozen=True)
class _Row:
    attributes: str
    cells: tuple[_Cell, ...]
    in_head: bool


@dataclass(frozen=True)
class _Column:
    least: float
    natural: float


def table_html(name: str, caption: str, source: str, width: float, font_size: float) -> str:
    """`name` is the table's number, `source` its rows, `width` the text width in points."""
    rows = list(_rows(source))
    if not rows:
        raise TemplateError(f"В таблице {name} нет ни одной строки.")
    columns = _measure(rows)
    stubs = _stub_count(rows)
    sizes = [size for size in _SIZES if size <= font_size] or [_SIZES[-1]]
    layouts = [(_cut(columns, stubs, size, width), size) for size in sizes]
    parts, size = min(layouts, key=lambda layout: len(layout[0]))
    continued = f"Продолжение таблицы {name}"
    titles = [f"Таблица {name} — {caption}"] + [continued] * (len(parts) - 1)
    widths = [_widths([columns[i] for i in part], size, width, len(parts) > 1) for part in parts]
    return "".join(
        _part_html(title, continued, _selected(rows, part), part_widths, size)
        for title, part, part_widths in zip(titles, parts, widths, strict=True)
    )


def _rows(source: str) -> Iterator[_Row]:
    head_end = source.find("</thead>")
    for row in _ROW.finditer(source):
        cells, column = [], 0
        for tag, attributes, content in _CELL.findall(row[2]):
            span = int(colspan[1]) if (colspan := _COLSPAN.search(attributes)) else 1
            cells.append(_Cell(tag, _COLSPAN.sub("", attributes), content.strip(), column, span))
            column += span
        if cells:
            yield _Row(row[1], tuple(cells), row.start() < head_end)


def _measure(rows: Sequence[_Row]) -> list[_Column]:
    count = max(row.cells[-1].column + row.cells[-1].span for row in rows)
    least, natural = [0.0] * count, [0.0] * count
    for cell in (cell for row in rows for cell in row.cells if cell.span == 1):
        unbreakable, unwrapped = prose.widths(cell.content)
        wrapped = unwrapped if unwrapped <= _WRAP_AT else max(unbreakable, _WRAP_AT)
        least[cell.column] = max(least[cell.column], wrapped)
        natural[cell.column] = max(natural[cell.column], unwrapped)
    return [_Column(*pair) for pair in zip(least, natural, strict=True)]


def _stub_count(rows: Sequence[_Row]) -> int:
    """How many leading columns are headings, which every part of a cut table repeats."""
    return next((cell.column for cell in rows[-1].cells if cell.tag == "td"), 0)


def _cut(columns: Sequence[_Column], stubs: int, size: float, width: float) -> list[list[int]]:
    """The columns of each part: the fewest parts that fit, as nearly equal as can be."""
    needs = [column.least * size + _PADDING for column in columns]
    count = len(columns) - stubs
    for part_count in range(1, count + 1):
        bounds = [stubs + math.ceil(count * part / part_count) for part in range(part_count + 1)]
        parts = [[*range(stubs), *range(*bounds[i : i + 2])] for i in range(part_count)]
        if all(sum(needs[column] for column in part) <= width for part in parts):
            return parts
    raise TemplateError("Таблица не помещается по ширине даже по одному столбцу.")


def _widths(columns: Sequence[_Column], size: float, width: float, is_cut: bool) -> list[float]:
    least = [column.least * size + _PADDING for column in columns]
    natural = [column.natural * size + _PADDING for column in columns]
    if sum(natural) > width:
        share = (width - sum(least)) / (sum(natural) - sum(least))
        return [low + share * (high - low) for low, high in zip(least, natural, strict=True)]
    if not is_cut and sum(natural) * _COMFORT < 0.8 * width:
        width = max(sum(natural) * _COMFORT, width / 2)
    # Every column gets some air; then the narrowest grow, so that like columns come out equal.
    air = min(_PADDING, (width - sum(natural)) / len(natural))
    natural = [column + air for column in natural]
    ordered = sorted(natural)
    level = min((width - sum(ordered[count:])) / count for count in range(1, len(ordered) + 1))
    return [max(level, column) for column in natural]


def _selected(rows: Sequence[_Row], part: Sequence[int]) -> Iterator[_Row]:
    for row in rows:
        spans = (
            sum(0 <= column - cell.column < cell.span for column in part) for cell in row.cells
        )
        cells = (replace(cell, span=span) for cell, span in zip(row.cells, spans, strict=True))
        yield replace(row, cells=tuple(cell for cell in cells if cell.span))


def _part_html(
    title: str, continued: str, rows: Iterator[_Row], widths: Sequence[float], size: float
) -> str:
    head: list[str] = []
    body: list[str] = []
    for row in rows:
        cells = "".join(map(_cell_html, row.cells))
        (head if row.in_head else body).append(f"<tr{row.attributes}>{cells}</tr>\n")
    columns = "".join(f'<col style="width:{100 * w / sum(widths):.2f}%">' for w in widths)
    is_long = bool(head) and len(body) > 8
    if is_long:
        # The repeated head leaves room for the "continued" line, which report.css puts there.
        head.insert(0, f'<tr class="room"><td colspan="{len(widths)}"></td></tr>')
        body[0] = _with_last_cell(body[0], f'data-continued="{continued}"')
        body[-1] = _with_last_cell(body[-1], 'data-continued=""')
    return (
        f'<div class="table{" long" if is_long else ""}"><p class="caption">{title}</p>\n'
        f'<table style="width:{sum(widths):.1f}pt;font-size:{size}pt">'
        f"<colgroup>{columns}</colgroup>"
        f"{'<thead>' + ''.join(head) + '</thead>' if head else ''}"
        f"<tbody>{''.join(body)}</tbody></table></div>\n"
    )


def _cell_html(cell: _Cell) -> str:
    span = f' colspan="{cell.span}"' if cell.span > 1 else ""
    return f"<{cell.tag}{span}{cell.attributes}>{cell.content}</{cell.tag}>"


def _with_last_cell(row: str, attribute: str) -> str:
    at = max(row.rfind("<td"), row.rfind("<th")) + len("<td")
    return f"{row[:at]} {attribute}{row[at:]}"
