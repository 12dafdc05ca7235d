"""Goes through the answers in order, and explains each one that is not right."""

from collections.abc import Iterable, Iterator

from reportgen.grading import verdicts
from reportgen.grading.diagnosis import bearing
from reportgen.grading.diagnosis.account import Account
from reportgen.grading.diagnosis.bearing import Borne
from reportgen.grading.diagnosis.equalities import Working
from reportgen.grading.diagnosis.findings import Diagnosis, Finding
from reportgen.grading.diagnosis.misreadings import Misreadings, is_of_another_size
from reportgen.grading.diagnosis.tables import check_tables
from reportgen.grading.verdicts import MISTAKEN, Verdict
from reportgen.grading.wording import value_of
from reportgen.works.base import Answer
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.paper import Written
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.slips import Slip


class Inquiry:
    def __init__(self, account: Account, diagnosis: Diagnosis, working: Working) -> None:
        self.account = self.sound = account  # the sound one has no slip but in the data
        self.diagnosis, self.working = diagnosis, working
        self._verdicts = diagnosis.verdicts
        self._readings = {
            key: _gone_on_with(verdict, verdict.reading, account.evidence)
            for key, verdict in self._verdicts.items()
            if verdict.reading
        }
        # The student's values that are not the reference's, and that they may have gone on with.
        self.believed = frozenset(k for k in self._readings if self._verdicts[k].status != "ok")
        self.misreadings = Misreadings(account, self._verdicts)
        self._slips: list[Slip] | None = None

    def run(self) -> None:
        # Of two values, one that stands astray was hardly gone on with.
        self.believed -= {
            key
            for key, reading in self._readings.items()
            if self._verdicts[key].doubt and self.misreadings.is_astray(reading)
        }
        self.account, findings = check_tables(self.account, self.believed, self.working)
        self.diagnosis.findings += findings
        readings = self._readings.items()
        unexplained = [
            one
            for key, one in readings
            if key not in self.diagnosis.roots and not self._explain(one)
        ]
        for reading in unexplained:
            # A slip that a later answer has shown may account for it.
            if self._follows(self._verdicts[reading.key], reading):
                self.diagnosis.consequences.add(reading.key)
            else:
                self._give_the_plain_cause(reading.key, reading)

    def _explain(self, reading: Reading) -> bool:
        """False for a wrong answer that nothing accounts for."""
        key, verdict = reading.key, self._verdicts[reading.key]
        if verdict.status != "ok" and self._follows(verdict, reading):
            self.diagnosis.consequences.add(key)
        elif other := self._better(verdict, reading):
            self._take_for_a_misreading(reading, other)
        elif verdict.status == "wrong" and self.misreadings.is_its_twin(
            self.account, reading, self.believed
        ):
            self._take_for_a_misreading(reading)
        elif verdict.status == "wrong" or self._is_gone_on_with(verdict, reading):
            self.diagnosis.roots.add(key)
            if self._name_the_cause(key, reading):
                return True
            if not self._is_strange(reading) or self._is_gone_on_with(verdict, reading):
                return False
            self._take_for_a_misreading(reading)
        elif verdict.is_near_a_right_number:
            if reading.worked:  # then a cause shows that it is no misreading
                self._name_the_cause(key, reading)
        elif (
            reading.sure
            and not verdict.rival
            and verdict.doubt != MISTAKEN
            and isinstance(reading.value, Written)
        ):
            self._look_for_a_slight_slip(key, reading)
        return True

    def _is_strange(self, reading: Reading) -> bool:
        answer = self._own_answer(reading.key)
        return is_of_another_size(reading, answer) or self.misreadings.is_astray(reading)

    def _take_for_a_misreading(self, reading: Reading, better: Reading | None = None) -> None:
        fair = self._verdicts[reading.key].fair
        self._verdicts[reading.key] = Verdict(fair, "not_found", reading, MISTAKEN, better)
        self.diagnosis.roots.discard(reading.key)
        self.believed -= {reading.key}

    def _better(self, verdict: Verdict, reading: Reading) -> Reading | None:
        """Another number that is more likely to be the student's answer."""
        account, believed, misreadings = self.account, self.believed, self.misreadings
        if verdict.status == "wrong" and (
            other := misreadings.better_beside(account, reading, believed)
        ):
            return other
        if verdict.status != "wrong" and not verdict.is_near_a_right_number:
            return None
        other = misreadings.better_elsewhere(account, reading, believed)
        is_own = other and (
            self.working.miscalculated(reading, self._own_answer(reading.key))
            or self._is_gone_on_with(verdict, reading)
        )
        return None if is_own else other

    def _accounts(self) -> Iterator[tuple[Account, frozenset[str]]]:
        """With all the mistakes gone on with, or with some of them only miswritten."""
        doubtful = {key for key in self.believed if self._verdicts[key].status != "wrong"}
        left_out = [
            set(),
            doubtful,
            self.believed,
            *({key} for key in sorted(self.diagnosis.roots)),
        ]
        for believed in dict.fromkeys(self.believed - some for some in left_out):
            yield self.account, believed
        if self.sound is not self.account:
            yield self.sound, self.believed

    def _follows(self, verdict: Verdict, reading: Reading) -> bool:
        if verdict.status == "wrong":
            if self.account.look(reading, self.believed) == "right":
                return True
            # Short of that, what may be a misreading excuses nothing.
            unsure = {
                key for key, one in self._readings.items() if not one.sure
            } - self.diagnosis.roots
            looks = (one.look(reading, believed - unsure) for one, believed in self._accounts())
            # After a gross mistake a step may have no result, and then nothing can be asked of it.
            excused = ("right", "doubtful", *[None] * bool(self.diagnosis.roots - {reading.key}))
            return any(look in excused for look in looks)
        is_explained = self.account.look(reading, self.believed) == "right"
        return is_explained and verdicts.look(verdict.fair, reading) != "right"

    def _is_gone_on_with(self, verdict: Verdict, reading: Reading) -> bool:
        """A doubtful reading is the student's answer after all if a wrong one follows from it."""
        account, believed = self.account, self.believed
        if verdict.status == "ok" or account.look(reading, believed) != "off":
            return False
        return any(
            account.look(later, believed) == "right"
            and account.look(later, believed - {reading.key}) == "off"
            for key, later in self._readings.items()
            # A choice between two may follow from any number.
            if self._verdicts[key].status == "wrong" and isinstance(later.value, Written)
        )

    def _own_answer(self, key: str) -> Answer:
        return self.account.answer(key, self.believed) or self._verdicts[key].fair.answer

    def _name_the_cause(self, key: str, reading: Reading, slight: bool = False) -> bool:
        """By the surest ground first. `slight` is for an answer that is only doubtful."""
        account, believed = self.account, self.believed
        if finding := self.working.miscalculated(reading, self._own_answer(key)):
            self.diagnosis.add(finding, reading)
            return True
        slips = [slip for slip in self.usual_slips() if slip.may_be_slight or not slight]
        usual = self._borne_out(slips, key)
        origin = self.misreadings.results.origin(reading)
        lookups = bearing.misread(account, account.marking.lookups, origin, believed)
        written = self._borne_out(lookups, key, exactly=slight)
        if usual and written and bearing.is_belied(account, usual, written, origin, believed):
            usual = None
        if written or not slight:
            is_contested = bool(usual and not usual.is_rough)
            finding = self.working.inherited(origin, self._verdicts, only_if_used=is_contested)
        if finding:
            self.diagnosis.add(finding, reading, follows=True)
            return True
        borne = usual or written
        if borne:
            self._accept(borne, key)
        return bool(borne)

    def _may_compare(self, borne: Borne) -> bool:
        """A student may give values by the second law beside the right ones, which went unread."""
        return all(
            self.misreadings.is_a_comparison(self.account, self._readings[key])
            for key in borne.keys
        )

    def _give_the_plain_cause(self, key: str, reading: Reading) -> None:
        answer = self._own_answer(key)
        unexplained = f"{answer.title}: значение не следует из данных и найденных ранее величин."
        plain = self.account.marking.plain_causes.get(key) or Slip("other", unexplained)
        finding = Finding.of(plain, answer.stage, (reading.start, reading.end))
        is_reference = answer.value == self._verdicts[key].fair.answer.value
        lead = "Должно быть" if is_reference else "По числам самой работы выходит"
        finding.hint = f"{lead}: {value_of(answer)}."
        self.diagnosis.add(finding, reading)
        self.diagnosis.unexplained.add(key)

    def _look_for_a_slight_slip(self, key: str, reading: Reading) -> None:
        """One that leaves the answer among the doubtful values, or within its tolerance."""
        slips = [slip for slip in self.usual_slips() if slip.may_be_slight]
        borne = bearing.shown_in_the_working(self.account, slips, reading)
        if not borne and bearing.is_given_fairly(self.account, reading, self.believed):
            return
        if not borne and self._verdicts[key].status != "ok":
            if not verdicts.right_number_near(self._verdicts[key], self.account.loose):
                self._name_the_cause(key, reading, slight=True)
        elif borne := borne or self._borne_out(slips, key, exactly=True):
            self._accept(borne, key)

    def usual_slips(self) -> list[Slip]:
        if self._slips is None:
            account = self.account
            self._slips = list(account.marking.slips(account.task, account.evidence))
        return self._slips

    def _borne_out(self, slips: Iterable[Slip], key: str, exactly: bool = False) -> Borne | None:
        """The first slip that gives the answer, unless a later one gives it clearly better."""
        slips, best = list(slips), None
        for believed in dict.fromkeys([self.believed, self.believed - self.diagnosis.roots]):
            for slip in slips:
                borne = bearing.borne_out(self.account, slip, self._readings, key, believed)
                if borne and exactly and not bearing.is_exact(borne, self._readings, believed):
                    continue
                if borne and slip.code == "law" and self._may_compare(borne):
                    continue
                if borne and (not best or borne.beats(best)):
                    best = borne
            if best:
                break
        return best

    def _accept(self, borne: Borne, key: str) -> None:
        slip, reading = borne.slip, self._readings[key]
        changed = [
            name
            for group in (*slip.signs, *slip.echoes)
            for name in group
            if name in self.believed
            if name == key
            or (
                name not in self.diagnosis.roots | self.diagnosis.consequences
                and not self._follows(self._verdicts[name], self._readings[name])
                and borne.account.look(self._readings[name], self.believed) == "right"
            )
        ]
        self.account, self._slips = self.account.with_slip(slip), None
        place, stage = (reading.start, reading.end), self._verdicts[key].fair.answer.stage
        finding = self.working.behind(slip) or Finding.of(slip, stage, place)
        finding.is_remark = not changed
        direct = {name for group in slip.signs for name in group if not slip.place}
        for name in changed or [key]:
            self.diagnosis.add(finding, self._readings[name], follows=name not in direct)


def _gone_on_with(verdict: Verdict, first: Reading, evidence: Evidence) -> Reading:
    """Of an answer's several values, the one that the replay carries on."""
    own = evidence.stated(first.key)
    if verdict.rival or first.value == own:
        return first
    return next((one for one in evidence.readings[first.key] if one.value == own), first)
