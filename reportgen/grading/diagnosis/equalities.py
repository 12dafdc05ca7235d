"""Which written equalities are mistakes of arithmetic, and which answers they spoil."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from reportgen.grading.diagnosis.findings import Finding
from reportgen.grading.verdicts import Verdict, has_two_digits
from reportgen.grading.wording import as_printed, quoted, spelled
from reportgen.grading.working.arithmetic import Equality, equalities
from reportgen.works.base import Answer
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.paper import Written
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.slips import Slip

_MISCALCULATED = "arithmetic", "Ошибка в вычислении"
_MISREAD = "table_value", "Значение функции взято из таблицы неверно"
_WORKING_REACH = 400  # characters
_INHERITED_REACH = 3000  # characters from a miscalculated value to an answer that uses it
_SAME_WORKING = 0.01  # of an answer: a wider tolerance would take in other workings
_TABULATED = re.compile(r"[ΦФΓГ]0?\(.*[=≈](?!.*[ΦФΓГ])")
# A PDF's formulas are rebuilt from where glyphs stand. These show that a part may have been lost:
# a line's end, a wide gap, or a root of unknown extent.
_BROKEN = re.compile(r"[\n\t]|√(?![{(])")


class Working:
    def __init__(self, evidence: Evidence, is_layout_guessed: bool) -> None:
        self._evidence, self._text = evidence, evidence.paper.text
        self._is_layout_guessed = is_layout_guessed
        self._found: dict[Equality, Finding] = {}

    @cached_property
    def _equalities(self) -> list[Equality]:
        return list(equalities(self._text))

    @cached_property
    def _false(self) -> list[Equality]:
        return [one for one in self._equalities if not one.holds]

    def miscalculated(self, reading: Reading, answer: Answer) -> Finding | None:
        """Where the working of a wrong answer still gives the right value, and then leaves it."""
        if answer.value is None or isinstance(answer.value, str | bool):
            return None
        right = float(answer.value)
        allowed = answer.tolerance.allowance(right)
        own = self._evidence.readings[reading.key]
        for one in self._equalities:
            # The working may also stand apart from the answer, even after it.
            if one.result == reading.value or any(r.start <= one.middle < r.end for r in own):
                before, after = (abs(side.value - right) for side in (one.left, one.right))
                if before <= allowed < after and (not one.holds or _is_plainly_false(one, allowed)):
                    return self._finding(one, answer.stage)
        return None

    def spoiling(self, answer: Answer) -> Iterator[Equality]:
        """The false equalities that begin with the answer's right value and end in a number."""
        right = float(answer.value or 0)
        allowed = min(answer.tolerance.allowance(right), _SAME_WORKING * abs(right))
        for one in self._equalities:
            is_its_working = one.result and abs(one.left.value - right) <= allowed
            if is_its_working and not one.holds_as_given and self._is_read_surely(one):
                yield one

    def inherited(
        self, reading: Reading, verdicts: Mapping[str, Verdict], only_if_used: bool = False
    ) -> Finding | None:
        """A false equality on the way to a wrong answer: in its working, or shortly before it.

        One that ends in another answer is not on the way, as the replay carries those on. Nor is
        one that a right answer comes after, unless its very result is used.
        """
        # Some students give the answer first, and its working after.
        later = (one for one in self._equalities if 0 < one.start - reading.end < _WORKING_REACH)
        if own := next((one for one in later if one.result == reading.value), None):
            reading = replace(reading, start=own.start, end=own.end)
        used = {number.value for number, _, _ in self._evidence.numbers(reading.start, reading.end)}
        others = [(v.status, v.reading) for v in verdicts.values() if v.reading]
        # Since the answer is wrong, the benefit of the doubt is less.
        for one in self._equalities:
            if not -_INHERITED_REACH < one.middle - reading.start < reading.end - reading.start:
                continue
            if one.holds_as_given or any(o.end == one.end != reading.end for _, o in others):
                continue
            is_used = bool(one.result and has_two_digits(one.result) and one.result.value in used)
            between = (status for status, other in others if one.end < other.end < reading.end)
            is_before = not only_if_used and self._is_read_surely(one) and "ok" not in between
            if is_used or is_before:
                return self._finding(one, verdicts[reading.key].fair.answer.stage)
        return None

    def behind(self, slip: Slip) -> Finding | None:
        """The equality that ends in the number which a slip goes on with, and does not give it."""
        if not slip.place or slip.code == "data":
            return None
        own = [number.value for number, _, _ in self._evidence.numbers(*slip.place)]
        for one in self._equalities:
            if one.result and one.result.value in own and one.middle < slip.place[1]:
                return self._finding(one, slip.stage) if _is_plainly_false(one, 0) else None
        return None

    def looked_up(self, own: Written, end: int, stage: int) -> Finding | None:
        """The false look-up, such as Φ(1) = 0,891, that a table's cell repeats."""
        found = (one for one in self._false if one.left.is_lookup and one.middle < end)
        return next((self._finding(one, stage) for one in found if one.result == own), None)

    def other_mistakes(
        self, known: Sequence[Finding], verdicts: Mapping[str, Verdict]
    ) -> Iterator[Finding]:
        """The false equalities that no known mistake accounts for."""
        places = [finding.place for finding in known if finding.place]
        values = {
            numbers[-1][0].value for place in places if (numbers := self._evidence.numbers(*place))
        }
        answers = sorted(
            (verdict.reading.end, verdict.fair.answer.stage)
            for verdict in verdicts.values()
            if verdict.reading
        )
        for one in filter(self._is_read_surely, self._false):
            is_known = any(start <= one.middle < end for start, end in places)
            if not is_known and not (one.result and one.result.value in values):
                later = (stage for end, stage in answers if end >= one.end)
                yield self._finding(one, next(later, answers[-1][1] if answers else 1))

    def _is_read_surely(self, equality: Equality) -> bool:
        text = self._text[equality.start : equality.end]
        return not (self._is_layout_guessed and _BROKEN.search(text))

    def _finding(self, equality: Equality, stage: int) -> Finding:
        if equality not in self._found:
            words = as_printed(quoted(self._text[equality.start : equality.end])).rstrip(".")
            # In «Γ(1,53)/0,0194 = 0,588/0,0194» nothing is done but to look the function up.
            is_put_in = not equality.result and _TABULATED.search(words)
            code, fault = _MISREAD if equality.left.is_lookup or is_put_in else _MISCALCULATED
            self._found[equality] = Finding(
                code,
                f"{fault}: {words}.",
                stage,
                (equality.start, equality.end),
                f"Левая часть равна {spelled(equality.left.value)}.",
            )
        return self._found[equality]


def _is_plainly_false(equality: Equality, allowed: float) -> bool:
    """With its numbers taken as exact, which they are if they give the right value."""
    step = equality.result.step if equality.result else 0
    return abs(equality.left.value - equality.right.value) > max(step, allowed)
