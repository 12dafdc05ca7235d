"""Wrong answers that no wording has shown, found by their numbers.

The reading rules know only so many wordings. Where they have left an answer unread or in doubt,
a mistake in it still leaves traces. A rule of rules.py proposes a number for such an answer; the
work is then inquired into again with it, and it is kept only if that bears it out. No answer is
confirmed in this way, since the right number may stand under another name.
"""

from collections.abc import Callable
from itertools import islice

from reportgen.grading.diagnosis.findings import Diagnosis
from reportgen.grading.diagnosis.inquiry import Inquiry
from reportgen.grading.diagnosis.tracing.rules import Trace, traces
from reportgen.grading.diagnosis.tracing.spare import Spare
from reportgen.grading.gathering import with_answers
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.reading import Reading

_MOST_TRACES = 8  # tried in one round, as each costs a whole inquiry


def with_traces(inquire: Callable[[Evidence], Inquiry], evidence: Evidence) -> Diagnosis:
    """The diagnosis, once every answer that can be traced has been."""
    inquiry = inquire(evidence)
    traced: list[Reading] = []
    for _ in inquiry.diagnosis.verdicts:  # each round settles at least one more answer
        spare = Spare(inquiry)
        for trace in islice(traces(spare), _MOST_TRACES):
            again = inquire(with_answers(spare.account.evidence, trace.readings))
            if _is_borne_out(trace, inquiry, again):
                inquiry = again
                traced += trace.readings
                break
        else:
            _doubt_what_may_follow(spare)
            break
    inquiry.diagnosis.note_as_traced(traced)
    return inquiry.diagnosis


def _is_borne_out(trace: Trace, before: Inquiry, after: Inquiry) -> bool:
    old, new = before.diagnosis, after.diagnosis
    keys = {one.key for one in trace.readings}
    if new.verdicts.keys() != old.verdicts.keys():
        return False  # it calls for another pair of laws
    wrong = {key for key, verdict in new.verdicts.items() if verdict.status == "wrong"}
    if trace.explains in wrong - new.consequences:
        return False
    # It must show a mistake, or account for one; and leave none but itself without a cause.
    if not keys & wrong and not old.unexplained - new.unexplained - keys:
        return False
    if new.unexplained - (old.unexplained | keys if trace.explains else old.unexplained - keys):
        return False
    # A later answer that is right shows that the student went on with the right value.
    right = (one.reading for one in old.verdicts.values() if one.status == "ok")
    return not any(after.trail.look(one) == "off" != before.trail.look(one) for one in right if one)


def _doubt_what_may_follow(spare: Spare) -> None:
    """A mistake without a cause may lie in an earlier answer, if that seems to be there unread."""
    diagnosis = spare.inquiry.diagnosis
    for key in spare.keys if diagnosis.unexplained else ():
        is_unread = diagnosis.verdicts[key].status == "not_found" and spare.of_its_size(key)
        if is_unread and not spare.has_it_exactly(key):
            for later in spare.own_mistakes_resting_on(key):
                if later.key in diagnosis.unexplained:
                    diagnosis.lay_at(later.key, spare.answer(key), spare.has_the_right_value(key))
