"""Round ticks for an axis, and the way from data to the page."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import count, islice

from reportgen.typeset import numbers
from reportgen.typeset.figure.chart import Axis
from reportgen.typeset.numbers import Number

_ROUND_STEPS = ("1", "2", "2.5", "5")
_MOST_PLAIN_DECIMALS = 5
_LARGEST_PLAIN = 1e7


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    ticks: Sequence[float]
    labels: Sequence[Number | str]  # a string is the key of a <label>
    length: float

    def __call__(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low) * self.length


def scale_of(axis: Axis, most_steps: int, length: float) -> Scale:
    if axis.ticks:
        given = [
            t.label if isinstance(t.label, str) else numbers.exact(t.label) for t in axis.ticks
        ]
        return Scale(axis.low, axis.high, [tick.at for tick in axis.ticks], given, length)
    ticks = round_ticks(axis, most_steps)
    return Scale(float(ticks[0]), float(ticks[-1]), [*map(float, ticks)], _labels(ticks), length)


def _labels(ticks: Sequence[Decimal]) -> list[Number]:
    decimals = max(0, -int((ticks[1] - ticks[0]).normalize().as_tuple().exponent))
    if decimals > _MOST_PLAIN_DECIMALS or max(map(abs, ticks)) >= _LARGEST_PLAIN:
        return [numbers.exact(tick) for tick in ticks]
    return [numbers.fixed(tick, decimals if tick else 0) for tick in ticks]


def round_ticks(axis: Axis, most_steps: int) -> tuple[Decimal, ...]:
    """Round ticks that cover the axis closely in at most `most_steps` steps, two or more."""
    low, high = (Decimal(f"{end:.12g}") for end in (axis.low, axis.high))
    if high <= low:
        high = low + (abs(low) or 1)
    if axis.whole:
        most_steps = max(2, min(most_steps, math.ceil(high) - math.floor(low)))
        high = max(high, low + 2)
    fitting = islice((t for t in _tick_sets(low, high, most_steps) if len(t) <= most_steps + 1), 3)
    finest, *coarser = fitting
    dense_enough = [ticks for ticks in coarser if len(ticks) - 1 >= 0.55 * most_steps]
    return min([finest, *dense_enough], key=lambda ticks: ticks[-1] - ticks[0])


def _tick_sets(low: Decimal, high: Decimal, most_steps: int) -> Iterator[tuple[Decimal, ...]]:
    for power in count(((high - low) / most_steps).adjusted()):
        for mantissa in _ROUND_STEPS:
            if mantissa == "2.5" and power < 1:  # it would cost every label one more decimal
                continue
            step = Decimal(mantissa).scaleb(power)
            indices = range(math.floor(low / step), math.ceil(high / step) + 1)
            yield tuple(index * step for index in indices)
