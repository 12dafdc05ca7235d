"""The coursework as a student works it: from printed tables, rounding as the course's example does.

The tolerances in answers.py come from these routes, and the checker is fair to each of them.
"""

import math
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise, product

from reportgen.stats.goodness import NEGLIGIBLE
from reportgen.stats.laws import Law, Normal
from reportgen.stats.laws.normal import STANDARD
from reportgen.works.coursework.model import Task
from reportgen.works.coursework.steps import Calculation
from reportgen.works.rounding import half_up, significant, student_row
from reportgen.works.steps import step

_SHAPE_STEPS = ((2.5, 0.01), (3, 0.05), (math.inf, 0.1))  # of table П.6, up to each η
_RUINED_SHARE = 0.25  # of the variance: rounding that leaves less would be noticed


@dataclass(frozen=True)
class Habit:
    """How one student rounds."""

    frequency_decimals: int  # of q*
    decimals: int  # of F and q_j
    nearest_row: bool  # takes a table's nearest row rather than interpolating
    subtracts_cdfs: bool  # has q_j from the rounded F, rather than rounding q_j itself
    hasty: bool = False  # leaves out a term of u whose q_j is 0,000; cuts U_γ to two decimals


def _habits(frequency_decimals: tuple[int, ...], hasty: tuple[bool, ...]) -> tuple[Habit, ...]:
    habits = product(frequency_decimals, (3, 4), (False, True), (False, True), hasty)
    return tuple(Habit(*habit) for habit in habits)


# The example's q* are exact, as its n is 100. Three decimals can cost a fifth of a variance.
CAREFUL = _habits((15, 4), (False,))
ROUGH = _habits((3,), (False, True)) + _habits((4,), (True,))


def careful_routes(task: Task, law: str) -> list[Calculation]:
    """One for each careful habit, with the later stages by `law`."""
    return [ByHand(task, habit).again({"law": lambda _: law}) for habit in CAREFUL]


class ByHand(Calculation):
    """The engine's steps, rounded, and by the course's own formula where that rounds otherwise."""

    def __init__(self, task: Task, habit: Habit) -> None:
        super().__init__(task)
        self._habit = habit

    @step
    def frequencies(self) -> list[float]:
        decimals = self._habit.frequency_decimals
        return [half_up(share, decimals) for share in super().frequencies()]

    @step
    def empirical_densities(self) -> list[float]:
        rows = zip(self.frequencies(), self.series().intervals, strict=True)
        return [share / row.width for share, row in rows]

    @step
    def empirical_hazards(self) -> list[float]:
        surviving = [(a + b) / 2 for a, b in pairwise(self.empirical_reliabilities())]
        return self._ratios(self.empirical_densities(), surviving, super().empirical_hazards())

    def _ratios(self, tops: list[float], bottoms: list[float], exact: list[float]) -> list[float]:
        """λ as the quotient of the rounded f and R, which in the tails is far from the true one."""
        decimals = self._habit.decimals
        return [
            round(top, decimals) / round(bottom, decimals) if round(bottom, decimals) else true
            for top, bottom, true in zip(tops, bottoms, exact, strict=True)
        ]

    def _moment(self, power: int) -> float:
        pairs = zip(self.frequencies(), self.midpoints(), strict=True)
        return sum(share * time**power for share, time in pairs)

    @step
    def mean(self) -> float:
        return significant(self._moment(1), 5)

    @step
    def variance(self) -> float:
        count, exact = self.series().total, super().variance()
        found = significant(count / (count - 1) * (self._moment(2) - self.mean() ** 2), 5)
        return exact if found < _RUINED_SHARE * exact else found

    @step
    def sigma(self) -> float:
        return significant(super().sigma(), 4)

    @step
    def cv(self) -> float:
        return significant(super().cv(), 3)

    @step
    def rate(self) -> float:
        return significant(super().rate(), 3)

    @step
    def weibull_shape(self) -> float:
        shape = self.exact_shape()
        gap = next(gap for last, gap in _SHAPE_STEPS if shape <= last)
        gap = gap if self._habit.nearest_row else 0.01
        return max(round(round(shape / gap) * gap, 2), gap)

    @step
    def gamma_argument(self) -> float:
        return round(super().gamma_argument(), self._argument_decimals)

    @step
    def gamma_value(self) -> float:
        return significant(super().gamma_value(), 3)

    @step
    def weibull_mu(self) -> Decimal:
        return Decimal(f"{super().weibull_mu():.2e}")

    @property
    def _argument_decimals(self) -> int:
        return 2 if self._habit.nearest_row else 3

    def _cdf(self, law: Law, t: float) -> float:
        if isinstance(law, Normal):
            return round(STANDARD.cdf(round(law.score(t), self._argument_decimals)), 4)
        return law.cdf(t)

    @step
    def cdfs(self, law: str) -> list[float]:
        fitted, decimals = self.fitted(law), self._habit.decimals
        return [round(self._cdf(fitted, t), decimals) for t in self.series().edges]

    @step
    def reliabilities(self, law: str) -> list[float]:
        return [1 - cdf for cdf in self.cdfs(law)]

    @step
    def densities(self, law: str) -> list[float]:
        if not isinstance(fitted := self.fitted(law), Normal):
            return super().densities(law)
        scores = (round(fitted.score(t), self._argument_decimals) for t in self.series().edges)
        return [STANDARD.density(score) / fitted.sigma for score in scores]

    @step
    def hazards(self, law: str) -> list[float]:
        return self._ratios(self.densities(law), self.reliabilities(law), super().hazards(law))

    @step
    def probabilities(self, law: str) -> list[float]:
        """A careful hand keeps one digit of a q_j that would round to nothing."""
        habit, exact = self._habit, super().probabilities(law)
        found = [b - a for a, b in pairwise(self.cdfs(law))] if habit.subtracts_cdfs else exact
        kept = [0 if habit.hasty else max(significant(q, 1), NEGLIGIBLE) for q in exact]
        return [round(q, habit.decimals) or least for q, least in zip(found, kept, strict=True)]

    @step
    def terms(self, law: str) -> list[float]:
        pairs = zip(super().terms(law), self.probabilities(law), strict=True)
        return [round(term, self._habit.decimals + 1) for term, q in pairs if q]

    @step
    def r_empirical(self) -> float:
        return round(super().r_empirical(), self._habit.decimals)

    @step
    def r_law(self) -> float:
        return 1 - self._cdf(self.fitted(self.later_law()), self.task.t_star)

    @step
    def gamma_quantile(self) -> float:
        exact = super().gamma_quantile()
        return round(exact, 2) if self._habit.hasty else exact

    @step
    def normal_quantile(self) -> float:
        return round(super().normal_quantile(), self._argument_decimals)

    @step
    def student_dof(self) -> int:
        exact = super().student_dof()
        return student_row(exact) if self._habit.nearest_row else exact + 1  # as the example

    @step
    def student_quantile(self) -> float:
        return round(super().student_quantile(), 3)
