"""The number of a record book, as deans' offices write it: 596784, АТ-596784, 20-1234."""

import re
import unicodedata

from reportgen.errors import InputError, quoted

_LETTERS = "A-Za-zА-Яа-яЁё"
_NUMBER = re.compile(rf"[0-9{_LETTERS}]+(?:[-/ ][0-9{_LETTERS}]+)*")
_DASH = re.compile(r" ?[-‐‑–—−] ?")
_SIGN = re.compile("^№ ?")
_DIGITS = range(3, 21)
_LONGEST = 30
_YEAR = re.compile("20[0-9]{2}")
_SHORTEST_SERIAL = 3  # digits


def parse(value: object) -> str:
    """The number as the title page will print it."""
    text = " ".join(unicodedata.normalize("NFC", str(value)).split())
    text = _DASH.sub("-", _SIGN.sub("", text))
    if not _NUMBER.fullmatch(text) or len(text) > _LONGEST or _digit_count(text) not in _DIGITS:
        raise InputError(
            "нужны только цифры (от трех до двадцати), буквы и дефисы, например 596784 или "
            f"АТ-596784, а указано {quoted(value)}"
        )
    return text


def last_digits(number: str) -> str | None:
    """The three digits that end the serial number, or None if it is unclear which they are.

    In «1234/20» and «1234/2020» the end may be the year of entry. In «59678ч» the letter may be
    a slip for a digit.
    """
    groups: list[str] = re.findall("[0-9]+", number)
    *earlier, last = groups
    may_be_year = _YEAR.fullmatch(last) and any(len(one) >= _SHORTEST_SERIAL for one in earlier)
    may_be_slip = re.search(f"[0-9][{_LETTERS}]+$", number)
    if len(last) < _SHORTEST_SERIAL or may_be_year or may_be_slip:
        return None
    return last[-_SHORTEST_SERIAL:]


def _digit_count(text: str) -> int:
    return sum(map(str.isdigit, text))
