"""From the places where a text gives an answer to one verdict. In doubt it is `not_found`."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from reportgen.grading.model import Status
from reportgen.works.marking import Fair, Span
from reportgen.works.marking.paper import Written
from reportgen.works.marking.reading import Reading

_Look = Literal["right", "doubtful", "off"]

_COARSEST = 0.1  # rounding that costs a greater share of a value confirms nothing
_ALIKE = 0.3
_NEARBY = 400  # characters
_LARGEST_LIMIT = 0.01  # «P < 0,001» is a result, and «P < 0,05» a rule


@dataclass(frozen=True)
class Verdict:
    fair: Fair
    status: Status
    reading: Reading | None = None
    doubt: str = ""
    rival: Reading | None = None  # another place, which gives another value


def decisive(readings: Sequence[Reading]) -> list[Reading]:
    """The sure before the unsure, and the worked out before the cited."""
    sure = [reading for reading in readings if reading.sure] or list(readings)
    return [reading for reading in sure if reading.worked] or sure


def judge(
    fairs: Sequence[Fair], readings: Mapping[str, Sequence[Reading]], loose: Sequence[Reading]
) -> Iterator[Verdict]:
    """`loose` are the results in the text that were not taken for any answer."""
    verdicts = {f.answer.key: _verdict(f, readings.get(f.answer.key, ())) for f in fairs}
    for verdict in verdicts.values():
        twins = [verdicts[key] for key in verdict.fair.twins if key in verdicts]
        yield _second_thoughts(verdict, twins, loose) if verdict.status == "wrong" else verdict


def _second_thoughts(wrong: Verdict, twins: list[Verdict], loose: Sequence[Reading]) -> Verdict:
    """Signs that it is the checker that has erred, by taking one number for another."""
    fair, reading = wrong.fair, wrong.reading
    assert reading
    # If its twin was not read on its own, the two may have been taken for each other.
    if any(twin.status != "ok" and _look(twin.fair, reading) == "right" for twin in twins):
        return Verdict(fair, "not_found", reading, "значение может относиться к другой величине")
    for other in loose:
        if abs(other.start - reading.end) < _NEARBY and _is_the_reference(fair, other.value):
            return Verdict(fair, "not_found", reading, "рядом есть и верное число", other)
    return wrong


def _is_the_reference(fair: Fair, value: object) -> bool:
    """To its last digit or so, and with too many digits for that to be chance."""
    if not isinstance(value, Written) or isinstance(fair.answer.value, str | None):
        return False
    is_close = abs(value.value - float(fair.answer.value)) <= max(value.step, 0.002 * value.value)
    return is_close and value.value >= 100 * value.step


def _verdict(fair: Fair, readings: Sequence[Reading]) -> Verdict:
    readings = [r for r in readings if not r.above and (not r.below or _look(fair, r) == "right")]
    if not (first := decisive(readings)):
        return Verdict(fair, "not_found")
    peers = [reading for reading in readings if reading.sure == first[0].sure]
    off = [reading for reading in peers if _look(fair, reading) == "off"]
    right = [reading for reading in first if _look(fair, reading) == "right"]
    if right and not any(reading.worked for reading in right):
        # A summary may give the right value where the solution, less plainly, gives a wrong one.
        off = off or [r for r in readings if _look(fair, r) == "off" and _is_like(r, right[0])]
    if right and not off:
        return Verdict(fair, "ok", right[-1] if fair.refined else right[0])
    reading = first[-1] if fair.refined else first[0]
    if fair.refined and reading in off and reading.worked and reading.sure:
        return Verdict(fair, "wrong", reading)
    if off and (right := right or [r for r in peers if _look(fair, r) == "right"]):
        return Verdict(fair, "not_found", off[0], "в работе даны разные значения", right[0])
    if not reading.sure:
        return Verdict(fair, "not_found", reading, "не ясно, относится ли это к данной величине")
    if doubtful := [other for other in first if other not in off]:
        inside = _is_among(fair.doubtful, doubtful[0].value, rounding=True)
        return Verdict(fair, "not_found", doubtful[0], fair.doubt if inside else "округлено грубо")
    if not isinstance(reading.value, Written) and len({other.value for other in off}) > 1:
        return Verdict(fair, "not_found", reading, "в работе даны разные ответы")
    return Verdict(fair, "wrong", reading)


def _is_like(one: Reading, other: Reading) -> bool:
    if not isinstance(one.value, Written) or not isinstance(other.value, Written):
        return False
    return math.isclose(one.value.value, other.value.value, rel_tol=_ALIKE)


def _look(fair: Fair, reading: Reading) -> _Look:
    value = reading.value
    if isinstance(value, Written) and reading.below:
        lows = (span[0] for span in fair.right[:1] if isinstance(span, tuple))
        fits = value.value <= _LARGEST_LIMIT and any(low < value.value for low in lows)
        return "right" if fits else "off"
    if _is_among(fair.right, value, rounding=False):
        return "right"
    if isinstance(value, Written) and _is_among(fair.right, value, rounding=True):
        return "right" if value.step / 2 <= _COARSEST * abs(value.value) else "doubtful"
    return "doubtful" if _is_among(fair.doubtful, value, rounding=True) else "off"


def _is_among(fair: Sequence[Span | str | bool], value: object, rounding: bool) -> bool:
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
