"""A user's table as the page shows it: a corner of the grid, with each cell's role."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.errors import InputError
from reportgen.intake.cells import Cell, CellError, Row, letters
from reportgen.intake.choices import ROLE_NAMES, Need, Role
from reportgen.intake.notices import Notice
from reportgen.intake.reading import Reading

_FIRST, _LAST = 12, 3  # rows, and likewise columns of a table that runs across
_MOST_LINES = 30
_LONGEST_TEXT = 60
_OF_SERIES: tuple[Role, ...] = (
    *("time", "count", "quantity", "outcome", "from", "to", "midpoint", "cumulative"),
    *("working", "withdrawn", "inspected", "start", "end"),
)
_ROLES: dict[str, tuple[Role, ...]] = {
    "sample": ("time", "quantity", "outcome", "start", "end", "ignore"),
    "series": (*_OF_SERIES, "ignore"),
    "lives": (*_OF_SERIES, "unfailed", "ignore"),
    "log": (
        "item",
        "start",
        "end",
        "clock",
        "time",
        "meter",
        "outcome",
        "count",
        "quantity",
        "ignore",
    ),
}


@dataclass(frozen=True)
class ShownCell:
    text: str
    kind: str  # data, heading, title, total, ignore; or unknown, where the reader has stopped
    is_at_fault: bool


@dataclass(frozen=True)
class Edge:
    """The head of a column or of a row."""

    name: str  # B, or 7; empty for a gap, where some are not shown
    found: str = ""  # in words, the role that the reader gave it


@dataclass(frozen=True)
class ShownTable:
    columns: Sequence[Edge] = ()
    rows: Sequence[tuple[Edge, Sequence[ShownCell | None]]] = ()
    is_across: bool = False
    roles: Sequence[tuple[Role, str]] = ()  # that the user may choose from
    notices: Sequence[Notice] = ()
    refusal: InputError | None = None


def shown(reading: Reading, need: Need) -> ShownTable:
    table, refusal = reading.table, reading.refusal
    fault = refusal.cell if isinstance(refusal, CellError) else None
    grid = table.grid.rows
    row_numbers, column_numbers = [row[0].row for row in grid], [cell.column for cell in grid[0]]
    rows = _chosen(row_numbers, fault and fault.row, are_lines=table.is_across)
    columns = _chosen(column_numbers, fault and fault.column, are_lines=not table.is_across)
    # A line that the reader has only dropped, and then stopped at, is still to be decided.
    undecided = [
        line.name
        for line in table.having("ignore")
        if fault and not line.reason and line.is_in_line(fault)
    ]
    found = {
        line.name: ROLE_NAMES[line.role] if line.role and line.name not in undecided else "?"
        for line in table.lines
    }
    if (times := table.times) and not times.role and not (fault and times.is_in_line(fault)):
        found[times.name] = ROLE_NAMES["time"]

    def edge(name: str) -> Edge:
        return Edge(name, found.get(name, ROLE_NAMES["ignore"] if table.lines else "?"))

    def cells(row: Row) -> list[ShownCell | None]:
        return [None if at is None else _cell(row[at], reading, fault) for at in columns]

    return ShownTable(
        [Edge("") if at is None else edge(letters(column_numbers[at])) for at in columns],
        [
            (Edge(""), [None] * len(columns))
            if at is None
            else (edge(str(row_numbers[at])), cells(grid[at]))
            for at in rows
        ],
        table.is_across,
        [(role, ROLE_NAMES[role]) for role in _ROLES[need.shape]],
        reading.notices,
        refusal,
    )


def _chosen(numbers: Sequence[int], at_fault: int | None, are_lines: bool) -> list[int | None]:
    """The places of those to show, with None for each gap."""
    first = _MOST_LINES if are_lines else _FIRST
    kept = {*range(len(numbers))[:first], *range(len(numbers))[-_LAST:]}
    if at_fault in numbers:
        kept.add(numbers.index(at_fault))
    kept |= {at + 1 for at in kept if at + 2 in kept}  # a gap of one would save nothing
    chosen: list[int | None] = []
    for at in sorted(kept):
        chosen += [at] if at == 0 or at - 1 in kept else [None, at]
    return chosen


def _cell(cell: Cell, reading: Reading, fault: Cell | None) -> ShownCell:
    role = reading.role_of(cell) or "unknown"
    kind = role if role in ("heading", "title", "total", "ignore", "unknown") else "data"
    text = cell.text if len(cell.text) <= _LONGEST_TEXT else f"{cell.text[:_LONGEST_TEXT]}…"
    is_at_fault = fault is not None and (cell.row, cell.column) == (fault.row, fault.column)
    return ShownCell(text, kind, is_at_fault)
