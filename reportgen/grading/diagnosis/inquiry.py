"""Goes through the answers in order, and explains each one that is not right."""

from reportgen.grading.diagnosis.account import Account
from reportgen.grading.diagnosis.causes import Causes
from reportgen.grading.diagnosis.equalities import Working
from reportgen.grading.diagnosis.findings import Diagnosis
from reportgen.grading.diagnosis.misreadings import Misreadings, is_of_another_size
from reportgen.grading.diagnosis.tables import check_tables
from reportgen.grading.diagnosis.trail import Trail
from reportgen.grading.verdicts import MISTAKEN, Verdict
from reportgen.works.marking.paper import Written
from reportgen.works.marking.reading import Reading


class Inquiry:
    def __init__(self, account: Account, diagnosis: Diagnosis, working: Working) -> None:
        self.diagnosis, self.working = diagnosis, working
        self.trail = Trail(account, diagnosis)
        self.misreadings = Misreadings(account, diagnosis.verdicts)
        self.causes = Causes(self.trail, working, self.misreadings)

    def run(self) -> None:
        trail, diagnosis = self.trail, self.diagnosis
        # Of two values, one that stands astray was hardly gone on with.
        trail.believed -= {
            key
            for key, reading in trail.readings.items()
            if diagnosis.verdicts[key].doubt and self.misreadings.is_astray(reading)
        }
        trail.account, findings = check_tables(trail.account, trail.believed, self.working)
        diagnosis.findings += findings
        unsettled = (one for key, one in trail.readings.items() if key not in diagnosis.roots)
        for reading in [one for one in unsettled if not self._explain(one)]:
            if trail.follows(reading):  # from a slip that a later answer has shown
                diagnosis.consequences.add(reading.key)
            else:
                self.causes.name_plainly(reading)

    def _explain(self, reading: Reading) -> bool:
        """False for a wrong answer that nothing accounts for."""
        trail, verdict = self.trail, self.diagnosis.verdicts[reading.key]
        is_wrong = verdict.status == "wrong"
        is_plain = reading.sure and not verdict.rival and verdict.doubt != MISTAKEN
        if verdict.status != "ok" and trail.follows(reading):
            self.diagnosis.consequences.add(reading.key)
        elif other := self._better(verdict, reading):
            self._take_for_a_misreading(reading, other)
        elif is_wrong and self.misreadings.is_its_twin(trail.account, reading, trail.believed):
            self._take_for_a_misreading(reading)
        elif is_wrong or trail.is_gone_on_with(reading):
            self.diagnosis.roots.add(reading.key)
            if self.causes.name(reading):
                return True
            if not self._is_strange(reading) or self._is_relied_on(reading):
                return False
            self._take_for_a_misreading(reading)
        elif verdict.is_near_a_right_number:
            if reading.worked:  # then a cause shows that it is no misreading
                self.causes.name(reading)
        elif is_plain and isinstance(reading.value, Written):
            self.causes.name_if_slight(reading)
        return True

    def _better(self, verdict: Verdict, reading: Reading) -> Reading | None:
        """Another number that is more likely to be the student's answer."""
        given = self.trail.account, reading, self.trail.believed
        if verdict.status == "wrong" and (other := self.misreadings.better_beside(*given)):
            return other
        if verdict.status != "wrong" and not verdict.is_near_a_right_number:
            return None
        other = self.misreadings.better_elsewhere(*given)
        is_own = other and (
            self.working.miscalculated(reading, self.trail.own_answer(reading.key))
            or self._is_relied_on(reading)
        )
        return None if is_own else other

    def _is_strange(self, reading: Reading) -> bool:
        answer = self.trail.own_answer(reading.key)
        return is_of_another_size(reading, answer) or self.misreadings.is_astray(reading)

    def _is_relied_on(self, reading: Reading) -> bool:
        return self.trail.is_gone_on_with(reading) and not self.trail.is_gone_past(reading)

    def _take_for_a_misreading(self, reading: Reading, better: Reading | None = None) -> None:
        key, found = reading.key, self.diagnosis.verdicts
        found[key] = Verdict(found[key].fair, "not_found", reading, MISTAKEN, better)
        self.diagnosis.roots.discard(key)
        self.trail.believed -= {key}
