"""What can be said when nothing has failed: one-sided bounds, and no estimate.

Each bound is the reliability at which no failure at all has the probability 1 − β.
"""

import math
from dataclasses import dataclass

import numpy as np

from reportgen.stats.laws import Exponential
from reportgen.stats.lives import Lives
from reportgen.works.life.records import evenly

_MOST_ROWS = 15


@dataclass(frozen=True)
class Milestone:
    """A time, the items that reached it, and the least R there under any law."""

    time: float
    reached: int
    reliability: float


@dataclass(frozen=True)
class WithoutFailures:
    risk: float  # 1 − β
    milestones: list[Milestone]
    has_more_milestones: bool
    at_time: Milestone | None  # None if no item reached the task's time
    needed_ratio: float  # ln(1 − β)/ln γ
    needed: int  # items that must reach a time to show that it is within t_γ
    shown_life: float | None  # the longest such time
    worst: Exponential  # the law with the greatest rate that the data allow
    life: float
    reliability: float


def bound(lives: Lives, confidence: float, level: float, time: float) -> WithoutFailures:
    risk = 1 - confidence
    reached = np.cumsum(lives.counts[::-1])[::-1]

    def milestone(when: float) -> Milestone:
        count = int(reached[np.searchsorted(lives.starts, when)])
        return Milestone(when, count, risk ** (1 / count))

    times = lives.starts[lives.starts > 0]
    ratio = math.log(risk) / math.log(level)
    needed = max(math.ceil(round(ratio, 9)), 1)
    enough = lives.starts[(reached >= needed) & (lives.starts > 0)]
    worst = Exponential(-math.log(risk) / lives.total_time)
    return WithoutFailures(
        risk,
        list(map(milestone, times[evenly(len(times), _MOST_ROWS)].tolist())),
        len(times) > _MOST_ROWS,
        milestone(time) if time <= lives.longest else None,
        ratio,
        needed,
        float(enough[-1]) if len(enough) else None,
        worst,
        worst.life(level),
        worst.reliability(time),
    )
