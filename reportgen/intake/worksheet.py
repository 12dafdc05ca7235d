"""The cells of one sheet of an XLSX workbook."""

import math
import re
from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from typing import IO
from xml.parsers import expat

from reportgen.intake import limits
from reportgen.intake.cells import Cell, text_cell

Attributes = dict[str, str]

_EPOCH = datetime(1899, 12, 30)
_LITERALS = re.compile(r'"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]|general', re.I)
_ESCAPE = re.compile("_x(00[01][0-9A-F])_")
_LAST_COLUMN, _LAST_ROW = 16_384, 2**24  # LibreOffice allows more rows than Excel
_DEEPEST = 64


def parse_xml(
    part: IO[bytes],
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] = lambda name: None,
    text: Callable[[str], None] = lambda data: None,
) -> None:
    """Streams the elements, without their prefixes. A DTD, and so any entity, is refused."""
    depth = 0

    def opened(name: str, attributes: Attributes) -> None:
        nonlocal depth
        if (depth := depth + 1) > _DEEPEST:
            raise ValueError("too deep for a workbook")
        start(name.rpartition(":")[2] if ":" in name else name, attributes)

    def closed(name: str) -> None:
        nonlocal depth
        depth -= 1
        end(name.rpartition(":")[2] if ":" in name else name)

    def refuse(*_: object) -> None:
        raise ValueError("a workbook has no DTD")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = opened, closed
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = text, refuse
    while chunk := part.read(2**22):
        parser.Parse(chunk, False)
    parser.Parse(b"", True)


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


class Sheet(Texts):
    """Gathers the cells that hold something. The size that a sheet declares plays no part."""

    def __init__(self, shared: Sequence[str], formats: Sequence[str]) -> None:
        super().__init__()
        self.rows: dict[int, list[Cell]] = {}
        self._shared = shared
        self._formats = [_LITERALS.sub("", code).lower() for code in formats]
        self._dates = [bool(re.search("[dmyhs]", code)) for code in self._formats]
        self._hidden_columns = bytearray(_LAST_COLUMN + 1)
        self._row = self._column = self._count = 0
        self._is_hidden = self._has_formula = False
        self._cell: Attributes = {}

    def start(self, name: str, attributes: Attributes) -> None:
        if name == "c":
            self._cell, self._has_formula = attributes, False
            self._column = _column_of(attributes.get("r", "")) or self._column + 1
        elif name == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
            if not 0 < self._row <= _LAST_ROW:
                raise ValueError("no such row")
            self._is_hidden = attributes.get("hidden") in ("1", "true")
        elif name == "f":
            self._has_formula = True
        elif name == "col" and attributes.get("hidden") in ("1", "true"):
            first, last = int(attributes["min"]), min(int(attributes["max"]), _LAST_COLUMN)
            self._hidden_columns[first : last + 1] = b"\1" * (last + 1 - max(first, 0))
        else:
            super().start(name, attributes)

    def end(self, name: str) -> None:
        if name != "c":
            super().end(name)
        elif (cell := self._read(self.take())).text or cell.flaw:
            if self._is_hidden or (self._hidden_columns[cell.column] and cell.is_value):
                cell = cell._replace(number=None, flaw="hidden")
            self.rows.setdefault(self._row, []).append(cell)
            self._count += 1
            if self._count > limits.MOST_CELLS:
                raise limits.too_many_values()

    def _read(self, value: str) -> Cell:
        kind, place = self._cell.get("t", "n"), (self._row, self._column)
        if not value:
            is_uncalculated = self._has_formula and kind != "str"
            return Cell("", None, *place, "formula" if is_uncalculated else None)
        if kind == "e":
            return Cell(value, None, *place, "error")
        if kind == "d":
            return Cell(value, None, *place, "date")
        if kind == "b":
            return Cell("ИСТИНА" if value == "1" else "ЛОЖЬ", None, *place)
        if kind != "n":
            return text_cell(self._shared[int(value)] if kind == "s" else value, *place)
        # Excel shows 15 digits, and stores 0,3 as 0.30000000000000004 when a formula gives it.
        number = float(text := f"{float(value):.15g}")
        if not math.isfinite(number):
            return Cell(value, None, *place, "error")
        if (style := int(self._cell.get("s", 0))) < len(self._formats):
            if self._dates[style]:
                return Cell(_as_date(number), None, *place, "date")
            if text.isdigit() and not self._formats[style].strip("0"):
                text = text.zfill(len(self._formats[style]))  # the format 000000 shows the zeros
        return Cell(text.replace(".", ","), number, *place)


def _column_of(reference: str) -> int:
    column = 0
    for letter in reference.rstrip("0123456789")[:4]:
        column = 26 * column + ord(letter) - ord("A") + 1
    if not 0 <= column <= _LAST_COLUMN:
        raise ValueError(f"no such cell: {reference}")
    return column


def _as_date(days: float) -> str:
    try:
        moment = _EPOCH + timedelta(seconds=round(days * 86_400))
    except OverflowError:
        return f"{days:g}"
    return moment.strftime("%H:%M" if days < 1 else "%d.%m.%Y")
