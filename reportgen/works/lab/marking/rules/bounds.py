"""The confidence bounds of the mean."""

from reportgen.works.lab.marking.rules.place import BOUNDING, MEAN, InLab
from reportgen.works.marking import terms
from reportgen.works.marking.rules import Rule, Table, Taken

_BOUNDS_REACH = 6  # sentences


def _bound_by_its_sign(place: InLab) -> Taken | None:
    """Among the bounds, the margin is taken from the mean or added to it."""
    side = terms.side_by_sign(place.statement) if place.bounding else None
    return Taken(f"mean_{side}") if side else None


def _edge_of_the_series(place: InLab) -> bool:
    """Tmin, Tmax and a numbered T_в belong to the series."""
    return bool(place.statement.named(r"T(?:min|max|мин|[вн],?(?:\d+|i))"))


def _bound_by_index(place: InLab) -> Taken | None:
    """m_н or m_в; T_в too among the bounds, for elsewhere it is an interval's upper edge."""
    side = terms.side(place.statement, "[mMTxXa]" if place.bounding else "m|M")
    return Taken(f"mean_{side}") if side else None


def _before_the_bounds(place: InLab) -> bool:
    """Until the text turns to confidence, an interval is one of the series."""
    return not place.bounding


def _bound_of_a_symbol(place: InLab) -> Taken | None:
    """An interval holds the mean's symbol, or is called I."""
    side = terms.bound_in_words(place.statement)
    is_mean = place.statement.function(f"{MEAN}|{terms.BOUNDED_MEAN}|[IJm].*|[Cc]i|Ди")
    return Taken(f"mean_{side}") if side and is_mean else None


def _range_of_something_else(place: InLab) -> bool:
    """It has another symbol, or is where the failures lie."""
    statement = place.statement
    is_other = statement.says(r"\bвсе\b|отказ(?:ов|ы)|(?<!среднего )значения|размах")
    return bool(statement.symbols) or is_other


def _bound_in_words(place: InLab) -> Taken | None:
    """Any other interval or bound there; sure if the mean or confidence is named beside it."""
    side = terms.bound_in_words(place.statement)
    if not side:
        return None
    is_named = place.statement.says(r"средняя наработка|ожидание|истинн|^\W*ответ")
    is_near = "довери" in place.paper.before(place.statement, _BOUNDS_REACH)
    is_bound = is_near and not place.statement.bound and not place.statement.says("интервала")
    sure = is_named or is_bound or terms.is_confidence(place.paper, place.statement)
    return Taken(f"mean_{side}", sure)


RULES: Table[InLab, Taken] = (
    Rule(_bound_by_its_sign, f"{BOUNDING}Tmin = 1275,7 - 56,3 = 1219,4", "lab"),
    Rule(_edge_of_the_series, f"{BOUNDING}Tmax = 1680 ч", "lab"),
    Rule(_bound_by_index, "mн = 1219,4 ч", "lab"),
    Rule(_before_the_bounds, "Первый интервал: от 900 до 998 ч.", "lab"),
    Rule(_bound_of_a_symbol, f"{BOUNDING}1219 ч < T₁ < 1332 ч", "lab"),
    Rule(_range_of_something_else, f"{BOUNDING}Все наработки лежат от 900 до 1680 ч.", "lab"),
    Rule(_bound_in_words, f"{BOUNDING}Она заключена между 1219 и 1332 часами.", "lab"),
)
