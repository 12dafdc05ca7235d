"""The rows of a table by role. A long table may be printed in several blocks, side by side."""

from collections.abc import Iterator, Mapping

from reportgen.errors import InputError
from reportgen.intake.cells import Cell
from reportgen.intake.choices import TIME_ROLES, Role
from reportgen.intake.records.numbers import count_in
from reportgen.intake.records.outcomes import Outcomes
from reportgen.intake.tables.table import Line, Table
from reportgen.intake.words.outcomes import Censoring

_APART: tuple[Role | None, ...] = (
    None,
    "ignore",
    "total",
    "unfailed",
    "clock",
)  # not read row by row


class Entry:
    """One row of a block."""

    __slots__ = ("_at", "_lines", "_outcomes")

    def __init__(self, lines: Mapping[Role, Line], at: int, outcomes: Outcomes | None) -> None:
        self._lines, self._at, self._outcomes = lines, at, outcomes

    def __getitem__(self, role: Role) -> Cell:
        return self._lines[role].cells[self._at]

    def get(self, role: Role) -> Cell | None:
        return self[role] if role in self._lines else None

    @property
    def mark(self) -> Cell | None:
        """The cell that gives the outcome."""
        return self.get("outcome") or (self.get("count") if self._outcomes else None)

    @property
    def failures(self) -> int:
        """Of each item that the row stands for."""
        return self._outcomes.failures(mark) if self._outcomes and (mark := self.mark) else 1

    @property
    def censoring(self) -> Censoring | None:
        """Where the outcomes are the kinds of censoring."""
        kinds = self._outcomes.kinds if self._outcomes else None
        return kinds.get(self["outcome"].text) if kinds and self.failures else None


def withdrawn(row: Entry) -> int:
    cell = row.get("withdrawn")
    return 0 if cell is None or cell.is_blank else count_in(cell)


def _refuse_other_roles(table: Table, *usable: Role) -> None:
    """A line with a role that nothing reads would be left out without a word."""
    for line in table.lines:
        if line.role not in (*usable, "ignore", "total", "clock"):
            times = table.having(*TIME_ROLES)[0]
            raise line.first.refusal(
                f"начинается {line.title} с ролью {line.role}, которая не подходит к таблице, где "
                f"{times.title} имеет роль {times.role}",
                f"Назовите роли в --columns или укажите {table.ignoring(line)}",
            )


def entries(table: Table, *usable: Role) -> Iterator[Entry]:
    """The rows that hold anything, block after block."""
    _refuse_other_roles(table, *usable)
    roles = dict.fromkeys(
        line.role for line in table.lines if line.role and line.role not in _APART
    )
    groups = [table.having(role) for role in roles]
    if len({len(group) for group in groups}) > 1:
        most, least = max(groups, key=len), min(groups, key=len)
        raise InputError(
            f"Рядов с ролью {most[0].role} в таблице {len(most)}, а с ролью {least[0].role} — "
            f"{len(least)}. Назовите их в --columns поровну.",
            "columns",
        )
    for block in zip(*groups, strict=True):
        lines = dict(zip(roles, block, strict=True))
        marks = lines.get("outcome") or (lines.get("count") if _counts_repairs(table) else None)
        outcomes = Outcomes(marks, table) if marks else None
        needed = [line.cells for role, line in lines.items() if role != "item"]
        for at, cells in enumerate(zip(*needed, strict=True)):
            if cells[0].number is not None or not all(cell.is_blank for cell in cells):
                yield Entry(lines, at, outcomes)


def _counts_repairs(table: Table) -> bool:
    """Whether a count is that of one item's failures in a period."""
    return table.need.is_log and not table.having("from", "to", "midpoint")
