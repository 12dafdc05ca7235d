"""Option values as people type them: a comma or a point, a probability with or without %."""

import math
import re
from decimal import Decimal
from numbers import Real

from reportgen.errors import InputError, quoted

_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,3})?")
_THOUSANDS_SPACE = re.compile(r"(?<=[0-9])\s(?=[0-9]{3}(?![0-9]))")


def to_number(text: str) -> float | None:
    tidy = _THOUSANDS_SPACE.sub("", text.strip()).replace(",", ".").replace("−", "-")
    return float(tidy) if _NUMBER.fullmatch(tidy) and math.isfinite(float(tidy)) else None


def number(value: object) -> float:
    is_number = isinstance(value, Real | Decimal) and not isinstance(value, bool)
    parsed = to_number(str(value)) if is_number or isinstance(value, str) else None
    if parsed is None:
        raise InputError(f"нужно число, а указано {quoted(value)}")
    return parsed


def positive(value: object) -> float:
    if (parsed := number(value)) <= 0:
        raise InputError(f"нужно число больше нуля, а указано {quoted(value)}")
    return parsed


def whole(value: object) -> int:
    parsed = to_number(str(value))
    if parsed is None or not parsed.is_integer():
        raise InputError(f"нужно целое число, а указано {quoted(value)}")
    return int(parsed)


def probability(value: object) -> float:
    """0,95, 95 and 95% all give 0.95. A bare 1 could be 1 % or certainty, and is refused."""
    text = str(value).strip()
    parsed = number(text.removesuffix("%"))
    share = float(Decimal(repr(parsed)) / 100) if text.endswith("%") or parsed > 1 else parsed
    if not 0 < share < 1:
        raise InputError(
            f"нужна вероятность строго между 0 и 1 (от 0 до 100 %), например 0,95 или 95%, "
            f"а указано {quoted(value)}"
        )
    return share
