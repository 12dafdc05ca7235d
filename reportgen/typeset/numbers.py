"""Numbers as a Russian page prints them."""

import re
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Self

Real = float | Decimal

MINUS = "−"
# A float holds about 16 digits; the last ones are the noise of the arithmetic behind it.
_TRUSTED = Context(prec=14)
_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)
_PLAIN_MAGNITUDES = range(-4, 7)
_DATA_DIGITS = 13
GROUP_SPACE = "\u202f"  # narrow; a line neither breaks nor stretches at it
_LONG_WHOLE_PART = re.compile(r"(?<![\d,])\d{5,}")


@dataclass(frozen=True)
class Number:
    """A value, and the decimal place at which it is rounded for print."""

    value: Decimal
    place: int  # the last digit stands for 10**place
    padded: bool = False  # keep trailing zeros and never use a power of ten, as in a column

    @property
    def rounded(self) -> Decimal:
        if not self.value.is_finite():
            return self.value
        return self.value.quantize(Decimal(1).scaleb(self.place), context=_WIDE)

    @property
    def is_exact(self) -> bool:
        return self.rounded == self.value

    def refined(self, digits: int) -> Self:
        return self if self.is_exact else replace(self, place=self.place - digits)

    def spelling(self) -> tuple[str, int | None]:
        """The digits with their sign and comma, and the power of ten, if one is used."""
        rounded = self.rounded
        sign = MINUS if rounded < 0 else ""
        if rounded.is_infinite():
            return f"{sign}∞", None
        shown = rounded.copy_abs()
        if self.is_exact and not self.padded:
            shown = shown.normalize()
        power = None
        has_false_zeros = self.place > 0 and not self.is_exact
        if shown and not self.padded and (has_false_zeros or _needs_power(shown)):
            power = shown.adjusted()
            shown = shown.scaleb(-power)
        return sign + f"{shown:f}".replace(".", ","), power

    def __str__(self) -> str:
        digits, power = self.spelling()
        return digits if power is None else f"{digits}·10{superscript(power)}"


def exact(value: Real) -> Number:
    """A given value, such as a time or a count, with all the digits that it has."""
    return significant(value, _DATA_DIGITS)


def significant(value: Real, digits: int, decimals: int = 0) -> Number:
    """At least `digits` significant digits and, without a power of ten, `decimals` decimals."""
    number = _decimal(value)
    if not number.is_finite() or not number:
        return Number(number, -max(decimals, digits - 1))
    # 0,99996 to four digits is 1,000: the place follows the rounded magnitude.
    magnitude = Context(prec=digits, rounding=ROUND_HALF_UP).plus(number).adjusted()
    place = magnitude - digits + 1
    return Number(number, min(place, -decimals) if magnitude in _PLAIN_MAGNITUDES else place)


def fixed(value: Real, decimals: int) -> Number:
    return Number(_decimal(value), -decimals, padded=True)


def like(value: Real, model: Number, digits: int = 1) -> Number:
    """Rounded at the same place as `model`, but with at least `digits` significant digits."""
    number = significant(value, digits)
    if number.spelling()[1] is not None:
        number = significant(value, max(digits, 2))  # a bare 1·10⁻⁵ would look exact
    return replace(number, place=min(model.place, number.place))


def grouped(spelt: str) -> str:
    """A spelt number as a page shows it: a whole part of five digits or more in threes.

    Messages and text alternatives stay ungrouped, so that their numbers can be typed back.
    """
    return _LONG_WHOLE_PART.sub(lambda whole: f"{int(whole[0]):_}".replace("_", GROUP_SPACE), spelt)


def superscript(power: int) -> str:
    return str(power).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


def plural(count: Real, one: str, few: str, many: str) -> str:
    """The form of a noun after a numeral: 21 объект, 22 объекта, 25 объектов, 7,2 объекта."""
    if count != int(count):
        return few
    tens, units = divmod(abs(int(count)) % 100, 10)
    if tens == 1 or units == 0 or units > 4:
        return many
    return one if units == 1 else few


def _needs_power(number: Decimal) -> bool:
    if number.adjusted() < _PLAIN_MAGNITUDES.start:
        return True
    # A long number with every digit significant, such as an exact sum, is shorter written out.
    zeros = int(number.as_tuple().exponent)
    return number.adjusted() >= _PLAIN_MAGNITUDES.stop and zeros > 2


def _decimal(value: Real) -> Decimal:
    number = _TRUSTED.create_decimal(value if isinstance(value, Decimal | int) else float(value))
    if number.is_nan():
        raise ValueError("NaN cannot be printed")
    return number
