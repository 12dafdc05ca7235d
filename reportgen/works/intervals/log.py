"""A log of operating periods, and what annex C takes from it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal, NamedTuple

from reportgen.errors import InputError
from reportgen.intake.limits import MOST_FAILURES, TIME_RANGE
from reportgen.intake.records.record import Record
from reportgen.typeset.numbers import exact
from reportgen.typeset.profile import legible

Case = Literal["one_repairable", "several_repairable", "non_repairable"]  # C.1, C.2, C.3


class Period(NamedTuple):
    """A record as the report prints it."""

    number: int
    item: str  # empty where the log does not name its items
    length: float
    failures: int
    start: float | None = None
    end: float | None = None
    quantity: int = 1  # of the items that had such a period


@dataclass(frozen=True)
class Log:
    records: Sequence[Record]
    total_time: float
    failures: int
    items: int | None  # None where the log does not tell
    case: Case | None
    is_dated: bool  # the lengths come from dates, so they are not round numbers
    has_moments: bool  # a failure ends its period, rather than being counted within it

    @property
    def count(self) -> int:
        """Of the periods."""
        return sum(record.quantity for record in self.records)

    @cached_property
    def rows(self) -> tuple[Period, ...]:
        """One for each record. Only here does a name meet the font, which JSON has no need of."""
        name, rows = cache(legible), []
        for at, one in enumerate(self.records, 1):
            start, end = one.period or (None, None)
            rows.append(
                Period(at, name(one.item), one.time, one.failures, start, end, one.quantity)
            )
        return tuple(rows)

    @cached_property
    def periods(self) -> tuple[Period, ...]:
        """One for each period, for the templates that know of no quantities."""
        single = (row for row in self.rows for _ in range(row.quantity))
        return tuple(row._replace(number=at, quantity=1) for at, row in enumerate(single, 1))


def summarise(
    records: Sequence[Record], not_replaced: bool, is_dated: bool, has_moments: bool
) -> Log:
    """Raises InputError if the records contradict the plan, or their totals are out of range."""
    records = [record for record in records if record.quantity]
    repaired = _first_repaired(records)
    if not_replaced and repaired:
        raise repaired.cell.refusal(
            "записана работа объекта после его отказа, а без замены и ремонта (--plan "
            "not-replaced) это невозможно. Исправьте журнал или укажите --plan replaced"
        )
    items: int | None = None
    case: Case | None = None
    if records and records[0].item:
        items = sum({record.item: record.quantity for record in records}.values())
        if repaired is None:
            case = "non_repairable"
        else:
            case = "one_repairable" if items == 1 else "several_repairable"
    elif not_replaced:
        items, case = sum(record.quantity for record in records), "non_repairable"
    total_time = math.fsum(record.time * record.quantity for record in records)
    failures = sum(record.failures * record.quantity for record in records)
    _check_totals(total_time, failures)
    return Log(records, total_time, failures, items, case, is_dated, has_moments)


def _first_repaired(records: Sequence[Record]) -> Record | None:
    """The first period in which an item worked after a failure of its own."""
    failed = set()
    # Periods that have no ends are taken to stand in the order of time.
    for record in sorted(records, key=lambda record: record.period or (0, 0)):
        if record.failures > 1 or record.item in failed:
            return record
        if record.failures and record.item:
            failed.add(record.item)
    return None


def _check_totals(total_time: float, failures: int) -> None:
    if not TIME_RANGE[0] <= total_time <= TIME_RANGE[1]:
        low, high = map(exact, TIME_RANGE)
        raise InputError(
            f"Суммарная наработка по журналу равна {exact(total_time)}, а должна быть "
            f"от {low} до {high}. Проверьте периоды работы.",
            "data",
        )
    if failures > MOST_FAILURES:
        raise InputError("В журнале больше миллиарда отказов. Проверьте их столбец.", "data")
