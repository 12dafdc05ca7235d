"""Which command or option a mistyped word probably stands for."""

import re
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches

# The same keys in the two layouts.
_RUSSIAN_KEYS = "йцукенгшщзхъфывапролджэячсмитьбюё"
_LATIN_KEYS = "qwertyuiop[]asdfghjkl;'zxcvbnm,.`"
_AS_LATIN = str.maketrans(_RUSSIAN_KEYS, _LATIN_KEYS)
_AS_RUSSIAN = str.maketrans(_LATIN_KEYS, _RUSSIAN_KEYS)
LOOK_ALIKES = str.maketrans("аеорсухкм", "aeopcyxkm")
_BY_SOUND = str.maketrans("abvgdezijklmnoprstufhcy", "абвгдезийклмнопрстуфхцы")

# The beginnings of the words that people use for a command or an option.
COMMAND_WORDS = {
    "coursework": ("курсов", "курсач", "семестр"),
    "lab": ("лаб", "лр"),
    "homework1": ("дз", "домаш", "hw"),
    "homework2": ("дз", "домаш", "hw"),
    "problems": ("задач", "пример"),
    "law": ("закон",),
    "intervals": ("интервал", "гост"),
    "life": ("ресурс", "наработ", "долговеч"),
    "tables": ("табл",),
    "variants": ("вариант", "набор"),
    "booklet": ("сборник", "буклет", "методич"),
    "batch": ("групп", "пакет"),
    "key": ("ключ", "ответ"),
    "check": ("провер",),
    "start": ("старт", "запус", "открыт", "страниц"),
    "serve": ("сервер", "сайт"),
    "password": ("парол",),
    "doctor": ("доктор", "диагност"),
    "--help": ("помощ", "справк", "хелп"),
}
OPTION_WORDS = {
    "--variant": ("вариант",),
    "--variants": ("вариант",),
    "--student": ("студент", "фио", "фамил", "имя"),
    "--group": ("групп",),
    "--teacher": ("препод",),
    "--year": ("год",),
    "--data": ("данн",),
    "--output": ("файл", "вывод"),
    "--help": COMMAND_WORDS["--help"],
}

_LEAST_LIKENESS = 0.7  # by difflib; a word of four letters with two swapped has 0.75
_DASHES = "–—−"


def commands_for(words: Sequence[str], names: Sequence[str]) -> list[str]:
    """The commands that the first word may stand for. The next can tell `homework 1` from 2."""
    found = _meant(words[0], [*names, "--help"], COMMAND_WORDS)
    digits = re.findall(r"\d+", words[0]) or words[1:2]
    return [name for name in found if [name[-1]] == digits] or found


def options_for(word: str, flags: Iterable[str]) -> list[str]:
    """The options that a word with any dashes may stand for."""
    by_name = {flag.lstrip("-"): flag for flag in flags}
    meanings = {flag.lstrip("-"): stems for flag, stems in OPTION_WORDS.items()}
    typed = word.lstrip(f"-{_DASHES}").partition("=")[0]
    return [by_name[name] for name in _meant(typed, list(by_name), meanings)]


def has_long_dash(word: str) -> bool:
    """Word and messengers turn an option's two hyphens into a dash."""
    return word.startswith(tuple(_DASHES)) and word[1:2].isalpha()


def _meant(word: str, names: Sequence[str], meanings: Mapping[str, Sequence[str]]) -> list[str]:
    """The names that a word stands for, by the first rule that gives any."""
    typed = word.lower()
    spellings = (typed, typed.translate(_AS_LATIN), typed.translate(LOOK_ALIKES))
    in_russian = (typed.translate(_AS_RUSSIAN), typed.translate(_BY_SOUND))
    bare = {name: name.strip("-0123456789") for name in names}

    def translations(*russian: str) -> list[str]:
        return [
            name
            for name in names
            if any(one.startswith(tuple(meanings.get(name, ()))) for one in russian)
        ]

    def nearest() -> list[str]:
        for spelling in spellings:
            if close := get_close_matches(spelling, bare.values(), 1, _LEAST_LIKENESS):
                return [name for name in names if bare[name] == close[0]]
        return []

    return (
        [name for name in names if name in spellings or bare[name] in spellings]
        or translations(typed)
        or nearest()
        or translations(*in_russian)
        or [name for name in names if len(typed) > 1 and name.startswith(spellings)]
    )
