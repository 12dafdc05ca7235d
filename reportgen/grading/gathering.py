"""Gathers what one text states: its answers, its tables and its numbers."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from reportgen.grading import notation, verdicts
from reportgen.grading.working.series import read_tables
from reportgen.works.marking import Marking
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.paper import Paper, Written
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.replay import Stated

_INTERPOLATION_REACH = 300  # characters
_NUMBER = re.compile(rf"(?<!\d)(?<!\d[,.]){notation.NUMBER}")


def gather(
    paper: Paper, marking: Marking[Any, Any], task: Any, variants: Sequence[Any]
) -> Evidence:
    readings: dict[str, list[Reading]] = defaultdict(list)
    for reading in sorted(marking.read(paper, task), key=lambda reading: reading.start):
        earlier = readings[reading.key]
        while earlier and _is_interpolated_from(paper, earlier[-1], reading):
            earlier.pop()
        earlier.append(reading)

    @cache
    def all_numbers() -> list[tuple[Written, int, int]]:
        return [(notation.number(one[0]), *one.span()) for one in _NUMBER.finditer(paper.text)]

    def numbers(start: int, end: int) -> list[tuple[Written, int, int]]:
        found = all_numbers()
        first, last = (bisect_left(found, at, key=lambda one: one[1]) for at in (start, end))
        return found[first:last]

    return Evidence(paper, read_tables(paper), dict(readings), _stated(readings), numbers, variants)


def with_answers(evidence: Evidence, found: Iterable[Reading]) -> Evidence:
    """With each of these in place of all that was read for its answer."""
    readings = {**evidence.readings, **{one.key: [one] for one in found}}
    return replace(evidence, readings=readings, stated=_stated(readings))


def _stated(readings: Mapping[str, Sequence[Reading]]) -> Stated:
    return {key: _gone_on_with(found) for key, found in readings.items()}.get


def _gone_on_with(readings: Sequence[Reading]) -> Written | str | bool | None:
    """The last number that is given, or the one choice on which the text agrees."""
    values = [r.value for r in verdicts.decisive(readings) if not verdicts.is_limit(r)]
    if values and isinstance(values[0], Written):
        return values[-1]
    is_sure = any(reading.sure for reading in readings)
    return values[0] if is_sure and len(set(values)) == 1 else None


def _is_interpolated_from(paper: Paper, cell: Reading, result: Reading) -> bool:
    """«При v = 0,274 η = 4,1, при v = 0,268 η = 4,2. Интерполируя, находим η = 4,19»."""
    if cell.worked or result.start - cell.end > _INTERPOLATION_REACH:
        return False
    return isinstance(cell.value, Written) and "интерпол" in paper.lower[cell.end : result.start]
