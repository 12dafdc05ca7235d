"""Goes through the answers in order, and explains each one that is not right."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from reportgen.grading import verdicts
from reportgen.grading.diagnosis import bearing
from reportgen.grading.diagnosis.account import Account
from reportgen.grading.diagnosis.bearing import Borne
from reportgen.grading.diagnosis.data import own_data
from reportgen.grading.diagnosis.equalities import Working
from reportgen.grading.diagnosis.finding import Finding
from reportgen.grading.diagnosis.tables import check_tables
from reportgen.grading.verdicts import Verdict
from reportgen.grading.wording import spelled
from reportgen.works.base import Answer
from reportgen.works.marking import Marking
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.paper import Written
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.slips import Slip

_CLEARLY_NEARER = 0.35  # of what is allowed: a later slip must beat an earlier one by this


@dataclass
class Diagnosis:
    verdicts: dict[str, Verdict]  # against the reference
    findings: list[Finding] = field(default_factory=list)
    consequences: set[str] = field(default_factory=set)
    on_own_data: dict[str, Answer] = field(default_factory=dict)  # where they are quite other


def diagnose(
    marking: Marking[Any, Any],
    evidence: Evidence,
    task: Any,
    other: Any = None,
    whose: str = "",
    is_layout_guessed: bool = False,
) -> Diagnosis:
    """`other` is the task of the variant whose data the text has instead, and `whose` names it."""
    assigned = Account.of(marking, evidence, task)
    account, data = own_data(assigned, other, whose)
    # Other data may call for another pair of laws, which the reference does not have.
    found = {key: assigned.verdicts.get(key, own) for key, own in account.verdicts.items()}
    inquiry = _Inquiry(account, Diagnosis(found), Working(evidence, is_layout_guessed))
    diagnosis = inquiry.run()
    if data:
        data.is_remark |= other is None and not diagnosis.consequences
        diagnosis.findings.insert(0, data)
    if account.slips and not account.slips[0].may_be_slight:
        diagnosis.on_own_data = {key: own.fair.answer for key, own in account.verdicts.items()}
    return diagnosis


class _Inquiry:
    def __init__(self, account: Account, diagnosis: Diagnosis, working: Working) -> None:
        self._account = self._sound = account  # the sound one has none of the tables' mistakes
        self._diagnosis, self._working = diagnosis, working
        self._verdicts = diagnosis.verdicts
        self._readings = {k: v.reading for k, v in self._verdicts.items() if v.reading}
        # The student's values that are not the reference's, and that they may have gone on with.
        self._believed = frozenset(k for k in self._readings if self._verdicts[k].status != "ok")
        self._roots: set[str] = set()
        self._slips: list[Slip] | None = None

    def run(self) -> Diagnosis:
        self._account, findings = check_tables(self._account, self._believed, self._working)
        self._diagnosis.findings += findings
        for key, reading in self._readings.items():
            if key not in self._roots:
                self._explain(key, reading)
        self._diagnosis.findings += self._working.other_mistakes(
            self._diagnosis.findings, self._verdicts
        )
        self._diagnosis.findings.sort(key=lambda one: (one.is_remark, one.stage, one.place or ()))
        return self._diagnosis

    def _explain(self, key: str, reading: Reading) -> None:
        verdict = self._verdicts[key]
        if verdict.status != "ok" and self._follows(verdict, reading):
            self._diagnosis.consequences.add(key)
        elif verdict.status == "wrong" or self._is_gone_on_with(verdict, reading):
            if not self._name_the_cause(key, reading):
                self._give_the_plain_cause(key, reading)
        elif verdict.is_near_a_right_number:  # a cause would show that it is no misreading
            self._name_the_cause(key, reading)
        elif reading.sure and not verdict.rival and isinstance(reading.value, Written):
            self._look_for_a_slight_slip(key, reading)

    def _accounts(self) -> Iterator[tuple[Account, frozenset[str]]]:
        """With all the mistakes gone on with, or with some of them only miswritten."""
        doubtful = {key for key in self._believed if self._verdicts[key].status != "wrong"}
        left_out = [set(), doubtful, self._believed, *({key} for key in sorted(self._roots))]
        for believed in dict.fromkeys(self._believed - some for some in left_out):
            yield self._account, believed
        if self._sound is not self._account:
            yield self._sound, self._believed

    def _follows(self, verdict: Verdict, reading: Reading) -> bool:
        if verdict.status == "wrong":
            return any(one.look(reading, believed) != "off" for one, believed in self._accounts())
        is_explained = self._account.look(reading, self._believed) == "right"
        return is_explained and verdicts.look(verdict.fair, reading) != "right"

    def _is_gone_on_with(self, verdict: Verdict, reading: Reading) -> bool:
        """A doubtful reading is the student's answer after all if a wrong one follows from it."""
        account, believed = self._account, self._believed
        if verdict.status == "ok" or account.look(reading, believed) != "off":
            return False
        return any(
            account.look(later, believed) == "right"
            and account.look(later, believed - {reading.key}) == "off"
            for key, later in self._readings.items()
            if self._verdicts[key].status == "wrong"
        )

    def _own_answer(self, key: str) -> Answer:
        return self._account.answer(key, self._believed) or self._verdicts[key].fair.answer

    def _name_the_cause(self, key: str, reading: Reading, slight: bool = False) -> bool:
        account, believed = self._account, self._believed
        if finding := self._working.miscalculated(reading, self._own_answer(key)):
            self._add(finding, [key])
            return True
        slips = [slip for slip in self._usual_slips() if slip.may_be_slight or not slight]
        usual = self._borne_out(slips, key)
        lookups = bearing.misread(account, account.marking.lookups, reading, believed)
        written = self._borne_out(lookups, key, exactly=slight)
        if usual and not (
            written and bearing.is_belied(account, usual, written, reading, believed)
        ):
            self._accept(usual, key)
        elif not slight and (finding := self._working.inherited(reading, self._verdicts)):
            self._add(finding, [key], follow=True)
        elif written:
            self._accept(written, key)
        return bool(usual or written or finding)

    def _give_the_plain_cause(self, key: str, reading: Reading) -> None:
        answer = self._own_answer(key)
        plain = self._account.marking.plain_causes.get(key) or _unexplained(answer)
        finding = Finding.of(plain, answer.stage, (reading.start, reading.end))
        finding.hint = self._hint(key, answer)
        self._add(finding, [key])

    def _look_for_a_slight_slip(self, key: str, reading: Reading) -> None:
        """One that leaves the answer among the doubtful values, or within its tolerance."""
        if bearing.is_given_fairly(self._account, reading, self._believed):
            return
        if self._verdicts[key].status != "ok":
            self._name_the_cause(key, reading, slight=True)
            return
        slips = (slip for slip in self._usual_slips() if slip.may_be_slight)
        if borne := self._borne_out(slips, key, exactly=True):
            self._accept(borne, key)

    def _usual_slips(self) -> list[Slip]:
        if self._slips is None:
            account = self._account
            self._slips = list(account.marking.slips(account.task, account.evidence))
        return self._slips

    def _borne_out(self, slips: Iterable[Slip], key: str, exactly: bool = False) -> Borne | None:
        """The first slip that gives the answer, unless a later one gives it clearly better."""
        slips, best = list(slips), None
        for believed in dict.fromkeys([self._believed, self._believed - self._roots]):
            for slip in slips:
                borne = bearing.borne_out(self._account, slip, self._readings, key, believed)
                if borne and exactly and not bearing.is_exact(borne, self._readings, believed):
                    continue
                if borne and (not best or borne.miss < best.miss - _CLEARLY_NEARER):
                    best = borne
            if best:
                break
        return best

    def _accept(self, borne: Borne, key: str) -> None:
        slip, reading = borne.slip, self._readings[key]
        changed = [
            name
            for group in slip.signs
            for name in group
            if name in self._believed and name not in self._roots | self._diagnosis.consequences
            if name == key
            or (
                not self._follows(self._verdicts[name], self._readings[name])
                and borne.account.look(self._readings[name], self._believed) == "right"
            )
        ]
        self._account, self._slips = self._account.with_slip(slip), None
        place, stage = (reading.start, reading.end), self._verdicts[key].fair.answer.stage
        finding = self._working.behind(slip) or Finding.of(slip, stage, place)
        finding.is_remark = not changed
        self._add(finding, changed or [key], follow=bool(slip.place))

    def _add(self, finding: Finding, keys: Sequence[str], follow: bool = False) -> None:
        """`keys` are the answers that it changes; they `follow` if it was made before them."""
        if not any(finding is other for other in self._diagnosis.findings):
            self._diagnosis.findings.append(finding)
        self._roots.update(keys)
        wrong = [key for key in keys if key in self._believed]
        for key in wrong:
            self._verdicts[key] = Verdict(self._verdicts[key].fair, "wrong", self._readings[key])
        if follow:
            self._diagnosis.consequences.update(wrong)
        else:
            finding.keys += keys

    def _hint(self, key: str, answer: Answer) -> str:
        assert answer.value is not None
        is_reference = answer.value == self._verdicts[key].fair.answer.value
        value = answer.wording if isinstance(answer.value, str | bool) else spelled(answer.value)
        return f"{'Должно быть' if is_reference else 'По числам самой работы выходит'}: {value}."


def _unexplained(answer: Answer) -> Slip:
    return Slip(
        "other", f"{answer.title}: значение не следует из данных и найденных ранее величин."
    )
