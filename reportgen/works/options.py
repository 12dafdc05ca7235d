"""A work's options, declared once for the command line and the Python API."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from reportgen.errors import InputError, quoted
from reportgen.intake import values


@dataclass(frozen=True)
class Option:
    name: str  # the API's keyword; the flag has dashes for underscores
    title: str  # in Russian; it is the help, and it opens any message about the value
    parse: Callable[[Any], Any]  # raises InputError with the rest of that message
    metavar: str = "ЧИСЛО"  # empty for a switch, which takes no value
    positional: bool = False
    repeated: bool = False  # a positional option that takes any number of words
    hint: str = ""  # what the help adds to the title: the default, or the meaning of each choice

    @property
    def help(self) -> str:
        return f"{self.title} ({self.hint})" if self.hint else self.title

    @property
    def flag(self) -> str:
        return self.metavar if self.positional else "--" + self.name.replace("_", "-")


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

    return Option("variant", "Номер варианта", parse, "НОМЕР")
