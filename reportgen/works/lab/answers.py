"""What a grader marks in the lab."""

import math

from reportgen.stats.goodness import kolmogorov_p
from reportgen.works.base import Answer, Tolerance
from reportgen.works.lab.model import Result, Task

# Just over what rounding by hand costs in any variant; tests/lab/test_tolerances.py replays it.
_MEAN = Tolerance(relative=0.002)
_SPREAD = Tolerance(relative=0.03)
_VARIANCE = Tolerance(relative=0.06)
_VARIATION = Tolerance(relative=0.04)
_DIFFERENCE = Tolerance(absolute=0.01)
_BOUND = Tolerance(relative=0.003)
_LEAST_AGREEMENT_ERROR = 0.02


def list_answers(task: Task, result: Result) -> list[Answer]:
    unit, moments, bounds = task.unit, result.moments, result.estimate.bounds
    test, accepted = result.verdict.test, result.verdict.accepted
    verdict = "принимается" if accepted else "отвергается"
    # An error in D_max passes on to μ, and from μ to P, most where Kolmogorov's law is steep.
    slack = _DIFFERENCE.absolute * math.sqrt(len(task.times))
    errors = (abs(kolmogorov_p(test.statistic + shift) - test.p) for shift in (-slack, slack))
    statistic = Tolerance(absolute=slack)
    agreement = Tolerance(absolute=max(_LEAST_AGREEMENT_ERROR, *errors))
    return [
        Answer("width", "Ширина интервала", r"\Delta T", 1, result.grouping.width, unit=unit),
        Answer("mean", "Средняя наработка", "T_1", 2, moments.mean, _MEAN, unit),
        Answer("variance", "Дисперсия", "D", 2, moments.variance, _VARIANCE, unit, "2"),
        Answer(
            "sigma", "Среднее квадратическое отклонение", r"\sigma", 2, moments.sigma, _SPREAD, unit
        ),
        Answer("cv", "Коэффициент вариации", "V", 2, moments.cv, _VARIATION),
        Answer("d_max", "Наибольшее расхождение", r"D_{\max}", 3, test.largest, _DIFFERENCE),
        Answer("kolmogorov", "Критерий Колмогорова", r"\mu", 3, test.statistic, statistic),
        Answer("kolmogorov_p", "Вероятность согласия", r"P(\mu)", 3, test.p, agreement),
        Answer("accepted", "Гипотеза о нормальном законе", "", 3, accepted, wording=verdict),
        Answer(
            "mean_lower", "Нижняя граница средней наработки", "m_н", 4, bounds.lower, _BOUND, unit
        ),
        Answer(
            "mean_upper", "Верхняя граница средней наработки", "m_в", 4, bounds.upper, _BOUND, unit
        ),
    ]


def list_remarks(task: Task, result: Result) -> list[str]:
    verdict = result.verdict
    remarks = {
        "коэффициент вариации не меньше 0,3": not result.moments.suggests_normal,
        "гипотеза отвергнута": not verdict.accepted,
        "обычное правило дает иной вывод": verdict.accepted != verdict.usually_accepted,
        "есть пустые интервалы": 0 in result.grouping.series.counts,
    }
    return [remark for remark, holds in remarks.items() if holds]
