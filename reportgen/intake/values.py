"""Option values as people type them: a comma or a point, a probability with or without %."""

import math
import re
from decimal import Decimal
from numbers import Real

from reportgen.errors import InputError, quoted
from reportgen.intake.limits import TIME_RANGE

_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,3})?")
_THOUSANDS_SPACE = re.compile(r"(?<=[0-9])\s(?=[0-9]{3}(?![0-9]))")
_LEVELS = (0.000001, 0.999999)  # nearer to 0 or 1, a quantile is infinite or has no true digits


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


def time(value: object) -> float:
    if not TIME_RANGE[0] <= (parsed := positive(value)) <= TIME_RANGE[1]:
        raise InputError(f"нужно число от 10⁻⁹ до 10¹⁵, а указано {quoted(value)}")
    return parsed


def time_from_zero(value: object) -> float:
    return 0.0 if number(value) == 0 else time(value)


def whole(value: object) -> int:
    parsed = to_number(str(value))
    if parsed is None or not parsed.is_integer():
        raise InputError(f"нужно целое число, а указано {quoted(value)}")
    return int(parsed)


def probability(value: object) -> float:
    """0,95, 95 and 95% all give 0.95. A bare 1 or 1,5 is likelier a slip than per cent."""
    text = str(value).strip()
    parsed = number(text.removesuffix("%"))
    share = float(Decimal(repr(parsed)) / 100) if text.endswith("%") or parsed >= 2 else parsed
    if not 0 < share < 1:
        raise InputError(
            f"нужна вероятность строго между 0 и 1 (от 0 до 100 %), например 0,95 или 95%, "
            f"а указано {quoted(value)}"
        )
    return share


def level(value: object) -> float:
    """A probability whose quantile is to be found."""
    if not _LEVELS[0] <= (share := probability(value)) <= _LEVELS[1]:
        raise InputError(f"нужна вероятность от 0,000001 до 0,999999, а указано {quoted(value)}")
    return share


def switch(value: object) -> bool:
    """Words too, as a web form sends them: bool("false") would be true."""
    text = str(value).strip().lower()
    if text in ("true", "1", "on", "yes", "да"):
        return True
    if text in ("false", "0", "off", "no", "нет", ""):
        return False
    raise InputError(f"нужно True или False, а указано {quoted(value)}")
