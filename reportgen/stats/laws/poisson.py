"""Poisson's law of the number of failures: P_m = mean^m·exp(−mean)/m!."""

import math
from dataclasses import dataclass

from scipy import special

from reportgen.stats.quantiles import gamma_cdf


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
        # Beyond the mean scipy loses the digits of a large count's tail, which gamma_cdf keeps.
        if count > self.mean:
            return 1 - self.more_than(count)
        return float(special.gammaincc(count + 1, self.mean))

    def more_than(self, count: int) -> float:
        return gamma_cdf(self.mean, count + 1)

    def at_least(self, count: int) -> float:
        return self.more_than(count - 1) if count else 1.0
