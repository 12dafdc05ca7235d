"""What every continuous law offers."""

import math
from abc import ABC, abstractmethod
from typing import ClassVar


class Law(ABC):
    name: ClassVar[str]
    parameter_count: ClassVar[int]

    @property
    @abstractmethod
    def mean(self) -> float: ...

    @property
    @abstractmethod
    def variance(self) -> float: ...

    @property
    def deviation(self) -> float:
        return math.sqrt(self.variance)

    @abstractmethod
    def cdf(self, t: float) -> float:
        """F(t): the probability of failing by `t`."""

    @abstractmethod
    def reliability(self, t: float) -> float:
        """R(t) = 1 − F(t), accurate in the far tail."""

    @abstractmethod
    def hazard(self, t: float) -> float:
        """λ(t) = f(t)/R(t), defined even where both underflow."""

    @abstractmethod
    def life(self, reliability: float) -> float:
        """The time at which R(t) falls to `reliability`: t_γ for γ/100."""

    def density(self, t: float) -> float:
        surviving = self.reliability(t)
        return self.hazard(t) * surviving if surviving else 0.0

    def probability(self, start: float, end: float) -> float:
        """The probability of failing between two times, free of cancellation in either tail."""
        if self.cdf(start) > 0.5:
            return self.reliability(start) - self.reliability(end)
        return self.cdf(end) - self.cdf(start)
