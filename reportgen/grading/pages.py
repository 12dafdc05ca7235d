"""A diagnosis put into a grader's terms: pages, quotations and numbers as they are printed."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from reportgen.grading.diagnosis import Diagnosis
from reportgen.grading.model import Cause, Explanation, Item
from reportgen.grading.verdicts import Verdict
from reportgen.grading.wording import quoted, spelled, value_of
from reportgen.works.base import Answer
from reportgen.works.marking.paper import Paper, Written
from reportgen.works.marking.reading import Reading


@dataclass(frozen=True)
class Pages:
    paper: Paper
    starts: Sequence[int]  # of the pages, in its text
    wordings: Mapping[Any, str]  # of the answers that are not numbers

    def items(self, diagnosis: Diagnosis) -> tuple[Item, ...]:
        return tuple(
            self._item(verdict, key in diagnosis.consequences, diagnosis.on_own_data.get(key))
            for key, verdict in diagnosis.verdicts.items()
        )

    def causes(self, diagnosis: Diagnosis) -> tuple[Cause, ...]:
        return tuple(
            Cause(
                one.code,
                one.stage,
                one.place and bisect_right(self.starts, one.place[1] - 1),
                one.text,
                one.hint,
                tuple(one.keys),
                one.is_remark,
                one.place,
            )
            for one in diagnosis.findings
        )

    def explanations(
        self, readings: Mapping[str, Sequence[Reading]], traced: Sequence[Reading]
    ) -> list[Explanation]:
        """Every reading, in the order of the text; an unsure one has a question mark."""
        found = sorted(chain(*readings.values(), traced), key=lambda one: one.start)
        return [
            Explanation(
                one.key,
                self._spelled(one) + " (?)" * (not one.sure),
                self._page(one),
                " → ".join(filter(None, [one.form, one.rule])),
                self._quote(one),
            )
            for one in found
        ]

    def _item(self, verdict: Verdict, follows: bool, own: Answer | None) -> Item:
        answer, reading, doubt = verdict.fair.answer, verdict.reading, verdict.doubt
        expected = value_of(own or answer)
        if not reading:
            return Item(answer, verdict.status, expected, on_own_data=own)
        if verdict.rival:
            doubt += f": на с. {self._page(verdict.rival)} — {self._spelled(verdict.rival)}"
        return Item(
            answer,
            verdict.status,
            expected,
            float(reading.value.value) if isinstance(reading.value, Written) else reading.value,
            self._spelled(reading),
            self._page(reading),
            self._quote(reading),
            doubt,
            follows,
            (reading.start, reading.end),
            own,
        )

    def _page(self, reading: Reading) -> int:
        is_number = isinstance(reading.value, Written)
        return bisect_right(self.starts, reading.end - 1 if is_number else reading.start)

    def _spelled(self, reading: Reading) -> str:
        if not isinstance(reading.value, Written):
            return self.wordings[reading.value]
        return "< " * reading.below + "> " * reading.above + spelled(reading.value)

    def _quote(self, reading: Reading) -> str:
        return quoted(self.paper.text[self.paper.sentence_span(reading.start)[0] : reading.end])
