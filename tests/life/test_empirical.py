"""The estimate without a law, against scipy's and against Turnbull's plain iteration."""

import math

import numpy as np
import pytest
from scipy import stats

from reportgen.stats.lives import Lives
from reportgen.stats.survival import estimate, turnbull
from reportgen.stats.survival.cells import innermost
from tests.life import cases, naive
from tests.life.cases import FITTED, solve
from tests.support import printed


def empirical(records, **options):
    return solve(records, **options).to_dict()["result"]["empirical"]


@pytest.mark.filterwarnings("ignore:The confidence interval is undefined")
@pytest.mark.parametrize("name", ["mixed", "complete", "one_failure", "few_of_many"])
def test_kaplan_and_meier_with_greenwoods_bounds(name):
    items = [(start, end) for start, end, count in FITTED[name] for _ in range(count)]
    sample = stats.CensoredData.right_censored(
        *zip(*((t, end is None) for t, end in items), strict=True)
    )
    expected = stats.ecdf(sample).sf
    band = expected.confidence_interval(0.95, method="log-log")
    found = empirical(FITTED[name], confidence=0.95)
    assert found["method"] == "kaplan_meier"
    assert [step["to"] for step in found["steps"]] == sorted({end for _, end in items if end})
    for step in found["steps"]:
        for key, curve in (("reliability", expected), ("lower", band.low), ("upper", band.high)):
            value = math.nan if step[key] is None else step[key]
            assert value == pytest.approx(curve.evaluate(step["to"]), nan_ok=True)


def check_turnbull(records, tolerance):
    expected, steps = naive.self_consistent(records), empirical(records)["steps"]
    for time, reliability in expected.items():
        passed = [step["reliability"] for step in steps if step["to"] <= time]
        assert min(passed, default=1) == pytest.approx(reliability, abs=tolerance), time


@pytest.mark.parametrize("name", ["schedule", "one_look", "overlapping"])
def test_turnbull(name):
    assert empirical(FITTED[name])["method"] == "turnbull"
    check_turnbull(FITTED[name], 1e-6)


@pytest.mark.sweep
@pytest.mark.parametrize(
    "seed", [s for s in range(300) if cases.lives(cases.drawn(s)).inspected_failures]
)
def test_turnbull_on_drawn_data(seed):
    records = [(start, end, min(count, 3)) for start, end, count in cases.drawn(seed)]
    check_turnbull([*records, (records[0][1] or records[0][0], None, 1)], 2e-3)


def test_items_that_are_inspected_once_give_pooled_shares_with_binomial_variances():
    stairs = estimate.staircase(cases.lives(FITTED["one_look"]))
    # 6 of 42 and then 2 of 25 would fall, so they are pooled.
    failed, seen = np.array([1, 8, 14, 13]), np.array([30, 67, 31, 18])
    assert stairs.ends.tolist() == [5, 10, 20, 30]
    assert stairs.reliability == pytest.approx(1 - failed / seen)
    assert stairs.log_variance == pytest.approx(failed / (seen * (seen - failed)))


@pytest.mark.parametrize(("items", "tolerance"), [(60, 1e-6), (5000, 0.02)])
def test_the_iteration_gives_the_product_and_greenwoods_variance(items, tolerance):
    """With 5,000 items only some steps are knots."""
    generator = np.random.default_rng(3)
    life, look = generator.weibull(2, items), generator.uniform(0, 1.5, items)
    lives = Lives.merged(
        np.minimum(life, look), np.where(life < look, life, np.inf), np.ones(items)
    )
    product, iterated = estimate.staircase(lives), estimate._iterated(lives, innermost(lives))
    assert iterated.reliability == pytest.approx(product.reliability, abs=1e-7)
    middle = slice(0, len(product) * 9 // 10)
    assert iterated.log_variance[middle] == pytest.approx(
        product.log_variance[middle], rel=tolerance
    )


@pytest.mark.parametrize(
    ("records", "time", "life", "reliability"),
    [
        (cases.NIST, 500, 187, 0.5),  # after two failures of twenty, R is 0,9 exactly
        (cases.NIST, 501, 187, None),
        (cases.NIST, 50, 187, 1),
        (FITTED["complete"], 100, 12.5, 0),
        (FITTED["few_of_many"], 2, None, 3309 / 3310),
        (FITTED["schedule"], 150, 400, None),
    ],
)
def test_what_is_read_off_it(records, time, life, reliability):
    answers = solve(records, time=time).answers
    assert answers["empirical_t_gamma"] == life
    assert answers["empirical_reliability"] == pytest.approx(reliability)


def test_an_iteration_that_has_not_converged_is_not_printed(monkeypatch):
    monkeypatch.setattr(turnbull, "_MOST_ROUNDS", 1)
    solution = solve(FITTED["overlapping"])
    assert solution.to_dict()["result"]["empirical"] is None
    report = printed.page(solution)
    assert "приближения не сошлись" in printed.prose(report)
    printed.check_citations(report)
