"""Units of operating time, as typed in an option, a heading or after a number."""

import re

from reportgen.errors import InputError, quoted

HOURS = "ч"

_LONGEST = 16
_WELL_FORMED = re.compile(r"[A-Za-zА-Яа-яЁё0-9][A-Za-zА-Яа-яЁё0-9 .·/-]*")
# By the name that a report prints. templates/macros.html declines those that are whole words.
_SPELLINGS = {
    "ч": "ч|час(ы|а|ов|ах)?|h|hrs?|hours?",
    "мин": "мин|минут(ы|а|ах)?|min|minutes?",
    "с": "с|сек|секунд(ы|а|ах)?|s|sec|seconds?",
    "сут": "сут|сутки|суток|сутках",
    "дни": "дн|день|дни|дня|дней|днях|days?",
    "недели": "нед|недел(я|и|ь|ях)|weeks?",
    "мес": "мес|месяц(ы|а|ев|ах)?|months?",
    "годы": "год(ы|а|ах)?|лет|years?",
    "км": "км|километр(ы|а|ов|ах)?|km",
    "циклы": "цикл(ы|а|ов|ах)?|cycles?",
    "моточасы": "мото-?ч|мото-?час(ы|а|ов|ах)?",
    "мили": "мил(и|ь|ях)|miles?",
    "обороты": "об|оборот(ы|а|ов|ах)|revs?|revolutions",
    "пуски": "пуск(и|ов|ах)",
    "запуски": "запуск(и|ов|ах)",
    "смены": "смен(ы|ах)?",
    "включения": "включени(я|й|ях)",
    "срабатывания": "срабатывани(я|й|ях)",
    "тыс. км": r"тыс\.? ?км",
    "тыс. ч": r"тыс\.? ?(ч|час|часов)",
    "тыс. циклов": r"тыс\.? ?цикл(ов)?",
    "млн км": r"млн\.? ?км",
    "млн циклов": r"млн\.? ?цикл(ов)?",
}
_PATTERNS = {name: re.compile(rf"({forms})\.?", re.I) for name, forms in _SPELLINGS.items()}
_MULTIPLIER = re.compile(
    r"10 ?(\^|\*\*|[⁻¹²³⁴-⁹])|[x×х*·/] ?10+\b|([,(\[] ?|\b(в|in) |^)1000+ ?[^\W\d]",
    re.I,
)
_IN_WORDS = re.compile(
    r"\b(тыс|млн|млрд|сотн|десятк|hundred|thousand|million|(kilo|mega|k)-?(cycles|hours|miles))",
    re.I,
)
_NOT_A_TIME = re.compile("пробег|путь|расстояни|mileage|distance", re.I)
_ONE_WORD = re.compile(r"[^\W\d]+([./·-][^\W\d]*)*")
_SYMBOL = re.compile("[tтxх][ij]?|шт|ед", re.I)
_AFTER_NAME = re.compile(r"(?:[,(\[_]| в | in )\s*([^,()\[\]_]+?)\s*[)\]:]?$")


def known_unit(text: str) -> str | None:
    return next((name for name, forms in _PATTERNS.items() if forms.fullmatch(text)), None)


def unit_in_heading(heading: str) -> str | None:
    """«км» from «Пробег, км», «Пробег (км)» or «Пробег в км»."""
    found = _AFTER_NAME.search(heading[-60:])
    return known_unit(found[1]) if found else None


def unit_of_times(heading: str) -> str | None:
    """The same over a column of times, where «Число циклов» and «Days to failure» name one too."""
    words = heading[-60:].split()
    tails = (" ".join(words[at:]) for at in range(len(words)))
    opening = re.match(r"([a-z]{4,})[ _.](to|until|before|in|of|on)[ _.]", heading, re.I)
    tails = (tail for tail in tails if tail != "S")  # of «F or S»
    names = [*tails, opening[1] if opening else ""]
    return unit_in_heading(heading) or next(filter(None, map(known_unit, names)), None)


def hints_at_unit(heading: str, is_of_times: bool = True) -> bool:
    """Whether the times under it are in some unit that is not known, or carry a multiplier.

    Words that are not known to be a heading of times may be a title, with any number in it.
    """
    known = unit_of_times(heading)
    if _IN_WORDS.search(heading) and not _IN_WORDS.search(known or ""):
        return True
    if known or not is_of_times:
        return is_of_times and bool(_MULTIPLIER.search(heading))
    found = _AFTER_NAME.search(heading[-60:])
    is_strange = found and _ONE_WORD.fullmatch(found[1]) and not _SYMBOL.fullmatch(found[1])
    is_set_off = found and found[0][0] in ",(["
    return bool(
        (is_strange and is_set_off) or _MULTIPLIER.search(heading) or _NOT_A_TIME.search(heading)
    )


def unit(value: object) -> str:
    """The value of --unit. A final point is dropped, or a sentence could end in two."""
    text = " ".join(str(value).split())
    has_letters = any(map(str.isalpha, text))
    if len(text) > _LONGEST or not has_letters or not _WELL_FORMED.fullmatch(text):
        raise InputError(
            f"нужно название не длиннее {_LONGEST} знаков, например км или циклы, "
            f"а указано {quoted(value)}"
        )
    return known_unit(text) or text.rstrip(". ")
