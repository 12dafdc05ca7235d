"""The confidence bounds of the mean."""

from reportgen.works.lab.marking.rules.place import BOUNDING, MEAN, InLab
from reportgen.works.marking import terms
from reportgen.works.marking.rules import Rule, Table, Taken


def _edge_of_the_series(place: InLab) -> bool:
    """Tmin, Tmax and a numbered T_в belong to the series."""
    return bool(place.statement.named(r"T(?:min|max|мин|[вн],?(?:\d+|i))"))


def _bound_by_index(place: InLab) -> Taken | None:
    """m_н or m_в; T_в too among the bounds, for elsewhere it is an interval's upper edge."""
    side = terms.side(place.statement, "m|M|T" if place.bounding else "m|M")
    return Taken(f"mean_{side}") if side else None


def _before_the_bounds(place: InLab) -> bool:
    """Until the text turns to confidence, an interval is one of the series."""
    return not place.bounding


def _bound_of_a_symbol(place: InLab) -> Taken | None:
    """An interval holds the mean's symbol, or is called I."""
    side = terms.bound_in_words(place.statement)
    return Taken(f"mean_{side}") if side and place.statement.function(f"{MEAN}|[IJm].*") else None


def _range_of_something_else(place: InLab) -> bool:
    """It has another symbol, or is where the failures lie."""
    statement = place.statement
    return bool(statement.symbols) or statement.says(r"\bвсе\b|отказов|значения|размах")


def _bound_in_words(place: InLab) -> Taken | None:
    """Any other interval or bound there; sure if confidence is spoken of beside it."""
    side = terms.bound_in_words(place.statement)
    return (
        Taken(f"mean_{side}", terms.is_confidence(place.paper, place.statement)) if side else None
    )


RULES: Table[InLab, Taken] = (
    Rule(_edge_of_the_series, f"{BOUNDING}Tmax = 1680 ч", "lab"),
    Rule(_bound_by_index, "mн = 1219,4 ч", "lab"),
    Rule(_before_the_bounds, "Первый интервал: от 900 до 998 ч.", "lab"),
    Rule(_bound_of_a_symbol, f"{BOUNDING}1219 ч < T₁ < 1332 ч", "lab"),
    Rule(_range_of_something_else, f"{BOUNDING}Все наработки лежат от 900 до 1680 ч.", "lab"),
    Rule(_bound_in_words, f"{BOUNDING}Она заключена между 1219 и 1332 часами.", "lab"),
)
