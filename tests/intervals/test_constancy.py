"""The test of a constant rate, and the guaranteed bounds of the plan without replacement."""

import math

import numpy as np
import pytest
from scipy import stats

from tests.intervals.cases import from_log, solve
from tests.support import printed

HEADING = "Объект;Наработка за период;Исход\n"


def log(periods):
    return HEADING + "".join(
        f"{item};{time:.6f};{'отказ' if failed else 'снят'}\n".replace(".", ",")
        for item, time, failed in periods
    )


def constancy(text, plan="replaced"):
    return from_log(text, plan).to_dict()["result"]["constancy"]


def prose(solution):
    report = printed.page(solution)
    printed.check_equalities(report)
    printed.check_citations(report)
    return printed.prose(report)


def test_a_small_log_by_hand():
    # A fails at ages 10 and 40 and works to 50; B fails at 20 and works to 30. T* = 80.
    periods = [("А", 10, 1), ("А", 30, 1), ("А", 10, 0), ("Б", 20, 1), ("Б", 10, 0)]
    statistic = 2 * sum(math.log(80 / total) for total in (10 + 10, 20 + 20, 40 + 30))
    assert constancy(log(periods)) == {
        "method": "moments",
        "chi2": pytest.approx(statistic),
        "dof": 6,
        "p": pytest.approx(2 * stats.chi2.cdf(statistic, 6)),
        "verdict": "constant",
    }
    assert "отказов мало, и умеренного изменения" in prose(from_log(log(periods)))


def test_the_failure_that_ends_a_test_does_not_count():
    found = constancy(log((f"Н{at}", time, 1) for at, time in enumerate([1, 2, 4, 8])), "failures")
    assert found["dof"] == 6
    assert found["chi2"] == pytest.approx(2 * math.log(15**3 / (4 * 7 * 11)))


def test_quantities_equal_repeated_rows():
    rows = [(5, "отказ", 2), (9, "отказ", 3), (12, "снят", 4)]
    heading = "Наработка за период;Исход"
    folded = f"{heading};Количество\n" + "".join(f"{t};{end};{n}\n" for t, end, n in rows)
    repeated = f"{heading}\n" + "".join(f"{t};{end}\n" * n for t, end, n in rows)
    assert constancy(folded) == pytest.approx(constancy(repeated))
    assert "Число отказов $n_{i}$" in prose(from_log(folded))


@pytest.mark.parametrize(
    ("shape", "verdict", "words"),
    [(3, "rising", "растет с наработкой"), (0.4, "falling", "убывает с")],
)
def test_a_trend_is_found_and_leads_the_conclusion(shape, verdict, words):
    lives = 100 * stats.weibull_min.ppf(np.arange(1, 41) / 41, shape)
    text = log((f"Н{at}", min(life, 120), life < 120) for at, life in enumerate(lives))
    assert constancy(text, "not-replaced")["verdict"] == verdict
    conclusion = prose(from_log(text, "not-replaced")).partition("Заключение")[2]
    assert conclusion.startswith(" Журнал испытаний противоречит") and words in conclusion


@pytest.mark.parametrize(("counts", "verdict"), [((7, 9, 14), "constant"), ((22, 4, 4), "uneven")])
def test_counts_within_periods_are_tested_by_pearson(counts, verdict):
    rows = "".join(f"{t};{count}\n" for t, count in zip((200, 300, 500), counts, strict=True))
    text = f"Наработка за период;Число отказов\n{rows}"
    expected = stats.chisquare(counts, [6, 9, 15])
    assert constancy(text) == {
        "method": "counts",
        "chi2": pytest.approx(expected.statistic),
        "dof": 2,
        "p": pytest.approx(expected.pvalue),
        "verdict": verdict,
    }
    assert "По критерию Пирсона" in prose(from_log(text))


@pytest.mark.parametrize("text", [log([("А", 10, 1), ("Б", 30, 0)]), log([("А", 10, 0)])])
def test_too_few_failures_leave_the_rate_an_assumption(text):
    assert constancy(text) is None
    assert "остается предположением" in prose(from_log(text))


def test_no_failures_conclude_from_the_guaranteed_bounds_alone():
    options = {
        "failures": 0,
        "total_time": 3000,
        "time": 100,
        "future_time": 3000,
        "proportion": 0.9,
    }
    solution = solve(plan="not-replaced", **options)
    safe = solution.to_dict()["result"]["guaranteed"]
    assert solution.answers["mttf_lower1"] == pytest.approx(6000 / stats.chi2.ppf(0.9, 1))
    assert safe["mttf_lower1"] == pytest.approx(3000 / math.log(10))
    assert (solution.answers["tolerance_upper"], safe["tolerance_upper"]) == (3, 4)
    results, _, rest = prose(solution).partition("Результаты расчета")[2].partition("На рисунке")
    assert "2218" in results and "1303" in results
    assert "2218" not in rest and "не меньше 1303 ч" in rest and "0,9261" in rest
    assert "таких периодов произойдет не более 4 отказов" in rest


def test_the_product_is_named_as_text():
    solution = solve(plan="replaced", failures=1, total_time=9, product="Насос <b>$1~")
    assert printed.page(solution).count("Насос &lt;b&gt;$1~") == 2
    assert solution.to_dict()["task"]["product"] == "Насос <b>$1~"
