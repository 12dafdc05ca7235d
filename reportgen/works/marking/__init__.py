"""What a work tells the checker: how to know it, find its answers, and replay it and its slips."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from importlib import import_module
from typing import Any, ClassVar, Generic

from reportgen.works.base import Answer, ResultT, TaskT, Tolerance, Work
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.fair import Fair
from reportgen.works.marking.paper import Paper
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.replay import Replay, Route
from reportgen.works.marking.signs import Signs
from reportgen.works.marking.slips import Lookup, Row, Slip


class Marking(ABC, Generic[TaskT, ResultT]):
    """`MARKING` in the module works.NAME.marking. Patterns are matched in lower-case text."""

    signs: ClassVar[Signs]
    stage_name: ClassVar[str] = "этап"
    wordings: ClassVar[Mapping[Any, str]] = {}  # in Russian, of the answers that are not numbers
    lookups: ClassVar[Sequence[Lookup]] = ()
    rows: ClassVar[Sequence[Row]] = ()  # in the order in which they are worked
    # By key: the cause of a wrong answer that is read from a table or concluded, not worked out.
    plain_causes: ClassVar[Mapping[str, Slip]] = {}

    def title_variant(self, record_book: str | None, stated: int | None, count: int) -> int | None:
        """The variant that a title page gives the student, in a set of `count`."""
        return stated

    @abstractmethod
    def data(self, task: TaskT) -> Sequence[tuple[float, ...]]:
        """Short runs of the given numbers, as they follow one another in a row or a column."""

    @abstractmethod
    def read(self, paper: Paper, task: TaskT) -> Iterable[Reading]:
        """It sees the task alone, so no right value can guide it."""

    @abstractmethod
    def answers(self, task: TaskT) -> Sequence[Answer]:
        """With the tolerances that hold before any route is replayed."""

    def tolerance(self, answer: Answer) -> Tolerance:
        """Of an answer whose value has been replayed from the student's own."""
        return answer.tolerance

    @abstractmethod
    def routes(self, task: TaskT, evidence: Evidence) -> Sequence[Route]:
        """The fair ways through the work, by the choices that the student has made."""

    def fair(self, fair: Fair, replay: Replay) -> Fair:
        """Adds what the routes alone do not decide."""
        return fair

    def copied(self, task: TaskT, evidence: Evidence) -> Sequence[Slip]:
        """If the student's own table is not the task's: each way they may have gone on from it."""
        return ()

    def with_data_of(self, task: TaskT, other: TaskT) -> Sequence[TaskT]:
        """The tasks that a student may have solved who has another variant's data."""
        return (other,)

    @abstractmethod
    def slips(self, task: TaskT, evidence: Evidence) -> Iterable[Slip]:
        """The usual mistakes, the likelier first."""


def marking_of(work: Work[TaskT, ResultT]) -> Marking[TaskT, ResultT]:
    """Loads the work's own `marking` package, which only the checker needs."""
    found: Marking[TaskT, ResultT] = import_module(f"reportgen.works.{work.name}.marking").MARKING
    return found
