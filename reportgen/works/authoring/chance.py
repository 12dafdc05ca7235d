"""Random choices that are the same on every machine.

Python promises to keep only `random.random` and its seeding as they are, and numpy promises less.
So every choice is made here from that one function.
"""

import random
from collections.abc import Sequence
from decimal import Decimal
from typing import TypeVar

T = TypeVar("T")


class Chance:
    """One variant's own stream, so that a longer set begins with the shorter one of its seed."""

    def __init__(self, seed: str, variant: int) -> None:
        self._seed, self._variant = seed, variant
        self.share = _stream(f"{seed}/{variant}").random  # uniform on [0; 1)

    def between(self, low: float, high: float) -> float:
        return low + (high - low) * self.share()

    def one_of(self, options: Sequence[T]) -> T:
        return options[int(self.share() * len(options))]

    def stepped(self, low: float, high: float, step: float) -> float:
        """One of low, low + step, …, high."""
        return rounded(low + step * self.one_of(range(round((high - low) / step) + 1)), step)

    def dealt(self, what: str, options: Sequence[T]) -> T:
        """Like a card: each run of len(options) variants gets each once, in an order of its own."""
        run, place = divmod(self._variant - 1, len(options))
        share = _stream(f"{self._seed}/{what}/{run}").random
        return options[sorted(range(len(options)), key=lambda _: share())[place]]


def rounded(value: float, step: float) -> float:
    """To a multiple of the step, with no binary noise in the result."""
    return float(round(value / step) * Decimal(repr(step)))


def _stream(key: str) -> random.Random:
    stream = random.Random()
    stream.seed(key, version=2)
    return stream
