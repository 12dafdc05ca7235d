"""The title page that we print. Its fields are known by their places, so they may hold any text."""

import re

from reportgen.grading.title_page.groups import CODE
from reportgen.grading.title_page.labels import LABEL
from reportgen.grading.title_page.names import find_names
from reportgen.intake.rules import Rule

_FIELDS = re.compile(
    r"""»\s(?:Вариант\ \d+\s)? Выполнил\ студент\sгруппы
    (?P<fields>(?:[^\t_:]|_\d){0,250}?)
    \s(?:Номер\ зачетной\ книжки[\s\d]*)? Проверил\s""",
    re.VERBOSE,
)
_CODE_FIRST = re.compile(rf"{CODE}(?=\ |\Z)", re.VERBOSE)
_EXAMPLE = "«Тема»⏎Выполнил студент группы вечерняя⏎иванов иван⏎Проверил⏎"


def _fields(text: str) -> tuple[str, str]:
    """The group and the name. A PDF may have run the two together, or broken either in two."""
    match = _FIELDS.search(text)
    if not match or re.search(r"(?i)\bвариант|\bшифр|книжк", match["fields"]):
        return "", ""  # a student's copy of the form, with more on it
    if any(label["teaches"] for label in LABEL.finditer(match["fields"])):
        return "", ""
    first, _, rest = re.sub(r"(?<=\w-)\n", "", match["fields"]).partition("\n")
    first = first.strip().removeprefix("№").strip()
    code = _CODE_FIRST.match(first)
    start = _name_start(first, code.end() if code else 0, is_only_line=not rest)
    return first[:start].strip(" ,"), " ".join(f"{first[start:]} {rest}".split())


def _name_start(line: str, code_end: int, is_only_line: bool) -> int:
    """Where the name begins on the group's line; the line's end if it does not."""
    for name in find_names(line):
        is_name = name.is_sure or (" " in name.words.text and not name.words.text.isupper())
        if name.words.start >= code_end and (is_name or (is_only_line and code_end)):
            return name.words.start
    tail = line[code_end:].split()
    is_in_lower_case = code_end and is_only_line and len(tail) > 1 and tail[0].isalpha()
    return code_end if is_in_lower_case else len(line)


def _our_name_field(text: str) -> str | None:
    """Whatever stands between the group and «Проверил»."""
    return _fields(text)[1] or None


def _our_group_field(text: str) -> str | None:
    """The rest of the line after «группы»."""
    return _fields(text)[0] or None


STUDENT_RULES = (Rule(_our_name_field, _EXAMPLE),)
GROUP_RULES = (Rule(_our_group_field, _EXAMPLE),)
