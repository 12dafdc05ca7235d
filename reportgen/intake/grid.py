"""Any file of a user's as a rectangle of cells. Its content decides its format."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from reportgen.errors import InputError
from reportgen.intake import limits
from reportgen.intake.cells import Cell, Row
from reportgen.intake.formats.book import Book, Choice, Rows, choose
from reportgen.intake.formats.delimited import read_delimited
from reportgen.intake.formats.encodings import decode, wrong_format
from reportgen.intake.formats.thousands import settle_thousands
from reportgen.intake.source import Source

_ZIP = (b"PK\3\4", b"PK\5\6")
_OLD_EXCEL = (b"\xd0\xcf\x11\xe0", b"\x09\x08\x08\x00", b"\x09\x08\x10\x00", b"\x09\x04\x06\x00")
_OTHER_PACKAGES = {
    "ppt/presentation.xml": "презентация",
    "xl/workbook.bin": "двоичная книга Excel (.xlsb)",
}


@dataclass(frozen=True)
class Grid:
    rows: Sequence[Row]  # of equal length, at least one; no row or column is wholly empty
    prose: Sequence[Cell] = ()  # the paragraphs around a document's table
    other_sheets: Mapping[str, Sequence[Cell]] = field(default_factory=dict)  # see `Choice`
    is_typed: bool = False  # its numbers are text, and not a spreadsheet's own


def read_grid(
    source: Source, *, pairs: bool = False, words: bool = False, lives: bool = False
) -> Grid:
    """The flags say what the caller expects, and settle only what a file leaves open.

    With `pairs` the line 10,5 may be two numbers. With `words` the cells are names, so spaces
    part nothing. With `lives` the limit on a text file is one on its rows.
    """
    found: tuple[Choice, bool] | str
    if source.content.startswith(_ZIP):
        found = _from_package(source, words)
    elif source.content.startswith(_OLD_EXCEL):
        from reportgen.intake.formats.xls import open_xls

        book = open_xls(source.content, source.encoding, source.hidden == "take")
        found = _chosen(book, source, words)
    else:
        found = decode(source.content, source.encoding)
    if not isinstance(found, str):
        choice, is_typed = found
        return Grid(_rectangle(choice.rows), choice.prose, choice.passed_over, is_typed)
    if source.sheet is not None:
        raise InputError(
            "Листы есть только в книгах XLSX, XLS и ODS, а таблицы — в документах DOCX. "
            "Уберите --sheet.",
            "sheet",
        )
    most = limits.most_values_of_lives(_count_lines(found)) if lives else limits.MOST_VALUES
    return Grid(_rectangle(read_delimited(found, source, pairs, words, most), most), is_typed=True)


def is_package(content: bytes) -> bool:
    """Whether it may be a workbook or a document, rather than text."""
    return content.startswith((*_ZIP, *_OLD_EXCEL))


def _count_lines(text: str) -> int:
    return max(text.count("\n"), text.count("\r")) + 1


def _rectangle(rows: Rows, most: int = limits.MOST_VALUES) -> list[Row]:
    """Pads the rows with blank cells."""
    cells = [cell for row in rows for cell in row if cell.text or cell.flaw]
    if not (columns := sorted({cell.column for cell in cells})):
        raise InputError("В файле нет данных. Проверьте, тот ли это файл и сохранен ли он.", "data")
    is_long = len(cells) > most
    if is_long and sum(cell.number is not None for cell in cells) > most:
        raise limits.too_many_values(most)
    if len(rows) * len(columns) > limits.LARGEST_AREA:
        raise limits.too_scattered()
    if [cell.column for cell in cells] == columns * len(rows) and {*map(len, rows)} == {
        len(columns)
    }:
        return rows  # as they are: a copy of a million rows costs a tenth of the run
    grid = []
    for row in rows:
        if held := {cell.column: cell for cell in row if not cell.is_empty}:
            number = row[0].row
            grid.append(tuple([held.get(at) or Cell("", None, number, at) for at in columns]))
    return grid


def _from_package(source: Source, words: bool) -> tuple[Choice, bool] | str:
    from reportgen.intake.formats import docx, ods, package, xlsx

    openers = {
        xlsx.MAIN_PART: xlsx.open_xlsx,
        ods.MAIN_PART: ods.open_ods,
        docx.MAIN_PART: docx.open_docx,
    }
    try:
        parts = package.Package(source.content)
        for part, opener in openers.items():
            if part in parts:
                book = opener(parts, source.hidden == "take")
                return book if isinstance(book, str) else _chosen(book, source, words)
    except InputError:
        raise
    except package.DAMAGE as error:
        raise InputError(
            "Файл поврежден или защищен паролем. Откройте его и сохраните заново.", "data"
        ) from error
    kinds = (kind for part, kind in _OTHER_PACKAGES.items() if part in parts)
    raise wrong_format(next(kinds, "архив ZIP"))


def _chosen(book: Book, source: Source, words: bool) -> tuple[Choice, bool]:
    """The sheet to read, and whether its numbers are text."""
    choice = choose(book, source.sheet, words)
    if book.is_document and not words:
        choice = replace(choice, rows=settle_thousands(choice.rows, source.decimal))
    return choice, book.is_document
