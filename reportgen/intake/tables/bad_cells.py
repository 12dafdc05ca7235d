"""The options that get a user past a cell which cannot be read."""

import re
from itertools import pairwise

from reportgen.intake.cells import Cell, CellError
from reportgen.intake.choices import TIME_ROLES, Role
from reportgen.intake.tables.areas import around, name_of
from reportgen.intake.tables.table import Table

_RUN_TOGETHER = re.compile(r"\d[ ,;:/]|[ ,;:/]\d")


def with_way_round(error: CellError, table: Table) -> CellError:
    """A bad cell can always be skipped, along with the others of its line that are like it."""
    cell = error.cell
    line = next((line for line in table.lines if line.is_in_line(cell)), None)
    same_role = table.having(line.role) if line and cell.text else []
    alike = [one for line in same_role for one in line.filled if one.text == cell.text] or [cell]
    what = "эту запись" if len(alike) == 1 else "такие записи"
    message = f"{error} Чтобы пропустить {what}, укажите {table.skipping(*alike)}."
    if table.grid.is_typed and len(table.lines) == 1 and _RUN_TOGETHER.search(cell.text):
        message += " Если столбцы слились в один, укажите --separator."
    if above := _before_gap(cell, table):
        option = table.option(*(f"{role}={cells}" for role, cells in above))
        message += f" Если таблица кончается выше, укажите {option}."
    return CellError(message, cell)


def _before_gap(cell: Cell, table: Table) -> list[tuple[Role | None, str]]:
    """The ranges of the times down to the first skipped row, if the cell lies beyond it."""
    lines = [] if table.is_across else table.having(*TIME_ROLES)
    rows = pairwise(one.row for one in lines[0].cells) if lines else ()
    gap = next((at for at, (row, below) in enumerate(rows) if row + 1 < below <= cell.row), 0)
    if not gap:
        return []
    return [(line.role, name_of(around([line.cells[0], line.cells[gap]]))) for line in lines[:2]]
