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
        ways = dict(self._ways)
        for name, way in (instead or {}).items():
            ways[name] = (*ways.get(name, ()), way)
        fresh = copy(self)
        fresh._begin(ways, carry)
        return fresh

    def result(self, name: str) -> Any:
        """What the step gives from the earlier values, whatever is carried on in its place."""
        if name not in self._results:
            self._results[name] = self._do(name, len(self._ways.get(name, ())))
        return self._results[name]

    def usual(self, name: str) -> Any:
        """For a way of doing a step: what the step would give without that way."""
        return self._do(name, self._running[name] - 1)

    def _begin(self, ways: Mapping[str, tuple[Way, ...]], carry: Carry | None) -> None:
        self._ways, self._carry = ways, carry  # of each step's ways, the last is laid on top
        self._results: dict[str, Any] = {}
        self._running: dict[str, int] = {}  # which way is being done, from 1; 0 is the class's

    def _do(self, name: str, layer: int) -> Any:
        outer = self._running
        self._running = {**outer, name: layer}
        try:
            if layer:
                return self._ways[name][layer - 1](self)
            if hasattr(self, name):
                return getattr(self, name)()
            law, _, common = name.partition("_")
            return getattr(self, common)(law)
        finally:
            self._running = outer


def step(method: MethodT) -> MethodT:
    """Makes a method a step: it is done once, and what is carried on is returned."""

    @wraps(method)
    def carried(steps: Steps[Any], *law: str) -> Any:
        name = "_".join((*law, method.__name__))
        if name in steps._running:  # it is asked for by its own way, or through super()
            return steps.usual(name) if steps._running[name] else method(steps, *law)
        return steps._carry(name, steps) if steps._carry else steps.result(name)

    return cast(MethodT, carried)
