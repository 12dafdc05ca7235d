"""A law as a statement gives it, and the quantities that the exercises ask of it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.intake.units import HOURS
from reportgen.stats import quantiles
from reportgen.stats.laws import Exponential, Normal, Rayleigh, Weibull
from reportgen.stats.laws.normal import STANDARD
from reportgen.works.tables.lookup import covers

TimeLaw = Exponential | Normal | Rayleigh | Weibull


@dataclass(frozen=True)
class Model:
    """The steps on the page start from `given`, so it is kept beside the law."""

    law: TimeLaw
    given: Mapping[str, float]
    unit: str = HOURS


@dataclass(frozen=True)
class Point:
    """The four functions at one time."""

    time: float
    reliability: float
    failure: float
    density: float
    hazard: float
    argument: float  # y in the normal P = F₀(y); x in any other P = exp(−x)
    is_start: bool  # t = 0 of a law that starts there, so P is exactly 1
    index: int = 0  # 1, 2, … where a statement gives several times

    @property
    def standard_density(self) -> float:
        """f₀(y), for the normal law."""
        return STANDARD.density(self.argument)

    @property
    def standard_hazard(self) -> float:
        """f₁(y) = f₀(y)/F₀(y), for the normal law."""
        return STANDARD.hazard(-self.argument)

    @property
    def is_tabulated(self) -> bool:
        """Whether the tables of F₀ and f₀ reach y, for the normal law."""
        return covers("normal-reliability", abs(self.argument))


@dataclass(frozen=True)
class Life:
    """The time survived with probability `level`."""

    level: float
    time: float
    argument: float  # as in Point: U_γ, or −ln(level)
    index: int = 0

    @property
    def risk(self) -> float:
        return 1 - self.level

    @property
    def is_tabulated(self) -> bool:
        """Whether the table of U reaches the level, for the normal law."""
        return covers("life-quantiles", max(self.level, self.risk))

    @property
    def meaningful_time(self) -> float | None:
        """None where the normal law, which is not cut off at zero, puts it below zero."""
        return self.time if self.time > 0 else None


@dataclass(frozen=True)
class GammaFactor:
    """Γ(1 + order/shape), which the Weibull moment of that order needs."""

    argument: float
    value: float

    @property
    def is_tabulated(self) -> bool:
        return covers("gamma-short", self.argument)

    @property
    def lowered(self) -> "GammaFactor":
        """Γ(x − 1), by which a hand reaches Γ(x) past the table's end."""
        return GammaFactor(self.argument - 1, math.gamma(self.argument - 1))


@dataclass(frozen=True)
class Moments:
    mean: float
    variance: float
    deviation: float
    factors: tuple[GammaFactor, ...]


def model_of(name: str, unit: str = HOURS, **given: float) -> Model:
    return Model(_law(name, given), given, unit)


def _law(name: str, given: Mapping[str, float]) -> TimeLaw:
    match name, given:
        case "exponential", {"rate": rate}:
            return Exponential(rate)
        case "exponential", {"mean": mean}:
            return Exponential(1 / mean)
        case "normal", {"mean": mean, "sigma": sigma}:
            return Normal(mean, sigma)
        case "rayleigh", {"sigma": sigma}:
            return Rayleigh(sigma)
        case "rayleigh", {"mean": mean}:
            return Rayleigh.from_mean(mean)
        case "weibull", {"scale": scale, "shape": shape}:
            return Weibull(scale, shape)
        case "weibull", {"rate": rate, "shape": shape}:
            return Weibull.from_mu(rate, shape)
        case "weibull", {"mean": mean, "shape": shape}:
            return Weibull.from_mean(mean, shape)
    raise ValueError(f"{', '.join(given)} do not define the {name} law")


def point_at(law: TimeLaw, t: float, index: int = 0) -> Point:
    argument = -law.score(t) if isinstance(law, Normal) else law.cumulative_hazard(t)
    functions = law.reliability(t), law.cdf(t), law.density(t), law.hazard(t)
    return Point(t, *functions, argument, t == 0 and not isinstance(law, Normal), index)


def life_at(law: TimeLaw, level: float, index: int = 0) -> Life:
    argument = quantiles.normal(level) if isinstance(law, Normal) else -math.log(level)
    return Life(level, law.life(level), argument, index)


def points_at(law: TimeLaw, *times: float) -> tuple[Point, ...]:
    return tuple(point_at(law, t, i if len(times) > 1 else 0) for i, t in enumerate(times, 1))


def lives_at(law: TimeLaw, *levels: float) -> tuple[Life, ...]:
    return tuple(life_at(law, p, i if len(levels) > 1 else 0) for i, p in enumerate(levels, 1))


def moments_of(law: TimeLaw) -> Moments:
    arguments = [1 + order / law.shape for order in (1, 2)] if isinstance(law, Weibull) else []
    factors = tuple(GammaFactor(x, math.gamma(x)) for x in arguments)
    return Moments(law.mean, law.variance, law.deviation, factors)
