from collections.abc import Callable
from itertools import islice
from typing import Any

from reportgen.grading.diagnosis.account import Account
from reportgen.grading.diagnosis.data import own_data
from reportgen.grading.diagnosis.equalities import Working
from reportgen.grading.diagnosis.findings import Diagnosis
from reportgen.grading.diagnosis.inquiry import Inquiry
from reportgen.grading.diagnosis.spare import Spare
from reportgen.grading.diagnosis.tracing import Trace, traces
from reportgen.grading.gathering import with_answers
from reportgen.grading.verdicts import Verdict
from reportgen.works.marking import Marking
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.reading import Reading

__all__ = ["Diagnosis", "diagnose"]

_MOST_TRACES = 8  # tried in one round, as each costs a whole inquiry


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

    inquiry = inquire(evidence)
    traced: list[Reading] = []
    for _ in inquiry.diagnosis.verdicts:  # each round settles at least one more answer
        if not (found := _first_borne_out(inquiry, inquire)):
            break
        trace, inquiry = found
        traced += trace.readings
    _doubt_what_may_follow(Spare(inquiry))
    inquiry.diagnosis.note_as_traced(traced)
    return inquiry.diagnosis


def _first_borne_out(
    inquiry: Inquiry, inquire: Callable[[Evidence], Inquiry]
) -> tuple[Trace, Inquiry] | None:
    for trace in islice(traces(Spare(inquiry)), _MOST_TRACES):
        again = inquire(with_answers(inquiry.account.evidence, trace.readings))
        if trace.is_borne_out(inquiry, again):
            return trace, again
    return None


def _doubt_what_may_follow(spare: Spare) -> None:
    """A mistake without a cause may lie in an earlier answer, if that seems to be there unread."""
    diagnosis = spare.inquiry.diagnosis
    for key in spare.keys if diagnosis.unexplained else ():
        is_unread = diagnosis.verdicts[key].status == "not_found" and spare.of_its_size(key)
        if is_unread and not spare.has_it_exactly(key):
            for later in spare.own_mistakes_resting_on(key):
                if later.key in diagnosis.unexplained:
                    diagnosis.lay_at(later.key, spare.answer(key), spare.has_the_right_value(key))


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
