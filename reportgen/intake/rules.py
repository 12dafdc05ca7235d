"""A rule of the reader. Each stage lists its rules in a table, in the order that they are tried."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

SubjectT = TypeVar("SubjectT")
FindingT = TypeVar("FindingT")


@dataclass(frozen=True)
class Rule(Generic[SubjectT, FindingT]):
    """A function, which gives the rule its name, and a file that the rule acts on.

    The function returns None or False where it does not apply. A test reads every example, and
    fails if its rule does not act.
    """

    function: Callable[[SubjectT], FindingT]
    example: str  # with ⏎ for its line ends
    command: str = "coursework"  # the work, and any options, that the example is given to

    def __call__(self, subject: SubjectT) -> FindingT:
        return self.function(subject)

    @property
    def name(self) -> str:
        return self.function.__name__.lstrip("_")


def first_finding(
    rules: Iterable[Rule[SubjectT, FindingT | None]], subject: SubjectT
) -> FindingT | None:
    """What the first rule that applies has found."""
    return next((found for rule in rules if (found := rule(subject)) is not None), None)
