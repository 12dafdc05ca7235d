"""A workbook of Excel 97–2003 or older, by xlrd, which shows error cells and hidden rows."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import xlrd

from reportgen.errors import InputError
from reportgen.intake import limits
from reportgen.intake.cells import Cell, text_cell
from reportgen.intake.formats import stored
from reportgen.intake.formats.book import Book, Rows, Sheet, hidden

_UNFILLED = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)


def open_xls(content: bytes, encoding: str | None, takes_hidden: bool) -> Book:
    """`encoding` serves the files of Excel 95 and older, which are not in Unicode."""
    with _refusing_damage():
        book = _opened(content, encoding)
        if not encoding and book.biff_version < 80 and book.codepage is None:
            book = _opened(content, "cp1251")  # as 1С writes them; xlrd would take Latin-1
        reader = _Reader(book, takes_hidden)
        # The public `visibility` is a sheet's, and would load every one of them.
        states = zip(book.sheet_names(), book._sheet_visibility, strict=False)
        return Book(
            [
                Sheet(name, partial(reader.rows, index), not state)
                for index, (name, state) in enumerate(states)
            ]
        )


def _opened(content: bytes, encoding: str | None) -> Any:
    return xlrd.open_workbook(
        file_contents=content,
        encoding_override=encoding,
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        logfile=io.StringIO(),  # or its remarks would go into the JSON on standard output
    )


class _Reader:
    def __init__(self, book: Any, takes_hidden: bool) -> None:
        self._book, self._takes_hidden = book, takes_hidden
        self._epoch = stored.EPOCH_1904 if book.datemode else stored.EPOCH_1900
        self._formats = [self._format(book.format_map.get(xf.format_key)) for xf in book.xf_list]
        self._area = 0  # of all the sheets that have been read

    def rows(self, index: int) -> Rows:
        with _refusing_damage():
            sheet = self._book.sheet_by_index(index)
            self._measure(sheet)
            columns = self._hidden(sheet.colinfo_map)
            rows = self._hidden(sheet.rowinfo_map)
            found = []
            for row in range(sheet.nrows):
                cells = [
                    hidden(cell)
                    if row in rows or (cell.column - 1 in columns and cell.is_value)
                    else cell
                    for cell in self._cells(sheet, row)
                    if cell.text
                ]
                if cells:
                    found.append(tuple(cells))
            self._book.unload_sheet(index)
            return found

    def _measure(self, sheet: Any) -> None:
        filled = 0
        for row in range(sheet.nrows):
            kinds = sheet.row_types(row)
            self._area += len(kinds) + 1
            filled += len(kinds) - sum(map(kinds.count, _UNFILLED))
        if filled > limits.MOST_CELLS:
            raise limits.too_many_values()
        if self._area > limits.LARGEST_AREA:
            raise limits.too_scattered()

    def _hidden(self, lines: dict[int, Any]) -> set[int]:
        return {at for at, line in lines.items() if line.hidden and not self._takes_hidden}

    def _cells(self, sheet: Any, row: int) -> Iterator[Cell]:
        stored_cells = zip(sheet.row_types(row), sheet.row_values(row), strict=True)
        for column, (kind, value) in enumerate(stored_cells):
            place = (row + 1, column + 1)
            if kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                shown = self._formats[sheet.cell_xf_index(row, column)]
                yield stored.number_cell(value, *place, shown, self._epoch)
            elif kind == xlrd.XL_CELL_TEXT:
                yield text_cell(value, *place)
            elif kind == xlrd.XL_CELL_BOOLEAN:
                yield stored.truth_cell(bool(value), *place)
            elif kind == xlrd.XL_CELL_ERROR:
                yield Cell(xlrd.error_text_from_code.get(value, "#N/A"), None, *place, "error")

    @staticmethod
    def _format(found: Any) -> stored.NumberFormat:
        if found and found.format_str is None and found.type == xlrd.formatting.FDT:
            return stored.NumberFormat("date")  # built in, and different in each locale
        return stored.number_format((found and found.format_str) or "")


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # xlrd meets damage with assertions and errors of every kind
        raise InputError(
            "Файл не читается как книга Excel (.xls): он поврежден, защищен паролем или это "
            "документ старого формата (.doc). Откройте его и сохраните как XLSX или DOCX.",
            "data",
        ) from error
