"""The kinds of value that several works' variants have."""

from collections.abc import Callable, Sequence

from reportgen.errors import InputError, quoted
from reportgen.intake import units
from reportgen.works.authoring import Column
from reportgen.works.ranges import between

LAW_NAMES = {
    "normal": "нормальный",
    "exponential": "экспоненциальный",
    "rayleigh": "Рэлея",
    "weibull": "Вейбулла",
}
_LAW_STEMS = {
    "normal": ("норм", "гаус", "normal"),
    "exponential": ("эксп", "показат", "exp"),
    "rayleigh": ("рэле", "реле", "rayleigh"),
    "weibull": ("вейбул", "weibull"),
}

UNIT = Column("unit", "Единица", units.unit, is_number=False)
# Far wider than any problem needs, and narrow enough that every result fits a page.
HOMEWORK_TIME = between(0.01, 10**7)
SHAPE = between(0.3, 10)


def law_among(laws: Sequence[str]) -> Callable[[object], str]:
    def parse(value: object) -> str:
        text = str(value).casefold().removeprefix("закон").strip()
        for law in laws:
            if text.startswith(_LAW_STEMS[law]):
                return law
        names = ", ".join(quoted(LAW_NAMES[law]) for law in laws)
        raise InputError(f"нужно одно из слов: {names}, а указано {quoted(value)}")

    return parse
