"""The γ, β and t* that a student says they use."""

import re
from dataclasses import replace

from reportgen.works.coursework.marking.rules.place import STAGES
from reportgen.works.marking import levels
from reportgen.works.marking.levels import Level
from reportgen.works.marking.paper import Paper, Statement, Written
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.rules import Rule, Table, Taken, take

# «R(t* = 25 ч)» makes no statement of its argument.
_IN_AN_ARGUMENT = re.compile(
    r"(?<=\S\()t(?:\*|[_^]\{\*\}) ?= ?(\d{1,9}(?:[,.]\d{1,9})?)(?: ?ч)?(?=\))"
)

_PERCENT_LIFE = re.compile(
    r"""
    (?: [ ]?-?[ ]? процентн\w+ | (?<=%) -?[а-я]{1,4}      # «90-процентная», «90%-ная»
      | (?<=%) (?! [ ](?:наработки|ресурса|срока) ) )     # «90 % ресурс», but not a share of one
    [ ] (?: наработк | ресурс | срок )
    """,
    re.X,
)


def read(paper: Paper) -> list[Reading]:
    times = (
        found.reading(replace(statement, supposed=False))  # «при t* = 22 ч» is the student's own
        for statement in paper.statements
        if not statement.bound and (found := take(TIME_RULES, statement))
    )
    arguments = (
        Reading("t_star", _time(match[1]), *match.span(), rule="t_star_in_an_argument")
        for match in _IN_AN_ARGUMENT.finditer(paper.text)
    )
    found_at = {one.end: one for one in (*arguments, *times)}
    return [*levels.stated_levels(paper, LEVEL_RULES), *found_at.values()]


def _time(digits: str) -> Written:
    whole, _, decimals = digits.replace(",", ".").partition(".")
    return Written(float(f"{whole}.{decimals}"), 10.0 ** -len(decimals))


def _confidence_in_words(level: Level) -> Taken | None:
    """Words call it the confidence, under any letter."""
    return Taken("beta") if levels.is_called_confidence(level) else None


def _shape_called_beta(level: Level) -> bool:
    """β is also the shape of Weibull's law."""
    return level.named("β") and bool(re.search("форм[аы]|вейб", level.before))


def _beta_by_symbol(level: Level) -> Taken | None:
    """β or P_дов."""
    return Taken("beta") if level.named("β|[Pp]д(?:ов)?") else None


def _gamma_by_symbol(level: Level) -> Taken | None:
    """γ; in a sentence about confidence, and not about the life, it may stand for β."""
    if not level.named("γ"):
        return None
    is_unclear = re.search(STAGES["bounds"], level.before) and "процентн" not in level.before
    return Taken("gamma", not is_unclear)


def _percent_life(level: Level) -> Taken | None:
    """It is the number in «90-процентная наработка»."""
    return Taken("gamma") if _PERCENT_LIFE.match(level.paper.lower, level.end) else None


def _chance_of_an_interval(level: Level) -> Taken | None:
    """A quantity is said to lie in an interval with this probability."""
    return Taken("beta") if levels.is_chance_of_an_interval(level) else None


LEVEL_RULES: Table[Level, Taken] = (
    Rule(_confidence_in_words, "Доверительная вероятность γ = 0,95."),
    Rule(_shape_called_beta, "Параметр формы β = 0,97."),
    Rule(_beta_by_symbol, "β = 0,95"),
    Rule(_gamma_by_symbol, "γ = 90 %"),
    Rule(_percent_life, "Найдем 90-процентную наработку."),
    Rule(_chance_of_an_interval, "С вероятностью 0,95 она лежит между 33,6 и 37,4 ч."),
)


def _no_given_time(statement: Statement) -> bool:
    """A given time is not worked out, as a midpoint t* is, and is more than nothing."""
    return bool(statement.working) or statement.number.percent or statement.number.value <= 0


def _t_star_by_symbol(statement: Statement) -> Taken | None:
    """t* or t_зад."""
    return Taken("t_star") if statement.named(r"t(?:\*|з|зад)") else None


def _t_star_in_words(statement: Statement) -> Taken | None:
    """«Заданная наработка» is the number's own name."""
    if statement.symbols and not statement.named("t"):
        return None
    given = r"заданн\w+ (?:наработк\w|врем\w+|момент\w*)(?: равн\w+| составляет)?[ :-]*$"
    is_own = statement.says(given) and (
        bool(statement.symbols) or not statement.says("вероятн|вбр")
    )
    return Taken("t_star") if is_own else None


TIME_RULES: Table[Statement, Taken] = (
    Rule(_no_given_time, "t* = (15 + 20)/2 = 17,5 ч"),
    Rule(_t_star_by_symbol, "При t* = 22 ч."),
    Rule(_t_star_in_words, "Заданная наработка равна 22 ч."),
)
