"""What makes a variant of homework 1 awkward to teach by."""

import math
from collections.abc import Iterator

from reportgen.stats.laws import Exponential, Normal, Weibull
from reportgen.stats.laws.normal import STANDARD
from reportgen.works.authoring.tolerances import missed_by_hand
from reportgen.works.homework1.answers import list_answers
from reportgen.works.homework1.engine import Result, Task
from reportgen.works.rounding import significant
from reportgen.works.tables.lookup import covers

_LEAST_SHARE = 0.01  # of P or Q: a smaller one has no digits left by hand
_WHOLE_BELL = 3  # σ on each side of the mean
_FEWEST_POINTS = 4  # of the plot, within that bell
_NEAR_A_HALF = 0.1  # N so near to x,5 may be rounded either way


def faults(task: Task, result: Result) -> Iterator[str]:
    point, law = result.point, task.carder.law
    if task.machine.given["shape"] == 1:
        yield "В задаче 1 при b = 1 закон Вейбулла совпадает с экспоненциальным."
    if min(point.reliability, point.failure) < _LEAST_SHARE:
        yield "В задаче 2 вероятность безотказной работы почти равна 0 или 1."
    if law.mean < _WHOLE_BELL * law.deviation:
        yield "В задаче 2 σ больше трети Tср: заметна вероятность отрицательной наработки."
    if task.plot_until < law.mean + _WHOLE_BELL * law.deviation:
        yield "В задаче 2 график кончается раньше, чем частота отказов спадает."
    if sum(abs(row.argument) < _WHOLE_BELL for row in result.table) < _FEWEST_POINTS:
        yield "В задаче 2 шаг графика слишком крупен: по точкам не видна форма кривой."
    if result.test_end.reliability < _LEAST_SHARE:
        yield "В задаче 3 отказали почти все изделия: ответ почти равен n."
    if abs(result.unrounded_tested % 1 - 0.5) < _NEAR_A_HALF:
        yield "В задаче 3 число изделий лежит почти посередине между двумя целыми."
    yield from missed_by_hand(list_answers(task, result), _by_tables(task, result))


def _by_tables(task: Task, result: Result) -> Iterator[tuple[str, float]]:
    """The answers by the nearest rows of the manual's tables, rounded as its examples are."""
    machine = task.machine.given
    for power in (1 / machine["shape"], round(1 / machine["shape"], 3)):
        yield "task1_mean", math.gamma(round(1 + power, 2)) / machine["rate"] ** power
    y, sigma = result.point.argument, task.carder.given["sigma"]
    looked_up = STANDARD.cdf(round(y, 2))
    for p in (looked_up, significant(looked_up, 2)):
        yield "task2_p", p
        yield "task2_q", 1 - p
        yield "task2_hazard", STANDARD.density(round(y, 2)) / sigma / p
    yield "task2_hazard", STANDARD.hazard(-round(y, 1)) / sigma
    for p in (result.test_end.reliability, _surviving_by_tables(task, result)):
        for q in filter(None, (1 - p, round(1 - p, 2))):
            yield "task3_tested", round(task.failed / q)
            yield "task3_tested", math.ceil(task.failed / q)


def _surviving_by_tables(task: Task, result: Result) -> float:
    law, time = task.product.law, task.test_time
    match law:
        case Normal():
            return STANDARD.cdf(round(result.test_end.argument, 2))
        case Exponential():
            return math.exp(-significant(law.rate, 2) * time)
        case Weibull() if covers("weibull-reliability", ratio := round(time / law.scale, 1)):
            return law.reliability(ratio * law.scale)
    return math.exp(-round(result.test_end.argument, 3))
