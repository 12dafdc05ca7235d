"""Items that outlived the test, however a file marks them."""

import re
from collections.abc import Sequence

from reportgen.errors import InputError, quoted
from reportgen.intake.cells import Cell
from reportgen.intake.headings import says_unfailed, tidy
from reportgen.intake.layout import Column, Table

OUTLIVED = "а метод требует, чтобы испытания шли до отказа всех объектов"

_FAILED = re.compile(r"1|да|отказ(ал[аио]?)?|f|fail(ed|ure)?|yes|true|истина|\+")
_NOT_REMOVED = re.compile("0|нет|no|false|ложь")
_MOST_OUTCOMES = 3  # a column with more different words holds names or causes


def refuse_unfailed_in_words(table: Table) -> None:
    for note in table.notes:
        if note.label == "survivors" and note.cells[0].number != 0:
            raise note.cells[0].refusal(f"указаны неотказавшие объекты, {OUTLIVED}")
    for column in table.remarks:
        for cell in _distinct(column):
            if says_unfailed(cell.text):
                raise _not_failed(cell)


def refuse_unfailed_items(table: Table) -> None:
    """In a table with a row for each item."""
    refuse_unfailed_in_words(table)
    for column in (*table.columns, *table.remarks):
        if column.role == "removed":
            _require_all(_distinct(column), _NOT_REMOVED)
        elif column.role == "status":
            _require_all(_distinct(column), _FAILED)
    for column in table.remarks:
        cells = _distinct(column)
        is_outcomes = column.role is None and len(cells) <= _MOST_OUTCOMES
        if is_outcomes and any(_FAILED.fullmatch(tidy(cell.text)) for cell in cells):
            _require_all(cells, _FAILED)


def _distinct(column: Column) -> list[Cell]:
    """The first cell with each text."""
    first: dict[str, Cell] = {}
    for cell in column.filled:
        first.setdefault(cell.text, cell)
    return list(first.values())


def _require_all(cells: Sequence[Cell], form: re.Pattern[str]) -> None:
    for cell in cells:
        if not form.fullmatch(tidy(cell.text)):
            raise _not_failed(cell)


def _not_failed(cell: Cell) -> InputError:
    return cell.refusal(f"объект не отмечен как отказавший ({quoted(cell.text)}), {OUTLIVED}")
