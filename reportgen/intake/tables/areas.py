"""The places that --columns names: a column, a row, a cell, a range, or a heading."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from reportgen.errors import InputError, quoted
from reportgen.intake.cells import PROSE, Cell, Row, column_of, letters
from reportgen.intake.choices import Assignment, Role
from reportgen.intake.grid import Grid
from reportgen.intake.words.headings import tidy

_ENDLESS = 2**31
_CORNER = re.compile("([A-Z]{0,3})([1-9][0-9]{0,7})?")
_LATIN = str.maketrans("АВСЕНКМОРТХ", "ABCEHKMOPTX")  # typed in the wrong layout, and looking right
_ROWS_EXAMINED = 60


class Area(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    def holds(self, cell: Cell) -> bool:
        return self.top <= cell.row <= self.bottom and self.left <= cell.column <= self.right

    @property
    def is_columns(self) -> bool:
        return self.bottom == _ENDLESS

    @property
    def is_rows(self) -> bool:
        return self.right == _ENDLESS

    @property
    def is_range(self) -> bool:
        return not self.is_columns and not self.is_rows

    @property
    def runs_across(self) -> bool:
        return self.is_rows or (self.top == self.bottom and self.left < self.right)


class Placed(NamedTuple):
    role: Role
    area: Area
    place: str  # as the user wrote it

    @property
    def is_data(self) -> bool:
        return self.role not in ("ignore", "total")


def placed(assignments: Sequence[Assignment], grid: Grid) -> list[Placed]:
    """Finds each place in the file, and refuses one that is not there."""
    return [Placed(role, _area(place, role, grid), place) for role, place in assignments]


def ranges_of(cells: Iterable[Cell]) -> tuple[str, ...]:
    """Few ranges that cover the cells: one for each run of rows that span the same columns."""
    spans: dict[int, tuple[int, int]] = {}
    for cell in cells:
        left, right = spans.get(cell.row, (cell.column, cell.column))
        spans[cell.row] = min(left, cell.column), max(right, cell.column)
    areas: list[Area] = []
    for row, (left, right) in sorted(spans.items()):
        if areas and areas[-1][1:] == (left, row - 1, right):
            areas[-1] = areas[-1]._replace(bottom=row)
        else:
            areas.append(Area(row, left, row, right))
    return tuple(map(name_of, areas))


def name_of(area: Area) -> str:
    if area.top == PROSE:
        return "text"
    first, last = f"{letters(area.left)}{area.top}", f"{letters(area.right)}{area.bottom}"
    return first if first == last else f"{first}:{last}"


def around(cells: Sequence[Cell]) -> Area:
    """The least area that holds them all."""
    rows, columns = [cell.row for cell in cells], [cell.column for cell in cells]
    return Area(min(rows), min(columns), max(rows), max(columns))


def _area(place: str, role: Role, grid: Grid) -> Area:
    if place.lower() == "text" and grid.prose:
        return Area(PROSE, PROSE, PROSE, PROSE)
    area = _by_address(place.upper().replace(" ", "").replace("$", "").translate(_LATIN))
    # Nothing is lost by ignoring an empty column.
    is_there = area and (
        _is_filled(area, grid.rows) or (role == "ignore" and place == place.upper())
    )
    # «t» is a heading where there is no column T, and a Russian «т» always is if it can be.
    if not is_there or not place.isascii():
        area = _by_heading(place, grid.rows) or (area if is_there else None)
    if area is None:
        corners = [grid.rows[0][0], grid.rows[-1][-1]]
        raise InputError(
            f"В файле нет ни ячеек, ни заголовка {quoted(place)}, названных в --columns: данные "
            f"занимают {name_of(around(corners))}. Столбец обозначают буквой, строку — числом. "
            "Если столбцы слились в один, укажите --separator.",
            "columns",
        )
    return area


def _by_address(text: str) -> Area | None:
    corners = [_CORNER.fullmatch(corner) for corner in re.split("[:-]", text)]
    if len(corners) > 2 or not all(corner and corner[0] for corner in corners):
        return None
    columns = sorted(column_of(corner[1]) for corner in corners if corner and corner[1])
    rows = sorted(int(corner[2]) for corner in corners if corner and corner[2])
    if {len(columns), len(rows)} - {0, len(corners)}:
        return None
    columns, rows = columns or [1, _ENDLESS], rows or [1, _ENDLESS]
    return Area(rows[0], columns[0], rows[-1], columns[-1])


def _is_filled(area: Area, rows: Sequence[Row]) -> bool:
    inside = [at for at, cell in enumerate(rows[0]) if area.left <= cell.column <= area.right]
    return bool(inside) and any(area.top <= row[0].row <= area.bottom for row in rows)


def _by_heading(name: str, rows: Sequence[Row]) -> Area | None:
    """The column under it, or the row after it if the numbers run that way."""
    wanted = tidy(name)
    for index, row in enumerate(rows[:_ROWS_EXAMINED]):
        for at, cell in enumerate(row):
            text = tidy(cell.text)
            if cell.is_words and wanted in (text, re.split(r" ?[,(]", text)[0]):
                is_over_values = any(below[at].is_value for below in rows[index + 1 : index + 3])
                if not is_over_values and sum(other.is_value for other in row[at:]) > 1:
                    return Area(cell.row, 1, cell.row, _ENDLESS)
                return Area(1, cell.column, _ENDLESS, cell.column)
    return None
