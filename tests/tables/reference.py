"""Each table's function, calculated a second way: on mpmath and scipy.stats."""

import math
from functools import cache

import mpmath
import numpy as np
from scipy import stats

import reportgen


@cache
def book():
    return reportgen.solve("tables")


def _each(function):
    return np.vectorize(lambda *arguments: float(function(*map(mpmath.mpf, arguments))))


def _variation(shape):
    return mpmath.sqrt(mpmath.gamma(1 + 2 / shape) / mpmath.gamma(1 + 1 / shape) ** 2 - 1)


def _kolmogorov(mu):
    return 1 - mpmath.jtheta(4, 0, mpmath.exp(-2 * mu**2))


def _fisher(denominator, numerator):
    # Large but finite degrees of freedom, unlike the product's limits.
    finite = stats.f.ppf(0.95, np.minimum(numerator, 1e8), np.minimum(denominator, 1e8))
    return np.where(np.isinf(numerator) & np.isinf(denominator), 1, finite)


def _weibull_hazard(time, shape):
    return stats.weibull_min.pdf(time, shape) / stats.weibull_min.sf(time, shape)


FUNCTIONS = {
    "normal-cdf": _each(mpmath.ncdf),
    "laplace": _each(lambda z: mpmath.erf(z / mpmath.sqrt(2)) / 2),
    "normal-quantiles": stats.norm.ppf,
    "gamma": _each(mpmath.gamma),
    "reliability-quantiles": lambda p: -stats.norm.isf(p),
    "weibull-variation": _each(_variation),
    "chi2-quantiles": lambda dof, p: stats.chi2.ppf(p, dof),
    "chi2-critical": lambda dof, p: stats.chi2.isf(p, dof),
    "student": lambda dof, beta: stats.t.interval(beta, np.minimum(dof, 1e9))[1],
    "kolmogorov": _each(_kolmogorov),
    "normal-reliability": _each(mpmath.ncdf),
    "gamma-short": _each(mpmath.gamma),
    "poisson": stats.poisson.pmf,
    "weibull-reliability": stats.weibull_min.sf,
    "weibull-density": stats.weibull_min.pdf,
    "weibull-hazard": _weibull_hazard,
    "normal-density": _each(mpmath.npdf),
    "normal-hazard": _each(lambda y: mpmath.npdf(y) / mpmath.ncdf(y)),
    "life-quantiles": stats.norm.ppf,
    "chi2-even": lambda dof, p: stats.chi2.ppf(p, dof),
    "poisson-cdf": lambda count, mean: stats.chi2.sf(2 * mean, 2 * count + 2),
    "fisher": _fisher,
}


@cache
def computed(name):
    """The JSON's values by their arguments."""
    table = _exported()[name]
    rows, columns = (
        [math.inf if x is None else x for x in table[axis] or ()] for axis in ("rows", "columns")
    )
    if not columns:
        return {(x,): value for x, value in zip(rows, table["values"], strict=True)}
    return {
        (x, y): value
        for x, values in zip(rows, table["values"], strict=True)
        for y, value in zip(columns, values, strict=True)
    }


@cache
def expected(name):
    arguments = list(computed(name))
    return dict(zip(arguments, FUNCTIONS[name](*np.array(arguments, float).T), strict=True))


@cache
def _exported():
    return book().to_dict()["result"]
