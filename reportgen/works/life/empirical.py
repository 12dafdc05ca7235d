"""The estimate without a law: its steps, and what is read off it."""

from dataclasses import dataclass
from itertools import islice

import numpy as np

from reportgen.stats.bounds import Bounds
from reportgen.stats.lives import Indices, Lives
from reportgen.stats.survival.estimate import Staircase, staircase
from reportgen.works.life.records import evenly

_MOST_ROWS, _ROWS_OF_LONG_TABLE = 45, 25
_WORKED_STEPS = 3
_MOST_SHARERS = 12
_ROUNDING = 1e-9  # 9/10 must count as γ = 90 %, though a product of shares misses it by an ulp


@dataclass(frozen=True)
class Step:
    number: int
    start: float
    end: float
    before: float  # R
    reliability: float
    band: Bounds | None  # None where R is 0
    log_variance: float
    log_log_error: float
    at_risk: int | None
    failures: int | None

    @property
    def drop(self) -> float:
        return self.before - self.reliability


@dataclass(frozen=True)
class Sharer:
    """Items that may have failed at the first step, and whose intervals are equally likely."""

    count: int
    probability: float


@dataclass(frozen=True)
class Empirical:
    staircase: Staircase
    rows: list[Step]  # all the steps, or some at even intervals
    first_steps: list[Step]
    sharers: list[Sharer]  # the first few; none for a product, which has no equation to check
    has_more_sharers: bool
    life: Step | None  # at which R falls to γ; None if it never does
    reliability: Bounds | None  # at the task's time: equal unless that is within a step

    @property
    def is_falling_to_zero(self) -> bool:
        return not self.staircase.reliability[-1]

    @property
    def is_product(self) -> bool:
        return self.staircase.at_risk is not None


def estimate(lives: Lives, confidence: float, level: float, time: float) -> Empirical:
    """Raises NotConverged."""
    stairs = staircase(lives)
    count = len(stairs)
    rows = evenly(count, _MOST_ROWS if count <= _MOST_ROWS else _ROWS_OF_LONG_TABLE)
    reached = np.flatnonzero(stairs.reliability <= level * (1 + _ROUNDING))
    sharers = _sharers(lives, stairs) if stairs.at_risk is None else []
    return Empirical(
        stairs,
        steps_at(stairs, rows, confidence),
        steps_at(stairs, np.arange(min(count, _WORKED_STEPS)), confidence),
        sharers[:_MOST_SHARERS],
        len(sharers) > _MOST_SHARERS,
        next(iter(steps_at(stairs, reached[:1], confidence)), None),
        _reliability(stairs, time, lives.longest),
    )


def steps_at(stairs: Staircase, indices: Indices, confidence: float) -> list[Step]:
    (lower, upper), errors = stairs.band(confidence), stairs.log_log_error
    return [
        Step(
            at + 1,
            float(stairs.starts[at]),
            float(stairs.ends[at]),
            _after(stairs, at),
            float(stairs.reliability[at]),
            Bounds(float(lower[at]), float(upper[at])) if stairs.reliability[at] else None,
            float(stairs.log_variance[at]),
            float(errors[at]),
            None if stairs.at_risk is None else int(stairs.at_risk[at]),
            None if stairs.failures is None else int(stairs.failures[at]),
        )
        for at in map(int, indices)
    ]


def _after(stairs: Staircase, steps: int) -> float:
    return float(stairs.reliability[steps - 1]) if steps else 1.0


def _sharers(lives: Lives, stairs: Staircase) -> list[Sharer]:
    """The least likely first; one more than are printed, if there are so many."""
    start, end = stairs.starts[0], stairs.ends[0]
    is_holding = np.where(lives.is_exact, lives.starts == start, lives.starts < end)
    is_holding &= lives.ends >= end
    ends = lives.ends[is_holding]
    levels = np.append(1, stairs.reliability)[np.searchsorted(stairs.ends, ends, side="right")]
    probabilities, groups = np.unique(np.where(np.isinf(ends), 1, 1 - levels), return_inverse=True)
    counts = np.bincount(groups, lives.counts[is_holding])
    pairs = islice(zip(counts, probabilities, strict=True), _MOST_SHARERS + 1)
    return [Sharer(int(count), float(probability)) for count, probability in pairs]


def _reliability(stairs: Staircase, time: float, longest: float) -> Bounds | None:
    passed = int(np.searchsorted(stairs.ends, time, side="right"))
    level = _after(stairs, passed)
    if passed < len(stairs) and stairs.starts[passed] < time:
        return Bounds(_after(stairs, passed + 1), level)
    return None if time > longest and level else Bounds(level, level)
