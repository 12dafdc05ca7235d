"""One account of what a student did: the task, the slips made, and the replay that they give."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from typing import Any

from reportgen.grading import verdicts
from reportgen.grading.verdicts import Look, Verdict
from reportgen.works.base import Answer
from reportgen.works.marking import Marking
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.fair import Fair
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.replay import Replay, Route
from reportgen.works.marking.slips import Slip


@dataclass(frozen=True)
class Account:
    marking: Marking[Any, Any]
    evidence: Evidence
    task: Any  # with the slips' changes made
    routes: Sequence[Route]
    answers: dict[str, Answer]  # of the data that the student has
    slips: tuple[Slip, ...] = ()
    _reference: Replay | None = None  # of the same data without the slips
    _replays: dict[frozenset[str], Replay] = field(default_factory=dict)

    @classmethod
    def of(cls, marking: Marking[Any, Any], evidence: Evidence, task: Any) -> "Account":
        routes = marking.routes(task, evidence)
        answers = {answer.key: answer for answer in marking.answers(routes[0].steps.task)}
        return cls(marking, evidence, task, routes, answers)

    def with_slip(self, slip: Slip) -> "Account":
        """Raises ArithmeticError or ValueError if the changed task has no solution."""
        reference = self._reference or self.replay()
        found = replace(self, slips=(*self.slips, slip), _reference=reference, _replays={})
        if not slip.change:
            return found
        task = slip.change(self.task)
        if slip.code == "data":  # other data may call for other answers
            return replace(self.of(self.marking, self.evidence, task), slips=found.slips)
        return replace(found, task=task, routes=self.marking.routes(task, self.evidence))

    def replay(self, believed: Collection[str] = ()) -> Replay:
        if (key := frozenset(believed)) not in self._replays:
            instead = {name: way for slip in self.slips for name, way in slip.instead.items()}
            reference = self._reference or (self.replay() if believed else None)
            given = self.routes, self.evidence.stated, self.answers
            self._replays[key] = Replay(*given, instead, key, reference)
        return self._replays[key]

    def answer(self, key: str, believed: Collection[str] = ()) -> Answer | None:
        """With the value that the replay gives, if it gives one."""
        value = self.replay(believed).exact(key)
        if key not in self.answers or not _is_defined(value):
            return None
        wording = self.marking.wordings[value] if isinstance(value, str | bool) else ""
        answer = replace(self.answers[key], value=value, wording=wording)
        return replace(answer, tolerance=self.marking.tolerance(answer))

    def look(self, reading: Reading, believed: Collection[str]) -> Look | None:
        """How a reading looks by this account; None if it gives no such answer."""
        if not (answer := self.answer(reading.key, believed)):
            return None
        try:
            return verdicts.look(self._fair(answer, self.replay(believed), [reading]), reading)
        except (ArithmeticError, ValueError):
            return None

    @cached_property
    def verdicts(self) -> dict[str, Verdict]:
        """With no mistake carried on: for the task as it was set, the three statuses."""
        answers = (
            self.answer(key) for key, given in self.answers.items() if given.value is not None
        )
        found = {answer.key: self._judged(answer) for answer in answers if answer}
        return verdicts.with_second_thoughts(found, self.loose)

    @cached_property
    def loose(self) -> list[Reading]:
        """The results in the text that were not taken for any answer."""
        readings = self.evidence.readings.values()
        taken = {reading.start for some in readings for reading in some if reading.sure}
        statements = self.evidence.paper.statements
        loose = [Reading.of("", one) for one in statements if one.start not in taken]
        # A value that is merely cited may be the wrong one of several in its sentence.
        ends = {reading.end for some in readings for reading in some if reading.sure}
        cited = (one for some in readings for one in some if not one.worked)
        for span in dict.fromkeys(self.evidence.paper.sentence_span(one.start) for one in cited):
            if "\t" not in self.evidence.paper.text[slice(*span)]:
                found = self.evidence.numbers(*span)
                loose += (Reading("", *one) for one in found if one[2] not in ends)
        return loose

    def _judged(self, answer: Answer) -> Verdict:
        readings = self.evidence.readings.get(answer.key, ())
        return verdicts.judge(self._fair(answer, self.replay(), readings), readings)

    def _fair(self, answer: Answer, replay: Replay, readings: Sequence[Reading]) -> Fair:
        # The engine's own route mostly settles it, and spares running the rest.
        fair = self.marking.fair(Fair.of(answer), replay)
        if all(verdicts.look(fair, reading) == "right" for reading in readings):
            return fair
        return self.marking.fair(replay.fair(answer), replay)


def _is_defined(value: object) -> bool:
    if isinstance(value, float | Decimal):
        return math.isfinite(value) and (float(value) != 0 or value == 0)
    return value is not None
