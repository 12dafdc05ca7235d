"""The answers of many variants, as one table."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from reportgen.department.selection import Selection
from reportgen.solution import Solved, internals
from reportgen.works.base import Answer, Tolerance

ANY_UNIT = "ед."  # heads a column whose variants differ in their units


@dataclass(frozen=True)
class Row:
    task: Any
    answers: Mapping[str, Answer]
    remarks: Sequence[str]
    _solved: Solved

    @cached_property
    def alternatives(self) -> Mapping[str, Answer]:
        """Empty unless another choice is right too. Slow, and only the booklet asks for them."""
        found = self._solved.work.alternatives(self.task, self._solved.result)
        return {answer.key: answer for answer in found}


@dataclass(frozen=True)
class Key:
    columns: Sequence[Answer]  # each key once, as the first variant that has it gives it
    rows: Sequence[Row]
    has_one_unit: bool

    def usual_tolerance(self, key: str) -> Tolerance | None:
        """The one that most variants have, if there is such."""
        counts = self._tolerances(key)
        ((tolerance, count),) = counts.most_common(1)
        return tolerance if 2 * count > counts.total() else None

    def unusual(self, row: Row) -> list[Answer]:
        """The row's answers whose tolerances are its own."""
        usual = self._usual_tolerances
        return [one for key, one in row.answers.items() if one.tolerance != usual[key]]

    @cached_property
    def _usual_tolerances(self) -> dict[str, Tolerance | None]:
        return {column.key: self.usual_tolerance(column.key) for column in self.columns}

    @property
    def varying_tolerances(self) -> set[str]:
        """The keys whose tolerance depends on the variant."""
        return {column.key for column in self.columns if len(self._tolerances(column.key)) > 1}

    def _tolerances(self, key: str) -> Counter[Tolerance]:
        return Counter(row.answers[key].tolerance for row in self.rows if key in row.answers)


def gather(selection: Selection) -> Key:
    rows = [
        Row(
            solved.task,
            {answer.key: answer for answer in solved.answers},
            solved.work.remarks(solved.task, solved.result),
            solved,
        )
        for solved in map(internals, selection.solutions())
    ]
    columns = _columns(rows)
    if len({answer.unit for row in rows for answer in row.answers.values() if answer.unit}) < 2:
        return Key(columns, rows, has_one_unit=True)
    columns = [replace(column, unit=column.unit and ANY_UNIT) for column in columns]
    return Key(columns, rows, has_one_unit=False)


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
