"""A work's options, declared once for the command line, the web form and the Python API."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from reportgen.errors import InputError, quoted
from reportgen.intake import values

# What an option takes. Digits are a number that names something: a variant, a record book, a year.
Kind = Literal["number", "digits", "text", "file", "switch"]

_VALUE_NAMES: dict[Kind, str] = {
    "number": "ЧИСЛО",
    "digits": "НОМЕР",
    "text": "ТЕКСТ",
    "file": "ФАЙЛ",
    "switch": "",
}


@dataclass(frozen=True)
class Option:
    name: str  # the API's keyword; the flag has dashes for underscores
    title: str  # in Russian; it is the help, and it opens any message about the value
    parse: Callable[[Any], Any]  # raises InputError with the rest of that message
    value_name: str = ""  # what the help calls the value, if not by its kind
    kind: Kind = "number"
    choices: tuple[str, ...] = ()  # the values that it takes, where they are few
    positional: bool = False
    repeated: bool = False  # a positional option that takes any number of words
    default: str = ""  # in words, what holds when it is not given
    hint: str = ""  # for the command line's help alone, so it may name flags

    @property
    def help(self) -> str:
        default = self.default and f"по умолчанию {self.default}"
        remarks = "; ".join(filter(None, [default, self.hint]))
        return f"{self.title} ({remarks})" if remarks else self.title

    @property
    def metavar(self) -> str:
        """The value as the help shows it. Empty for a switch, which takes none."""
        return "|".join(self.choices) or self.value_name or _VALUE_NAMES[self.kind]

    @property
    def flag(self) -> str:
        return self.metavar if self.positional else "--" + self.name.replace("_", "-")


QUESTIONS = Option(
    "questions", "Добавить вопросы к защите с ответами", values.switch, kind="switch"
)


def parse_options(options: Sequence[Option], given: Mapping[str, object]) -> dict[str, Any]:
    """The parsed values of the options that were given; None counts as not given."""
    known = {option.name: option for option in options}
    parsed = {}
    for name, value in given.items():
        if name not in known:
            raise InputError(f"Параметра {quoted(name)} нет. Есть: {', '.join(known)}.", name)
        if value is None:
            continue
        option = known[name]
        try:
            parsed[name] = option.parse(value)
        except InputError as error:
            flag = "" if option.positional else f" ({option.flag})"
            raise InputError(f"{option.title}{flag}: {error}.", name) from error
    return parsed


def variant_option(variants: range) -> Option:
    def parse(value: object) -> int:
        if (variant := values.whole(value)) not in variants:
            raise InputError(f"нужен номер от 1 до {variants[-1]}, а указано {quoted(value)}")
        return variant

    return Option("variant", "Номер варианта", parse, kind="digits")
