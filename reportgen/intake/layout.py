"""The table within a grid: its columns and their headings, apart from titles and totals."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from reportgen.errors import InputError
from reportgen.intake import asides
from reportgen.intake.asides import Note, count_values, label_in, leading_words
from reportgen.intake.cells import Cell
from reportgen.intake.grid import Grid, Row
from reportgen.intake.headings import Role, is_unit, role_of
from reportgen.intake.units import known_unit, unit_in_heading

_ROWS_EXAMINED = 60
_SIDE_ROLES = ("time", "count", "end", "survivors", "cumulative", "running")


@dataclass(frozen=True)
class Column:
    """A column, or a row if the table runs across the page."""

    heading: str
    role: Role | None
    cells: Sequence[Cell]

    @cached_property
    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if not cell.is_blank]

    @property
    def first(self) -> Cell:
        return next(cell for cell in self.cells if not cell.is_blank)

    @property
    def is_row(self) -> bool:
        return len(self.cells) > 1 and self.cells[0].row == self.cells[1].row

    def counts_from(self, *starts: float) -> bool:
        """Whether it runs 1, 2, 3, …, as a column of row numbers does."""
        start = self.first.number
        if start is None or start not in starts:
            return False
        return all(cell.number == start + step for step, cell in enumerate(self.filled))


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]  # those with values, and any that tell whether an item failed
    remarks: Sequence[Column]  # the rest: names, causes, comments
    notes: Sequence[Note]
    title_unit: str | None

    def having(self, *roles: Role | None) -> list[Column]:
        return [column for column in self.columns if column.role in roles]


def find_table(grid: Grid) -> Table:
    grid, outside = asides.split_off_side_notes(grid)
    if block := _rows_across(grid):
        around = [*grid[: block.start], *grid[block.stop :]]
        for row in around:
            asides.refuse_stray_values(row, is_above=row[0].row < grid[block.start][0].row)
        grid, outside = tuple(zip(*grid[block], strict=True)), [*around, *outside]
    start = _first_record(grid)
    above, (records, below) = grid[:start], _split_off_footer(grid, start)
    if not records:
        raise InputError("В файле нет чисел. Проверьте, тот ли это файл или лист.", "data")
    lines = list(zip(*records, strict=True))
    valued = [index for index, line in enumerate(lines) if any(cell.is_value for cell in line)]
    for row in (*above[-1:], *below[:1]):
        asides.refuse_spoilt_values([row[index] for index in valued])
    headings = _headings(above, valued, len(lines), is_across=bool(block))
    if len(records) > 1 and any(headings) and _numbers_the_columns(records):
        lines = [line[1:] for line in lines]
    columns, remarks, with_values = list[Column](), list[Column](), set(valued)
    for index, (words, line) in enumerate(zip(headings, lines, strict=True)):
        if (column := Column(*_named(words), line)).filled:
            is_data = index in with_values or column.role in ("status", "removed", "time", "count")
            (columns if is_data else remarks).append(column)
        elif column.role == "count" and not any(other.role == "count" for other in columns):
            line[0].required("число отказов")
    notes = [note for row in (*outside, *above, *below) for note in asides.notes_in(row)]
    titles = (" ".join(filter(None, (c.text for c in row))) for row in (*outside, *above))
    return Table(columns, remarks, notes, next(filter(None, map(unit_in_heading, titles)), None))


def _rows_across(grid: Grid) -> slice | None:
    """The rows of a table whose headings stand at its side, or that is wider than it is tall."""
    head = grid[:_ROWS_EXAMINED]
    long = [index for index, row in enumerate(head) if count_values(row) > 2]
    if not long:
        return None
    first = long[0]
    if first and sum(cell.is_words for cell in head[first - 1]) >= count_values(head[first]):
        return None
    is_labelled = any(
        role_of(cell.text) in _SIDE_ROLES and not re.search(r"\s\d+$", cell.text)
        for index in long
        for cell in head[index]
        if cell.is_words and cell in leading_words(head[index])
    )
    if not is_labelled and (
        len(grid) > len(head) or count_values(head[first]) <= max(len(long), 3)
    ):
        return None
    last = max(index for index, row in enumerate(grid) if count_values(row) > 2)
    while last + 1 < len(grid) and count_values(grid[last + 1]) and not label_in(grid[last + 1]):
        last += 1  # the short last row of a grid
    return slice(first, last + 1)


def _first_record(grid: Grid) -> int:
    """Above a heading anything may stand; with none, only words and labelled numbers."""
    start = bare = labelled = 0
    for index, row in enumerate(grid[:_ROWS_EXAMINED]):
        if values := count_values(row):
            bare += 0 if leading_words(row) else values
            labelled += not label_in(row)
            if bare > 1 or labelled > 3 or (start and bare):
                break
        elif any(role_of(cell.text) in _SIDE_ROLES for cell in row if cell.text):
            start, bare, labelled = index + 1, 0, 0
    while start < len(grid) and (not count_values(grid[start]) or label_in(grid[start])):
        start += 1
    return start


def _split_off_footer(grid: Grid, start: int) -> tuple[list[Row], list[Row]]:
    end = len(grid)
    while end > start and (not count_values(grid[end - 1]) or label_in(grid[end - 1])):
        end -= 1
    repeated = {tuple(cell.text for cell in row) for row in grid[:start]}  # on each printed page
    records = [
        row
        for row in grid[start:end]
        if row[0].number is not None or tuple(cell.text for cell in row) not in repeated
    ]
    return records, list(grid[end:])


def _headings(above: Grid, valued: list[int], width: int, is_across: bool) -> list[list[str]]:
    """The words over each column, from the nearest row up."""
    rows: list[Row] = []
    for row in reversed(above[-3:]):
        named = [index for index, cell in enumerate(row) if cell.is_words]
        if count_values(row):
            if rows:
                break
            continue
        is_title = not is_across and named == [0] and (len(valued) > 1 or bool(rows)) and width > 1
        if is_title and not (valued == [0] or role_of(row[0].text) == "ordinal"):
            break
        rows.append(row)
    return [[row[index].text for row in rows if row[index].is_words] for index in range(width)]


def _named(words: list[str]) -> tuple[str, Role | None]:
    units = [text.strip("()[]") for text in words if is_unit(text)]
    names = [text for text in words if not is_unit(text)]
    name = next((text for text in names if role_of(text)), names[0] if names else "")
    if not name:  # «часы» over a column names it; «ч» is the tail of a title cut at its comma
        name = next((text for text in words if role_of(text) == "time"), "")
    if name and units and known_unit(units[0]):
        return f"{name}, {units[0]}", role_of(name)
    return name, role_of(name)


def _numbers_the_columns(records: list[Row]) -> bool:
    """The row «1 2 3» that a printed form has under its headings."""
    numbers = [cell.number for cell in records[0]]
    if len(numbers) < 2 or numbers != list(range(1, len(numbers) + 1)):
        return False
    following = records[1][0]
    return following.number == 1 or following.number is None
