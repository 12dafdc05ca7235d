"""Numbers that a sentence states without an equals sign."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.grading import notation
from reportgen.grading.notation import LETTER, NUMBER
from reportgen.grading.statements.equalities import symbol_before, value_at
from reportgen.works.marking.paper import Statement, Written
from reportgen.works.marking.rules import Rule, Table, decide

_REACH, _LONGEST_PHRASE = 70, 25  # characters before a number

# «при t = 22 ч» is a condition: the words before it still belong to the number after it.
CONDITION = re.compile(
    r"""
    (?: \b (?: при(?![ ]этом) | для | за | в[ ]точке | в[ ]момент | в[ ]течение | с )
        (?: [ ][а-я]+ ){0,2}
      | (?<!ует[ ]) (?<!ает[ ]) вероятност(?:ью|и)     # but «соответствует вероятности» is a result
      | \( ) [ ]? \Z
    """,
    re.X,
)
_NUMBER_START = re.compile(r"(?<=[ \n:])(?<![\d,] )(?<![+·*/(<>≤≥±] )\d")
_LINK = re.compile(
    r"""
    (?: \b (?: (?: получ | оказал ) \w+ [ ] равн(?:ым|ой)
             | рав(?:ен|н[аоы]\w?|ным|ной|няется) | состав(?:ляет|ит|ил[аои]?|ляют) | остается
             | получ\w+ | находим | есть | это | оказал\w+ | вы(?:шл[аои]|шел|ходит) )
        (?: [ ] (?:примерно|приблизительно|около|приближенно) )? :?
      | (?: проработа\w+ | прослуж\w+ ) [ ] не[ ]мен(?:ее|ьше)
      | (?: испытано | ответ: ) [ ] около
      | [:-]                                           # a colon or a dash stands for the verb
    ) \s* $
    """,
    re.X | re.I,
)
# «u для нормального закона равно 3,59»
_ASIDE = re.compile(r"(?<=[^а-я ] )(?:для|по|у|при)(?: [А-Яа-я]+){1,3} \Z")
# «Вероятность при таком μ равна …» gives no value of μ.
_REFERRED_TO = re.compile(
    r"(?i)\b(?:при|для|по) (?:так|данн|найденн|полученн|вычисленн|наш)(?:о[мй]|[ое]го|ому|ем)"
    r"(?: значени\w+)? \Z"
)
_COMPARED = re.compile(rf"(?>{NUMBER}) ?[<>≤≥]")
_PUT_ON_TEST = re.compile(r"(?:(?:по|у)станов(?:лено|или)|поставлено|взято|испытывал[ои]сь) \Z")
_PIECES = re.compile(r"\d+ (?:шт(?:ук[аи]?)?|издели[йяе])(?:\.|\n|\Z)")
_NO_SYMBOL = r"[а-я.]+|[А-Я][а-я]{2,}|ч\^.*"  # a word or a unit
_ANNOUNCES = re.compile(
    r"(?i)(?:степеней свободы|интервалов по|шагом|испыта(?:ли|но|ть)"
    r"|поставили|всего было|откажет с вероятностью|при этом) \Z"
)
_OPENS_A_STEP = re.compile(r"(?im)^(?:шаг|пункт|действие) (?:№ ?)?\Z")
_STEP_NUMBER = re.compile(r"\d\d?(?:[.:)](?!\d)| - |\n)")
_OPENS_AN_ANSWER = re.compile(r"\bОтвет[:.] [А-Яа-я, ]+ \Z")
_LAST_NUMBER = re.compile(r"\d[\d ]*[^\d\n]*(?:\n|\Z)")
_NOT_A_LABEL = re.compile(
    r"""
    (?: \b (?: [а-цщ-я] | за | на | по | до | от | из | при | для | через | около | после  # links
             | чем | больше | меньше | более | менее | выше | ниже | превыша\w+ | порядка  # compare
             | табл\w* | рис\w* | формул\w+ | прил\w* | вариант\w*                 # are numbered
             | (?<!ширина[ ]) (?<!длина[ ]) (?<!число[ ]) (?<!ство[ ]) интервал\w*
             | задач\w+ | этап\w* | всех | на[ ]уровне
             | течение | врем\w+ | период\w* | момент\w*                           # give a time
           ) \.?
      | [^а-я\s] | \n                                                              # no word at all
    ) \s* $
    """,
    re.X,
)


@dataclass(slots=True)
class _Number:
    text: str
    outer: str  # the text, masked
    start: int
    value: Written
    in_hours: bool
    before: str
    link: re.Match[str] | None  # the verb or the dash that ends `before`

    @property
    def words(self) -> str:
        """Before the link."""
        return self.before[: self.link.start()] if self.link else self.before


class _Stated(NamedTuple):
    start: int
    name: str = ""
    plain: bool = True


def in_prose(text: str, outer: str, taken: bytearray) -> Iterator[Statement]:
    for digit in _NUMBER_START.finditer(outer):
        start = digit.start()
        if taken[start] or not (value := value_at(text, start)):
            continue
        before = outer[max(start - _REACH, 0) : start]
        written = notation.number(value[1] + "%" * before.endswith((", %: ", "(%): ", ", % - ")))
        number = _Number(text, outer, start, written, "ч" in value[0], before, _LINK.search(before))
        if found := decide(RULES, number):
            (start, name, plain), rule = found
            symbols = (notation.symbol(name),) if name else ()
            yield Statement(written, start, value.end(), symbols, plain=plain, rule=rule)


def _after_a_minus(number: _Number) -> bool:
    """A dash with no name before it makes a difference, or an item of a list."""
    if not number.link or number.link[0][0] != "-":
        return False
    return not re.search(rf"[{LETTER}}})%]\d? $", number.words)


def _number_of_a_step(number: _Number) -> bool:
    """«Шаг 8.» at a line's start counts the steps of the work."""
    is_step = _OPENS_A_STEP.search(number.before)
    return bool(is_step and _STEP_NUMBER.match(number.text, number.start))


def _equal_to_in_a_condition(number: _Number) -> bool:
    """«Равной» after a condition's words gives that condition."""
    if not number.link or not re.match("равн[оы][йм]", number.link[0]):
        return False
    return bool(CONDITION.search(number.words.rstrip(", ").lower()))


def _first_of_a_list(number: _Number) -> _Stated | None:
    """Of several numbers that follow their names, the first is not the last name's for sure."""
    is_list = re.search(r" и .* (?:равны|составляют|составили|соответственно):? \Z", number.before)
    return _Stated(number.start, plain=False) if is_list else None


def _symbol_and_verb(number: _Number) -> _Stated | None:
    """A verb or a dash links the number to a symbol, perhaps across an aside."""
    if not number.link:
        return None
    aside = _ASIDE.search(number.words)
    end = number.start - len(number.link[0]) - len(aside[0] if aside else "")
    named = symbol_before(number.text, number.outer, end)
    if not named or re.fullmatch(_NO_SYMBOL, named[1].replace("Тср", "T")):
        return None
    if _REFERRED_TO.search(number.outer, max(named[0] - _REACH, 0), named[0]):
        return None
    return _Stated(number.start if aside else named[0], named[1])


def _words_and_verb(number: _Number) -> _Stated | None:
    """A verb, a dash or a colon links the number to words."""
    return _Stated(number.start) if number.link else None


def _announcing_phrase(number: _Number) -> _Stated | None:
    """A few set phrases give a result with no link."""
    return _Stated(number.start) if _ANNOUNCES.search(number.before[-_LONGEST_PHRASE:]) else None


def _so_many_hours(number: _Number) -> _Stated | None:
    """Hours after «в» or «в течение» may be the value of what is named."""
    is_amount = number.in_hours and number.before.endswith((" в ", " в течение "))
    return _Stated(number.start, plain=False) if is_amount else None


def _not_after_a_name(number: _Number) -> bool:
    """A preposition, a comparison or a condition does not name a quantity."""
    before = number.before.lower()
    return bool(_NOT_A_LABEL.search(before) or CONDITION.search(before))


def _start_of_a_comparison(number: _Number) -> _Stated | None:
    """With no link before it, a number that begins an inequality may be any quantity."""
    is_compared = _COMPARED.match(number.text, number.start)
    return _Stated(number.start, plain=False) if is_compared else None


def _so_many_pieces(number: _Number) -> _Stated | None:
    """A count of items that ends its sentence is the number that were put on test."""
    is_count = _PUT_ON_TEST.search(number.before.lower())
    return _Stated(number.start) if is_count and _PIECES.match(number.text, number.start) else None


def _only_number_of_an_answer(number: _Number) -> _Stated | None:
    """The one whole number in a line that starts with «Ответ» is what its words speak of."""
    is_answer = _OPENS_AN_ANSWER.search(number.before)
    is_only = is_answer and _LAST_NUMBER.match(number.text, number.start)
    return _Stated(number.start) if is_only else None


def _right_after_words(number: _Number) -> _Stated:
    """Words name the number after them; a whole one may count things («наработка 100 объектов»)."""
    has_decimals = number.value.step < (0.01 if number.value.percent else 1)
    return _Stated(number.start, plain=has_decimals or number.in_hours)


RULES: Table[_Number, _Stated] = (
    Rule(_after_a_minus, "Найдено:⏎- 11 интервалов"),
    Rule(_number_of_a_step, "Шаг 8. Строим графики.", "lab"),
    Rule(_equal_to_in_a_condition, "Границы при вероятности, равной 0,95."),
    Rule(_first_of_a_list, "Дисперсии до и после группировки равны 90,2 и 91,04."),
    Rule(_symbol_and_verb, "Здесь u для нормального закона равно 3,59."),
    Rule(_words_and_verb, "Дисперсия составляет 91,035."),
    Rule(_announcing_phrase, "Делим выборку на восемь интервалов по 98 часов."),
    Rule(_so_many_hours, "Получено отклонение в 9,54 ч."),
    Rule(_not_after_a_name, "Средняя наработка больше 30 ч."),
    Rule(_start_of_a_comparison, "Верно неравенство 0,003 < 0,10."),
    Rule(_so_many_pieces, "Было установлено 208 шт.", "homework1"),
    Rule(_only_number_of_an_answer, "Ответ: завод выделил 208 штук.", "homework1"),
    Rule(_right_after_words, "Дисперсия 91,035."),
)
