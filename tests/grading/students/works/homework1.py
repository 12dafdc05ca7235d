"""Homework 1: Weibull's mean, the normal law at a time, and the number of items tested.

Route: `q_first` reads Q in task 2 as Φ and takes P from it; otherwise Q is taken from P.
"""

import math
from types import SimpleNamespace

from scipy import stats

from tests.grading.students import printed, variants
from tests.grading.students.sheet import UnfitError


def solve(sheet, variant):
    a, b, c = (variants.copied(sheet, "homework1", f"task{n}", variant) for n in (1, 2, 3))
    _mean(sheet, a)
    _normal(sheet, b)
    _tested(sheet, c)
    return SimpleNamespace(a=a, b=b, c=c)


def _mean(sheet, t):
    t.inverse = sheet.put("inverse", 1 / t.shape, 0, 4)
    added = t.shape if sheet.mistake == "shape_for_inverse" else 1 / t.shape
    t.gamma_at = printed.argument(sheet, "gamma_at", 1 + added)
    t.gamma_value = printed.gamma(sheet, "gamma_value", t.gamma_at)
    t.root = sheet.put("root", t.rate**t.inverse)
    means = {"gamma_left_out": 1 / t.root, "exponential_mean": 1 / t.rate}
    t.mean = sheet.put("task1_mean", means.get(sheet.mistake, t.gamma_value / t.root), 4, 1)


def _normal(sheet, t):
    t.z = printed.argument(sheet, "z", (t.time - t.mean) / t.sigma)
    t.phi = printed.phi(sheet, "phi", t.z)
    is_swapped = sheet.mistake == "p_for_q"
    if "q_first" in sheet.route:
        t.q = sheet.put("task2_q", 1 - t.phi if is_swapped else t.phi, 0, 4, sheet.by_tables)
        t.p = sheet.put("task2_p", 1 - t.q, 0, 4, sheet.by_tables)
    else:
        t.p = sheet.put("task2_p", t.phi if is_swapped else 1 - t.phi, 0, 4, sheet.by_tables)
        t.q = sheet.put("task2_q", 1 - t.p, 0, 4, sheet.by_tables)
    if min(t.p, t.q) < 0.001:
        raise UnfitError("P")
    divisor = 1 if sheet.mistake == "sigma_left_out" else t.sigma
    t.ordinate = sheet.put("ordinate", stats.norm.pdf(t.z), 3, 4, sheet.by_tables)
    t.density = sheet.put("density", t.ordinate / divisor)
    t.hazard = sheet.put("task2_hazard", t.density / t.p, 3)

    t.step = sheet.exact("step", t.plot_until / 10)
    t.times = sheet.exact_row("times", [j * t.step for j in range(11)])
    scores = [(time - t.mean) / t.sigma for time in t.times]
    t.scores = [printed.argument(sheet, f"scores[{j}]", z) for j, z in enumerate(scores)]
    t.ordinates = sheet.row("ordinates", stats.norm.pdf(t.scores), 3)
    t.densities = sheet.row("densities", [one / divisor for one in t.ordinates], 3)


def _tested(sheet, t):
    t.used = t.law
    if sheet.mistake == "another_law":
        t.used = "rayleigh" if t.law == "exponential" else "exponential"
    if t.used == "normal":
        t.z = printed.argument(sheet, "task3_z", (t.time - t.mean) / t.sigma)
        t.q = printed.phi(sheet, "task3_phi", t.z)
        t.p = sheet.put("task3_p", 1 - t.q, 0, 4, sheet.by_tables)
    else:
        if t.used == "rayleigh":
            factor = 1 if sheet.mistake == "mean_for_sigma" else math.sqrt(math.pi / 2)
            t.mode = sheet.put("mode", t.mean / factor, 4, 1)
            power = t.time**2 / (2 * t.mode**2)
        else:
            power = (t.time / t.mean) ** (t.shape if t.used == "weibull" else 1)
        t.power = sheet.put("power", power)
        t.p = sheet.put("task3_p", math.exp(-t.power), 3, 4)
        t.q = sheet.put("task3_q", 1 - t.p, 0, 4)
    t.share = t.p if sheet.mistake == "tested_by_p" else t.q
    if t.share < 0.001:
        raise UnfitError("Q")
    t.ratio = sheet.put("ratio", t.failed / t.share, 0, 1)
    t.tested = sheet.put("task3_tested", round(t.ratio), 0, 0, is_read=True)
    if t.tested < t.failed:
        raise UnfitError("N")
