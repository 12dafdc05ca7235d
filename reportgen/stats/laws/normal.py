"""The normal law, not truncated at zero: F(t) = Φ₀((t − centre)/sigma)."""

import math
from dataclasses import dataclass

from scipy import special

from reportgen.stats.laws.base import Law


@dataclass(frozen=True)
class Normal(Law):
    centre: float
    sigma: float

    name = "normal"
    parameter_count = 2

    @property
    def mean(self) -> float:
        return self.centre

    @property
    def variance(self) -> float:
        return self.sigma**2

    def score(self, t: float) -> float:
        return (t - self.centre) / self.sigma

    def cdf(self, t: float) -> float:
        return float(special.ndtr(self.score(t)))

    def reliability(self, t: float) -> float:
        return float(special.ndtr(-self.score(t)))

    def density(self, t: float) -> float:
        return math.exp(-(self.score(t) ** 2) / 2) / (self.sigma * math.sqrt(2 * math.pi))

    def hazard(self, t: float) -> float:
        # erfcx is R/f up to a constant, so the ratio survives where both vanish.
        mills = float(special.erfcx(self.score(t) / math.sqrt(2)))
        return math.sqrt(2 / math.pi) / (self.sigma * mills)

    def life(self, reliability: float) -> float:
        return self.time_at(-float(special.ndtri(reliability)))

    def time_at(self, score: float) -> float:
        return self.centre + self.sigma * score


STANDARD = Normal(0, 1)
