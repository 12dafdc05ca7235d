"""Any file of a user's as a rectangle of cells."""

from reportgen.errors import InputError
from reportgen.intake import limits
from reportgen.intake.cells import Cell
from reportgen.intake.delimited import read_delimited
from reportgen.intake.source import Source
from reportgen.intake.text import decode

__all__ = ["Cell", "Grid", "Row", "read_grid"]

Row = tuple[Cell, ...]
Grid = tuple[Row, ...]


def read_grid(source: Source, *, pairs: bool = False, words: bool = False) -> Grid:
    """Rows of equal length, at least one. Rows and columns that are wholly empty are left out.

    The flags say what the caller expects, and settle only what a file leaves open. With `pairs`
    the line 10,5 may be two numbers. With `words` the cells are names, so spaces part nothing.
    """
    if source.content.startswith((b"PK\3\4", b"PK\5\6")):
        from reportgen.intake.workbook import read_workbook

        rows = read_workbook(source.content, source.sheet, words)
    elif source.sheet is not None:
        raise InputError("Листы есть только в книгах XLSX. Уберите --sheet.", "sheet")
    else:
        rows = read_delimited(decode(source.content), pairs, words)
    return _rectangle(rows)


def _rectangle(rows: list[list[Cell]]) -> Grid:
    columns = sorted({cell.column for row in rows for cell in row if cell.text or cell.flaw})
    if not columns:
        raise InputError("В файле нет данных. Проверьте, тот ли это файл и сохранен ли он.", "data")
    if sum(cell.number is not None for row in rows for cell in row) > limits.MOST_VALUES:
        raise limits.too_many_values()
    if len(rows) * len(columns) > limits.LARGEST_AREA:
        raise InputError(
            f"Данные разбросаны по области больше {limits.spaced(limits.LARGEST_AREA)} ячеек. "
            "Соберите их в одну таблицу.",
            "data",
        )
    grid = []
    for row in rows:
        held = {cell.column: cell for cell in row if cell.text or cell.flaw}
        if held:
            number = row[0].row
            grid.append(tuple([held.get(at) or Cell("", None, number, at) for at in columns]))
    return tuple(grid)
