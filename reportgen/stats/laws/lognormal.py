"""The lognormal law: ln t is normal, F(t) = Φ₀((ln t − mu)/sigma)."""

import math
from dataclasses import dataclass

from reportgen.stats.laws.base import Law
from reportgen.stats.laws.normal import Normal


@dataclass(frozen=True)
class Lognormal(Law):
    mu: float
    sigma: float

    name = "lognormal"
    parameter_count = 2

    @property
    def mean(self) -> float:
        return math.exp(self.mu + self.sigma**2 / 2)

    @property
    def variance(self) -> float:
        return self.mean**2 * math.expm1(self.sigma**2)

    def cdf(self, t: float) -> float:
        return self._of_logarithms.cdf(math.log(t)) if t else 0.0

    def reliability(self, t: float) -> float:
        return self._of_logarithms.reliability(math.log(t)) if t else 1.0

    def hazard(self, t: float) -> float:
        return self._of_logarithms.hazard(math.log(t)) / t if t else 0.0

    def life(self, reliability: float) -> float:
        return math.exp(self._of_logarithms.life(reliability))

    @property
    def _of_logarithms(self) -> Normal:
        return Normal(self.mu, self.sigma)
