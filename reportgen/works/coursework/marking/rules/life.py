"""Stage 4: the γ-percent life."""

import re
from functools import lru_cache

from reportgen.works.coursework.marking.rules.place import InWork
from reportgen.works.marking.paper import fits
from reportgen.works.marking.rules import Rule, Table, Taken


@lru_cache
def _spellings(level: float) -> tuple[str, str]:
    """The patterns of a level in per cent and as a fraction."""
    return f"{level * 100:g}", f"{level:g}".replace(".", ",") + "0?"


def _level_itself(place: InWork) -> bool:
    """γ is not the life."""
    number, task = place.statement.number, place.whole.task
    return number.percent or number.value in (task.gamma, task.reliability_level)


def _life_by_symbol(place: InWork) -> Taken | None:
    """t with γ, or with the task's level, as its index or its argument."""
    for symbol in place.statement.symbols:
        if symbol.letter in "tT":
            percent, fraction = _spellings(place.whole.task.reliability_level)
            levels = rf"γ|γ%|(?:γ=?)?(?:{percent}%?|{fraction})"
            if fits(levels, symbol.index or symbol.argument or ""):
                return Taken("t_gamma")
    return None


def _symbol_of_no_life(place: InWork) -> bool:
    """Words do not make a life of a number that has another quantity's symbol."""
    return bool(place.statement.symbols) and not place.statement.named(r"[tT](?:\d\d%?)?")


def _life_in_words(place: InWork) -> Taken | None:
    """Words name it; a bare t that is only cited may be another time."""
    statement = place.statement
    if place.subject != "t_gamma" or statement.says(r"γ ?$"):
        return None
    return Taken("t_gamma", bool(statement.working) or not statement.symbols)


def _time_at_the_level(place: InWork) -> Taken | None:
    """A time in a sentence that names the task's level may be the life."""
    statement = place.statement
    if place.subject or not (statement.working or statement.says("наработк|проработа")):
        return None
    before = place.paper.before(statement)
    percent, fraction = _spellings(place.whole.task.reliability_level)
    at_level = re.search(rf"(?<![\d,])(?:{percent} ?%|{fraction}(?!\d))", before)
    return Taken("t_gamma", sure=False) if at_level and "довери" not in before else None


RULES: Table[InWork, Taken] = (
    Rule(_level_itself, "Гамма-процентная наработка составляет 66 % средней."),
    Rule(_life_by_symbol, "t_{γ} = 23,27 ч"),
    Rule(_symbol_of_no_life, "Гамма-процентная наработка требует z = -1·1,282 = -1,282."),
    Rule(_life_in_words, "Гамма-процентная наработка равна 23,27 ч."),
    Rule(_time_at_the_level, "При R = 0,9 получаем t = 35,5 - 12,23 = 23,27 ч."),
)
