"""A work's own steps, run again on one student's values.

No one knows whether a student went on with the digits that they wrote or with more, so each route
is run twice: *written* carries on every value as the text gives it, and *unrounded* only the
mistaken ones. A value that no route gives is carried on only if it is `believed`; with none
believed, the replay gives the reference and all that is fair to it.
"""

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from reportgen.works.base import Answer, Tolerance
from reportgen.works.marking.fair import Fair, around, hull
from reportgen.works.marking.paper import Written
from reportgen.works.steps import Steps, Way

Stated = Callable[[str], Written | str | bool | None]  # the student's own value, by its key
Kind = Literal["exact", "hand", "rough", "other"]
FAIR_KINDS: tuple[Kind, ...] = ("exact", "hand", "rough")

_NEAR, _NARROW = 3, 1 / 3  # in tolerances: how far a hand route may confirm, and how wide it is
_COARSEST = 0.1  # of a value: rounding that costs more is not rounding
_INTERMEDIATE = Tolerance(relative=0.002)  # of a stated value that is no answer
_ROUNDING = "расхождение может объясняться округлением промежуточных величин"


@dataclass(frozen=True)
class Route:
    """One way through the work that is no mistake. The first of a marking's is the engine's own.

    What an `exact` one gives is right. So is what a `hand` one gives near the reference; anything
    else between the reference and a `hand` or `rough` one is doubtful. An `other` route rests on
    another choice than the student seems to have made, and what it gives is doubtful for `doubt`.
    """

    steps: Steps[Any]
    kind: Kind = "exact"
    doubt: str = ""


class Replay:
    def __init__(
        self,
        routes: Sequence[Route],
        stated: Stated,
        answers: Mapping[str, Answer],
        instead: Mapping[str, Way],
        believed: Collection[str] = (),
        reference: "Replay | None" = None,
    ) -> None:
        """`reference` is the replay that tells which values are fair, if not this one."""
        self._reference = reference or self
        self.routes, self.stated, self.answers = routes, stated, answers
        self._instead, self._believed = instead, believed
        self._runs: dict[tuple[int, bool], Steps[Any]] = {}
        self._is_fair: dict[str, bool] = {}

    @property
    def unrounded(self) -> Steps[Any]:
        """The engine's own route, with nothing but the student's mistakes carried on."""
        return self._run(0, written=False)

    @property
    def written(self) -> Steps[Any]:
        """The engine's own route, on the values as the student wrote them."""
        return self._run(0, written=True)

    def exact(self, name: str) -> Any:
        """None where the student's values leave the step without a result."""
        return _result(self.unrounded, name)

    def results(self, name: str, *kinds: Kind) -> Iterator[tuple[Route, Any]]:
        """What each run of the routes of these kinds gives."""
        for index, route in enumerate(self.routes):
            # A rough step matters only while the student has not written what came of it.
            tracks = (True,) if route.kind == "rough" else (False, True)
            for written in tracks if route.kind in kinds else ():
                if (value := _result(self._run(index, written), name)) is not None:
                    yield route, value

    def on_written(self, name: str) -> list[Any]:
        """What the exact routes give from the values as the student wrote them."""
        exact = (index for index, route in enumerate(self.routes) if route.kind == "exact")
        return [_result(self._run(index, written=True), name) for index in exact]

    def numbers(self, name: str, *kinds: Kind) -> list[float]:
        found = (float(value) for _, value in self.results(name, *kinds))
        return [value for value in found if math.isfinite(value)]

    def fair(self, answer: Answer) -> Fair:
        """All that the routes make right or doubtful for an answer, whose value is `exact`."""
        fair, key, tolerance = Fair.of(answer), answer.key, answer.tolerance
        if not isinstance(answer.value, str | bool | None):
            value = float(answer.value)
            low, high = around(value, tolerance, _NEAR)
            near = [other for other in self.numbers(key, "hand") if low <= other <= high]
            confirmed = {*self.numbers(key, "exact"), *near}
            fair = fair.admitting(*(around(other, tolerance, _NARROW) for other in confirmed))
            fair = fair.doubting(
                _ROUNDING, hull([value, *self.numbers(key, *FAIR_KINDS)], tolerance)
            )
        for route, other in self.results(key, "other"):
            is_word = isinstance(other, str | bool)
            fair = fair.doubting(route.doubt, other if is_word else around(float(other), tolerance))
        return fair

    def _run(self, index: int, written: bool) -> Steps[Any]:
        if (index, written) not in self._runs:
            carry = self._carry_written if written else self._carry_mistakes
            self._runs[index, written] = self.routes[index].steps.again(self._instead, carry)
        return self._runs[index, written]

    def _carry_mistakes(self, name: str, steps: Steps[Any]) -> Any:
        own = self.stated(name)
        if name in self.answers and isinstance(self.answers[name].value, str | bool):
            # A choice is made once, and every route goes on with it.
            return self.unrounded.result(name) if own is None else own
        if isinstance(own, Written) and name in self._believed and not self._is_near(name, own):
            return own.value
        return steps.result(name)

    def _carry_written(self, name: str, steps: Steps[Any]) -> Any:
        own = self.stated(name)
        if isinstance(own, Written) and (
            name in self._believed or self._reference._gives(name, own)
        ):
            return own.value
        return self._carry_mistakes(name, steps)

    def _gives(self, name: str, own: Written) -> bool:
        """Whether the student's value lies among those of the routes."""
        if name not in self._is_fair:
            # The engine's own route mostly settles it, and spares running the rest.
            self._is_fair[name] = self._is_near(name, own) or _lies_among(
                own, self.numbers(name, *FAIR_KINDS), self._tolerance(name)
            )
        return self._is_fair[name]

    def _is_near(self, name: str, own: Written) -> bool:
        exact = self.exact(name)
        return exact is not None and _lies_among(own, [float(exact)], self._tolerance(name))

    def _tolerance(self, name: str) -> Tolerance:
        return self.answers[name].tolerance if name in self.answers else _INTERMEDIATE


def other_way(route: Route, kind: Kind = "exact", doubt: str = "", /, **ways: Way) -> Route:
    """The route with some of its steps done in other ways."""
    return Route(route.steps.again(ways), kind, doubt)


def _lies_among(own: Written, values: Sequence[float], tolerance: Tolerance) -> bool:
    if not values or own.value <= 0:
        return False
    low, high = hull(values, tolerance)
    slack = min(own.step / 2, _COARSEST * own.value)
    return low - slack <= own.value <= high + slack


def _result(steps: Steps[Any], name: str) -> Any:
    try:
        return steps.result(name)
    except (ArithmeticError, ValueError):  # a student's σ of 0, or a probability over 1
        return None
