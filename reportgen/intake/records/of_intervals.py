"""The records of a table that counts failures between inspections."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from reportgen.errors import InputError
from reportgen.intake.cells import Cell
from reportgen.intake.choices import COUNT_ROLES, Role
from reportgen.intake.records.blocks import Entry, entries, withdrawn
from reportgen.intake.records.edges import Bounds, bounds_of
from reportgen.intake.records.numbers import count_in
from reportgen.intake.records.record import Record
from reportgen.intake.records.totals import stated_total
from reportgen.intake.records.working import left_after_rows
from reportgen.intake.tables.table import Table

_TIMES: tuple[Role, ...] = ("midpoint", "to", "time", "from")
_BESIDE_COUNTS: tuple[Role, ...] = (
    "cumulative",
    "working",
    "withdrawn",
    "inspected",
    "outcome",
    "item",
)


def has_intervals(table: Table) -> bool:
    if table.having("from", "to", "midpoint"):
        return True
    if table.need.is_log or table.having("start", "end", "meter"):
        return False
    if table.need.is_of_lives and table.having("quantity") and table.having("withdrawn"):
        return True
    return bool(table.having(*COUNT_ROLES)) or any(t.first.span for t in table.having("time"))


def interval_records(table: Table) -> list[Record]:
    times = next(role for role in _TIMES if table.having(role))
    starts: Role = times if times == "midpoint" else "from"
    counted: Role = "count" if table.having("count") else "quantity"
    rows = list(entries(table, times, starts, counted, *_BESIDE_COUNTS))
    opening = _opening(rows, table)
    if not rows:
        raise InputError("В данных нет ни одного интервала. Проверьте, тот ли это файл.", "data")
    is_one_each = table.having("from") and table.having("to", "time")
    if not table.having(*COUNT_ROLES, "quantity") and not is_one_each:
        raise table.unclear(
            table.having(times),
            "Рядом с интервалами нужен ряд «Число отказов»: назовите его в --columns (роль count)",
        )
    bounds = bounds_of(rows, table)
    del rows[len(bounds) :]  # an edge that closes the last interval
    counts = _counts(rows, opening, table)
    if table.need.is_of_lives and table.having("quantity") and _has_moments(table):
        bounds = [one._replace(start=one.end or one.start) for one in bounds]
    left_working = []
    if table.having("working"):
        lefts = zip(rows, bounds, left_after_rows(rows, opening, counts, table), strict=True)
        left_working = [
            Record(one.end or one.start, row["working"], 0, left)
            for row, one, left in lefts
            if left
        ]
    # Each row is let go as its records are made: of a million, that saves 150 MB.
    rows.reverse()
    bounds.reverse()
    records: list[Record] = []
    for count in counts:
        records += _of_row(rows.pop(), bounds.pop(), count, table)
    return records + left_working


def _has_moments(table: Table) -> bool:
    """Whether a row's failures came at its very time, as in a table of Kaplan and Meier's."""
    times = table.having("time")
    return bool(times) and not times[0].first.span and not table.having("from", "inspected")


def _opening(rows: list[Entry], table: Table) -> Entry | None:
    """Takes out the row at time 0, which can only give the number of items."""
    times = table.having("time", "to")
    cell = rows[0][times[0].role or "time"] if rows and times and not table.having("from") else None
    if cell is None or cell.number != 0:
        return None
    opening = rows.pop(0)
    for count in filter(None, (opening.get("count"), opening.get("cumulative"))):
        if not count.is_blank and count_in(count):
            raise count.refusal(
                "указаны отказы при нулевом времени, а время должно означать конец интервала",
                f"Если это начала интервалов, укажите {_as_edges(table)}",
            )
    return opening


def _of_row(row: Entry, bounds: Bounds, count: int, table: Table) -> Iterator[Record]:
    start, end, cell = bounds
    if end is None and row.mark and row.failures and table.need.is_of_lives:
        raise row.mark.refusal("отмечен отказ, а у интервала нет конца. Исправьте одно из двух")
    if end is None or not row.failures:
        if count:
            yield Record(end or start, cell if end is None else row.mark or cell, 0, count)
        return
    if inspected := row.get("inspected"):  # each row is of other items, looked at only once
        if (unfailed := count_in(inspected) - count) < 0:
            raise inspected.refusal(f"осмотрено {inspected.text}, а отказавших больше: {count}")
        yield Record(end, cell, quantity=count, since=0.0)
        if unfailed:
            yield Record(end, inspected, 0, unfailed)
        return
    start = 0.0 if row.censoring == "left" else start
    yield Record(end, cell, quantity=count, since=None if start == end else start)
    if taken_off := withdrawn(row):
        yield Record(end, row["withdrawn"], 0, taken_off)


def _counts(rows: Sequence[Entry], opening: Entry | None, table: Table) -> list[int]:
    """The failures of each row: as given, or from a running total, or from the items left."""

    def cells(role: Role) -> list[Cell]:
        return [row[role] for row in rows] if table.having(role) else []

    total, failed, working = stated_total(table), cells("cumulative"), cells("working")
    if given := cells("count") or cells("quantity"):
        # A dash may mean «none» or «not observed»; a total that agrees settles it.
        is_dash_zero = total is not None or table.is_given("count")
        counts = [0 if is_dash_zero and c.text and c.is_blank else _count(c, table) for c in given]
    elif failed:
        counts = _steps(0, failed, 1, "меньше предыдущего, а нарастающий итог убывать не может")
    elif working:
        initial = count_in(opening["working"]) if opening else total
        if initial is None:
            raise working[0].refusal(
                "начинается ряд работающих объектов, но сколько их было вначале, не сказано. "
                "Добавьте строку со временем 0 или ряд «Число отказов»; если он есть, назовите "
                "его в --columns (роль count)"
            )
        lost = _steps(initial, working, -1, "больше предыдущего, а оно расти не может")
        counts = [max(count - withdrawn(row), 0) for count, row in zip(lost, rows, strict=True)]
    else:
        counts = [1] * len(rows)
    for cell, reached in zip(failed, accumulate(counts), strict=False):
        if count_in(cell) != reached:
            raise cell.refusal(
                f"нарастающий итог равен {cell.text}, а по числу отказов — {reached}",
                f"Если верно число отказов, укажите {table.ignoring(*table.having('cumulative'))}",
            )
    return counts


def _count(cell: Cell, table: Table) -> int:
    if cell.text and cell.is_blank:
        roles = (f"count={line.name}" for line in table.having("count", "quantity"))
        raise cell.refusal(
            "нет значения, а должно быть число отказов",
            f"Если прочерк означает 0, укажите {table.option(*roles)}",
        )
    counts = table.having("count")
    if not cell.text and table.having("time") and counts and cell is counts[-1].cells[-1]:
        raise cell.refusal(
            "нет значения, а должно быть число отказов",
            "Если значения времени — это границы интервалов, укажите " + _as_edges(table),
        )
    return count_in(cell)


def _as_edges(table: Table) -> str:
    """The option that takes the times for the intervals' starts."""
    starts = (f"from={line.name}" for line in table.having("time", "to"))
    return table.option(*starts, *(f"{one.role}={one.name}" for one in table.having(*COUNT_ROLES)))


def _steps(initial: int, cells: list[Cell], sign: int, fault: str) -> list[int]:
    totals = [initial, *map(count_in, cells)]
    steps = [sign * (after - before) for before, after in pairwise(totals)]
    for cell, step in zip(cells, steps, strict=True):
        if step < 0:
            raise cell.refusal(f"число объектов {fault}")
    return steps
