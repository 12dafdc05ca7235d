"""The length of each period of work, from its ends or from a meter, and what a log must obey."""

import math
from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from itertools import pairwise

from reportgen.errors import InputError, quoted
from reportgen.intake import dates
from reportgen.intake.cells import Cell, rounded_duration
from reportgen.intake.choices import DATE_ORDERS
from reportgen.intake.records.blocks import Entry
from reportgen.intake.records.numbers import checked, on_paper, shown, time_in
from reportgen.intake.records.record import Record
from reportgen.intake.rules import Rule, first_finding
from reportgen.intake.tables.table import Table

_SECONDS_PER_HOUR = 3600
_ROUNDING = 0.05  # hours, of a length written beside two dates
_UNLIKELY_ORDERS = 20  # falling times are suspect when chance gives them less than once in so many
_LOG = "intervals --plan replaced"


def are_dated(table: Table) -> bool:
    """Whether the periods are given by dates, so that their lengths are in hours."""
    return any(line.first.flaw == "date" for line in table.having("start"))


def of_periods(rows: Sequence[Entry], table: Table) -> list[Record]:
    """Each row's time and period. A meter's readings become lengths in `checked_log`."""
    if table.having("meter"):
        return [Record(time_in(row["meter"], may_be_zero=True), row["meter"]) for row in rows]
    if not (table.having("start") and table.having("end")):
        raise InputError("Роли start и end в --columns указывают только вместе.", "columns")
    order = table.choices.dates or _order_of_dates(table)
    origin = _moment(rows[0]["start"], order, table) if are_dated(table) else None

    def point(cell: Cell) -> float:
        if origin is None:
            return time_in(cell, may_be_zero=True)
        return (_moment(cell, order, table) - origin).total_seconds() / _SECONDS_PER_HOUR

    records = []
    for row in rows:
        start, end = point(row["start"]), point(cell := row["end"])
        if end < start:
            raise cell.refusal(f"окончание периода ({cell.text}) раньше его начала. Исправьте его")
        length = checked(float(on_paper(end) - on_paper(start)), cell, table.need.is_log)
        length = rounded_duration(length) if origin and not table.need.is_log else length
        stated = row.get("time")
        if stated and not math.isclose(
            time_in(stated, True), length, abs_tol=_ROUNDING if origin else 0
        ):
            raise stated.refusal(
                f"наработка {stated.text} не равна разности окончания и начала ({shown(length)})",
                "Чтобы взять наработки как они записаны, укажите "
                + table.option(f"time={table.having('time')[0].name}"),
            )
        records.append(Record(length, cell, period=(start, end)))
    return records


class _Log:
    def __init__(self, records: list[Record], rows: Sequence[Entry], table: Table) -> None:
        self.records, self.rows, self.table = records, rows, table
        places = defaultdict(list)
        for at, record in enumerate(records):
            places[record.item].append(at)
        # Without names or repairs, each row is an item of its own.
        is_one_each = not records[0].item and (
            not table.need.has_repairs or table.having("quantity")
        )
        self.items: list[list[int]] = [] if is_one_each else list(places.values())


def checked_log(records: list[Record], rows: Sequence[Entry], table: Table) -> list[Record]:
    if not records:
        return records
    log = _Log(records, rows, table)
    if table.having("meter"):
        _subtract_readings(log)
    if refusal := first_finding(RULES, log):
        raise refusal
    return log.records


def _overlapping_periods(log: _Log) -> InputError | None:
    """One item cannot work twice at the same time."""
    for places in log.items if log.table.having("start") else ():
        spans = sorted((*period, at) for at in places if (period := log.records[at].period))
        for (_, end, earlier), (start, _, at) in pairwise(spans):
            if start < end:
                return log.rows[at]["start"].refusal(
                    "период начинается раньше, чем закончился период из строки "
                    f"{log.rows[earlier]['start'].row}",
                    "Исправьте время или, если это разные объекты, назовите столбец с их именами "
                    "в --columns (роль item)",
                )
    return None


def _last_row_is_sum(log: _Log) -> InputError | None:
    """An unlabelled total would double T* and r."""
    *above, last = log.records
    mark, name = log.rows[-1].mark, log.rows[-1].get("item")
    numbers = [line for line in log.table.having("ignore") if line.meaning == "ordinal"]
    is_named = (name and not name.is_blank) or any(not n.cells[-1].is_blank for n in numbers)
    if len(above) < 2 or not mark or mark.is_words or is_named or log.table.is_given("time"):
        return None
    adds_up = mark.is_blank or last.failures == sum(record.failures for record in above)
    if adds_up and math.isclose(last.time, math.fsum(record.time for record in above)):
        times = log.table.having("time")
        return mark.refusal(
            "заканчивается строка, равная сумме всех предыдущих",
            f"Если это итог, укажите {log.table.skipping(mark)}"
            + "".join(
                f"; если период работы — {log.table.option(f'time={t.name}')}" for t in times
            ),
        )
    return None


def _times_that_may_be_a_meters(log: _Log) -> InputError | None:
    """Every item's times are in order, as the readings of an hour meter would be."""
    lines = [line for line in log.table.having("time") if line.meaning != "length"]
    if not lines or lines[0].is_given or log.table.having("start"):
        return None
    # Items that were stopped together leave equal last rows, which one meter would not.
    last = {(record.item, record.time, record.failures) for record in log.records[-2:]}
    runs = [[log.records[at].time for at in places] for places in log.items if len(places) > 1]
    if last == {("", log.records[-1].time, 0)} or all(min(run) == max(run) for run in runs):
        return None
    are_many = sum(math.lgamma(len(run) + 1) for run in runs) > math.log(_UNLIKELY_ORDERS)
    falls = are_many and all(run == sorted(run, reverse=True) for run in runs)
    if not falls and not all(run == sorted(run) for run in runs):
        return None
    line, option = lines[0], log.table.option
    return next(iter(line.heading_cells), line.first).refusal(
        "начинается ряд, значения в котором упорядочены, и неясно, наработки ли это за каждый "
        "период или показания счетчика",
        f"В первом случае укажите {option(f'time={line.name}')}, "
        f"во втором {option(f'meter={line.name}')}",
    )


def _meter_of_unknown_items(log: _Log) -> InputError | None:
    """Total times without names are one item's readings, or each a different item's."""
    meters = [line for line in log.table.having("meter") if not line.is_given]
    if not meters or len(log.records) < 2 or log.records[0].item:
        return None
    line, option = meters[0], log.table.option
    return line.heading_cells[0].refusal(
        "начинается ряд наработок с начала испытаний, но неясно, один ли это объект",
        f"Если один, укажите {option(f'meter={line.name}')}, а если разные — "
        f"{option(f'time={line.name}')}",
    )


def _failures_beside_a_meter(log: _Log) -> InputError | None:
    """They too may be counted from the start."""
    counts = [line for line in log.table.having("count") if not line.is_given]
    has_second_reading = any(record.period and record.period[0] for record in log.records)
    if not counts or not log.table.having("meter") or not has_second_reading:
        return None
    return (
        counts[0]
        .heading_cells[0]
        .refusal(
            "начинается ряд отказов, и неясно, считаются ли и они с начала испытаний",
            f"Если это отказы за период, укажите {log.table.option(f'count={counts[0].name}')}",
        )
    )


RULES: tuple[Rule[_Log, InputError | None], ...] = (
    Rule(_overlapping_periods, "Объект;Начало;Конец;Исход⏎А;0;90;отказ⏎А;80;130;снят", _LOG),
    Rule(_last_row_is_sum, "Наработка;Отказов⏎90;1⏎40;1⏎130;2", _LOG),
    Rule(_times_that_may_be_a_meters, "Объект;Наработка;Исход⏎А;90;отказ⏎А;130;снят", _LOG),
    Rule(_meter_of_unknown_items, "Общая наработка;Исход⏎90;отказ⏎130;снят", _LOG),
    Rule(_failures_beside_a_meter, "Объект;Общая наработка;Отказов⏎А;90;1⏎А;130;2", _LOG),
)


def _subtract_readings(log: _Log) -> None:
    readings = [record.time for record in log.records]
    starts = [0.0] * len(readings)
    is_one_item = not log.items and log.table.is_given("meter")
    for places in [list(range(len(readings)))] if is_one_item else log.items:
        for earlier, at in pairwise(places):
            starts[at] = readings[earlier]
            if readings[at] < readings[earlier]:
                raise log.rows[at]["meter"].refusal(
                    "наработка с начала испытаний меньше, чем в строке "
                    f"{log.rows[earlier]['meter'].row} у того же объекта. Расположите его записи "
                    "по возрастанию наработки"
                )
    log.records = [
        record._replace(time=float(on_paper(end) - on_paper(start)), period=(start, end))
        for record, start, end in zip(log.records, starts, readings, strict=True)
    ]


def _order_of_dates(table: Table) -> str:
    """How to read 01/03/2026: in the only order that the table's dates allow."""
    cells = [cell for line in table.having("start", "end") for cell in line.filled]
    unsure = next((c for c in cells if c.flaw == "date" and dates.needs_order(c.text)), None)
    if unsure is None:
        return "dmy"
    orders = dates.likely_orders(cell.text for cell in cells)
    if len(orders) > 1:
        raise unsure.refusal(
            f"записано {quoted(unsure.text)}, и неясно, где здесь день, а где месяц",
            "Укажите " + " или ".join(f"--dates {one} ({DATE_ORDERS[one]})" for one in orders),
        )
    return orders[0]


def _moment(cell: Cell, order: str, table: Table) -> datetime:
    """A date alone is midnight only at the user's word: it may be out by a day's work."""
    found = dates.moment(cell.text, order) if cell.flaw == "date" else None
    if found is None:
        raise cell.refusal(
            f"записано {quoted(cell.text)}. Начала и окончания задают либо числами, либо все "
            "датами со временем суток, например 01.03.2026 08:30"
        )
    if not found.has_time_of_day and not table.is_given("start", "end"):
        lines = table.having("start", "end")
        raise cell.refusal(
            f"записано {quoted(cell.text)}, а нужна дата со временем суток",
            "Чтобы считать периоды целыми сутками, укажите "
            + table.option(*(f"{line.role}={line.name}" for line in lines)),
        )
    return found.at
