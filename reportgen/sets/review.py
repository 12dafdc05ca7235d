"""What is awkward about each variant of a set."""

from collections.abc import Hashable, Iterator
from typing import Any

from reportgen.works.authoring import authoring_of
from reportgen.works.base import Work


class Review:
    """Takes a set's variants in turn, and remembers what later ones must not repeat."""

    def __init__(self, work: Work[Any, Any]) -> None:
        self._work, self._authoring = work, authoring_of(work)
        self._owners: dict[tuple[str, Hashable], int] = {}

    def admits(self, task: Any, variant: int) -> bool:
        """Whether the task has no fault. Only then is it remembered."""
        result = self._work.solve(task)
        if any(self._faults(task, result)):
            return False
        self._remember(task, result, variant)
        return True

    def faults(self, task: Any) -> list[str]:
        result = self._work.solve(task)
        found = list(self._faults(task, result))
        self._remember(task, result, task.variant)
        return found

    def remember(self, task: Any) -> None:
        self._remember(task, self._work.solve(task), task.variant)

    def _faults(self, task: Any, result: Any) -> Iterator[str]:
        for likeness in self._authoring.likenesses(task, result).items():
            if likeness in self._owners:
                yield f"{likeness[0]}, как в варианте {self._owners[likeness]}."
        yield from self._authoring.faults(task, result)

    def _remember(self, task: Any, result: Any, variant: int) -> None:
        for likeness in self._authoring.likenesses(task, result).items():
            self._owners.setdefault(likeness, variant)
