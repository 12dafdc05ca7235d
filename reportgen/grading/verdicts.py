"""From the places where a text gives an answer to one verdict. In doubt it is `not_found`."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from reportgen.grading.model import Status
from reportgen.works.marking import Fair, Reading, Span
from reportgen.works.marking.paper import Written

_Look = Literal["right", "doubtful", "off"]

_COARSEST = 0.1  # rounding that costs a greater share of a value confirms nothing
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


def judge(fairs: Sequence[Fair], readings: Mapping[str, Sequence[Reading]]) -> Iterator[Verdict]:
    verdicts = {f.answer.key: _verdict(f, readings.get(f.answer.key, ())) for f in fairs}
    for verdict in verdicts.values():
        twins = (verdicts[key] for key in verdict.fair.twins if key in verdicts)
        reading = verdict.reading
        # If its twin was not read on its own, the two may have been taken for each other.
        fits = (t.status != "ok" and reading and _look(t.fair, reading) == "right" for t in twins)
        if verdict.status == "wrong" and any(fits):
            doubt = "значение может относиться к другой величине"
            verdict = Verdict(verdict.fair, "not_found", reading, doubt)
        yield verdict


def _verdict(fair: Fair, readings: Sequence[Reading]) -> Verdict:
    readings = [r for r in readings if not r.below or _look(fair, r) == "right"]
    if not (first := decisive(readings)):
        return Verdict(fair, "not_found")
    peers = [reading for reading in readings if reading.sure == first[0].sure]
    right = [reading for reading in first if _look(fair, reading) == "right"]
    off = [reading for reading in peers if _look(fair, reading) == "off"]
    if right and not off:
        return Verdict(fair, "ok", right[-1] if fair.refined else right[0])
    if right:
        if fair.refined and first[-1] in off and first[-1].worked and first[-1].sure:
            return Verdict(fair, "wrong", first[-1])
        return Verdict(fair, "not_found", off[0], "в работе даны разные значения", right[0])
    if not first[0].sure:
        return Verdict(fair, "not_found")
    reading = first[-1] if fair.refined else first[0]
    if doubtful := [other for other in first if other not in off]:
        inside = _is_among(fair.doubtful, doubtful[0].value, rounding=True)
        return Verdict(fair, "not_found", doubtful[0], fair.doubt if inside else "округлено грубо")
    return Verdict(fair, "wrong", reading)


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
