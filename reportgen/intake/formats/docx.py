"""The tables of a Word document, as Word shows them, and the paragraphs between them.

python-docx leaves tracked insertions and equations out of a cell's text, and runs «10³» together
into 103.
"""

import re
from dataclasses import dataclass, field
from itertools import zip_longest

from reportgen.intake import limits
from reportgen.intake.cells import PROSE, Cell, text_cell
from reportgen.intake.formats.book import Book, Rows, Sheet, hidden
from reportgen.intake.formats.package import Attributes, Package, unprefixed

MAIN_PART = "word/document.xml"

_CELL_END = re.compile(rb"</w:tc>")
_UNSEEN = ("del", "moveFrom", "Fallback", "rPrChange", "tcPrChange", "trPrChange", "pPr")
_SIGNS = {
    "tab": "\t",
    "br": "\n",
    "cr": "\n",
    "noBreakHyphen": "-",
    "sup": "^",  # this and the next two are parts of an equation
    "den": "/",
    "rad": "√",
}
_SYMBOL_FONT = {0x2D: "−", 0x44: "Δ", 0xB3: "≥", 0xB4: "×", 0xB8: "÷", 0xD7: "·"}
_OFF = ("0", "false", "off")
_PICTURE = "[объект]"  # so that a number set as a MathType formula is not taken for a gap


@dataclass
class _Table:
    rows: Rows = field(default_factory=list)
    last_row: int = 0
    column: int = 1
    span: int = 1
    cells: list[tuple[int, str, bool]] = field(default_factory=list)  # column, text, is hidden
    pieces: list[str] = field(default_factory=list)  # of the cell's text
    has_hidden: bool = False


def open_docx(package: Package, takes_hidden: bool) -> Book | str:
    """The tables, or the text of a document that has none."""
    reader = _Reader(takes_hidden)
    package.parse(MAIN_PART, reader.start, reader.end, reader.text, _CELL_END)
    texts = ["".join(pieces) for pieces in reader.between]
    if not reader.tables:
        return "".join(texts)
    prose = [
        [Cell(line, None, PROSE, PROSE) for line in map(_tidy, text.split("\n")) if line]
        for text in texts
    ]
    sheets = [
        Sheet(str(number), rows.copy, prose=[*prose[number - 1], *prose[number]])
        for number, rows in enumerate(reader.tables, 1)
    ]
    return Book(sheets, is_document=True)


class _Reader:
    """A table inside a cell is a table of its own."""

    def __init__(self, takes_hidden: bool) -> None:
        self.tables: list[Rows] = []
        self.between: list[list[str]] = [[]]  # the text before each table, and after the last
        self._takes_hidden = takes_hidden
        self._open: list[_Table] = []
        self._skipping = self._count = 0
        self._is_text = self._is_raised = self._is_hidden = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if self._skipping or tag in _UNSEEN:
            self._skipping += 1
        elif tag == "t":
            self._is_text = True
        elif tag == "r":
            self._is_raised = self._is_hidden = False
        elif tag in _SIGNS:
            self._write(_SIGNS[tag])
        elif tag in ("object", "drawing", "pict") and self._open:
            self._write(_PICTURE)
        elif tag == "tbl":
            self._open.append(table := _Table())
            self.tables.append(table.rows)
            self.between.append([])
        elif tag in ("vertAlign", "vanish", "sym", "gridSpan", "gridBefore"):
            self._set(tag, unprefixed(attributes))

    def text(self, data: str) -> None:
        if self._is_text and not self._skipping:
            self._write(f"^{data}" if self._is_raised and data.strip() else data)

    def end(self, tag: str) -> None:
        if self._skipping:
            self._skipping -= 1
        elif tag == "t":
            self._is_text = False
        elif tag == "r":
            self._is_hidden = False
        elif tag == "p":
            self._write("\n")
        elif tag == "tc":
            self._end_cell(self._open[-1])
        elif tag == "tr":
            self._end_row(self._open[-1])
        elif tag == "tbl":
            self._open.pop()

    def _set(self, tag: str, found: Attributes) -> None:
        value = found.get("val", "")
        if tag == "vertAlign":
            self._is_raised = value == "superscript"
        elif tag == "vanish":
            self._is_hidden = value not in _OFF and not self._takes_hidden
        elif tag == "sym":
            self._write(_SYMBOL_FONT.get(int(found.get("char", "0"), 16) & 0xFF, "?"))
        elif not 0 <= int(value) <= limits.LAST_COLUMN:
            raise ValueError("no such column")
        elif tag == "gridSpan":
            self._open[-1].span = max(int(value), 1)
        else:
            self._open[-1].column += int(value)

    def _write(self, text: str) -> None:
        if self._open:
            self._open[-1].pieces.append(text)
            self._open[-1].has_hidden |= self._is_hidden
        elif not self._is_hidden:
            self.between[-1].append(text)

    def _end_cell(self, table: _Table) -> None:
        table.cells.append((table.column, "".join(table.pieces).strip(), table.has_hidden))
        table.column += table.span
        table.span, table.pieces, table.has_hidden = 1, [], False

    def _end_row(self, table: _Table) -> None:
        """A row whose cells hold whole columns of numbers, a line for each, is several rows."""
        stacks = [self._lines(text) for _, text, _ in table.cells]
        self._count += max(map(len, stacks), default=0) * len(stacks)
        if self._count > limits.MOST_CELLS:
            raise limits.too_many_values()
        for texts in zip_longest(*stacks, fillvalue="") if stacks else [()]:
            table.last_row += 1
            cells = []
            for text, (column, _, is_hidden) in zip(texts, table.cells, strict=True):
                if (cell := text_cell(text, table.last_row, column)).text:
                    cells.append(hidden(cell) if is_hidden else cell)
            if cells:
                table.rows.append(tuple(cells))
        table.cells, table.column = [], 1

    @staticmethod
    def _lines(text: str) -> list[str]:
        if "\n" not in text:
            return [text]
        lines = text.split("\n", limits.MOST_CELLS)
        is_stack = not any(text_cell(line, 1, 1).is_words for line in lines)
        return lines if is_stack else [text]


def _tidy(line: str) -> str:
    return " ".join(line.split())
