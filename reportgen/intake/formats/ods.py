"""An OpenDocument spreadsheet.

No library serves. calamine gives an error cell as an empty one and does not tell hidden rows;
odfpy and those built on it hold the whole tree in memory, and leave repeated cells to the caller.
"""

import re

from reportgen.intake import limits
from reportgen.intake.cells import Cell, text_cell
from reportgen.intake.formats import stored
from reportgen.intake.formats.book import Book, Rows, Sheet, hidden
from reportgen.intake.formats.encodings import wrong_format
from reportgen.intake.formats.package import Attributes, Package, unprefixed

MAIN_PART = "content.xml"

_STYLES_PART = "styles.xml"
_VALUE = re.compile(rb"office:value-type=")
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_CELLS = ("table-cell", "covered-table-cell")
_GAPS = ("p", "s", "tab", "line-break")
_NOT_ITS_TEXT = ("annotation", "frame", "custom-shape", "shapes", "tracked-changes", "dde-links")


def open_ods(package: Package, takes_hidden: bool) -> Book:
    styles = _Styles()
    if _STYLES_PART in package:
        package.parse(_STYLES_PART, lambda tag, found: styles.start(tag, unprefixed(found)))
    reader = _Reader(styles, takes_hidden)
    package.parse(MAIN_PART, reader.start, reader.end, reader.text, _VALUE)
    if not reader.is_spreadsheet:
        raise wrong_format("документ OpenDocument (.odt, .odp)")
    return Book(reader.sheets)


class _Styles:
    """Which styles hide a sheet, and which show a time as a duration."""

    def __init__(self) -> None:
        self.of_hidden_sheets: set[str] = set()
        self.of_durations: set[str] = set()
        self._current = ""

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "time-style" and attributes.get("truncate-on-overflow") == "false":
            self.of_durations.add(attributes["name"])
        elif tag == "style":
            self._current = attributes.get("name", "")
            if attributes.get("data-style-name") in self.of_durations:
                self.of_durations.add(self._current)
        elif tag == "table-properties" and attributes.get("display") == "false":
            self.of_hidden_sheets.add(self._current)


class _Reader:
    def __init__(self, styles: _Styles, takes_hidden: bool) -> None:
        self.sheets: list[Sheet] = []
        self.is_spreadsheet = False
        self._marks_of_hidden = () if takes_hidden else ("collapse", "filter")
        self._styles = styles
        self._rows: Rows = []
        self._columns: list[tuple[bool, str]] = []  # whether each is hidden, and its cells' style
        self._row: Attributes = {}
        self._cell: Attributes | None = None
        self._cells: list[Cell] = []  # of the row
        self._pieces: list[str] = []  # of the cell's text
        self._row_number = self._column = 1
        self._count = self._skipping = 0

    def start(self, tag: str, attributes: Attributes) -> None:
        if self._skipping or tag in _NOT_ITS_TEXT:
            self._skipping += 1
        elif tag in _GAPS:
            self._pieces.append(" ")
        elif tag in _CELLS:
            # LibreOffice's own value-type, which follows the standard one, alone marks an error.
            self._cell, self._pieces = unprefixed(attributes), []
        elif tag == "table-row":
            self._row, self._cells, self._column = unprefixed(attributes), [], 1
        elif tag == "table-column":
            self._add_columns(unprefixed(attributes))
        elif tag == "table":
            self._add_sheet(unprefixed(attributes))
        elif tag == "spreadsheet":
            self.is_spreadsheet = True
        else:
            self._styles.start(tag, unprefixed(attributes))

    def text(self, data: str) -> None:
        if self._cell is not None and not self._skipping:
            self._pieces.append(data)

    def end(self, tag: str) -> None:
        if self._skipping:
            self._skipping -= 1
        elif tag in _CELLS and self._cell is not None:
            self._add_cells(self._cell)
            self._cell = None
        elif tag == "table-row":
            self._add_rows()

    def _add_sheet(self, found: Attributes) -> None:
        rows: Rows = []
        self._rows, self._columns, self._row_number = rows, [], 1
        is_visible = found.get("style-name") not in self._styles.of_hidden_sheets
        self.sheets.append(Sheet(found.get("name", ""), lambda: rows, is_visible))

    def _add_columns(self, found: Attributes) -> None:
        is_hidden = found.get("visibility") in self._marks_of_hidden
        count = min(_repeats(found, "columns"), limits.LAST_COLUMN - len(self._columns))
        self._columns += [(is_hidden, found.get("default-cell-style-name", ""))] * count

    def _add_cells(self, found: Attributes) -> None:
        first, count = self._column, _repeats(found, "columns")
        self._column += count
        shown = "".join(self._pieces).strip()
        if not (shown or "value-type" in found or "formula" in found):
            return
        self._spend(count)
        is_in_hidden_row = self._row.get("visibility") in self._marks_of_hidden
        for column in range(first, self._column):
            is_hidden, style = (self._columns[column - 1 : column] or [(False, "")])[0]
            cell = self._read(found, shown, found.get("style-name", style), column)
            if cell.text or cell.flaw:
                is_hidden = is_in_hidden_row or (is_hidden and cell.is_value)
                self._cells.append(hidden(cell) if is_hidden else cell)

    def _add_rows(self) -> None:
        first, count = self._row_number, _repeats(self._row, "rows")
        self._row_number += count
        if self._cells:
            self._spend((count - 1) * len(self._cells))
            self._rows.append(tuple(self._cells))
            for row in range(first + 1, self._row_number):
                self._rows.append(tuple(cell._replace(row=row) for cell in self._cells))

    def _spend(self, count: int) -> None:
        """Before a repeated cell is copied: a few bytes may stand for billions."""
        self._count += count
        if self._count > limits.MOST_CELLS:
            raise limits.too_many_values()

    def _read(self, found: Attributes, shown: str, style: str, column: int) -> Cell:
        row = self._row_number
        match found.get("value-type"):
            case "error":
                return Cell(shown or "#N/A", None, row, column, "error")
            case "float" if shown.endswith("+"):
                return stored.number_cell(
                    float(found["value"]), row, column, stored.NumberFormat("exceeded")
                )
            case "float" | "percentage" | "currency":
                cell = stored.number_cell(float(found["value"]), row, column)
                is_padded = shown.isdigit() and shown.lstrip("0") == cell.text
                return cell._replace(text=shown) if is_padded else cell
            case "date":
                cell = stored.iso_cell(found["date-value"], row, column)
                is_midnight = ":" in shown and ":" not in cell.text
                return cell._replace(text=f"{cell.text} 00:00") if is_midnight else cell
            case "time" if style in self._styles.of_durations:
                return stored.elapsed_cell(_seconds(found["time-value"]), row, column)
            case "time":
                return stored.clock_cell(_seconds(found["time-value"]), row, column)
            case "boolean":
                return stored.truth_cell(found["boolean-value"] == "true", row, column)
            case None if "formula" in found and not self._pieces:
                return Cell("", None, row, column, "formula")
        return text_cell(shown or found.get("string-value", ""), row, column)


def _repeats(found: Attributes, what: str) -> int:
    if (count := int(found.get(f"number-{what}-repeated", 1))) < 1:
        raise ValueError("no such repeat")
    return count


def _seconds(duration: str) -> float:
    """From PT1500H30M00S."""
    if not (found := _DURATION.fullmatch(duration)):
        raise ValueError("no such duration")
    days, hours, minutes, seconds = (float(part or 0) for part in found.groups()[1:])
    return (-1 if found[1] else 1) * (((24 * days + hours) * 60 + minutes) * 60 + seconds)
