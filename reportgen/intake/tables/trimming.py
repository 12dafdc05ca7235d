"""Cells that stand in the lines of the data and are not data: numbering, spare times, a total."""

from reportgen.intake.cells import Cell
from reportgen.intake.choices import COUNT_ROLES
from reportgen.intake.limits import MOST_INTERVALS
from reportgen.intake.rules import Rule
from reportgen.intake.tables.areas import ranges_of
from reportgen.intake.tables.table import Line, Table

_FEWEST_NUMBERED = 3
_MOST_PLACES = 30
_ABOVE_NUMBERING = 3  # times its greatest number; smaller values may be of the same sample


def trim(table: Table) -> None:
    for rule in RULES:
        rule(table)


def _numbering_of_grid(table: Table) -> bool:
    """A grid may have 1, 2, 3, … over its columns, or down its side."""
    lines = table.having("time")
    if (
        len(lines) < 2
        or table.is_given("time")
        or table.having(*COUNT_ROLES, "quantity", "outcome")
    ):
        return False
    found = False
    while numbering := _numbering(lines):
        width = len(numbering)
        numbering += _numbered_further(lines, numbering)
        taken = set(numbering)
        rest = (cell.number for line in lines for cell in line.filled if cell not in taken)
        if min(filter(None, rest), default=0) <= _ABOVE_NUMBERING * width:
            whole = f"time={lines[0].name}:{lines[-1].name}"
            places = (f"ignore={cells}" for cells in ranges_of(numbering)[:_MOST_PLACES])
            raise numbering[0].refusal(
                "начинается ряд 1, 2, 3, и неясно, номера это или наработки",
                f"Если номера, укажите {table.option(*places)}, "
                f"а если наработки — {table.option(whole)}",
            )
        table.set_aside(numbering, "numbering")
        found = True
    return found


def _spare_times(table: Table) -> bool:
    """Times that a form prints ahead, with dashes under them."""
    if not (rows := _last_rows(table)):
        return False
    spare: list[Cell] = []
    while rows and all(cell.text and cell.is_blank for cell in rows[-1][1:]):
        spare += rows.pop()
    if spare:
        table.set_aside(spare, "spare")
    return bool(spare)


def _total_without_label(table: Table) -> bool:
    """A last count with no time, equal to the sum of the others."""
    rows = _last_rows(table)
    if not rows or not table.having("count") or not rows[-1][0].is_blank:
        return False
    at = table.having("count")[-1].cells.index(rows[-1][1])
    if not all(line.cells[at].is_blank for line in table.having("from")[-1:]):
        return False  # an interval without an end counts survivors
    return 2 * (rows[-1][1].number or 0) == _sum_of_counts(table) and _take(table, [rows[-1][1]])


def _items_after_times(table: Table) -> bool:
    """The course's table 5 ends its row of times with n and t*."""
    rows = _last_rows(table) if table.having("count") else []
    for tail in (rows[-2:], rows[-1:]) if rows else ():
        if not any(row[1].text for row in tail) and tail[0][0].number == _sum_of_counts(table):
            table.set_aside([row[0] for row in tail[1:]], "outside")
            return _take(table, [tail[0][0]])
    return False


RULES: tuple[Rule[Table, bool], ...] = (
    Rule(_numbering_of_grid, "1;2;3⏎120;340;560⏎230;410;980⏎530;720;860", "lab"),
    Rule(_spare_times, "t;10;20;30;40⏎m;5;7;12;-"),
    Rule(_total_without_label, "t;m⏎10;5⏎20;7⏎;12"),
    Rule(_items_after_times, "t;10;20;30;24;15⏎m;5;7;12;;"),
)


def _numbering(lines: list[Line]) -> list[Cell]:
    """The grid's first row or its first column, if that counts and is not all of it."""
    lines = [line for line in lines if line.filled]
    at = min(line.cells.index(line.first) for line in lines)
    for cells in (
        [line.cells[at] for line in lines if not line.cells[at].is_blank],
        lines[0].filled,
    ):
        is_part = _FEWEST_NUMBERED <= len(cells) < sum(len(line.filled) for line in lines)
        if is_part and Line(cells, is_row=False).counts_from(0, 1):
            return cells
    return []


def _numbered_further(lines: list[Line], numbering: list[Cell]) -> list[Cell]:
    """A wrapped row has 1, 2, 3 over its first part, and 4, 5, 6 over the next."""
    found: list[Cell] = []
    for row in zip(*(line.cells for line in lines), strict=True):
        cells = [cell for cell in row if not cell.is_blank]
        following = ((found or numbering)[-1].number or 0) + 1
        if cells and Line(cells, is_row=False).counts_from(following):
            found += cells
    return found if len(numbering) == len(lines) else []


def _last_rows(table: Table) -> list[tuple[Cell, ...]]:
    """The time and the counts of each filled row of a table's last block, if it has counts."""
    counts = [lines[-1] for role in COUNT_ROLES if (lines := table.having(role))]
    times = table.having("time", "to", "midpoint")
    if not counts or not times or table.need.is_log:
        return []
    rows = zip(*(line.cells[-3 * MOST_INTERVALS :] for line in (times[-1], *counts)), strict=True)
    return [row for row in rows if not all(cell.is_blank for cell in row)]


def _sum_of_counts(table: Table) -> float:
    return sum(cell.number or 0 for line in table.having("count") for cell in line.filled)


def _take(table: Table, cells: list[Cell]) -> bool:
    table.set_aside(cells, "total")
    table.totals.update(cells)
    return True
