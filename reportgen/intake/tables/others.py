"""The rules that recognise a line as something other than times, counts and outcomes."""

import re
from collections.abc import Iterator

from reportgen.intake.patterns import look_alike
from reportgen.intake.tables.areas import around, name_of
from reportgen.intake.tables.table import Line, Table, ordinal_in
from reportgen.intake.units import known_unit
from reportgen.intake.words.headings import Meaning, tidy

NUMBERS, DATES, CALCULATED = "это номера", "это даты", "это расчетная величина"
UNITS = "это единицы наработки"
_REASONS: dict[Meaning | None, str] = {
    "ordinal": NUMBERS,
    "serial": NUMBERS,
    "variant": "это номер варианта",
    "item": "это названия",
    "batch": "это условия испытаний",
    "measure": "это другая величина",
    "downtime": "это время простоя",
    "cause": "это причины отказов",
    "derived": CALCULATED,
    "formula": CALCULATED,
    "date": DATES,
    "note": "это примечания",
}
_CALENDAR = re.compile("год|месяц|неделя|день|year|month|week|day")
_FEWEST_NUMBERED = 3  # two times may well be 1 and 2
_ROUNDING = 0.51  # of a calculated value that is written as a whole number


def symbols_over_counts(table: Table) -> bool:
    """A letter says little: «k» is no row number unless it counts up, nor a whole «q» a share."""
    lines = table.open("derived") if table.need.is_log else table.open("derived", "ordinal")
    lettered = [line for line in lines if len(line.heading) == 1 and line.heading.isalpha()]
    found = [line for line in lettered if line.holds_counts and not line.counts_from(0, 1)]
    for line in found:
        line.meaning = None
    return bool(found)


def dates(table: Table) -> bool:
    """A line of nothing but dates, unless it is one of the times and nothing else is."""
    has_other_times = table.has_times or any(not line.holds_dates for line in table.open("time"))
    spare = ("time",) if table.need.is_log else ("time", "start", "end")
    found = [
        line
        for line in table.open()
        if line.holds_dates
        and (line.meaning in (None, "flag") or (line.meaning in spare and has_other_times))
        and len(table.lines) > 1
    ]
    return _leave_out(found, DATES)


def calendar_beside_times(table: Table) -> bool:
    """«Год» or «Месяц» beside «Наработка» tells when, and not for how long."""
    lines = table.open("time")
    found = [line for line in lines if _CALENDAR.fullmatch(tidy(line.heading))]
    return len(found) < len(lines) and _leave_out(found, DATES)


def units_in_cells(table: Table) -> bool:
    """A line that gives each time's unit. `records/unit.py` takes the unit from it."""
    found = [
        line
        for line in table.open(None, "item", "note")
        if all((known_unit(mark) and len(mark) > 1) or mark in ("ч", "h") for mark in line.marks)
        and line.marks
        and line is not table.lines[0]
    ]
    return _leave_out(found, UNITS)


def item_names(table: Table) -> bool:
    """In a log, the line that tells whose period each is: names, or numbers that repeat."""
    if not table.need.is_log or table.having("item"):
        return False
    first, *rest = table.lines
    repeating = [
        line
        for line in table.open("ordinal")
        if len({cell.text for cell in line.cells}) < len(line.cells)
        and (line is first or tidy(line.heading) != "n")
    ]
    has_names = first in table.open(None) and not first.is_numeric
    unheaded = (
        [first]
        if has_names and not (first.heading and any(other.heading for other in rest))
        else []
    )
    found = table.open("item") or repeating or unheaded
    if len(found) > 1:
        raise table.unclear(found, f"Укажите, где объекты: {table.option(f'item={found[0].name}')}")
    for line in found:
        line.role = "item"
    return bool(found)


def several_variants(table: Table) -> bool:
    """Stops where a second variant begins: two samples must not be taken for one."""
    for line in table.open("variant"):
        for at, cell in enumerate(line.cells):
            if not cell.is_blank and cell.text != line.first.text and table.times:
                first_variant = name_of(around(table.times.cells[:at]))
                raise cell.refusal(
                    "начинается другой вариант",
                    f"Выберите один, например {table.option(f'time={first_variant}')}, "
                    f"или возьмите все: {table.ignoring(line)}",
                )
    return False


def known_headings(table: Table) -> bool:
    """Numbers of protocols, names, batches, notes: the heading says that they are not the data."""
    found = table.open(*_REASONS)
    for line in found:
        if table.need.is_log and tidy(line.heading) == "n" and line is not table.lines[0]:
            line.meaning = "n"  # after the times it is likelier a number of items
        else:
            is_of_names = line.meaning in ("ordinal", "serial") and not line.is_numeric
            line.leave_out(_REASONS["item" if is_of_names else line.meaning])
    return bool(found)


def row_numbers_before_table(table: Table) -> bool:
    """1, 2, 3 before two more lines of numbers, unless they are the only times."""
    lines = [line for line in table.lines if line.role != "ignore" and line.is_numeric]
    if len(lines) < 3 or (first := lines[0]).role or not first.counts_from(0, 1):
        return False
    has_other_times = table.has_times or any(line.meaning in ("time", "end") for line in lines[1:])
    is_numbering = first.meaning is None or (first.meaning == "time" and has_other_times)
    return is_numbering and _leave_out([first], NUMBERS)


def row_numbers(table: Table) -> bool:
    """Unnamed lines that run 1, 2, 3 beside a sample, and may go on from one to the next."""
    if len([line for line in table.lines if line.is_numeric and line.role != "ignore"]) < 2:
        return False
    is_named = table.has_times
    found, starts = [], (0.0, 1.0)
    for line in table.lines:
        is_open = line.role is None and line.meaning is None
        is_enough = len(line.filled) >= _FEWEST_NUMBERED or starts[0] or is_named
        if (line.reason == NUMBERS or (is_open and is_enough)) and line.counts_from(*starts):
            starts = ((ordinal_in(line.first) or 0) + len(line.filled),) * 2
            found += [line] * is_open
    return _leave_out(found, NUMBERS)


def index_without_heading(table: Table) -> bool:
    """A program leaves its index unheaded, and sorting shuffles it."""
    first, *rest = table.lines
    times = table.times
    if first.role or first.heading or not rest or not all(line.heading for line in rest):
        return False
    is_index = first.holds_counts and len(set(first.numbers)) == len(first.numbers)
    is_unlike = (
        times
        and times is not first
        and times.numbers
        and is_index
        and not look_alike(first.numbers, times.numbers)
    )
    return bool(is_unlike) and _leave_out([first], NUMBERS)


def calculated_from_data(table: Table) -> bool:
    """A student's further columns: midpoints, widths, products, per cent."""
    calculations = list(_calculations(table))

    def is_calculated(numbers: list[float]) -> bool:
        return len(numbers) > 2 and any(
            all(abs(a - b) <= error + 1e-9 * abs(a) for a, b in zip(values, numbers, strict=True))
            for values, error in calculations
            if len(values) == len(numbers)
        )

    return _leave_out([line for line in table.open() if is_calculated(line.numbers)], CALCULATED)


def unrecognised(table: Table) -> bool:
    """Whatever no rule has taken is left out. It is reported, or `doubts.py` stops at it."""
    return _leave_out(table.having(None), "")


def _calculations(table: Table) -> Iterator[tuple[list[float], float]]:
    """What can be worked out from the times and the counts, and the error allowed in each."""
    if table.times is None or not table.having("count") or table.need.is_log:
        return
    ends, counts = table.times.numbers, table.having("count")[0].numbers
    starts = table.times.first.span or next((line.numbers for line in table.having("from")), [0])
    spans = list(zip([*starts[:1], *ends], ends, strict=False))
    midpoints = [(start + end) / 2 for start, end in spans]
    yield midpoints, 0
    yield [end - start for start, end in spans], 0
    for times in (ends, midpoints):
        pairs = list(zip(times, counts, strict=False))
        yield [count * time for time, count in pairs], 0
        yield [count * time * time for time, count in pairs], 0
    if (total := sum(counts)) and total != 100:
        yield [100 * count / total for count in counts], _ROUNDING


def _leave_out(lines: list[Line], reason: str) -> bool:
    for line in lines:
        line.leave_out(reason)
    return bool(lines)
