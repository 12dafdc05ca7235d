"""The coursework's two laws, Pearson's test of each, and the choice between them.

Route: `expected` sums (Δm − nq)²/nq instead of multiplying the sum of (q* − q)²/q by n.
"""

import math
from itertools import pairwise
from types import SimpleNamespace

from scipy import stats

from tests.grading.students import printed
from tests.grading.students.sheet import UnfitError, places_for

ALPHA = 0.05
_CLEAR_GAP = 0.1  # between the two P, for the worse law to be a mistake beyond dispute
_LEAST_Q = 1e-11
_LEAST_DIVISOR = 0.01  # a smaller R has too few digits in the table to divide by


def choose(sheet, w):
    w.rival = _exponential(sheet, w) if w.antimodal else _normal(sheet, w)
    w.weibull = _weibull(sheet, w)
    w.fits = w.rival, w.weibull
    for fit in w.fits:
        _pearson(sheet, w, fit)
    # A student who gets the same P for both laws looks closer.
    for hand in (sheet.hand, "interpolated" if sheet.by_tables else sheet.hand, "calculator"):
        for fit in w.fits:
            fit.p, fit.sign = printed.significance(sheet, f"{fit.name}_p", fit.u, fit.dof, hand)
            fit.rejected = fit.p < ALPHA
        if w.rival.p.text != w.weibull.p.text:
            break
    w.loser, w.chosen = sorted(w.fits, key=lambda fit: (fit.p, -fit.u))
    if sheet.mistake == "worse_law":
        if w.loser.rejected or w.chosen.p - w.loser.p < _CLEAR_GAP:
            raise UnfitError("law")
        w.loser, w.chosen = w.chosen, w.loser
    w.law = w.chosen.name
    shape = {"exponential": 1, "normal": math.inf, "weibull": w.shape}[w.law]
    w.period = "run_in" if shape < 1 else "ageing" if shape > 1 else "normal_operation"


def _decimals(sheet, cdf):
    """For F at each edge: four, or enough for the small q_j on either side to keep their digits."""
    q = [after - before for before, after in pairwise(cdf)]
    if min(q) < _LEAST_Q:
        raise UnfitError("q_j")
    needs = [places_for(one, 2 if sheet.by_tables else 3) for one in q]
    return [max(4, *needs[max(j - 1, 0) : j + 1]) for j in range(len(cdf))]


def _tabulated(sheet, name, parameters, cdf):
    fit = SimpleNamespace(name=name, parameters=parameters, F=[], R=[])
    is_read = sheet.by_tables and name == "normal"
    for j, (value, decimals) in enumerate(zip(cdf, _decimals(sheet, cdf), strict=True)):
        fit.F.append(sheet.put(f"{name}_F[{j}]", value, 0, decimals, is_read))
        fit.R.append(sheet.put(f"{name}_R[{j}]", 1 - fit.F[j], 0, decimals, is_read))
    return fit


def _exponential(sheet, w):
    w.rate = sheet.put("rate", 1 / w.mean)
    fit = _tabulated(sheet, "exponential", 1, [-math.expm1(-w.rate * t) for t in w.edges])
    fit.f = sheet.row("exponential_f", [w.rate * math.exp(-w.rate * t) for t in w.edges], 3)
    fit.hazard = [w.rate] * len(w.edges)
    return fit


def _normal(sheet, w):
    scores = [(t - w.mean) / w.sigma for t in w.edges]
    z = [printed.argument(sheet, f"z[{j}]", score) for j, score in enumerate(scores)]
    fit = _tabulated(sheet, "normal", 2, stats.norm.cdf(z))
    fit.z, fit.f = z, sheet.row("normal_f", stats.norm.pdf(z) / w.sigma, 3)
    tails = zip(fit.f, fit.R, stats.norm.sf(z), strict=True)
    hazards = [f / (r if r > _LEAST_DIVISOR else exact) for f, r, exact in tails]
    fit.hazard = sheet.row("normal_hazard", hazards, 3)
    return fit


def _weibull(sheet, w):
    w.shape = shape = printed.weibull_shape(sheet, w.cv)
    w.gamma_at = printed.argument(sheet, "gamma_at", 1 + 1 / shape)
    w.gamma_value = printed.gamma(sheet, "gamma_value", w.gamma_at)
    w.mu = mu = sheet.put("weibull_mu", (w.gamma_value / w.mean) ** shape)
    fit = _tabulated(sheet, "weibull", 2, [-math.expm1(-mu * t**shape) for t in w.edges])
    fit.f, fit.hazard = [], []
    for j, t in enumerate(w.edges):
        if t == 0 and shape < 1:
            fit.f.append("–")
            fit.hazard.append("–")
            continue
        hazard = mu * shape * t ** (shape - 1)
        fit.f.append(sheet.put(f"weibull_f[{j}]", hazard * math.exp(-mu * t**shape), 3))
        fit.hazard.append(sheet.put(f"weibull_hazard[{j}]", hazard, 3))
    return fit


def _pearson(sheet, w, fit):
    name = fit.name
    fit.q = sheet.row(f"{name}_q", [after - before for before, after in pairwise(fit.F)], 3, 4)
    if min(fit.q) <= 0:
        raise UnfitError("q_j")
    if "expected" in sheet.route:
        fit.expected = sheet.row(f"{name}_expected", [w.n * q for q in fit.q], 3, 2)
        pairs, factor, decimals = zip(w.counts, fit.expected, strict=True), 1, 3
    else:
        pairs, factor, decimals = zip(w.q, fit.q, strict=True), w.n, 5
    terms = [(seen - due) ** 2 / due for seen, due in pairs]
    fit.terms = sheet.row(f"{name}_terms", terms, 0, decimals)
    fit.total = sheet.put(f"{name}_total", sum(fit.terms), 0, decimals)
    fit.u = sheet.put(f"{name}_chi2", factor * fit.total, 3, 2)
    fit.ties = {
        "dof_without_parameters": 1,
        "dof_without_one": fit.parameters,
        "dof_of_two_parameters": 3,
    }.get(sheet.mistake, fit.parameters + 1)
    fit.dof = sheet.exact(f"{name}_dof", w.k - fit.ties)
