"""Homework 2's variants: how one stands in a workbook, is drawn, and may be awkward."""

import math
from collections.abc import Hashable, Iterator, Mapping

from reportgen.intake import values
from reportgen.works.authoring import Authoring, Column, Unfit, Values
from reportgen.works.authoring.chance import Chance, rounded
from reportgen.works.authoring.columns import HOMEWORK_TIME, LAW_NAMES, SHAPE, law_among
from reportgen.works.authoring.tolerances import missed_by_hand
from reportgen.works.exercises.export import per_cent
from reportgen.works.homework2.answers import list_answers
from reportgen.works.homework2.engine import Result, Task, solve
from reportgen.works.homework2.variants import task_of
from reportgen.works.rounding import significant

_LAWS = ("exponential", "rayleigh")  # of problem 3
_WHOLE_BELL = 3  # σ between zero and the mean


def _in_per_cent(value: object) -> float:
    """90 from 90, from 90% and from 0,9, which is what a spreadsheet holds for 90%."""
    return per_cent(values.level(value))


class Homework2Authoring(Authoring[Task, Result]):
    columns = (
        Column("task1_mean", "Задача 1: Tср, ч", HOMEWORK_TIME),
        Column("task1_sigma", "Задача 1: σ, ч", HOMEWORK_TIME),
        Column("task1_gamma1", "Задача 1: γ1, %", _in_per_cent),
        Column("task1_gamma2", "Задача 1: γ2, %", _in_per_cent),
        Column("task2_scale", "Задача 2: T, ч", HOMEWORK_TIME),
        Column("task2_shape", "Задача 2: b", SHAPE),
        Column("task2_probability", "Задача 2: p", values.level),
        Column("task3_law", "Задача 3: закон", law_among(_LAWS), is_number=False),
        Column("task3_mean", "Задача 3: Tср, ч", HOMEWORK_TIME),
        Column("task3_gamma", "Задача 3: γ, %", _in_per_cent),
    )
    advice = "У каждого варианта одна строка. В задаче 3 закон экспоненциальный или Рэлея."

    def values(self, task: Task) -> Values:
        first, second = map(per_cent, task.instrument_levels)
        return {
            **{f"task1_{name}": value for name, value in task.instrument.given.items()},
            "task1_gamma1": first,
            "task1_gamma2": second,
            **{f"task2_{name}": value for name, value in task.machine.given.items()},
            "task2_probability": task.machine_level,
            "task3_law": LAW_NAMES[task.apparatus.law.name],
            "task3_mean": task.apparatus.given["mean"],
            "task3_gamma": per_cent(task.apparatus_level),
        }

    def task(self, values: Values) -> Task:
        task = task_of(values)
        for life in solve(task).instrument:
            if life.meaningful_time is None:
                complaint = "при таких Tср и σ искомая наработка отрицательна"
                raise Unfit(complaint, f"task1_gamma{life.index}")
        return task

    def candidates(self, chance: Chance, variant: int) -> Iterator[Task]:
        """In the ranges of the manual's own variants."""
        law = chance.dealt("law", _LAWS)
        while True:
            mean = chance.stepped(500, 3600, 10)
            yield task_of(
                {
                    "task1_mean": mean,
                    "task1_sigma": rounded(mean * chance.between(0.15, 0.3), 5),
                    "task1_gamma1": chance.stepped(20, 48, 1),
                    "task1_gamma2": chance.stepped(60, 95, 1),
                    "task2_scale": chance.stepped(38, 140, 1),
                    "task2_shape": chance.stepped(1.2, 3.2, 0.1),
                    "task2_probability": chance.stepped(0.6, 0.95, 0.05),
                    "task3_law": law,
                    "task3_mean": chance.stepped(750, 3600, 10),
                    "task3_gamma": chance.stepped(25, 95, 1),
                }
            )

    def faults(self, task: Task, result: Result) -> Iterator[str]:
        law, (first, second) = task.instrument.law, task.instrument_levels
        if not min(first, second) < 0.5 < max(first, second):
            yield "В задаче 1 обе γ по одну сторону от 50 %: знак квантиля не проверяется."
        if not all(life.is_tabulated for life in result.instrument):
            yield "В задаче 1 вероятность лежит за пределами таблицы квантилей."
        if law.mean < _WHOLE_BELL * law.deviation:
            yield "В задаче 1 σ больше трети Tср: заметна вероятность отрицательной наработки."
        if task.machine.given["shape"] == 1:
            yield "В задаче 2 при b = 1 закон Вейбулла совпадает с экспоненциальным."
        yield from missed_by_hand(list_answers(task, result), _by_tables(task, result))

    def likenesses(self, task: Task, result: Result) -> Mapping[str, Hashable]:
        return {
            "В задаче 1 ответы такие же": tuple(round(life.time) for life in result.instrument),
            "В задаче 2 ответ такой же": significant(result.machine.time, 4),
            "В задаче 3 ответ такой же": significant(result.apparatus.time, 4),
        }


def _by_tables(task: Task, result: Result) -> Iterator[tuple[str, float]]:
    """The answers with U from either row around it, and with a logarithm of three decimals."""
    mean, sigma = task.instrument.given["mean"], task.instrument.given["sigma"]
    for life in result.instrument:
        for row in (math.floor(100 * life.argument), math.ceil(100 * life.argument)):
            yield f"task1_t{life.index}", mean - row / 100 * sigma
    machine = task.machine.given
    for logarithm in (result.machine.argument, round(result.machine.argument, 3)):
        for power in (1 / machine["shape"], round(1 / machine["shape"], 3)):
            yield "task2_t", machine["scale"] * logarithm**power
    logarithm = round(result.apparatus.argument, 3)
    yield "task3_t", task.apparatus.law.life(math.exp(-logarithm)) if logarithm else 0


AUTHORING = Homework2Authoring()
