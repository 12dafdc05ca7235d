"""The numbers of a text that were taken for no answer, and how likely one is to fit by chance."""

import math
import re
from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from reportgen.grading.diagnosis.account import Account
from reportgen.grading.verdicts import Verdict
from reportgen.works.marking.paper import Written
from reportgen.works.marking.reading import Reading

_NEIGHBOURS = 3  # whose distance tells how thickly the numbers lie
_FARTHEST = 1.0  # in natural logarithms: numbers further off tell nothing of that
_OPERAND = re.compile(r"[+·*/^√({] ?$|[\d)}] ?- ?$"), re.compile(r" ?[+·*/^]| ?- ?[\d(]|[)}]")


class Spare:
    def __init__(self, account: Account, verdicts: Mapping[str, Verdict]) -> None:
        self._account = account
        self._evidence, self._text = account.evidence, account.evidence.paper.text
        read = (one.reading for one in verdicts.values() if one.status != "not_found")
        self._taken = {one.value.value for one in read if one and isinstance(one.value, Written)}
        self._taken.update(number for run in account.marking.data(account.task) for number in run)

    @cached_property
    def results(self) -> list[Reading]:
        """Those that may be answers: each once, with its working if the text has any."""
        found: dict[float, Reading] = {}
        for one in filter(self._is_a_result, self._account.numbers):
            one = self._with_its_working(one)
            earlier = found.setdefault(number_of(one).value, one)
            if one.worked and not earlier.worked:
                found[number_of(one).value] = one
        return [one for value, one in found.items() if value > 0 and value not in self._taken]

    def chance(self, reading: Reading, value: float) -> float:
        """That some result would come as near to the value as this one does."""
        own = number_of(reading)
        width = 2 * max(abs(own.value - value), own.step / 2) / own.value
        others = (number_of(one).value for one in self.results)
        distances = sorted(abs(math.log(one / own.value)) for one in others if one != own.value)
        reach = min([*distances[_NEIGHBOURS - 1 :], _FARTHEST])
        return width * _NEIGHBOURS / (2 * reach)

    def _is_a_result(self, number: Reading) -> bool:
        if self._evidence.is_in_a_row(number.start):
            return False
        before, after = _OPERAND
        is_after_a_sign = before.search(self._text, max(number.start - 4, 0), number.start)
        return not is_after_a_sign and not after.match(self._text, number.end)

    def _with_its_working(self, number: Reading) -> Reading:
        chains = self._chains
        index = bisect_left(chains, number.end, key=lambda one: one.end)
        if (
            index < len(chains)
            and chains[index].start <= number.start
            and chains[index].value == number.value
        ):
            return replace(chains[index], sure=True)
        return number

    @cached_property
    def _chains(self) -> list[Reading]:
        worked = (Reading.of("", one) for one in self._evidence.paper.statements if one.working)
        return sorted(worked, key=lambda one: one.end)


def number_of(reading: Reading) -> Written:
    assert isinstance(reading.value, Written)
    return reading.value
