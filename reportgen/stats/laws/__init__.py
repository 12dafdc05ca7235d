"""Laws of time to failure, one to a module."""

from reportgen.stats.laws.base import Law
from reportgen.stats.laws.exponential import Exponential
from reportgen.stats.laws.normal import Normal
from reportgen.stats.laws.weibull import Weibull

__all__ = ["Exponential", "Law", "Normal", "Weibull"]
