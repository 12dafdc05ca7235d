"""The exponential law: R(t) = exp(−rate·t)."""

import math
from dataclasses import dataclass

from reportgen.stats.laws.base import Law


@dataclass(frozen=True)
class Exponential(Law):
    rate: float

    name = "exponential"
    parameter_count = 1

    @property
    def mean(self) -> float:
        return 1 / self.rate

    @property
    def variance(self) -> float:
        return self.mean**2

    def cumulative_hazard(self, t: float) -> float:
        return self.rate * t

    def cdf(self, t: float) -> float:
        return -math.expm1(-self.rate * t)

    def reliability(self, t: float) -> float:
        return math.exp(-self.rate * t)

    def hazard(self, t: float) -> float:
        return self.rate

    def life(self, reliability: float) -> float:
        return -math.log(reliability) / self.rate
