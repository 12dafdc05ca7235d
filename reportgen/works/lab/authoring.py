"""The lab's variants: how one stands in a workbook, how it is drawn, and what makes it awkward."""

import math
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from statistics import NormalDist

from reportgen.errors import InputError
from reportgen.intake import values
from reportgen.intake.units import HOURS
from reportgen.stats.goodness import kolmogorov_p
from reportgen.works.authoring import Authoring, Column, Unfit, Values
from reportgen.works.authoring.chance import Chance, rounded
from reportgen.works.authoring.columns import UNIT
from reportgen.works.authoring.tolerances import missed_by_hand
from reportgen.works.lab.answers import list_answers, list_remarks
from reportgen.works.lab.model import Result, Task
from reportgen.works.lab.options import check_sample
from reportgen.works.lab.steps import Calculation
from reportgen.works.rounding import significant

_ITEMS = 30  # as in the course's variants, whose times are multiples of ten
_TIME_STEP = 10
_MEANS, _VARIATIONS = (1500, 6500), (0.08, 0.18)
_UNITS = (HOURS, HOURS, HOURS, "циклы")
_MOST_ITEMS = 200  # a student sorts them by hand, and a report lists no more
_FREE_INTERVALS = (6, 7, 8)  # a student may choose any
_HAND_ERROR = 0.01  # of D_max


class LabAuthoring(Authoring[Task, Result]):
    columns = (UNIT,)
    series = (Column("times", "наработки", values.time),)
    advice = "У каждого варианта одна строка: наработки до отказа, по одной в ячейке."

    def values(self, task: Task) -> Values:
        return {"unit": task.unit, "times": task.times}

    def task(self, values: Values) -> Task:
        if len(values["times"]) > _MOST_ITEMS:
            raise Unfit(f"наработок больше {_MOST_ITEMS}", "times", _MOST_ITEMS)
        task = Task(values["times"], unit=values["unit"])
        try:
            check_sample(task)
        except InputError as error:
            raise Unfit(str(error), "times", None) from error
        return task

    def candidates(self, chance: Chance, variant: int) -> Iterator[Task]:
        unit = chance.dealt("unit", _UNITS)
        while True:
            mean = chance.between(*_MEANS)
            law = NormalDist(mean, mean * chance.between(*_VARIATIONS))
            times = (law.inv_cdf(chance.between(0.001, 0.999)) for _ in range(_ITEMS))
            yield Task(tuple(sorted(rounded(time, _TIME_STEP) for time in times)), unit=unit)

    def faults(self, task: Task, result: Result) -> Iterator[str]:
        for remark in list_remarks(task, result):
            yield f"{remark.capitalize()}."
        grouping = result.grouping
        if grouping.crowded or result.estimate.coarse:
            yield "Почти все наработки попадают в немногие интервалы: группировка слишком груба."
        if not _has_one_peak(grouping.series.counts):
            yield "У гистограммы несколько вершин: она мало похожа на нормальную кривую."
        if set(task.times) & set(grouping.series.edges[1:-1]):
            yield "Есть наработки на границах интервалов: при подсчете их легко отнести не туда."
        if _verdicts(task) != {result.verdict.accepted}:
            yield "При другом числе интервалов или от округлений вывод о законе может измениться."
        yield from missed_by_hand(list_answers(task, result), _by_hand(task, result))

    def likenesses(self, task: Task, result: Result) -> Mapping[str, Hashable]:
        moments = result.moments.mean, result.moments.sigma
        return {
            "Наработки такие же": task.ordered,
            "Среднее и σ почти такие же": tuple(significant(value, 3) for value in moments),
        }


def _has_one_peak(counts: tuple[int, ...]) -> bool:
    """No bar is lower, by over one failure, than some bar on each side of it."""
    inner = range(1, len(counts) - 1)
    return all(min(max(counts[:at]), max(counts[at + 1 :])) - counts[at] <= 1 for at in inner)


def _verdicts(task: Task) -> set[bool]:
    statistics = [Calculation(replace(task, intervals=k)).kolmogorov() for k in _FREE_INTERVALS]
    slack = _HAND_ERROR * math.sqrt(len(task.times))
    shifted = (max(mu + shift, 0) for mu in statistics for shift in (-slack, slack))
    return {1 - kolmogorov_p(mu) < task.alpha for mu in shifted}


def _by_hand(task: Task, result: Result) -> Iterator[tuple[str, float]]:
    """As the lab's example rounds: σ to two digits, and T₁ to half of the last of them."""
    mean, sigma = result.moments.mean, significant(result.moments.sigma, 2)
    step = 10.0 ** (math.floor(math.log10(sigma)) - 1) / 2
    steps = Calculation(task).again(
        {"mean": lambda _: rounded(mean, step), "variance": lambda _: sigma**2}
    )
    for key in ("mean", "variance", "sigma", "cv", "d_max", "mean_lower", "mean_upper"):
        yield key, steps.result(key)


AUTHORING = LabAuthoring()
