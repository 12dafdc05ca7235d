"""The student's own sample of times, against the task's."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from reportgen.typeset.numbers import exact
from reportgen.works.lab.model import Task
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.series import Cell, Table
from reportgen.works.marking.slips import Slip

_MOST_MISCOPIED = 3  # values; more make it another sample
_FEWEST_TIMES = 15  # of another sample; an interval series has fewer rows
_WIDEST_SPREAD = 20  # a miscopied time may have gained or lost a digit; a row's number is less
_SIGNS = (("width",), ("mean",), ("variance",), ("sigma",))


def copied(task: Task, evidence: Evidence) -> list[Slip]:
    for cells in _samples(task, evidence.tables):
        if _is_a_copy(task, cells):
            slip = _miscopied(task, cells, evidence)
            return [slip] if slip else []
    return []


def later_samples(task: Task, evidence: Evidence) -> Iterator[Slip]:
    """A mistake in sorting the times, or a sample that is no variant's."""
    for cells in _samples(task, evidence.tables):
        if _is_a_copy(task, cells):
            if slip := _miscopied(task, cells, evidence):
                yield replace(slip, signs=_SIGNS)
        elif len(set(map(_time, cells))) >= _FEWEST_TIMES:
            text = "Наработки в работе не совпадают с заданными."
            yield replace(_slip(text, cells, cells[0]), signs=_SIGNS, may_be_slight=False)


def _samples(task: Task, tables: Sequence[Table]) -> Iterator[list[Cell]]:
    """The cells of each table that may be times. A grid may be found both across and down."""
    least = task.ordered[-1] / _WIDEST_SPREAD
    for table in tables:
        cells = [cell for series in table for cell in series.cells if len(cell.numbers) == 1]
        yield sorted((c for c in cells if _time(c) > min(least, task.ordered[0] / 2)), key=_start)


def _is_a_copy(task: Task, cells: list[Cell]) -> bool:
    own, given = Counter(map(_time, cells)), Counter(task.times)
    return max((own - given).total(), (given - own).total()) <= _MOST_MISCOPIED


def _miscopied(task: Task, cells: list[Cell], evidence: Evidence) -> Slip | None:
    own, given = Counter(map(_time, cells)), Counter(task.times)
    extra, missing = sorted((own - given).elements()), sorted((given - own).elements())
    if not missing:
        return None  # any extra number may be a total, or the batch's size
    if not extra:
        # The end of a table may have been read apart from it.
        written = {number.value for number, _, _ in evidence.numbers(0, len(evidence.paper.text))}
        if any(time in written for time in missing):
            return None
        text = f"Данные переписаны с ошибкой: нет наработки {_listed(missing)}."
        return _slip(text, cells, cells[0])
    text = f"Данные переписаны с ошибкой: наработка {_listed(extra)} вместо {_listed(missing)}."
    return _slip(text, cells, next(cell for cell in cells if _time(cell) in extra))


def _slip(text: str, cells: list[Cell], at: Cell) -> Slip:
    change = partial(replace, times=tuple(map(_time, cells)), width=None)
    return Slip("data", text, change=change, place=(at.start, at.end), stage=1, may_be_slight=True)


def _listed(times: list[float]) -> str:
    return " и ".join(str(exact(time)) for time in times)


def _time(cell: Cell) -> float:
    return cell.numbers[0].value


def _start(cell: Cell) -> int:
    return cell.start
