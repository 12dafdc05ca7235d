"""The usual mistakes of homework 2, and the look-ups in which others are made."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from reportgen.stats import bounds
from reportgen.works.exercises.slips import Problem, other_data, other_laws
from reportgen.works.homework2.engine import Task
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.slips import Lookup, Slip, constant, per_cent

_INSTRUMENT = Problem(1, "instrument", (("task1_t1", "task1_t2"),), {})
_MACHINE = Problem(2, "machine", (("task2_t",),), {})
_APPARATUS = Problem(3, "apparatus", (("task3_t",),), {})
_KEYS = ("task1_t1", "task1_t2", "task2_t", "task3_t")
_LEVEL_REACH = 250  # characters around an answer, in which its γ is named

LOOKUPS = (
    Lookup("first_quantile", "квантиля нормального закона", (("task1_t1",),)),
    Lookup("second_quantile", "квантиля нормального закона", (("task1_t2",),)),
)


def slips(task: Task, evidence: Evidence) -> Iterator[Slip]:
    # A number that stands in the text is surer ground than a formula that fits.
    yield from other_data(task, (_INSTRUMENT, _MACHINE, _APPARATUS), evidence)
    first_two, last_two = _KEYS[:2], _KEYS[2:]
    text = "Квантиль взят с обратным знаком: найдена наработка для вероятности 1 − γ/100."
    yield from _at_levels("formula", text, first_two, lambda level: 1 - level)
    text = "Наработка найдена для вероятности 1 − γ/100 вместо γ/100."
    for key in last_two:
        yield from _at_levels("complement", text, (key,), lambda level: 1 - level)
        decimal = "Вместо натурального логарифма взят десятичный."
        yield from _at_levels("formula", decimal, (key,), lambda level: math.exp(math.log10(level)))
    text = "Взят двусторонний квантиль, для вероятности (1 + γ/100)/2."
    yield from _at_levels("formula", text, first_two, lambda level: bounds.tail_levels(level).upper)
    yield from other_laws(task, _MACHINE)
    yield from other_laws(task, _APPARATUS)
    yield from _other_gammas(task, evidence)


def _levels(task: Task) -> dict[str, float]:
    levels = (*task.instrument_levels, task.machine_level, task.apparatus_level)
    return dict(zip(_KEYS, levels, strict=True))


def _with_levels(task: Task, keys: tuple[str, ...], taken: Callable[[float], float]) -> Task:
    levels = (taken(level) if key in keys else level for key, level in _levels(task).items())
    first, second, machine, apparatus = levels
    return replace(
        task, instrument_levels=(first, second), machine_level=machine, apparatus_level=apparatus
    )


def _at_levels(
    code: str, text: str, keys: tuple[str, ...], taken: Callable[[float], float]
) -> Iterator[Slip]:
    """The lives worked out at other probabilities: all of these, or any one."""
    for changed in dict.fromkeys([keys, *((key,) for key in keys)]):
        change = partial(_with_levels, keys=changed, taken=taken)
        yield Slip(code, text, (changed,), change=change, may_be_slight=code == "gamma")


def _other_gammas(task: Task, evidence: Evidence) -> Iterator[Slip]:
    """Each whole per cent that stands near an answer, or anywhere if it is unread."""
    for key, right in _levels(task).items():
        ends = [reading.end for reading in evidence.readings.get(key, ())]
        spans = [(max(end - _LEVEL_REACH, 0), end + _LEVEL_REACH) for end in ends]
        spans = spans or [(0, len(evidence.paper.text))]
        near = (number for span in spans for number, _, _ in evidence.numbers(*span))
        levels = (n.value if n.value < 1 else n.value / 100 for n in near if not 1 <= n.value < 10)
        for level in dict.fromkeys(p for p in levels if 0 < p < 1 and round(p, 2) == p != right):
            text = f"Наработка найдена для γ = {per_cent(level)}, а задано {per_cent(right)}."
            yield from _at_levels("gamma", text, (key,), constant(level))
