"""What a grader marks in the coursework."""

import math
from collections.abc import Sequence
from dataclasses import replace

from reportgen.works.base import Answer, Tolerance
from reportgen.works.coursework import by_hand
from reportgen.works.coursework.model import Fit, Result, Task
from reportgen.works.coursework.steps import Calculation
from reportgen.works.steps import Steps

LAW_NAMES = {"normal": "нормальный", "exponential": "экспоненциальный", "weibull": "Вейбулла"}
PERIOD_NAMES = {
    "run_in": "приработка",
    "normal_operation": "нормальная работа",
    "ageing": "старение",
}
_BY_CHOSEN_LAW = ("law", "period", "r_law", "t_gamma")

# Over what a careful hand costs in any variant; docs/checking.md says by how much.
_MEAN = Tolerance(relative=0.002)
_BOUND = Tolerance(relative=0.003)
_VARIANCE = Tolerance(relative=0.02)
_SIGMA = Tolerance(relative=0.01)
_VARIATION = Tolerance(relative=0.012)
_SHAPE = Tolerance(0.016, 0.011)
_SHARE = Tolerance(absolute=0.0015)
# Enough for most variants; the rest get what the hand routes need in each.
_MU = Tolerance(relative=0.03)
_STATISTIC = Tolerance(0.05, 0.1)
_BY_LAW = Tolerance(absolute=0.002)
_LIFE = Tolerance(relative=0.01)
# Of P: absolute, but within these limits a share of P itself, lest any small P pass.
_LEAST_LEVEL, _GREATEST_LEVEL, _SHARE_OF_LEVEL = 0.003, 0.02, 0.4


def list_answers(task: Task, result: Result) -> list[Answer]:
    """A variant's tolerances admit every careful hand route through it."""
    answers = plain_answers(task, result)
    if task.variant is None:
        return answers
    routes = by_hand.careful_routes(task, result.choice.best.law.name)
    return [_admitting(answer, routes) for answer in answers]


def plain_answers(task: Task, result: Result) -> list[Answer]:
    """With the tolerances that all variants share."""
    unit, moments, weibull = task.unit, result.moments, result.weibull.law
    law, period = result.choice.best.law.name, result.conclusion.period
    point, mean = result.reliability, result.estimates.mean
    r, q = result.estimates.r, result.estimates.q
    survival, deviation = "безотказной работы", "Среднее квадратическое отклонение"
    estimate, by_law = f"Статистическая вероятность {survival}", f"Вероятность {survival} по закону"
    return [
        Answer("mean", "Средняя наработка", r"\hat T_0", 2, moments.mean, _MEAN, unit),
        Answer("variance", "Дисперсия", r"\hat D_t", 2, moments.variance, _VARIANCE, unit, "2"),
        Answer("sigma", deviation, r"\hat\sigma_t", 2, moments.sigma, _SIGMA, unit),
        Answer("cv", "Коэффициент вариации", r"\hat v_t", 2, moments.cv, _VARIATION),
        Answer("weibull_shape", "Параметр формы", r"\eta", 2, weibull.shape, _SHAPE),
        Answer("weibull_mu", "Параметр масштаба", r"\mu", 2, weibull.mu, _MU, unit, r"-\eta"),
        *(answer for fit in result.choice.fits for answer in _test_answers(fit)),
        Answer("law", "Выбранный закон", "", 2, law, wording=LAW_NAMES[law]),
        Answer("period", "Этап эксплуатации", "", 3, period, wording=PERIOD_NAMES[period]),
        Answer("r_empirical", estimate, r"\hat R(t_*)", 4, point.r_empirical, _SHARE),
        Answer("r_law", by_law, "R(t_*)", 4, point.r_law, _BY_LAW),
        Answer("t_gamma", "Гамма-процентная наработка", r"t_\gamma", 4, point.t_gamma, _LIFE, unit),
        Answer(
            "mean_lower", "Нижняя граница средней наработки", "T_н", 5, mean.lower, _BOUND, unit
        ),
        Answer(
            "mean_upper", "Верхняя граница средней наработки", "T_в", 5, mean.upper, _BOUND, unit
        ),
        Answer("r_lower", f"Нижняя граница вероятности {survival}", "r_н", 5, r.lower, _SHARE),
        Answer("r_upper", f"Верхняя граница вероятности {survival}", "r_в", 5, r.upper, _SHARE),
        Answer("q_lower", "Нижняя граница вероятности отказа", "q_н", 5, q.lower, _SHARE),
        Answer("q_upper", "Верхняя граница вероятности отказа", "q_в", 5, q.upper, _SHARE),
    ]


def list_alternatives(task: Task, result: Result) -> list[Answer]:
    """Stages 3 and 4 by the other law, where the call is close or a careful hand may choose it."""
    other = result.choice.other.law.name
    hands = (by_hand.ByHand(task, habit).law() for habit in by_hand.CAREFUL)
    if not result.choice.close and other not in hands:
        return []
    steps = Calculation(task).again({"law": lambda _: other})
    routes, wordings = by_hand.careful_routes(task, other), {**LAW_NAMES, **PERIOD_NAMES}
    found = (
        replace(answer, value=(value := steps.result(answer.key)), wording=wordings.get(value, ""))
        for answer in plain_answers(task, result)
        if answer.key in _BY_CHOSEN_LAW
    )
    return [_admitting(answer, routes) for answer in found]


def list_remarks(task: Task, result: Result) -> list[str]:
    remarks = {
        "оба закона отвергнуты": result.choice.best.rejected,
        "законы почти равноценны": result.choice.close,
    }
    return [remark for remark, holds in remarks.items() if holds]


def level_tolerance(p: float) -> Tolerance:
    return Tolerance(absolute=min(max(_SHARE_OF_LEVEL * p, _LEAST_LEVEL), _GREATEST_LEVEL))


def _test_answers(fit: Fit) -> list[Answer]:
    name, test = fit.law.name, fit.test
    law = "закон Вейбулла" if name == "weibull" else f"{LAW_NAMES[name]} закон"
    level = level_tolerance(test.p)
    return [
        Answer(f"{name}_chi2", f"Критерий χ², {law}", "u", 2, test.statistic, _STATISTIC),
        Answer(f"{name}_dof", f"Число степеней свободы, {law}", "c", 2, test.dof),
        Answer(f"{name}_p", f"Уровень значимости, {law}", "P", 2, test.p, level),
    ]


def _admitting(answer: Answer, routes: Sequence[Steps[Task]]) -> Answer:
    if isinstance(answer.value, str) or answer.value is None:
        return answer
    right, usual = float(answer.value), answer.tolerance
    needed = max(abs(float(route.result(answer.key)) - right) for route in routes)
    if needed <= usual.allowance(right):
        return answer
    step = 10 ** (math.floor(math.log10(needed)) - 1)
    return replace(answer, tolerance=Tolerance(absolute=float(f"{needed + step / 2:.2g}")))
