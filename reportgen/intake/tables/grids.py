"""Whether several lines of numbers are one sample, laid out as a grid."""

import re
from itertools import pairwise

from reportgen.errors import InputError
from reportgen.intake.patterns import (
    are_round,
    are_serial_numbers,
    are_whole,
    descents,
    is_sorted_grid,
    look_alike,
    stands_apart,
)
from reportgen.intake.tables.table import Line, Table
from reportgen.intake.words.headings import tidy

_LINES_EXAMINED = 200  # of a grid
_MOST_CODES = 3  # different values, each twice over: a line of a varied sample has more
_FEWEST_IN_TABLE = 4  # rows: the coursework takes no fewer intervals


def one_sample(timed: list[Line], unknown: list[Line], table: Table) -> list[Line]:
    """Which of the lines headed as times, and of those with no known heading, are the sample."""
    candidates = {*timed, *unknown}
    every = [line for line in table.lines if line in candidates]
    if all(line.is_nameless for line in unknown):
        found = every  # a grid
    elif not all(line.heading for line in unknown):
        found = every if len(timed) < 2 else []  # under a title that was cut at its commas
    else:
        found = timed
    names = {re.sub(r"\d", "", tidy(line.heading)) for line in found if line.meaning}
    if not found or len(names) > 1:
        raise _which_times(table, timed if len(timed) > 1 else every)
    return found


def refuse_unlike(lines: list[Line], table: Table) -> None:
    """Item numbers, counts or a stray result beside the times would pass for more of them."""
    blocks = len(table.having("outcome") or table.having("quantity")) or len(lines)
    if table.need.is_log or blocks != len(lines):
        raise _which_times(table, lines)
    if all(line.meaning for line in lines):
        return
    has_words = any(line.filled and not line.is_numeric for line in table.lines)
    if has_words and not any(line.heading for line in lines):
        raise _which_times(table, lines)  # «Вариант 1» and «Вариант 2» are two samples
    if sum(line.first.is_words for line in lines) > 1:
        raise _which_times(table, lines)  # the headings of another table, beside the sample
    numbers = [line.numbers for line in lines[:_LINES_EXAMINED]]
    if not all(numbers):
        return  # a line without a number is refused by its first cell
    is_sorted = is_sorted_grid(numbers)
    if odd := _odd_line(lines, numbers, is_sorted):
        raise _which_times(table, lines, odd)
    if len(lines) == 2 and not is_sorted:
        for times, counts in (lines, lines[::-1]):
            is_schedule = not descents(times.numbers) and are_round(times.numbers)
            if len(times.numbers) >= _FEWEST_IN_TABLE and is_schedule and are_whole(counts.numbers):
                raise table.unclear(
                    lines,
                    "Это похоже на число отказов по интервалам, а нужны наработки до отказа. Если "
                    f"это они, укажите {table.option(f'time={lines[0].name}:{lines[1].name}')}; "
                    "если наработки с количеством объектов — "
                    f"{table.option(f'time={times.name}', f'quantity={counts.name}')}",
                )
    for before, line in pairwise(lines):
        is_detached = line.first.column > before.first.column + 1 or len(lines) == 2
        if not line.is_row and is_detached and 2 * len(line.filled) <= len(before.filled) > 2:
            raise line.first.refusal(
                f"число {line.first.text} стоит в стороне от остальных, и неясно, наработка ли это",
                f"Если нет, укажите {table.ignoring(line)}, а если да — "
                f"{table.option(f'time={lines[0].name}:{lines[-1].name}')}",
            )


def _odd_line(lines: list[Line], numbers: list[list[float]], is_sorted: bool) -> Line | None:
    """The line of a grid that does not look like a part of the same sample."""
    if is_sorted and len(lines) > 2:
        return None
    for at in (len(numbers) - 1, 0):
        rest = [number for other in numbers[:at] + numbers[at + 1 :] for number in other]
        is_numbering = are_serial_numbers(numbers[at]) and not look_alike(numbers[at], rest)
        if is_numbering or stands_apart(numbers[at], rest):
            return lines[at]
    is_varied = any(len(set(line)) == len(line) for line in numbers)
    coded = (
        line
        for line in lines[:_LINES_EXAMINED]
        if len(line.marks) <= _MOST_CODES <= len(line.filled) / 2
    )
    return next(coded, None) if is_varied and not is_sorted else None


def _which_times(table: Table, lines: list[Line], odd: Line | None = None) -> InputError:
    def promise(line: Line) -> tuple[bool, int, bool]:
        return not are_serial_numbers(line.numbers or [0]), len(line.filled), line is not odd

    likeliest = max(lines, key=promise)
    cure = f"Укажите, где наработки, например {table.option(f'time={likeliest.name}')}"
    if not table.need.is_log and not table.having("outcome"):
        whole = f"time={lines[0].name}:{lines[-1].name}"
        cure += f"; если все это одна выборка — {table.option(whole)}"
    if odd is None or len(lines) == 2:
        return table.unclear(lines, cure)
    return table.unclear([odd], f"{cure}; если лишний только этот ряд — {table.ignoring(odd)}")
