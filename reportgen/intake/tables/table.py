"""A table as the reader sees it: lines that each have a role, and the cells that stand aside."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from reportgen.errors import quoted
from reportgen.intake.cells import Cell, CellError, letters
from reportgen.intake.choices import TIME_ROLES, Choices, Need, Role, mark
from reportgen.intake.grid import Grid
from reportgen.intake.patterns import are_whole
from reportgen.intake.records.record import Record
from reportgen.intake.tables.areas import Placed
from reportgen.intake.units import unit_of_times
from reportgen.intake.values import to_number
from reportgen.intake.words.headings import Meaning, tidy

# Why cells are not among the records.
Place = Literal[
    "above",  # a title, or anything else over the headings
    "outside",  # under the table or beside it
    "total",  # a row that sums the data
    "heading",  # a program's 0, 1, 2 for headings, or those that a printed page repeats
    "numbering",  # 1, 2, 3 over the columns or down the side
    "spare",  # times printed ahead, with dashes for their counts
    "stray",  # values that may be more of the data
    "ignored",  # at the user's word
]

_EXAMINED = 200  # cells of a line are enough to tell what it is
_MOST_MARKS = 50  # different values; a line with more is no code
_MOST_NAMED = 3  # lines in one message
_MOST_LISTED = 30  # places in one option that a message suggests
_FEW_VALUES = 6  # outcomes and their causes are seldom told apart more finely
_NAMELESS = re.compile(r"((column|col|столбец|field|var|v) ?\d+|[a-z])?")

ALL_MUST_FAIL = (
    "а метод требует, чтобы испытания шли до отказа всех объектов. Данные с неотказавшими "
    "объектами обрабатывает reportgen life"
)


@dataclass(frozen=True)
class Aside:
    cells: Sequence[Cell]  # those that hold anything
    place: Place


@dataclass(eq=False)
class Line:
    """A column, or a row if the table runs across the page."""

    cells: Sequence[Cell]
    is_row: bool
    heading_cells: Sequence[Cell] = ()
    heading: str = ""
    meaning: Meaning | None = None
    role: Role | None = None  # None until a rule gives it one
    is_given: bool = False  # by the user, so the role is not doubted
    reason: str = ""  # in Russian, why it is left out, if it was recognised

    @cached_property
    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if cell.number is not None or not cell.is_blank]

    @property
    def first(self) -> Cell:
        return self.filled[0] if self.filled else self.cells[0]

    @cached_property
    def numbers(self) -> list[float]:
        """The first of them. An interval stands for its end, and «120 ч» for 120."""
        found = (cell.number if cell.number is not None else _as_number(cell) for cell in self.head)
        return [number for number in found if number is not None]

    @property
    def head(self) -> list[Cell]:
        return self.filled[:_EXAMINED]

    @cached_property
    def is_numeric(self) -> bool:
        """A column of remarks may hold a number or two, and one of times a few «н/д»."""
        return 4 * sum(cell.is_value for cell in self.head) > len(self.head)

    @cached_property
    def marks(self) -> dict[str, Cell]:
        """The first cell with each different value, dashes included; it stops at a few dozen."""
        texts: dict[str, Cell] = {}
        for cell in self.cells:
            if cell.text and cell.text not in texts:
                texts[cell.text] = cell
                if len(texts) > _MOST_MARKS:
                    break
        marks: dict[str, Cell] = {}
        for text, cell in texts.items():
            marks.setdefault(mark(text), cell)
        return marks

    @property
    def is_nameless(self) -> bool:
        """It has no heading, or one that a program made up: «V1», «Столбец 2»."""
        return bool(_NAMELESS.fullmatch(tidy(self.heading)))

    @property
    def has_few_values(self) -> bool:
        """Whether it takes a few values again and again, as a code or a batch's number does."""
        return len(self.marks) <= _FEW_VALUES and 2 * len(self.marks) <= len(self.filled)

    @cached_property
    def has_marks(self) -> bool:
        """Whether its times carry their outcomes, as «530*» does. «530 s» alone is in seconds."""
        marked = [
            found[1] for cell in self.filled if cell.number is None and (found := cell.marked)
        ]
        are_seconds = set(marked) <= {"s", "с"} and (
            len(marked) == len(self.filled) or unit_of_times(self.heading) == "с"
        )
        return bool(marked) and not are_seconds

    @property
    def holds_dates(self) -> bool:
        return bool(self.head) and all(cell.flaw == "date" for cell in self.head)

    @property
    def holds_counts(self) -> bool:
        """Whether it could: its values are whole numbers from zero up."""
        is_plain = len(self.numbers) == sum(cell.number is not None for cell in self.head) > 0
        return self.is_numeric and is_plain and are_whole(self.numbers) and min(self.numbers) >= 0

    def counts_from(self, *starts: float) -> bool:
        """Whether it runs 1, 2, 3, …, as a column of row numbers does."""
        start = ordinal_in(self.first)
        if start is None or start not in starts:
            return False
        return all(ordinal_in(cell) == start + step for step, cell in enumerate(self.filled))

    @property
    def name(self) -> str:
        """As --columns takes it: B, or 3."""
        return str(self.cells[0].row) if self.is_row else letters(self.cells[0].column)

    @property
    def title(self) -> str:
        """«столбец B «Отказ»», in the nominative."""
        heading = f" {quoted(self.heading)}" if self.heading else ""
        return f"{'строка' if self.is_row else 'столбец'} {self.name}{heading}"

    def has_gaps(self, times: "Line | None") -> bool:
        """Whether it is blank beside some of the times."""
        pairs = zip(times.cells if times else (), self.cells, strict=False)
        return any(cell.is_blank and not time.is_blank for time, cell in pairs)

    def is_in_line(self, cell: Cell) -> bool:
        """Whether the cell is in it, or further along the same column or row."""
        first = self.cells[0]
        return cell.row == first.row if self.is_row else cell.column == first.column

    def leave_out(self, reason: str = "") -> None:
        self.role, self.reason = "ignore", reason

    def with_cells(self, cells: Sequence[Cell]) -> None:
        self.cells = cells
        for cached in ("filled", "numbers", "is_numeric", "marks", "has_marks"):
            vars(self).pop(cached, None)


@dataclass
class Table:
    grid: Grid
    need: Need
    choices: Choices
    placed: Sequence[Placed] = ()  # the user's --columns
    skips_hidden: bool = False
    is_across: bool = False
    lines: list[Line] = field(default_factory=list)
    asides: list[Aside] = field(default_factory=list)
    totals: set[Cell] = field(default_factory=set)  # the asides' cells that were checked or used
    unlisted: dict[Cell, int] = field(default_factory=dict)  # survivors that only a cell counts

    def having(self, *roles: Role | None) -> list[Line]:
        return [line for line in self.lines if line.role in roles]

    def open(self, *meanings: Meaning | None) -> list[Line]:
        """The lines that hold anything and have no role yet; with these meanings, if any given."""
        lines = [line for line in self.lines if line.role is None and line.filled]
        return [line for line in lines if not meanings or line.meaning in meanings]

    def is_given(self, *roles: Role) -> bool:
        return any(line.is_given for line in self.having(*roles))

    @property
    def times(self) -> Line | None:
        """The line of the times, or the likeliest one while the roles are being found."""
        likely = (
            self.having("time", "to", "midpoint", "end", "meter", "from")
            or self.open("time", "end", "midpoint", "length", "meter")
            or [line for line in self.open(None) if line.is_numeric]
        )
        return next(
            (line for line in likely if not line.counts_from(0, 1)), next(iter(likely), None)
        )

    @property
    def has_times(self) -> bool:
        return bool(self.having(*TIME_ROLES))

    def tells_survivors(self, records: Iterable[Record]) -> bool:
        """Whether the file or the user says which items failed, so that none is presumed to."""
        if not self.need.is_of_lives:
            return self.need.is_log
        is_said = self.choices.has_items or self.having("outcome", "withdrawn", "working")
        return bool(is_said) or not all(record.failures for record in records)

    def set_aside(self, cells: Iterable[Cell], place: Place) -> None:
        """Takes the cells out of their lines."""
        taken = [cell for cell in cells if not cell.is_empty]
        self.asides.append(Aside(taken, place))
        gone = set(taken)
        names = {cell.row if self.is_across else cell.column for cell in taken}
        for line in self.lines:
            if (line.cells[0].row if self.is_across else line.cells[0].column) in names:
                line.with_cells([blanked(cell) if cell in gone else cell for cell in line.cells])

    def option(self, *additions: str) -> str:
        """The --columns to type next: the user's own, with these («time=B») added or instead."""
        added = [(role, place) for role, _, place in (one.partition("=") for one in additions)]
        replaced_roles = {role for role, _ in added} - {"ignore"}
        kept = [
            (role, place)
            for role, _, place in self.placed
            if role not in replaced_roles and place.upper() not in (place for _, place in added)
        ]
        places: dict[str, list[str]] = defaultdict(list)
        for role, place in (*kept, *added):
            places[role].append(place)
        text = ",".join(f"{role}={','.join(listed)}" for role, listed in places.items())
        return f'--columns "{text}"' if " " in text else f"--columns {text}"

    def ignoring(self, *lines: Line) -> str:
        return self.option(*(f"ignore={line.name}" for line in lines[:_MOST_LISTED]))

    def skipping(self, *cells: Cell) -> str:
        """The option that leaves out the cells' records: the cells alone in a grid of times."""
        if len(self.lines) == 1 or len(self.having("time")) > 1:
            places = [cell.address for cell in cells]
        else:
            places = [letters(cell.column) if self.is_across else str(cell.row) for cell in cells]
        return self.option(*(f"ignore={place}" for place in places[:_MOST_LISTED]))

    def unclear(self, lines: Sequence[Line], cure: str) -> CellError:
        """A refusal of lines that have no single reading. `cure` names the options."""
        names = ", ".join(
            f"{line.title} (с ячейки {line.first.address})" for line in lines[:_MOST_NAMED]
        )
        verb = "означает" if len(lines) == 1 else "означают"
        more = " и другие" * (len(lines) > _MOST_NAMED)
        return CellError(f"Неясно, что {verb} {names}{more}. {cure}.", lines[0].first)

    def doubt(self, cell: Cell, complaint: str, cure: str) -> CellError:
        """A refusal of what may be items that did not fail, with the reason that it matters."""
        if self.need.takes_survivors:
            return cell.refusal(complaint, cure)
        return cell.refusal(
            f"{complaint}. Возможно, некоторые объекты не отказали, {ALL_MUST_FAIL}", cure
        )


def ordinal_in(cell: Cell) -> float | None:
    """Its number, which in a list may be written «7)»."""
    return to_number(cell.text[:-1]) if cell.text.endswith(")") else cell.number


def blanked(cell: Cell) -> Cell:
    return Cell("", None, cell.row, cell.column)


def _as_number(cell: Cell) -> float | None:
    if span := cell.span:
        return span[1]
    return found[0] if (found := cell.measure or cell.marked) else cell.exceeded
