"""Which columns of a table hold the times of observation and the failures between them."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from reportgen.errors import InputError
from reportgen.intake.headings import Role, tidy
from reportgen.intake.layout import Column, Table
from reportgen.intake.limits import MOST_INTERVALS
from reportgen.intake.patterns import (
    are_round,
    descents,
    has_one_peak,
    is_sorted_grid,
    look_alike,
    never_falls,
)
from reportgen.intake.sample_columns import is_nameless, numbers_in, unclear

_COUNTS: tuple[Role, ...] = ("count", "cumulative", "survivors")
_FEWEST_IRREGULAR = 7
_FAILURE = re.compile("отказ|failure", re.I)
_CURE = (
    "Озаглавьте их «Время» и «Число отказов», а если все это наработки до отказа, "
    "запишите их в один столбец"
)
_FAILED_OR_WORKING = "Озаглавьте его «Число отказов» или «Осталось работающих»"


@dataclass(frozen=True)
class Shape:
    """At least one of `failures`, `cumulative` and `survivors` is there."""

    ends: Column  # times, or intervals written 0–100
    starts: Column | None
    failures: Column | None
    cumulative: Column | None
    survivors: Column | None


def grouped_shape(table: Table) -> Shape | None:
    """None if the table is a sample of failure times."""
    columns = [_resolved(column, table) for column in table.columns]
    columns = [c for c in columns if c.role in (None, "time", "start", "end", *_COUNTS)]
    if len(columns) > 2 and columns[0].role in (None, "time") and columns[0].counts_from(0, 1):
        is_only_time = columns[0].role and not any(c.role in ("time", "end") for c in columns[1:])
        columns = columns if is_only_time else columns[1:]
    if not any(column.role in _COUNTS for column in columns):
        columns = _with_counts_found(columns)
    if not any(column.role in _COUNTS for column in columns):
        return None
    columns = _joined_blocks(columns)
    starts, ends = _time_columns(
        [column for column in columns if column.role not in _COUNTS], table
    )
    if tidy(ends.heading) in ("интервал", "interval") and ends.counts_from(1):
        raise unclear([ends], "Нужны не номера интервалов, а их концы под заголовком «Время»")
    for column in columns:
        if not column.heading and column.role is None and column not in (starts, ends):
            raise unclear([column], "Уберите его или озаглавьте: «Примечание»")
    found = [[column for column in columns if column.role == role] for role in _COUNTS]
    for same in found:
        if len(same) > 1:
            raise unclear(same, "Оставьте один ряд с числом отказов")
    failures, cumulative, survivors = (same[0] if same else None for same in found)
    return Shape(ends, starts, failures, cumulative, survivors)


def _resolved(column: Column, table: Table) -> Column:
    """The role of a column headed n, N(t), m(t) or «Отказ», by what it holds."""
    if column.role == "status" and max(numbers_in(column), default=0) > 2:
        return replace(column, role="count" if _FAILURE.fullmatch(column.heading) else "status")
    if column.role not in ("n", "running"):
        return column
    numbers, has_counts = numbers_in(column), bool(table.having("count"))
    role: Role = "count"
    if column.role == "n" and len(set(numbers)) < 2 and has_counts:
        role = "n"
    elif column.role == "n" and column is table.columns[0] and column.counts_from(1):
        role = "ordinal"
    elif _is_running_total(numbers) and (has_counts or column.role == "running"):
        role = "cumulative"
    elif never_falls(numbers[::-1]) and (has_counts or "N(" in column.heading.replace(" ", "")):
        role = "survivors"
    elif column.role == "n" and _may_be_survivors(numbers, must_end_at_zero=column.heading == "n"):
        raise unclear([column], _FAILED_OR_WORKING)
    return replace(column, role=role)


def _is_running_total(numbers: list[float]) -> bool:
    """One slip does not turn it into counts: it is refused later, by its cell."""
    falls = sum(after < before for before, after in pairwise(numbers))
    return not falls or (falls == 1 and len(numbers) > 4 and numbers[-1] == max(numbers))


def _may_be_survivors(numbers: list[float], must_end_at_zero: bool) -> bool:
    if len(set(numbers)) < 3 or not never_falls(numbers[::-1]):
        return False
    return not must_end_at_zero or numbers[-2] > numbers[-1] == 0


def _with_counts_found(columns: list[Column]) -> list[Column]:
    """Marks the column of failures in a table whose headings do not name it."""
    if len(columns) < 2:
        if columns and columns[0].first.span:
            raise unclear(columns, "Рядом с интервалами нужен ряд «Число отказов»")
        return columns
    at = 2 if len(columns) > 2 and _follow_on(columns[0], columns[1]) else 1
    ends, candidate = columns[at - 1], columns[at]
    times, counts = numbers_in(ends), numbers_in(candidate)
    if candidate.role is not None or not times or not counts:
        return columns
    are_intervals = at == 2 or ends.first.span is not None
    is_table = are_intervals or 0 in counts
    if len(columns) > at + 1:
        extra = _running_role(counts, numbers_in(columns[at + 1]))
        if extra and len(columns) == at + 2:
            return [
                *columns[:at],
                replace(candidate, role="count"),
                replace(columns[-1], role=extra),
            ]
        is_sorted = is_sorted_grid([*map(numbers_in, columns)])
        if is_table or (len(times) > 3 and not descents(times) and not is_sorted):
            raise unclear(columns, _CURE)
        return columns
    if not is_table and _is_sample(ends, candidate):
        return columns
    if len(counts) > 3 and never_falls(counts) and counts[0] < counts[-1]:
        raise unclear(
            [candidate],
            "Озаглавьте его «Число отказов» или «Отказов нарастающим итогом», а если все это "
            "наработки до отказа, запишите их в один столбец",
        )
    if _may_be_survivors(counts, must_end_at_zero=True):
        raise unclear([candidate], _FAILED_OR_WORKING)
    if not is_nameless(candidate) and ends.role:
        raise unclear([candidate], "Если это отказы по интервалам, озаглавьте его «Число отказов»")
    return [*columns[:at], replace(candidate, role="count")]


def _is_sample(left: Column, right: Column) -> bool:
    """Whether two columns are failure times and not a table. Refuses if they may be either."""
    times, counts = numbers_in(left), numbers_in(right)
    is_fractional = 2 * sum(not count.is_integer() for count in counts) > len(counts)
    if left.counts_from(0, 1) and (is_fractional or len(times) > MOST_INTERVALS + 1):
        return True  # after their row numbers
    is_unlike_table = (is_fractional or len(counts) < len(times)) and descents(times) > 0
    is_grid = is_unlike_table or never_falls([*times, *counts])
    if is_grid and is_nameless(right) and not are_round(times):
        return True
    may_be_times = not is_nameless(right) or look_alike(times, counts)
    if may_be_times and descents(times) > 2 and not never_falls(times[::-1]):
        return True
    may_be_numbered = left.role is None and left.counts_from(1) and not has_one_peak(counts)
    # A few values of a sample come in rising order by chance.
    is_short = len(times) < _FEWEST_IRREGULAR and not is_fractional
    if may_be_numbered or ((is_short or may_be_times) and not are_round(times)):
        raise unclear([left, right], _CURE)
    return False


def _running_role(counts: list[float], totals: list[float]) -> Role | None:
    steps = [after - before for before, after in pairwise(totals)]
    if steps == counts[1:]:
        return "cumulative"
    return "survivors" if [-step for step in steps] in (counts[1:], counts[:-1]) else None


def _follow_on(starts: Column, ends: Column) -> bool:
    """Whether most intervals start where the one before ends."""
    pairs = list(zip(numbers_in(starts)[1:], numbers_in(ends), strict=False))
    return 2 * sum(start == end for start, end in pairs) > max(len(pairs), 2)


def _joined_blocks(columns: list[Column]) -> list[Column]:
    """A long table printed in two halves, side by side or one under the other."""
    roles = [column.role for column in columns]
    size = len(set(roles))
    if None in roles or len(roles) == size or roles != roles[:size] * (len(roles) // size):
        return columns
    return [
        replace(column, cells=[cell for part in columns[index::size] for cell in part.cells])
        for index, column in enumerate(columns[:size])
    ]


def _time_columns(columns: list[Column], table: Table) -> tuple[Column | None, Column]:
    for starts, ends in pairwise(columns[:10]):
        if (starts.role, ends.role) == ("start", "end") or _follow_on(starts, ends):
            return starts, ends
    for found in (
        [column for column in columns if column.first.span],
        [column for column in columns if column.role == "end"],
        [column for column in columns if column.role == "time"],
        [column for column in columns if column.role is None],
    ):
        if len(found) > 1:
            raise unclear(found, "Оставьте один ряд со временем наблюдений")
        if found:
            return None, found[0]
    raise InputError(
        f"Рядом с числом отказов нет времени наблюдений (таблица начинается с ячейки "
        f"{table.columns[0].first.address}). Добавьте ряд «Время» с концами интервалов.",
        "data",
    )
