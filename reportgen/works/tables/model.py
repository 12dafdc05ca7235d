"""Which tables are asked for, and a computed table."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

Series = tuple[float, ...]


@dataclass(frozen=True)
class Task:
    names: tuple[str, ...]


@dataclass(frozen=True)
class Table:
    """A function of one argument has no `columns`, and one value in each row."""

    name: str
    document: str
    number: str  # in that document
    arguments: tuple[str, ...]  # the names of the rows' argument and of the columns'
    rows: Series
    columns: Series
    values: tuple[Series, ...]
    extra: Mapping[str, Series] = field(default_factory=dict)  # what stands beside the values

    def at(self, row: float, column: float | None = None) -> float:
        return self.values[self.rows.index(row)][
            0 if column is None else self.columns.index(column)
        ]

    @property
    def pairs(self) -> list[tuple[float, float]]:
        return [
            (argument, value) for argument, (value,) in zip(self.rows, self.values, strict=True)
        ]

    def offsets(self, count: int) -> Series:
        """What each of `count` columns adds to its row's argument, where the step is even."""
        return tuple(round(argument - self.rows[0], 10) for argument in self.rows[:count])


@dataclass(frozen=True)
class Result:
    tables: tuple[Table, ...]

    @property
    def documents(self) -> tuple[str, ...]:
        """Those that the tables come from, in order of first use."""
        return tuple(dict.fromkeys(table.document for table in self.tables))


def steps(first: float, last: float, step: float) -> Series:
    """Both ends included; each is the float that its decimal spelling gives."""
    count = math.floor((last - first) / step + 0.5)
    return tuple(round(first + index * step, 10) + 0 for index in range(count + 1))
