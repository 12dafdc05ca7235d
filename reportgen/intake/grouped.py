"""Failures counted by intervals, or else the failure times themselves."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from reportgen.errors import InputError, quoted
from reportgen.intake.cells import Cell, text_cell
from reportgen.intake.grid import read_grid
from reportgen.intake.layout import Column, Table, find_table
from reportgen.intake.limits import MOST_INTERVALS
from reportgen.intake.sample import (
    Times,
    refuse_several_variants,
    time_in,
    times_in,
    unit_of,
)
from reportgen.intake.shapes import Shape, grouped_shape
from reportgen.intake.source import Source
from reportgen.intake.unfailed import OUTLIVED, refuse_unfailed_in_words

_OF_FAILURES = re.compile("отказ|ресурс|fail|life|ttf", re.I)
_UP_TO = re.compile(r"(?:до|менее|<=?|≤) ?(\d.*)", re.I)


@dataclass(frozen=True)
class Grouped:
    edges: tuple[float, ...]  # from 0
    counts: tuple[int, ...]
    unit: str | None  # see `unit_of`


class _Record(NamedTuple):
    end: Cell
    start: Cell | None
    failures: Cell | None
    cumulative: Cell | None
    survivors: Cell | None


def read_failures(source: Source) -> Grouped | Times:
    table = find_table(read_grid(source, pairs=True))
    if (shape := grouped_shape(table)) is None:
        return _unless_schedule(times_in(table), table)
    refuse_several_variants(table)
    records, stated = _records(shape)
    stated += _stated_totals(table, shape)
    _refuse_unfailed(table, records)
    opening = records.pop(0) if records and records[0].end.number == 0 else None
    if len(records) > MOST_INTERVALS:
        raise InputError(f"В данных больше {MOST_INTERVALS} интервалов. Укрупните их.", "data")
    if not records:
        raise InputError("В данных нет ни одного интервала. Проверьте, тот ли это файл.", "data")
    edges = _edges(records)
    counts = _counts(records, opening, stated)
    for cell in stated:
        _check_total(cell, sum(counts))
    if edges[0] > 0:
        edges, counts = [0.0, *edges], [0, *counts]
    unit = unit_of(table, [shape.ends], [record.end for record in records])
    return Grouped(tuple(edges), tuple(counts), unit)


def _unless_schedule(times: Times, table: Table) -> Times:
    """Evenly spaced times are those of observation, in a table that has lost its counts."""
    if not 4 < len(times.values) <= MOST_INTERVALS or len(table.columns) > 2:
        return times
    steps = {f"{after - before:.9g}" for before, after in pairwise(times.values)}
    column = table.columns[-1]
    if len(steps) == 1 and "0" not in steps and not _OF_FAILURES.search(column.heading):
        raise column.first.refusal(
            "начинается ряд с равным шагом, похожий на моменты наблюдения. Добавьте ряд «Число "
            "отказов», а если это сами наработки, озаглавьте их «Наработка до отказа»"
        )
    return times


def _records(shape: Shape) -> tuple[list[_Record], list[Cell]]:
    """The rows that are in use, and any total that follows them with no label."""
    others = (shape.starts, shape.failures, shape.cumulative, shape.survivors)
    records = []
    for index, end in enumerate(shape.ends.cells):
        record = _Record(end, *(column.cells[index] if column else None for column in others))
        if any(cell and not cell.is_blank for cell in record):
            records.append(record)
        if len(records) > 2 * MOST_INTERVALS:
            return records, []
    while records and all(cell.text and cell.is_blank for cell in records[-1][2:] if cell):
        records.pop()  # times printed ahead, with dashes under them
    total = sum(record.failures.number or 0 for record in records if record.failures)
    last = records[-1] if records else None
    if last and last.end.is_blank and last.failures and 2 * (last.failures.number or 0) == total:
        return records[:-1], [last.failures]
    # The course's table 5 ends its row of times with n and t*.
    for count in (2, 1):
        tail = records[-count:]
        is_spare = all(record.failures and not record.failures.text for record in tail)
        if tail and is_spare and tail[0].end.number == total:
            return records[:-count], [tail[0].end]
    return records, []


def _stated_totals(table: Table, shape: Shape) -> list[Cell]:
    stated = [note.cells[0] for note in table.notes if note.label == "items"]
    stated += [column.first for column in table.having("n") if _is_total(column, shape)]
    if shape.failures:
        counts = shape.failures.cells
        for note in table.notes:
            if note.label == "total":
                in_line = [cell for cell in note.cells if _continues(counts, cell)]
                stated += in_line or (note.cells if len(note.cells) == 1 else [])
    return stated


def _is_total(column: Column, shape: Shape) -> bool:
    is_counts = shape.failures is not None and shape.failures.cells is column.cells
    return not is_counts and len({cell.text for cell in column.filled}) == 1


def _continues(line: Sequence[Cell], cell: Cell) -> bool:
    if len(line) > 1 and line[0].row == line[1].row:
        return cell.row == line[-1].row
    return cell.column == line[-1].column


def _refuse_unfailed(table: Table, records: list[_Record]) -> None:
    refuse_unfailed_in_words(table)
    for cell in (cell for column in table.having("removed") for cell in column.filled):
        if cell.number != 0:
            raise cell.refusal(f"указаны неотказавшие объекты, {OUTLIVED}")
    if records and (last := records[-1]).end.is_open_ended:
        if not last.failures or last.failures.number != 0:
            raise last.end.refusal(
                f"у интервала {quoted(last.end.text)} нет конца: эти объекты пережили испытания, "
                f"{OUTLIVED}"
            )
        records.pop()


def _edges(records: list[_Record]) -> list[float]:
    spans = [_span(record) for record in records]
    # Whole-number classes, 1–100 and 101–200, leave a gap of one throughout.
    gaps = {after[0] - before[1] for before, after in pairwise(spans) if after[0] is not None}
    gap = 1 if gaps == {1} else 0
    edges = [max((spans[0][0] or 0) - gap, 0.0)]
    for index, (record, (start, end)) in enumerate(zip(records, spans, strict=True)):
        if index and start is not None and not math.isclose(start - gap, edges[-1], rel_tol=1e-12):
            raise (record.start or record.end).refusal(
                f"интервал начинается с {_shown(start)}, а предыдущий кончается на "
                f"{_shown(edges[-1])}: интервалы должны идти подряд, без пропусков и наложений"
            )
        if end <= edges[-1] * (1 + 1e-10):
            raise record.end.refusal(
                f"время {_shown(end)} не больше предыдущего ({_shown(edges[-1])}): время "
                "наблюдений должно возрастать от нуля. Если в файле наработки до отказа, запишите "
                "их в один столбец"
            )
        edges.append(end)
    return edges


def _span(record: _Record) -> tuple[float | None, float]:
    cell = record.end
    if span := cell.span:
        start, end = (time_in(cell._replace(number=time), may_be_zero=True) for time in span)
        return start, end
    if found := _UP_TO.fullmatch(cell.text):
        cell = text_cell(found[1], cell.row, cell.column)
    return record.start and time_in(record.start, may_be_zero=True), time_in(cell)


def _counts(records: list[_Record], opening: _Record | None, stated: list[Cell]) -> list[int]:
    for cell in (opening.failures, opening.cumulative) if opening else ():
        if cell and not cell.is_blank and _count(cell):
            raise cell.refusal(
                "указаны отказы при нулевом времени. Время должно означать конец интервала, "
                "а не его начало"
            )
    failed = [record.cumulative for record in records if record.cumulative]
    working = [record.survivors for record in records if record.survivors]
    if given := [record.failures for record in records if record.failures]:
        # A dash may mean «none» or «not observed»; a total that agrees settles it.
        counts = [0 if stated and cell.text and cell.is_blank else _count(cell) for cell in given]
    elif failed:
        counts = _steps(0, failed, "меньше предыдущего, а нарастающий итог убывать не может", 1)
    else:
        initial = (opening and opening.survivors) or next(iter(stated), None)
        if initial is None:
            raise working[0].refusal(
                "начинается ряд работающих объектов, но сколько их было вначале, не сказано. "
                "Добавьте строку со временем 0 или ряд «Число отказов»"
            )
        counts = _steps(_count(initial), working, "больше предыдущего, а оно расти не может", -1)
    for cell, total in zip(failed, accumulate(counts), strict=False):
        if _count(cell) != total:
            raise cell.refusal(f"нарастающий итог равен {cell.text}, а по числу отказов — {total}")
    if working:
        _check_survivors(working, counts)
    return counts


def _count(cell: Cell) -> int:
    number = cell.required("число объектов (0, если их нет)")
    if number < 0 or not number.is_integer():
        raise cell.refusal(
            f"число объектов равно {cell.text}, а должно быть целым и неотрицательным"
        )
    return int(number)


def _steps(initial: int, cells: list[Cell], fault: str, sign: int) -> list[int]:
    totals = [initial, *map(_count, cells)]
    steps = [sign * (after - before) for before, after in pairwise(totals)]
    for cell, step in zip(cells, steps, strict=True):
        if step < 0:
            raise cell.refusal(f"число объектов {fault}")
    return steps


def _check_survivors(cells: list[Cell], counts: list[int]) -> None:
    """They may be counted at the end of each interval or at its start."""
    working = list(map(_count, cells))
    at_end = [sum(counts) - failed for failed in accumulate(counts)]
    at_start = [sum(counts), *at_end[:-1]]
    if working in (at_end, at_start):
        return
    for expected in (at_end, at_start):
        extra = {found - left for found, left in zip(working, expected, strict=True)}
        if len(extra) == 1 and (outlived := extra.pop()) > 0:
            raise cells[-1].refusal(f"видно, что отказали не все (осталось {outlived}), {OUTLIVED}")
    expected = at_start if working[0] == at_start[0] else at_end
    cell, left = next((c, e) for c, w, e in zip(cells, working, expected, strict=True) if w != e)
    raise cell.refusal(
        f"работающих объектов {cell.text}, а по числу отказов их должно быть {left}. "
        "Проверьте данные"
    )


def _check_total(cell: Cell, total: int) -> None:
    if (items := _count(cell)) > total:
        raise cell.refusal(
            f"указано всего {items}, а отказов в таблице {total}. Либо в данных ошибка, либо "
            f"остальные объекты пережили испытания, {OUTLIVED}"
        )
    if items < total:
        raise cell.refusal(f"указано всего {items}, а отказов в таблице {total}. Проверьте данные")


def _shown(time: float) -> str:
    return f"{time:.15g}".replace(".", ",")
