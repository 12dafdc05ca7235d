"""A file of several tables, and the choice among them: a workbook's sheets, a document's tables."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from reportgen.errors import InputError, quoted
from reportgen.intake.cells import Cell, Row

Rows = list[Row]  # those that hold anything, each without its empty cells

_FEWEST_VALUES = 4  # with fewer, a sheet is a cover or a note
_ROWS_EXAMINED = 1000
_SHEETS_NAMED = 10


@dataclass(frozen=True)
class Sheet:
    name: str
    read: Callable[[], Rows]
    is_visible: bool = True
    prose: Sequence[Cell] = ()  # the paragraphs before and after a document's table


@dataclass(frozen=True)
class Book:
    sheets: Sequence[Sheet]
    is_document: bool = False


@dataclass(frozen=True)
class Choice:
    """The sheet that is read, and what is known of the others."""

    rows: Rows
    prose: Sequence[Cell] = ()
    # By name, the values of each other sheet that is not known to be empty; none if it is unread.
    passed_over: dict[str, list[Cell]] = field(default_factory=dict)


def choose(book: Book, wanted: str | None, words: bool) -> Choice:
    """The wanted sheet, or else the only one with a table: of names if `words`, or of numbers."""
    if wanted is None:
        return _only_table(book, words)
    chosen = _named(book, wanted)
    others = [sheet for sheet in book.sheets if sheet is not chosen]
    return Choice(chosen.read(), chosen.prose, {sheet.name: [] for sheet in others})


def hidden(cell: Cell) -> Cell:
    """The cell as it is when its row or column is hidden."""
    return cell._replace(number=None, flaw="hidden")


def _named(book: Book, wanted: str) -> Sheet:
    for sheet in book.sheets:
        if sheet.name.strip().casefold() == wanted.strip().casefold():
            return sheet
    visible = [sheet for sheet in book.sheets if sheet.is_visible]
    for number, sheet in enumerate(visible, 1):
        if str(number) == wanted:
            return sheet
    missing = "В документе нет таблицы" if book.is_document else "В книге нет листа"
    raise InputError(f"{missing} {quoted(wanted)}. Есть: {_names(visible)}.", "sheet")


def _only_table(book: Book, words: bool) -> Choice:
    visible = [sheet for sheet in book.sheets if sheet.is_visible]
    concealed = [sheet for sheet in book.sheets if not sheet.is_visible]
    values: dict[str, list[Cell]] = {sheet.name: [] for sheet in concealed}
    best: tuple[Sheet, Rows] | None = None
    has_table = False
    for sheet in visible:
        if not (rows := sheet.read()):
            continue
        found = [cell for row in rows[:_ROWS_EXAMINED] for cell in row if cell.is_value]
        is_table = len(rows) > 1 if words else len(found) >= _FEWEST_VALUES
        if is_table and has_table:
            raise _several(book, visible)
        values[sheet.name] = found or [cell for row in rows[:_ROWS_EXAMINED] for cell in row]
        if is_table or not best:
            best, has_table = (sheet, rows), is_table
    if best:
        sheet, rows = best
        values.pop(sheet.name)
        return Choice(rows, sheet.prose, values)
    if concealed:
        raise InputError(
            f"Видимые листы книги пусты. Скрытый лист можно выбрать в --sheet: "
            f"{_names(concealed)}.",
            "sheet",
        )
    return Choice([])


def _several(book: Book, sheets: Sequence[Sheet]) -> InputError:
    if book.is_document:
        return InputError(
            f"В документе несколько таблиц с данными. Укажите в --sheet номер одной из них, "
            f"от 1 до {len(sheets)}.",
            "sheet",
        )
    return InputError(
        f"Данные есть на нескольких листах книги. Выберите в --sheet один: {_names(sheets)}.",
        "sheet",
    )


def _names(sheets: Sequence[Sheet]) -> str:
    names = ", ".join(quoted(sheet.name) for sheet in sheets[:_SHEETS_NAMED])
    return f"{names} и другие" if len(sheets) > _SHEETS_NAMED else names
