"""One part of a fitted table as HTML."""

from collections.abc import Sequence
from itertools import groupby

from reportgen.typeset.tables.fitting import Part
from reportgen.typeset.tables.rows import Cell, Row

_MOST_ROWS_TOGETHER = 8
_LEAST_BAND = 2  # rows


def part_html(title: str, continued: str, rows: Sequence[Row], part: Part, dense: bool) -> str:
    head = [_row_html(row) for row in rows if row.in_head]
    bands = _bands([row for row in rows if not row.in_head])
    total = sum(part.widths)
    columns = "".join(f'<col style="width:{100 * w / total:.2f}%">' for w in part.widths)
    is_long = bool(head) and sum(map(len, bands)) > _MOST_ROWS_TOGETHER
    if is_long:
        # The repeated head leaves room for the "continued" line, which report.css puts there.
        head.insert(0, f'<tr class="room"><td colspan="{len(part.widths)}"></td></tr>')
        bands[0][0] = _with_last_cell(bands[0][0], f'data-continued="{continued}"')
        bands[-1][-1] = _with_last_cell(bands[-1][-1], 'data-continued=""')
    classes = "table" + " long" * is_long + " dense" * dense
    body = "".join(f"<tbody>{''.join(band)}</tbody>" for band in bands)
    return (
        f'<div class="{classes}"><p class="caption">{title}</p>\n'
        f'<table style="width:{total:.1f}pt;font-size:{part.size}pt">'
        f"<colgroup>{columns}</colgroup>"
        f"{'<thead>' + ''.join(head) + '</thead>' if head else ''}{body}</table></div>\n"
    )


def _bands(body: Sequence[Row]) -> list[list[str]]:
    """A lone row joins the band beside it."""
    bands: list[list[str]] = []
    for _, rows in groupby(body, key=lambda row: row.band):
        band = list(map(_row_html, rows))
        if bands and min(len(band), len(bands[-1])) < _LEAST_BAND:
            bands[-1] += band
        else:
            bands.append(band)
    return bands


def _row_html(row: Row) -> str:
    return f"<tr{row.attributes}>{''.join(map(_cell_html, row.cells))}</tr>\n"


def _cell_html(cell: Cell) -> str:
    span = f' colspan="{cell.span}"' if cell.span > 1 else ""
    return f"<{cell.tag}{span}{cell.attributes}>{cell.content}</{cell.tag}>"


def _with_last_cell(row: str, attribute: str) -> str:
    at = max(row.rfind("<td"), row.rfind("<th")) + len("<td")
    return f"{row[:at]} {attribute}{row[at:]}"
