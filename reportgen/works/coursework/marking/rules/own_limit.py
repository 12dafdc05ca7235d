"""Whether «P < 0,01» or «P > 0,99» is asserted of the P of the law that it was read for."""

import re
from dataclasses import dataclass

from reportgen.works.coursework.marking.rules.place import TESTED, laws_in
from reportgen.works.marking.limits import is_supposed
from reportgen.works.marking.paper import Paper, Statement
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.rules import Rule, Table, Taken

_REACH = 300  # characters from a law's u or c to its P


@dataclass(slots=True)
class Limit:
    paper: Paper
    statement: Statement
    law: str
    earlier: list[Reading]  # of the tests


def _rule_of_the_test(limit: Limit) -> bool:
    """A rule or a supposition asserts nothing."""
    return is_supposed(limit.paper, limit.statement)


def _limit_in_a_cell(limit: Limit) -> Taken | None:
    """A table's cell is a result."""
    return Taken(limit.law) if limit.statement.in_cell else None


def _limit_of_a_named_law(limit: Limit) -> Taken | None:
    """Its own sentence names the law, before the limit or as the only one."""
    paper, statement = limit.paper, limit.statement
    named = laws_in(paper.before(statement)) or laws_in(paper.after(statement))
    is_tested = any(one.key.startswith(limit.law) for one in limit.earlier)
    return Taken(limit.law) if named == [limit.law] and is_tested else None


def _perhaps_of_another_law(limit: Limit) -> bool:
    """Its sentence goes on to another law, or speaks of «первый закон»."""
    before, after = limit.paper.before(limit.statement), limit.paper.after(limit.statement)
    if re.search(r"\b(?:перв|втор|друг|одн)\w+ (?:из|закон|гипотез|случа)", before + after):
        return True
    return not laws_in(before) and bool(set(laws_in(after)) - {limit.law})


def _limit_after_the_statistic(limit: Limit) -> Taken | None:
    """The law's own u or c is the last result before it, and near."""
    last = limit.earlier[-1] if limit.earlier else None
    if not last or last.key not in (f"{limit.law}_chi2", f"{limit.law}_dof"):
        return None
    return Taken(limit.law) if limit.statement.start - last.end < _REACH else None


RULES: Table[Limit, Taken] = (
    Rule(_rule_of_the_test, f"{TESTED}Если P < 0,05, гипотезу отвергают."),
    Rule(_limit_in_a_cell, "Закон\tχ²\tP⏎Вейбулла\t25,3\t< 0,01"),
    Rule(_limit_of_a_named_law, f"{TESTED}Для нормального закона P > 0,8."),
    Rule(_perhaps_of_another_law, f"{TESTED}Так как P < 0,01, закон Вейбулла отвергаем."),
    Rule(_limit_after_the_statistic, f"{TESTED}Поэтому P > 0,8."),
)
