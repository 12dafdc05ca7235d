"""Finds the cause of one answer's mistake, and takes it into the account for the later ones."""

from collections.abc import Iterable

from reportgen.grading import verdicts
from reportgen.grading.diagnosis import bearing
from reportgen.grading.diagnosis.bearing import Borne
from reportgen.grading.diagnosis.equalities import Working
from reportgen.grading.diagnosis.findings import Finding
from reportgen.grading.diagnosis.misreadings import Misreadings
from reportgen.grading.diagnosis.trail import Trail
from reportgen.grading.wording import value_of
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.slips import Slip


class Causes:
    def __init__(self, trail: Trail, working: Working, misreadings: Misreadings) -> None:
        self._trail, self._working, self._misreadings = trail, working, misreadings
        self._diagnosis, self._verdicts = trail.diagnosis, trail.diagnosis.verdicts
        self._slips: list[Slip] | None = None

    def name(self, reading: Reading, slight: bool = False) -> bool:
        """By the surest ground first. `slight` is for an answer that is only doubtful."""
        key = reading.key
        account, believed = self._trail.account, self._trail.believed
        if finding := self._working.miscalculated(reading, self._trail.own_answer(key)):
            self._diagnosis.add(finding, reading)
            return True
        slips = [slip for slip in self.usual_slips() if slip.may_be_slight or not slight]
        usual = self._borne_out(slips, key)
        origin = self._misreadings.results.origin(reading)
        lookups = bearing.misread(account, account.marking.lookups, origin, believed)
        written = self._borne_out(lookups, key, exactly=slight)
        if usual and written and bearing.is_belied(account, usual, written, origin, believed):
            usual = None
        if written or not slight:
            is_contested = bool(usual and not usual.is_rough)
            finding = self._working.inherited(origin, self._verdicts, only_if_used=is_contested)
        if finding:
            self._diagnosis.add(finding, reading, follows=True)
            return True
        borne = usual or written
        if borne:
            self._accept(borne, key)
        return bool(borne)

    def name_if_slight(self, reading: Reading) -> None:
        """One that leaves the answer among the doubtful values, or within its tolerance."""
        key, account = reading.key, self._trail.account
        slips = [slip for slip in self.usual_slips() if slip.may_be_slight]
        borne = bearing.shown_in_the_working(account, slips, reading)
        if not borne and bearing.is_given_fairly(account, reading, self._trail.believed):
            return
        if not borne and self._verdicts[key].status != "ok":
            if not verdicts.right_number_near(self._verdicts[key], account.loose):
                self.name(reading, slight=True)
        elif borne := borne or self._borne_out(slips, key, exactly=True):
            self._accept(borne, key)

    def name_plainly(self, reading: Reading) -> None:
        """For a wrong answer that nothing accounts for."""
        key = reading.key
        answer = self._trail.own_answer(key)
        unexplained = f"{answer.title}: значение не следует из данных и найденных ранее величин."
        plain = self._trail.account.marking.plain_causes.get(key) or Slip("other", unexplained)
        finding = Finding.of(plain, answer.stage, (reading.start, reading.end))
        is_reference = answer.value == self._verdicts[key].fair.answer.value
        lead = "Должно быть" if is_reference else "По числам самой работы выходит"
        finding.hint = f"{lead}: {value_of(answer)}."
        self._diagnosis.add(finding, reading)
        self._diagnosis.unexplained.add(key)

    def usual_slips(self) -> list[Slip]:
        if self._slips is None:
            account = self._trail.account
            self._slips = list(account.marking.slips(account.task, account.evidence))
        return self._slips

    def _borne_out(self, slips: Iterable[Slip], key: str, exactly: bool = False) -> Borne | None:
        """The first slip that gives the answer, unless a later one gives it clearly better."""
        trail, slips, best = self._trail, list(slips), None
        for believed in dict.fromkeys([trail.believed, trail.believed - self._diagnosis.roots]):
            for slip in slips:
                borne = bearing.borne_out(trail.account, slip, trail.readings, key, believed)
                if not borne or (exactly and not bearing.is_exact(borne, trail.readings, believed)):
                    continue
                if slip.code == "law" and self._may_compare(borne):
                    continue
                if not best or borne.beats(best):
                    best = borne
            if best:
                break
        return best

    def _may_compare(self, borne: Borne) -> bool:
        """A student may give values by the second law beside the right ones, which went unread."""
        return all(
            self._misreadings.is_a_comparison(self._trail.account, self._trail.readings[key])
            for key in borne.keys
        )

    def _accept(self, borne: Borne, key: str) -> None:
        slip, reading = borne.slip, self._trail.readings[key]
        changed = [
            name
            for group in (*slip.signs, *slip.echoes)
            for name in group
            if name in self._trail.believed
            if name == key
            or (
                name not in self._diagnosis.roots | self._diagnosis.consequences
                and not self._trail.follows(self._trail.readings[name])
                and borne.account.look(self._trail.readings[name], self._trail.believed) == "right"
            )
        ]
        self._trail.account, self._slips = self._trail.account.with_slip(slip), None
        place, stage = (reading.start, reading.end), self._verdicts[key].fair.answer.stage
        finding = self._working.behind(slip) or Finding.of(slip, stage, place)
        finding.is_remark = not changed
        direct = {name for group in slip.signs for name in group if not slip.place}
        for name in changed or [key]:
            self._diagnosis.add(finding, self._trail.readings[name], follows=name not in direct)
