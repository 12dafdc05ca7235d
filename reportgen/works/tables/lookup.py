"""Where a value lies in a printed table, so that a report can cite the table and its rows."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.works.tables.catalogue import CATALOGUE

_DECIMALS = 10  # of an argument: (1 + 0.9)/2 must find the row 0.95


class Cell(NamedTuple):
    argument: float
    value: float


@dataclass(frozen=True)
class Place:
    """The cells on either side, in the table's order. One is None past that end of the table."""

    number: str  # of the table, in its source
    before: Cell | None
    after: Cell | None

    @property
    def is_inside(self) -> bool:
        return bool(self.before and self.after)

    @property
    def is_exact(self) -> bool:
        return self.before == self.after


def by_argument(name: str, argument: float, column: float | None = None) -> Place | None:
    """The rows around the argument. None if the table has no such column."""
    entry = CATALOGUE[name]
    rows, *columns = entry.arguments.values()
    if columns and column not in columns[0]:
        return None
    fixed = (column,) if columns else ()

    def function(row: float) -> float:
        return entry.function(row, *fixed)

    index = bisect_left(rows, argument := round(argument, _DECIMALS))
    is_row = index < len(rows) and rows[index] == argument
    return _place(entry.number, rows, function, index if is_row else index - 1, index)


def by_value(name: str, value: float, row: float | None = None) -> Place | None:
    """The cells around the value of a falling function, read backwards down the table or along
    one row of it. None if the table has no such row."""
    entry = CATALOGUE[name]
    rows, *columns = entry.arguments.values()
    if columns and row not in rows:
        return None
    arguments, fixed = (columns[0], (row,)) if columns else (rows, ())

    def function(argument: float) -> float:
        return entry.function(*fixed, argument)

    index = bisect_left(arguments, -value, key=lambda argument: -function(argument))
    return _place(entry.number, arguments, function, index - 1, index)


def covers(name: str, *arguments: float) -> bool:
    """Whether all the arguments lie between the table's first row and its last."""
    rows = next(iter(CATALOGUE[name].arguments.values()))
    return all(rows[0] <= argument <= rows[-1] for argument in arguments)


def _place(
    number: str, arguments: Sequence[float], function: Callable[[float], float], *indices: int
) -> Place:
    before, after = (
        Cell(arguments[at], function(arguments[at])) if 0 <= at < len(arguments) else None
        for at in indices
    )
    return Place(number, before, after)
