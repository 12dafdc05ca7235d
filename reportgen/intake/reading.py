"""A user's file, read so that every cell that holds anything has one role.

A cell is data, a heading, a title, a total that agrees with the data, or left out. What is left
out is said, and so is every number of a title. What probably changes the meaning stops the run.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from reportgen.errors import InputError
from reportgen.intake.account.assumptions import assumptions_of
from reportgen.intake.account.guesses import Guess, warnings_of
from reportgen.intake.account.left_out import LeftOut, left_out_cells
from reportgen.intake.cells import Cell, CellError
from reportgen.intake.choices import Choices, Need, Role
from reportgen.intake.grid import read_grid
from reportgen.intake.notices import Notice
from reportgen.intake.records import totals
from reportgen.intake.records.needs import refuse_unfit
from reportgen.intake.records.of_intervals import has_intervals, interval_records
from reportgen.intake.records.of_items import item_records
from reportgen.intake.records.periods import are_dated
from reportgen.intake.records.record import Record
from reportgen.intake.records.unit import unit_of
from reportgen.intake.source import Source
from reportgen.intake.tables.areas import placed
from reportgen.intake.tables.bad_cells import with_way_round
from reportgen.intake.tables.doubts import refuse_doubts
from reportgen.intake.tables.layout import find_table
from reportgen.intake.tables.roles import assign_roles
from reportgen.intake.tables.table import Table
from reportgen.intake.tables.trimming import trim

CellRole = Role | Literal["heading", "title"]


@dataclass(frozen=True)
class Reading:
    table: Table
    records: Sequence[Record] = ()
    unit: str | None = None  # see `unit_of`
    notices: tuple[Notice, ...] = ()
    refusal: InputError | None = None  # then there are no records, and some roles may be missing

    @property
    def is_dated(self) -> bool:
        return are_dated(self.table)

    def role_of(self, cell: Cell) -> CellRole | None:
        """None for a line that the reader stopped before or at."""
        if role := self._outside_lines.get((cell.row, cell.column)):
            return role
        return self._lines.get(cell.row if self.table.is_across else cell.column)

    @cached_property
    def _lines(self) -> dict[int, Role | None]:
        firsts = ((line.cells[0], line) for line in self.table.lines)
        return {(cell.row if line.is_row else cell.column): line.role for cell, line in firsts}

    @cached_property
    def _outside_lines(self) -> dict[tuple[int, int], CellRole]:
        table = self.table
        roles: list[tuple[Sequence[Cell], CellRole]] = [
            *(
                (aside.cells, "heading" if aside.place == "heading" else "title")
                for aside in table.asides
            ),
            *((aside.cells, "total") for aside in table.asides if aside.place == "total"),
            *((left_out_cells(aside, table), "ignore") for aside in table.asides),
            *((line.heading_cells, "heading") for line in table.lines),
            ([cell for cell in table.totals if cell.number is not None], "total"),
        ]
        return {(cell.row, cell.column): role for cells, role in roles for cell in cells}


def read(source: Source, need: Need, choices: Choices = Choices()) -> Reading:  # noqa: B008 (frozen)
    """Raises InputError for a file that cannot be read, or that the work cannot take."""
    reading = survey(source, need, choices)
    if reading.refusal:
        raise reading.refusal
    return reading


def survey(source: Source, need: Need, choices: Choices) -> Reading:
    """The same, but any refusal after the file has been opened is a part of the reading."""
    grid = read_grid(source, pairs=need.takes_intervals, lives=need.is_of_lives)
    table = Table(grid, need, choices, skips_hidden=source.hidden == "skip")
    try:
        table.placed = placed(choices.columns, grid)
        find_table(table)
        assign_roles(table)
        trim(table)
        records = totals.with_stated_survivors(_records(table), table)
        refuse_unfit(records, table)
        refuse_doubts(table)
        totals.take_sums(records, table)
        unit = unit_of(table)
    except InputError as refusal:
        return Reading(table, refusal=refusal)
    guess = Guess(table, records, unit, source)
    notices = [*warnings_of(guess), *assumptions_of(guess), *LeftOut(table, records)]
    notices.sort(key=lambda notice: notice.kind != "warning")
    return Reading(table, records, unit, tuple(notices))


def _records(table: Table) -> list[Record]:
    try:
        records = interval_records(table) if has_intervals(table) else item_records(table)
    except CellError as error:
        if error.has_cure:
            raise
        raise with_way_round(error, table) from error
    if not records:
        raise InputError("В таблице нет ни одной записи. Проверьте, тот ли это файл.", "data")
    return records
