"""The two root finders of our own. Each raises NotConverged rather than return a guess.

Importing scipy.optimize takes 0.17 s, or 0.09 yardsticks. That is a third more for `--json`, and
every student would pay it for a single root. Nor has it a Newton's method that keeps a bracket,
which a likelihood's bounds need: they are roots within roots, each a pass over all the data.
"""

import math
from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

FoundT = TypeVar("FoundT")

_MOST_STEPS = 400  # enough to bisect the widest bracket that any caller allows
_GROWTH = 3  # of the steps, while they seek a bracket


class NotConverged(ArithmeticError):
    """A root or a maximum was not found, so there is no number to give."""


def positive_root(rising: Callable[[float], float], low: float, high: float) -> float:
    """Where a rising function reaches zero between two positive numbers, to a float's last digit.

    It bisects the logarithm, so the bracket may span any orders of magnitude. Raises NotConverged
    if the bracket holds no root, or the function gives NaN.
    """
    if not rising(low) < 0 <= rising(high):
        raise NotConverged(f"no root between {low} and {high}")
    while low < (middle := math.sqrt(low * high)) < high:
        if math.isnan(value := rising(middle)):
            raise NotConverged(f"no value at {middle}")
        low, high = (middle, high) if value < 0 else (low, middle)
    if not math.isclose(low, high):  # their product has left a float's range
        raise NotConverged(f"cannot bisect between {low} and {high}")
    return high


class Probe(NamedTuple, Generic[FoundT]):
    """A function's value and slope at one point, with whatever else its caller found there."""

    value: float
    slope: float
    found: FoundT


def falling_root(
    falling: Callable[[float], Probe[FoundT]], start: float, precision: float, reach: float
) -> tuple[float, FoundT]:
    """Where a falling function crosses zero, and what the last probe found.

    The root is infinite if the function keeps its sign as far as ±`reach`. Newton's steps are
    taken while they shrink. Otherwise the steps grow until they bracket the root, and then bisect
    it, so a wrong slope costs only time.
    """
    x, low, high = start, -math.inf, math.inf
    last = before_last = last_newton = math.inf  # lengths of steps
    longest = 1.0
    for _ in range(_MOST_STEPS):
        value, slope, found = falling(x)
        if math.isnan(value):
            raise NotConverged(f"no value at {x}")
        newton = abs(value / slope) if -math.inf < slope < 0 else math.inf
        uphill = math.copysign(1, value)
        if not value or newton * max(1, abs(value)) < precision:
            return x + uphill * newton if value else x, found
        low, high = (x, high) if value > 0 else (low, x)
        if math.isfinite(width := high - low):
            if width < precision or not low < low + width / 2 < high:
                return x, found
            step = newton if newton < min(width, before_last / 2) else width / 2
        elif uphill * x >= reach:
            return uphill * math.inf, found
        else:
            step = min(newton if newton < last_newton / 2 else max(newton, _GROWTH * last), longest)
            longest = max(longest, _GROWTH * step)
        x = min(max(x + uphill * step, -reach), reach)
        last, before_last, last_newton = step, last, newton
    raise NotConverged(f"no root after {_MOST_STEPS} steps")
