"""Every number that a text states of something: in equalities, intervals, prose and tables."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from reportgen.grading import notation
from reportgen.grading.statements.cells import cell_statements
from reportgen.grading.statements.chains import chains
from reportgen.grading.statements.equalities import masked, symbol_before, value_at
from reportgen.grading.statements.intervals import intervals
from reportgen.grading.statements.lists import paired
from reportgen.grading.statements.prose import CONDITION, in_prose
from reportgen.works.marking.paper import Bound, Paper, Statement
from reportgen.works.marking.rules import Rule

_LONGEST_CONDITION, _LONGEST_LABEL, _LONGEST_SENTENCE = 60, 300, 2000  # characters
_SENTENCE_START = re.compile(
    r"""
      (?<!\b[А-Я]) (?<!табл|прил|эксп|норм) (?<!\bсм)       # not after an initial or a short form
      [.!?] \s+ (?= [А-ЯA-ZΑ-ω] | \d\d[ ]?[-%] )            # before a capital, or «90-процентная»
    | [.!?] [ ]? \n+
    | (?<=[А-Я]{4}) \n+ (?= [А-Я][а-я] )                    # a heading in capitals
    | (?<![:,\n]) \n+                                       # a line with no full stop,
      (?= [А-Я][а-я]{2} | [А-Я][ ][а-я] | \d\.?[ ][А-Я]     # before a capital that is no name's
        | \d\d[.)][ ][А-Я] | \d\)[ ](?!По[ ])[А-Я][а-я]{3} )
      (?! Вейбул | Гнеденко | Стьюдент | Пирсон | Колмогоров | Рэле | Гаусс | Лаплас | Тср )
    """,
    re.X,
)
_SUPPOSES = re.compile(
    r"\b(?:при|если|когда|(?<!ена )(?<!жит )(?<!тся )между)(?: (?!зрв|знр|эзр)[а-я]+)? \Z"
)
_CONTENTS = re.compile(r"(?im)^(?:содержание|оглавление)\s*\n(?:(?:.*\n){1,3}?(?<=\d\n)){2,60}")
_CONTENTS_LINE = re.compile(r"(?m)(?<=[ .\t…])(?<![=≈\d][ .])\d{1,2}$")
_ROUNDED_TO = re.compile(
    r"""
    (?: [^=\n\d]{0,15} [Оо]кругл\w+ (?:[ ]\w+){0,3} [ ]до | [ ]?→ | ,[ ]т\.[ ]?е\. )
    [ ] (\d{2,9}) (?! [,.]?\d | [ ]?[-+·*/%] )
    """,
    re.X,
)
# A bare number after a noun of a new clause is not what the clause before it spoke of.
_EARLIER_CLAUSES = re.compile(r"(?s).*(?=, (?:и|а|но|однако|причем|поэтому|так как) [а-я]{2})")
_BELOW = re.compile(r"[<≤]{1,2}|ме(?<=[PРp)] ме)(?:ньше|нее)")
_ABOVE = re.compile(r"[>≥]{1,2}|бо(?<=[PРp)] бо)(?:льше|лее)")


@dataclass
class _Search:
    text: str
    outer: str  # the text, masked
    taken: bytearray  # 1 for each character that an earlier rule has read
    found: list[Statement] = field(default_factory=list)

    def take(self, start: int, end: int) -> None:
        self.taken[start:end] = b"\1" * (end - start)


def read_paper(text: str) -> Paper:
    text = _CONTENTS.sub(_without_page_numbers, text, count=1)
    search = _Search(text, masked(text), bytearray(len(text)))
    for rule in RULES:
        search.found += rule(search)
    paper = Paper(text, _sentence_starts(search.outer))
    # A cell is labelled by its headings, and not by the words before it.
    cells = list(cell_statements(text))
    limits = {cell.start for cell in cells if cell.is_limit}
    others = sorted((one for one in search.found if one.start not in limits), key=_place)
    paper.statements = sorted([*_labelled(paper, others), *cells], key=_place)
    return paper


def _equalities(search: _Search) -> list[Statement]:
    """A chain of equalities states the number that ends it; see chains.py."""
    found = []
    for start, end, statement in chains(search.text, search.outer):
        search.take(start, end)
        found += [statement] if statement else []
    return found


def _rounded_to(search: _Search) -> list[Statement]:
    """«Округляем до …» states the result of the chain before it once more."""
    return [
        replace(one, number=notation.number(match[1]), end=match.end(), rule="rounded_to")
        for one in search.found
        if (match := _ROUNDED_TO.match(search.text, one.end))
        and ("кругл" in match[0] or abs(int(match[1]) - one.number.value) < 1)
    ]


def _intervals(search: _Search) -> list[Statement]:
    """An interval states both its ends; see intervals.py."""
    found: list[Statement] = []
    for lower, upper in intervals(search.text, search.outer):
        search.take(lower.start, upper.end)
        found += lower, upper
    return found


def _names_in_turn(search: _Search) -> list[Statement]:
    """Listed names state their numbers in the same order; see lists.py."""
    found = [one for one in paired(search.text, search.outer) if not search.taken[one.start]]
    for one in found:
        search.take(one.start, one.end)
    return found


def _less_than(search: _Search) -> list[Statement]:
    """A symbol is said to be less than a number."""
    return list(_limits(search, _BELOW, "below", "less_than"))


def _more_than(search: _Search) -> list[Statement]:
    """A probability is said to be more than a number."""
    return [one for one in _limits(search, _ABOVE, "above", "more_than") if one.function("[Pp].*")]


def _limits(
    search: _Search, signs: re.Pattern[str], bound: Bound, rule: str
) -> Iterator[Statement]:
    for sign in signs.finditer(search.outer):
        if search.taken[sign.start()] or not (value := value_at(search.text, sign.end())):
            continue
        if named := symbol_before(search.text, search.outer, sign.start()):
            symbols, number = (notation.symbol(named[1]),), notation.number(value[1])
            yield Statement(number, named[0], value.end(), symbols, bound=bound, rule=rule)


def _prose(search: _Search) -> list[Statement]:
    """Words state the numbers that are left; see prose.py."""
    return list(in_prose(search.text, search.outer, search.taken))


# All of these are applied, each to what the earlier ones have left.
RULES = (
    Rule(_equalities, "T = 3550/100 = 35,5 ч"),
    Rule(_rounded_to, "N = 207,97; округляем до 208."),
    Rule(_intervals, "Наработка лежит в пределах от 33,6 до 37,4 ч."),
    Rule(_names_in_turn, "Средняя наработка и дисперсия равны 35,5 ч и 91,04."),
    Rule(_less_than, "P < 0,001"),
    Rule(_more_than, "P > 0,99"),
    Rule(_prose, "Дисперсия равна 91,035."),
)


def _sentence_starts(outer: str) -> list[int]:
    """Where sentences start. An endless one is cut up, or each number would search all of it."""
    ends = [0, *(match.end() for match in _SENTENCE_START.finditer(outer)), len(outer) + 1]
    return [at for start, end in pairwise(ends) for at in range(start, end, _LONGEST_SENTENCE)]


def _without_page_numbers(contents: re.Match[str]) -> str:
    return _CONTENTS_LINE.sub(lambda page: "." * len(page[0]), contents[0])


def _place(statement: Statement) -> tuple[int, int]:
    return statement.start, statement.end


def _labelled(paper: Paper, statements: list[Statement]) -> Iterator[Statement]:
    """Each with the words since its sentence's start or its last result; a condition is none."""
    cut, ended, previous, label, in_condition = 0, 0, None, "", False
    for statement in statements:
        if not previous or statement.start != previous.start:
            sentence, _ = paper.sentence_span(statement.start)
            begin = max(sentence, cut, statement.start - _LONGEST_LABEL)
            label = statement.label or paper.lower[begin : statement.start]
            if statement.rule == "right_after_words" and (earlier := _EARLIER_CLAUSES.match(label)):
                label = label[earlier.end() :]
        is_cited = not statement.working and not statement.bound and statement.symbols
        yield replace(statement, label=label, supposed=bool(is_cited and _SUPPOSES.search(label)))
        # «при T = 5 ч и σ = 2 ч»
        goes_on = in_condition and paper.text[ended : statement.start].strip() == "и"
        in_condition = goes_on or bool(CONDITION.search(label[-_LONGEST_CONDITION:]))
        if statement.bound or (statement.plain and not in_condition):
            cut = statement.end
        previous, ended = statement, statement.end
