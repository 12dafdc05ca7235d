"""The rules that find the times: of failure, of inspection, or of a log's periods."""

import re
from itertools import pairwise

from reportgen.errors import InputError, quoted
from reportgen.intake.cells import Cell, rounded_duration
from reportgen.intake.choices import COUNT_ROLES, Role
from reportgen.intake.dates import hours_in_words, is_time_of_day
from reportgen.intake.tables.grids import one_sample, refuse_unlike
from reportgen.intake.tables.table import Line, Table
from reportgen.intake.words.headings import OF_OTHER_THINGS, Meaning, names_times_to_failure, tidy

_HOURS_IN_DAY = 24
_NEAR_THE_START = 10  # lines among which an interval's two ends are sought
_NUMBER_OF_FAILURES = re.compile(r"число|колич|кол-?во|number|отказов|count|^[δ∆d]? ?[mr]\b")


def clocks_after_dates(table: Table) -> bool:
    """The start or the end of a period may have its date in one line and its time in the next."""
    found = False
    for dates, clocks in pairwise(table.lines):
        are_one = (
            clocks.role is None
            and clocks.meaning in ("start", "end")
            and clocks.meaning == dates.meaning
        )
        is_clock = bool(clocks.head) and all(is_time_of_day(cell.text) for cell in clocks.head)
        if (are_one or clocks.role == "clock") and is_clock and dates.holds_dates:
            pairs = zip(dates.cells, clocks.cells, strict=True)
            dates.with_cells(
                [day._replace(text=f"{day.text} {at.text}".strip()) for day, at in pairs]
            )
            clocks.role, found = "clock", True
        elif clocks.role == "clock":
            raise clocks.first.refusal(
                "нужно время суток, а перед ним — дата", "Проверьте роль clock в --columns"
            )
    return found


def hours_and_minutes(table: Table) -> bool:
    """1500:30 is a duration, since no day has so many hours; and then so is 12:30 beside it.

    A number with its unit among them shows the same: «45 мин» under «2 ч 30 мин».
    """
    lines = [line for line in table.lines if line.role != "clock"]
    clocks = [line for line in lines if any(c.clock_hours is not None for c in line.head)]
    are_lengths = any((c.clock_hours or 0) >= _HOURS_IN_DAY for one in clocks for c in one.filled)
    are_lengths |= any(cell.measure for line in clocks for cell in line.head)
    found = [line for line in clocks if line.is_given or (are_lengths and line.meaning != "date")]
    for line in found:
        line.with_cells(list(map(_as_duration, line.cells)))
    return bool(found)


def times_of_day_alone(table: Table) -> bool:
    """Stops where the only times are all like 12:30, which may be a duration or a time of day."""
    lines = [line for line in table.open(None, "time", "length", "start", "end") if line.is_numeric]
    if (
        table.has_times
        or not lines
        or any(c.clock_hours is None for one in lines for c in one.head)
    ):
        return False
    roles = (
        f"{one.meaning if one.meaning in ('start', 'end') else 'time'}={one.name}" for one in lines
    )
    raise lines[0].first.refusal(
        f"стоит время суток или продолжительность ({quoted(lines[0].first.text)})",
        f"Чтобы прочитать это как часы и минуты наработки, укажите {table.option(*roles)}",
    )


def intervals_in_cells(table: Table) -> bool:
    """0–100, 100–200 are the times under any heading, if each starts near the end of the last."""
    if table.has_times:
        return False
    found = [line for line in table.open() if _holds_intervals(line)]
    for line in found:
        line.meaning = "time"
    return bool(found)


def only_candidate(table: Table) -> bool:
    """With no other times in the file, «Длительность», «Время ремонта» or «Отказы» are they."""
    named = table.open("time", "start", "end", "midpoint", "meter")
    if table.has_times or any(not line.holds_dates or table.need.is_log for line in named):
        return False
    numeric = [line for line in table.open() if _may_be_times(line)]

    def meaning(*meanings: Meaning | None) -> list[Line]:
        return [line for line in numeric if line.meaning in meanings]

    if meaning("length"):
        return _rename(meaning("length"), "length" if table.need.is_log else "time")
    if meaning(None):
        return False
    if meaning("downtime") and not table.need.is_log:
        return _rename(meaning("downtime"), "time")
    if others := meaning(*OF_OTHER_THINGS):
        return _rename(others, None)  # the sample is of that quantity
    counts = meaning("n", "failures", "flag", "counted")
    is_alone = len(counts) == 1 == len(numeric) - len(meaning("removed", "survivors", "ordinal"))
    is_of_times = is_alone and not _NUMBER_OF_FAILURES.search(tidy(counts[0].heading))
    return is_of_times and _rename(counts, "time")


def starts_and_ends(table: Table) -> bool:
    """Two lines that bound each interval between inspections, or each period of work."""
    starts, ends = _unclaimed_bounds(table)
    for line in starts:
        line.role = "from"
    for line in ends:
        line.role = "to"
    bounds = table.having("from", "to")
    are_of_work = table.need.is_log and not _are_inspections(table)
    if are_of_work or table.having("start", "end") or any(line.holds_dates for line in bounds):
        for line in bounds:
            line.role = "start" if line.role == "from" else "end"
    if table.need.is_log and table.having("start") and not table.having("time"):
        for line in table.open("length", "time")[:1]:
            line.role = "time"  # to be checked against them
    return bool(starts or ends)


def times_of_counts(table: Table) -> bool:
    """Beside counts: intervals in cells, or else their ends, midpoints or starts, by heading."""
    counts = next(filter(None, map(table.having, COUNT_ROLES)), None)
    if not counts or table.has_times or table.need.is_log:
        return False
    unnamed = [line for line in table.open(None) if line.is_numeric]
    choices: tuple[tuple[Role, list[Line]], ...] = (
        ("time", [line for line in table.open(None, "time") if line.first.span]),
        ("to", table.open("end")),
        ("time", _likeliest(table.open("time"))),
        ("midpoint", table.open("midpoint")),
        ("from", table.open("start")),
        ("time", unnamed),
    )
    role, found = next((choice for choice in choices if choice[1]), ("time", []))
    if not found:
        raise _no_times(table, "есть число отказов, но не найдены моменты наблюдения")
    if len(found) != len(counts) or (found is unnamed and len(found) > 1):
        raise table.unclear(found, f"Укажите, где время: {table.option(f'{role}={found[0].name}')}")
    if tidy(found[0].heading) in ("интервал", "interval") and found[0].counts_from(1):
        raise table.unclear(
            found,
            "Нужны не номера интервалов, а их концы; если каждый интервал длится единицу времени, "
            f"укажите {table.option(f'time={found[0].name}')}",
        )
    for line in found:
        line.role = role
    return True


def times_of_items(table: Table) -> bool:
    """One line of times, or several that make one sample: a grid, or lines headed alike."""
    if table.has_times:
        return False
    if table.need.is_log:
        timed = _likeliest(table.open("time", "length", "meter"))
    else:
        timed = _likeliest(table.open("time") or table.open("end"))
    unknown = [line for line in table.open(None) if line.is_numeric]
    if len(timed) + len(unknown) > 1:
        is_one_each = table.need.is_log or table.having("outcome", "quantity")
        found = (timed or unknown) if is_one_each else one_sample(timed, unknown, table)
    else:
        found = timed or unknown
    if not found:
        raise _no_times(table, "не найдены наработки")
    if len(found) > 1:
        refuse_unlike(found, table)
    for line in found:
        line.role = "meter" if line.meaning == "meter" else "time"
    return True


def follow_on(starts: Line, ends: Line) -> bool:
    """Whether most intervals start where the one before ends."""
    pairs = list(zip(starts.numbers[1:], ends.numbers, strict=False))
    return 2 * sum(start == end for start, end in pairs) > max(len(pairs), 2)


def _may_be_times(line: Line) -> bool:
    is_flags = line.marks.keys() <= {"0", "1"}
    return line.is_numeric and not (line.holds_dates or line.counts_from(0, 1) or is_flags)


def _rename(lines: list[Line], meaning: Meaning | None) -> bool:
    for line in lines:
        line.meaning = meaning
    return True


def _unclaimed_bounds(table: Table) -> tuple[list[Line], list[Line]]:
    """By their headings, or beside counts by each start being the end before it."""
    starts, ends = table.open("start"), table.open("end")
    if table.need.is_of_lives and starts and not ends:  # no item's interval may have an end
        ends = [line for line in table.having(None) if line.meaning == "end"]
    has_start, has_end = table.having("from", "start"), table.having("to", "end")
    if table.has_times:  # the user may have named one of the two
        return (starts if has_end and not has_start else []), (
            ends if has_start and not has_end else []
        )
    has_counts = table.having(*COUNT_ROLES)
    if starts and len(starts) == len(ends):
        has_lengths = table.open("time") and not has_counts and not table.need.is_log
        return ([], []) if has_lengths else (starts, ends)
    lines = [line for line in table.open(None, "time", "start", "end") if line.is_numeric]
    pairs = pairwise(lines[:_NEAR_THE_START] if has_counts and not table.need.is_log else [])
    return next((([start], [end]) for start, end in pairs if follow_on(start, end)), ([], []))


def _as_duration(cell: Cell) -> Cell:
    hours = cell.clock_hours
    if cell.measure and (in_one_unit := hours_in_words(cell.text)) is not None:
        hours = rounded_duration(in_one_unit)
    return cell if hours is None else cell._replace(number=hours, flaw=None, elapsed_in="ч")


def _holds_intervals(line: Line) -> bool:
    if line.head[-1].number is not None and line.head[0].number is not None:
        return False
    spans = [span for cell in line.head if (span := cell.span)]
    joints = sum(abs(after[0] - before[1]) <= 1 for before, after in pairwise(spans))
    return 2 * joints >= len(line.head) > 1


def _are_inspections(table: Table) -> bool:
    """Whether «from, to» in a log bound a life: equal at a failure, and open for a survivor."""
    counts_failures = any(line.meaning in ("failures", "flag") for line in table.having("count"))
    if table.having("outcome") or counts_failures:
        return False
    return any(
        end.is_blank or end.text == start.text
        for starts, ends in zip(table.having("from"), table.having("to"), strict=False)
        for start, end in zip(starts.cells, ends.cells, strict=True)
    )


def _likeliest(lines: list[Line]) -> list[Line]:
    """Of lines headed as times: those with numbers, and of them those «до отказа»."""
    lines = [line for line in lines if line.is_numeric] or lines
    return [line for line in lines if names_times_to_failure(line.heading)] or lines


def _no_times(table: Table, complaint: str) -> InputError:
    spare = [
        line
        for line in table.having(None, "ignore")
        if line.is_numeric and line.meaning != "downtime"
    ]
    dated = [line for line in spare if line.holds_dates]
    if len(dated) == 2:
        period = table.option(f"start={dated[0].name}", f"end={dated[1].name}")
        cure = f"Чтобы найти их по датам, укажите {period}"
    else:
        numbers = [line for line in spare if not line.holds_dates] or table.lines[:1]
        cure = f"Укажите, где они, например {table.option(f'time={numbers[-1].name}')}"
    first = next((line.first for line in table.lines if line.filled), table.lines[0].first)
    return first.refusal(f"начинается таблица, в которой {complaint}", cure)
