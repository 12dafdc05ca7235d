"""Which columns of a table hold one sample of failure times."""

import re
from collections.abc import Sequence
from itertools import pairwise

from reportgen.errors import InputError, quoted
from reportgen.intake.headings import tidy
from reportgen.intake.layout import Column, Table
from reportgen.intake.patterns import (
    are_round,
    are_whole,
    descents,
    is_sorted_grid,
    resembles_numbering,
    stands_apart,
)

_NAMELESS = re.compile(r"((column|col|столбец|field|var|v) ?\d+|[a-z])?")
_EXAMINED = 200  # values of a column, and columns of a grid
_ONLY_TIMES = "Оставьте только наработки или озаглавьте их одинаково: «Наработка»"


def is_nameless(column: Column) -> bool:
    return bool(_NAMELESS.fullmatch(tidy(column.heading)))


def unclear(columns: Sequence[Column], cure: str) -> InputError:
    names = ", ".join(
        f"{quoted(column.heading)} (с ячейки {column.first.address})"
        if column.heading
        else f"с ячейки {column.first.address}"
        for column in columns[:4]
    )
    more = " и другие" if len(columns) > 4 else ""
    subject = "означает ряд чисел" if len(columns) == 1 else "означают ряды чисел:"
    return InputError(f"Неясно, что {subject} {names}{more}. {cure}.", "data")


def numbers_in(column: Column) -> list[float]:
    """Enough of them to tell what the column is. An interval stands for its end."""
    cells = column.cells[:_EXAMINED]
    found = (span[1] if (span := cell.span) else cell.number for cell in cells)
    return [number for number in found if number is not None]


def time_columns(table: Table) -> list[Column]:
    columns = table.having("time", "end", "n", None)
    columns = [column for column in columns if column.role != "n" or len(columns) == 1]
    if len(columns) > 1:
        columns = _without_ordinals(columns)
    if not columns:
        raise unclear(table.columns, "Озаглавьте наработки словом «Наработка»")
    chosen = _one_sample(columns) if len(columns) > 1 else columns
    if len(chosen) == 1:
        _refuse_companions(chosen[0], [*columns, *table.having("other", "n")])
    elif not all(column.role for column in chosen):
        if table.remarks and not any(column.heading for column in chosen):
            raise unclear(chosen, _ONLY_TIMES)  # «Вариант 1» and «Вариант 2» are two samples
        _refuse_unlike(chosen)
    return chosen


def _one_sample(columns: list[Column]) -> list[Column]:
    timed = [column for column in columns if column.role == "time"]
    unknown = [column for column in columns if column.role is None]
    if all(map(is_nameless, unknown)):
        timed = columns  # a grid
    elif not all(column.heading for column in unknown):
        timed = columns if len(timed) < 2 else []  # under a title cut up
    names = {re.sub(r"\d", "", tidy(column.heading)) for column in timed if column.role}
    if not timed or len(names) > 1:
        raise unclear(columns, _ONLY_TIMES)
    return timed


def _without_ordinals(columns: list[Column]) -> list[Column]:
    """Unnamed columns of row numbers, which may go on from one to the next."""
    kept, starts = [], (0.0, 1.0)
    for column in columns:
        count = len(column.filled)
        if column.role is None and (count > 2 or starts[0]) and column.counts_from(*starts):
            starts = ((column.first.number or 0) + count,) * 2
        else:
            kept.append(column)
    return kept


def _refuse_companions(timed: Column, columns: Sequence[Column]) -> None:
    """A column that is left out must not be one that counts, weighs or marks the failures."""
    times = numbers_in(timed)
    is_rising = len(times) > 2 and not descents(times)
    for column in columns:
        if column is timed or not (numbers := numbers_in(column)):
            continue
        if column.role == "n" and (column.counts_from(1) or set(numbers) == {len(timed.filled)}):
            continue
        may_count = column.role != "other" and are_whole(numbers)
        if (may_count and (is_rising or max(numbers) < 4)) or (is_rising and are_round(times)):
            raise unclear(
                [column],
                "Если это отказы по интервалам, нужно их целое число под заголовком "
                "«Число отказов»; если он не относится к делу, уберите его",
            )


def _refuse_unlike(columns: Sequence[Column]) -> None:
    """Item numbers, counts or a stray result beside the times would pass for more of them."""
    lines = [numbers_in(column) for column in columns[:_EXAMINED]]
    if not all(lines):
        return  # a column without a number is refused by its first cell
    is_sorted = is_sorted_grid(lines)
    for index in {0, len(lines) - 1} if len(lines) == 2 or not is_sorted else ():
        rest = [number for line in lines[:index] + lines[index + 1 :] for number in line]
        if stands_apart(lines[index], rest) or resembles_numbering(lines[index], rest):
            raise unclear(columns if len(lines) == 2 else [columns[index]], _ONLY_TIMES)
    if len(lines) == 2 and not is_sorted:
        for times, counts in (lines, lines[::-1]):
            if len(times) > 3 and not descents(times) and are_round(times) and are_whole(counts):
                raise unclear(
                    columns,
                    "Это похоже на число отказов по интервалам, а нужны наработки до отказа. "
                    "Если это они, запишите их в один столбец",
                )
    for before, column in pairwise(columns):
        is_detached = column.first.column > before.first.column + 1 or len(columns) == 2
        is_beside = column.first.column > before.first.column and not column.is_row
        if is_beside and is_detached and 2 * len(column.filled) <= len(before.filled) > 2:
            raise column.first.refusal(
                f"число {column.first.text} стоит в стороне от остальных, и неясно, наработка ли "
                "это. Уберите его или перенесите в общий столбец"
            )
