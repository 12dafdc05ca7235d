"""Which law a result of the test was found for. The key that a rule finds is the law's name."""

import re
from dataclasses import dataclass
from functools import cached_property

from reportgen.works.coursework.marking.rules.place import laws_in
from reportgen.works.marking import terms
from reportgen.works.marking.paper import Paper, Statement, Symbol
from reportgen.works.marking.rules import Rule, Table, Taken

_LAW_INDICES = {
    "normal": r"н|норм[а-я]*|n|norm",
    "exponential": r"э|эксп?|экспон[а-я]*|exp|e",
    "weibull": r"в|ве?йб[а-я]*|закон[а-я]*|w|weib",
}
_OBSERVED = r"набл[а-я]*|расч[а-я]*|факт[а-я]*|эмп|оп"
INDEX = rf"(?:[12]|{_OBSERVED}|{'|'.join(_LAW_INDICES.values())})?"
_LONGEST_UNCLEAR_INDEX = 3  # letters; «н» is also «наблюдаемое»
_MENTIONS = {
    **terms.LAWS,
    "": r"\b(?:конкурирующ|альтернативн|втор|друг)\w+ (?:закон|гипотез|распределени)",
}
_INTRODUCED = re.compile(r"(?:\b(?:для|у|по|при|случае) |[;,] )[^=≈,]{0,25}$")


@dataclass
class Tested:
    paper: Paper  # without the laws that are named only for comparison
    statement: Statement
    symbol: Symbol | None
    indexed: bool  # whether the text tells two laws apart by indices

    @cached_property
    def mention(self) -> tuple[str | None, int]:
        """The law that was named last, and where; "" for «второй закон» and its like."""
        return self.paper.last_mention(_MENTIONS, self.statement.start)

    @cached_property
    def sentence(self) -> tuple[int, int]:
        """The span of that mention's sentence, from its line's start at the earliest."""
        place = max(self.mention[1], 0)
        start, end = self.paper.sentence_span(place)
        return max(start, self.paper.lower.rfind("\n", 0, place)), end


def law_of_index(symbol: Symbol | None) -> str | None:
    index = re.sub(rf"^[cс\d]*,?|{_OBSERVED}", "", symbol.index) if symbol else ""
    return next((law for law, names in _LAW_INDICES.items() if re.fullmatch(names, index)), None)


def _law_in_the_index(tested: Tested) -> Taken | None:
    """The symbol's index names it; a short one counts only where another law has one too."""
    symbol = tested.symbol
    if not symbol or not (tested.indexed or len(symbol.index) > _LONGEST_UNCLEAR_INDEX):
        return None
    return Taken(law) if (law := law_of_index(symbol)) else None


def _law_in_the_headings(tested: Tested) -> Taken | None:
    """A cell's row or column names it."""
    in_cell = tested.paper.text[tested.statement.start - 1] == "\t"
    named = laws_in(tested.statement.label) if in_cell else []
    return Taken(named[0]) if len(named) == 1 else None


def _law_named_after_it(tested: Tested) -> Taken | None:
    """It follows the number, and the clause before the number names none."""
    after = tested.paper.after(tested.statement)
    trailing = re.match(r" ?(?:\(|-? ?(?:для|у|по|при) )[^=≈;,\n]{0,40}", after)
    if not trailing or not (named := laws_in(trailing[0])):
        return None
    leading = re.split(r"[,;]|\b(?:и|а|против)\b", tested.statement.label)[-1]
    return None if laws_in(leading) else Taken(named[0])


def _law_named_last(tested: Tested) -> Taken | None:
    """The last law to be named, if it is alone in its sentence."""
    (law, _), (start, end) = tested.mention, tested.sentence
    is_alone = len(laws_in(tested.paper.lower[start : min(end, tested.statement.start)])) < 2
    return Taken(law) if law and is_alone else None


def _laws_in_turn(tested: Tested) -> bool:
    """«Соответственно» lists both laws first, so the nearer is not the number's own."""
    return "соответственно" in tested.paper.lower[slice(*tested.sentence)]


def _nearer_of_two_laws(tested: Tested) -> Taken | None:
    """Of two in a sentence, the nearer; sure if it is introduced in the number's own sentence."""
    (law, place), (start, end) = tested.mention, tested.sentence
    is_own = bool(_INTRODUCED.search(tested.paper.lower[start:place]))
    is_beside = end > tested.statement.start
    return Taken(law, is_own and is_beside) if law and (is_own or is_beside) else None


RULES: Table[Tested, Taken] = (
    Rule(_law_in_the_index, "По критерию Пирсона u_{н} = 3,58, u_{В} = 7,54."),
    Rule(_law_in_the_headings, "Закон\tНормальный\tВейбулла⏎χ²\t3,58\t7,54"),
    Rule(_law_named_after_it, "По критерию Пирсона u = 3,58 для нормального закона."),
    Rule(_law_named_last, "Закон Вейбулла. По критерию Пирсона u = 7,54."),
    Rule(_laws_in_turn, "Законы Гаусса и Вейбулла дают соответственно χ² = 3,58 и χ² = 7,54."),
    Rule(_nearer_of_two_laws, "Нормальный закон проверен, а для закона Вейбулла χ² = 7,54."),
)
