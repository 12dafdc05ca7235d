"""How students name the quantities that several works ask for, in symbols and in words."""

import re

from reportgen.works.marking.paper import Paper, Statement

# As a subject or an object, or after «значение»; other cases only mention the quantity.
_VALUE_OF = r"(?:значени\w+|оценк\w+|величин\w+) (?:\w+ )?"
MEAN = (
    r"средн(?:яя|юю|ее) (?:\w+ )?(?:наработк|врем)"
    r"|\bср(?:едн?)?\. ?(?:наработк[аиу]|время (?:безотк|работы|до отказ|между отказ))"
    r"|средний (?:ресурс|срок служ)|мат\w*\.? ?ожид(?:ание|\.)|выборочн\w+ средн"
    r"|средне(?:е )?взвешенное|первый начальный момент|^\W*для средней наработки (?=$)"
    rf"|{_VALUE_OF}(?:средней наработки|мат\w*\.? ?ожидания|среднего времени)"
    r"|\bсреднее(?: значение| арифметическое)?(?=[ :-]*(?:равно |составляет )?$)"
    r"|\bсреднее (?:арифметическое )?(?:значение )?наработ(?:ки|ок)"
    r"|\bв среднем (?:\w+ ){0,2}(?:работает|проработает|служит)"
)
CHANCE = r"(?:вероятност\w+|\bвер(?:оятн?)?\.|\bвер-т[ьи])"
RELIABILITY = (
    rf"{CHANCE} ?(?:безотк|исправной работы|работы без отказ|проработать)|\bвбр\b"
    r"|функци\w+ надежности|\bнадежность (?=за |по |при |равн|состав)"
)
FAILURE = (
    rf"{CHANCE} ?(?:появления |возникновения |наступления )?отказа|вероятност\w+[^.]* и отказа"
    r"|ненадежност"
)
LIFE = (
    r"(?:гамма|γ|\d|девяносто|десяти|пяти) ?-? ?(?:процентн\w+|проц\.|%-?\w*) "
    r"(?:наработк|ресурс|срок|врем)|(?:гамма|γ) ?- ?(?:наработк|ресурс)"
)
ANSWER = r"\bответ ?[:.-]?\s*(?:около |примерно |приблизительно )?$"
# «Экспонента» and «нормаль» name a law only as a heading; elsewhere they are a function and a line.
_AS_A_HEADING = r"(?<![а-я] )\b(?:{})(?=[:.\t\n)]| ?$)(?!: ?(?:exp|ехр|[eе]\^))"
LAWS = {
    "normal": r"нормальн\w+(?![\w-]| (?:работ|эксплуат|функциони|режим|услови|период))|гаусс"
    r"|\bнорм\b|\bnormal\b|\b(?:знр|нзр)\b|" + _AS_A_HEADING.format("нормаль"),
    "exponential": r"экспоненц|показательн|\bэксп\b|\bexponential|\bдля экспоненты|\b(?:эзр|зэр)\b|"
    + _AS_A_HEADING.format("экспонента|экспон"),
    "weibull": r"вейб|\bweibull|\bзрв\b|" + _AS_A_HEADING.format("в-г"),
}

_DEVIATION = (
    r"(?:\bср[\w.]* ?-?кв[\w.]+|квадратич\w+|стандартн\w+|\bст(?:анд)?\.) ?откл|\bско\b|\bс\.к\.о"
)

# What a number in prose may be the value of. «other» keeps its neighbours from taking it.
QUANTITIES = {
    "mean": MEAN,
    "variance": rf"дисперси[яю]|\bдисп\.|(?:{_VALUE_OF}|\bдля )дисперсии|дисперси(?:и|ей) $",
    "sigma": _DEVIATION,
    "cv": r"(?:коэф[\w-]*(?<![уае])(?<!ом)\.?|\bк-т) вариации"
    rf"|{_VALUE_OF}коэффициента вариации",
    "other": r"квантил|границ|сумм|погрешност|ошибк|доверительн|расхождени|разност|разниц|отлича"
    r"|квадрат\b|середин|\bчисло\b|количеств|объем|функци|размах|корень|\bдол[яю]\b|\bмомент\b"
    r"|отношени|отличи|точност|разброс|ширин[аы] доверит|полуширин|относительн"
    rf"|(?:дисперси|{_DEVIATION})\w* (?:оценки |выборочного )?средне(?:й|го)\b",
}

_LOWER = r"н(?:иж[а-я]*)?|min|мин|l(?:o|ow|ower|eft)?|n|н[01i]|нд?гр?|лев[а-я]*"
_UPPER = r"в(?:ерх[а-я]*)?|max|up(?:per)?|hi(?:gh)?|right|v|в[01i]|вд?гр?|прав[а-я]*"
_SIDES = r"нижн|верхн|\bлев|\bправ(?:ая|ую)"
_COLUMNS = {
    "lower": r"\b(?:от|min|мин\.?|нд?г|lower)$",
    "upper": r"\b(?:до|max|макс\.?|вд?г|upper)$",
}
# What the mean also goes by, once the text has turned to its bounds.
BOUNDED_MEAN = "[TmMaμ]|[xX](?:ср|в|г)"


def side(statement: Statement, letters: str) -> str | None:
    """Which bound it is, by the index of a symbol such as T_н."""
    for bound, index in (("lower", _LOWER), ("upper", _UPPER)):
        symbol = statement.function(f"(?:{letters})(?:0|ср|1)?,?(?:{index})(?:,?(?:точн|ут|ст).*)?")
        if symbol:
            return bound
    return None


def side_by_sign(statement: Statement) -> str | None:
    """Which bound of the mean T₁ or T₂ is, by whether it takes the margin away or adds it."""
    sign = re.search(r"(?:^|= )[\d,. ]+([-+]) ?\d[^=]*$", statement.working)
    if not sign or not statement.named("[TtmMa](?:0|ср)?,?(?:[12]|min|max|мин|н|в)"):
        return None
    return "lower" if sign[1] == "-" else "upper"


def side_by_column(statement: Statement) -> str | None:
    """Which bound a cell is, under a short heading such as «от» or «max»."""
    sides = (side for side, heading in _COLUMNS.items() if statement.says(heading))
    return next(sides, None) if statement.in_cell else None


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
