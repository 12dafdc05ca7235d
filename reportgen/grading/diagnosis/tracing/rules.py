"""The ways in which a spare result may show itself to be an answer that was not read."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain

from reportgen.grading import verdicts
from reportgen.grading.diagnosis import bearing
from reportgen.grading.diagnosis.results import is_precise, number_of
from reportgen.grading.diagnosis.tracing.fitting import fitting
from reportgen.grading.diagnosis.tracing.spare import Spare
from reportgen.works.marking.reading import Reading


@dataclass(frozen=True)
class Trace:
    readings: tuple[Reading, ...]
    explains: str = ""  # the later answer that is then a consequence; if none, a cause is named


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
        slips = [slip for slip in spare.inquiry.causes.usual_slips() if slip.group_of(key)]
        yield from map(Trace, fitting(spare, spare.account, slips, spare.results(key)))


def _slip_behind(spare: Spare, key: str) -> Iterator[Trace]:
    """A usual slip gives a spare result, and also a later answer that was called a mistake."""
    for later in spare.own_mistakes_resting_on(key)[:1]:
        slips = [slip for slip in spare.inquiry.causes.usual_slips() if slip.group_of(key)]
        for readings in fitting(spare, spare.inquiry.trail.sound, slips, spare.results(key)):
            yield Trace(readings, explains=later.key)


def _misread_table(spare: Spare, key: str) -> Iterator[Trace]:
    """A number near a spare result gives it, if taken for a value from a table."""
    account, believed = spare.inquiry.trail.account, spare.inquiry.trail.believed
    for result in () if spare.has_the_right_value(key) else spare.of_its_size(key):
        slips = list(bearing.misread(account, account.marking.lookups, result, believed))
        in_its_working = [slip for slip in slips if slip.place and slip.place[0] >= result.start]
        yield from map(Trace, fitting(spare, account, in_its_working, [result]))
        # A number from further off must give both bounds.
        fits = fitting(spare, account, slips, [result])
        yield from (Trace(some) for some in fits if len(some) > 1)


def _gone_on_with(spare: Spare, key: str) -> Iterator[Trace]:
    """A spare result, taken for this answer, gives a later one that was called a mistake."""
    for later in spare.own_mistakes_resting_on(key):
        used = [one for one in spare.operands(later, key) if spare.leads_to(one, later, "right")]
        others = (one for one in spare.of_its_size(key) if _gives(spare, one, later))
        for result in chain(used, others):
            yield Trace((result,), explains=later.key)


def _gives(spare: Spare, result: Reading, later: Reading) -> bool:
    """Of a result that is not in the later answer's working, more is asked."""
    is_absent = not spare.has_the_right_value(result.key, but=result)
    if result.rule and is_absent:  # the wording has pointed to it
        return spare.leads_to(result, later, "right", "doubtful")
    if not verdicts.is_telling(later.value) or not (result.worked or is_precise(number_of(result))):
        return False
    return spare.leads_to(result, later, "right") and (
        is_absent or spare.leads_exactly_to(result, later)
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
