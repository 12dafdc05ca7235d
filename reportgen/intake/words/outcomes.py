"""The words and marks that say whether an item failed."""

import re
from collections.abc import Collection
from typing import Literal

from reportgen.intake.words.headings import tidy

Censoring = Literal["exact", "left", "right", "interval"]

_PLAINLY_FAILED = re.compile(r"отказ(ал[аио]?|авш\w\w)?|fail(ed|ure)?|dead|died")
_FAILED = re.compile(r"неисправ(ен|н[ао]|ность)|поломка|выш(ел|л[ао]) из строя|event|broken")
_SURVIVED = re.compile(
    r"""
      без[ ]отказ(а|ов) | нет[ ]отказ(а|ов) | отказ(а|ов)[ ](нет|не[ ]было) | не[ ]?отказал[ао]?
    | исправ(ен|н[ао]) | работа(ет|ющ\w\w) | работоспособ(ен|н[ао])
    | снят[ао]?([ ]с[ ]испытаний)? | ценз(\.|ур\w*)? | приостанов\w+
    | (конец|окончание|завершение)([ ]испытани[йя]|[ ]наблюдени[йя])?
    | планов\w+[ ](останов(ка)?|отключение)
    | no[ ]failures? | not[ ]failed | unfailed | ok | running | working | survived | alive
    | (right[- ]?)?censored | suspended | suspension | run[- ]?out
    | end([ ]of[ ](test|observation))? | planned[ ](stop|shutdown)
    """,
    re.X,
)
_WITHIN_A_REMARK = re.compile(
    r"""
      \bне[ ]?отказа(л|вш) | без[ ]отказа | отказа[ ](нет|не[ ]было)
    | \bснят[аоы]?\b | цензурир | приостановлен
    | \b(?<!не[ ])(исправ(ен|н[аоы]) | работа[ею]т | работоспособ(ен|н[аоы]))\b
    | (?<!un)censored | suspended | suspension | survived | run[- ]?out
    | not[ ]failed | no[ ]failure | still[ ](running|working)
    """,
    re.X,
)
_ANSWERS = {
    **dict.fromkeys(["1", "да", "есть", "+", "истина", "yes", "y", "true"], True),
    **dict.fromkeys(["0", "нет", "ложь", "no", "n", "false", "none"], False),
}
# A letter means something only in its own pair: О is «отказ» as well as the standard's survivor.
_LETTERS = (
    {"f": True, "s": False, "c": False},
    {"x": True, "х": True, "×": True, "o": False, "о": False},  # ГОСТ Р 50779.26, figure C.3
    {"о": True, "ц": False, "п": False, "с": False},  # отказ; цензурирован, приостановлен, снят
)
_CENSORINGS: dict[Censoring, re.Pattern[str]] = {
    "exact": re.compile(r"exact|точн\w+"),
    "left": re.compile(r"left([- ]?censored)?|(ценз\S+ )?слева"),
    "right": re.compile(r"right([- ]?censored)?|(ценз\S+ )?справа"),
    "interval": re.compile(r"interval([- ]?censored)?|интервал\w*"),
}
_HINT = re.compile(r"сняти|цензур|незаверш|усечен|censor|f or s|\bn[urm][tr]\b")  # NUT is a plan
_DOWN = re.compile(r"простой|ремонт|восстановление|то|down ?(time)?|idle|repair|maintenance")


def in_words(text: str) -> bool | None:
    """Whether the item failed, if the words say so under any heading."""
    words = tidy(text).rstrip(".")
    if _PLAINLY_FAILED.fullmatch(words) or _FAILED.fullmatch(words):
        return True
    return False if _SURVIVED.fullmatch(words) else None


def says_plainly_failed(text: str) -> bool:
    """True of «отказ», and not of «поломка», which may be one cause among several."""
    return bool(_PLAINLY_FAILED.fullmatch(tidy(text)))


def says_unfailed(remark: str) -> bool:
    return bool(_WITHIN_A_REMARK.search(tidy(remark)))


def hints_at_survivors(title: str) -> bool:
    return says_unfailed(title) or bool(_HINT.search(tidy(title)))


def answer(text: str) -> bool | None:
    """Yes or no. Which of them is a failure depends on the heading."""
    return _ANSWERS.get(tidy(text).rstrip("."))


def letter_code(marks: Collection[str]) -> dict[str, bool]:
    """The code that all these marks belong to, as whether each is a failure; or an empty one."""
    return next((code for code in _LETTERS if all(mark in code for mark in marks)), {})


def censorings(texts: Collection[str]) -> dict[str, Censoring]:
    """The texts that name a kind of censoring. A lone «left» may mean an item that dropped out."""
    found = {
        text: kind
        for text in texts
        for kind, form in _CENSORINGS.items()
        if form.fullmatch(tidy(text))
    }
    return {} if set(map(tidy, found)) == {"left"} else found


def are_opposites(marks: Collection[str]) -> bool:
    """True of «разрушен» and «не разрушен», whatever the word."""
    negated = (f"{no}{mark}" for mark in marks for no in ("не", "не ", "un", "not ", "no ", "non-"))
    return any(mark in marks for mark in negated)


def says_down(text: str) -> bool:
    """Whether a log's row is of down time, and not of work."""
    return bool(_DOWN.fullmatch(tidy(text)))
