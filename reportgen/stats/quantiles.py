"""Quantiles of the sampling distributions. Each takes the probability to the left."""

from scipy import special


def normal(probability: float) -> float:
    return float(special.ndtri(probability))


def student(probability: float, dof: int) -> float:
    return float(special.stdtrit(dof, probability))


def chi_square(probability: float, dof: int) -> float:
    return 2 * float(special.gammaincinv(dof / 2, probability))


def beta(probability: float, a: float, b: float) -> float:
    return float(special.betaincinv(a, b, probability))
