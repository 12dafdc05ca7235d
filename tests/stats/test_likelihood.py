"""Fits to awkward data are true maxima, by the likelihood written out plainly, or are refused."""

import math
from dataclasses import replace
from decimal import Decimal, localcontext
from itertools import pairwise, product

import pytest
from scipy import stats

from reportgen.stats import roots
from reportgen.stats.likelihood import families, fitting
from reportgen.stats.lives import Lives
from reportgen.stats.roots import NotConverged
from reportgen.stats.series import IntervalSeries

AWKWARD = [
    ((0, 10000, 10001, 10002, 10003, 10005), (1, 2, 2, 2, 1)),  # a wide first interval
    ((0, 100000, 100001, 100002, 100004), (1, 1, 1, 2)),
    ((0, 9e-6, 1.1e-5, 2.4e-5, 1e13), (10, 3, 2, 2)),  # a last one that stands for «and later»
    ((0, 1.5e-4, 1.9e-4, 16000, 4.8e14), (2, 2, 1, 2)),
    ((1, 2, 3, 4), (5, 0, 5)),  # the fewest that have a maximum
]
NUDGES = [pair for pair in product((-1e-4, 0, 1e-4), repeat=2) if any(pair)]


def fitted(series, family):
    return fitting.fit(Lives.merged(series.edges[:-1], series.edges[1:], series.counts), family)


def fit_exponential(series):
    return fitted(series, families.EXPONENTIAL)


def fit_weibull(series):
    return fitted(series, families.WEIBULL)


def fit_normal(series):
    return fitted(series, replace(families.NORMAL, is_open_at_zero=False))


def weibull_log_likelihood(series, scale, shape):
    with localcontext(prec=80):
        surviving = [
            (-((Decimal(t) / Decimal(scale)) ** Decimal(shape))).exp() for t in series.edges
        ]
        rows = zip(series.counts, pairwise(surviving), strict=True)
        return float(sum(count * (before - after).ln() for count, (before, after) in rows if count))


def normal_log_likelihood(series, centre, sigma):
    rows = zip(series.counts, pairwise(stats.norm.cdf(series.edges, centre, sigma)), strict=True)
    return sum(count * math.log(after - before) for count, (before, after) in rows if count)


@pytest.mark.parametrize(("edges", "counts"), AWKWARD)
def test_no_weibull_law_nearby_is_likelier(edges, counts):
    series = IntervalSeries(edges, counts)
    fit = fit_weibull(series)
    scale, shape = fit.law.scale, fit.law.shape
    best = weibull_log_likelihood(series, scale, shape)
    assert fit.log_likelihood == pytest.approx(best, rel=1e-9)
    for move, stretch in NUDGES:
        nearby = scale * (1 + move / shape), shape * (1 + stretch)
        assert weibull_log_likelihood(series, *nearby) < best


@pytest.mark.parametrize(("edges", "counts"), AWKWARD[:3] + AWKWARD[4:])
def test_no_normal_law_nearby_is_likelier(edges, counts):
    series = IntervalSeries(edges, counts)
    fit = fit_normal(series)
    centre, sigma = fit.law.centre, fit.law.sigma
    best = normal_log_likelihood(series, centre, sigma)
    assert fit.log_likelihood == pytest.approx(best, rel=1e-9)
    for move, stretch in NUDGES:
        assert normal_log_likelihood(series, centre + move * sigma, sigma * (1 + stretch)) < best


@pytest.mark.parametrize("counts", [(40, 22, 0, 9, 7), (10**9, 1, 1, 0, 1), (1, 0, 0, 0, 10**9)])
@pytest.mark.parametrize("width", [1e-6, 1, 1e6])
def test_the_exponential_rate_in_equal_intervals_is_the_geometric_laws(counts, width):
    series = IntervalSeries(tuple(width * number for number in range(6)), counts)
    survived = sum(number * count for number, count in enumerate(counts))
    expected = math.log1p(sum(counts) / survived) / width
    assert fit_exponential(series).law.rate == pytest.approx(expected, rel=1e-11)


@pytest.mark.parametrize("fit", [fit_normal, fit_weibull])
@pytest.mark.parametrize("counts", [(7, 0, 0), (0, 7, 0), (3, 4, 0), (0, 3, 4)])
def test_failures_in_one_interval_or_two_neighbours_have_no_maximum(fit, counts):
    with pytest.raises(NotConverged):
        fit(IntervalSeries((0, 1, 2, 3), counts))


def test_failures_in_the_first_interval_alone_have_no_best_rate():
    with pytest.raises(NotConverged):
        fit_exponential(IntervalSeries((0, 1, 2), (7, 0)))


def test_a_search_that_is_cut_short_gives_no_fit(monkeypatch):
    monkeypatch.setattr(roots, "_MOST_STEPS", 2)
    with pytest.raises(NotConverged):
        fit_weibull(IntervalSeries((0, 1, 2, 3, 4), (2, 5, 4, 1)))
