"""What is right for a student who chose their own number and width of intervals."""

import math
import statistics
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from reportgen.stats.laws.normal import STANDARD
from reportgen.works.lab.model import Task
from reportgen.works.lab.steps import Calculation, rounded_width
from reportgen.works.marking.common import by_sigma
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.fair import Fair
from reportgen.works.marking.paper import Written
from reportgen.works.marking.replay import Replay, Route, Stated, other_way
from reportgen.works.marking.slips import constant
from reportgen.works.steps import Steps, step

INTERVAL_COUNTS = (6, 7, 8)  # that the lab offers
_PLAUSIBLE_COUNTS = range(5, 13)
_WIDEST = 1.25  # a width may be rounded up by this factor
_ROUND_STEPS = (5, 10, 50, 100)
_REGROUPED = "так выходит при другом разбиении на интервалы"
_UNGROUPED = "так выходит по самим наработкам, без разбиения на интервалы"


class _ByTables(Calculation):
    """F from the table's nearest row, each function from the rounded ones before it."""

    @step
    def cdfs(self, source: str) -> list[float]:
        if source == "observed":
            return [round(cdf, 3) for cdf in super().cdfs(source)]
        scores = map(self.law().score, self.series().edges[1:])
        return [round(STANDARD.cdf(round(score, 2)), 3) for score in scores]

    @step
    def hazards(self, source: str) -> list[float]:
        rows = zip(self.shares(source), self.cdfs(source), strict=True)
        return [round(share, 3) / (1 - cdf) if cdf < 1 else math.inf for share, cdf in rows]

    @step
    def student_quantile(self) -> float:
        return round(super().student_quantile(), 2)


def routes(task: Task, evidence: Evidence) -> list[Route]:
    own, others = _groupings(task, evidence)
    engine, count = Route(Calculation(own)), len(task.times)
    mean, spread = statistics.fmean(task.times), statistics.pvariance(task.times)
    unbiased = count / (count - 1)
    return [
        engine,
        other_way(engine, student_dof=constant(count)),
        other_way(engine, variance=lambda steps: steps.variance() * unbiased),
        other_way(engine, variance=_by_second_moment, mean_bounds=by_sigma),
        Route(_ByTables(own), "hand"),
        *(Route(Calculation(other), "other", _REGROUPED) for other in others),
        *(
            other_way(engine, "other", _UNGROUPED, mean=constant(mean), variance=constant(variance))
            for variance in (spread, spread * unbiased)
        ),
    ]


def _by_second_moment(steps: Calculation) -> float:
    series = steps.series()
    return series.squares_about(0, steps.midpoints()) / series.total - steps.mean() ** 2


def _groupings(task: Task, evidence: Evidence) -> tuple[Task, list[Task]]:
    """The student's own grouping, and others that they may have used."""
    stated = evidence.stated
    count, width = _value(stated("intervals")), _value(stated("width"))
    offered = [task.intervals, *INTERVAL_COUNTS]
    counts = [k for k in offered if k == count][:1] or offered
    chosen = [_regrouped(task, k, width) for k in counts if width and _is_fair(task, k, width)]
    rows = [one.values for table in evidence.tables for one in table]
    chosen = chosen or [_regrouped(task, *one) for one in _tabulated(task, rows)]
    guesses = [_regrouped(task, k, usual) for k in counts for usual in _usual_widths(task, k)]
    # On an edge a time may be counted in either interval.
    candidates = [way for one in chosen or guesses for way in (one, _left_closed(one))]
    # Of those that agree with what the student says, the one that gives their counts or moments.
    own = next((one for one in candidates if Calculation(one).counts() in rows), None)
    own = next((one for one in candidates if _fits(stated, Calculation(one))), own)
    is_known = bool(chosen or own)
    own = own or candidates[0]
    return own, [_left_closed(own), *(guesses[:1] if is_known else guesses)]


def _tabulated(task: Task, rows: list[list[float]]) -> Iterator[tuple[int, float]]:
    """The number and width of the intervals whose ends or midpoints stand in a line of a table."""
    for row in (row for row in rows if len(row) in INTERVAL_COUNTS):
        width = round(row[1] - row[0], 9)
        is_even = all(math.isclose(b - a, width) for a, b in pairwise(row))
        is_first = any(math.isclose(row[0] - part * width, task.ordered[0]) for part in (0.5, 1))
        if is_even and is_first and _is_fair(task, len(row), width):
            yield len(row), width


def fair_width(fair: Fair, replay: Replay) -> Fair:
    own, width = replay.routes[0].steps, _value(replay.stated("width"))
    usual = [route.steps for route in replay.routes if route.doubt == _REGROUPED][1]
    if _fits(replay.stated, usual) and not _fits(replay.stated, own):
        unused = Fair(replace(fair.answer, value=usual.result("width")), ())
        return unused.doubting("дальнейший расчет отвечает другой ширине", *fair.right)
    fair = Fair.of(fair.answer)
    if width and any(_is_fair(own.task, k, width) for k in _PLAUSIBLE_COUNTS):
        return fair.doubting("ширина отвечает другому числу интервалов", (width, width))
    return fair


def _value(written: object) -> float | None:
    return written.value if isinstance(written, Written) else None


def _fits(stated: Stated, steps: Steps[Task]) -> bool:
    """Whether the student's moments are these to the last digit."""
    pairs = ((stated(key), steps.result(key)) for key in ("mean", "sigma"))
    return all(
        isinstance(own, Written) and abs(own.value - value) <= own.step for own, value in pairs
    )


def _is_fair(task: Task, count: int, width: float) -> bool:
    least = float(task.span) / count
    return width == task.width or 0.995 * least <= width <= _WIDEST * least


def _usual_widths(task: Task, count: int) -> list[float]:
    least = float(task.span) / count
    widths = [
        rounded_width(task.span, count),
        least,
        *(math.ceil(least / s) * s for s in _ROUND_STEPS),
    ]
    given = [task.width] if task.width and count == task.intervals else []
    return given + [width for width in widths if _is_fair(task, count, width)]


def _regrouped(task: Task, count: int, width: float) -> Task:
    # A width that was cut short for print still has to reach the last time.
    return replace(task, intervals=count, width=max(width, float(task.span) / count * (1 + 1e-12)))


def _left_closed(task: Task) -> Task:
    first, last = task.ordered[0], task.ordered[-1]
    nudge = (last - first) * 1e-9
    return replace(task, times=tuple(t + nudge * (first < t < last) for t in task.times))
