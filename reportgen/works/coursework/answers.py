"""What a grader marks in the coursework."""

from reportgen.works.base import Answer, Tolerance
from reportgen.works.coursework.model import Fit, Result, Task

LAW_NAMES = {"normal": "нормальный", "exponential": "экспоненциальный", "weibull": "Вейбулла"}
PERIOD_NAMES = {
    "run_in": "приработка",
    "normal_operation": "нормальная работа",
    "ageing": "старение",
}

_TIME = Tolerance(relative=0.01)
_SPREAD = Tolerance(relative=0.02)
_PROBABILITY = Tolerance(absolute=0.002)


def list_answers(task: Task, result: Result) -> list[Answer]:
    unit, moments, weibull = task.unit, result.moments, result.weibull.law
    law, period = result.choice.best.law.name, result.conclusion.period
    point, mean = result.reliability, result.estimates.mean
    r, q = result.estimates.r, result.estimates.q
    shape_tolerance, mu_tolerance = Tolerance(0.01, 0.01), Tolerance(relative=0.1)
    return [
        Answer("mean", "Средняя наработка", r"\hat T_0", 2, moments.mean, _TIME, unit),
        Answer("variance", "Дисперсия", r"\hat D_t", 2, moments.variance, _SPREAD, unit, "2"),
        Answer(
            "sigma",
            "Среднеквадратическое отклонение",
            r"\hat\sigma_t",
            2,
            moments.sigma,
            _TIME,
            unit,
        ),
        Answer("cv", "Коэффициент вариации", r"\hat v_t", 2, moments.cv, _TIME),
        Answer("weibull_shape", "Параметр формы", r"\eta", 2, weibull.shape, shape_tolerance),
        Answer(
            "weibull_mu", "Параметр масштаба", r"\mu", 2, weibull.mu, mu_tolerance, unit, r"-\eta"
        ),
        *(answer for fit in result.choice.fits for answer in _test_answers(fit)),
        Answer("law", "Выбранный закон", "", 2, law, wording=LAW_NAMES[law]),
        Answer("period", "Этап эксплуатации", "", 3, period, wording=PERIOD_NAMES[period]),
        Answer(
            "r_empirical",
            "Статистическая вероятность безотказной работы",
            r"\hat R(t_*)",
            4,
            point.r_empirical,
            _PROBABILITY,
        ),
        Answer(
            "r_law",
            "Вероятность безотказной работы по закону",
            "R(t_*)",
            4,
            point.r_law,
            _PROBABILITY,
        ),
        Answer(
            "t_gamma", "Гамма-процентная наработка", r"t_\gamma", 4, point.t_gamma, _SPREAD, unit
        ),
        Answer("mean_lower", "Нижняя граница средней наработки", "T_н", 5, mean.lower, _TIME, unit),
        Answer(
            "mean_upper", "Верхняя граница средней наработки", "T_в", 5, mean.upper, _TIME, unit
        ),
        Answer(
            "r_lower",
            "Нижняя граница вероятности безотказной работы",
            "r_н",
            5,
            r.lower,
            _PROBABILITY,
        ),
        Answer(
            "r_upper",
            "Верхняя граница вероятности безотказной работы",
            "r_в",
            5,
            r.upper,
            _PROBABILITY,
        ),
        Answer("q_lower", "Нижняя граница вероятности отказа", "q_н", 5, q.lower, _PROBABILITY),
        Answer("q_upper", "Верхняя граница вероятности отказа", "q_в", 5, q.upper, _PROBABILITY),
    ]


def list_remarks(task: Task, result: Result) -> list[str]:
    remarks = {
        "оба закона отвергнуты": result.choice.best.rejected,
        "законы почти равноценны": result.choice.close,
    }
    return [remark for remark, holds in remarks.items() if holds]


def _test_answers(fit: Fit) -> list[Answer]:
    name, test = fit.law.name, fit.test
    law = "закон Вейбулла" if name == "weibull" else f"{LAW_NAMES[name]} закон"
    return [
        Answer(f"{name}_chi2", f"Критерий χ², {law}", "u", 2, test.statistic, Tolerance(0.05, 0.1)),
        Answer(f"{name}_dof", f"Число степеней свободы, {law}", "c", 2, test.dof),
        Answer(f"{name}_p", f"Уровень значимости, {law}", "P", 2, test.p, Tolerance(absolute=0.03)),
    ]
