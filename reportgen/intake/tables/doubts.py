"""What probably changes the meaning of a table that has been read. Each of these stops the run.

A rule returns its refusal, which names a cell and the option that settles it.
"""

import math
import re
from collections.abc import Iterator
from operator import attrgetter

from reportgen.errors import InputError, quoted
from reportgen.intake.choices import COUNT_ROLES
from reportgen.intake.limits import MOST_INTERVALS
from reportgen.intake.patterns import (
    SMALL_COUNT,
    are_round,
    are_serial_numbers,
    descents,
    steps_between,
)
from reportgen.intake.rules import Rule, first_finding
from reportgen.intake.tables.areas import around, name_of
from reportgen.intake.tables.others import CALCULATED
from reportgen.intake.tables.table import Line, Table
from reportgen.intake.words import outcomes
from reportgen.intake.words.headings import Meaning, speaks_of_failures
from reportgen.intake.words.log_headings import names_operating_time

_FEWEST_EVEN = 5  # failure times: so many are never evenly spaced by chance
_FEWEST_SUMMED = 5  # values: among fewer, the last may be the others' sum by chance
_ROUNDED_MEAN = 1e-3  # a mean is written to three or four digits
_OF_COUNTS = (None, "n", "counted", "quantity", "failures", "flag", "inspected", "running")
_LOG = "intervals --plan replaced"
_TWO_VALUES = re.compile(r"\S+[ ,]\S+")


def refuse_doubts(table: Table) -> None:
    if refusal := first_finding(RULES, table):
        raise refusal


def _stray_values(table: Table) -> InputError | None:
    """Numbers near the table, with no label, that may be more of it."""
    stray = [aside for aside in table.asides if aside.place == "stray"]
    if not stray or table.is_given("time"):
        return None
    cell = next(cell for cell in stray[0].cells if cell.is_value)
    rows = (f"ignore={name_of(around(aside.cells))}" for aside in stray[:5])
    return cell.refusal(
        f"значение {quoted(cell.text)} стоит вне таблицы, выше заголовков или в стороне от нее",
        f"Если оно не нужно, укажите {table.option(*rows)}",
    )


def _unfailed_in_a_remark(table: Table) -> InputError | None:
    """«Не отказал» among the notes, where no line of outcomes says otherwise."""
    if table.having("outcome") or table.choices.all_failed or table.need.is_log:
        return None
    for line in table.having("ignore"):
        firsts = {cell.text: cell for cell in line.filled[::-1] if cell.number is None}
        for cell in sorted(firsts.values(), key=attrgetter("row", "column")):
            if outcomes.says_unfailed(cell.text):
                cure = f"Если отказали все, укажите {table.ignoring(line)}"
                if table.need.is_of_lives:
                    option = table.option(f"outcome={line.name}")
                    cure += f"; если только те, у кого ячейка пуста, — {option} --failed blank"
                return table.doubt(
                    cell,
                    f"записано {quoted(cell.text)}",
                    cure,
                )
    return None


def _more_headings_than_columns(table: Table) -> InputError | None:
    """A heading with nothing under it, that is needed or whose values ran into the line before."""
    used = [line for line in table.lines if line.filled]
    has_two_values = all(_TWO_VALUES.fullmatch(cell.text) for cell in used[0].head)
    missing: list[Meaning | None] = []
    if table.grid.is_typed and len(used) == 1 and has_two_values:
        missing += [None, "removed", "flag", "failures"]
    if not table.having(*COUNT_ROLES, "quantity"):
        missing += ["failures", "quantity"]
    if not table.having("outcome", *COUNT_ROLES) and not table.choices.all_failed:
        missing += ["flag", "status"]
    for line in table.lines:
        if line.heading_cells and not (line.filled or line.is_given) and line.meaning in missing:
            cure = "Если значения слились в один столбец, укажите --separator; иначе —"
            return table.doubt(
                line.cells[0],
                f"нет значения, как и везде под заголовком {quoted(line.heading)}: заголовков "
                "больше, чем столбцов",
                f"{cure if table.grid.is_typed else 'Если он не нужен, укажите'} "
                f"{table.ignoring(line)}",
            )
    return None


def _second_count(table: Table) -> InputError | None:
    """More whole numbers beside the counts may be the items inspected, or those withdrawn."""
    if table.need.is_log or not table.having(*COUNT_ROLES):
        return None
    total = sum(sum(line.numbers) for line in table.having("count"))
    is_named = table.is_given(*COUNT_ROLES)

    def is_suspect(line: Line) -> bool:
        if line.is_numeric and not line.heading and not is_named:
            return True
        # One number throughout is some setting of the test, unless it exceeds the failures.
        is_constant = len(line.marks) == 1 and len(line.filled) == len(line.cells) > 1
        return _may_count(line) and not (is_constant and line.numbers[0] <= total)

    if not (found := list(filter(is_suspect, _unrecognised(table)))):
        return None
    line = found[0]
    return table.doubt(
        line.first,
        f"начинается {line.title} — второй ряд чисел рядом с числом отказов",
        f"Если это осмотренные объекты, укажите {table.option(f'inspected={line.name}')}; если "
        f"снятые — {table.option(f'withdrawn={line.name}')}; иначе — {table.ignoring(*found)}",
    )


def _counts_beside_times(table: Table) -> InputError | None:
    """Whole numbers beside a sample may be quantities: mostly ones, or at times in rising order."""
    times, is_log = table.times, table.need.is_log
    has_counts = table.having("quantity") or (table.having(*COUNT_ROLES) and not is_log)
    if times is None or has_counts or len(table.having("time")) > 1:
        return None
    is_rising = len(times.numbers) > 2 and not descents(times.numbers)
    is_schedule = is_rising and are_round(times.numbers) and not is_log

    def is_suspect(line: Line) -> bool:
        if line.meaning in ("derived", "formula"):
            return is_schedule  # «Отказы, %»
        if line.reason or not _may_count(line) or set(line.marks) == {"1"} or line.has_gaps(times):
            return False
        numbers, is_small = line.numbers, min(line.numbers) <= SMALL_COUNT
        if 0 not in numbers and 2 * numbers.count(1) > len(numbers):
            return True
        if is_log:  # where a quantity would change T*, however the times are ordered
            return is_small and 0 not in numbers and not times.is_given
        return not line.has_few_values and (is_schedule or (is_rising and is_small))

    if not (found := [line for line in table.having("ignore") if line.filled and is_suspect(line)]):
        return None
    is_table = table.need.takes_intervals and is_schedule
    what, role = ("число отказов", "count") if is_table else ("количество объектов", "quantity")
    return table.unclear(
        found,
        f"Если это {what}, укажите {table.option(f'{role}={found[0].name}')}; "
        f"иначе — {table.ignoring(*found)}",
    )


def _item_without_time(table: Table) -> InputError | None:
    """An item that is listed among the others without a time may be one that never failed."""
    lines = table.having("time")
    if len(lines) != 1 or table.having(*COUNT_ROLES) or len(lines[0].filled) == len(lines[0].cells):
        return None
    times, naming = lines[0], [line for line in table.having("ignore") if line.reason != CALCULATED]
    for at, cell in enumerate(times.cells[: times.cells.index(times.filled[-1])]):
        if not cell.is_blank or any(not one.cells[at].is_blank for one in table.having("unfailed")):
            continue
        if any(not line.cells[at].is_blank for line in naming):
            return table.doubt(
                cell,
                "у объекта нет наработки",
                f"Чтобы пропустить его, укажите {table.skipping(cell)}; чтобы пропустить все "
                f"такие — {table.ignoring(*naming)}",
            )
    return None


def _times_that_lost_their_counts(table: Table) -> InputError | None:
    """Evenly spaced times are those of observation."""
    lines = table.having("time")
    if not table.need.takes_intervals or table.is_given("time") or len(lines) != 1:
        return None
    line = lines[0]
    if table.having(*COUNT_ROLES, "quantity", "outcome") or speaks_of_failures(line.heading):
        return None
    steps = set(steps_between(line.numbers))
    if _FEWEST_EVEN <= len(line.filled) <= MOST_INTERVALS and len(steps) == 1 and 0 not in steps:
        return line.first.refusal(
            "начинается ряд с равным шагом, похожий на моменты наблюдения без числа отказов",
            f"Если это сами наработки до отказа, укажите {table.option(f'time={line.name}')}",
        )
    return None


def _sum_without_label(table: Table) -> InputError | None:
    """A last value that is the others' sum, or stands apart and is their mean."""
    lines = table.having("time")
    if not lines or table.having(*COUNT_ROLES, "outcome", "quantity"):
        return None
    if any(one.role == "time" and one.area.is_range for one in table.placed):
        return None
    cells = sorted((c for line in lines for c in line.filled[-3:]), key=attrgetter("row", "column"))
    if (count := sum(len(line.filled) for line in lines)) < _FEWEST_SUMMED:
        return None
    last = cells[-1].number or 0
    total = math.fsum(cell.number or 0 for line in lines for cell in line.filled) - last
    is_apart = cells[-1].row - cells[-2].row > cells[-2].row - cells[-3].row > 0
    is_mean = math.isclose(last, total / (count - 1), rel_tol=_ROUNDED_MEAN)
    if last and (math.isclose(last, total, rel_tol=1e-9) or (is_apart and is_mean)):
        whole = name_of(around([lines[0].cells[0], lines[-1].cells[-1]]))
        return cells[-1].refusal(
            "стоит, судя по всему, сумма или среднее остальных значений",
            f"Если так, укажите {table.option(f'ignore={cells[-1].address}')}, а если это "
            f"наработка — {table.option(f'time={whole}')}",
        )
    return None


def _down_time_within_periods(table: Table) -> InputError | None:
    """A log's periods by the clock may or may not include the down time beside them."""
    timed = table.having("time", "start", "end", "meter")
    if not table.need.is_log or any(names_operating_time(line.heading) for line in timed):
        return None
    for line in table.having("ignore"):
        if line.meaning == "downtime":
            return line.heading_cells[0].refusal(
                f"начинается {line.title}, и неясно, входит ли это время в периоды работы",
                f"Если входит, вычтите его; если нет, укажите {table.ignoring(line)}",
            )
    return None


def _names_that_repeat(table: Table) -> InputError | None:
    """They may be a log's items, whose times are then to be checked item by item."""
    if not table.need.has_repairs or table.having("item") or table.is_given("time"):
        return None
    for line in _unrecognised(table):
        is_name = line.holds_counts or not line.is_numeric
        if is_name and 1 < len({cell.text for cell in line.filled}) < len(line.filled):
            return table.unclear(
                [line],
                f"Если это имена объектов, укажите {table.option(f'item={line.name}')}; "
                f"иначе — {table.ignoring(line)}",
            )
    return None


def _periods_or_inspections(table: Table) -> InputError | None:
    """Each item's two times may bound its work, or its failure. An open or an empty one tells."""
    starts, ends = table.having("from"), table.having("to")
    if not (table.need.is_of_lives and starts and ends) or table.is_given("from", "to"):
        return None
    if table.having(*COUNT_ROLES, "quantity") and not table.having("outcome"):
        return None
    pairs = zip(starts[0].cells, ends[0].cells, strict=True)
    if any(
        a.number == b.number or None in (a.number, b.number) for a, b in pairs if a.text or b.text
    ):
        return None
    first, second = starts[0].name, ends[0].name
    return table.unclear(
        [starts[0], ends[0]],
        "Если это проверки, между которыми произошел отказ, укажите "
        f"{table.option(f'from={first}', f'to={second}')}; если начало и окончание работы — "
        f"{table.option(f'start={first}', f'end={second}')}",
    )


def _start_beside_times(table: Table) -> InputError | None:
    """It may be the last inspection before each failure, which is then not exact."""
    times = table.having("time")
    if not table.need.is_of_lives or not times or table.having("from"):
        return None
    for line in _unrecognised(table):
        if line.meaning == "start" and line.is_numeric:
            option = table.option(f"from={line.name}", f"to={times[0].name}")
            return table.unclear(
                [line],
                f"Если это последняя проверка перед отказом, укажите {option}; иначе — "
                f"{table.ignoring(line)}",
            )
    return None


RULES: tuple[Rule[Table, InputError | None], ...] = (
    Rule(_stray_values, "t;10;20;30;40⏎m;5;7;12;3⏎Итого;27⏎;;15"),
    Rule(_unfailed_in_a_remark, "t;Примечание⏎120;⏎340;не отказал⏎560;"),
    Rule(_more_headings_than_columns, "t;Отказ⏎410,1⏎530,0⏎980,1"),
    Rule(_second_count, "t;k2;m⏎100;40;1⏎200;50;4⏎300;30;5"),
    Rule(_counts_beside_times, "t;k2⏎410;1⏎980;1⏎530;4⏎720;1", "lab"),
    Rule(_names_that_repeat, "k2;t;Исход⏎А;90;отказ⏎Б;40;отказ⏎А;130;снят", _LOG),
    Rule(_item_without_time, "№;t⏎1;120⏎2;⏎3;560"),
    Rule(_times_that_lost_their_counts, "t⏎10⏎20⏎30⏎40⏎50"),
    Rule(_sum_without_label, "120⏎340⏎560⏎230⏎1250"),
    Rule(_down_time_within_periods, "Начало;Конец;Простой;Исход⏎0;90;5;отказ", _LOG),
    Rule(_periods_or_inspections, "Начало;Конец;Исход⏎0;410;отказ⏎100;530;снят", "life"),
    Rule(_start_beside_times, "Last inspected;Time;State⏎0;54;F⏎54;130;F⏎130;130;S", "life"),
)


def _unrecognised(table: Table) -> Iterator[Line]:
    return (line for line in table.having("ignore") if line.filled and not line.reason)


def _may_count(line: Line) -> bool:
    """False of numbers that only name things: all different, and one after another."""
    is_count = line.meaning in _OF_COUNTS and line.holds_counts
    return is_count and not (are_serial_numbers(line.numbers) and not descents(line.numbers))
