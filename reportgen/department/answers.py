"""The answers of many variants, as one table."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from reportgen.department.selection import Selection
from reportgen.solution import internals
from reportgen.works.base import Answer


@dataclass(frozen=True)
class Row:
    task: Any
    answers: Mapping[str, Answer]
    remarks: Sequence[str]


@dataclass(frozen=True)
class Key:
    columns: Sequence[Answer]  # each key once, as the first variant that has it gives it
    rows: Sequence[Row]

    @cached_property
    def commonly_tolerated(self) -> set[str]:
        """The keys whose tolerance is the same in every variant."""
        return {
            column.key
            for column in self.columns
            if all(
                r.answers.get(column.key, column).tolerance == column.tolerance for r in self.rows
            )
        }


def gather(selection: Selection) -> Key:
    rows = [
        Row(
            solved.task,
            {answer.key: answer for answer in solved.answers},
            solved.work.remarks(solved.task, solved.result),
        )
        for solved in map(internals, selection.solutions())
    ]
    return Key(_columns(rows), rows)


def _columns(rows: Iterable[Row]) -> list[Answer]:
    """Variants may differ in their keys; a new one goes after the key that it follows."""
    columns: list[Answer] = []
    for row in rows:
        place = 0
        for answer in row.answers.values():
            keys = [column.key for column in columns]
            if answer.key in keys:
                place = keys.index(answer.key)
            else:
                columns.insert(place, answer)
            place += 1
    return columns
