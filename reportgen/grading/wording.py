"""Numbers and quotations as the checker's messages give them."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal

from reportgen.grading.notation import without_marks
from reportgen.grading.reading.transcript import PICTURE
from reportgen.typeset import numbers
from reportgen.works.base import Answer
from reportgen.works.marking.paper import Written

_DIGITS = 4  # of a value that the checker has worked out
_LONGEST_QUOTE = 90
_MOST_LISTED = 12
_SIGNS = str.maketrans("-*", "−·")


def spelled(value: Written | float | Decimal) -> str:
    """A student's number with the digits that they wrote; any other to four."""
    if not isinstance(value, Written):
        return str(numbers.significant(Decimal(value), _DIGITS))
    place = round(math.log10(value.step))
    return str(numbers.Number(Decimal(repr(value.value)), place, padded=-7 < place <= 0))


def value_of(answer: Answer) -> str:
    assert answer.value is not None
    return answer.wording if isinstance(answer.value, str | bool) else spelled(answer.value)


def quoted(text: str) -> str:
    """The transcript's notation as a person would type it, on one line, cut in the middle."""
    text = re.sub(rf"_\{{([^{{}}]*)\}}|{PICTURE}", lambda index: index[1] or "", text)
    while (plainer := re.sub(r"\{([^{}]*)\}", _group, text)) != text:
        text = plainer
    text = " ".join(without_marks(text).split())
    half = _LONGEST_QUOTE // 2
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:half]} … {text[-half:]}"


def _group(match: re.Match[str]) -> str:
    inside = match[1].strip()
    return f"({inside})" if re.search(r".[-+·/ ]", inside) else inside


def as_printed(formula: str) -> str:
    """A quoted formula with a decimal comma, a true minus and a raised dot."""
    return re.sub(r"(?<=\d)\.(?=\d)", ",", formula).translate(_SIGNS)


def listed(numbers: Sequence[int]) -> str:
    return ", ".join(map(str, numbers[:_MOST_LISTED])) + " и др." * (len(numbers) > _MOST_LISTED)
