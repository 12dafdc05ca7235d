"""Rayleigh's law: R(t) = exp(−t²/2σ²). σ is the mode, not the standard deviation."""

import math
from dataclasses import dataclass
from typing import Self

from reportgen.stats.laws.base import Law

_MEAN_PER_SIGMA = math.sqrt(math.pi / 2)


@dataclass(frozen=True)
class Rayleigh(Law):
    sigma: float

    name = "rayleigh"
    parameter_count = 1

    @classmethod
    def from_mean(cls, mean: float) -> Self:
        return cls(mean / _MEAN_PER_SIGMA)

    @property
    def mean(self) -> float:
        return self.sigma * _MEAN_PER_SIGMA

    @property
    def variance(self) -> float:
        return (2 - math.pi / 2) * self.sigma**2

    def cumulative_hazard(self, t: float) -> float:
        return self.hazard(t) * t / 2

    def cdf(self, t: float) -> float:
        return -math.expm1(-self.cumulative_hazard(t))

    def reliability(self, t: float) -> float:
        return math.exp(-self.cumulative_hazard(t))

    def hazard(self, t: float) -> float:
        return t / self.sigma / self.sigma

    def life(self, reliability: float) -> float:
        return self.sigma * math.sqrt(-2 * math.log(reliability))
