"""The variant, its set and the number of the record book, from the title page."""

import re

from reportgen.intake.rules import Rule

_MOST_WORKS = 4  # of one course
_SIGN = r"[ \t:№_=)-]*(?:(?:номер|no?\.?)[ \t:№_]*)?"
_VARIANT = r"\b(?:вар(?:[иі]ант(?:а|у|ом)?\b|иант(?=\d)|\.|(?=[ -]?\d))|variant)(?:\ задания)?"
_NUMBER = r"(\d{1,3})(?![^\W_]|[.,/]\d)"  # not «1.2» or «12а», which are another course's
_RECORD_BOOK = re.compile(
    rf"""(?: зач(?:етн\w+|\.)\s*(?:кн\w*\.?) | зачетк[аи] | \bз/к
           | \bшифр(?:\ студента|\ зачетной\ книжки)? )
    {_SIGN}\n?{_SIGN}
    (?:[а-я]{{1,3}}-?)?             # the faculty's letters
    ( (?:\d{{1,4}}[-/]?[а-я]{{1,4}}[-/]?)?  # or a year and then those letters: 2019-эт-045
      \d(?:[-/]?\d){{2,19}} )(?![^\W_]|\.\d)""",
    re.VERBOSE,
)


# The whole line, since the name is the department's own text. «Набор 2021 года» is an intake.
SET_LINE = re.compile(
    r"""(?: ,[ ] | \( )? \bнабор[ ]вариантов\b [ \t:№]*
        (?: «(?P<quoted> [^«»]{1,60} )»   # as we print it
          | (?P<bare> [^\t\n,()]* )       # as a student may type it
        ) \)? \n?""",
    re.VERBOSE | re.IGNORECASE,
)


def _first(pattern: str, text: str) -> str | None:
    match = re.search(pattern, text)
    return match[1] if match else None


def _number_after(text: str) -> str | None:
    """«Вариант» and its number, in the same cell or the next."""
    return _first(_VARIANT + _SIGN + _NUMBER, text)


def _number_before(text: str) -> str | None:
    """An ordinal, unless it is the number of the work or the end of a group's code."""
    return _first(r"(?<![\w№./-])(?<!№ )(\d{1,3})(?:-?[ыои]?й)? вариант\b", text)


def _number_below(text: str) -> str | None:
    """A number that has the next line to itself."""
    return _first(rf"{_VARIANT}{_SIGN}\n{_SIGN}{_NUMBER}[ \t_]*\n", text)


def _number_of_the_task(text: str) -> str | None:
    """«Задание № 29» on a line of its own; a small number is that of the work."""
    number = _first(r"(?m)^(?:индивидуальное )?задание (?:№ ?)?(\d{1,3})\.?$", text)
    return number if number and int(number) > _MOST_WORKS else None


def _record_book(text: str) -> str | None:
    """Three digits or more after «зачетная книжка» or «шифр»."""
    match = _RECORD_BOOK.search(text)
    is_year_below = match and "\n" in match[0] and re.fullmatch(r"20\d\d", match[1])
    return match[1] if match and not is_year_below else None


VARIANT_RULES = (
    Rule(_number_after, "Вариант № 003"),
    Rule(_number_before, "1-й вариант"),
    Rule(_number_below, "Номер варианта:⏎12"),
    Rule(_number_of_the_task, "Индивидуальное задание № 18"),
)
RECORD_BOOK_RULES = (Rule(_record_book, "Номер зачетной книжки⏎596401"),)
