"""The options that fill in a report's title page, for the command line and the web form."""

from typing import Any

from reportgen.intake import values
from reportgen.typeset.profile import TitlePage
from reportgen.works.options import Option, parse_options

TITLE_OPTIONS = (
    Option("student", "Фамилия и инициалы студента", str, kind="text"),
    Option("group", "Группа", str, kind="text"),
    Option(
        "female",
        "Написать «Выполнила студентка»",
        values.switch,
        kind="switch",
        default="по отчеству",
    ),
    Option("teacher", "Должность и фамилия преподавателя", str, kind="text"),
    Option("year", "Год на титульном листе", values.whole, "ГОД", kind="digits", default="текущий"),
)


def take_title(given: dict[str, Any]) -> TitlePage:
    """Makes the title page from its options, and removes those from `given`."""
    names = {option.name: given.pop(option.name, None) for option in TITLE_OPTIONS}
    return TitlePage(**parse_options(TITLE_OPTIONS, names))
