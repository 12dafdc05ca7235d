"""Which of the test's three results a statement is: u ("chi2"), c ("dof") or P ("p")."""

import re
from dataclasses import dataclass

from reportgen.works.coursework.marking.rules.place import STAGES, laws_in
from reportgen.works.coursework.marking.rules.tested_law import INDEX
from reportgen.works.marking import terms
from reportgen.works.marking.paper import Paper, Statement
from reportgen.works.marking.rules import Place, Rule, Table, Taken, take

_SUBJECTS = {
    **terms.QUANTITIES,
    "chi2": r"мер[аыу] расхождения|критери[йя] (?:согласия|пирсона|χ|хи)|статистик[аиу]\b"
    r"|хи-квадрат|расхождение|значение критерия|(?:наблюдаем|расчетн)\w+ значение",
    "dof": r"(?:числ\w+ |количеств\w+ )?(?:степен\w+|\bст\.) ?св(?:ободы|об\.|\.)",
    "p": r"уров\w+ значимости|вероятност[ьи](?! безотк| отказа| попад| ошибк)"
    r"|\bп\.? ?8 находим $",
    "r": terms.RELIABILITY,
}
_P = f"[Pp][cс]?,?{INDEX}"
_SUM = r"[∑Σ]|(?:\+[^+=]+){4}"
_THRESHOLDS = (0.01, 0.05, 0.1)
_LARGEST_ALPHA = 0.3  # that anyone would choose
_CHOSEN_LEVEL = r"\bприм[еу]|приним|принят|\bзада[дне]|допустим|выб[еи]р"
_MOST_DEGREES = 25  # more are Student's
_TEST = "Нормальный закон, критерий Пирсона.⏎"  # opens the examples


@dataclass(slots=True)
class _Result(Place):
    stage: str | None  # the last of STAGES that the text has named

    @property
    def testing(self) -> bool:
        return self.stage == "test"

    @property
    def too_many(self) -> bool:
        return self.statement.number.value > _MOST_DEGREES

    @property
    def around(self) -> str:
        return self.paper.before(self.statement, 2) + self.paper.after(self.statement)

    def is_followed_by(self, pattern: str) -> bool:
        return re.match(pattern, self.paper.after(self.statement)) is not None


def part(paper: Paper, statement: Statement) -> Taken | None:
    stage, _ = paper.last_mention(STAGES, statement.end)
    return take(RULES, _Result(paper, statement, statement.subject(_SUBJECTS), stage))


def _p_of_exceeding(result: _Result) -> Taken | None:
    """P has χ², or u and c, in its argument, and no time."""
    for symbol in result.statement.symbols:
        if symbol.letter in "Pp" and re.search("^(?!.*[γτt]).*[χxх>u;]", symbol.argument or ""):
            return Taken("p", symbol=symbol)
    return None


def _p_at_the_statistic(result: _Result) -> Taken | None:
    """P has for its argument a u that the text has found."""
    symbol = result.statement.function(_P) if result.testing else None
    if not symbol or not re.fullmatch(r"\d+,\d+", argument := symbol.argument or ""):
        return None
    at, found = float(argument.replace(",", ".")), result.paper.statements
    is_u = any(one.number.value == at and one.named("[uU].*|[χXx].*²") for one in found)
    return Taken("p", symbol=symbol) if is_u else None


def _another_probability(result: _Result) -> bool:
    """P is also a reliability or a confidence; away from the test it needs a law beside it."""
    statement = result.statement
    if not statement.named(_P):
        return False
    if result.subject == "r" or statement.says("доверительн") or statement.number.value > 1:
        return True
    if result.testing:
        return False
    return bool(statement.working) or not laws_in(result.paper.before(statement))


def _p_by_symbol(result: _Result) -> Taken | None:
    """A bare P in the test; one that equals a usual threshold may be only that."""
    if not (symbol := result.statement.named(_P)):
        return None
    is_threshold = result.statement.number.value in _THRESHOLDS and not result.statement.is_limit
    return Taken("p", result.testing and not is_threshold, symbol)


def _limit_under_a_heading(result: _Result) -> Taken | None:
    """A cell gives a limit where its heading names P in words."""
    statement = result.statement
    is_cell = statement.is_limit and statement.in_cell and not statement.symbols
    return Taken("p", result.testing) if is_cell and result.subject == "p" else None


def _critical_value(result: _Result) -> bool:
    """A limit, or a value from the tables, is what u is compared with."""
    return bool(result.statement.bound) or result.statement.says(r"критическ|табличн|квантиль\b")


def _chi_squared(result: _Result) -> Taken | None:
    """χ² is u; in stage 5 it may be a quantile."""
    if not (symbol := result.statement.named(f"[χXx](?:{INDEX}|stat|obs|стат)²")):
        return None
    is_named = result.subject == "chi2" or bool(laws_in(result.statement.label))
    return Taken("chi2", result.stage != "bounds" or is_named, symbol)


def _u_by_symbol(result: _Result) -> Taken | None:
    """u is also a normal quantile, so it is sure only in the test, as a sum, or by its name."""
    is_sum = bool(re.search(_SUM, result.statement.working))
    letters = "[uU]" if result.testing or is_sum else "u"
    if not (symbol := result.statement.named(letters + INDEX)):
        return None
    return Taken("chi2", result.testing or is_sum or result.subject == "chi2", symbol)


def _degrees_of_freedom(result: _Result) -> Taken | None:
    """A whole number that DEGREES_RULES take."""
    return take(DEGREES_RULES, result) if result.statement.number.step == 1 else None


def _chosen_level(result: _Result) -> bool:
    """A level of significance that is usual, or is said to be chosen, is not P."""
    if result.subject != "p":
        return False
    return result.statement.number.value in _THRESHOLDS or result.statement.says(_CHOSEN_LEVEL)


def _u_or_p_in_words(result: _Result) -> Taken | None:
    """In the test, words name it; sure if it has decimals and is no usual α."""
    statement, subject = result.statement, result.subject
    if not result.testing or subject not in ("chi2", "p"):
        return None
    if not statement.symbols:
        return Taken(subject, statement.number.step < 1)
    is_unusual = statement.number.value > _LARGEST_ALPHA
    return Taken("p", is_unusual) if subject == "p" and statement.named("α") else None


RULES: Table[_Result, Taken] = (
    Rule(_p_of_exceeding, f"{_TEST}P(χ² > u) = 0,89"),
    Rule(_p_at_the_statistic, f"{_TEST}u = 3,58; P(3,58) = 0,89"),
    Rule(_another_probability, f"{_TEST}Вероятность безотказной работы P = 0,92."),
    Rule(_p_by_symbol, f"{_TEST}P = 0,89"),
    Rule(_limit_under_a_heading, f"{_TEST}Уровень значимости\t< 0,01"),
    Rule(_critical_value, f"{_TEST}Критическое значение χ² = 15,5."),
    Rule(_chi_squared, f"{_TEST}χ² = 3,58"),
    Rule(_u_by_symbol, f"{_TEST}u = 3,58"),
    Rule(_degrees_of_freedom, f"{_TEST}c = 8"),
    Rule(_chosen_level, f"{_TEST}Уровень значимости равен 0,05."),
    Rule(_u_or_p_in_words, f"{_TEST}Мера расхождения равна 3,58."),
)


def _degrees_from_the_sample(result: _Result) -> bool:
    """n − 1 and 2n are the degrees of freedom of stage 5."""
    return bool(re.search(r"[nN] ?- ?1|2 ?·? ?n", result.statement.working))


def _degrees_of_a_quantile(result: _Result) -> bool:
    """In stage 5, those that are many or stand beside a quantile are Student's."""
    if result.stage != "bounds":
        return False
    return result.too_many or bool(re.search("стьюдент|β|квантил", result.around))


def _c_by_symbol(result: _Result) -> Taken | None:
    """c is the course's own letter."""
    symbol = result.statement.named(f"[cC]{INDEX}")
    return Taken("dof", not result.too_many, symbol) if symbol else None


def _is_called_degrees(result: _Result) -> bool:
    return result.subject == "dof" or result.is_followed_by(r" ?\(?степен")


def _degrees_by_another_letter(result: _Result) -> Taken | None:
    """With no words, r or v in the test; sure if it is a difference, or is called df."""
    is_difference = re.search(r"(?:^|= )\d+ ?- ?[123](?: ?- ?[12])?$", result.statement.working)
    letters = "[rvf]" if is_difference else "[rv]"
    symbol = result.statement.named(f"(?:{letters}|df){INDEX}") if result.testing else None
    if not symbol or _is_called_degrees(result):
        return None
    is_plain = result.statement.in_cell and symbol.letter == "v"
    return Taken("dof", "-" in result.statement.working or symbol.name == "df" or is_plain, symbol)


def _k_less_the_constraints(result: _Result) -> Taken | None:
    """k also counts the intervals, but those are not found by two subtractions."""
    symbol = result.statement.named(f"k{INDEX}") if result.testing else None
    is_twice = re.search(r"\w ?- ?\w ?- ?[12](?: =|$)", result.statement.working)
    return Taken("dof", symbol=symbol) if symbol and is_twice else None


def _count_of_intervals(result: _Result) -> bool:
    """It counts the intervals from which the degrees of freedom are found."""
    return result.is_followed_by(" ?интервал")


def _degrees_in_words(result: _Result) -> Taken | None:
    """Words name it; k is also the number of intervals, and r that of the constraints."""
    statement = result.statement
    symbol = statement.named(f"(?:[rfvlsm]|df|k){INDEX}")
    if symbol and symbol.letter in "sm" and "-" not in statement.working:
        return None  # the constraints, or the intervals
    if (statement.symbols and not symbol) or not _is_called_degrees(result):
        return None
    is_counted = result.is_followed_by(r" ?\(?степен")
    is_direct = (
        statement.working or is_counted or statement.says(r"свободы(?: оста\w+)?[ :,-]*$|при $")
    )
    is_own = bool(is_direct or not symbol or "\t" in result.around)
    return Taken("dof", is_own and not result.too_many, symbol)


DEGREES_RULES: Table[_Result, Taken] = (
    Rule(_degrees_from_the_sample, f"{_TEST}c = n - 1 = 19"),
    Rule(_degrees_of_a_quantile, f"{_TEST}Для распределения Стьюдента c = 19."),
    Rule(_c_by_symbol, f"{_TEST}c = 11 - 3 = 8"),
    Rule(_degrees_by_another_letter, f"{_TEST}r = 11 - 3 = 8"),
    Rule(_k_less_the_constraints, f"{_TEST}k = 11 - 2 - 1 = 8"),
    Rule(_count_of_intervals, f"{_TEST}Число степеней свободы дают 11 интервалов."),
    Rule(_degrees_in_words, f"{_TEST}Число степеней свободы равно 8."),
)
