"""How often the bounds cover in simulated tests: `python -m tests.intervals.simulation`.

The true λ is 1. The product is asked once for each distinct r, with T* = 1: a bound of λ is
inversely proportional to T*, which a property test checks.
"""

from functools import cache
from itertools import pairwise

import numpy as np

from reportgen.intake.records.record import Record
from reportgen.works.intervals.constancy import check_constancy
from reportgen.works.intervals.log import summarise
from tests.intervals.cases import solve

RUNS = 100_000
CONFIDENCE = PROPORTION = 0.9


def replaced(mean_failures):
    return _rate_coverage(_rng().poisson(mean_failures, RUNS), mean_failures, plan="replaced")


def stopped_at_failure(items, r):
    lives = np.sort(_rng().exponential(size=(RUNS, items)))
    total_times = np.minimum(lives, lives[:, r - 1 : r]).sum(axis=1)
    return _rate_coverage(np.full(RUNS, r), total_times, plan="failures")


def guaranteed(items, duration):
    return not_replaced(items, duration, is_guaranteed=True)


def false_alarms(plan, items, end, runs=2000):
    """How often the test of a constant rate rejects a true one. `end` is a time, or a count."""
    rng, rejected = _rng(), []
    for _ in range(runs):
        lives = rng.exponential(size=(items, 40 if plan == "replaced" else 1)).cumsum(axis=1)
        stop = np.sort(lives[:, 0])[end - 1] if plan == "failures" else end
        records = []
        for item, ages in enumerate(lives):
            ends = [0, *ages[ages <= stop]]
            records += [Record(b - a, None, 1, item=str(item)) for a, b in pairwise(ends)]
            if plan == "replaced" or len(ends) == 1:
                records.append(Record(stop - ends[-1], None, 0, item=str(item)))
        if test := check_constancy(summarise(records, False, False, True)):
            rejected.append(test.verdict != "constant")
    return {"rejected": np.mean(rejected)}


def not_replaced(items, duration, **options):
    lives = _rng().exponential(size=(RUNS, items))
    failures, total_times = (lives < duration).sum(axis=1), np.minimum(lives, duration).sum(axis=1)
    return _rate_coverage(failures, total_times, plan="not-replaced", **options)


def unknown_times(items, duration):
    failures = _rng().binomial(items, -np.expm1(-duration), RUNS)
    return _rate_coverage(failures, 1, total_time=None, items=items, duration=duration)


def prediction(past, future):
    rng = _rng()
    failures, coming = rng.poisson(past, RUNS), rng.poisson(future, RUNS)
    bound = _lookup(failures, plan="replaced", total_time=past, future_time=future)
    return _coverage(coming, lambda key: bound(f"prediction_{key}"))


def tolerance(past, future):
    """How often a bound is kept in at least the proportion of future periods that it claims."""
    rng = _rng()
    failures, coming = rng.poisson(past, RUNS), np.sort(rng.poisson(future, RUNS))
    options = {"total_time": past, "future_time": future, "proportion": PROPORTION}
    bound = _lookup(failures, plan="replaced", **options)
    at_least = 1 - np.searchsorted(coming, bound("tolerance_lower")) / RUNS
    at_most = np.searchsorted(coming, bound("tolerance_upper"), "right") / RUNS
    return {"lower": np.mean(at_least >= PROPORTION), "upper": np.mean(at_most >= PROPORTION)}


def _rate_coverage(failures, total_times, total_time=1, **options):
    bound = _lookup(failures, total_time=total_time, **options)

    def rate(key):
        # Where the data give no two-sided interval, the report states the one-sided bound.
        found = bound(f"rate_{key}")
        return np.where(np.isnan(found), bound(f"rate_{key[:-1]}1"), found) / total_times

    return _coverage(1, rate)


def _coverage(truth, bound):
    """A missing bound is NaN, and excludes nothing."""
    return {
        "lower": np.mean(~(truth < bound("lower1"))),
        "upper": np.mean(~(truth > bound("upper1"))),
        "two-sided": np.mean(~((truth < bound("lower2")) | (truth > bound("upper2")))),
    }


def _lookup(failures, is_guaranteed=False, **options):
    counts, places = np.unique(failures, return_inverse=True)
    solutions = [solve(failures=int(r), confidence=CONFIDENCE, **options) for r in counts]
    answers = [
        one.to_dict()["result"]["guaranteed"] if is_guaranteed else one.answers for one in solutions
    ]
    return cache(lambda key: np.array([found[key] for found in answers], float)[places])


def _rng():
    return np.random.default_rng(50779)


CASES = {
    replaced: [(1,), (3,), (11,), (100,)],
    stopped_at_failure: [(5, 1), (20, 10)],
    unknown_times: [(10, 0.5), (50, 0.1), (400, 1)],
    not_replaced: [(10, 0.15), (10, 0.5), (10, 2), (50, 0.1), (50, 1)],
    guaranteed: [(10, 0.15), (10, 0.5), (10, 2), (50, 0.1), (50, 1), (3, 1), (3, 10)],
    false_alarms: [("replaced", 5, 2), ("not-replaced", 30, 0.5), ("failures", 20, 8)],
    prediction: [(2, 2), (11, 11), (100, 20), (20, 200)],
    tolerance: [(11, 11), (100, 20)],
}

if __name__ == "__main__":
    for simulate, cases in CASES.items():
        for case in cases:
            shares = "  ".join(f"{side} {share:.3f}" for side, share in simulate(*case).items())
            print(f"{simulate.__name__:20}{case!s:28}{shares}")
