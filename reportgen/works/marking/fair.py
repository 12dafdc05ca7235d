"""What is right for one answer, and what is neither right nor wrong."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Self

from reportgen.works.base import Answer, Tolerance

Span = tuple[float, float]
Range = Span | str | bool  # of numbers, or one answer in words


@dataclass(frozen=True)
class Fair:
    """What is right for one answer, given the choices that this student made."""

    answer: Answer  # the reference
    right: tuple[Range, ...]
    doubtful: tuple[tuple[Range, str], ...] = ()  # neither confirmed nor condemned, and why
    twins: tuple[str, ...] = ()  # the keys of the answers whose notation it shares
    refined: bool = False  # worked out roughly first, so the last working is the answer

    @classmethod
    def of(cls, answer: Answer) -> Self:
        """The reference alone, within its tolerance."""
        assert answer.value is not None
        if isinstance(answer.value, str | bool):
            return cls(answer, (answer.value,))
        return cls(answer, (around(float(answer.value), answer.tolerance),))

    def admitting(self, *ranges: Range) -> Self:
        return replace(self, right=(*self.right, *ranges))

    def doubting(self, doubt: str, *ranges: Range) -> Self:
        """`doubt` is the reason, in Russian."""
        return replace(self, doubtful=(*self.doubtful, *((one, doubt) for one in ranges)))


def around(value: float, tolerance: Tolerance, times: float = 1) -> Span:
    margin = times * tolerance.allowance(value) if math.isfinite(value) else 0
    return value - margin, value + margin


def hull(values: Iterable[float], tolerance: Tolerance) -> Span:
    """From the least of the values to the greatest, with the tolerance on both sides."""
    spans = [around(value, tolerance) for value in values]
    return min(spans)[0], max(spans)[1]
