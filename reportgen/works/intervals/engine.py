"""Point estimates and confidence bounds: section 5 of the standard."""

import math

from reportgen.works.intervals.constancy import check_constancy
from reportgen.works.intervals.forecast import predict, tolerate
from reportgen.works.intervals.model import (
    Estimate,
    Guaranteed,
    Plan,
    Quantile,
    RateBound,
    Result,
    Sides,
    Survival,
    Task,
    ToleranceBound,
)

# What the lower and the upper bound of λ add to 2r degrees of freedom.
_EXTRA_DOF: dict[Plan, tuple[int, int]] = {
    "replaced": (0, 2),
    "not-replaced": (1, 1),
    "failures": (0, 0),
}


def solve(task: Task) -> Result:
    if task.total_time is not None:
        return _from_total_time(task, task.total_time)
    assert task.items is not None and task.duration is not None
    return _from_counts(task, task.items, task.duration)


def _from_total_time(task: Task, total_time: float) -> Result:
    r = task.failures
    one_sided, two_sided, tolerance = _bounds(task, total_time, task.plan)
    corrected = r - 1 if task.plan == "failures" else r + 1  # the notes to 5.2.1 and 5.1.1
    less_biased = _estimate(task, corrected / total_time) if task.is_biased and corrected else None
    is_approximate, future = task.plan == "not-replaced", task.future_time
    return Result(
        point=_estimate(task, r / total_time) if r else None,
        one_sided=one_sided,
        two_sided=two_sided,
        less_biased=less_biased,
        prediction=predict(r, total_time, future, task.alpha) if future else None,
        tolerance=tolerance,
        guaranteed=Guaranteed(*_bounds(task, total_time, "replaced")) if is_approximate else None,
        constancy=check_constancy(task.log) if task.log else None,
    )


def _bounds(
    task: Task, total_time: float, plan: Plan
) -> tuple[Sides[RateBound], Sides[RateBound], Sides[ToleranceBound] | None]:
    """The one-sided, the two-sided and the tolerance bounds, by the formulas of the plan."""
    r = task.failures
    lower_dof, upper_dof = (2 * r + extra for extra in _EXTRA_DOF[plan])

    def bound(level: float, dof: int) -> RateBound:
        quantile = Quantile.chi_square(level, dof)
        return _rate_bound(task, quantile.value / (2 * total_time), quantile)

    def sides(tail: float) -> Sides[RateBound]:
        return Sides(bound(tail, lower_dof) if r else None, bound(1 - tail, upper_dof))

    one_sided, future, proportion = sides(task.alpha), task.future_time, task.proportion
    return (
        one_sided,
        sides(task.alpha / 2) if r else Sides(None, None),
        tolerate(one_sided, future, proportion) if future and proportion else None,
    )


def _from_counts(task: Task, n: int, duration: float) -> Result:
    """Clause 5.1.2.2 г). Its R is 1/(1 + odds), so ln(1/R) is log1p(odds) with every digit."""
    r = task.failures

    def lower(level: float) -> RateBound:
        f = Quantile.fisher(level, 2 * n - 2 * r + 2, 2 * r)
        return _rate_bound(task, math.log1p(r / ((n - r + 1) * f.value)) / duration, f)

    def upper(level: float) -> RateBound:
        f = Quantile.fisher(level, 2 * r + 2, 2 * n - 2 * r)
        return _rate_bound(task, math.log1p((r + 1) * f.value / (n - r)) / duration, f)

    level, half_level = 1 - task.alpha, 1 - task.alpha / 2
    one_sided = Sides(lower(level) if r else None, upper(level) if r < n else None)
    if r in (0, n):
        return Result(None, one_sided, Sides(None, None))
    point = _estimate(task, math.log1p(r / (n - r)) / duration)
    return Result(point, one_sided, Sides(lower(half_level), upper(half_level)))


def _estimate(task: Task, rate: float) -> Estimate:
    at_time, at_end = (Survival(rate * t) if t else None for t in (task.time, task.duration))
    return Estimate(rate, 1 / rate, at_time, at_end)


def _rate_bound(task: Task, rate: float, quantile: Quantile) -> RateBound:
    return RateBound(**vars(_estimate(task, rate)), quantile=quantile)
