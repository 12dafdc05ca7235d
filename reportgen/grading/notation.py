"""The patterns of numbers, units and symbols in a normalised text, and what each one stands for.

The public patterns carry their own (?x:…), so they fit into verbose and plain patterns alike.
"""

import re
from functools import lru_cache

from reportgen.grading.reading.transcript import HAT
from reportgen.grading.spelling import normalise as normalise
from reportgen.intake.units import known_unit
from reportgen.works.marking.paper import Symbol, Written

_REMEMBERED = 4096  # spellings; a text repeats most of them
_LARGEST_POWER = 200  # of ten; it keeps a value finite

LETTER = "A-Za-zΑ-Ωα-ωА-Яа-я"
_DIGITS = r"(?:[1-9]\d{0,2}(?:\ \d{3}){1,4}(?!\d)|\d{1,30})(?:[,.]\d{1,60})?"  # 1 037,7
_POWER = r"[-+]?\ ?\d{1,3}"
_TEN = rf"10\ ?\^(?:\{{\ ?\(?{_POWER}\)?\ ?\}}|\ ?\({_POWER}\)|\ ?{_POWER})"  # 10^{-7}, 10^(-7)
NUMBER = rf"""(?x:
  (?: {_TEN} | {_DIGITS}
    (?: \ ?[·*xх]?\ ?{_TEN}
      | \ ?[·*xх]\ ?10-\d{{1,2}}(?![\d,]\d)  # «·10-7» has lost its raising
      | [eEеЕ][-+]?\d{{1,3}} | \ ?[EЕ]\ ?[-+]\ ?\d{{1,3}} )?
  ) (?!\d|[,.]\d) (?:\ ?%|\ ?тыс\b\.?)?
)"""
# Letters to the patterns, which `in_unit` puts in place of other signs to mark the task's own unit.
_INSIDE, _BEFORE = "\u02d1", "\u02d0"
_THOUSANDS = re.compile(r"(?<![а-я])тыс(?:(?:\. ?| )(?=км|ч\b|час|цикл)|\.)")
_AFTER_A_NUMBER = re.compile(r"(?<=\d) ([а-я]+)")
_ALWAYS_KNOWN = ("ч", "км", "циклы")
_UNIT_WORD = rf"""(?:
    (?: час(?:а|ов|ам|ами|ах)? | ч | км | штук[аи]? | цикл\w* | шт | изд\w* | ед | h
      | тыс{_INSIDE}\w* | {_BEFORE}[а-я]+ )\b\.?
  | \(тыс{_INSIDE}\w*\)
)"""
_UNIT_POWER = r"(?:\^\{[^{}\n]*\}|\^\(?-?[\d,η]+\)?|-1\b|2\b)"
UNIT = rf"""(?x:
    (?:1|отк\w*\.?)\ ?/\ ?{_UNIT_WORD}{_UNIT_POWER}? | \{{1\}}/\{{\ ?{_UNIT_WORD}\ ?\}}  # 1/ч
  | (?:час|ч)(?:-1|2)\b  # a power typed in line
  | {_UNIT_WORD}{_UNIT_POWER}?
)"""
_PARTS = re.compile(
    rf"""
    (?: (?={_TEN}) | (?P<digits>{_DIGITS}) )     # a bare power of ten has no digits
    (?: (?: \ ?[·*xх]?\ ?10[ ^{{(]* | \ ?[eEеЕ]\ ? ) (?P<power>{_POWER}) )?
    """,
    re.X,
)


def in_unit(text: str, unit: str) -> str:
    """The text, letter for letter, with the task's own unit marked as one.

    «1,2 тыс. км» is 1200 where the task counts in kilometres, and 1,2 where it counts in thousands.
    «20 мин» is an answer where it counts in minutes, and elsewhere only a conversion of one.
    """
    if unit.startswith("тыс"):
        return _THOUSANDS.sub(lambda found: "тыс".ljust(len(found[0]), _INSIDE), text)
    if unit in _ALWAYS_KNOWN:
        return text
    return _AFTER_A_NUMBER.sub(
        lambda found: _BEFORE + found[1] if _is_unit(found[1], unit) else found[0], text
    )


def _is_unit(word: str, unit: str) -> bool:
    """A word of one letter is a preposition more often."""
    return len(word) > 1 and known_unit(word) == unit


def without_marks(text: str) -> str:
    """As it was before `in_unit`."""
    return re.sub(f"{_INSIDE}+", ". ", text).replace(_BEFORE, " ")


@lru_cache(_REMEMBERED)
def number(text: str) -> Written:
    """`text` is a match of NUMBER, with or without a minus before it."""
    parts = _PARTS.match(text.lstrip("- "))
    assert parts
    digits = (parts["digits"] or "1").replace(" ", "").replace(",", ".")
    power = int((parts["power"] or "0").replace(" ", "")) - 2 * ("%" in text) + 3 * ("тыс" in text)
    power = min(max(power, -_LARGEST_POWER), _LARGEST_POWER)
    value, decimals = float(f"{digits}e{power}"), len(digits.partition(".")[2])
    sign = -1 if text.startswith("-") else 1
    return Written(sign * value, 10.0 ** (power - decimals), percent="%" in text)


_SCRIPT = rf"\ ?[_^]\{{[^{{}}\n]*\}}|[_^]\(?[{LETTER}\d*,%]+\)?|\^"
SYMBOL = rf"""(?x:
  (?<![{LETTER}\d_^{HAT}])
  (?: [TТtrqσDvm]{HAT}?\ (?:0|н|в|ср|γ)\b | Δ\ ?[TТt] | [{LETTER}] )  # «T 0» is also T₀
  (?: [{LETTER}*'{HAT}] | \d+(?:[,.]\d+)?(?:\ ?%)? ){{0,6}}  # an index typed in line
  (?:{_SCRIPT}){{0,3}}
  (?: (?<=[}}^])[\w*]{{1,4}} | (?<=[а-я])\.(?:min|max)? )?  # the rest of the index
  (?: \ ?\((?:[^()\n]|\([^()\n]*\)){{1,40}}\) | \[[A-Za-zТ]\] )?  # the argument
)"""
_CALL = re.compile(r"(?<!_)(?<!\^(?=\([\d*]\)))\((?![^{]*\}).*\)\Z|\[.\]\Z")
_LOOKALIKES = str.maketrans("ТтРрСсНВКкМХхДАаЕеОоФГν", "TtPpCcHBKkMXxDAaEeOoΦΓv")
_INDICES = {
    "h": "н", "b": "в", "cp": "ср", "cр": "ср", "сp": "ср", "o": "0", "о": "0", "т": "t",
    "y": "γ", "у": "γ", "g": "γ", "гамма": "γ", "gamma": "γ", "sr": "ср", "avg": "ср",
    "mean": "ср", "ср0": "0", "ср1": "1", "сред": "ср",
    "мах": "max", "макс": "max", "мax": "max",
}  # fmt: skip


@lru_cache(_REMEMBERED)
def symbol(text: str) -> Symbol:
    """`text` is a match of SYMBOL."""
    letter, rest, argument = text[0].translate(_LOOKALIKES), text[1:], None
    if called := _CALL.search(rest):
        inside = re.sub(r"[ _^{}]", "", called[0][1:-1]).lower()
        if not re.match("[а-я]{3}", inside):  # «u (норм.)» has an index, not an argument
            argument, rest = inside.replace("т", "t").replace(".", ","), rest[: called.start()]
    rest, squared = re.subn(r"\^\{ ?2 ?\}|\^2", "", rest)
    if re.search(r"\^[{(]?(?:-?\d|[bη])", rest):
        return Symbol(letter, "^")  # a power of a quantity is not that quantity
    estimate = HAT in rest or rest.endswith("^") or (letter != "t" and "*" in rest)
    index = re.sub(rf"[ _^{{}}()'{HAT}]|\.(?!\d)", "", rest).lower().replace(".", ",")
    if letter != "t":
        index = index.replace("*", "")
    if letter in "σχXxSs" and not squared and re.match(r"2(?!\d)|t2$", index):
        index, squared = index.replace("2", "", 1), True  # «σ2» and «χ2», typed in line
    return Symbol(letter, _INDICES.get(index, index), bool(squared), estimate, argument)
