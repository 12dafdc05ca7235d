"""The rows of a grid while the table is being sought among them, and what a row looks like."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile

from reportgen.intake.cells import Cell, Row
from reportgen.intake.choices import TIME_ROLES
from reportgen.intake.tables.areas import Area
from reportgen.intake.tables.table import Aside, Place, Table
from reportgen.intake.words import headings, log_headings, outcomes
from reportgen.intake.words.headings import Label, Meaning, label_of

ROWS_EXAMINED = 60  # a title and headings take less than a printed page

TIME_MEANINGS = ("time", "length", "meter", "end", "midpoint")
_COUNT_MEANINGS = ("failures", "quantity", "counted", "survivors", "cumulative", "running")


@dataclass
class Frame:
    table: Table
    rows: list[Row]  # still taken for records; the file's columns, once the table is turned
    above: list[Row] = field(default_factory=list)
    is_direction_known: bool = False
    _meanings: dict[str, Meaning | None] = field(default_factory=dict)

    def meaning_of(self, heading: str) -> Meaning | None:
        if heading not in self._meanings:
            vocabulary = log_headings if self.table.need.is_log else headings
            self._meanings[heading] = vocabulary.meaning_of(heading)
        return self._meanings[heading]

    def heads_data(self, cell: Cell) -> bool:
        """Whether it is a heading of times or of counts."""
        return cell.is_words and self.meaning_of(cell.text) in (*TIME_MEANINGS, *_COUNT_MEANINGS)

    @cached_property
    def named(self) -> list[Area]:
        """The user's lines, if the times are among them. The table is then sought in them alone."""
        data = [one for one in self.table.placed if one.is_data]
        return [one.area for one in data] if any(one.role in TIME_ROLES for one in data) else []

    @cached_property
    def ranges(self) -> list[Area]:
        """Those of them that have ends. Every value within is data, whatever its label."""
        return [area for area in self.named if area.is_range]

    def seen(self, row: Row) -> Sequence[Cell]:
        """The cells of the row that may be data."""
        if not self.named:
            return row
        return [cell for cell in row if any(area.holds(cell) for area in self.named)]

    def label_of_row(self, row: Row) -> Label | None:
        """The label, such as «Итого», that opens the row."""
        label = next(filter(None, (label_of(cell.text) for cell in leading_words(row))), None)
        return None if label == "survivors" and self._opens_with_outcomes else label

    def label_in(self, row: Row) -> Label | None:
        """The same, if it takes the row out of the data and is not of a table at the side."""
        if self.ranges or not (label := self.label_of_row(row)):
            return None
        labelled = next((cell for cell in row if cell.is_value), None)
        return label if labelled is None or labelled in self.seen(row) else None

    def is_record(self, row: Row) -> bool:
        return bool(count_values(self.seen(row))) and not self.label_in(row)

    def set_aside(self, rows: Iterable[Sequence[Cell]], place: Place) -> None:
        for row in rows:
            if cells := [cell for cell in row if not cell.is_empty]:
                self.table.asides.append(Aside(cells, place))

    def turn(self) -> None:
        self.rows = list(zip(*self.rows, strict=True))
        self.table.is_across = self.is_direction_known = True

    @cached_property
    def _opens_with_outcomes(self) -> bool:
        """«Снят; 340» is then a record, and not a count of the withdrawn."""
        valued = [row for row in self.rows[:ROWS_EXAMINED] if count_values(row)]
        return 2 * sum(has_outcome(leading_words(row)) for row in valued) > len(valued)


def count_values(cells: Iterable[Cell]) -> int:
    return sum(cell.is_value for cell in cells)


def count_filled(cells: Iterable[Cell]) -> int:
    return sum(not cell.is_blank for cell in cells)


def leading_words(row: Sequence[Cell]) -> list[Cell]:
    return [cell for cell in takewhile(lambda cell: not cell.is_value, row) if not cell.is_blank]


def has_no_numbers(row: Row) -> bool:
    """It may have one date, as a signature does."""
    return [cell.flaw for cell in row if cell.is_value] in ([], ["date"])


def has_outcome(cells: Iterable[Cell]) -> bool:
    return any(cell.number is None and outcomes.in_words(cell.text) is not None for cell in cells)


def texts(row: Row) -> tuple[str, ...]:
    return tuple(cell.text for cell in row)
