"""What an inquiry has left over: the answers that are not settled, and the results not taken."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from reportgen.grading import verdicts
from reportgen.grading.diagnosis import bearing
from reportgen.grading.diagnosis.account import Account
from reportgen.grading.diagnosis.inquiry import Inquiry
from reportgen.grading.diagnosis.results import number_of
from reportgen.grading.verdicts import Look
from reportgen.works.base import Answer
from reportgen.works.marking.paper import Written
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.slips import Slip, constant

_MOST_RESULTS = 1000  # among more, some would fit anything
_FARTHEST = 3  # times the right value, for a number of its size
_OF_ITS_ORDER = 0.2  # a tiny value is a high power, which a mistake changes by orders
_FOR_A_NUMBER, _FOR_A_CHOICE = (1, 1.1), (1, 0.1, 10)  # factors that show what rests on an answer


class Spare:
    def __init__(self, inquiry: Inquiry) -> None:
        self.inquiry, self.account = inquiry, inquiry.trail.account
        self._diagnosis, self._verdicts = inquiry.diagnosis, inquiry.diagnosis.verdicts
        self._misreadings = inquiry.misreadings
        self.keys = [key for key in self._verdicts if self._is_unsettled(key)]
        if self.keys and len(self._misreadings.results.all) > _MOST_RESULTS:
            self.keys = []
        self.believed = inquiry.trail.believed - set(self.keys)
        settled = (one for key, one in self._verdicts.items() if key not in self.keys)
        self.taken = {one.reading.value for one in settled if one.reading}
        self.results = cache(self._results)

    def _is_unsettled(self, key: str) -> bool:
        verdict, diagnosis = self._verdicts[key], self._diagnosis
        is_open = verdict.status == "not_found" and key not in diagnosis.consequences
        if verdict.fair.answer.wording or not (is_open or key in diagnosis.unexplained):
            return False
        return self.account.answer(key, self.inquiry.trail.believed) is not None

    def answer(self, key: str) -> Answer:
        """As the student's settled values give it."""
        return self.account.answer(key, self.believed) or self._verdicts[key].fair.answer

    def _value(self, key: str) -> float:
        return float(self.answer(key).value or 0)

    def has_the_right_value(self, key: str, but: Reading | None = None) -> bool:
        right = self._misreadings.results.right(self.account, key, self.inquiry.trail.believed)
        return any(not but or one.value != but.value for one in right)

    def has_it_exactly(self, key: str) -> bool:
        results = self._misreadings.results
        return any(results.exactly_right(self.account, key, self.inquiry.trail.believed))

    def doubted(self, key: str) -> list[Reading]:
        """What the wording gives for an answer, but for a mistake that has no cause."""
        verdict = self._verdicts[key]
        tried = verdict.reading.value if verdict.status == "wrong" and verdict.reading else None
        own = self.account.evidence.readings.get(key, ())
        return [
            replace(one, sure=True)
            for one in sorted(own, key=lambda one: (not one.worked, not one.sure))
            if isinstance(one.value, Written) and not verdicts.is_limit(one)
            if one.value.value > 0 and one.value != tried and not self._misreadings.is_astray(one)
        ]

    def _results(self, key: str) -> list[Reading]:
        """The doubted, then those that stand in its part of the work and are no other answer."""
        others = self._other_values(key)
        found = {one.value: one for one in self.doubted(key)[::-1]}
        for one in (replace(one, key=key) for one in self._misreadings.results.all):
            own = number_of(one)
            is_another = own in self.taken or any(abs(own.value - v) <= own.step for v in others)
            if not is_another and not self._misreadings.is_astray(one):
                found.setdefault(own, one)
        return list(found.values())

    def _other_values(self, key: str) -> list[float]:
        """Of the other answers, and of the steps between them."""
        replay = self.account.replay(self.believed)
        names = {*self._verdicts, *(one.step for one in self.account.marking.lookups)} - {key}
        values = map(replay.exact, sorted(names))
        return [float(one) for one in values if one is not None and not isinstance(one, str | bool)]

    def of_its_size(self, key: str, among: Sequence[Reading] = ()) -> list[Reading]:
        value = abs(self._value(key)) or 1
        times = max(_FARTHEST, value**-_OF_ITS_ORDER)
        low, high = value / times, value * times
        found = (one for one in among or self.results(key) if low < number_of(one).value < high)
        is_a_count = type(self._verdicts[key].fair.answer.value) is int
        return [one for one in found if number_of(one).step >= 1 or not is_a_count]

    def is_right(self, reading: Reading) -> bool:
        return self.account.look(reading, self.believed) == "right"

    def operands(self, reading: Reading, key: str) -> list[Reading]:
        """The numbers of a reading's working that may be an earlier answer, where each first is."""
        numbers = self.account.evidence.numbers(reading.start, reading.end)[:-1]
        first = {one.value: one for one in self.results(key)}
        found = [first.get(one[0]) or Reading(key, *one) for one in numbers]
        found = [one for one in found if one.value not in self.taken]
        return self.of_its_size(key, found) if found else []

    # What follows from a value.

    def own_mistakes_resting_on(self, key: str) -> list[Reading]:
        wrong = (one.reading for one in self._verdicts.values() if one.status == "wrong")
        own = (one for one in wrong if one and one.key not in self._diagnosis.consequences)
        return [one for one in own if self._rests_on(one.key, key)]

    def unread_resting_on(self, key: str) -> list[str]:
        return [name for name in self.keys if self._rests_on(name, key)]

    def _rests_on(self, later: str, key: str) -> bool:
        nudges = _FOR_A_CHOICE if self._verdicts[later].fair.answer.wording else _FOR_A_NUMBER
        changed = (_with(self.account, key, self._value(key) * times) for times in nudges)
        # Not by way of an answer that was read.
        results = {tuple(one.replay(self.believed).on_written(later)) for one in changed}
        return later != key and len(results) > 1

    def leads_to(self, result: Reading, later: Reading, *looks: Look) -> bool:
        return any(one.look(later, self.believed) in looks for one in self._going_on(result, later))

    def leads_exactly_to(self, result: Reading, later: Reading) -> bool:
        return all(verdicts.is_telling(one.value) for one in (result, later)) and any(
            bearing.is_given_exactly(one, later, self.believed)
            for one in self._going_on(result, later)
        )

    def _going_on(self, result: Reading, later: Reading) -> Iterator[Account]:
        """With the slips found so far or without them, whichever leaves the later answer open."""
        for account in (self.account, self.inquiry.trail.sound):
            if account.look(later, self.believed) != "right":
                yield _with(account, result.key, number_of(result).value)
                return


def _with(account: Account, key: str, value: float) -> Account:
    return account.with_slip(Slip("other", "", instead={key: constant(value)}))
