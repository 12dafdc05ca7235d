"""Signs that a wrong value without working was never the student's answer, but a misreading."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from reportgen.grading import verdicts
from reportgen.grading.diagnosis import bearing
from reportgen.grading.diagnosis.account import Account
from reportgen.grading.verdicts import Verdict
from reportgen.works.base import Answer
from reportgen.works.marking.fair import Fair
from reportgen.works.marking.paper import Written
from reportgen.works.marking.reading import Reading

_ANOTHER_SIZE = 10  # times


def better_beside(account: Account, reading: Reading, believed: Collection[str]) -> Reading | None:
    """Another number in its sentence, which the student's own values do give."""
    start, end = account.evidence.paper.sentence_span(reading.start)
    if reading.worked or "\t" in account.evidence.paper.text[start:end]:
        return None
    beside = (
        replace(one, key=reading.key)
        for one in account.loose
        if start <= one.start < end and verdicts.has_two_digits(one.value)
    )
    return next((one for one in beside if account.look(one, believed) == "right"), None)


def is_of_another_size(reading: Reading, answer: Answer) -> bool:
    own, right = reading.value, answer.value
    if reading.worked or verdicts.is_limit(reading):
        return False
    if not isinstance(own, Written) or isinstance(right, str | None):
        return False
    low, high = sorted((abs(own.value), abs(float(right))))
    return high > _ANOTHER_SIZE * low


def is_a_comparison(account: Account, verdict: Verdict, reading: Reading) -> bool:
    """Whether a value is said to be given for comparison, or the text has the right one too."""
    paper = account.evidence.paper
    if "для сравнени" in paper.lower[slice(*paper.sentence_span(reading.start))]:
        return True
    return bool(verdict.doubt) and any(right_numbers(account, reading.key, (), but=reading))


def right_numbers(
    account: Account, key: str, believed: Collection[str], but: Reading | None = None
) -> Iterator[Reading]:
    """Those in the text that may be an answer's right value, by the student's earlier values."""
    if not (answer := account.answer(key, believed)):
        return
    numbers = [one for one in account.numbers if not but or one.value != but.value]
    in_rows = [one for one in numbers if account.evidence.is_in_a_row(one.start)]
    others = [one for one in numbers if not account.evidence.is_in_a_row(one.start)]
    # The engine's own route mostly settles it, and spares running the rest.
    exact = Fair.of(answer)
    yield from (one for one in others if verdicts.look(exact, one) == "right")
    fair = account.replay(believed).fair(answer)
    for one in others:
        look = verdicts.look(fair, one)
        if look == "right" or (look == "doubtful" and verdicts.has_two_digits(one.value)):
            yield one
    # A table has a number near almost any value, so there only the last digit tells.
    for one in in_rows:
        if verdicts.is_telling(one.value) and verdicts.look(fair, one) != "off":
            if bearing.is_given_fairly(account, replace(one, key=key), believed):
                yield one


def first_mention(account: Account, reading: Reading) -> Reading:
    """Where a value that is only cited, as in a conclusion, was found."""
    if reading.worked or not verdicts.is_telling(reading.value):
        return reading
    same = (one for one in account.numbers if one.value == reading.value)
    first = next((one for one in same if not account.evidence.is_in_a_row(one.start)), reading)
    return (
        reading
        if first.start >= reading.start
        else replace(reading, start=first.start, end=first.end)
    )
