"""How students name the quantities that several works ask for, in symbols and in words."""

import re

from reportgen.works.marking.paper import Paper, Statement

# As a subject or an object, or after «значение»; other cases only mention the quantity.
_VALUE_OF = r"(?:значени\w+|оценк\w+|величин\w+) (?:\w+ )?"
MEAN = (
    rf"средн(?:яя|юю|ее) (?:\w+ )?(?:наработк|врем)|мат\w*\.? ?ожидание|выборочн\w+ средн"
    rf"|{_VALUE_OF}(?:средней наработки|мат\w*\.? ?ожидания|среднего времени)"
    r"|\bсреднее(?: значение| арифметическое)?(?=[ :-]*(?:равно |составляет )?$)"
    r"|\bсреднее (?:арифметическое )?(?:значение )?наработ(?:ки|ок)"
    r"|\bв среднем (?:\w+ ){0,2}(?:работает|проработает|служит)"
)
RELIABILITY = r"вероятност\w+ безотказной|\bвбр\b|функци\w+ надежности"
FAILURE = r"вероятност\w+ (?:появления |возникновения )?отказа|вероятност\w+[^.]* и отказа"
LIFE = r"(?:гамма|γ|\d) ?-? ?(?:процентн\w+|%-?\w*) (?:наработк|ресурс|срок)"
ANSWER = r"\bответ ?[:.-]?\s*$"
LAWS = {
    "normal": r"нормальн\w+(?![\w-]| (?:работ|эксплуат|функциони|режим|услови|период))|гаусс"
    r"|\bнорм\b",
    "exponential": r"экспоненц|показательн|\bэксп\b",
    "weibull": r"вейб",
}

_DEVIATION = r"(?:\bср[\w.]* ?-?кв[\w.]+|стандартн\w+) откл|\bско\b|\bс\.к\.о"

# What a number in prose may be the value of. «other» keeps its neighbours from taking it.
QUANTITIES = {
    "mean": MEAN,
    "variance": rf"дисперси[яю]|(?:{_VALUE_OF}|\bдля )дисперсии|дисперси(?:и|ей) $",
    "sigma": _DEVIATION,
    "cv": rf"коэф\w*(?<![уа])(?<!ом)\.? вариации|{_VALUE_OF}коэффициента вариации",
    "other": r"квантил|границ|сумм|погрешност|ошибк|доверительн|расхождени|разност|разниц|отлича"
    r"|квадрат\b|середин|\bчисло\b|количеств|объем|функци|размах|корень|\bдол[яю]\b|\bмомент\b"
    r"|отношени|отличи|точност|разброс|ширин[аы] доверит|полуширин|относительн"
    rf"|(?:дисперси|{_DEVIATION})\w* (?:оценки |выборочного )?средне(?:й|го)\b",
}

_LOWER = r"н(?:иж[а-я]*)?|min|мин|l(?:ow|ower)?|n|н[01i]"
_UPPER = r"в(?:ерх[а-я]*)?|max|up(?:per)?|high|v|в[01i]"
_SIDES = r"нижн|верхн|\bлев|\bправ(?:ая|ую)"


def side(statement: Statement, letters: str) -> str | None:
    """Which bound it is, by the index of a symbol such as T_н."""
    for bound, index in (("lower", _LOWER), ("upper", _UPPER)):
        symbol = statement.function(f"(?:{letters})(?:0|ср|1)?,?(?:{index})(?:,?(?:точн|ут|ст).*)?")
        if symbol:
            return bound
    return None


def bound_in_words(statement: Statement) -> str | None:
    """Which bound it is, for an end of an interval or a number that is called a bound."""
    if statement.bound in ("lower", "upper"):
        return statement.bound
    clauses = (re.findall(_SIDES, clause) for clause in statement.label.split(", ")[::-1])
    words = next(filter(None, clauses), [])
    if len(words) != 1 or statement.bound:
        return None
    return "lower" if words[0] in ("нижн", "лев") else "upper"


def time_supposed(statement: Statement) -> float | None:
    """The time in «при t = 100 ч P = …»."""
    times = re.findall(r"\b(?:при|для) t ?= ?(\d+(?:[,.]\d+)?)", statement.label)
    return float(times[-1].replace(",", ".")) if times else None


def is_confidence(paper: Paper, statement: Statement) -> bool:
    """Whether its sentence or the one before speaks of a confidence interval."""
    words = r"довери[ет]|интервальн\w+ оценк|с вероятностью|\bграницы? (?:средн|вероятн|для|вбр)"
    return bool(re.search(words, paper.before(statement, 2) + paper.after(statement)))
