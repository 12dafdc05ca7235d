"""Parsers of an option whose value has limits. Both limits are allowed."""

from collections.abc import Callable
from typing import TypeVar

from reportgen.errors import InputError, quoted
from reportgen.intake import values
from reportgen.typeset.numbers import exact

NumberT = TypeVar("NumberT", int, float)


def between(low: float, high: float) -> Callable[[object], float]:
    return _limited(values.positive, "нужно число", low, high)


def whole_between(low: int, high: int) -> Callable[[object], int]:
    return _limited(values.whole, "нужно целое число", low, high)


def probability_between(low: float, high: float) -> Callable[[object], float]:
    return _limited(values.probability, "нужна вероятность", low, high)


def in_words(low: float, high: float) -> str:
    return f"от {exact(low)} до {exact(high)}"


def _limited(
    read: Callable[[object], NumberT], needed: str, low: NumberT, high: NumberT
) -> Callable[[object], NumberT]:
    def parse(value: object) -> NumberT:
        if not low <= (number := read(value)) <= high:
            raise InputError(f"{needed} {in_words(low, high)}, а указано {quoted(value)}")
        return number

    return parse
