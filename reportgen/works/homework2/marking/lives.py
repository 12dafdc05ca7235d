"""Whether a statement of homework 2 gives a life at all."""

import re

from reportgen.works.marking import terms
from reportgen.works.marking.paper import Statement
from reportgen.works.marking.rules import Rule, Table, Taken

_SUBJECTS = {
    "other": rf"{terms.MEAN}|{terms.QUANTITIES['other']}|параметр|масштаб|отклонени|логарифм",
    "life": rf"{terms.LIFE}|наработк[аиу]\b|ресурс|срок служ|врем[яе]"
    r"|проработа|работоспособ|процентная",
}
_LIFE = r"t(?!ср|\^).*|τ.*|[RxX]γ.*|L0,.*|T(?:γ.*|[pр]|\d\d.*|0,.*)"
LEVEL = r"(?<![\d,.])(?:0[,.](\d\d?)0*|(\d\d))(?!\d|[,.]\d)"  # 0,85 or 85


def _percentage(statement: Statement) -> bool:
    """A percentage is a level."""
    return statement.number.percent


def _life_by_symbol(statement: Statement) -> Taken | None:
    """A small t, or a T with a level in its index."""
    return Taken("life") if statement.function(_LIFE) else None


def _capital_t_as_a_result(statement: Statement) -> Taken | None:
    """T is worked out or has a level for its argument; it is also the law's scale or mean."""
    if not statement.function("T[12]?"):
        return None
    at_level = any(re.search(LEVEL, symbol.argument or "") for symbol in statement.symbols)
    return Taken("life") if at_level or statement.working or statement.says(terms.ANSWER) else None


def _symbol_of_no_life(statement: Statement) -> bool:
    """Words do not make a life of a number that has another quantity's symbol."""
    return bool(statement.symbols)


def _probability(statement: Statement) -> bool:
    """A number less than 1, or right after «вероятность», is a level."""
    return statement.number.value < 1 or statement.says(r"вероятност\w+:? $")


def _life_in_words(statement: Statement) -> Taken | None:
    """Words call it a life or the answer, or it follows its level."""
    is_life = (
        statement.says(rf"{terms.ANSWER}|%(?: -|:) $") or statement.subject(_SUBJECTS) == "life"
    )
    return Taken("life") if is_life else None


_SECOND = "Задача 1⏎Задача 2⏎"  # opens the examples
RULES: Table[Statement, Taken] = (
    Rule(_percentage, f"{_SECOND}Это время составляет 160 % средней.", "homework2"),
    Rule(_life_by_symbol, f"{_SECOND}t = 0,564·56 = 31,6 ч", "homework2"),
    Rule(_capital_t_as_a_result, f"{_SECOND}T(70%) = 31,6 ч", "homework2"),
    Rule(_symbol_of_no_life, f"{_SECOND}Наработка имеет b = 1,9.", "homework2"),
    Rule(_probability, f"{_SECOND}Наработка в долях масштаба равна 0,564.", "homework2"),
    Rule(_life_in_words, f"{_SECOND}Ответ: 31,6 ч.", "homework2"),
)
