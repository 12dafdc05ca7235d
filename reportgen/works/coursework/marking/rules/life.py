"""Stage 4: the γ-percent life."""

import math
import re
from functools import lru_cache

from reportgen.works.coursework.marking.rules.place import STAGES, SUBJECTS, InWork
from reportgen.works.marking import terms
from reportgen.works.marking.levels import fraction
from reportgen.works.marking.paper import Statement, Written, fits
from reportgen.works.marking.rules import Rule, Table, Taken

OTHER_LEVEL = "t_gamma at another level"  # the answer only if none is given at the task's

_LEVEL = r"0,[5-9]\d{0,2}|[5-9]\d(?:,\d)?"
_INDEX = re.compile(rf"(?P<gamma>γ[=,]?)?(?P<level>{_LEVEL})(?P<percent>%)?")
_IN_WORDS = re.compile(rf"(?:γ ?= ?|(?<![\d,])(?=[\d,]+ ?-? ?(?:процентн|%)))({_LEVEL})(?!,?\d)")
_GAMMA = r"γ%?(?:,?(?:норм|вейб|эксп|теор|расч)[а-я]*|,?[нвэ])?"  # perhaps with the law


@lru_cache
def _spellings(level: float) -> tuple[str, str]:
    """The patterns of a level in per cent and as a fraction."""
    return f"{level * 100:g}", f"{level:g}".replace(".", ",") + "0?"


def _indices(statement: Statement) -> list[str]:
    times = (one for one in statement.symbols if one.letter in "tT" or one.name in ("xγ", "τγ"))
    return [one.index or one.argument or "" for one in times]


def _indexed(statement: Statement) -> re.Match[str] | None:
    return next(filter(None, map(_INDEX.fullmatch, _indices(statement))), None)


def level_in_symbol(statement: Statement) -> Written | None:
    """The level that is a life's index or argument."""
    return fraction(index["level"]) if (index := _indexed(statement)) else None


def level_of(statement: Statement) -> Written | None:
    """A life's level: in its symbol, or else the last in the words before it."""
    named = _IN_WORDS.findall(statement.label)
    return level_in_symbol(statement) or (fraction(named[-1]) if named else None)


def _students_quantile(place: InWork) -> bool:
    """Student's quantile is a t with a level for its index too."""
    if place.subject == "t_gamma" or not _indexed(place.statement):
        return False
    return "стьюдент" in place.paper.before(place.statement)


def _is_called_a_life(place: InWork) -> bool:
    """A number in t's index may also count times, or be the level of a quantile."""
    paper, statement = place.paper, place.statement
    if place.subject == "t_gamma":
        return not statement.symbols or bool(_indices(statement))
    if not (index := _indexed(statement)):
        return any(fits(_GAMMA, index) for index in _indices(statement))
    if paper.last_mention(STAGES, statement.start)[0] == "bounds" or statement.says("медиан"):
        return False
    is_marked = index["gamma"] or index["percent"] or "ln" in statement.working
    return bool(is_marked or re.search(terms.LIFE, paper.before(statement, 2)))


def _life_at_another_level(place: InWork) -> Taken | None:
    """It is called a life, and its symbol or its words give a level that is not the task's."""
    if not _is_called_a_life(place) or not (level := level_of(place.statement)):
        return None
    if math.isclose(level.value, place.whole.task.reliability_level):
        return None
    return None if place.statement.says(r"γ ?$") else Taken(OTHER_LEVEL)


def _level_itself(place: InWork) -> bool:
    """γ is not the life."""
    number, task = place.statement.number, place.whole.task
    return number.percent or number.value in (task.gamma, task.reliability_level)


def _life_by_symbol(place: InWork) -> Taken | None:
    """t with γ, or with the task's level, as its index or its argument."""
    percent, share = _spellings(place.whole.task.reliability_level)
    for index in _indices(place.statement):
        if fits(rf"{_GAMMA}|(?:γ=?)?(?:{percent}%?|{share})", index):
            return Taken("t_gamma")
    return None


def _symbol_of_no_life(place: InWork) -> bool:
    """Words do not make a life of a number that has another quantity's symbol."""
    return bool(place.statement.symbols) and not place.statement.named(r"[tT](?:\d\d%?)?")


def _life_in_words(place: InWork) -> Taken | None:
    """Words name it; a bare t that is only cited may be another time."""
    statement = place.statement
    subject = place.subject or (place.late and place.paper.announced(statement, SUBJECTS))
    if subject != "t_gamma" or statement.says(r"γ ?$"):
        return None
    is_time = bool(place.subject) or statement.number.value > 1
    return Taken("t_gamma", is_time and (bool(statement.working) or not statement.symbols))


def _time_at_the_level(place: InWork) -> Taken | None:
    """A time in a sentence that names the task's level may be the life; it is, if so labelled."""
    statement = place.statement
    if place.subject or not (statement.working or statement.says("наработк|проработа")):
        return None
    before = place.paper.before(statement)
    percent, share = _spellings(place.whole.task.reliability_level)
    at_level = re.search(rf"(?<![\d,])(?:{percent} ?%|{share}(?!\d))", before)
    if not at_level or "довери" in before:
        return None
    is_own = at_level[0] in statement.label and statement.says("наработка|проработа")
    is_time = not statement.symbols and statement.number.value > 1
    return Taken("t_gamma", is_own and is_time and place.late and not place.bounding)


RULES: Table[InWork, Taken] = (
    Rule(_level_itself, "Гамма-процентная наработка составляет 66 % средней."),
    Rule(_students_quantile, "По таблице Стьюдента t_{0,9} = 1,66."),
    Rule(_life_at_another_level, "t_{85%} = 25,6 ч"),
    Rule(_life_by_symbol, "t_{γ} = 23,27 ч"),
    Rule(_symbol_of_no_life, "Гамма-процентная наработка требует z = -1·1,282 = -1,282."),
    Rule(_life_in_words, "Гамма-процентная наработка равна 23,27 ч."),
    Rule(_time_at_the_level, "При R = 0,9 получаем t = 35,5 - 12,23 = 23,27 ч."),
)
