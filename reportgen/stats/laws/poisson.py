"""Poisson's law of the number of failures: P_m = mean^m·exp(−mean)/m!."""

import math
from dataclasses import dataclass

from scipy import special


@dataclass(frozen=True)
class Poisson:
    mean: float

    name = "poisson"

    @property
    def variance(self) -> float:
        return self.mean

    @property
    def deviation(self) -> float:
        return math.sqrt(self.mean)

    def exactly(self, count: int) -> float:
        # In logarithms, since the power and the factorial overflow long before their ratio does.
        return math.exp(count * math.log(self.mean) - self.mean - math.lgamma(count + 1))

    def at_most(self, count: int) -> float:
        return float(special.gammaincc(count + 1, self.mean))

    def more_than(self, count: int) -> float:
        return float(special.gammainc(count + 1, self.mean))
