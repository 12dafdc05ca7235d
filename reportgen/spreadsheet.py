"""Writing XLSX in which a number is a number and any text stays text, whatever it starts with."""

import io
import math
import re
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from reportgen.xml_text import NOT_XML

Value = str | float | Decimal | None

_ESCAPE_LIKE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # Excel reads _x0041_ as a letter
_CLOCK = re.compile(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>")
_HEADING_FILL = "E7E7E7"
_LINE_HEIGHT = 15  # points
_WRAPPING = 1.2  # whole words leave a line partly empty
_SHOWN_DIGITS = 5


@dataclass(frozen=True)
class Shaded:
    value: Value
    colour: str  # RRGGBB


@dataclass(frozen=True)
class Sheet:
    name: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Value | Shaded]]
    frozen_columns: int = 1
    narrowest: int = 12  # a column, in characters
    widest: int = 45
    # With one, it is a sheet to read and edit: its rows are sized, and it prints a page wide.
    alignment: Literal["left", "center"] | None = None


def to_xlsx(sheets: Sequence[Sheet]) -> bytes:
    book = Workbook()
    book.remove(book.active)
    book.properties.creator = "reportgen"
    for sheet in sheets:
        _fill(book.create_sheet(sheet.name), sheet)
    book.save(saved := io.BytesIO())
    return _without_clock(saved)


def _fill(page: Any, sheet: Sheet) -> None:
    headings = [Shaded(heading, _HEADING_FILL) for heading in sheet.headings]
    for number, row in enumerate([headings, *sheet.rows], 1):
        for column, value in enumerate(row, 1):
            _put(page.cell(number, column), value, sheet.widest)
    lines = 1
    for heading, (head, *cells) in zip(sheet.headings, page.columns, strict=False):
        texts = [*heading.split(), *(cell.value for cell in cells if isinstance(cell.value, str))]
        width = min(sheet.widest, max([sheet.narrowest, *map(len, texts)]) + 3)
        page.column_dimensions[head.column_letter].width = width
        head.font = Font(name="Calibri", size=11, bold=True)
        head.alignment = Alignment(horizontal="center", vertical="center", wrap_text=True)
        lines = max(lines, math.ceil(1.4 * len(heading) / width))
    page.row_dimensions[1].height = lines * _LINE_HEIGHT + 4
    page.freeze_panes = f"{get_column_letter(sheet.frozen_columns + 1)}2"
    page.print_title_rows = "1:1"
    page.print_title_cols = f"A:{get_column_letter(sheet.frozen_columns)}"
    page.page_setup.orientation, page.page_setup.paperSize = "landscape", page.PAPERSIZE_A4
    if sheet.alignment:
        _align(page, sheet)


def _align(page: Any, sheet: Sheet) -> None:
    alignment = Alignment(horizontal=sheet.alignment, vertical="top", wrap_text=True)
    for row in page.iter_rows(min_row=2):
        for cell in row:
            cell.alignment = alignment
        if (longest := max(len(str(cell.value)) for cell in row)) > sheet.widest:
            lines = math.ceil(_WRAPPING * longest / sheet.widest)
            page.row_dimensions[row[0].row].height = lines * _LINE_HEIGHT
    page.sheet_properties.pageSetUpPr.fitToPage, page.page_setup.fitToHeight = True, 0


def _put(cell: Any, value: Value | Shaded, widest: int) -> None:
    if isinstance(value, Shaded):
        cell.fill = PatternFill("solid", fgColor=value.colour)
        value = value.value
    if isinstance(value, str):
        cell.value = _ESCAPE_LIKE.sub("_x005F_", NOT_XML.sub(" ", value)) or None
        if len(value) > widest:
            cell.alignment = Alignment(wrap_text=True)
        if value:
            # Neither a formula now, nor after the cell is opened for editing.
            cell.data_type, cell.quotePrefix = "s", value[0] in "=+-@#"
    elif value is not None and math.isfinite(value):
        cell.value = float(value) if isinstance(value, Decimal) else value
        cell.number_format = _number_format(abs(float(value)))


def _number_format(size: float) -> str:
    """The cell holds every digit, and shows a few."""
    if 0 < size < 1e-4:
        return "0.000E+00"
    if size == float(f"{size:.{_SHOWN_DIGITS}g}"):
        return "General"
    decimals = _SHOWN_DIGITS - 1 - math.floor(math.log10(size))
    return "0." + "0" * decimals if decimals > 0 else "0"


def _without_clock(saved: io.BytesIO) -> bytes:
    """So that the same answers give the same bytes."""
    with zipfile.ZipFile(saved) as dated, zipfile.ZipFile(result := io.BytesIO(), "w") as plain:
        for name in dated.namelist():
            content = dated.read(name)
            if name == "docProps/core.xml":
                content = _CLOCK.sub(b"", content)
            plain.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return result.getvalue()
