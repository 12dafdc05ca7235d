"""The answers of students who work from the manual's tables and round as its examples do.

Each function yields (key, value) for every such route. A table is the true function at the table's
step and digits, read at the nearest entry; its misprints are left out.
"""

import math
from itertools import product

from scipy import stats


def digits(value, count):
    return float(f"{value:.{count}g}")


def appendix1(x):
    """F₀, by 0,01: four digits, after the leading nines from 1,3 on."""
    value = stats.norm.cdf(x := round(x, 2))
    return round(value, 4 if x < 1.3 else 5 if x < 2.4 else 6)


def appendix2(x):
    """Γ, by 0,01 from 1 to 2; beyond that, Γ(x) = (x − 1)·Γ(x − 1)."""
    x = round(x, 2)
    return round(math.gamma(x), 5) if x <= 2 else (x - 1) * appendix2(x - 1)


def appendix4(ratio, shape):
    """The Weibull P, by 0,1 up to 2; None outside the table."""
    inside = round(ratio, 1) <= 2 and shape <= 2
    return round(math.exp(-(round(ratio, 1) ** shape)), 4) if inside else None


def appendix7(z):
    return round(stats.norm.pdf(round(z, 2)), 4)


def appendix8(y):
    """f₁, by 0,1."""
    return round(stats.norm.pdf(round(y, 1)) / stats.norm.cdf(round(y, 1)), 3)


def quantiles(level):
    """U from appendix 9 (example 5), or from the next entry of appendix 1 (problem 6)."""
    exact = stats.norm.ppf(level)
    return round(exact, 3), round(exact, 2), math.copysign(math.ceil(abs(exact) * 100) / 100, exact)


def logarithms(level):
    """−ln γ in full, and to three decimals (example 6)."""
    return -math.log(level), round(-math.log(level), 3)


def homework1(first, second, third):
    for power in (1 / first["shape"], round(1 / first["shape"], 3)):
        yield "task1_mean", appendix2(1 + power) / first["rate"] ** power

    sigma = second["sigma"]
    z = (second["time"] - second["mean"]) / sigma
    looked_up = 1 - appendix1(z)
    for p in (looked_up, digits(looked_up, 2)):  # as in example 2, and as in problem 3
        yield "task2_p", p
        yield "task2_q", 1 - p
        yield "task2_hazard", appendix7(z) / sigma / p
    yield "task2_hazard", appendix8(-z) / sigma

    for p in _test_reliabilities(third):
        for q in (1 - p, round(1 - p, 2)):  # two decimals, as in example 1
            for whole in (round, math.ceil):
                yield "task3_tested", whole(third["failed"] / q)


def _test_reliabilities(row):
    time, mean = row["time"], row["mean"]
    if row["law"] == "normal":
        return [1 - appendix1((time - mean) / row["sigma"])]
    if row["law"] == "exponential":  # λ to two digits, as in example 1
        return [math.exp(-round(time / mean, 3)), math.exp(-digits(1 / mean, 2) * time)]
    if row["law"] == "rayleigh":
        return [math.exp(-round((time / (mean / 1.253)) ** 2 / 2, 3))]
    by_formula = math.exp(-round((time / mean) ** row["shape"], 3))
    return [by_formula, appendix4(time / mean, row["shape"]) or by_formula]


def homework2(first, second, third):
    for key, gamma in (("task1_t1", first["gamma1"]), ("task1_t2", first["gamma2"])):
        for quantile in quantiles(gamma / 100):
            yield key, first["mean"] - quantile * first["sigma"]

    powers = (1 / second["shape"], round(1 / second["shape"], 3))
    for logarithm, power in product(logarithms(second["probability"]), powers):
        yield "task2_t", second["scale"] * logarithm**power

    for logarithm in logarithms(third["gamma"] / 100):
        if third["law"] == "exponential":
            yield "task3_t", third["mean"] * logarithm
        else:
            yield "task3_t", third["mean"] / 1.253 * math.sqrt(2 * logarithm)
