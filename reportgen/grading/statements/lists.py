"""«A и B равны x и y»: several names, and then their numbers in the same order."""

import re
from collections.abc import Iterator

from reportgen.grading import notation
from reportgen.grading.notation import NUMBER, SYMBOL, UNIT
from reportgen.grading.statements.equalities import VALUE, value_at
from reportgen.works.marking import terms
from reportgen.works.marking.paper import Statement, Symbol

_REACH = 200  # characters before the verb
_ITEM = rf"(?>{NUMBER})(?:[ ]?{UNIT})?"
_LIST = re.compile(
    rf"""
    [ ] (?: равны | равняются | составляют | составили ) (?: ,?[ ]соответственно,? )? :? [ ]
    (?P<values> {_ITEM} (?: [,;][ ] {_ITEM} ){{0,4}} [ ]и[ ] (?P<last> {_ITEM} ) )
    """,
    re.X,
)
_NAMES_START = re.compile(r"[\n\t:;=]|[.!?] (?=[А-ЯA-ZΑ-ω])")
_FILLER = re.compile(r"(?: (?:соответственно|получились|оказались))+$")
_LAST_SYMBOL = re.compile(rf"(?:^| )(?=[A-Za-zΑ-ω]|Т(?:ср|0|_))({SYMBOL})$")
_ADJECTIVE = re.compile(r"(?i)[а-я]+(?:ая|ое)")
# A name that is none of these leans on its neighbour: «для закона Гаусса и закона Вейбулла».
_QUANTITY = re.compile(
    "|".join(pattern for name, pattern in terms.QUANTITIES.items() if name != "other")
    + rf"|{terms.RELIABILITY}|{terms.FAILURE}|{terms.LIFE}|интенсивность отказов"
    r"|мера расхождения|степеней свободы|уровень значимости|параметр (?:формы|масштаба)"
)


def paired(text: str, outer: str) -> Iterator[Statement]:
    for match in _LIST.finditer(outer):
        if not value_at(text, match.start("last")):
            continue
        values = list(VALUE.finditer(text, *match.span("values")))
        names = _names(text[max(match.start() - _REACH, 0) : match.start()])
        if len(names) != len(values):
            continue
        for name, value in zip(names, values, strict=True):
            number, label = notation.number(value[1]), f"{name.lower()} "
            yield Statement(
                number, value.start(1), value.end(), _symbols(name), label, rule="names_in_turn"
            )


def _names(before: str) -> list[str]:
    """The quantities that are listed at the end of `before`."""
    listed, _, last = _FILLER.sub("", _NAMES_START.split(before)[-1]).rpartition(" и ")
    if _ADJECTIVE.fullmatch(listed):  # «статистическая и аналитическая вероятности …»
        listed += " " + last.partition(" ")[2]
    names: list[str] = []
    for name in reversed([*listed.split(", "), last]):
        if not _symbols(name) and not _QUANTITY.search(f"{name.lower()} "):
            break
        names.insert(0, name)
    return names


def _symbols(name: str) -> tuple[Symbol, ...]:
    symbol = _LAST_SYMBOL.search(name)
    is_condition = symbol and re.search(r"\b(?:при|для|за|время|момент)$", name[: symbol.start()])
    return (notation.symbol(symbol[1]),) if symbol and not is_condition else ()
