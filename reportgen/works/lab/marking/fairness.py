"""What is right for a student who chose their own number and width of intervals."""

import math
import statistics
from collections.abc import Iterator
from dataclasses import replace

from reportgen.works.lab.answers import list_answers
from reportgen.works.lab.engine import rounded_width, solve
from reportgen.works.lab.model import Task
from reportgen.works.marking import Fair, Stated
from reportgen.works.marking.paper import Written

_COUNTS = (6, 7, 8)  # of intervals, that the lab offers
_WIDEST = 1.25  # a width may be rounded up by this factor
_ROUND_STEPS = (5, 10, 50, 100)


def fair_answers(task: Task, stated: Stated) -> Iterator[Fair]:
    count, width = _value(stated("intervals")), _value(stated("width"))
    offered = [task.intervals, *_COUNTS]
    counts = [k for k in offered if k == count][:1] or offered
    chosen = [_regrouped(task, k, width) for k in counts if width and _is_fair(task, k, width)]
    guesses = [_regrouped(task, k, usual) for k in counts for usual in _usual_widths(task, k)]
    # Of the groupings that agree with what the student says, the one that gives their moments.
    own = next((one for one in chosen or guesses if _fits(stated, _values(one))), None)
    is_known = bool(chosen or own)
    own = own or (chosen or guesses)[0]
    # On an edge a time may be counted in either interval.
    if _fits(stated, _values(_left_closed(own))) and not _fits(stated, _values(own)):
        own = _left_closed(own)
    others = [_left_closed(own), *(guesses[:1] if is_known else guesses)]
    routes, raw = [_values(other) for other in others], _ungrouped(task)
    for answer in list_answers(own, solve(own)):
        fair, key = Fair.of(answer), answer.key
        if isinstance(answer.value, bool):
            doubtful = tuple(bool(route[key]) for route in routes)
            yield replace(fair, doubtful=doubtful, doubt="вывод зависит от разбиения")
        elif key != "width":
            values = [route[key] for route in routes] + raw.get(key, [])
            yield fair.doubting("так выходит при другом разбиении на интервалы", *values)
        elif _fits(stated, routes[1]) and not _fits(stated, _values(own)):
            doubt = "дальнейший расчет отвечает другой ширине"
            yield Fair(replace(answer, value=routes[1][key]), (), fair.right, doubt)
        elif width and not chosen and any(_is_fair(task, k, width) for k in range(5, 13)):
            yield fair.doubting("ширина отвечает другому числу интервалов", width)
        else:
            yield fair


def _value(written: object) -> float | None:
    return written.value if isinstance(written, Written) else None


def _fits(stated: Stated, values: dict[str, float]) -> bool:
    """Whether the student's moments are these to the last digit."""
    pairs = ((stated(key), values[key]) for key in ("mean", "sigma"))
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


def _values(task: Task) -> dict[str, float]:
    return {answer.key: float(answer.value or 0) for answer in list_answers(task, solve(task))}


def _ungrouped(task: Task) -> dict[str, list[float]]:
    """The moments of the times themselves, whose formulas the lab also gives."""
    mean = statistics.fmean(task.times)
    sigmas = [statistics.pstdev(task.times), statistics.stdev(task.times)]
    variances, cvs = [s**2 for s in sigmas], [s / mean for s in sigmas]
    return {"mean": [mean], "variance": variances, "sigma": sigmas, "cv": cvs}
