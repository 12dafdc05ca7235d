"""Fresh courseworks in the sizes of the course's own: failures drawn from a law and counted."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from reportgen.intake.units import HOURS
from reportgen.stats.laws import Exponential, Law, Normal, Weibull
from reportgen.stats.series import IntervalSeries
from reportgen.works.authoring.chance import Chance
from reportgen.works.coursework.model import Period, Task
from reportgen.works.coursework.steps import Calculation
from reportgen.works.coursework.variants import levels_of

# Round widths of an interval, by unit. No time then has over four digits.
_WIDTHS = {
    HOURS: (8, 10, 12, 15, 20, 24, 25, 30, 40, 50, 60, 75, 80, 100, 120, 150, 200, 250),
    "тыс. км": (4, 5, 6, 8, 10, 12, 15, 20),
    "тыс. циклов": (5, 10, 15, 20, 25, 30, 40, 50),
}
_UNITS = (HOURS, HOURS, HOURS, "тыс. км", "тыс. км", "тыс. циклов")
# A small batch leaves an interval empty more often, and hides the error that midpoints make in a
# crowded first interval, by which both laws would be rejected.
_BATCHES, _SMALL_BATCHES = range(150, 610, 10), range(150, 330, 10)
_INTERVALS = range(9, 13)
_ROUND_TIMES = (*range(2, 20), *range(20, 150, 5), *range(150, 600, 10), *range(600, 5000, 50))
_SURVIVING = (0.55, 0.95)  # the share of items at t*: r and q are then both worth bounding

# A law, with time counted in widths, and the intervals' ends.
Test = tuple[Law, Sequence[int]]


def _sudden(chance: Chance, intervals: int) -> Test:
    return Exponential(chance.between(4.2, 5.6) / intervals), range(1, intervals + 1)


def _running_in(chance: Chance, intervals: int) -> Test:
    law = Weibull(intervals / chance.between(7.5, 10), chance.between(0.62, 0.78))
    return law, range(1, intervals + 1)


def _fatigue(chance: Chance, intervals: int) -> Test:
    shape = chance.between(1.7, 2.8)
    return Weibull(intervals / chance.between(5, 7) ** (1 / shape), shape), range(1, intervals + 1)


def _wear(chance: Chance, intervals: int) -> Test:
    """As in the course's variants, the first observation finds no failure."""
    start = chance.one_of(range(2, 7))
    law = Normal(start + intervals * chance.between(0.47, 0.53), intervals / chance.between(5, 6.2))
    return law, range(start, start + intervals + 1)


# What a variant is meant to show, and the test that mostly shows it.
_TESTS: dict[tuple[str, Period], Callable[[Chance, int], Test]] = {
    ("exponential", "normal_operation"): _sudden,
    ("normal", "ageing"): _wear,
    ("weibull", "run_in"): _running_in,
    ("weibull", "ageing"): _fatigue,
}


def candidates(chance: Chance, variant: int) -> Iterator[Task]:
    """Each law wins in one variant of three, and one in four has an empty interval to merge."""
    law = chance.dealt("law", ("exponential", "normal", "weibull"))
    aim = chance.one_of([aim for aim in _TESTS if aim[0] == law])
    has_gap = chance.dealt("gap", (True, False, False, False))
    unit = chance.dealt("unit", _UNITS)
    batches = _SMALL_BATCHES if has_gap or aim[1] == "run_in" else _BATCHES
    while True:
        parent, ends = _TESTS[aim](chance, chance.one_of(_INTERVALS))
        counts = _failures(chance, parent, ends, chance.one_of(batches))
        if not (counts[1] and counts[-1]) or (0 in counts[1:]) != has_gap:
            continue
        width = chance.one_of(_WIDTHS[unit])
        series = IntervalSeries((0.0, *(float(end * width) for end in ends)), counts)
        task = Task(series, 0, *levels_of(variant), unit)
        steps = Calculation(task)
        if (steps.law(), steps.period()) == aim and (times := _times_to_ask(series)):
            yield replace(task, t_star=float(chance.one_of(times)))


def _failures(chance: Chance, law: Law, ends: Sequence[int], items: int) -> tuple[int, ...]:
    """Those of a test in which every item fails between the first observation and the last."""
    limits = [law.cdf(end) for end in ends]
    least = limits[0] if isinstance(law, Normal) else 0
    counts = [0] * len(ends)
    for _ in range(items):
        counts[bisect_right(limits, chance.between(least, limits[-1]), hi=len(ends) - 1)] += 1
    return tuple(counts)


def _times_to_ask(series: IntervalSeries) -> list[int]:
    """What t* may be. It lies inside an interval, so that the student has to interpolate."""
    return [
        time
        for time in _ROUND_TIMES
        if time < series.edges[-1]
        and time not in series.edges
        and _SURVIVING[0] <= 1 - series.failed_by(time) / series.total <= _SURVIVING[1]
    ]
