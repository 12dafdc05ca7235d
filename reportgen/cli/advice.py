"""Advice on a refused command line, from the words as they were typed. slips.py guesses names."""

import re
from collections.abc import Sequence

from reportgen import works
from reportgen.cli import slips
from reportgen.errors import InputError, ReportgenError, quoted

_USE_QUOTES = "Значение с пробелами возьмите в кавычки."
_FOREIGN_QUOTES = {"«": "»", "“": "”", "„": "“”", "‘": "’", "'": "'"}
_NAME_FLAGS = ("--student", "--group", "--teacher")
_FORMATS = {
    "docx": "docx",
    "doc": "docx",
    "word": "docx",
    "format": "docx",
    "pdf": "pdf",
    "html": "html",
}
_OUTPUT = re.compile(r".+\.(pdf|docx|html|json|xlsx)", re.IGNORECASE)
_SHORT_NUMBER = re.compile("[0-9]{1,2}")  # too short for a record book's
_LONG_NUMBER = re.compile("[0-9]{4,}")  # too long for a variant's


def on_command(words: Sequence[str], names: Sequence[str]) -> str:
    meant = slips.commands_for(words, names)
    return f"Команды {quoted(words[0])} нет. {_suggestion(words[0], meant)}".rstrip()


def on_option(word: str, flags: Sequence[str]) -> str:
    is_report = "--figures" in flags
    if is_report and (ending := _FORMATS.get(word.lstrip("-").lower())):
        advice = f"Формат задает имя файла: -o отчет.{ending}."
    else:
        advice = _suggestion(word, slips.options_for(word, flags))
    return f"Параметра {quoted(word)} нет. {advice}".rstrip()


def on_extra_word(word: str, words: Sequence[str], flags: Sequence[str]) -> str:
    """`word` is the first of the command's `words` that nothing has taken."""
    if dashed := next(filter(slips.has_long_dash, words), None):
        return f"{on_option(dashed, flags)} Перед параметром ставят дефисы, а не тире."
    before = ["", "", *words[: words.index(word)]]
    if "--" in before:
        advice = "После двух дефисов не нужен пробел."
    elif _OUTPUT.fullmatch(word) and "-o" in flags:
        advice = "Перед именем файла для результата нужен параметр -o."
    elif before[-2].startswith("-"):
        advice = on_quotes(words) or _USE_QUOTES
    elif word.isdecimal() and before[-1].isdecimal():
        advice = "Нужен один номер, без пробелов."
    else:
        meant = slips.options_for(before[-1], flags) if before[-1].isalpha() else []
        advice = on_quotes(words) or _suggestion("", meant) or _USE_QUOTES
    return f"Лишнее слово {quoted(word)}. {advice}"


def on_value(error: ReportgenError, words: Sequence[str]) -> str:
    """What to add to the message about a refused value; often nothing."""
    if not isinstance(error, InputError):
        return ""
    cited = [at for at, word in enumerate(words) if quoted(word).removesuffix("…»") in str(error)]
    if not cited:
        return ""
    value = words[cited[0]]
    if error.option == "work":
        meant = slips.commands_for(words[cited[0] :], list(works.SUMMARIES))
        return _suggestion(value, [one for one in meant if one in works.SUMMARIES and one != value])
    if any(at > 1 and words[at - 2] in _NAME_FLAGS for at in cited):
        return on_quotes(words) or _USE_QUOTES  # half of a name was taken for the variant
    if error.option == "record_book" and _SHORT_NUMBER.fullmatch(value):
        return f"Если это номер варианта, пишите --variant {value}."
    if error.option == "variant" and words[0] == "coursework" and _LONG_NUMBER.fullmatch(value):
        return "Номер зачетной книжки пишут без --variant."
    return on_quotes([words[at] for at in cited])


def on_quotes(words: Sequence[str]) -> str:
    """Explains quotes that the shell has left in a value, as it knows only straight ones."""
    values = [word.partition("=")[2] if word.startswith("--") else word for word in words]
    for at, first in enumerate(values):
        if not (closers := _FOREIGN_QUOTES.get(first[:1])):
            continue
        for end in range(at + 1, len(values) + 1):
            if len(value := " ".join(values[at:end])) > 2 and value[-1] in closers:
                return (
                    f"Знаки {value[0]}…{value[-1]} терминал не считает кавычками. "
                    f'Нужны прямые двойные: "{value[1:-1]}".'
                )
    return ""


def on_split_group(words: Sequence[str]) -> str:
    """A warning for `--group АТ 12`, which is a sound command line for variant 12."""
    for flag, group, number in zip(words, words[1:], words[2:], strict=False):
        if flag == "--group" and number[:1].isdecimal() and not any(map(str.isdecimal, group)):
            return (
                f"Внимание: по числу {quoted(number)} выбран вариант. Если оно относится "
                f'к названию группы, пишите --group "{group} {number}".'
            )
    return ""


def _suggestion(typed: str, meant: Sequence[str]) -> str:
    if not meant:
        return ""
    looks_right = typed not in meant and typed.translate(slips.LOOK_ALIKES) in meant
    reason = " В набранном слове есть русские буквы." if looks_right else ""
    return f"Возможно, нужно {' или '.join(meant)}.{reason}"
