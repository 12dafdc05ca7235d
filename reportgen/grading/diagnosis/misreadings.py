"""Signs that a wrong value was never the student's answer, but a misreading. None needs words."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property

from reportgen.grading import verdicts
from reportgen.grading.diagnosis import bearing
from reportgen.grading.diagnosis.account import Account
from reportgen.grading.diagnosis.results import Results, is_precise, number_of
from reportgen.grading.verdicts import Verdict
from reportgen.works.base import Answer
from reportgen.works.marking.fair import Fair
from reportgen.works.marking.paper import Written
from reportgen.works.marking.reading import Reading

_ANOTHER_SIZE = 10  # times
_AS_GOOD = 0.0002  # as a share: what a table of three or four digits leaves of a longer result
_FAIRLY_NEAR = 0.05  # as a share; it spares replaying the routes for every result


class Misreadings:
    def __init__(self, account: Account, found: Mapping[str, Verdict]) -> None:
        self._paper, self._verdicts = account.evidence.paper, found
        self.results = Results(account)

    def better_beside(
        self, account: Account, reading: Reading, believed: Collection[str]
    ) -> Reading | None:
        """Another number in its sentence, which the student's own values do give."""
        start, end = self._paper.sentence_span(reading.start)
        if reading.worked or "\t" in self._paper.text[start:end]:
            return None
        beside = (
            replace(one, key=reading.key)
            for one in account.loose
            if start <= one.start < end and verdicts.has_two_digits(one.value)
        )
        return next((one for one in beside if account.look(one, believed) == "right"), None)

    def better_elsewhere(
        self, account: Account, reading: Reading, believed: Collection[str]
    ) -> Reading | None:
        """A result that is this answer's right value to its last digit, and no other answer."""
        own, answer = reading.value, account.answer(reading.key, believed)
        if not answer or not isinstance(own, Written) or self._verdicts[reading.key].fair.refined:
            return None
        # Who gives F for R has the right value too, as F.
        complement = replace(reading, value=replace(own, value=1 - own.value))
        if reading.worked and own.value < 1 and account.look(complement, believed) == "right":
            return None
        taken = {v.reading.value for v in self._verdicts.values() if v.reading and v.status == "ok"}
        spare = (
            replace(one, key=reading.key)
            for one in self.results.all
            if verdicts.is_telling(one.value) and one.value != own and one.value not in taken
            if math.isclose(number_of(one).value, float(answer.value or 0), rel_tol=_FAIRLY_NEAR)
        )
        is_astray = self.is_astray(reading)
        # A number that is given once and in passing may be anything's.
        likely = (
            one
            for one in spare
            if one.worked
            or (is_precise(number_of(one)) and (is_astray or self.results.is_repeated(one)))
        )
        for one in (one for one in likely if not self.is_astray(one)):
            is_as_good = math.isclose(
                number_of(one).value, float(answer.value or 0), rel_tol=_AS_GOOD
            )
            if is_as_good or bearing.is_given_exactly(account, one, believed):
                return one
        return None

    def is_its_twin(self, account: Account, reading: Reading, believed: Collection[str]) -> bool:
        """Whether the student's own values give it for an answer of the same notation."""
        twins = (key for key in self._verdicts[reading.key].fair.twins if key in self._verdicts)
        unread = (key for key in twins if not self._verdicts[key].reading)
        return any(account.look(replace(reading, key=key), believed) == "right" for key in unread)

    def is_a_comparison(self, account: Account, reading: Reading) -> bool:
        """Whether a value is said to be given for comparison, or the text has the right one too."""
        if "для сравнени" in self._paper.lower[slice(*self._paper.sentence_span(reading.start))]:
            return True
        right = (
            one
            for one in self.results.right(account, reading.key, ())
            if one.value != reading.value
        )
        telling = (one for one in right if verdicts.is_telling(one.value))
        exact = Fair.of(self._verdicts[reading.key].fair.answer)
        return bool(self._verdicts[reading.key].doubt) and any(
            verdicts.look(exact, one) == "right" for one in telling
        )

    def is_astray(self, reading: Reading) -> bool:
        """Whether it is first given among the answers of other stages, and apart from its own."""
        if not isinstance(reading.value, Written):
            return False  # a conclusion may be drawn anywhere
        stage = self._verdicts[reading.key].fair.answer.stage
        others = [place for key, place in self._places.items() if key != reading.key]
        if not any(its == stage for its, _ in others):
            return False
        last = max(at for its, at in others if its <= stage)
        first = min(at for its, at in others if its >= stage)
        here = self.results.origin(reading).end
        return any(
            last < at < here if its > stage else here < at < first
            for its, at in others
            if its != stage
        )

    @cached_property
    def _places(self) -> dict[str, tuple[int, int]]:
        """The stage of each number that was read, and where it is first given."""
        return {
            key: (verdict.fair.answer.stage, self.results.origin(verdict.reading).end)
            for key, verdict in self._verdicts.items()
            if verdict.status != "not_found" and verdict.reading
            if isinstance(verdict.reading.value, Written)
        }


def is_of_another_size(reading: Reading, answer: Answer) -> bool:
    own, right = reading.value, answer.value
    if reading.worked or verdicts.is_limit(reading):
        return False
    if not isinstance(own, Written) or isinstance(right, str | None):
        return False
    low, high = sorted((abs(own.value), abs(float(right))))
    return high > _ANOTHER_SIZE * low
