"""A sample of failure times, from a column, a row or a grid."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.errors import InputError, quoted
from reportgen.intake.cells import Cell
from reportgen.intake.grid import read_grid
from reportgen.intake.headings import tidy
from reportgen.intake.layout import Column, Table, find_table
from reportgen.intake.limits import TIME_RANGE
from reportgen.intake.source import Source
from reportgen.intake.units import unit_in_heading

OUTLIVED = "а метод требует, чтобы испытания шли до отказа всех объектов"

_NAMELESS = re.compile(r"((column|col|столбец|field|var|v) ?\d+|[a-z])?")
_FAILED = re.compile(r"1|да|отказ(ал[аио]?)?|f|fail(ed|ure)?|yes|true|истина|\+")
_NOT_REMOVED = re.compile("0|нет|no|false|ложь")


@dataclass(frozen=True)
class Times:
    values: tuple[float, ...]  # in the file's order
    unit: str | None  # if the file names one


def read_sample(source: Source) -> tuple[float, ...]:
    return read_times(source).values


def read_times(source: Source) -> Times:
    return times_in(find_table(read_grid(source)))


def times_in(table: Table) -> Times:
    _refuse_other_tables(table)
    columns = _time_columns(table)
    cells = [cell for column in columns for cell in column.filled]
    if len(columns) > 1:
        cells = _without_numbering(sorted(cells, key=lambda cell: (cell.row, cell.column)))
    values = tuple(map(time_in, cells))
    _refuse_unlabelled_summary(cells, values)
    _check_notes(table, len(values))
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
    """The one unit that the headings and the cells name."""
    named = [(unit_in_heading(column.heading), column.first) for column in columns]
    named += [(found[1], cell) for cell in cells if cell.number is None and (found := cell.measure)]
    first = None
    for unit, cell in named:
        first = first or unit
        if unit not in (None, first):
            raise cell.refusal(f"единица наработки «{unit}», а до нее «{first}». Оставьте одну")
    return first or table.title_unit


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
    return InputError(f"Неясно, что означают ряды чисел: {names}{more}. {cure}.", "data")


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
    for column in table.having("status", "removed"):
        expected = _FAILED if column.role == "status" else _NOT_REMOVED
        for cell in column.filled:
            if not expected.fullmatch(tidy(cell.text)):
                raise cell.refusal(
                    f"объект не отмечен как отказавший ({quoted(cell.text)}), {OUTLIVED}"
                )


def _time_columns(table: Table) -> list[Column]:
    columns = table.having("time", "end", "n", None)
    columns = [column for column in columns if column.role != "n" or len(columns) == 1]
    if len(columns) > 1:
        columns = _without_ordinals(columns)
    if not columns:
        raise unclear(table.columns, "Озаглавьте нужный словом «Наработка»")
    if len(columns) == 1:
        return columns
    timed = [column for column in columns if column.role == "time"]
    unknown = [column for column in columns if column.role is None]
    if all(map(is_nameless, unknown)):
        timed = columns  # a grid
    elif not all(column.heading for column in unknown):
        return columns if len(timed) < 2 else _refuse_choice(columns)  # under a title cut up
    names = {re.sub(r"\d", "", tidy(column.heading)) for column in timed if column.role}
    return timed if timed and len(names) < 2 else _refuse_choice(columns)


def _refuse_choice(columns: list[Column]) -> list[Column]:
    raise unclear(columns, "Оставьте только наработки или озаглавьте их одинаково: «Наработка»")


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
    if len(values) < 6:
        return
    total, last = math.fsum(values[:-1]), values[-1]
    is_apart = cells[-1].row - cells[-2].row > cells[-2].row - cells[-3].row > 0
    is_mean = math.isclose(last, total / (len(values) - 1), rel_tol=1e-3)
    if math.isclose(last, total, rel_tol=1e-9) or (is_apart and is_mean):
        raise cells[-1].refusal(
            "стоит, судя по всему, сумма или среднее остальных значений. Уберите это число, "
            "а если это наработка, переставьте ее выше"
        )


def _check_notes(table: Table, count: int) -> None:
    for note in table.notes:
        cell = note.cells[0]
        if note.label == "survivors" and cell.number != 0:
            raise cell.refusal(f"указаны неотказавшие объекты, {OUTLIVED}")
        if note.label == "items" and (items := cell.required()) != count:
            cause = f"Если остальные не отказали, данные неполны, {OUTLIVED}"
            raise cell.refusal(
                f"указано число объектов {items:.15g}, а наработок в файле {count}. "
                + (cause if items > count else "Проверьте данные")
            )
