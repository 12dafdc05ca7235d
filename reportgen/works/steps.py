"""A calculation as named steps, each a function of the task and of earlier steps.

The report takes the steps as they are. The checker runs the same ones again, with a student's
values carried on in place of their results, or with one of them done a mistaken way.
"""

from collections.abc import Callable, Mapping
from copy import copy
from functools import wraps
from typing import Any, Generic, Self, TypeVar, cast

Way = Callable[[Any], Any]  # does one step of the given calculation
Carry = Callable[[str, "Steps[Any]"], Any]  # what the later steps get in place of the named one

TaskT = TypeVar("TaskT")
MethodT = TypeVar("MethodT", bound=Callable[..., Any])


class Steps(Generic[TaskT]):
    """A step is a method under `@step`. Its name is the key of the answer that it gives, if any.

    A step that is done for each law takes the law's name: `chi2("normal")` is «normal_chi2».
    """

    def __init__(self, task: TaskT) -> None:
        self.task = task
        self._begin({}, None)

    def again(self, instead: Mapping[str, Way] | None = None, carry: Carry | None = None) -> Self:
        """The same calculation from its start, with the steps in `instead` done those ways."""
        fresh = copy(self)
        fresh._begin({**self._instead, **(instead or {})}, carry)
        return fresh

    def result(self, name: str) -> Any:
        """What the step gives from the earlier values, whatever is carried on in its place."""
        if name not in self._results:
            self._running.add(name)
            try:
                self._results[name] = self._do(name)
            finally:
                self._running.remove(name)
        return self._results[name]

    def _begin(self, instead: Mapping[str, Way], carry: Carry | None) -> None:
        self._instead, self._carry = instead, carry
        self._results: dict[str, Any] = {}
        self._running: set[str] = set()

    def _do(self, name: str) -> Any:
        return self._instead[name](self) if name in self._instead else self.usual(name)

    def usual(self, name: str) -> Any:
        """Does the step as the class defines it. It is for another way that starts from that."""
        if hasattr(self, name):
            return getattr(self, name)()
        law, _, common = name.partition("_")
        return getattr(self, common)(law)


def step(method: MethodT) -> MethodT:
    """Makes a method a step: it is done once, and what is carried on is returned."""

    @wraps(method)
    def carried(steps: Steps[Any], *law: str) -> Any:
        name = "_".join((*law, method.__name__))
        if name in steps._running:  # another way of doing it has asked for the usual result
            return method(steps, *law)
        return steps._carry(name, steps) if steps._carry else steps.result(name)

    return cast(MethodT, carried)
