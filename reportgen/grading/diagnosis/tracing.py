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
from reportgen.grading.diagnosis.results import number_of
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
        if not keys & wrong and self.explains not in old.unexplained:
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
                if values not in seen and not spare.is_right(trace.readings[0]):
                    seen.add(values)
                    name = rule.__name__.lstrip("_")
                    named = (replace(one, form="by_numbers", rule=name) for one in trace.readings)
                    yield replace(trace, readings=tuple(named))


def _false_equality(spare: Spare, key: str) -> Iterator[Trace]:
    """Its left side gives the right value, and its result is another."""
    for equality in spare.inquiry.working.spoiling(spare.answer(key)):
        if equality.result and equality.result not in spare.taken:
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
        used = spare.numbers_in(later)
        for result in sorted(spare.of_its_size(key), key=lambda one: one.value not in used):
            is_named = bool(result.rule)
            is_likely = result.value in used or (
                (is_named or number_of(result).step < 1 or verdicts.is_telling(result.value))
                and not spare.has_the_right_value(key, but=result)
            )
            if is_likely and spare.look_after(result, later) in ("right", *["doubtful"] * is_named):
                yield Trace((result,), explains=later.key)


def _worked_on_with(spare: Spare, key: str) -> Iterator[Trace]:
    """A spare result, taken for this answer, gives a later spare one, in whose working it is."""
    if spare.has_the_right_value(key):
        return
    for name in spare.unread_resting_on(key):
        for later in (one for one in spare.of_its_size(name) if verdicts.is_telling(one.value)):
            used = spare.numbers_in(later)
            for result in (one for one in spare.of_its_size(key) if one.value in used):
                own, its = number_of(result), number_of(later)
                is_a_complement = abs(own.value + its.value - 1) <= own.step  # as any P and Q are
                if (
                    own != its
                    and not is_a_complement
                    and spare.look_after(result, later) == "right"
                ):
                    yield Trace((result, later), explains=name)


RULES = (
    _false_equality,
    _left_in_doubt,
    _usual_slip,
    _misread_table,
    _gone_on_with,
    _worked_on_with,
)
