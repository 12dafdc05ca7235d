"""Whether the records are of a kind that the work can take."""

import math
from collections.abc import Sequence
from itertools import pairwise

from reportgen.errors import InputError, quoted
from reportgen.intake import limits
from reportgen.intake.choices import COUNT_ROLES, mark
from reportgen.intake.records.numbers import shown
from reportgen.intake.records.record import Record
from reportgen.intake.rules import Rule, first_finding
from reportgen.intake.tables.table import ALL_MUST_FAIL, Table

_Data = tuple[Sequence[Record], Table]

_ANY_INTERVALS = "Если так и должно быть, такие данные обрабатывает reportgen life"


def refuse_unfit(records: Sequence[Record], table: Table) -> None:
    if refusal := first_finding(RULES, (records, table)):
        raise refusal


def _survivors(data: _Data) -> InputError | None:
    """The coursework and the lab need every item's failure."""
    records, table = data
    unfailed = [record for record in records if not record.failures and record.quantity]
    if not unfailed or table.need.takes_survivors:
        return None
    cell = unfailed[0].cell
    left, items = (sum(record.quantity for record in group) for group in (unfailed, records))
    line = next((line for line in table.lines if cell in line.cells), None)
    said = f"записано {quoted(cell.text)}" if cell.text else "нет отметки об отказе"
    cures = []
    if line is None:
        cures.append(
            f"Если это не число объектов, укажите {table.option(f'ignore={cell.address}')}"
        )
    elif line.role == "from":
        said = "начинается интервал без конца"
    elif line.role == "outcome" and len(line.marks) == 1 and cell.text.isalnum():
        cures.append(f"Если эта отметка означает отказ, укажите --failed {mark(cell.text)}")
    elif line.role not in ("time", "to"):
        cures.append(f"Если отказали все, укажите {table.ignoring(line)}")
    verb = "не отказал" if left % 10 == 1 and left % 100 != 11 else "не отказали"
    return cell.refusal(f"{said}: {verb} {left} из {items}, {ALL_MUST_FAIL}", ". ".join(cures))


def _intervals_for_times(data: _Data) -> InputError | None:
    """The lab and a log need each item's own time, and the coursework one kind of record."""
    records, table = data
    grouped = next((record for record in records if record.since is not None), None)
    if grouped is None or table.need.is_of_lives:
        return None
    has_counts = table.having(*COUNT_ROLES, "quantity")
    if table.need.shape == "series" and (has_counts or table.is_given("from", "to")):
        exact = next((record for record in records if record.since is None), None)
        complaint = "интервал кончается там же, где начинается"
        return exact and exact.cell.refusal(complaint, _ANY_INTERVALS)
    times, counts = table.having("time", "to", "midpoint"), table.having("count")
    cure = "Их обрабатывает reportgen coursework, а также reportgen life"
    if table.having("from") and times and not counts:
        period = table.option(f"start={table.having('from')[0].name}", f"end={times[0].name}")
        return grouped.cell.refusal(
            "кончается интервал, а числа отказов при нем нет",
            f"Если это начало и окончание работы каждого объекта, укажите {period}",
        )
    if times and counts and not times[0].first.span and not table.having("from"):
        option = table.option(f"time={times[0].name}", f"quantity={counts[0].name}")
        cure += f". Если же это наработки с количеством объектов, укажите {option}"
    return (counts[0].first if counts else grouped.cell).refusal(
        "начинаются сгруппированные данные (отказы по интервалам), а нужны сами наработки",
        cure,
    )


def _too_many(data: _Data) -> InputError | None:
    """A quantity counts towards the limit on values where the work lists every item."""
    records, table = data
    most = limits.MOST_FAILURES if table.need.is_of_lives else limits.MOST_VALUES
    if records[0].since is not None and not table.need.is_of_lives:
        if len(records) > limits.MOST_INTERVALS:
            return InputError(
                f"В данных больше {limits.MOST_INTERVALS} интервалов. Укрупните их.", "data"
            )
    elif sum(record.quantity for record in records) > most:
        return InputError(
            f"В данных больше {limits.spaced(most)} объектов. Проверьте количества.",
            "data",
        )
    return None


def _intervals_out_of_line(data: _Data) -> InputError | None:
    """A series' intervals follow one another. A gap is an empty one only at the user's word."""
    records, table = data
    if records[0].since is None or table.need.is_of_lives:
        return None
    for before, record in pairwise(records):
        start = record.since or 0
        is_gap = start > before.time
        is_allowed = is_gap and table.is_given("time", "to")
        if is_allowed or math.isclose(start, before.time, rel_tol=1e-12):
            continue
        roles = (f"{line.role}={line.name}" for line in table.having("time", "from", "to"))
        return record.cell.refusal(
            f"интервал начинается с {shown(start)}, а предыдущий кончается на "
            f"{shown(before.time)}: интервалы должны идти подряд, без пропусков и наложений",
            f"Если в пропусках не было отказов, укажите {table.option(*roles)}"
            if is_gap
            else _ANY_INTERVALS,
        )
    return None


RULES: tuple[Rule[_Data, InputError | None], ...] = (
    Rule(_survivors, "410⏎530⏎700+"),
    Rule(_intervals_for_times, "t;m⏎100;5⏎200;7", "lab"),
    Rule(_too_many, "t;qty⏎410;900000⏎530;900000", "lab"),
    Rule(_intervals_out_of_line, "0-10;5⏎10-20;7⏎30-40;12"),
)
