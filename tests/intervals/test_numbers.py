import json
import math

import mpmath
import pytest
from scipy import stats

from reportgen.stats import quantiles
from tests.intervals import naive
from tests.intervals.cases import PLANS, annex_a, solve
from tests.support.expected import approximately, expected_cases


def test_annex_a1_to_a4():
    answers = annex_a(confidence=0.9, time=10, future_time=3308).answers
    assert round(answers["mttf"]) == 301
    assert round(answers["mttf_lower1"], 1) == 199.3
    assert round(answers["reliability_lower1"], 4) == 0.9511
    assert (round(answers["mttf_lower2"]), round(answers["mttf_upper2"])) == (182, 536)
    assert (answers["prediction_lower2"], answers["prediction_upper2"]) == (4, 22)


def test_annex_a5_and_a6():
    answers = annex_a(confidence=0.95, future_time=3308, proportion=0.9).answers
    assert round(answers["rate_upper1"] * 2 * 3308, 1) == 36.4
    assert round(answers["rate_lower1"] * 2 * 3308, 1) == 12.3
    assert (answers["tolerance_lower"], answers["tolerance_upper"]) == (3, 24)


def test_annex_a_as_it_is_stated_with_3308_items_for_a_year():
    assert solve(items=3308, duration=1, failures=11, plan="replaced").answers == annex_a().answers


@pytest.mark.parametrize(("words", "expected"), expected_cases("intervals"))
def test_supplied_answers(command, words, expected):
    status, output, _ = command(*words, "--json")
    answers = json.loads(output)["answers"]
    assert status == 0
    assert {key: answers[key] for key in expected} == approximately(expected)


@pytest.mark.parametrize(
    ("plan", "r"),
    [(plan, r) for plan in PLANS for r in (0, 1, 2, 9, 60) if r or plan != "failures"],
)
@pytest.mark.parametrize(
    ("confidence", "future", "proportion"), [(0.6, 47, 0.5), (0.9, 1300, 0.95), (0.995, 811, 0.8)]
)
def test_against_a_naive_calculation(plan, r, confidence, future, proportion):
    options = {"confidence": confidence, "future_time": future, "proportion": proportion}
    answers = solve(plan=plan, failures=r, total_time=1234.5, time=20, **options).answers
    expected = naive.by_total_time(plan, r, 1234.5, confidence, 20, future, proportion)
    assert answers == approximately(expected, rel=1e-9)


@pytest.mark.parametrize(("n", "r"), [(1, 0), (1, 1), (2, 1), (50, 0), (50, 4), (50, 49), (50, 50)])
@pytest.mark.parametrize("confidence", [0.8, 0.99])
def test_unknown_times_against_clopper_and_pearson(n, r, confidence):
    answers = solve(items=n, failures=r, duration=1000, time=30, confidence=confidence).answers
    assert answers == approximately(naive.by_counts(n, r, 1000, confidence, 30), rel=1e-9)


@pytest.mark.parametrize("r", [1, 999, 1000])
def test_a_few_failures_among_a_billion_items_are_a_poisson_count(r):
    counted = solve(items=10**9, failures=r, duration=1).answers
    timed = solve(total_time=1e9, failures=r, plan="replaced").answers
    assert counted == approximately(timed, rel=1e-5)


@pytest.mark.parametrize("r", [10**6, 10**9])
def test_huge_counts_agree_with_the_normal_limit(r):
    options = {"total_time": 5e9, "future_time": 5e9, "proportion": 0.9}
    answers = solve(failures=r, plan="replaced", **options).answers
    z90, z95 = stats.norm.ppf([0.9, 0.95])
    assert answers["prediction_upper2"] == pytest.approx(r + z95 * math.sqrt(2 * r), abs=5)
    assert answers["prediction_lower2"] == pytest.approx(r - z95 * math.sqrt(2 * r), abs=5)
    assert answers["tolerance_upper"] == pytest.approx(r + 2 * z90 * math.sqrt(r), abs=5)
    assert answers["tolerance_lower"] == pytest.approx(r - 2 * z90 * math.sqrt(r), abs=5)


def test_an_inequality_that_is_met_exactly_counts_as_met():
    # F₀,₉(2; 2) = 9, so (35) reads 1/100 ≥ 9/900, and (34) reads 900/1 ≤ 100·9.
    none = solve(failures=0, total_time=900, future_time=100, plan="replaced").answers
    one = solve(failures=1, total_time=100, future_time=900, plan="replaced").answers
    assert (none["prediction_upper1"], one["prediction_lower1"]) == (1, 0)


@pytest.mark.parametrize("shape", [2 * 10**5, 10**9])
def test_the_far_lower_tail_of_chi_square_against_integration(shape):
    x = quantiles.chi_square(1e-9, 2 * shape) / 2

    def density(t):
        return mpmath.exp((shape - 1) * mpmath.log(t) - t - mpmath.loggamma(shape))

    with mpmath.workdps(25):
        tail = mpmath.quad(density, mpmath.linspace(x - 5 * math.sqrt(shape), x, 4))
    assert float(tail) == pytest.approx(1e-9, rel=1e-6, abs=0)


def test_the_beta_quantile_that_scipy_misses():
    # For b ≫ a, b times a beta variable is a gamma one.
    expected = stats.gamma.ppf(0.05, 1000)
    assert 1e9 * quantiles.beta(0.05, 1000, 1e9) == pytest.approx(expected, rel=1e-5)


def test_json_keys():
    document = annex_a(future_time=1654).to_dict()
    assert document["task"] == {
        **{"plan": "replaced", "failures": 11, "total_time": 3308, "items": None, "duration": None},
        **{"confidence": 0.9, "time": None, "future_time": 1654, "proportion": None, "unit": "ч"},
    }
    found = document["result"].pop("quantiles")
    assert document["result"] == {"log": None, "method": "chi2", "expected_failures": 5.5}
    # Table D.1.
    assert found["rate_upper1"] == {"level": 0.9, "dof": [24], "value": pytest.approx(33.2, 1e-3)}
