"""The length of each period of a log: as given, from its ends, or from running totals."""

import math
import re
from collections.abc import Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from reportgen.errors import quoted
from reportgen.intake.grid import Cell
from reportgen.intake.limits import TIME_RANGE
from reportgen.typeset.numbers import exact
from reportgen.works.intervals.columns import Column, Role

Rows = Sequence[int]  # the records of one item, by their places in the log

_RUSSIAN_DATE = re.compile(r"(\d\d?)\.(\d\d?)\.(\d{4})")
_MOMENT = re.compile(r"(\d{4})-(\d\d?)-(\d\d?)[ T](\d\d?):(\d\d)(?::(\d\d))?")
_SECONDS_PER_HOUR = 3600
_ROUNDING = 0.05  # hours, of a length written beside two dates
_UNLIKELY_ORDERS = 20  # falling times are suspect when chance gives them less than once in so many


class Times(NamedTuple):
    lengths: Sequence[float]
    starts: Sequence[float] | None = None
    ends: Sequence[float] | None = None
    is_dated: bool = False


def read_times(columns: Mapping[Role, Column], items: Sequence[Rows]) -> Times:
    given = columns.get("length") or columns.get("time")
    if "start" in columns and "end" in columns:
        times = _between(columns["start"].cells, columns["end"].cells)
        _check_overlaps(times, columns["start"].cells, items)
        if given:
            _check_agreement(times, given.cells)
        return times
    if given:
        return Times([_time(cell) for cell in given.cells])
    return _from_running(columns["running"].cells, items)


def may_be_running(lengths: Sequence[float], items: Sequence[Rows]) -> bool:
    """Whether every item's times are ordered, as the readings of an hour meter would be."""
    runs = [[lengths[row] for row in rows] for rows in items if len(rows) > 1]
    if all(min(run) == max(run) for run in runs):
        return False
    if all(run == sorted(run) for run in runs):
        return True
    log_orders = sum(math.lgamma(len(run) + 1) for run in runs)
    falls = all(run == sorted(run, reverse=True) for run in runs)
    return falls and log_orders > math.log(_UNLIKELY_ORDERS)


def _time(cell: Cell) -> float:
    measure = cell.measure if cell.number is None else None
    time = measure[0] if measure else cell.required("время")
    if time and not TIME_RANGE[0] <= time <= TIME_RANGE[1]:
        low, high = map(exact, TIME_RANGE)
        raise cell.refusal(f"время равно {exact(time)}, а должно быть нулем или от {low} до {high}")
    return time


def _moment(cell: Cell) -> datetime:
    found = _MOMENT.fullmatch(_RUSSIAN_DATE.sub(r"\3-\2-\1", cell.text))
    if cell.flaw == "date" and found:
        year, month, day, hour, minute, second = (int(part or 0) for part in found.groups())
        try:
            return datetime(year, month, day, hour, minute, second)
        except ValueError:
            pass
    raise cell.refusal(
        f"записано {quoted(cell.text)}. Начала и окончания задают либо числами, либо все датами "
        "со временем суток, например 01.03.2026 08:30"
    )


def _between(start_cells: Sequence[Cell], end_cells: Sequence[Cell]) -> Times:
    if is_dated := start_cells[0].flaw == "date":
        origin = _moment(start_cells[0])
        starts, ends = (
            [(_moment(cell) - origin).total_seconds() / _SECONDS_PER_HOUR for cell in cells]
            for cells in (start_cells, end_cells)
        )
    else:
        starts, ends = ([_time(cell) for cell in cells] for cells in (start_cells, end_cells))
    for start, end, cell in zip(starts, ends, end_cells, strict=True):
        if end < start:
            raise cell.refusal(f"окончание периода ({cell.text}) раньше его начала. Исправьте его")
    return Times(list(map(_difference, ends, starts)), starts, ends, is_dated)


def _difference(end: float, start: float) -> float:
    """As on paper: 1000,3 − 1000,1 is 0,2 to the last digit."""
    return float(Decimal(repr(end)) - Decimal(repr(start)))


def _check_overlaps(times: Times, cells: Sequence[Cell], items: Sequence[Rows]) -> None:
    assert times.starts and times.ends
    for rows in items:
        spans = sorted((times.starts[row], times.ends[row], row) for row in rows)
        for (_, end, earlier), (start, _, row) in pairwise(spans):
            if start < end:
                raise cells[row].refusal(
                    f"период начинается раньше, чем закончился период из строки "
                    f"{cells[earlier].row}. Исправьте время или, если это разные объекты, "
                    "дайте им разные имена в столбце «Объект»"
                )


def _check_agreement(times: Times, cells: Sequence[Cell]) -> None:
    allowance = _ROUNDING if times.is_dated else 0
    for length, cell in zip(times.lengths, cells, strict=True):
        if not math.isclose(_time(cell), length, abs_tol=allowance):
            raise cell.refusal(
                f"наработка {cell.text} не равна разности окончания и начала ({exact(length)}). "
                "Исправьте ее или оставьте в журнале что-то одно"
            )


def _from_running(cells: Sequence[Cell], items: Sequence[Rows]) -> Times:
    ends = [_time(cell) for cell in cells]
    starts = [0.0] * len(ends)
    for rows in items:
        for earlier, row in pairwise(rows):
            starts[row] = ends[earlier]
            if ends[row] < ends[earlier]:
                raise cells[row].refusal(
                    f"наработка с начала испытаний меньше, чем в строке {cells[earlier].row} "
                    "у того же объекта. Расположите его записи по возрастанию наработки"
                )
    return Times(list(map(_difference, ends, starts)), starts, ends)
