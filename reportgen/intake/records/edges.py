"""Where each interval of a table begins and ends, however the table gives that."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from reportgen.errors import InputError
from reportgen.intake.cells import Cell, text_cell
from reportgen.intake.records.blocks import Entry
from reportgen.intake.records.numbers import checked, on_paper, shown, time_in
from reportgen.intake.tables.table import Table

_UP_TO = re.compile(r"(?:до|менее|<=?|≤) ?(\d.*)", re.I)
_THE_REST = ("еще", "ещё", "more")  # the last row of Excel's histogram
_NO_EDGE = ("∞", "inf", "-inf", "na", "*", "и более")
_SAME = 1e-10  # relative: closer times would print alike


class Bounds(NamedTuple):
    start: float  # equal to the end for a failure at a known time
    end: float | None  # None for the items that outlived `start`
    cell: Cell


def bounds_of(rows: Sequence[Entry], table: Table) -> list[Bounds]:
    if table.having("midpoint"):
        return _around_midpoints([row["midpoint"] for row in rows], table)
    if not table.having("time", "to"):
        return _from_starts([row["from"] for row in rows], _is_closed(rows), table)
    stated = [_as_stated(row, table.need.is_of_lives) for row in rows]
    is_as_written = table.need.is_of_lives and table.having("from")
    gap = None if is_as_written else _gap_between_classes(stated)
    found: list[Bounds] = []
    for start, end, cell in stated:
        if start is None:
            start = (found[-1].end or found[-1].start) if found else table.choices.start or 0.0
            if end is not None and end <= start * (1 + _SAME) and not table.having("inspected"):
                raise _not_rising(cell, end, start, table) if found else _late_start(end)
        elif end is not None and end < start:
            raise cell.refusal(f"интервал кончается раньше, чем начинается ({shown(start)})")
        elif end is not None and gap:
            start = max(float(on_paper(start) - gap), 0.0)
        found.append(Bounds(start, end, cell))
    if table.choices.start not in (None, found[0].start):
        raise InputError(
            f"В таблице первый интервал начинается с {shown(found[0].start)}. Уберите --start.",
            "start",
        )
    return found


def _as_stated(row: Entry, is_by_itself: bool) -> tuple[float | None, float | None, Cell]:
    """The start is None if the row gives only an end. By itself, a missing start is 0."""
    cell, start_cell = row.get("to") or row["time"], row.get("from")
    if span := cell.span:
        return checked(span[0], cell, True), checked(span[1], cell, True), cell
    if cell.number is None and (exceeded := cell.exceeded) is not None:
        return checked(exceeded, cell), None, cell
    if cell.text.casefold() in _THE_REST:
        return None, None, cell
    if start_cell and is_by_itself and _is_missing(start_cell):
        return 0.0, time_in(cell), cell
    if start_cell and not start_cell.is_blank:
        start = time_in(start_cell, may_be_zero=True)
        return (start, None, start_cell) if _is_missing(cell) else (start, time_in(cell), cell)
    if found := _UP_TO.fullmatch(cell.text):
        cell = text_cell(found[1], cell.row, cell.column)
    return None, time_in(cell), cell


def _is_missing(edge: Cell) -> bool:
    return edge.is_blank or edge.text.casefold() in _NO_EDGE


def _gap_between_classes(
    stated: Sequence[tuple[float | None, float | None, Cell]],
) -> Decimal | None:
    """Classes such as 1–100, 101–200 or 1,0–1,9, 2,0–2,9 leave one last digit between them."""
    if any(start == end for start, end, _ in stated):
        return None
    gaps = {
        (on_paper(start) - on_paper(end)).normalize()
        for (_, end, _), (start, later, _) in pairwise(stated)
        if start is not None and end is not None and later is not None
    }
    gap = gaps.pop() if len(gaps) == 1 else None
    return gap if gap and 0 < gap <= 1 and gap.as_tuple().digits == (1,) else None


def _around_midpoints(cells: Sequence[Cell], table: Table) -> list[Bounds]:
    """Equal steps give equal intervals. Unequal ones follow from the first interval's start."""
    middles = _rising([time_in(cell) for cell in cells], cells, table)
    steps = [after - before for before, after in pairwise(middles)]
    # Midpoints that were rounded leave steps that differ in the last digit.
    digit = Decimal(1).scaleb(
        min(int(m.normalize().as_tuple().exponent) for m in [*middles, Decimal(1)])
    )
    are_equal = steps and max(steps) - min(steps) <= min(digit, min(steps) / 10)
    start = None if table.choices.start is None else on_paper(table.choices.start)
    if are_equal and start in (None, middles[0] - steps[0] / 2):
        inner = [(before + after) / 2 for before, after in pairwise(middles)]
        edges = [middles[0] - steps[0] / 2, *inner, middles[-1] + steps[-1] / 2]
    elif start is None:
        raise cells[0].refusal(
            "начинаются середины неравных интервалов, и по ним одним границы не найти",
            "Укажите в --start, где начинается первый",
        )
    else:
        edges = [start]
        for middle in middles:
            edges.append(2 * middle - edges[-1])
    for (low, high), cell in zip(pairwise(edges), cells, strict=True):
        if not 0 <= low < high:
            raise cell.refusal(
                f"середине {cell.text} отвечает интервал от {shown(float(low))} до "
                f"{shown(float(high))}, которого не может быть",
                "Укажите в --start, где начинается первый интервал",
            )
    return _between(edges, cells)


def _is_closed(rows: Sequence[Entry]) -> bool:
    """Whether the rows are of edges alone, with one edge more than there are counts."""
    last, count = rows[-1], rows[-1].get("count")
    is_of_edges = last.get("from") and not (last.get("to") or last.get("time"))
    return bool(is_of_edges and count and count.is_blank)


def _from_starts(cells: Sequence[Cell], has_last_edge: bool, table: Table) -> list[Bounds]:
    """Without its own edge, the last interval is as long as the one before it."""
    starts = _rising([time_in(cell, may_be_zero=True) for cell in cells], cells, table)
    if len(starts) < 2 or table.choices.start not in (None, float(starts[0])):
        raise cells[0].refusal("начинается ряд, по которому не найти концы интервалов")
    if has_last_edge:
        return _between(starts, cells[:-1])
    return _between([*starts, 2 * starts[-1] - starts[-2]], cells)


def _rising(times: list[float], cells: Sequence[Cell], table: Table) -> list[Decimal]:
    for (before, time), cell in zip(pairwise(times), cells[1:], strict=True):
        if time <= before * (1 + _SAME):
            raise _not_rising(cell, time, before, table)
    return list(map(on_paper, times))


def _between(edges: Sequence[Decimal], cells: Sequence[Cell]) -> list[Bounds]:
    pairs = zip(pairwise(edges), cells, strict=True)
    return [Bounds(float(start), float(end), cell) for (start, end), cell in pairs]


def _not_rising(cell: Cell, time: float, before: float, table: Table) -> InputError:
    cure = ""
    if (counts := table.having("count")) and table.having("time") and not cell.span:
        option = table.option(f"time={table.having('time')[0].name}", f"quantity={counts[0].name}")
        cure = f"Если это наработки до отказа с количеством объектов, укажите {option}"
    return cell.refusal(
        f"время {shown(time)} не больше предыдущего ({shown(before)}): время наблюдений должно "
        "возрастать",
        cure,
    )


def _late_start(end: float) -> InputError:
    return InputError(
        f"Первый интервал кончается на {shown(end)}. Укажите в --start меньшее число.", "start"
    )
