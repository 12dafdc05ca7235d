"""The appendix, against scipy.stats' censored fits and its χ² test."""

import numpy as np
import pytest
from scipy import optimize, stats

import reportgen
from reportgen.stats.series import IntervalSeries
from reportgen.works.coursework import WORK
from reportgen.works.coursework.model import Task
from tests.coursework.cases import each_variant, own
from tests.support import printed


def checked(number):
    return reportgen.solve("coursework", variant=number, cross_check=True)


def precisely(function, start, args=(), disp=0):
    return optimize.fmin(function, start, args, xtol=1e-9, ftol=1e-11, maxfun=5000, disp=disp)


def scipy_fits(task):
    """Each law with its parameters by their JSON keys. Time is in means, to suit the optimiser."""
    edges, counts = np.array([0, *task["times"]]), task["failures"]
    mean = np.average((edges[1:] + edges[:-1]) / 2, weights=counts)
    intervals = np.repeat(np.column_stack([edges[:-1], edges[1:]]) / mean, counts, axis=0)
    data = stats.CensoredData(interval=intervals)
    shape, _, scale = stats.weibull_min.fit(data, floc=0, optimizer=precisely)
    centre, sigma = stats.norm.fit(data, optimizer=precisely)
    _, life = stats.expon.fit(data, floc=0, optimizer=precisely)
    scale, centre, sigma, life = (time * mean for time in (scale, centre, sigma, life))
    return {
        "weibull": (stats.weibull_min(shape, scale=scale), {"shape": shape, "scale": scale}),
        "normal": (stats.norm(centre, sigma), {"mean": centre, "sigma": sigma}),
        "exponential": (stats.expon(scale=life), {"rate": 1 / life}),
    }


def check_against_scipy(solution):
    report = solution.to_dict()
    task, fits = report["task"], report["result"]["cross_check"]["fits"]
    expected, counts = scipy_fits(task), np.array(task["failures"])
    assert len(fits) == 2
    for name, fit in fits.items():
        law, parameters = expected[name]
        for key, value in parameters.items():
            assert report["answers"][f"{name}_mle_{key}"] == pytest.approx(value, rel=1e-6)
        shares = -np.diff(law.sf([0, *task["times"]]))[counts > 0]
        assert fit["log_likelihood"] == pytest.approx(counts[counts > 0] @ np.log(shares), rel=1e-6)
        cuts = [-np.inf, *(pool["end"] for pool in fit["pools"][:-1]), np.inf]
        observed = np.diff([counts[np.array(task["times"]) <= cut].sum() for cut in cuts])
        pooled = task["n"] * np.diff(law.cdf(cuts))
        test = stats.chisquare(observed, pooled, ddof=len(parameters))
        assert pooled.min() >= 5
        assert fit["chi2"] == pytest.approx(test.statistic, rel=1e-4)
        assert fit["p"] == (pytest.approx(test.pvalue, abs=1e-5) if fit["dof"] else None)


@each_variant(quick=(10, 130, 174, 184))
def test_a_variants_fits(number):
    check_against_scipy(checked(number))


@pytest.mark.parametrize(("power", "failures"), [(-3, [40, 22, 0, 9, 7]), (9, [1, 8, 30, 0, 11])])
def test_fits_at_the_ends_of_the_scale(power, failures):
    times = [f"{time}e{power}" for time in (1, 2, 4, 5, 8)]
    check_against_scipy(own(times, failures, times[0], cross_check=True))


def test_the_courses_answers_stay_as_they_are():
    plain, answers = reportgen.solve("coursework", variant=10).answers, checked(10).answers
    assert {key: answers[key] for key in plain} == dict(plain)
    assert (answers["weibull_shape"], round(answers["weibull_mle_shape"], 3)) == (0.97, 0.803)


@pytest.mark.parametrize(
    ("solve", "changes", "sentence"),
    [
        (lambda: checked(10), True, "Проверка подтверждает выбор закона. Уровень значимости по-"),
        (lambda: checked(100), True, "предпочтение другому закону, но принятого не отвергает."),
        (lambda: checked(2), True, "Проверка меняет выбор закона."),
        (lambda: checked(122), True, "Проверка отвергает оба закона."),
        (lambda: checked(174), False, "Проверка подтверждает выбор закона."),
        (lambda: own([1, 2, 3, 4], [2, 5, 4, 1], 2, cross_check=True), None, "ни подтвердить"),
    ],
)
def test_the_appendix_says_whether_the_verdict_changes(solve, changes, sentence):
    solution = solve()
    report = printed.page(solution)
    text = printed.prose(report)
    assert solution.to_dict()["result"]["cross_check"]["changes_verdict"] is changes
    conclusion, _, appendix = text.partition("Заключение")[2].partition("Приложение А")
    assert sentence in appendix and (sentence in conclusion or changes is None)
    assert "Рисунок А.1 — Данные испытаний на вероятностной сетке" in text
    assert printed.check_equalities(report) > 40


def beyond_floats():
    """Weibull's best scale here is below 10⁻³⁰⁰."""
    return own(["1e-6", 1, 1000, "1e9"], [10**8, 1, 1, 5], 1, cross_check=True)


def test_a_law_that_is_not_fitted_has_its_keys_and_no_numbers():
    report = beyond_floats().to_dict()
    check, answers = report["result"]["cross_check"], report["answers"]
    fitted, unfitted = check["fits"]["exponential"], check["fits"]["weibull"]
    assert fitted["converged"] and answers["exponential_mle_rate"] > 0
    assert unfitted == dict.fromkeys(fitted) | {"converged": False}
    assert answers["weibull_mle_shape"] is answers["weibull_mle_scale"] is None
    assert check["law"] is check["changes_verdict"] is None


def test_the_appendix_says_that_a_law_is_not_fitted():
    text = printed.prose(printed.page(beyond_floats()))
    assert "Для закона Вейбулла найти максимум численно не удалось" in text
    assert "ни подтвердить" in text and "Рисунок А.1" not in text


def test_on_the_plot_a_weibull_law_is_a_line_through_its_own_data():
    times = [20, 40, 60, 80, 100, 150, 600]
    failures = np.diff(np.round(1e6 * stats.weibull_min(1.7, scale=70).cdf([0, *times])))
    series = IntervalSeries((0, *times), tuple(map(int, failures)))
    task = Task(series, t_star=20, reliability_level=0.9, beta=0.9, cross_check=True)
    figures = WORK.figures(task, WORK.solve(task))
    _, line, points = figures["paper"].series
    assert points.xs == pytest.approx(times[:-1])
    heights, ends = (np.log(-np.log1p(-np.array(drawn.ys))) for drawn in (points, line))
    assert heights == pytest.approx(1.7 * np.log(np.array(times[:-1]) / 70), abs=1e-4)
    assert heights == pytest.approx(np.interp(np.log(points.xs), np.log(line.xs), ends), abs=1e-4)


@pytest.mark.parametrize("number", [10, 100, 161])
def test_a_shape_that_hardly_differs_from_one_is_called_so(number):
    fits = checked(number).to_dict()["result"]["cross_check"]["fits"]
    ratio = 2 * (fits["weibull"]["log_likelihood"] - fits["exponential"]["log_likelihood"])
    text = printed.prose(printed.page(checked(number)))
    assert ("от единицы незначимо" in text) == (ratio < 3.841) == (number != 10)
