"""The rows of a log, apart from its title, headings, totals and signatures."""

import re
from collections.abc import Sequence

from reportgen.errors import InputError
from reportgen.intake.grid import Cell, Grid, Row
from reportgen.intake.headings import is_unit
from reportgen.works.intervals.columns import is_heading, role_of, without_heading
from reportgen.works.intervals.outcomes import in_words

_ROWS_EXAMINED = 60
_TOTAL = re.compile(
    r"(итого?|всего|сумма|(grand |sub)?total|sum|среднее|mean|average)\b|[σ∑]$", re.I
)
_SIGNATURE = re.compile(
    r"[*#]|(примечани|составил|проверил|исполнител|подпис|источник|note|source|prepared|signed)",
    re.I,
)


def split_log(grid: Grid) -> tuple[Row, list[Row]]:
    """The headings and the records."""
    at = next((at for at, row in enumerate(grid[:_ROWS_EXAMINED]) if is_heading(row)), None)
    if at is None:
        if len(grid) <= _ROWS_EXAMINED and (turned := _turned(grid)):
            return split_log(turned)
        return _without_heading(grid)
    if stray := next(filter(_is_record, grid[:at]), None):
        raise without_heading(stray)
    heading, rows = grid[at], list(grid[at + 1 :])
    if rows and all(is_unit(cell.text) for cell in rows[0] if not cell.is_blank):
        heading = tuple(map(_with_unit, heading, rows.pop(0)))
    if rows and _numbers_the_columns(heading, rows[0]):
        del rows[0]
    return heading, _records(rows, grid[at])


def _records(rows: Sequence[Row], heading: Row = ()) -> list[Row]:
    titles = [cell.text for cell in heading]  # a printed log repeats them on each page
    records = [row for row in rows if not _is_aside(row) and [c.text for c in row] != titles]
    if not records:
        raise InputError("В журнале нет ни одного периода работы. Заполните его.", "data")
    return records


def _is_record(row: Row) -> bool:
    has_outcome = any(in_words(cell.text) is not None for cell in row)
    return has_outcome and any(cell.is_value for cell in row)


def _is_aside(row: Row) -> bool:
    first = next((cell for cell in row if not cell.is_blank), None)
    if first is None:
        return True
    if _SIGNATURE.match(first.text):
        values = [cell for cell in row if cell.is_value]
        return len(values) < 2 and all(cell.flaw == "date" for cell in values)
    return bool(_TOTAL.match(first.text)) and not _is_record(row)


def _with_unit(title: Cell, unit: Cell) -> Cell:
    return title if unit.is_blank else title._replace(text=f"{title.text}, {unit.text}")


def _numbers_the_columns(heading: Row, row: Row) -> bool:
    """The row «1 2 3» that a printed form has under its headings."""
    if [cell.number for cell in row] != [*range(1, len(row) + 1)]:
        return False
    roles = [role_of(title.text) for title in heading]
    if "count" in roles or roles[0] == "flag":
        raise row[0].refusal(
            "начинается строка, которая может быть и записью, и нумерацией столбцов. "
            "Нумерацию уберите, а запись переставьте ниже"
        )
    return True


def _turned(grid: Grid) -> Grid | None:
    """A log whose headings stand at its side, the right way up."""
    rows = [row for row in grid if any(cell.text for cell in row[1:])]
    turned = tuple(zip(*rows, strict=True))
    return turned if turned and is_heading(turned[0]) else None


def _without_heading(grid: Grid) -> tuple[Row, list[Row]]:
    """Only a time and an outcome in words, perhaps after a name, can mean just one thing."""
    first = next((row for row in grid if any(cell.is_value for cell in row)), grid[0])
    titles = ("Объект", "Наработка", "Исход")[-len(first) :]
    is_plain = len(first) == 2 or (len(first) == 3 and first[0].is_words)
    above = grid[: grid.index(first)]
    if not (is_plain and _is_record(first)) or any(c.text for row in above for c in row[1:]):
        raise without_heading(first)
    heading = tuple(cell._replace(text=title) for cell, title in zip(first, titles, strict=True))
    return heading, _records(grid[len(above) :])
