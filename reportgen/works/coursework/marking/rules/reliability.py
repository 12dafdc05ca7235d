"""Stage 4: R(t*) by the data and by the law, which go by the same letters."""

import re
from dataclasses import dataclass

from reportgen.works.coursework.marking.rules.place import TESTED, InWork
from reportgen.works.marking import terms
from reportgen.works.marking.paper import Symbol, fits
from reportgen.works.marking.rules import Rule, Table, Taken, take

_SYMBOL = r"""(?x) [RrP]
    (?: стат\w* | ст | эмп\w* | оп(?:ыт\w*)? | emp | stat                   # by the data
      | теор\w* | t | ан\w* | а | расч | theor | teor | model | н | в   # by the law,
      | норм\w* | norm | вейб\w* | w(?:eib)? | экспон\w* | exp              # or by a named one
      | э | эксп? )?                                                        # either
"""
_EMPIRICAL = (
    r"статистич|эмпирич|опытн|по (?:данным|испытани|результатам|выборке|опыту|статистике|ряду)"
    r"|точечн|эксперим|статистике|\b(?:стат|эмп|опыт)\b"
)
_THEORETICAL = (
    r"аналитич|теоретич|теори[яи]\b|расчетн|закон|з-н|модел|распределени|\b(?:теор|расч|аналит)\b"
)
BY_LAW = r"(?i)[ΦФ]|exp|ехр|[eе] ?\^|норм|вейб|эксп|norm|weib|2[,.]7\d* ?\^"
_BY_COUNT = r"m|/ ?\{?(?:n|N|\d+)\}?\)?(?: =|$)"
# «… по опыту равна 0,93, а по закону – 0,92»
_GOES_ON = r"^\W*(?:а |и |\w\) )?(?:по|аналитич|теоретич|статистич)"


@dataclass(slots=True)
class _Chance(InWork):
    """A statement that has a symbol of reliability, or no symbol and its words."""

    symbols: list[Symbol]
    said: bool  # whether words call it a reliability

    @property
    def arguments(self) -> list[str]:
        return [re.sub("ч.*", "", s.argument) for s in self.symbols if s.argument is not None]

    @property
    def indices(self) -> str:
        return " ".join(symbol.index for symbol in self.symbols)


def reliability(place: InWork) -> Taken | None:
    paper, statement = place.paper, place.statement
    symbols = [symbol for symbol in statement.symbols if fits(_SYMBOL, symbol.name)]
    if statement.symbols and not symbols:
        return None
    goes_on = not place.subject and statement.says(_GOES_ON)
    said = place.subject == "r" or (
        goes_on and bool(re.search(terms.RELIABILITY, paper.before(statement)))
    )
    if not symbols and not said:
        return None
    return take(RULES, _Chance(paper, statement, place.subject, place.whole, symbols, said))


def _no_probability(chance: _Chance) -> bool:
    """Words alone, or the r of the degrees of freedom, make no reliability of a number over 1."""
    is_unmarked = not chance.symbols or bool(chance.statement.named("r"))
    return is_unmarked and chance.statement.number.value > 1


def _equation_of_the_life(chance: _Chance) -> bool:
    """R = γ/100 is the equation from which the life is found."""
    statement = chance.statement
    is_level = statement.number.value in chance.whole.levels
    return is_level and not re.search(r"[^γ{}/10 =]", statement.working)


def _at_another_time(chance: _Chance) -> bool:
    """Its argument, or a condition before it, gives a time that is not t*."""
    t_star = chance.whole.t_star
    time = f"{t_star:g}".replace(".", ",")
    if not all(
        fits(rf"τ|t[*0з]?|t[>≥]t\*?|(?:t\*?[=>≥])?{time}", argument)
        for argument in chance.arguments
    ):
        return True
    return terms.time_supposed(chance.statement) not in (None, t_star)


def _before_the_tests(chance: _Chance) -> bool:
    """Until both laws are tested, R(t) is a row of a law's table, unless it is R(t*) or r."""
    if chance.late:
        return False
    return not (
        any("*" in argument for argument in chance.arguments) or chance.statement.named("r")
    )


def _bare_p(chance: _Chance) -> bool:
    """A P with no argument, no words, no index and no law's function is that of χ²."""
    is_indexed = chance.statement.named("[rR].*|P(?:стат|эмп|оп|теор).*")
    is_of_a_law = re.search(BY_LAW, chance.statement.working)
    return not (chance.arguments or chance.said or is_indexed or is_of_a_law)


def _r_worked_by_a_law(chance: _Chance) -> Taken | None:
    """Its working has a law's function, or its index says «by the law»."""
    by_index = re.search("теор|ан|норм|norm|вейб|w|экспон|расч|eor|model|^t$", chance.indices)
    return Taken("r_law") if by_index or re.search(BY_LAW, chance.statement.working) else None


def _r_worked_by_counts(chance: _Chance) -> Taken | None:
    """Its working divides a count, or its index says «by the data»."""
    by_index = re.search("ст|эмп|оп|emp|stat", chance.indices)
    by_working = re.search(_BY_COUNT, chance.statement.working)
    return Taken("r_empirical") if by_index or by_working else None


def _r_with_a_hat(chance: _Chance) -> Taken | None:
    """A hat or a star marks the estimate."""
    return Taken("r_empirical") if any(symbol.estimate for symbol in chance.symbols) else None


def _r_of_the_experiment(chance: _Chance) -> Taken | None:
    """«Эксп» is the experiment beside an R_теор, though elsewhere it may be the exponential law."""
    if not re.fullmatch("э|эксп?|exp", chance.indices):
        return None
    has_theory = any(one.function("[RrP](?:теор.*|t|расч)") for one in chance.paper.statements)
    return Taken("r_empirical") if has_theory else None


def _r_by_words(chance: _Chance) -> Taken | None:
    """The nearest words that name the data or a law tell; for sure if they are its own."""
    paper, statement = chance.paper, chance.statement
    remark = re.match(r" ?(?:\([^)]*\)|-? ?по [а-я ]+?(?=[;,.\n]| и |$))", paper.after(statement))
    earlier = paper.before(statement, 2)
    if statement.in_cell:
        earlier = re.sub(r"(?m)^.*\t.*", "", earlier)  # the headings of its neighbours
    is_first = bool(re.search(terms.RELIABILITY, earlier)) and not re.search("[=≈]", earlier)
    is_labelled = re.search(f"{_EMPIRICAL}|{_THEORETICAL}", statement.label.rpartition(";")[2])
    for text in (remark[0] if remark else "", statement.label, earlier):
        empirical, theoretical = re.search(_EMPIRICAL, text), re.search(_THEORETICAL, text)
        if empirical and theoretical:
            break
        if empirical or theoretical:
            sure = text is statement.label or (text is not earlier and not is_labelled)
            sure = sure or (is_first and chance.late and not statement.says("[а-я]{3}"))
            return Taken("r_empirical" if empirical else "r_law", sure)
    return None


def _r_called_an_estimate(chance: _Chance) -> Taken | None:
    """A small r, or «оценка», is likely to be by the data."""
    is_estimate = chance.statement.named("r") or chance.statement.says("оценк")
    return Taken("r_empirical", sure=False) if is_estimate else None


def _r_without_a_hat(chance: _Chance) -> Taken | None:
    """A plain R is the law's; for sure only in a text that puts a hat on the other."""
    return Taken("r_law", chance.whole.hats) if chance.symbols else None


RULES: Table[_Chance, Taken] = (
    Rule(_no_probability, "Статистическую вероятность безотказной работы дают 7,2 отказа."),
    Rule(_equation_of_the_life, "Решим уравнение R(t) = 0,9."),
    Rule(_at_another_time, "Имеем R(20) = 0,96."),
    Rule(_before_the_tests, f"Имеем R(22) = 0,914.⏎{TESTED}"),
    Rule(_bare_p, "Получено P = 0,89."),
    Rule(_r_worked_by_a_law, "Имеем R(22) = Φ(1,415) = 0,921."),
    Rule(_r_worked_by_counts, "Имеем R(22) = 1 - 7,2/100 = 0,928."),
    Rule(_r_with_a_hat, "Имеем R*(22) = 0,928."),
    Rule(_r_of_the_experiment, "R эксп.\tR теор.⏎0,928\t0,921"),
    Rule(_r_by_words, "По опытным данным R(22) = 0,928."),
    Rule(_r_called_an_estimate, "Оценка R(22) = 0,928."),
    Rule(_r_without_a_hat, "Имеем R(22) = 0,921."),
)
