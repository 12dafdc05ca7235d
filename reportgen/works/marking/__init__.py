"""What a work tells the checker: how to know it, how to find its answers, and what is fair."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, ClassVar, Generic, Self

from reportgen.works.base import Answer, ResultT, TaskT, Tolerance
from reportgen.works.marking.paper import Paper, Written
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.signs import Signs

Span = tuple[float, float]
Stated = Callable[[str], Written | str | bool | None]  # the student's own value, by its key

_ROUNDING = "расхождение может объясняться округлением промежуточных величин"


@dataclass(frozen=True)
class Fair:
    """What is right for one answer, given the choices that this student made."""

    answer: Answer  # the reference
    right: tuple[Span | str | bool, ...]
    doubtful: tuple[Span | str | bool, ...] = ()  # neither confirmed nor condemned
    doubt: str = ""  # why, in Russian
    twins: tuple[str, ...] = ()  # the keys of the answers whose notation it shares
    refined: bool = False  # worked out roughly first, so the last working is the answer

    @classmethod
    def of(cls, answer: Answer, *others: float) -> Self:
        """The reference, and other values that a fair route gives, within its tolerance."""
        if isinstance(answer.value, str | bool):
            return cls(answer, (answer.value,))
        values = [*([] if answer.value is None else [float(answer.value)]), *others]
        return cls(answer, tuple(around(value, answer.tolerance) for value in values))

    def doubting_rounding(self, *values: float) -> Self:
        """Rounding on the way may give these values, or any between them and the right ones."""
        assert isinstance(self.answer.value, float | int | Decimal)
        span = hull((float(self.answer.value), *values), self.answer.tolerance)
        return replace(self, doubtful=(*self.doubtful, span), doubt=_ROUNDING)

    def doubting(self, doubt: str, *values: float) -> Self:
        spans = (around(value, self.answer.tolerance) for value in values)
        return replace(self, doubtful=(*self.doubtful, *spans), doubt=doubt)


def hull(values: Iterable[float], tolerance: Tolerance) -> Span:
    """From the least of the values to the greatest, with the tolerance on both sides."""
    spans = [around(value, tolerance) for value in values]
    return min(spans)[0], max(spans)[1]


def around(value: float, tolerance: Tolerance) -> Span:
    if not math.isfinite(value):
        return value, value
    allowance = max(tolerance.absolute, tolerance.relative * abs(value))
    return value - allowance, value + allowance


class Marking(ABC, Generic[TaskT, ResultT]):
    """`MARKING` in the module works.NAME.marking. Patterns are matched in lower-case text."""

    signs: ClassVar[Signs]
    stage_name: ClassVar[str] = "этап"
    wordings: ClassVar[Mapping[Any, str]] = {}  # in Russian, of the answers that are not numbers

    def title_variant(self, record_book: str | None, stated: int | None) -> int | None:
        """The variant that a title page gives the student."""
        return stated

    @abstractmethod
    def data(self, task: TaskT) -> Sequence[tuple[float, ...]]:
        """Short runs of the given numbers, as they follow one another in a row or a column."""

    @abstractmethod
    def read(self, paper: Paper, task: TaskT) -> Iterable[Reading]:
        """It sees the task alone, so no right value can guide it."""

    def fair(
        self, task: TaskT, result: ResultT, answers: Mapping[str, Answer], stated: Stated
    ) -> Iterable[Fair]:
        """For the answers that more than their tolerance decides."""
        return ()
