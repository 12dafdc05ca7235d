"""A simple flow of failures, whose number in a given time follows Poisson's law."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.intake.units import HOURS
from reportgen.stats.laws import Poisson

_MOST_COUNTS = 21
_WORTH_SHOWING = 5e-5  # what still rounds to 0,0001


@dataclass(frozen=True)
class Flow:
    """`given` has the expected count, or a time with the rate or the mean time between failures."""

    law: Poisson
    given: Mapping[str, float]
    unit: str = HOURS


@dataclass(frozen=True)
class Count:
    """The probabilities about one number of failures."""

    failures: int
    exactly: float
    at_most: float
    more_than: float

    @property
    def otherwise(self) -> float:
        return 1 - self.exactly


def flow_of(unit: str = HOURS, **given: float) -> Flow:
    match given:
        case {"expected": expected}:
            pass
        case {"rate": rate, "time": time}:
            expected = rate * time
        case _:
            expected = given["time"] / given["mean"]
    return Flow(Poisson(expected), given, unit)


def count_at(law: Poisson, failures: int) -> Count:
    return Count(failures, law.exactly(failures), law.at_most(failures), law.more_than(failures))


def likely_counts(law: Poisson) -> range:
    """The counts worth a table or a plot: all of them, or every few where they are many."""
    reach = 3.5 * law.deviation
    first, last = max(0, math.floor(law.mean - reach)), math.ceil(law.mean + reach)
    while last - first < _MOST_COUNTS - 1 and (last < 2 or law.exactly(last + 1) > _WORTH_SHOWING):
        last += 1
    steps = (mantissa * 10**power for power in range(16) for mantissa in (1, 2, 5))
    step = next(step for step in steps if last // step - first // step < _MOST_COUNTS)
    return range(first // step * step, last + 1, step)
