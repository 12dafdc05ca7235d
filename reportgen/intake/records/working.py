"""The survivors that a line of the items still working implies.

A table may count them at each interval's end or at its start.
"""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise

from reportgen.intake.records.blocks import Entry, withdrawn
from reportgen.intake.records.numbers import count_in
from reportgen.intake.tables.table import Table
from reportgen.intake.words.headings import tidy

_AT_START = re.compile("risk|начал|start|enter|^l ?x$")


def left_after_rows(
    rows: Sequence[Entry], opening: Entry | None, counts: list[int], table: Table
) -> list[int]:
    """For each row, the items that were last seen working at its end, besides those withdrawn."""
    cells = [row["working"] for row in rows]
    working = list(map(count_in, cells))
    initial = count_in(opening["working"]) if opening and opening["working"].is_value else None
    lost = [count + withdrawn(row) for count, row in zip(counts, rows, strict=True)]
    all_lost = sum(lost)
    at_end = [all_lost - gone for gone in accumulate(lost)]
    at_start = [all_lost, *at_end[:-1]]
    extras = [
        {found - left for found, left in zip(working, expected, strict=True)}
        | ({initial - all_lost} if initial is not None else set())
        for expected in (at_end, at_start)
    ]
    if even := [extra for found in extras if len(found) == 1 for extra in found if extra >= 0]:
        return [0] * (len(rows) - 1) + [min(even)]

    line = table.having("working")[0]
    is_at_start = bool(_AT_START.search(tidy(line.heading)))
    unexplained = _unexplained(working, initial, lost, is_at_start)
    if unexplained and table.need.is_of_lives and not table.having("withdrawn"):
        if line.is_given:
            return unexplained
        raise line.first.refusal(
            f"начинается {line.title}, и объектов в нем убывает больше, чем отказывает",
            f"Если остальные снимали с испытаний, укажите {table.option(f'working={line.name}')}",
        )
    expected = at_start if working[0] == at_start[0] else at_end
    if initial is not None:
        expected = [left + initial - all_lost for left in expected]
    cell, left = next((c, e) for c, w, e in zip(cells, working, expected, strict=True) if w != e)
    raise table.doubt(
        cell,
        f"работающих объектов {cell.text}, а по числу отказов их должно быть {left}",
        f"Если верно число отказов, укажите {table.ignoring(*table.having('working'))}",
    )


def _unexplained(
    working: list[int], initial: int | None, lost: list[int], is_at_start: bool
) -> list[int] | None:
    """How many more items are gone after each row than it accounts for; None if ever fewer."""
    first = working[0] + lost[0] if initial is None else initial
    readings = [[first, *working[:-1], 0], [*working, 0]]
    for remaining in reversed(readings) if is_at_start else readings:
        gone = [a - b - count for (a, b), count in zip(pairwise(remaining), lost, strict=True)]
        is_last_possible = remaining is readings[1] or gone[-1] >= working[-1]
        if min(gone) >= 0 and is_last_possible:
            return gone
    return None
