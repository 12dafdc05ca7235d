"""Wrong answers that no wording has shown, found by their numbers.

The reading rules know only so many wordings. Where they have left an answer unread or in doubt,
a mistake in it still leaves traces. Each rule here proposes a number for such an answer; the work
is then diagnosed again with it, and it is kept only if that bears it out. No answer is confirmed
in this way, since the right number may stand under another name.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from reportgen.grading import verdicts
from reportgen.grading.diagnosis import bearing
from reportgen.grading.diagnosis.account import Account
from reportgen.grading.diagnosis.inquiry import Inquiry
from reportgen.grading.diagnosis.misreadings import right_numbers
from reportgen.grading.diagnosis.spare import Spare, number_of
from reportgen.works.marking.paper import Written
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.slips import Slip, constant

_MOST_CHANCE = 0.02  # that some spare number would fit one of an answer's slips as well
_WORTH_WEIGHING = 0.02  # a number's distance from a replayed value, as a share
_FARTHEST = 3  # times the right value, for one that is gone on with
_NUDGE = 1.1  # shows whether one answer depends on another


@dataclass(frozen=True)
class Trace:
    readings: tuple[Reading, ...]
    explains: str = ""  # the later answer that is then a consequence; if none, a cause is named

    def is_borne_out(self, before: Inquiry, after: Inquiry) -> bool:
        old, new = before.diagnosis, after.diagnosis
        keys = {one.key for one in self.readings}
        if not any(key in new.verdicts and new.verdicts[key].status == "wrong" for key in keys):
            return False
        if new.unexplained - old.unexplained - (keys if self.explains else set()):
            return False
        if self.explains:
            if self.explains not in new.consequences or len(new.findings) > len(old.findings):
                return False
        # A later answer that is right shows that the student went on with the right value.
        right = (one.reading for one in old.verdicts.values() if one.status == "ok")
        return not any(
            after.account.look(one, after.believed) == "off"
            and before.account.look(one, before.believed) != "off"
            for one in right
            if one
        )


class Tracer:
    def __init__(self, inquiry: Inquiry) -> None:
        self._inquiry, self._diagnosis = inquiry, inquiry.diagnosis
        self._account, self._believed = inquiry.account, inquiry.believed
        self._verdicts = self._diagnosis.verdicts
        self._spare = Spare(self._account, self._verdicts)
        self._open = [
            key
            for key, verdict in self._verdicts.items()
            if verdict.status == "not_found" and key not in self._diagnosis.consequences
            if not verdict.fair.answer.wording and self._account.answer(key, self._believed)
        ]

    def traces(self) -> Iterator[Trace]:
        """For each answer in order, by the surest rule first."""
        for key in self._open:
            rules = [self._false_equality, self._left_in_doubt, self._gone_on_with]
            if not self._has_the_right_value(key):
                rules[2:2] = self._usual_slip, self._misread_table
            for rule in rules:
                name = rule.__name__.lstrip("_")
                for trace in rule(key):
                    named = (replace(one, form="by_numbers", rule=name) for one in trace.readings)
                    yield replace(trace, readings=tuple(named))

    def _false_equality(self, key: str) -> Iterator[Trace]:
        """Its left side gives the right value, and its result is another."""
        answer = self._account.answer(key, self._believed)
        assert answer
        for equality in self._inquiry.working.spoiling(answer):
            assert equality.result
            if not any(equality.end == one.end for one in self._read()):
                found = Reading(key, equality.result, equality.start, equality.end, worked=True)
                yield Trace((found,))

    def _left_in_doubt(self, key: str) -> Iterator[Trace]:
        """The wording has pointed to it, though not surely, and the right value is nowhere."""
        reading = self._verdicts[key].reading
        if reading and not reading.sure and verdicts.is_telling(reading.value):
            if not verdicts.is_limit(reading) and not self._has_the_right_value(key, but=reading):
                yield Trace((replace(reading, sure=True),))

    def _usual_slip(self, key: str) -> Iterator[Trace]:
        """A spare result is what a usual mistake gives, too nearly for chance."""
        slips = [slip for slip in self._inquiry.usual_slips() if slip.group_of(key)]
        yield from self._fitting(slips, key, len(slips))

    def _misread_table(self, key: str) -> Iterator[Trace]:
        """One number, taken for a value from a table, gives a spare result."""
        account, believed = self._account, self._believed
        right = float(account.replay(believed).exact(key))
        for result in self._results(key):
            if _is_of_its_size(result, right):
                slips = list(bearing.misread(account, account.marking.lookups, result, believed))
                own = [slip for slip in slips if slip.place and slip.place[0] >= result.start]
                yield from self._fitting(own, key, len(own), result)
                yield from self._fitting(slips, key, len(slips), result)

    def _gone_on_with(self, key: str) -> Iterator[Trace]:
        """A spare result, taken for this answer, gives a later one that was called a mistake."""
        right = float(self._account.replay(self._believed).exact(key))
        for later in self._own_mistakes_after(key):
            if self._gives(key, right * _NUDGE, later) == self._gives(key, right, later):
                continue
            used = {
                number for number, _, _ in self._account.evidence.numbers(later.start, later.end)
            }
            is_absent = not self._has_the_right_value(key)
            results = [one for one in self._results(key) if _is_of_its_size(one, right)]
            for result in sorted(results, key=lambda one: one.value not in used):
                if (is_absent or result.value in used) and self._leads_to(result, later):
                    yield Trace((result,), explains=later.key)

    def _own_mistakes_after(self, key: str) -> list[Reading]:
        keys = list(self._verdicts)
        later = (self._verdicts[one] for one in keys[keys.index(key) + 1 :])
        wrong = (one.reading for one in later if one.status == "wrong" and one.reading)
        return [one for one in wrong if one.key not in self._diagnosis.consequences]

    def _gives(self, key: str, value: float, later: Reading) -> object:
        return self._with(key, value).replay(self._believed - {key}).exact(later.key)

    def _with(self, key: str, value: float) -> Account:
        return self._account.with_slip(Slip("other", "", instead={key: constant(value)}))

    def _leads_to(self, result: Reading, later: Reading) -> bool:
        account = self._with(result.key, number_of(result).value)
        look = account.look(later, self._believed - {result.key})
        return look == "right" or (look == "doubtful" and bool(result.rule))

    def _fitting(
        self, slips: Sequence[Slip], key: str, tried: int, only: Reading | None = None
    ) -> Iterator[Trace]:
        for slip in slips:
            with suppress(ArithmeticError, ValueError):  # the changed task has no solution
                changed = self._account.with_slip(slip)
                unread = [name for name in slip.group_of(key) if name in self._open]
                fits = [
                    self._nearest(changed, name, only if name == key else None) for name in unread
                ]
                readings = tuple(reading for _, reading in filter(None, fits))
                chance = math.prod(min(chance, 1) for chance, _ in filter(None, fits))
                is_whole = len({one.value for one in readings}) == len(readings)
                if (
                    is_whole
                    and any(one.key == key for one in readings)
                    and chance * tried < _MOST_CHANCE
                ):
                    yield Trace(readings)

    def _nearest(
        self, changed: Account, key: str, only: Reading | None
    ) -> tuple[float, Reading] | None:
        """The result that is least likely to have come near the replayed value by chance."""
        replay = changed.replay(self._believed - set(self._open))
        exact = float(replay.exact(key) or 0)
        near = [
            one
            for one in ([only] if only else self._results(key))
            if abs(number_of(one).value - exact) <= _WORTH_WEIGHING * exact + number_of(one).step
        ]
        values = replay.numbers(key, "exact", "hand") if near else []
        fits = ((self._spare.chance(one, value), one) for one in near for value in values)
        return min(fits, key=lambda fit: fit[0], default=None)

    def _results(self, key: str) -> list[Reading]:
        """What the wording has left in doubt comes first."""
        own = self._account.evidence.readings.get(key, ())
        doubted = [
            one for one in own if isinstance(one.value, Written) and not verdicts.is_limit(one)
        ]
        spare = [one for one in self._spare.results if not self._is_another_answer(one, key)]
        found = {one.value: one for one in [*verdicts.decisive(doubted), *spare][::-1]}
        return [replace(one, key=key, sure=True) for one in found.values()][::-1]

    def _is_another_answer(self, result: Reading, key: str) -> bool:
        own, replay = number_of(result), self._account.replay(self._believed)
        others = (float(replay.exact(other)) for other in self._open if other != key)
        return any(abs(own.value - value) <= own.step for value in others)

    def _read(self) -> list[Reading]:
        read = (one.reading for one in self._verdicts.values() if one.status != "not_found")
        return [one for one in read if one]

    def _has_the_right_value(self, key: str, but: Reading | None = None) -> bool:
        return any(right_numbers(self._account, key, self._believed - {key}, but))


def _is_of_its_size(result: Reading, right: float) -> bool:
    return right / _FARTHEST < number_of(result).value < right * _FARTHEST
