"""From the places where a text gives an answer to one verdict. In doubt it is `not_found`."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from reportgen.grading.model import Status
from reportgen.works.marking.fair import Fair, Range
from reportgen.works.marking.paper import Written
from reportgen.works.marking.reading import Reading

Look = Literal["right", "doubtful", "off"]

_COARSEST = 0.1  # rounding that costs a greater share of a value confirms nothing
_ALIKE = 0.3
_NEARBY = 400  # characters
_TWO_DIGITS, _LEAST_TELLING = 10, 100  # units of the last digit
MISTAKEN = "значение может относиться к другой величине"
_NEAR_A_RIGHT_NUMBER = "рядом есть и верное число"
_LARGEST_LIMIT = 0.01  # «P < 0,001» is a result, and «P < 0,05» only a comparison


@dataclass(frozen=True)
class Verdict:
    fair: Fair
    status: Status
    reading: Reading | None = None
    doubt: str = ""
    rival: Reading | None = None  # another place, which gives another value

    @property
    def is_near_a_right_number(self) -> bool:
        """It would be wrong, but for a number nearby that may be the real answer."""
        return self.doubt == _NEAR_A_RIGHT_NUMBER


def decisive(readings: Sequence[Reading]) -> list[Reading]:
    """The sure before the unsure, and the worked out before the cited."""
    sure = [reading for reading in readings if reading.sure] or list(readings)
    return [reading for reading in sure if reading.worked] or sure


def with_second_thoughts(
    verdicts: Mapping[str, Verdict], loose: Sequence[Reading]
) -> dict[str, Verdict]:
    """`loose` are the results in the text that were not taken for any answer."""

    def reconsidered(verdict: Verdict) -> Verdict:
        twins = [verdicts[key] for key in verdict.fair.twins if key in verdicts]
        return _second_thoughts(verdict, twins, loose) if verdict.status == "wrong" else verdict

    return {key: reconsidered(verdict) for key, verdict in verdicts.items()}


def _second_thoughts(wrong: Verdict, twins: list[Verdict], loose: Sequence[Reading]) -> Verdict:
    """Signs that it is the checker that has erred, by taking one number for another."""
    fair, reading = wrong.fair, wrong.reading
    assert reading
    # If its twin was not read on its own, the two may have been taken for each other.
    if any(twin.status != "ok" and look(twin.fair, reading) == "right" for twin in twins):
        return Verdict(fair, "not_found", reading, MISTAKEN)
    if other := right_number_near(wrong, loose):
        return Verdict(fair, "not_found", reading, _NEAR_A_RIGHT_NUMBER, other)
    return wrong


def right_number_near(verdict: Verdict, loose: Sequence[Reading]) -> Reading | None:
    assert verdict.reading
    near = (other for other in loose if abs(other.start - verdict.reading.end) < _NEARBY)
    return next((other for other in near if _is_the_reference(verdict.fair, other.value)), None)


def _is_the_reference(fair: Fair, value: object) -> bool:
    """To its last digit or so, and with too many digits for that to be chance."""
    if not isinstance(value, Written) or isinstance(fair.answer.value, str | None):
        return False
    is_close = abs(value.value - float(fair.answer.value)) <= max(value.step, 0.002 * value.value)
    return is_close and is_telling(value)


def is_telling(value: object) -> bool:
    """Whether it has too many digits to fit by chance."""
    return isinstance(value, Written) and value.value >= _LEAST_TELLING * value.step


def has_two_digits(value: object) -> bool:
    """A shorter number may recur anywhere."""
    return isinstance(value, Written) and abs(value.value) >= _TWO_DIGITS * value.step


def judge(fair: Fair, readings: Sequence[Reading]) -> Verdict:
    readings = [reading for reading in readings if _is_an_answer(fair, reading)]
    if not (first := decisive(readings)):
        return Verdict(fair, "not_found")
    peers = [reading for reading in readings if reading.sure == first[0].sure]
    off = [reading for reading in peers if look(fair, reading) == "off"]
    right = [reading for reading in first if look(fair, reading) == "right"]
    if right and not any(reading.worked for reading in right):
        # A summary may give the right value where the solution, less plainly, gives a wrong one.
        off = off or [r for r in readings if look(fair, r) == "off" and _is_like(r, right[0])]
    if right and not off:
        return Verdict(fair, "ok", right[-1] if fair.refined else right[0])
    reading = first[-1] if fair.refined else first[0]
    if fair.refined and reading in off and reading.worked and reading.sure:
        return Verdict(fair, "wrong", reading)
    if off and (right := right or [r for r in peers if look(fair, r) == "right"]):
        return Verdict(fair, "not_found", off[0], "в работе даны разные значения", right[0])
    if not reading.sure:
        return Verdict(fair, "not_found", reading, "не ясно, относится ли это к данной величине")
    if doubtful := [other for other in first if other not in off]:
        value = doubtful[0].value
        reasons = (why for one, why in fair.doubtful if _is_among([one], value, rounding=True))
        return Verdict(fair, "not_found", doubtful[0], next(reasons, "округлено грубо"))
    if not isinstance(reading.value, Written) and len({other.value for other in off}) > 1:
        return Verdict(fair, "not_found", reading, "в работе даны разные ответы")
    return Verdict(fair, "wrong", reading)


def _is_an_answer(fair: Fair, reading: Reading) -> bool:
    """A limit such as «P < 0,05» is one only if it is close enough to confirm, or is false."""
    if not is_limit(reading):
        return True
    found = look(fair, reading)
    return found == "right" or (found == "off" and reading.sure)


def is_limit(reading: Reading) -> bool:
    return reading.below or reading.above


def _is_like(one: Reading, other: Reading) -> bool:
    if not isinstance(one.value, Written) or not isinstance(other.value, Written):
        return False
    return math.isclose(one.value.value, other.value.value, rel_tol=_ALIKE)


def look(fair: Fair, reading: Reading) -> Look:
    value, doubtful = reading.value, [one for one, _ in fair.doubtful]
    if isinstance(value, Written) and is_limit(reading):
        limit = value.value
        spans = [span for span in (*fair.right, *doubtful) if isinstance(span, tuple)]
        holds = [low < limit if reading.below else high > limit for low, high in spans]
        margin = limit if reading.below else round(1 - limit, 9)
        if holds[0] and margin <= _LARGEST_LIMIT:
            return "right"
        return "doubtful" if any(holds) else "off"
    if _is_among(fair.right, value, rounding=False):
        return "right"
    if isinstance(value, Written) and _is_among(fair.right, value, rounding=True):
        return "right" if value.step / 2 <= _COARSEST * abs(value.value) else "doubtful"
    return "doubtful" if _is_among(doubtful, value, rounding=True) else "off"


def _is_among(fair: Sequence[Range], value: object, rounding: bool) -> bool:
    if not isinstance(value, Written):
        return value in fair
    spans = [span for span in fair if isinstance(span, tuple)]
    noise = 1e-9 * abs(value.value)
    if not rounding:
        return any(low - noise <= value.value <= high + noise for low, high in spans)
    half = value.step / 2 + noise
    return any(
        low - half <= value.value <= high + half
        # Digits may be cut off rather than rounded; a count has none to cut.
        or (low < high and 0 < (low + high) / 2 - value.value < value.step)
        for low, high in spans
        if math.isfinite(low)
    )
