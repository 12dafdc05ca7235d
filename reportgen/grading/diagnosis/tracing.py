"""Wrong answers that no wording has shown, found by their numbers.

The reading rules know only so many wordings. Where they have left an answer unread or in doubt,
a mistake in it still leaves traces. Each rule here proposes a number for such an answer; the work
is then diagnosed again with it, and it is kept only if that bears it out. No answer is confirmed
in this way, since the right number may stand under another name.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from reportgen.grading import verdicts
from reportgen.grading.diagnosis import bearing
from reportgen.grading.diagnosis.inquiry import Inquiry
from reportgen.grading.diagnosis.results import is_precise, number_of
from reportgen.grading.diagnosis.spare import Spare
from reportgen.works.marking.reading import Reading


@dataclass(frozen=True)
class Trace:
    readings: tuple[Reading, ...]
    explains: str = ""  # the later answer that is then a consequence; if none, a cause is named

    def is_borne_out(self, before: Inquiry, after: Inquiry) -> bool:
        old, new = before.diagnosis, after.diagnosis
        keys = {one.key for one in self.readings}
        if not keys <= new.verdicts.keys() >= old.verdicts.keys():
            return False
        wrong = {key for key, verdict in new.verdicts.items() if verdict.status == "wrong"}
        if self.explains in wrong - new.consequences:
            return False
        if not keys & wrong and not old.unexplained - new.unexplained - keys:
            return False
        # Only what is gone on with may be left without a cause.
        excused = old.unexplained | keys if self.explains else old.unexplained - keys
        if new.unexplained - excused:
            return False
        # A later answer that is right shows that the student went on with the right value.
        right = (one.reading for one in old.verdicts.values() if one.status == "ok")
        return not any(
            after.account.look(one, after.believed) == "off"
            and before.account.look(one, before.believed) != "off"
            for one in right
            if one
        )


def traces(spare: Spare) -> Iterator[Trace]:
    """For each answer in order, by the surest rule first."""
    seen = set()
    for key in spare.keys:
        for rule in RULES:
            for trace in rule(spare, key):
                values = frozenset((one.key, one.value) for one in trace.readings)
                # A right value is worth carrying on only if it may explain a mistake.
                is_news = not spare.is_right(trace.readings[0]) or bool(
                    trace.explains and spare.own_mistakes_resting_on(key)
                )
                if is_news and values not in seen:
                    seen.add(values)
                    name = rule.__name__.lstrip("_")
                    named = (replace(one, form="by_numbers", rule=name) for one in trace.readings)
                    yield replace(trace, readings=tuple(named))


def _false_equality(spare: Spare, key: str) -> Iterator[Trace]:
    """Its left side gives the right value, and its result is another."""
    for equality in spare.inquiry.working.spoiling(spare.answer(key)):
        # A function that is looked up may have the answer's value by chance.
        has_it = spare.has_the_right_value if equality.left.is_lookup else spare.has_it_exactly
        if equality.result and equality.result not in spare.taken and not has_it(key):
            found = Reading(key, equality.result, equality.start, equality.end, worked=True)
            yield Trace((found,))


def _left_in_doubt(spare: Spare, key: str) -> Iterator[Trace]:
    """The wording has pointed to it, though not surely, and the right value is nowhere."""
    for one in spare.doubted(key):
        if verdicts.is_telling(one.value) and not spare.has_the_right_value(key, but=one):
            yield Trace((one,))


def _usual_slip(spare: Spare, key: str) -> Iterator[Trace]:
    """A spare result is what a usual mistake gives, too nearly for chance."""
    if not spare.has_the_right_value(key):
        slips = [slip for slip in spare.inquiry.usual_slips() if slip.group_of(key)]
        yield from map(Trace, spare.fitting(slips, key, spare.results(key)))


def _slip_behind(spare: Spare, key: str) -> Iterator[Trace]:
    """As above, where the slip also accounts for a later answer that was called a mistake."""
    for later in spare.own_mistakes_resting_on(key)[:1]:
        slips = [slip for slip in spare.inquiry.usual_slips() if slip.group_of(key)]
        for readings in spare.fitting(slips, key, spare.results(key), alone=True):
            yield Trace(readings, explains=later.key)


def _misread_table(spare: Spare, key: str) -> Iterator[Trace]:
    """A number near a spare result gives it, if taken for a value from a table."""
    account, believed = spare.inquiry.account, spare.inquiry.believed
    for result in () if spare.has_the_right_value(key) else spare.of_its_size(key):
        slips = list(bearing.misread(account, account.marking.lookups, result, believed))
        in_its_working = [slip for slip in slips if slip.place and slip.place[0] >= result.start]
        for some in (in_its_working, slips):
            yield from map(Trace, spare.fitting(some, key, [result]))


def _gone_on_with(spare: Spare, key: str) -> Iterator[Trace]:
    """A spare result, taken for this answer, gives a later one that was called a mistake."""
    for later in spare.own_mistakes_resting_on(key):
        used = [one for one in spare.operands(later, key) if spare.leads_to(one, later, "right")]
        for result in (
            *used,
            *(one for one in spare.of_its_size(key) if _gives(spare, one, later)),
        ):
            yield Trace((result,), explains=later.key)


def _gives(spare: Spare, result: Reading, later: Reading) -> bool:
    """Of a result that is not in the later answer's working, more is asked."""
    is_named, own = bool(result.rule), number_of(result)
    if is_named and not spare.has_the_right_value(result.key, but=result):
        return spare.leads_to(result, later, "right", "doubtful")
    if not verdicts.is_telling(later.value) or not (result.worked or is_precise(own)):
        return False
    if not spare.leads_to(result, later, "right"):
        return False
    return spare.leads_exactly_to(result, later) or not spare.has_the_right_value(
        result.key, but=result
    )


def _worked_on_with(spare: Spare, key: str) -> Iterator[Trace]:
    """A spare result, taken for this answer, gives a later spare one, in whose working it is."""
    if spare.has_the_right_value(key) and not spare.inquiry.diagnosis.unexplained:
        return
    for name in spare.unread_resting_on(key):
        for later in (one for one in spare.of_its_size(name) if verdicts.is_telling(one.value)):
            for result in spare.operands(later, key):
                own, its = number_of(result), number_of(later)
                is_a_complement = abs(own.value + its.value - 1) <= own.step  # as any P and Q are
                if own != its and not is_a_complement and spare.leads_to(result, later, "right"):
                    yield Trace((result, later), explains=name)


RULES = (
    _false_equality,
    _left_in_doubt,
    _usual_slip,
    _slip_behind,
    _misread_table,
    _gone_on_with,
    _worked_on_with,
)
