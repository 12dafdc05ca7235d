"""Chains such as `T = … = 35,5 ч`: what is named, and the number that ends the chain."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from reportgen.grading import notation
from reportgen.grading.notation import LETTER, NUMBER, SYMBOL
from reportgen.grading.statements.equalities import VALUE, symbol_before, value_at
from reportgen.works.marking.paper import Statement
from reportgen.works.marking.rules import Rule, Table, decide

_LONGEST_ARITHMETIC, _LONGEST_VALUE, _LONGEST_WORD, _WORD_END = 400, 30, 14, 9  # characters
_OPERATOR = "-+·*/^√∑∫±∓"

_WHOLE_SYMBOL = re.compile(SYMBOL)
_APPLIED = re.compile(r"[ΦФΓГ]|exp|ехр|[eе]\^|F_?\{?0|max|[А-ЯA-Z]{4}")  # a step, not a name
_BREAK = re.compile(
    rf"""
      [;→<>≤≥] | [,:](?!\d) | (?<![.а-я])\.(?![\d.])         # punctuation
    | [А-Яа-я]{{4}}                                          # a word
    | \s[ивасуко][ ](?![{_OPERATOR}])                        # of one letter
    | (?<![{LETTER}]) (?!ч\b|км|шт|час|ехр|ср\b) [а-я]{{2}}  # of two, and not a unit or an index
    | \b[А-Я](?!ср)[а-я]{{2}}\b                              # of three, opening a sentence
    | (?<![{_OPERATOR}(\[\s]) \s*[\n\t]\s*                   # a new line or cell,
      (?! [+·*/)\]\s] | -[ ]?[\d{{(] )                       # with no operator on either side
    """,
    re.X,
)
_WITH_A_WORD = re.compile(rf"\s*{NUMBER} ?[а-я]")
_ENDS_IN_A_WORD = re.compile(r"[А-Яа-я]{3}[).]?\s*$")
_INTRODUCES = re.compile(r"(?::|\t|равн[аоы]|равен|состав\w+|свободы|расхождения|вариации)\s*\Z")
_FORMULA_CELL = re.compile(rf"[\n\t]({SYMBOL}) ?= ?[^=≈\t\n]*[A-Za-zΑ-ω][^=≈\t\n]*\t\Z")
_NUMBERS_ALONE = re.compile(r"(?:[-+·*/√^\d,.(){}§ ]|(?<=\d)[EeЕе](?=[-+]?\d))+\Z")


@dataclass(slots=True)
class _Chain:
    text: str
    outer: str  # the text, masked
    signs: list[int]
    sides: list[str]  # between the signs
    names: list[str]  # the sides that are symbols
    last: re.Match[str] | None  # the value after the last sign


class _Opening(NamedTuple):
    """What stands before the first sign."""

    start: int
    name: str = ""
    working: str = ""
    plain: bool = True


def chains(text: str, outer: str) -> Iterator[tuple[int, int, Statement | None]]:
    """Where each chain starts and ends, with its statement if it ends in a number."""
    signs = [match.start() for match in re.finditer("[=≈]", outer)]
    first = 0
    for index, sign in enumerate(signs):
        if index + 1 < len(signs) and _is_side(text, outer, sign + 1, signs[index + 1]):
            continue
        statement = _statement(text, outer, signs[first : index + 1])
        yield signs[first], statement.end if statement else sign + 1, statement
        first = index + 1


def _is_side(text: str, outer: str, start: int, end: int) -> bool:
    side = outer[start:end].strip()
    if _BREAK.search(side):
        return False
    value = value_at(text, start)
    return not value or not text[value.end() : end].strip()


def _statement(text: str, outer: str, signs: list[int]) -> Statement | None:
    sides = [text[a + 1 : b].strip() for a, b in pairwise(signs)]
    names = [side for side in sides if _WHOLE_SYMBOL.fullmatch(side) and not _APPLIED.match(side)]
    chain = _Chain(text, outer, signs, sides, names, value_at(text, signs[-1] + 1))
    if not (result := decide(RESULT_RULES, chain)) or not (opened := decide(OPENING_RULES, chain)):
        return None
    value, (opening, rule) = result[0], opened
    steps = (side for side in sides if side not in names and not VALUE.fullmatch(side))
    return Statement(
        notation.number(value[1]),
        opening.start,
        value.end(),
        tuple(notation.symbol(name) for name in (opening.name, *names) if name),
        working=" = ".join(filter(None, (opening.working, *steps))),
        plain=opening.plain,
        rule=rule,
    )


def _before_a_comparison_with_one(chain: _Chain) -> re.Match[str] | None:
    """A last «≈ 1» only compares the result with one."""
    is_one = chain.last and chain.last[1] == "1"
    if is_one and chain.sides and re.fullmatch(r"[01][,.]\d+", chain.sides[-1]):
        return VALUE.match(chain.text, chain.signs[-2] + 1)
    return None


def _last_side(chain: _Chain) -> re.Match[str] | None:
    """The result is the number that ends the chain."""
    return chain.last


def _before_other_units(chain: _Chain) -> re.Match[str] | None:
    """A chain that ends in minutes or days has its result one side earlier."""
    if not chain.sides or not VALUE.fullmatch(chain.sides[-1]):
        return None
    is_converted = _WITH_A_WORD.match(
        chain.text, chain.signs[-1] + 1, chain.signs[-1] + _LONGEST_VALUE
    )
    return VALUE.match(chain.text, chain.signs[-2] + 1) if is_converted else None


RESULT_RULES: Table[_Chain, re.Match[str]] = (
    Rule(_before_a_comparison_with_one, "η = 1,06 ≈ 1"),
    Rule(_last_side, "T = 3550/100 = 35,5 ч"),
    Rule(_before_other_units, "t = 0,34 ч ≈ 20 мин"),
)


def _symbol_equals(chain: _Chain) -> _Opening | None:
    """A symbol opens the chain."""
    named = symbol_before(chain.text, chain.outer, chain.signs[0])
    return _Opening(*named) if named else None


def _words_equal(chain: _Chain) -> _Opening | None:
    """Words stand in the symbol's place."""
    sign = chain.signs[0]
    is_worded = _ENDS_IN_A_WORD.search(chain.outer, max(sign - _WORD_END, 0), sign)
    return _Opening(sign) if is_worded else None


def _formula_in_the_cell_before(chain: _Chain) -> _Opening | None:
    """Bare arithmetic opens it, and the cell before gives the symbol with its formula."""
    if not (opening := _arithmetic_equals(chain)):
        return None
    reach = max(opening.start - _LONGEST_ARITHMETIC, 0)
    formula = _FORMULA_CELL.search(chain.text, reach, opening.start)
    return opening._replace(name=formula[1]) if formula else None


def _arithmetic_equals(chain: _Chain) -> _Opening | None:
    """Bare arithmetic opens it; the words before it are its own only if they introduce it."""
    outer, sign = chain.outer, chain.signs[0]
    if not (arithmetic := _NUMBERS_ALONE.search(outer, max(sign - _LONGEST_ARITHMETIC, 0), sign)):
        return None
    start = arithmetic.start()
    if not chain.names and not re.match("[:\n\tа-я]", outer[start - 1]):
        return None
    plain = bool(chain.names or _INTRODUCES.search(outer, max(start - _LONGEST_WORD, 0), start))
    return _Opening(start, working=chain.text[start:sign], plain=plain)


def _expression_equals_symbol(chain: _Chain) -> _Opening | None:
    """An expression opens it, and a later side gives the name."""
    return _Opening(chain.signs[0]) if chain.names else None


OPENING_RULES: Table[_Chain, _Opening] = (
    Rule(_symbol_equals, "σ = √91,035 = 9,541"),
    Rule(_words_equal, "Дисперсия = 91,035"),
    Rule(_formula_in_the_cell_before, "Вариация\tv = σ/T\t9,541/35,5 = 0,269"),
    Rule(_arithmetic_equals, "Коэффициент вариации: 9,541/35,5 = 0,269"),
    Rule(_expression_equals_symbol, "σ/T=v=0,269"),
)
