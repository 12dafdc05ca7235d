"""What a work tells those who make its variants: how one is written down, drawn and screened."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from typing import Any, ClassVar, Generic

from reportgen.errors import InputError
from reportgen.works.authoring.chance import Chance
from reportgen.works.base import ResultT, TaskT, Work

Values = Mapping[str, Any]  # of one variant, by the names of its columns and series


@dataclass(frozen=True)
class Column:
    """One value of each variant or, as a series, a row of them. Headings are a stored format."""

    name: str
    heading: str
    parse: Callable[[object], Any]  # raises InputError with the rest of a message
    is_number: bool = True
    is_optional: bool = False


class Unfit(InputError):
    """Values that make no task together. It names the column at fault, or a place in a series.

    The message goes on from «В ячейке B7». With no index it is a sentence on the whole series.
    """

    def __init__(self, message: str, name: str, index: int | None = 0) -> None:
        super().__init__(message, name)
        self.name, self.index = name, index


class Authoring(ABC, Generic[TaskT, ResultT]):
    """`AUTHORING` in the module works.NAME.authoring."""

    columns: ClassVar[Sequence[Column]]
    series: ClassVar[Sequence[Column]] = ()  # each takes a row, to the right of the columns
    advice: ClassVar[str]  # in Russian, for whoever edits the workbook

    @abstractmethod
    def values(self, task: TaskT) -> Values:
        """As the workbook shows them."""

    @abstractmethod
    def task(self, values: Values) -> TaskT:
        """From the values as their columns parse them. Raises Unfit."""

    @abstractmethod
    def candidates(self, chance: Chance, variant: int) -> Iterator[TaskT]:
        """Endless tasks to choose the variant from. A change here changes every seed's set."""

    @abstractmethod
    def faults(self, task: TaskT, result: ResultT) -> Iterator[str]:
        """What makes a variant awkward to teach by, each in a Russian sentence.

        A drawn variant has none. The slowest checks come last, as a draw stops at the first fault.
        """

    @abstractmethod
    def likenesses(self, task: TaskT, result: ResultT) -> Mapping[str, Hashable]:
        """What no two variants should share, by the words that go before «как в варианте 5»."""


def authoring_of(work: Work[TaskT, ResultT]) -> Authoring[TaskT, ResultT]:
    """Loads the work's own `authoring`, which only sets need."""
    if not find_spec(module := f"reportgen.works.{work.name}.authoring"):
        raise InputError(f"У работы {work.name} есть только встроенный набор вариантов.", "work")
    found: Authoring[TaskT, ResultT] = import_module(module).AUTHORING
    return found
