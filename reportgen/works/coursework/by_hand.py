"""The coursework as a student works it: from printed tables, rounding as the course's example does.

The tolerances in answers.py come from these routes, and the checker is fair to each of them.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise, product

from scipy import special

from reportgen.stats import bounds, quantiles
from reportgen.stats.goodness import NEGLIGIBLE
from reportgen.stats.laws import Exponential, Law, Normal, Weibull
from reportgen.stats.laws.weibull import shape_for_variation
from reportgen.stats.series import IntervalSeries
from reportgen.works.coursework.model import Moments, Result, Task

Values = dict[str, list[float]]  # by the answers' keys

_SHAPE_STEPS = ((2.5, 0.01), (3, 0.05), (math.inf, 0.1))  # of table П.6, up to each η
_STUDENT_ROWS = (*range(1, 31), 40, 60, 120, 10**9)  # of table П.9
_STANDARD = Normal(0, 1)
_HALF_UP = 1e-14  # a person rounds 0,0025 up, and a float either way


@dataclass(frozen=True)
class Habit:
    """How one student rounds."""

    frequency_decimals: int  # of q*
    decimals: int  # of F and q_j
    nearest_row: bool  # takes a table's nearest row rather than interpolating
    hasty: bool = False  # leaves out a term of u whose q_j is 0,000; cuts U_γ to two decimals


def _habits(frequency_decimals: tuple[int, ...], hasty: tuple[bool, ...]) -> tuple[Habit, ...]:
    habits = product(frequency_decimals, (3, 4), (False, True), hasty)
    return tuple(Habit(*habit) for habit in habits)


# The example's q* are exact, as its n is 100. Three decimals can cost a fifth of a variance.
CAREFUL = _habits((15, 4), (False,))
ROUGH = _habits((3,), (False, True)) + _habits((4,), (True,))


def replay(task: Task, result: Result, habits: Iterable[Habit], law: str) -> Values:
    """Every answer that the habits give, with the later stages by `law`."""
    values: Values = defaultdict(list)
    for habit in habits:
        moments = _moments(result, habit)
        laws = _laws(moments, habit)
        r = round(result.reliability.r_empirical, habit.decimals)
        for key, value in (
            *vars(moments).items(),
            ("r_empirical", r),
            *later_stages(task, result, moments, laws, law, r, habit),
        ):
            values[key].append(value)
    return values


def later_stages(
    task: Task,
    result: Result,
    moments: Moments,
    laws: dict[str, Law],
    chosen: str,
    r: float,
    habit: Habit,
) -> Iterator[tuple[str, float]]:
    """What follows from a student's moments, laws and r̂."""
    weibull, count = laws["weibull"], result.series.total
    assert isinstance(weibull, Weibull)
    yield from (("weibull_shape", weibull.shape), ("weibull_mu", float(weibull.mu)))
    for fit in result.choice.fits:
        name = fit.law.name
        for u in _statistics(result.series, laws[name], habit):
            yield f"{name}_chi2", u
            yield f"{name}_p", float(special.chdtrc(fit.test.dof, u))
    yield "r_law", 1 - _cdf(laws[chosen], task.t_star, habit)
    yield "t_gamma", _life(laws[chosen], task.reliability_level, habit)
    level = bounds.tail_levels(task.beta).upper
    row = min(_STUDENT_ROWS, key=lambda row: abs(1 / row - 1 / (count - 1)))
    normal = round(quantiles.normal(level), 2 if habit.nearest_row else 3)
    student = round(quantiles.student(level, row if habit.nearest_row else count), 3)
    for quantile in (normal, student):
        mean = bounds.around_mean(moments.mean, moments.variance, count, quantile)
        yield from (("mean_lower", mean.lower), ("mean_upper", mean.upper))
    if result.estimates.by_normal_law:
        found = bounds.wilson(r, count, normal)
        yield from (("r_lower", found.lower), ("r_upper", found.upper))
        yield from (("q_lower", 1 - found.upper), ("q_upper", 1 - found.lower))


def _significant(value: float, digits: int) -> float:
    return float(f"{value:.{digits - 1}e}")


def _frequencies(series: IntervalSeries, habit: Habit) -> list[float]:
    return [round(row.frequency + _HALF_UP, habit.frequency_decimals) for row in series.intervals]


def _moments(result: Result, habit: Habit) -> Moments:
    series = result.series
    pairs = list(zip(_frequencies(series, habit), series.intervals, strict=True))
    mean = _significant(sum(share * row.midpoint for share, row in pairs), 5)
    square = sum(share * row.midpoint**2 for share, row in pairs)
    variance = _significant(series.total / (series.total - 1) * (square - mean**2), 5)
    if variance < result.moments.variance / 4:
        return result.moments  # rounding has ruined it, which the student would notice
    sigma = _significant(math.sqrt(variance), 4)
    return Moments(mean, variance, sigma, _significant(sigma / mean, 3))


def _laws(moments: Moments, habit: Habit) -> dict[str, Law]:
    shape = shape_for_variation(moments.cv)
    step = next(step for last, step in _SHAPE_STEPS if shape <= last) if habit.nearest_row else 0.01
    shape = max(round(round(shape / step) * step, 2), step)
    argument = round(1 + 1 / shape, 2 if habit.nearest_row else 3)
    scale = moments.mean / _significant(math.gamma(argument), 3)
    # μ to three digits, by way of its logarithm, as μ itself may be beyond a float.
    mantissa = 10 ** (-shape * math.log10(scale) % 1)
    scale *= (mantissa / round(mantissa, 2)) ** (1 / shape)
    return {
        "normal": Normal(moments.mean, moments.sigma),
        "exponential": Exponential(_significant(1 / moments.mean, 3)),
        "weibull": Weibull(scale, shape),
    }


def _cdf(law: Law, t: float, habit: Habit) -> float:
    if isinstance(law, Normal):
        return round(_STANDARD.cdf(round(law.score(t), 2 if habit.nearest_row else 3)), 4)
    return law.cdf(t)


def _life(law: Law, level: float, habit: Habit) -> float:
    if isinstance(law, Normal) and habit.hasty:
        return law.mean - round(quantiles.normal(level), 2) * law.deviation
    return law.life(level)


def _statistics(series: IntervalSeries, law: Law, habit: Habit) -> Iterator[float]:
    """u from rounded F, and from rounded q_j. A careful hand keeps a digit of the least q_j."""
    exact = [law.probability(*ends) for ends in pairwise(series.edges)]
    levels = [round(_cdf(law, t, habit), habit.decimals) for t in series.edges]
    shares = _frequencies(series, habit)
    for unrounded in ([high - low for low, high in pairwise(levels)], exact):
        chances = (
            round(q, habit.decimals)
            or (0 if habit.hasty else max(_significant(true, 1), NEGLIGIBLE))
            for q, true in zip(unrounded, exact, strict=True)
        )
        terms = ((share - q) ** 2 / q for share, q in zip(shares, chances, strict=True) if q)
        yield series.total * sum(round(term, habit.decimals + 1) for term in terms)
