"""The confidence that a student says they use."""

from collections.abc import Iterator

from reportgen.works.marking import levels
from reportgen.works.marking.levels import Level
from reportgen.works.marking.paper import Paper
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.rules import Rule, Table, Taken


def read(paper: Paper) -> Iterator[Reading]:
    return levels.stated_levels(paper, RULES)


def _confidence_in_words(level: Level) -> Taken | None:
    """Words call it the confidence, under any letter."""
    return Taken("confidence") if levels.is_called_confidence(level) else None


def _confidence_by_symbol(level: Level) -> Taken | None:
    """γ, β and P_дов mean nothing else in this work."""
    return Taken("confidence") if level.named("[γβ]|[Pp]д(?:ов)?") else None


def _chance_of_an_interval(level: Level) -> Taken | None:
    """The mean is said to lie in an interval with this probability."""
    return Taken("confidence") if levels.is_chance_of_an_interval(level) else None


RULES: Table[Level, Taken] = (
    Rule(_confidence_in_words, "Доверительная вероятность равна 0,95.", "lab"),
    Rule(_confidence_by_symbol, "При γ = 0,9 t = 1,70.", "lab"),
    Rule(_chance_of_an_interval, "С вероятностью 90 % она лежит между 1219 и 1332 ч.", "lab"),
)
