"""The cells of one sheet of an XLSX workbook."""

import re
from collections.abc import Sequence
from datetime import datetime
from itertools import groupby, pairwise
from operator import attrgetter

from reportgen.intake import limits
from reportgen.intake.cells import Cell, column_of, text_cell
from reportgen.intake.formats import stored
from reportgen.intake.formats.book import Rows, hidden
from reportgen.intake.formats.package import Attributes

_ESCAPE = re.compile("_x(00[01][0-9A-F])_")


class Texts:
    """Gathers the text of each shared string; phonetic guides are no part of it."""

    def __init__(self) -> None:
        self.strings: list[str] = []
        self._pieces: list[str] = []
        self._is_reading = self._is_phonetic = False

    def start(self, name: str, attributes: Attributes) -> None:
        self._is_phonetic |= name == "rPh"
        self._is_reading = name in ("t", "v") and not self._is_phonetic

    def text(self, data: str) -> None:
        if self._is_reading:
            self._pieces.append(data)

    def end(self, name: str) -> None:
        self._is_reading = False
        if name == "rPh":
            self._is_phonetic = False
        elif name == "si":
            self.strings.append(self.take())
            if len(self.strings) > limits.MOST_CELLS:
                raise limits.too_many_values()

    def take(self) -> str:
        text = "".join(self._pieces)
        self._pieces.clear()
        return _ESCAPE.sub(" ", text) if "_x" in text else text


class SheetReader(Texts):
    """Gathers the cells that hold something. The size that a sheet declares plays no part."""

    def __init__(
        self,
        shared: Sequence[str],
        formats: Sequence[stored.NumberFormat],
        epoch: datetime,
        takes_hidden: bool,
    ) -> None:
        super().__init__()
        self._rows: Rows = []
        self._cells: list[Cell] = []  # of the row
        self._shared, self._formats, self._epoch = shared, formats, epoch
        self._marks_of_hidden = () if takes_hidden else ("1", "true")
        self._hidden_columns = bytearray(limits.LAST_COLUMN + 1)
        self._row = self._column = self._count = 0
        self._is_hidden = self._has_formula = False
        self._cell: Attributes = {}

    def rows(self) -> Rows:
        """In order. Some programs write them in any, and a row in several pieces."""
        if all(before[0].row < after[0].row for before, after in pairwise(self._rows)):
            return self._rows
        cells = sorted((cell for row in self._rows for cell in row), key=attrgetter("row"))
        return [tuple(row) for _, row in groupby(cells, attrgetter("row"))]

    def start(self, name: str, attributes: Attributes) -> None:
        if name == "c":
            self._cell, self._has_formula = attributes, False
            named = column_of(attributes.get("r", "").rstrip("0123456789")[:4])
            self._column = named or self._column + 1
            if not 0 < self._column <= limits.LAST_COLUMN:
                raise ValueError("no such column")
        elif name == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
            if not 0 < self._row <= limits.LAST_ROW:
                raise ValueError("no such row")
            self._is_hidden = attributes.get("hidden") in self._marks_of_hidden
        elif name == "f":
            self._has_formula = True
        elif name == "col" and attributes.get("hidden") in self._marks_of_hidden:
            first = max(int(attributes["min"]), 0)
            last = min(int(attributes["max"]), limits.LAST_COLUMN)
            self._hidden_columns[first : last + 1] = b"\1" * (last + 1 - first)
        else:
            super().start(name, attributes)

    def end(self, name: str) -> None:
        if name == "row" and self._cells:
            self._rows.append(tuple(self._cells))
            self._cells.clear()
        elif name != "c":
            super().end(name)
        elif (cell := self._read(self.take())).text or cell.flaw:
            if self._is_hidden or (self._hidden_columns[cell.column] and cell.is_value):
                cell = hidden(cell)
            self._cells.append(cell)
            self._count += 1
            if self._count > limits.MOST_CELLS:
                raise limits.too_many_values()

    def _read(self, value: str) -> Cell:
        kind, row, column = self._cell.get("t", "n"), self._row, self._column
        if not value:
            is_uncalculated = self._has_formula and kind != "str"
            return Cell("", None, row, column, "formula" if is_uncalculated else None)
        if kind == "n":
            style = int(self._cell.get("s", 0))
            shown = self._formats[style] if style < len(self._formats) else stored.NumberFormat()
            return stored.number_cell(float(value), row, column, shown, self._epoch)
        if kind == "e":
            return Cell(value, None, row, column, "error")
        if kind == "d":
            return stored.iso_cell(value, row, column)
        if kind == "b":
            return stored.truth_cell(value == "1", row, column)
        return text_cell(self._shared[int(value)] if kind == "s" else value, row, column)
