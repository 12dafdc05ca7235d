"""The tabulated functions. Those of two arguments take the row's first."""

import math
from itertools import pairwise

from reportgen.stats import quantiles
from reportgen.stats.laws import Poisson, Weibull
from reportgen.stats.laws.normal import STANDARD
from reportgen.works.tables.model import Series


def laplace(z: float) -> float:
    return STANDARD.cdf(z) - 0.5


def normal_hazard(y: float) -> float:
    """f₁(y) = f₀(y)/F₀(y), where y = (T − t)/σ is the standard score with its sign reversed."""
    return STANDARD.hazard(-y)


def cdf_differences(scores: Series) -> Series:
    """From each four-decimal value of Φ₀ to the next, in units of the last decimal."""
    printed = (round(STANDARD.cdf(z) * 10_000) for z in scores)
    return tuple(after - before for before, after in pairwise(printed))


def weibull_reliability(time: float, shape: float) -> float:
    return Weibull(1, shape).reliability(time)


def weibull_density(time: float, shape: float) -> float:
    return Weibull(1, shape).density(time)


def weibull_hazard(time: float, shape: float) -> float:
    return Weibull(1, shape).hazard(time)


def poisson(count: float, mean: float) -> float:
    return Poisson(mean).exactly(int(count))


def poisson_cdf(count: float, mean: float) -> float:
    return Poisson(mean).at_most(int(count))


def chi_square(dof: float, probability: float) -> float:
    return quantiles.chi_square(probability, int(dof))


def chi_square_critical(dof: float, tail: float) -> float:
    return chi_square(dof, 1 - tail)


def student(dof: float, confidence: float) -> float:
    """Two-sided: the variable falls within ± this value with probability `confidence`."""
    level = (1 + confidence) / 2
    return quantiles.normal(level) if math.isinf(dof) else quantiles.student(level, int(dof))


def fisher(denominator_dof: float, numerator_dof: float, level: float = 0.95) -> float:
    """With an infinite number of degrees of freedom, that χ²/ν is the constant 1."""
    if math.isinf(numerator_dof) and math.isinf(denominator_dof):
        return 1.0
    if math.isinf(denominator_dof):
        return chi_square(numerator_dof, level) / numerator_dof
    if math.isinf(numerator_dof):
        return denominator_dof / chi_square(denominator_dof, 1 - level)
    return quantiles.fisher(level, numerator_dof, denominator_dof)
