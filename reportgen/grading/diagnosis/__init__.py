"""From what was read to root mistakes and their consequences; docs/checking.md has the outline."""

from typing import Any

from reportgen.grading.diagnosis.account import Account
from reportgen.grading.diagnosis.data import own_data
from reportgen.grading.diagnosis.equalities import Working
from reportgen.grading.diagnosis.findings import Diagnosis
from reportgen.grading.diagnosis.inquiry import Inquiry
from reportgen.grading.diagnosis.tracing import with_traces
from reportgen.grading.verdicts import Verdict
from reportgen.works.marking import Marking
from reportgen.works.marking.evidence import Evidence

__all__ = ["Diagnosis", "diagnose"]


def diagnose(
    marking: Marking[Any, Any],
    evidence: Evidence,
    task: Any,
    other: Any = None,
    whose: str = "",
    is_layout_guessed: bool = False,
) -> Diagnosis:
    """`other` is the task of the variant whose data the text has instead, and `whose` names it."""

    def inquire(evidence: Evidence) -> Inquiry:
        return _inquire(Account.of(marking, evidence, task), other, whose, is_layout_guessed)

    return with_traces(inquire, evidence)


def _inquire(assigned: Account, other: Any, whose: str, is_layout_guessed: bool) -> Inquiry:
    account, data = own_data(assigned, other, whose)
    # Other data may call for another pair of laws, which the reference does not have.
    found = {key: assigned.verdicts.get(key, own) for key, own in account.verdicts.items()}
    diagnosis, working = Diagnosis(found), Working(assigned.evidence, is_layout_guessed)
    inquiry = Inquiry(account, diagnosis, working)
    inquiry.run()
    diagnosis.findings += working.other_mistakes(diagnosis.findings, diagnosis.verdicts)
    diagnosis.findings.sort(key=lambda one: (one.is_remark, one.stage, one.place or ()))
    if data:
        data.is_remark |= other is None and not diagnosis.consequences
        diagnosis.findings.insert(0, data)
    if account.slips and not account.slips[0].may_be_slight:
        diagnosis.on_own_data = {key: own.fair.answer for key, own in account.verdicts.items()}
        for key in diagnosis.consequences:  # on other data, rounding explains nothing
            if (verdict := found[key]).reading and verdict.reading.sure and not verdict.rival:
                found[key] = Verdict(verdict.fair, "wrong", verdict.reading)
    return inquiry
