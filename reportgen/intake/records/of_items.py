"""The records of a table in which each row is one item's time, or one period of its work."""

from collections.abc import Callable, Iterable
from operator import attrgetter

from reportgen.errors import InputError, quoted
from reportgen.intake.cells import Cell
from reportgen.intake.choices import BLANK, Role
from reportgen.intake.records import periods
from reportgen.intake.records.blocks import Entry, entries
from reportgen.intake.records.numbers import checked, count_in, time_in
from reportgen.intake.records.record import Record
from reportgen.intake.tables.table import Table


def item_records(table: Table) -> list[Record]:
    """In the file's order: a grid is read row by row."""
    if table.need.is_log:
        _require_outcomes(table)
    times: tuple[Role, ...] = ("meter",) if table.having("meter") else ("time", "start", "end")
    counts: tuple[Role, ...] = ("count", "quantity") if table.need.is_log else ("quantity",)
    if {line.role for line in table.lines} - {"time", "unfailed", "ignore", "total"}:
        records = _of_rows(
            list(entries(table, *times, *counts, "outcome", "item", "unfailed")), table
        )
    else:
        lines = table.having("time")
        cells = [cell for line in lines for cell in line.filled]
        if len(lines) > 1:
            cells.sort(key=attrgetter("row", "column"))
        records = list(map(_reader_of_times(table), cells))
    unfailed = (cell for line in table.having("unfailed") for cell in line.filled)
    return records + [Record(time_in(cell), cell, failures=0) for cell in unfailed]


def _require_outcomes(table: Table) -> None:
    """In a log, where survivors are usual, a list of bare times may have lost its outcomes."""
    if table.having("outcome") and (counts := table.having("count")):
        raise counts[0].first.refusal(
            f"начинается {counts[0].title}, который говорит о том же, что и исход",
            f"Если это количество объектов, укажите {table.option(f'quantity={counts[0].name}')}; "
            f"иначе — {table.ignoring(counts[0])}",
        )
    if table.having("outcome", "count", "unfailed") or table.choices.all_failed:
        return
    times = table.having("time")
    is_any_exceeded = any(c.number is None and c.exceeded for line in times for c in line.filled)
    if not is_any_exceeded and not any(line.has_marks for line in times):
        others = table.having("ignore")
        naming = (
            f"Назовите его, например {table.option(f'outcome={others[-1].name}')}. "
            if others
            else ""
        )
        raise InputError(
            f"В журнале нет столбца «Исход» (отказ или без отказа) или «Отказов». {naming}"
            "Если каждая наработка закончилась отказом, укажите --failed all.",
            "data",
        )


def _reader_of_times(table: Table) -> Callable[..., Record]:
    if not any(line.has_marks for line in table.having("time")):
        return _of_time
    failed = table.choices.failed

    def of_marked_time(cell: Cell, may_be_zero: bool = False) -> Record:
        if not (marked := cell.marked):
            record = _of_time(cell, may_be_zero)
            is_failure = not failed or table.choices.all_failed or BLANK in failed
            return record if is_failure or table.having("outcome") else record._replace(failures=0)
        if not failed:
            raise table.doubt(
                cell,
                f"записано {quoted(cell.text)}: при наработке стоит отметка",
                "Если без отметок записаны отказы, укажите --failed blank; иначе перечислите "
                "в --failed отметки отказа",
            )
        failures = table.choices.all_failed or marked[1] in failed
        return Record(checked(marked[0], cell), cell, int(failures))

    return of_marked_time


def _of_time(cell: Cell, may_be_zero: bool = False) -> Record:
    if cell.number is None and (time := cell.exceeded) is not None:
        return Record(checked(time, cell), cell, failures=0)
    return Record(time_in(cell, may_be_zero), cell)


def _of_rows(rows: list[Entry], table: Table) -> list[Record]:
    timed: Iterable[Record]
    if table.having("start", "end", "meter"):
        timed = periods.of_periods(rows, table)
    else:
        read = _reader_of_times(table)
        timed = (read(row["time"], table.need.is_log or not row.failures) for row in rows)
    records = list(map(_with_outcome, timed, rows, _item_names(rows)))
    return (
        periods.checked_log(records, rows, table)
        if table.need.is_log or table.having("meter")
        else records
    )


def _with_outcome(record: Record, row: Entry, item: str) -> Record:
    failures = row.failures if record.failures else 0
    cell = (row.mark or record.cell) if record.failures and not failures else record.cell
    quantity = row.get("quantity")
    items = count_in(quantity) if quantity else 1
    if row.censoring == "interval":
        raise (row.mark or cell).refusal(
            "сказано, что отказ произошел между проверками, а время в строке одно",
            "Назовите оба конца интервала в --columns (роли from и to)",
        )
    since = 0.0 if row.censoring == "left" else None
    return Record(record.time, cell, failures, items, since, item, record.period)


def _item_names(rows: Iterable[Entry]) -> list[str]:
    """An empty cell continues the item above, as merged cells do. Case plays no part."""
    spellings: dict[str, str] = {}
    names: list[str] = []
    for row in rows:
        if (cell := row.get("item")) is None:
            names.append("")
        elif not cell.is_blank:
            names.append(spellings.setdefault(cell.text.casefold(), cell.text or "?"))
        elif names:
            names.append(names[-1])
        else:
            raise cell.refusal("не назван объект. Впишите его имя или номер")
    return names
