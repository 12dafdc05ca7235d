"""Round ticks for an axis, and the way from data to the page."""

import math
from collections.abc import Iterator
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
    ticks: tuple[Decimal, ...]
    length: float

    def __call__(self, value: float) -> float:
        low, high = float(self.ticks[0]), float(self.ticks[-1])
        return (value - low) / (high - low) * self.length

    def labels(self) -> list[Number]:
        step = (self.ticks[1] - self.ticks[0]).normalize()
        decimals = max(0, -int(step.as_tuple().exponent))
        if decimals > _MOST_PLAIN_DECIMALS or max(map(abs, self.ticks)) >= _LARGEST_PLAIN:
            return [numbers.exact(tick) for tick in self.ticks]
        return [numbers.fixed(tick, decimals if tick else 0) for tick in self.ticks]


def round_ticks(axis: Axis, most_steps: int) -> tuple[Decimal, ...]:
    """Round ticks that cover the axis closely in at most `most_steps` steps, two or more."""
    low, high = (Decimal(f"{end:.12g}") for end in (axis.low, axis.high))
    if high <= low:
        high = low + (abs(low) or 1)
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
