"""Signs that a wrong value without working was never the student's answer, but a misreading."""

from collections.abc import Collection
from dataclasses import replace

from reportgen.grading import verdicts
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
    numbers = account.evidence.numbers(0, len(paper.text))
    others = (Reading(reading.key, *one) for one in numbers if verdicts.is_telling(one[0]))
    exact = Fair.of(verdict.fair.answer)
    return bool(verdict.doubt) and any(verdicts.look(exact, one) == "right" for one in others)
