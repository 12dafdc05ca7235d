"""What a student gets for Φ, Γ, η, P and the quantiles, by their hand and the courses' tables."""

import math

import numpy as np
from scipy import optimize, stats

from tests.grading.students.sheet import UnfitError

_SHAPES = [n / 100 for n in (*range(30, 250), *range(250, 300, 5), *range(300, 801, 10))]
_LEVELS = (0.001, *(n / 100 for n in (*range(1, 6), *range(10, 100, 10), *range(95, 100))))
_STUDENT_ROWS = (*range(1, 31), 40, 60, 120, math.inf)
_KOLMOGOROV = (1, 1, 1, 1, 0.997, 0.967, 0.864, 0.711, 0.544, 0.393, 0.270)  # at 0, 0.1, …, 1
_OTHER_LEVEL_GAP = 0.02  # a misread quantile any nearer to another level's would be that one


def argument(sheet, name, value):
    """The argument of Φ or Γ, whose tables go by 0.01."""
    if sheet.by_tables:
        return sheet.put(name, value, 0, 2 if sheet.hand == "nearest" else 3, is_read=True)
    return sheet.put(name, value, 0, 3)


def phi(sheet, name, z, decimals=4):
    return sheet.put(name, stats.norm.cdf(z), 0, decimals, is_read=sheet.by_tables)


def gamma(sheet, name, x):
    return sheet.put(name, math.gamma(x), 0, 4, is_read=sheet.by_tables)


def normal_quantile(sheet, name, level):
    return _unmistakable(sheet, sheet.put(name, stats.norm.ppf(level), 0, 3, sheet.by_tables))


def student_quantile(sheet, name, level, dof):
    if sheet.hand == "nearest":
        dof = min(_STUDENT_ROWS, key=lambda row: abs(1 / row - 1 / dof))
    found = sheet.put(name, stats.t.ppf(level, dof), 0, 3, sheet.by_tables)
    return _unmistakable(sheet, found, dof)


def _unmistakable(sheet, quantile, dof=math.inf):
    if quantile.name == sheet.spot:
        others = stats.t.ppf([0.8, 0.85, *np.arange(0.9, 0.996, 0.005)], dof)
        if min(abs(others - quantile)) < _OTHER_LEVEL_GAP:
            raise UnfitError(quantile.name)
    return quantile


def _variation(shape):
    return math.sqrt(math.gamma(1 + 2 / shape) / math.gamma(1 + 1 / shape) ** 2 - 1)


def weibull_shape(sheet, cv):
    """η by the coefficient of variation, to 0.01 unless the habit solves for it exactly."""
    shape = optimize.brentq(lambda shape: _variation(shape) - cv, 0.1, 1000)
    if "exact_shape" in sheet.route:
        return sheet.put("weibull_shape", shape, 0, 3)
    if sheet.hand == "nearest" and shape < _SHAPES[-1]:
        shape = min(_SHAPES, key=lambda row: abs(row - shape))
    return sheet.put("weibull_shape", round(shape, 2), 0, 2, is_read=True)


def significance(sheet, name, u, dof, hand):
    """P(χ² > u) and the sign before it, which is an inequality beyond the table's columns."""
    if hand in ("spreadsheet", "calculator"):
        p = stats.chi2.sf(u, dof)
        return sheet.put(name, p if p > 1e-30 else 0, 2, 3), "≈"
    columns = stats.chi2.isf(_LEVELS, dof)
    if u > columns[0]:
        return sheet.exact(name, _LEVELS[0]), "<"
    if u < columns[-1]:
        return sheet.exact(name, _LEVELS[-1]), ">"
    if hand == "nearest":
        return sheet.put(name, _LEVELS[np.argmin(abs(columns - u))], 1, 2, is_read=True), "≈"
    return sheet.put(name, np.interp(-u, -columns, _LEVELS), 1, 2, is_read=True), "≈"


def kolmogorov(sheet, name, mu):
    """P(μ); the lab tells to interpolate in its table, which ends at 1."""
    if sheet.hand == "spreadsheet" or mu > 1:
        return sheet.put(name, stats.kstwobign.sf(mu), 1, 3, is_read=True)
    return sheet.put(name, np.interp(mu * 10, range(11), _KOLMOGOROV), 0, 3, is_read=True)
