"""Round ticks for an axis, and the way from data to the page."""

import math
from dataclasses import dataclass
from decimal import Decimal

from reportgen.typeset import numbers
from reportgen.typeset.figure.chart import Axis
from reportgen.typeset.numbers import Number

_ROUND_STEPS = ("1", "2", "2.5", "5", "10")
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
    """The finest round ticks that cover the axis in at most `most_steps` steps."""
    low, high = (Decimal(f"{end:.12g}") for end in (axis.low, axis.high))
    if high <= low:
        high = low + (abs(low) or 1)
    power = ((high - low) / most_steps).adjusted()
    while True:
        for mantissa in _ROUND_STEPS:
            step = Decimal(mantissa).scaleb(power)
            if mantissa == "2.5" and power < 1:  # it would cost every label one more decimal
                continue
            first, last = math.floor(low / step), math.ceil(high / step)
            if last - first <= max(most_steps, 2):
                return tuple(index * step for index in range(first, last + 1))
        power += 1
