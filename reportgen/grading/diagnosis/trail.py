"""What a student went on with, as far as the inquiry knows it so far."""

from collections.abc import Iterator

from reportgen.grading import verdicts
from reportgen.grading.diagnosis.account import Account
from reportgen.grading.diagnosis.findings import Diagnosis
from reportgen.grading.model import Status
from reportgen.grading.verdicts import Look, Verdict
from reportgen.works.base import Answer
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.paper import Written
from reportgen.works.marking.reading import Reading


class Trail:
    def __init__(self, account: Account, diagnosis: Diagnosis) -> None:
        self.account = self.sound = account  # the sound one has no slip but in the data
        self.diagnosis, self._verdicts = diagnosis, diagnosis.verdicts
        self.readings = {
            key: _gone_on_with(verdict, verdict.reading, account.evidence)
            for key, verdict in self._verdicts.items()
            if verdict.reading
        }
        # The student's values that are not the reference's, and that they may have gone on with.
        self.believed = frozenset(k for k in self.readings if self._verdicts[k].status != "ok")

    def own_answer(self, key: str) -> Answer:
        """As the student's earlier values give it."""
        return self.account.answer(key, self.believed) or self._verdicts[key].fair.answer

    def look(self, reading: Reading) -> Look | None:
        return self.account.look(reading, self.believed)

    def follows(self, reading: Reading) -> bool:
        """Whether it departs from the reference only because of earlier mistakes."""
        verdict, roots = self._verdicts[reading.key], self.diagnosis.roots
        if self.look(reading) == "right":
            return verdict.status == "wrong" or verdicts.look(verdict.fair, reading) != "right"
        if verdict.status != "wrong":
            return False
        # Short of that, what may be a misreading excuses nothing.
        unsure = {key for key, one in self.readings.items() if not one.sure} - roots
        looks = (one.look(reading, believed - unsure) for one, believed in self._accounts())
        # After a gross mistake a step may have no result, and then nothing can be asked of it.
        excused = ("right", "doubtful", *[None] * bool(roots - {reading.key}))
        return any(look in excused for look in looks)

    def _accounts(self) -> Iterator[tuple[Account, frozenset[str]]]:
        """With all the mistakes gone on with, or with some of them only miswritten."""
        doubtful = {key for key in self.believed if self._verdicts[key].status != "wrong"}
        each_root = ({key} for key in sorted(self.diagnosis.roots))
        left_out = [set(), doubtful, self.believed, *each_root]
        for believed in dict.fromkeys(self.believed - some for some in left_out):
            yield self.account, believed
        if self.sound is not self.account:
            yield self.sound, self.believed

    def is_gone_on_with(self, reading: Reading) -> bool:
        """A doubtful reading is the student's answer after all if a wrong one follows from it."""
        if self._verdicts[reading.key].status == "ok":
            return False
        is_off = self.look(reading) == "off"
        return is_off and self._turns(reading, "wrong", ("off", "right"))

    def is_gone_past(self, reading: Reading) -> bool:
        """Whether a later answer is right, and would not be if it came from this value."""
        return self._turns(reading, "ok", ("right", "off"))

    def _turns(self, reading: Reading, status: Status, looks: tuple[Look, Look]) -> bool:
        """Whether a later number of that status looks so without the reading, and so with it."""
        without = self.believed - {reading.key}
        return any(
            self.look(later) == looks[1] and self.account.look(later, without) == looks[0]
            for key, later in self.readings.items()
            # A choice between two may follow from any number.
            if self._verdicts[key].status == status and isinstance(later.value, Written)
        )


def _gone_on_with(verdict: Verdict, first: Reading, evidence: Evidence) -> Reading:
    """Of an answer's several values, the one that the replay carries on."""
    own = evidence.stated(first.key)
    if verdict.rival or first.value == own:
        return first
    return next((one for one in evidence.readings[first.key] if one.value == own), first)
