"""A work's marking applied to one text: where its answers stand, and what is fair to them."""

import math
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from reportgen.grading import verdicts
from reportgen.works.base import Work
from reportgen.works.marking import Fair, Marking
from reportgen.works.marking.paper import Paper, Written
from reportgen.works.marking.reading import Reading

_INTERPOLATION_REACH = 300  # characters


def judged(
    paper: Paper, work: Work[Any, Any], marking: Marking[Any, Any], task: Any
) -> Iterator[verdicts.Verdict]:
    readings: dict[str, list[Reading]] = defaultdict(list)
    for reading in sorted(marking.read(paper, task), key=lambda reading: reading.start):
        earlier = readings[reading.key]
        while earlier and _is_interpolated_from(paper, earlier[-1], reading):
            earlier.pop()
        earlier.append(reading)

    def stated(key: str) -> Written | str | bool | None:
        values = [r.value for r in verdicts.decisive(readings[key]) if not r.below]
        if values and isinstance(values[0], Written):
            return values[-1]  # the one that the student went on with
        is_sure = any(reading.sure for reading in readings[key])
        return values[0] if is_sure and len(set(values)) == 1 else None

    result = work.solve(task)
    answers = {answer.key: answer for answer in work.answers(task, result)}
    fairs = {key: Fair.of(answer) for key, answer in answers.items()}
    fairs |= {fair.answer.key: fair for fair in marking.fair(task, result, answers, stated)}
    taken = {r.start for found in readings.values() for r in found if r.sure}
    loose = [Reading.of("", one) for one in paper.statements if one.start not in taken]
    return verdicts.judge([fair for fair in fairs.values() if _is_defined(fair)], readings, loose)


def _is_interpolated_from(paper: Paper, cell: Reading, result: Reading) -> bool:
    """«При v = 0,274 η = 4,1, при v = 0,268 η = 4,2. Интерполируя, находим η = 4,19»."""
    if cell.worked or result.start - cell.end > _INTERPOLATION_REACH:
        return False
    return isinstance(cell.value, Written) and "интерпол" in paper.lower[cell.end : result.start]


def _is_defined(fair: Fair) -> bool:
    value = fair.answer.value
    if isinstance(value, float | Decimal):
        return math.isfinite(value) and (float(value) != 0 or value == 0)
    return value is not None
