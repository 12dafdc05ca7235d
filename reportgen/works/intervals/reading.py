"""A user's log of operating periods. docs/works/intervals.md describes its forms."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import repeat

from reportgen.errors import InputError, quoted
from reportgen.intake.grid import read_grid
from reportgen.intake.limits import TIME_RANGE
from reportgen.intake.source import Source
from reportgen.intake.units import known_unit
from reportgen.typeset.numbers import exact
from reportgen.typeset.profile import printable
from reportgen.works.data_options import HOURS
from reportgen.works.intervals.columns import TIMES, Column, Role, name_columns, unit_of
from reportgen.works.intervals.log import MOST_FAILURES, Log, Period, first_repaired, summarise
from reportgen.works.intervals.model import Plan
from reportgen.works.intervals.outcomes import read_failures
from reportgen.works.intervals.records import split_log
from reportgen.works.intervals.times import Rows, may_be_running, read_times

Columns = Mapping[Role, Column]


def read_log(source: Source, plan: Plan) -> tuple[Log, str | None]:
    """The log, and the unit of time if it names one."""
    columns = name_columns(*split_log(read_grid(source)))
    outcomes = columns.get("outcome") or columns.get("flag") or columns["count"]
    failures = read_failures(outcomes)
    names = _item_names(columns) or [""] * len(failures)
    not_replaced = plan == "not-replaced"
    items = [] if not_replaced and not names[0] else _rows_by_item(names)
    times = read_times(columns, items)
    starts, ends = times.starts or repeat(None), times.ends or repeat(None)
    fields = zip(names, times.lengths, failures, starts, ends, strict=False)
    periods = [Period(number, *record) for number, record in enumerate(fields, 1)]

    _check_last_row(columns, outcomes, periods)
    if times.starts is None and "time" in columns:
        _check_not_running(columns["time"], periods, items)
    elif "running" in columns and "start" not in columns:
        _check_running(columns, periods)
    if not_replaced and (repaired := first_repaired(periods)):
        raise outcomes.cells[repaired.number - 1].refusal(
            "записана работа объекта после его отказа, а без замены и ремонта (--plan "
            "not-replaced) это невозможно. Исправьте журнал или укажите --plan replaced"
        )
    log = summarise(periods, not_replaced, times.is_dated)
    _check_totals(log)
    return log, _unit(columns, times.is_dated)


def _item_names(columns: Columns) -> list[str] | None:
    """An empty cell continues the item above, as merged cells do."""
    column = columns.get("item")
    if column is None and (column := columns.get("ordinal")):
        numbers = [cell.text for cell in column.cells]
        if len(set(numbers)) == len(numbers):
            return None  # it numbers the rows; with repeats it would number the items
    if column is None:
        return None
    if column.cells[0].is_blank:
        raise column.cells[0].refusal("не назван объект. Впишите его имя или номер")
    if column.heading.text.casefold() == "unit" and known_unit(column.cells[0].text):
        raise column.cells[0].refusal("вместо объекта стоит единица. Перенесите ее в --unit")
    spellings: dict[str, str] = {}
    names: list[str] = []
    for cell in column.cells:
        if not cell.is_blank and (key := cell.text.casefold()) not in spellings:
            try:
                spellings[key] = printable(cell.text, "data") or "?"
            except InputError as error:
                raise cell.refusal(f"имя объекта не годится. {error}".rstrip(".")) from error
        names.append(spellings[key])
    return names


def _rows_by_item(names: Sequence[str]) -> list[Rows]:
    rows = defaultdict(list)
    for row, name in enumerate(names):
        rows[name].append(row)
    return list(rows.values())


def _check_last_row(columns: Columns, outcomes: Column, periods: Sequence[Period]) -> None:
    *above, last = periods
    naming = columns.get("item") or columns.get("ordinal")
    outcome = outcomes.cells[-1]
    if len(above) < 2 or outcome.is_words or (naming and not naming.cells[-1].is_blank):
        return
    adds_up = outcome.is_blank or last.failures == sum(period.failures for period in above)
    if adds_up and math.isclose(last.length, math.fsum(period.length for period in above)):
        raise outcome.refusal(
            "заканчивается строка, равная сумме всех предыдущих. Если это итог, уберите его; "
            "если период работы, назовите его объект в столбце «Объект»"
        )


def _check_not_running(column: Column, periods: Sequence[Period], items: Sequence[Rows]) -> None:
    # Items that were stopped together leave equal last rows, which one hour meter would not.
    last = {(period.item, period.length, period.failures) for period in periods[-2:]}
    if last == {("", periods[-1].length, 0)}:
        return
    if may_be_running([period.length for period in periods], items):
        raise column.heading.refusal(
            "начинается столбец, значения в котором упорядочены, и неясно, наработки ли это за "
            "каждый период или показания счетчика. Озаглавьте его «Наработка за период» или "
            "«Наработка с начала испытаний»"
        )


def _check_running(columns: Columns, periods: Sequence[Period]) -> None:
    if len(periods) > 1 and not periods[0].item:
        raise columns["running"].heading.refusal(
            "начинается столбец наработок с начала испытаний, но неясно, один ли это объект. "
            "Добавьте столбец «Объект»"
        )
    if "count" in columns and any(period.start for period in periods):
        raise columns["count"].heading.refusal(
            "начинается столбец отказов, и неясно, считаются ли и они с начала испытаний. "
            "Замените его столбцом «Отказ» со значениями «да» и «нет»"
        )


def _check_totals(log: Log) -> None:
    if not TIME_RANGE[0] <= log.total_time <= TIME_RANGE[1]:
        low, high = map(exact, TIME_RANGE)
        raise InputError(
            f"Суммарная наработка по журналу равна {exact(log.total_time)}, а должна быть "
            f"от {low} до {high}. Проверьте периоды работы.",
            "data",
        )
    if log.failures > MOST_FAILURES:
        raise InputError("В журнале больше миллиарда отказов. Проверьте их столбец.", "data")


def _unit(columns: Columns, is_dated: bool) -> str | None:
    unit = HOURS if is_dated else None
    for column in (columns[role] for role in TIMES if role in columns):
        measures = ((cell, cell.measure) for cell in column.cells if cell.number is None)
        named = [(cell, measure[1]) for cell, measure in measures if measure]
        for cell, name in [(column.heading, unit_of(column.heading.text)), *named]:
            if unit and name and name != unit:
                raise cell.refusal(
                    f"единица времени — {quoted(name)}, а в остальном журнале — {quoted(unit)}. "
                    "Приведите все к одной единице"
                )
            unit = unit or name
    return unit
