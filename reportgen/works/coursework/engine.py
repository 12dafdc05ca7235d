"""The five stages. docs/works/coursework.md gives the method and the reasons for it."""

import math

import numpy as np

from reportgen.stats import bounds, quantiles
from reportgen.stats.bounds import Bounds
from reportgen.stats.goodness import pearson_test
from reportgen.stats.laws import Exponential, Law, Normal, Weibull
from reportgen.stats.laws.weibull import shape_for_variation
from reportgen.stats.series import Interval, IntervalSeries, merge_empty
from reportgen.works.coursework import model
from reportgen.works.coursework.cross_check import cross_check
from reportgen.works.coursework.model import SIGNIFICANCE, Moments, Result, Task

_CLOSE_DIFFERENCE, _CLOSE_RATIO = 0.02, 1.1
_WEAK_SHAPES = (0.9, 1.1)
_TRUSTED_SHARE = 0.1  # of the items, still working at an interval's start
_TREND_SCORE = 2  # standard errors
_LEAST_COUNT_FOR_NORMAL = 4


def solve(task: Task) -> Result:
    series, empty_runs = merge_empty(task.observations)
    moments = estimate_moments(series)
    weibull = estimate_weibull(moments)
    choice = _choose_law(series, moments, weibull.law)
    law = choice.best.law
    reliability = estimate_reliability(task, series, law)
    return Result(
        series,
        empty_runs,
        moments,
        weibull,
        choice,
        conclude(series, law),
        reliability,
        _bound_estimates(task.beta, series.total, moments, law, reliability),
        cross_check(task.observations, choice) if task.cross_check else None,
    )


def estimate_moments(series: IntervalSeries) -> Moments:
    variance = series.squared_deviations / (series.total - 1)
    sigma = math.sqrt(variance)
    return Moments(series.mean, variance, sigma, sigma / series.mean)


def estimate_weibull(moments: Moments) -> model.WeibullEstimate:
    exact_shape = shape_for_variation(moments.cv)
    shape = round(exact_shape, 2)  # as the course's example does; μ follows from the rounded η
    argument = 1 + 1 / shape
    law = Weibull.from_mean(moments.mean, shape)
    return model.WeibullEstimate(exact_shape, argument, math.gamma(argument), law)


def _choose_law(series: IntervalSeries, moments: Moments, weibull_law: Weibull) -> model.Choice:
    # Rounded, so that equal bars stay equal whatever the noise in their widths.
    peak = max(series.intervals, key=lambda row: float(f"{row.density:.10e}"))
    antimodal = peak.start == 0
    rival_law = Exponential(1 / moments.mean) if antimodal else Normal(moments.mean, moments.sigma)
    rival, weibull = _fit(series, rival_law), _fit(series, weibull_law)
    # Where both P underflow to zero, the smaller statistic is the better fit.
    best, other = sorted((rival, weibull), key=lambda fit: (-fit.test.p, fit.test.statistic))
    high, low = best.test.p, other.test.p
    close = low > 0 and high - low < _CLOSE_DIFFERENCE and high / low < _CLOSE_RATIO
    return model.Choice(antimodal, peak, rival, weibull, best, other, close)


def _fit(series: IntervalSeries, law: Law) -> model.Fit:
    test = pearson_test(series, law)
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
    )


def conclude(series: IntervalSeries, law: Law) -> model.Conclusion:
    period = model.period_of(law)
    weak = isinstance(law, Weibull) and _WEAK_SHAPES[0] <= law.shape <= _WEAK_SHAPES[1]
    # The last interval's λ̂ is 2/Δt whatever the data, so it never counts.
    enough = _TRUSTED_SHARE * series.total
    trusted = [
        row
        for row in series.intervals[:-1]
        if row.number <= 2 or series.total - row.failed_before >= enough
    ]
    hazards = [row.hazard for row in trusted]
    return model.Conclusion(
        period, weak, trusted[0], trusted[-1], min(hazards), max(hazards), _trend(trusted)
    )


def _trend(rows: list[Interval]) -> model.Trend:
    """A slope of ln λ̂ that stands out of its scatter, which is about 1/√Δm in each interval."""
    weights = np.array([row.failures for row in rows])
    times = np.array([row.midpoint for row in rows])
    times -= np.average(times, weights=weights)
    logs = np.log([row.hazard for row in rows])
    score = np.sum(weights * times * logs) / np.sqrt(np.sum(weights * times**2))
    if abs(score) < _TREND_SCORE or score * (logs[-1] - logs[0]) <= 0:
        return "level"
    return "rising" if score > 0 else "falling"


def estimate_reliability(task: Task, series: IntervalSeries, law: Law) -> model.Reliability:
    failed = series.failed_by(task.t_star)
    surviving = series.total - failed
    r_law = law.reliability(task.t_star)
    t_gamma = law.life(task.reliability_level)
    return model.Reliability(
        series.interval_holding(task.t_star),
        failed,
        surviving,
        r_empirical=surviving / series.total,
        q_empirical=failed / series.total,
        r_law=r_law,
        difference=abs(r_law - surviving / series.total),
        gamma_quantile=quantiles.normal(task.reliability_level),
        t_gamma=t_gamma if t_gamma > 0 else None,
    )


def _bound_estimates(
    beta: float, count: int, moments: Moments, law: Law, point: model.Reliability
) -> model.Estimates:
    levels = bounds.tail_levels(beta)
    normal, student = quantiles.normal(levels.upper), quantiles.student(levels.upper, count - 1)
    by_normal_law = min(point.failed, point.surviving) > _LEAST_COUNT_FOR_NORMAL
    if by_normal_law:
        r = bounds.wilson(point.r_empirical, count, normal)
    else:
        r = bounds.clopper_pearson(point.surviving, point.failed, beta)
    return model.Estimates(
        levels,
        normal,
        bounds.around_mean(moments.mean, moments.variance, count, normal),
        count - 1,
        student,
        bounds.around_mean(moments.mean, moments.variance, count, student),
        _exponential_bounds(levels, count, law.mean) if isinstance(law, Exponential) else None,
        by_normal_law,
        r,
        r.complement(),
    )


def _exponential_bounds(levels: Bounds, count: int, mean: float) -> model.ExponentialBounds:
    dof = 2 * count
    low, high = (quantiles.chi_square(level, dof) for level in (levels.lower, levels.upper))
    return model.ExponentialBounds(
        dof, Bounds(low, high), Bounds(dof * mean / high, dof * mean / low)
    )
