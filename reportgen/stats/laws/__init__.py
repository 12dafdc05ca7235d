"""Laws of time to failure, and Poisson's law of the number of failures, one to a module."""

from reportgen.stats.laws.base import Law
from reportgen.stats.laws.exponential import Exponential
from reportgen.stats.laws.lognormal import Lognormal
from reportgen.stats.laws.normal import Normal
from reportgen.stats.laws.poisson import Poisson
from reportgen.stats.laws.rayleigh import Rayleigh
from reportgen.stats.laws.weibull import Weibull

__all__ = ["Exponential", "Law", "Lognormal", "Normal", "Poisson", "Rayleigh", "Weibull"]
