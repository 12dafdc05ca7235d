"""The five stages: the steps' values, and what the report says of them."""

import math

from reportgen.stats import bounds
from reportgen.stats.goodness import PearsonTest
from reportgen.stats.laws import Law, Weibull
from reportgen.stats.series import IntervalSeries, merge_empty
from reportgen.works.coursework import curves, model
from reportgen.works.coursework.cross_check import cross_check
from reportgen.works.coursework.hazard_trend import Trend, opening_stretch, trusted_stretch
from reportgen.works.coursework.lookups import look_up
from reportgen.works.coursework.model import SIGNIFICANCE, Moments, Result, Task
from reportgen.works.coursework.steps import Calculation

_CLOSE_DIFFERENCE, _CLOSE_RATIO = 0.02, 1.1
_WEAK_SHAPES = (0.9, 1.1)
_TRENDS: dict[model.Period, Trend] = {
    "run_in": "falling",
    "normal_operation": "level",
    "ageing": "rising",
}


def solve(task: Task) -> Result:
    steps = Calculation(task)
    choice, reliability = _choose_law(steps), _estimate_reliability(steps)
    return Result(
        steps.series(),
        merge_empty(task.observations)[1],
        Moments(steps.mean(), steps.variance(), steps.sigma(), steps.cv()),
        _estimate_weibull(steps),
        choice,
        _conclude(steps.series(), choice.best.law),
        reliability,
        _bound_estimates(steps, reliability),
        look_up(steps),
        cross_check(task.observations, choice) if task.cross_check else None,
    )


def are_close(one: float, other: float) -> bool:
    """Whether two laws' P hardly tell them apart."""
    low, high = sorted((one, other))
    return low > 0 and high - low < _CLOSE_DIFFERENCE and high / low < _CLOSE_RATIO


def has_weak_trend(law: Law) -> bool:
    return isinstance(law, Weibull) and _WEAK_SHAPES[0] <= law.shape <= _WEAK_SHAPES[1]


def _estimate_weibull(steps: Calculation) -> model.WeibullEstimate:
    law = steps.fitted("weibull")
    assert isinstance(law, Weibull)
    gamma = steps.gamma_argument(), steps.gamma_value()
    return model.WeibullEstimate(steps.exact_shape(), *gamma, law)


def _choose_law(steps: Calculation) -> model.Choice:
    rival, weibull = _fit(steps, steps.rival()), _fit(steps, "weibull")
    best, other = (weibull, rival) if steps.law() == "weibull" else (rival, weibull)
    close = are_close(best.test.p, other.test.p)
    antimodal = steps.rival() == "exponential"
    return model.Choice(antimodal, steps.peak(), rival, weibull, best, other, close)


def _fit(steps: Calculation, name: str) -> model.Fit:
    series, law = steps.series(), steps.fitted(name)
    test = PearsonTest(
        tuple(steps.probabilities(name)),
        tuple(steps.terms(name)),
        steps.chi2(name),
        steps.constraints(name),
        steps.dof(name),
        steps.p(name),
    )
    rows = list(zip(series.intervals, test.probabilities, test.terms, strict=True))
    worst, worst_q, worst_term = max(rows, key=lambda row: row[2])
    edge = min(series.edges[1:], key=lambda t: abs(law.cdf(t) - 0.5))
    return model.Fit(
        law,
        test,
        typical_time=edge if 0.01 < law.cdf(edge) < 0.99 else float(f"{law.mean:.6g}"),
        rejected=test.p < SIGNIFICANCE,
        impossible=tuple(row for row, _, term in rows if math.isinf(term)),
        worst=worst,
        worst_expected=worst_q * series.total,
        worst_share=worst_term / sum(test.terms) if 0 < worst_term < math.inf else 1.0,
        curves=curves.compare(series, law),
    )


def _conclude(series: IntervalSeries, law: Law) -> model.Conclusion:
    period, trusted, opening = (
        model.period_of(law),
        trusted_stretch(series),
        opening_stretch(series),
    )
    support: model.Support = "unknown"
    if trusted and trusted.trend == _TRENDS[period]:
        support = "confirmed"
    elif trusted:
        support = "unseen" if trusted.trend == "level" else "contrary"
    released = opening.first, opening.last, opening.least_hazard, opening.greatest_hazard
    return model.Conclusion(period, has_weak_trend(law), trusted, support, *released, opening.trend)


def _interpolated_reliability(steps: Calculation) -> float:
    law, t = steps.fitted(steps.law()), steps.task.t_star
    if not (row := steps.series().interval_holding(t)):
        return steps.r_law()
    return (
        law.reliability(row.start)
        - law.probability(row.start, row.end) * (t - row.start) / row.width
    )


def _estimate_reliability(steps: Calculation) -> model.Reliability:
    task, series, t_gamma = steps.task, steps.series(), steps.t_gamma()
    return model.Reliability(
        series.interval_holding(task.t_star),
        steps.failed(),
        steps.surviving(),
        r_empirical=steps.r_empirical(),
        q_empirical=steps.failed() / series.total,
        r_law=steps.r_law(),
        difference=abs(steps.r_law() - steps.r_empirical()),
        r_interpolated=_interpolated_reliability(steps),
        gamma_quantile=steps.gamma_quantile(),
        t_gamma=t_gamma if t_gamma > 0 else None,
    )


def _bound_estimates(steps: Calculation, reliability: model.Reliability) -> model.Estimates:
    exponential, r = None, steps.r_bounds()
    if steps.law() == "exponential":
        exact = steps.exponential_quantiles(), steps.exponential_bounds()
        exponential = model.ExponentialBounds(2 * steps.series().total, *exact)
    return model.Estimates(
        bounds.tail_levels(steps.task.beta),
        steps.normal_quantile(),
        steps.around_mean(steps.normal_quantile()),
        steps.student_dof(),
        steps.student_quantile(),
        steps.mean_bounds(),
        exponential,
        steps.by_normal_law(),
        r,
        bounds.Bounds(steps.q_lower(), steps.q_upper()),
        law_is_inside=r.lower <= reliability.r_law <= r.upper,
        interpolated_is_inside=r.lower <= reliability.r_interpolated <= r.upper,
    )
