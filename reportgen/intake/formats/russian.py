"""How unlike Russian a piece of text is. It tells the one-byte code pages apart.

The cost of a word is roughly −ln of its chance, so costs add up and a difference of 7 is odds of
a thousand to one. General detectors (chardet, charset-normalizer) need more text than the two or
three words of a table's headings.
"""

import math
import re

from reportgen.intake.words import headings

# Per thousand letters of Russian text.
_FREQUENCIES = {
    "о": 110, "е": 85, "а": 80, "и": 74, "н": 67, "т": 63, "с": 55, "р": 47, "в": 45, "л": 44,
    "к": 35, "м": 32, "д": 30, "п": 28, "у": 26, "я": 20, "ы": 19, "ь": 17, "г": 17, "з": 17,
    "б": 16, "ч": 14, "й": 12, "х": 10, "ж": 9, "ш": 7, "ю": 6, "ц": 5, "щ": 4, "э": 3, "ф": 3,
    "ё": 1, "ъ": 0.4,
}  # fmt: skip
_COSTS = {
    **dict.fromkeys("«»–—№…°±·µ§“”„’\u00a0", 5.0),  # as common in a table as a rare letter
    **dict.fromkeys("іїєґў", 8.0),  # in Ukrainian and Belarusian names
    **{letter: math.log(1000 / share) for letter, share in _FREQUENCIES.items()},
}
_ALIEN = 14.0  # any other character: box drawing, Serbian letters, currency signs

_VOWEL, _CONSONANT = "[аеёиоуыэюя]", "[бвгджзклмнпрстфхцчшщ]"
# What Russian spelling does not have, or seldom has; matched in lower case.
_MISSPELT = re.compile(
    rf"""
      (?<!{_CONSONANT}) [ъьы]                      # these follow a consonant
    | {_CONSONANT} [йэ] | (?<![а-яё]) й
    | ъ (?![еёюя])
    | [жшчщц] [яю] | [жшчщгкх] ы | [гкх] [ьяю] | щ (?![аеёиуьн]) [а-я]
    | {_VOWEL}{{3}} | {_CONSONANT}{{4}}
    | [а-яё] [«–—№…°±·µ§“„] [а-яё] | [»”№°±µ§] [а-яё]{{2}} | [а-яё] [«№§„]   # a sign for a letter
    | \d [а-яё] \d | [a-z] [а-яё] | [а-яё] [a-z]                             # or the reverse
    """,
    re.X,
)
_MISSPELLING = 5.0
_WRONG_CASE = re.compile("[а-яё][А-ЯЁ]|[А-ЯЁ]{2}[а-яё]")
_CAPITALS = re.compile("[А-ЯЁ]{2,}")
_IN_CAPITALS = 1.5  # about one heading in five is typed so
_KNOWN_WORD = 7.0  # a heading that the reader knows does not come out by chance


def cost(word: str) -> float:
    """Of the characters beyond ASCII: the others are the same in every code page."""
    lower = word.lower()
    return (
        sum(_COSTS.get(char, _ALIEN) for char in lower if not char.isascii())
        + _MISSPELLING * len(_MISSPELT.findall(lower) + _WRONG_CASE.findall(word))
        + _IN_CAPITALS * len(_CAPITALS.findall(word))
        - _KNOWN_WORD * _is_known(word)
    )


def _is_known(word: str) -> bool:
    is_russian = (len(word) > 1 or word == "ч") and re.fullmatch("[А-ЯЁ]?[а-яё]+|[А-ЯЁ]+", word)
    return bool(is_russian and (headings.meaning_of(word) or headings.is_unit(word)))
