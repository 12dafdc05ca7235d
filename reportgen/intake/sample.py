"""A sample of failure times, from a column, a row or a grid."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.errors import quoted
from reportgen.intake.cells import Cell
from reportgen.intake.grid import read_grid
from reportgen.intake.layout import Column, Table, find_table
from reportgen.intake.limits import TIME_RANGE
from reportgen.intake.sample_columns import time_columns
from reportgen.intake.source import Source
from reportgen.intake.unfailed import OUTLIVED, refuse_unfailed_items
from reportgen.intake.units import hints_at_unit, unit_of_times

_CALENDAR_YEARS = (1900, 2200)


@dataclass(frozen=True)
class Times:
    values: tuple[float, ...]  # in the file's order
    unit: str | None  # see `unit_of`


def read_sample(source: Source) -> tuple[float, ...]:
    return read_times(source).values


def read_times(source: Source) -> Times:
    return times_in(find_table(read_grid(source)))


def times_in(table: Table) -> Times:
    _refuse_other_tables(table)
    refuse_unfailed_items(table)
    columns = time_columns(table)
    cells = [cell for column in columns for cell in column.filled]
    if len(columns) > 1:
        cells = _without_numbering(sorted(cells, key=lambda cell: (cell.row, cell.column)))
    elif naming := [*table.having("ordinal"), *table.remarks]:
        _refuse_gaps(columns[0], naming)
    values = tuple(map(time_in, cells))
    _refuse_unlabelled_summary(cells, values)
    _check_stated_count(table, len(values))
    return Times(values, unit_of(table, columns, cells))


def time_in(cell: Cell, may_be_zero: bool = False) -> float:
    if (time := cell.number) is None:
        if cell.is_open_ended:
            raise cell.refusal(f"записано {quoted(cell.text)}: отказа не дождались, {OUTLIVED}")
        time = measure[0] if (measure := cell.measure) else cell.required("число (наработка)")
    if time < 0 or (time == 0 and not may_be_zero):
        raise cell.refusal(f"наработка равна {cell.text}, а должна быть больше нуля")
    if time and not TIME_RANGE[0] <= time <= TIME_RANGE[1]:
        raise cell.refusal("наработка вне пределов от 10⁻⁹ до 10¹⁵. Выберите другую единицу")
    return time


def unit_of(table: Table, columns: Sequence[Column], cells: Sequence[Cell]) -> str | None:
    """The one unit that the headings and the cells name, or a heading that hints at another."""
    for column in columns:
        if column.role and hints_at_unit(column.heading):
            return column.heading
    named = [(unit_of_times(column.heading), column.first) for column in columns]
    named += [(cell.unit, cell) for cell in cells if cell.number is None]
    first = None
    for unit, cell in named:
        first = first or unit
        if unit not in (None, first):
            raise cell.refusal(f"единица наработки «{unit}», а до нее «{first}». Оставьте одну")
    if first == "годы" and _CALENDAR_YEARS[0] < (cells[0].number or 0) < _CALENDAR_YEARS[1]:
        raise cells[0].refusal("стоит календарный год, а нужна наработка от начала испытаний")
    return first or table.title_unit


def refuse_several_variants(table: Table) -> None:
    for column in table.having("variant"):
        for cell in column.filled:
            if cell.text != column.first.text:
                raise cell.refusal("начинается другой вариант. Оставьте в файле только один")


def _refuse_other_tables(table: Table) -> None:
    refuse_several_variants(table)
    for column in table.having("count", "cumulative", "running", "survivors", "start"):
        if any(cell.number != 1 for cell in column.filled):
            raise column.first.refusal(
                f"начинается ряд {quoted(column.heading)}: это сгруппированные данные, а нужны "
                "наработки до отказа, по одной на объект"
            )


def _refuse_gaps(timed: Column, naming: Sequence[Column]) -> None:
    """An item that is listed among the others without a time may be one that never failed."""
    last = timed.cells.index(timed.filled[-1])
    for index, cell in enumerate(timed.cells[:last]):
        if cell.is_blank and any(not column.cells[index].is_blank for column in naming):
            raise cell.refusal("у объекта нет наработки. Впишите ее или уберите объект из списка")


def _without_numbering(cells: list[Cell]) -> list[Cell]:
    """A grid may have 1, 2, 3, … over its columns, or down its side."""
    for line in (
        [cell for cell in cells if cell.row == cells[0].row],
        [cell for cell in cells if cell.column == cells[0].column],
    ):
        if 2 < len(line) < len(cells) and Column("", None, line).counts_from(0, 1):
            numbering = set(line)
            rest = [cell for cell in cells if cell not in numbering]
            if min(map(time_in, rest)) <= 3 * len(line):
                raise line[0].refusal(
                    "начинается ряд 1, 2, 3, и неясно, номера это или наработки. Уберите номера "
                    "или запишите наработки в один столбец"
                )
            return _without_numbering(rest)
    return cells


def _refuse_unlabelled_summary(cells: list[Cell], values: tuple[float, ...]) -> None:
    if len(values) < 5:
        return
    total, last = math.fsum(values[:-1]), values[-1]
    is_apart = cells[-1].row - cells[-2].row > cells[-2].row - cells[-3].row > 0
    is_mean = math.isclose(last, total / (len(values) - 1), rel_tol=1e-3)
    if math.isclose(last, total, rel_tol=1e-9) or (is_apart and is_mean):
        raise cells[-1].refusal(
            "стоит, судя по всему, сумма или среднее остальных значений. Уберите это число, "
            "а если это наработка, переставьте ее выше"
        )


def _check_stated_count(table: Table, count: int) -> None:
    for note in table.notes:
        cell = note.cells[0]
        if note.label == "items" and (items := cell.required()) != count:
            cause = f"Если остальные не отказали, данные неполны, {OUTLIVED}"
            raise cell.refusal(
                f"указано число объектов {items:.15g}, а наработок в файле {count}. "
                + (cause if items > count else "Проверьте данные")
            )
