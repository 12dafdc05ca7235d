"""The rules that find how many items failed, or how many a row stands for."""

from collections import defaultdict
from itertools import pairwise

from reportgen.errors import InputError
from reportgen.intake.choices import COUNT_ROLES, Role
from reportgen.intake.limits import MOST_INTERVALS
from reportgen.intake.patterns import (
    SMALL_COUNT,
    are_round,
    are_serial_numbers,
    descents,
    has_one_peak,
    is_sorted_grid,
    look_alike,
    never_falls,
)
from reportgen.intake.tables.marks import flags_without_meaning, refusal_of_flags
from reportgen.intake.tables.others import NUMBERS
from reportgen.intake.tables.table import Line, Table
from reportgen.intake.tables.times import follow_on
from reportgen.intake.words.headings import Meaning, names_times_to_failure, tidy

_OF_FAILURES: tuple[Meaning, ...] = ("failures", "flag")
_OF_ITEMS: tuple[Meaning, ...] = ("quantity", "counted", "n", "running", "inspected")
_PLAIN_ROLES: dict[Meaning | None, Role] = {
    "cumulative": "cumulative",
    "survivors": "working",
    "removed": "withdrawn",
}
_FEWEST_IRREGULAR = 7  # rows: a sample of six comes in rising order once in 720 times
_FEWEST_TO_TELL = 4  # counts: fewer may rise, or take two values, by chance
_MOST_SLIPS = 2  # times out of order; with more it is a sample, and not a mistyped table


def counts_by_heading(table: Table) -> bool:
    """«Число отказов», «Осталось», «Снято»; and n, N(t) or m(t) by what stands under them."""
    lines = table.open(*_OF_FAILURES) + table.open(*_OF_ITEMS, *_PLAIN_ROLES)
    if table.need.is_log and not lines and not table.having("outcome"):
        lines = [line for line in table.having(None) if line.meaning == "failures"]  # and empty
    found: dict[Role, list[Line]] = defaultdict(list)
    given, times = table.having("count"), table.times
    for line in lines:
        # «N» over 1, 2, 3 numbers the rows if it opens the table, or if something else may count.
        may_number = line is table.lines[0] or given or len(lines) > 1
        if may_number and line.meaning == "n" and line.counts_from(1):
            found["ignore"].append(line)
        elif role := _role_of(line, next(iter(given or found["count"]), None), times, table):
            found[role].append(line)
    blocks = max(len(table.having("time") or table.open("time")), len(table.open("end")), 1)
    for role, same in found.items():
        if role == "ignore":
            for line in same:
                line.leave_out(NUMBERS)
        elif not table.having(role) and not (role == "count" and table.having("quantity")):
            # A long table may be printed in two halves; any other second count is a doubt.
            for line in same if len(same) == blocks else same[:1]:
                line.role = role
    if found["count"] and not given and times and not table.need.is_log:
        _refuse_flags_as_counts(found["count"][0], times, table)
    return any(found.values())


def counts_without_heading(table: Table) -> bool:
    """The line after the times of observation, where the work takes a table and none is named."""
    if not table.need.takes_intervals or table.having(*COUNT_ROLES, "quantity", "outcome"):
        return False
    eligible = {
        *table.having("time", "from", "to", "midpoint"),
        *table.open(None, "time", "start", "end"),
    }
    lines = [line for line in table.lines if line in eligible and line.is_numeric]
    if len(lines) < 2:
        return False
    at = 2 if len(lines) > 2 and follow_on(lines[0], lines[1]) else 1
    ends, line, rest = lines[at - 1], lines[at], lines[at + 1 :]
    if line.role or line.meaning or not ends.numbers or not line.numbers or line.first.measure:
        return False
    are_intervals = at == 2 or ends.first.span is not None
    if not are_intervals and not _may_count(line, ends):
        return False
    is_table = are_intervals or 0 in line.numbers
    if not rest:
        if not is_table and _is_sample(ends, line, table):
            return False
        _refuse_other_counts(table, ends, line)
    elif len(rest) > 1 or not running_role(line.numbers, rest[0].numbers):
        is_rising = len(ends.numbers) >= _FEWEST_TO_TELL and not descents(ends.numbers)
        if is_table or (is_rising and not is_sorted_grid([one.numbers for one in lines])):
            raise _table_or_sample(table, ends, line, lines)
        return False
    line.role = "count"
    return True


def quantities(table: Table) -> bool:
    """A count beside each item's own time is a quantity, and not the failures of an interval."""
    counts, times = table.having("count"), table.times
    is_of_intervals = table.having("cumulative", "working", "withdrawn", "inspected")
    if not counts or times is None or is_of_intervals:
        return False
    line = counts[0]
    if not table.need.is_log:
        is_quantity = times.role == "time" and _are_exact(times, line, table)
    elif line.is_given:
        is_quantity = bool(table.having("outcome"))
    else:
        is_quantity = line.meaning not in _OF_FAILURES
    for line in counts if is_quantity else ():
        line.role = "quantity"
    if is_quantity and table.need.is_of_lives:
        flags_without_meaning(table)  # it passed over a table that then seemed to have counts
    return is_quantity


def running_totals_beside_counts(table: Table) -> bool:
    """An unknown line that rises or falls by the counts is checked against them."""
    counts = table.having("count")
    if len(counts) != 1 or table.need.is_log:
        return False
    lines = (line for line in table.open(None, *_OF_ITEMS) if len(line.numbers) > 2)
    found = {running_role(counts[0].numbers, line.numbers): line for line in lines}
    new = {role: line for role, line in found.items() if role and not table.having(role)}
    for role, line in new.items():
        line.role = role
    return bool(new)


def running_role(counts: list[float], totals: list[float]) -> Role | None:
    """Whether the totals are the failures so far, or the items that are left."""
    steps = [after - before for before, after in pairwise(totals)]
    if steps == counts[1:]:
        return "cumulative"
    return "working" if [-step for step in steps] in (counts[1:], counts[:-1]) else None


def _role_of(line: Line, counted: Line | None, times: Line | None, table: Table) -> Role | None:
    """`counted` is the line of the failures, if one has been found."""
    if table.need.is_log:
        return "count" if line.meaning in (*_OF_FAILURES, "quantity") else None
    if line.meaning in _OF_FAILURES:
        return "count"
    if not line.is_numeric:
        return None
    if line.meaning in _PLAIN_ROLES:
        return _PLAIN_ROLES[line.meaning]
    if counted:
        return _role_beside_failures(line, counted)
    if line.meaning == "n":
        return _role_of_n(line, times, table) if times else None
    if line.meaning == "running" and _is_running_total(line.numbers):
        return "cumulative"
    if line.meaning == "running" and "N(" in line.heading.replace(" ", ""):
        return "working" if never_falls(line.numbers[::-1]) else "count"
    return None if line.meaning == "inspected" else "count"


def _role_of_n(line: Line, times: Line, table: Table) -> Role | None:
    """Of «n» or «Число объектов», where nothing else counts the failures."""
    numbers = line.numbers
    if set(numbers) == {len(times.filled)}:
        return "total"
    if line.counts_from(1) and len(numbers) > 2 and not are_round(times.numbers):
        return "ignore"
    if descents(times.numbers) >= _MOST_SLIPS and len(set(numbers)) == len(numbers):
        return None  # the items' own numbers, in any order
    is_falling = _may_be_survivors(numbers, must_end_at_zero=line.heading == "n")
    if is_falling and not table.having("outcome"):
        raise _failed_or_working(table, line)
    return "count"


def _role_beside_failures(line: Line, counted: Line) -> Role | None:
    numbers, counts = line.numbers, counted.numbers
    if line.meaning == counted.meaning and line.heading == counted.heading:
        return "count"  # of the table's second half
    is_symbol = line.meaning in ("n", "running")
    if len(set(numbers)) < 2 and (line.meaning == "n" or set(numbers) == {sum(counts)}):
        return "total"
    if role := running_role(counts, numbers):
        return role
    are_more = len(numbers) == len(counts) and all(map(float.__ge__, numbers, counts))
    if is_symbol and _is_running_total(numbers) and not (are_more and numbers[0] > counts[0]):
        return "cumulative"
    if is_symbol and never_falls(numbers[::-1]):
        return "working"
    is_of_tested = line.meaning in ("inspected", "n", "quantity")
    return "inspected" if is_of_tested and are_more and numbers != counts else None


def _is_running_total(numbers: list[float]) -> bool:
    """One slip does not turn it into counts: it is refused later, by its cell."""
    falls = sum(after < before for before, after in pairwise(numbers))
    may_have_slip = len(numbers) > _FEWEST_TO_TELL and numbers[-1] == max(numbers)
    return falls <= may_have_slip


def _may_be_survivors(numbers: list[float], must_end_at_zero: bool) -> bool:
    if len(set(numbers)) < 3 or not never_falls(numbers[::-1]):
        return False
    return not must_end_at_zero or numbers[-2] > numbers[-1] == 0


def _may_count(line: Line, times: Line) -> bool:
    """False of a named line that is plainly something else, beside times that keep no schedule."""
    if line.is_nameless or are_round(times.numbers):
        return True
    is_other = line.has_few_values or are_serial_numbers(line.numbers)
    return line.holds_counts and not is_other and min(line.numbers) <= SMALL_COUNT


def _is_sample(left: Line, right: Line, table: Table) -> bool:
    """Whether two lines are failure times and not a table. Refuses if they may be either."""
    times, counts = left.numbers, right.numbers
    is_fractional = 2 * sum(not count.is_integer() for count in counts) > len(counts)
    if left.counts_from(0, 1) and (is_fractional or len(times) > MOST_INTERVALS + 1):
        return True  # after their row numbers
    if left.counts_from(0) and not left.heading and counts[0]:
        return True  # nothing fails at time 0, so this is a program's index
    is_unlike_table = (is_fractional or len(counts) < len(times)) and descents(times) > 0
    is_grid = is_unlike_table or never_falls([*times, *counts])
    if is_grid and right.is_nameless and not are_round(times):
        return True
    may_be_times = not right.is_nameless or look_alike(times, counts)
    if may_be_times and descents(times) > _MOST_SLIPS and not never_falls(times[::-1]):
        return True
    may_be_numbered = left.meaning is None and left.counts_from(1) and not has_one_peak(counts)
    is_short = len(times) < _FEWEST_IRREGULAR and not is_fractional
    may_be_sample = (is_short or may_be_times) and not are_round(times)
    if (may_be_numbered or may_be_sample) and not left.is_given:
        raise _table_or_sample(table, left, right, [left, right])
    return False


def _refuse_other_counts(table: Table, times: Line, line: Line) -> None:
    """Stops unless the unnamed line can only be each interval's failures."""
    counts = line.numbers
    if len(counts) >= _FEWEST_TO_TELL and never_falls(counts) and counts[0] < counts[-1]:
        raise table.unclear(
            [line],
            f"Если это число отказов по интервалам, укажите {table.option(f'count={line.name}')}; "
            f"если отказы нарастающим итогом — {table.option(f'cumulative={line.name}')}; если "
            f"наработки до отказа — {table.option(f'time={line.name}')}",
        )
    if _may_be_survivors(counts, must_end_at_zero=True):
        raise _failed_or_working(table, line)
    if len(line.marks) == 2 and line.has_few_values and not are_round(times.numbers):
        raise refusal_of_flags(line, table)
    if not line.is_nameless and (times.meaning or times.is_given) and not times.first.span:
        raise table.unclear(
            [line],
            f"Если это число отказов по интервалам, укажите {table.option(f'count={line.name}')}; "
            f"иначе — {table.ignoring(line)}",
        )


def _refuse_flags_as_counts(line: Line, times: Line, table: Table) -> None:
    """«Отказы» over ones and zeros, at times that keep no schedule, marks the failed items."""
    if line.marks.keys() != {"0", "1"} or times.first.span or table.having("outcome"):
        return
    if table.need.is_of_lives and table.having("withdrawn"):
        return
    if descents(times.numbers) or not are_round(times.numbers):
        raise refusal_of_flags(line, table)


def _are_exact(times: Line, counts: Line, table: Table) -> bool:
    """Whether the times are those of failures, and not the ends of intervals."""
    if times.first.span:
        return False
    out_of_order = descents(times.numbers)
    if table.having("outcome"):
        is_of_items = counts.is_given or counts.meaning not in _OF_FAILURES
        return is_of_items or out_of_order > 0 or table.need.is_of_lives
    is_of_items, is_one_each = counts.meaning in ("quantity", "n"), set(counts.marks) == {"1"}
    is_of_items |= tidy(times.heading) in ("x", "xi", "x i") and table.need.shape == "sample"
    is_to_failure = names_times_to_failure(times.heading) and not are_round(times.numbers)
    if table.need.shape == "sample":
        has_empty_interval = "0" in counts.marks
        return counts.is_given or (
            not has_empty_interval and (is_of_items or is_to_failure or is_one_each)
        )
    if is_one_each and out_of_order:
        return True
    if table.need.is_of_lives and not counts.is_given:
        # Of inspections, only the last row can be open: «300+».
        are_open = [cell.number is None and bool(cell.exceeded) for cell in times.head]
        if any(are_open[:-1]):
            return True
        closed = times.numbers[:-1] if any(are_open) else times.numbers
        is_to_failure = descents(closed) > 0 or not are_round(closed)
    is_unsorted = out_of_order > _MOST_SLIPS and not never_falls(times.numbers[::-1])
    return is_of_items and not counts.is_given and (is_to_failure or is_unsorted)


def _table_or_sample(table: Table, ends: Line, counts: Line, lines: list[Line]) -> InputError:
    as_table = table.option(f"time={ends.name}", f"count={counts.name}")
    first = lines[1] if lines[0].counts_from(0, 1) else lines[0]
    names = first.name if first is lines[-1] else f"{first.name}:{lines[-1].name}"
    return table.unclear(
        lines,
        f"Если это время и число отказов, укажите {as_table}; если наработки до отказа — "
        f"{table.option(f'time={names}')}",
    )


def _failed_or_working(table: Table, line: Line) -> InputError:
    return table.unclear(
        [line],
        f"Если это число отказов, укажите {table.option(f'count={line.name}')}; если число еще "
        f"работающих объектов — {table.option(f'working={line.name}')}",
    )
