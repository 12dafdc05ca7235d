"""Stage 5: the confidence bounds of the mean, of r and of q."""

import re
from dataclasses import dataclass

from reportgen.works.coursework.marking.rules.place import MEAN, STAGES, TESTED, InWork, laws_in
from reportgen.works.coursework.marking.rules.reliability import BY_LAW
from reportgen.works.marking import terms
from reportgen.works.marking.rules import Place, Rule, Table, Taken, take

_BOUNDED = {
    "mean": r"(?:средн\w+ |\bср\. ?)(?:\w+ )?(?:наработк|врем|ресурс)|мат\w*\.? ?ожид"
    r"|(?:для|границы|интервал) среднего\b",
    "r": rf"{terms.RELIABILITY}|\bдля надежности",
    "q": rf"(?:{terms.CHANCE}|для|\bа) отказа",
}
_LETTERS = {"mean": "[Ttm]", "r": "[rRPp]", "q": "[qQ]"}
_SYMBOLS = {**_LETTERS, "mean": MEAN}
# Once the text has turned to the bounds, these letters can mean nothing else.
_LATE_LETTERS = {**_LETTERS, "mean": "[TtmMxXa]", "q": "[qQF]"}
_LATE_SYMBOLS = {**_LATE_LETTERS, "mean": f"{MEAN}|{terms.BOUNDED_MEAN}"}
_METHODS = {"rough": r"приближенн|грубо|ориентировочн", "exact": r"стьюдент|\bточн|уточн"}
_METHOD_REACH, _TABLE_REACH = 600, 500  # characters
_AFTER_A_TABLE = re.compile(
    r"""(?: \n [А-Я] [^\t\n]* \t [^\n]* ){2} \n+   # rows that open with a word, unlike formulas
        (?P<rest> [а-я] [^\t\n.]* ) \Z           # and the rest of a sentence
    """,
    re.VERBOSE,
)


@dataclass(slots=True)
class _Bound(Place):
    """A statement that is called a lower or an upper bound of something."""

    side: str
    indexed: str | None  # the quantity, where a symbol such as T_н gives both it and the side
    bounding: bool  # whether the text has turned to the bounds since the tests

    @property
    def is_confidence(self) -> bool:
        return self.bounding or terms.is_confidence(self.paper, self.statement)

    def of(self, quantity: str, sure: bool = True) -> Taken:
        return Taken(f"{quantity}_{self.side}", sure)


def bound(place: InWork) -> Taken | None:
    paper, statement, subject, late = place.paper, place.statement, place.subject, place.bounding
    if late and (side := terms.side_by_sign(statement)):
        return Taken(f"mean_{side}", rule="bound_by_its_sign")
    for quantity, letters in (_LATE_LETTERS if late else _LETTERS).items():
        if statement.symbols and (side := terms.side(statement, letters)):
            return take(RULES, _Bound(paper, statement, subject, side, quantity, late))
    if late and (numbered := statement.function("[rRPpqQ][12]")):
        # Nothing says that the first is the lower.
        quantity, side = "rq"[numbered.letter in "qQ"], ("lower", "upper")[numbered.index == "2"]
        return Taken(f"{quantity}_{side}", sure=False, rule="bound_by_its_number")
    if side := terms.bound_in_words(statement) or (
        terms.side_by_column(statement) if late else None
    ):
        return take(RULES, _Bound(paper, statement, subject, side, None, late))
    return None


def _level_of_a_law(bound: _Bound) -> bool:
    """Before stage 5, «Pн» and «Pв» are the P of the normal law and of Weibull's."""
    if not bound.indexed or not bound.statement.named("[Pp][нв]"):
        return False
    if bound.bounding and (bound.statement.working or not laws_in(bound.statement.label)):
        return False
    return bound.paper.last_mention(STAGES, bound.statement.end)[0] != "bounds"


def _reliability_by_a_law(bound: _Bound) -> bool:
    """An «Rн» or «Rв» that is worked out by a law's function is the R of that law."""
    return bound.indexed == "r" and bool(re.search(BY_LAW, bound.statement.working))


def _extreme_of_the_data(bound: _Bound) -> bool:
    """Tmin and Tmax are bounds only where confidence is spoken of."""
    is_extreme = bound.indexed and bound.statement.named("[Tt](?:min|max|мин)")
    return bool(is_extreme) and not terms.is_confidence(bound.paper, bound.statement)


def _bound_by_index(bound: _Bound) -> Taken | None:
    """An index gives the side; t_н is also an interval's edge, so it needs words to be sure."""
    if not bound.indexed:
        return None
    return bound.of(bound.indexed, not bound.statement.named("[tPp].*") or bound.is_confidence)


def _bound_of_a_symbol(bound: _Bound) -> Taken | bool:
    """An interval holds a quantity's symbol; but before stage 5 «0,3 < P < 0,5» is that of χ²."""
    for quantity, letters in (_LATE_SYMBOLS if bound.bounding else _SYMBOLS).items():
        if bound.statement.function(letters):
            sure = terms.is_confidence(bound.paper, bound.statement) or _stage_has_begun(bound)
            sure = sure or (bound.bounding and not bound.statement.named("[Pp]"))
            is_of_a_test = not sure or laws_in(bound.statement.label)
            is_p = bound.statement.named("[Pp]")
            return True if is_p and is_of_a_test else bound.of(quantity, sure)
    return False


def _stage_has_begun(bound: _Bound) -> bool:
    """Whether stage 5 has begun, which a table of contents or the task alone does not show."""
    paper, start = bound.paper, bound.statement.start
    topic, _ = paper.last_mention({"test": STAGES["test"], "bounds": STAGES["bounds"]}, start)
    return topic == "bounds" and bool(re.search(STAGES["test"], paper.lower[:start]))


def _bound_of_another_symbol(bound: _Bound) -> bool:
    """Of other symbols only I and J, an interval's own, leave it to the words."""
    is_own = bound.statement.function("[IJ].*|[Cc]i|Ди|m(?:in|ax)|[HB]д?г|Bбр")
    return bool(bound.statement.symbols) and not is_own


def _any_interval(bound: _Bound) -> bool:
    """No word speaks of confidence or of a bound."""
    return not (bound.is_confidence or bound.statement.says("нижн|верхн"))


def _named_in(text: str) -> list[str]:
    return [name for name, pattern in _BOUNDED.items() if re.search(pattern, text)]


def _bound_named_after_it(bound: _Bound) -> Taken | bool:
    """A dash after the interval leads to its one quantity."""
    after = bound.paper.after(bound.statement)
    if _named_in(bound.statement.label) or not re.match(" ?(?:ч ?)?- ", after):
        return False
    return bound.of(named[0]) if len(named := _named_in(after)) == 1 else True


def _sentence_cut_by_a_table(bound: _Bound) -> bool:
    """A table has floated into the sentence, so its last row is not what the interval is of."""
    end = bound.statement.start + 1  # the interval itself may open the rest
    cut = _AFTER_A_TABLE.search(bound.paper.text, max(end - _TABLE_REACH, 0), end)
    return cut is not None and not _named_in(cut["rest"].lower())


def _bound_named_before_it(bound: _Bound) -> Taken | None:
    """The one quantity in its label, or the last that was named; sure if that is near."""
    paper, statement = bound.paper, bound.statement
    named = ["r"] if statement.function("Bбр") else _named_in(statement.label)
    topic, place = paper.last_mention(_BOUNDED, statement.start)
    topic = named[0] if named else topic
    if bound.bounding and not named and topic != "mean" and statement.number.value > 1:
        return bound.of("mean", sure=False)  # no probability, though one was named last
    if len(named) > 1 or not topic or (topic != "mean" and statement.number.value > 1):
        return None
    # «Точный (по Стьюденту): от … до …» goes on from the sentence before it.
    sentences = paper.before(statement, 1 + statement.says("стьюдент"))
    return bound.of(topic, place >= statement.start - len(sentences))


RULES: Table[_Bound, Taken] = (
    Rule(_level_of_a_law, f"{TESTED}Pв = 0,48"),
    Rule(_reliability_by_a_law, "Rв(22) = exp(-0,091) = 0,913"),
    Rule(_extreme_of_the_data, "Наибольшая наработка Tmax = 70 ч."),
    Rule(_bound_by_index, "Tн = 33,61 ч"),
    Rule(_bound_of_a_symbol, "Доверительный интервал: 0,860 ≤ R(22) ≤ 0,964."),
    Rule(_bound_of_another_symbol, "Доверительные границы средней наработки дают 8,4 < σ < 11,1."),
    Rule(_any_interval, "Средняя наработка таких машин бывает от 30 до 40 ч."),
    Rule(_bound_named_after_it, "(33,61; 37,39) – доверительный интервал средней наработки."),
    Rule(
        _sentence_cut_by_a_table,
        "С доверительной вероятностью 0,95 она⏎Показатель\tЗначение⏎"
        "Границы вероятности отказа\tнайдены⏎лежит от 0,86 до 0,96.",
    ),
    Rule(_bound_named_before_it, "Доверительный интервал средней наработки: от 33,6 до 37,4 ч."),
)


def _first_approximation(place: InWork) -> bool:
    """Rough bounds of the mean would confirm a mistake in Student's, were those to go unread."""
    paper, statement = place.paper, place.statement
    method, at = paper.last_mention(_METHODS, statement.start)
    is_rough = method == "rough" and statement.start - at < _METHOD_REACH
    return is_rough and "стьюдент" in paper.lower[statement.end : statement.end + 2 * _METHOD_REACH]


# These set aside a bound of the mean that the table above has taken.
MEAN_EXCLUSION_RULES = (
    Rule(_first_approximation, "Приближенно Tн = 33,63 ч. По Стьюденту Tн = 33,61 ч."),
)
