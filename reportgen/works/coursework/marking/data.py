"""The student's own table of failures, against the task's."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from reportgen.stats.series import IntervalSeries, merge_empty
from reportgen.typeset.numbers import exact
from reportgen.works.coursework.model import Task
from reportgen.works.coursework.steps import Calculation
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.series import Cell, Series, Table
from reportgen.works.marking.slips import Slip, constant

_FEWEST_INTERVALS = 4
_MOST_MISCOPIED = 2  # cells; more make it another table
_SIGNS = (("mean",), ("variance",), ("normal_chi2",), ("exponential_chi2",), ("weibull_chi2",))
_COUNTS = re.compile(r"^(?:δ|d|delta)? ?[mn](?![a-z]{2})|отказ|частот")
_NOT_COUNTS = re.compile(r"накопл|нарастающ|теорет|ожида|относит|работоспособ|исправн|[·/]")
_TIMES = re.compile(r"^t|врем|наработк|интервал|границ|момент")
_NOT_TIMES = re.compile(r"середин|ср\b|ширин|длин|номер|№|[·/]")


@dataclass(frozen=True)
class _Copy:
    """A table of times and counts in the text."""

    counts: tuple[Cell, ...]
    ends: tuple[Cell, ...] | None

    @property
    def place(self) -> tuple[int, int]:
        return self.counts[0].start, self.counts[0].end

    def series(self, otherwise: Sequence[float] = ()) -> IntervalSeries:
        """With the edges `otherwise`, if it shows none."""
        counts = tuple(int(cell.numbers[0].value) for cell in self.counts)
        if not self.ends:
            return IntervalSeries(tuple(otherwise), counts)
        ends = [cell.numbers[-1].value for cell in self.ends]
        if len(first := self.ends[0].numbers) == 2:
            return IntervalSeries((first[0].value, *ends), counts)
        return IntervalSeries((otherwise[0] if otherwise else 0.0, *ends), counts)


@dataclass(frozen=True)
class _OutOf(IntervalSeries):
    """A series whose counts do not add up to the n that the student divides by."""

    items: int = 0

    @property
    def total(self) -> int:
        return self.items


def copied(task: Task, evidence: Evidence) -> list[Slip]:
    copy = next(_copies(evidence.tables, task.observations), None)
    slip = copy and _departure(task, copy)
    if not slip or slip.code != "data":
        return []
    out_of_all = partial(_out_of, items=task.observations.total)
    return [slip, replace(slip, instead={"series": out_of_all})]


def _out_of(steps: Calculation, items: int) -> IntervalSeries:
    return _OutOf(steps.series().edges, steps.series().counts, items)


def later_series(task: Task, evidence: Evidence) -> Iterator[Slip]:
    """The series that the student may have worked on, where that is not the first table's."""
    for copy in _copies(evidence.tables, task.observations):
        if slip := _departure(task, copy):
            yield replace(slip, signs=_SIGNS)
    if 0 in (trimmed := _trimmed(task.observations)).counts:
        text = "Пустые интервалы не объединены с соседними."
        yield Slip("merging", text, _SIGNS, {"series": constant(trimmed)})


def _departure(task: Task, copy: _Copy) -> Slip | None:
    """How a table differs from the task's, as it is given or with its empty intervals merged."""
    given = task.observations
    counts = tuple(cell.numbers[0].value for cell in copy.counts)
    if counts[-1] == 0 and counts == given.counts[: len(counts)] != given.counts:
        return None  # the first part of a long table
    forms = [given, _trimmed(given), merge_empty(given)[0]]
    alike = [form for form in forms if len(form.counts) == len(copy.counts)]
    differences = [(list(_miscopied(copy, form)), form) for form in alike]
    cells, form = min(differences, key=lambda pair: len(pair[0]), default=([], None))
    if form and not cells:
        return None
    own = copy.series(form.edges if form else ())
    if len(own.edges) != len(own.counts) + 1 or any(a >= b for a, b in pairwise(own.edges)):
        return None
    has_own_counts = [n for n in own.counts if n] == [n for n in given.counts if n]
    is_given_table = form is given and 0 in given.counts
    if own.total == given.total and not is_given_table and _is_regrouped(own, given):
        if not has_own_counts or not copy.ends or len(copy.ends[0].numbers) < 2:
            return None  # pooled for χ², or shown without its empty intervals
        text = "Пустые интервалы объединены с соседними не так, как требует методика."
        return Slip("merging", text, instead={"series": constant(own)}, place=copy.place, stage=1)
    change = partial(replace, observations=own)
    if form and len(cells) <= _MOST_MISCOPIED:
        text = f"Данные переписаны с ошибкой: {'; '.join(words for _, words in cells)}."
        place = cells[0][0].start, cells[0][0].end
        return Slip("data", text, change=change, place=place, stage=1, may_be_slight=True)
    if not copy.ends or sum(map(bool, own.counts)) < _FEWEST_INTERVALS:
        return None
    text = "Таблица исходных данных не совпадает с заданной; эталон пересчитан для нее."
    return Slip("data", text, change=change, place=copy.place, stage=1)


def _is_regrouped(own: IntervalSeries, given: IntervalSeries) -> bool:
    """Whether it is the same failures between fewer of the same edges."""
    return all(
        row.end in given.edges and row.failed_by_end == given.failed_by(row.end)
        for row in own.intervals
    )


def _miscopied(copy: _Copy, form: IntervalSeries) -> Iterator[tuple[Cell, str]]:
    for index, row in enumerate(form.intervals):
        count, where = copy.counts[index], f"в интервале № {row.number}"
        if (own := count.numbers[0].value) != row.failures:
            yield count, f"{where} число отказов {exact(own)} вместо {row.failures}"
        if copy.ends and (own := copy.ends[index].numbers[-1].value) != row.end:
            yield copy.ends[index], f"{where} конец {exact(own)} вместо {exact(row.end)}"


def _trimmed(series: IntervalSeries) -> IntervalSeries:
    """Without the empty intervals at its ends."""
    filled = [index for index, count in enumerate(series.counts) if count]
    first, last = filled[0], filled[-1] + 1
    return IntervalSeries(series.edges[first : last + 1], series.counts[first:last])


def _copies(tables: Sequence[Table], given: IntervalSeries) -> Iterator[_Copy]:
    total = given.total
    for table in tables:
        # The items still working go by N too, and add up to far more.
        found = (one for one in table if _is_counts(one, given))
        if not (counts := min(found, key=lambda one: abs(sum(one.values) - total), default=None)):
            continue
        times = [one for one in table if one is not counts and _is_times(one)]
        # Of the starts, the midpoints and the ends, the ends are the greatest.
        ends = max(times, key=lambda one: (one.values[-1], len(one.cells[0].numbers)), default=None)
        if ends and len(ends.cells[0].numbers) == 1 and _are_not_ends(ends, times):
            ends = None
        kept = [n for n, cell in enumerate(counts.cells) if cell.numbers]
        if ends and ends.cells[kept[0]].numbers[-1].value == 0:
            kept = kept[1:]  # a column for t = 0
        own_ends = tuple(ends.cells[n] for n in kept) if ends else None
        yield _Copy(tuple(counts.cells[n] for n in kept), own_ends)


def _are_not_ends(times: Series, all_times: Sequence[Series]) -> bool:
    """Starts or midpoints may go by the same t."""
    first, second = times.values[:2]
    is_midpoints = len(all_times) == 1 and 2 * first == second - first
    return is_midpoints or bool(re.search(r"начал|нижн|j ?- ?1|i ?- ?1", times.heading))


def _is_counts(series: Series, given: IntervalSeries) -> bool:
    """By its heading or, under a strange one, by being nearly the task's own."""
    shared = (Counter(series.values) & Counter(given.counts)).total()
    is_alike = (
        shared >= max(len(series.cells), len(given.counts)) - _MOST_MISCOPIED > _FEWEST_INTERVALS
    )
    if not (is_alike or _COUNTS.search(series.heading)) or _NOT_COUNTS.search(series.heading):
        return False
    numbers = [number for cell in series.cells for number in cell.numbers]
    if len(numbers) < _FEWEST_INTERVALS or any(len(cell.numbers) > 1 for cell in series.cells):
        return False
    is_cumulative = all(a <= b for a, b in pairwise(series.values))
    return not is_cumulative and all(n.step == 1 and n.value >= 0 for n in numbers)


def _is_times(series: Series) -> bool:
    if not all(cell.numbers for cell in series.cells):
        return False
    is_ranges = all(len(cell.numbers) == 2 for cell in series.cells)
    is_named = _TIMES.search(series.heading) and not _NOT_TIMES.search(series.heading)
    is_serial = series.values == list(range(1, len(series.cells) + 1)) and "t" not in series.heading
    is_rising = all(a < b for a, b in pairwise(series.values))
    return is_rising and (is_ranges or (bool(is_named) and not is_serial))
