"""What the coursework's rules know of a statement, and the words that several of them look for."""

import re
from dataclasses import dataclass

from reportgen.works.coursework.model import Task
from reportgen.works.marking import terms
from reportgen.works.marking.rules import Place

MEAN = r"T(?:0|ср|0стат|стат)?|[txX]ср|[mM]t"
SUBJECTS = {
    **terms.QUANTITIES,
    "weibull_shape": r"(?:параметр|коэффициент|показатель)а? формы|\bформа (?=$)",
    "weibull_mu": r"(?:параметр|коэффициент)а? масштаба|масштабный|\bмасштаб (?=$)",
    "rate": r"параметр (?:экспоненц|показательн)\w+ (?:закона|распред)",
    "r": terms.RELIABILITY,
    "t_gamma": terms.LIFE,
}
STAGES = {
    # The test may also be known only by its formulas, or by its table.
    "test": r"пирсон|χ|хи-квадрат|связей|мер[аыу] расхождения|согласи[яе]|значимости"
    r"|\b[cс] ?= ?(?:k|\d\d?) ?- ?[s123]\b|\bu ?= ?n ?·"
    r"|\bп\.? ?8\b|\([qpmn][^()\n+]{0,14}- ?[qpmn][^()\n+]{0,14}\)\^",
    "reliability": r"безотказной работы|процентн|виде? наработки",
    "bounds": r"стьюдент|доверит|интервальн\w+ оцен",
}
_LAST_PARTS = {
    "bounds": r"стьюдент|доверит\w*\.? (?:интервал|границ)|интервальн\w+ оцен",
    "summary": r"(?m)^(?:\d\.? )?(?:вывод|заключени|приложени)",
}
# Stage 2 in brief, for the examples of the rules that act only after it.
TESTED = "По критерию Пирсона для нормального закона u = 3,58.⏎"


@dataclass(frozen=True)
class Whole:
    """What is known of the whole text before its statements are read one by one."""

    task: Task
    tested: int  # where the test of the second law gives its results; 0 if that is not found
    hats: bool  # whether it marks the estimate of R with a hat or a star
    levels: frozenset[float]  # the task's γ and any that the text states, as fractions
    t_star: float  # the time at which R is looked for


@dataclass(slots=True)
class InWork(Place):
    whole: Whole

    @property
    def late(self) -> bool:
        """Whether it stands after the tests, as far as is known."""
        return self.statement.start > self.whole.tested

    @property
    def bounding(self) -> bool:
        """Whether the text has turned to the bounds since the tests, and not left them."""
        part, at = self.paper.last_mention(_LAST_PARTS, self.statement.start)
        return part == "bounds" and 0 < self.whole.tested < at


def laws_in(text: str) -> list[str]:
    """The laws that a lower-case text names, in its order."""
    found = ((re.search(pattern, text), law) for law, pattern in terms.LAWS.items())
    return [law for _, law in sorted((match.start(), law) for match, law in found if match)]
