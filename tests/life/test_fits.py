"""The fits and their bounds, against NIST's example and a second calculation."""

import json
import math

import numpy as np
import pytest
from scipy import stats

import reportgen
from reportgen.stats import roots
from reportgen.stats.likelihood import families, ratio
from reportgen.stats.likelihood.fitting import NoMaximum, fit
from reportgen.stats.roots import NotConverged
from tests.life import cases, naive
from tests.life.cases import FITTED, failed, looked_at, solve, survived

TWO_PARAMETERS = naive.LAWS[1:]


def location_and_spread(answers, law):
    if law == "exponential":
        return math.log(answers["exponential_mean"]), 1
    if law == "weibull":
        return math.log(answers["weibull_scale"]), 1 / answers["weibull_shape"]
    return answers["lognormal_mu" if law == "lognormal" else "normal_mean"], answers[f"{law}_sigma"]


def best_of(answers, law):
    return *location_and_spread(answers, law), answers[f"{law}_loglik"]


def test_nists_example():
    answers = solve(cases.NIST).answers
    assert (answers["items"], answers["failures"], answers["law"]) == (20, 10, "weibull")
    published = {
        "weibull_scale": (606.5280, 1e-3),
        "weibull_shape": (1.7208, 5e-5),
        "weibull_loglik": (-75.135, 5e-4),
        "weibull_aic": (154.27, 5e-3),
        "lognormal_aic": (154.39, 5e-3),
        "weibull_mean": (540.737, 1e-3),
    }
    for key, (value, last_digit) in published.items():
        assert answers[key] == pytest.approx(value, abs=last_digit), key


@pytest.mark.parametrize("law", naive.LAWS)
@pytest.mark.parametrize("name", FITTED)
def test_a_simplex_finds_the_same_maximum(name, law):
    records = FITTED[name]
    location, spread, top = best_of(solve(records).answers, law)
    expected = naive.fit(records, law)
    assert top == pytest.approx(expected[2], abs=1e-8)
    assert spread == pytest.approx(expected[1], rel=1e-5)
    assert location == pytest.approx(expected[0], abs=1e-4 * spread)


def check_ratio_bounds(records, answers, law, confidence, level, time):
    """They are the extremes over the edge of the confidence region."""
    best = best_of(answers, law)
    assert naive.log_likelihood(records, law, *best[:2]) == pytest.approx(best[2], abs=1e-7)
    locations, spreads = naive.edge(records, law, best, confidence, rays=1500)
    over_edge = {
        "t_gamma": naive.life(law, locations, spreads, level),
        "mean": naive.mean(law, locations, spreads),
    }
    for key, places in over_edge.items():
        for side, expected in (("lower", places.min()), ("upper", places.max())):
            if (bound := answers[f"{law}_{key}_{side}"]) is None:
                assert abs(expected) > (1e6 * best[1] if law == "normal" else 600), (key, side)
            elif (estimate := answers[f"{law}_{key}"]) is not None:
                found, centre = (t if law == "normal" else math.log(t) for t in (bound, estimate))
                assert found - centre == pytest.approx(expected - centre, rel=3e-3), (key, side)
    scores = naive.score(law, locations, spreads, time)
    with np.errstate(over="ignore"):
        expected = naive.standard(law).sf([scores.max(), scores.min()])
    found = [answers[f"{law}_reliability_{side}"] for side in ("lower", "upper")]
    assert found == pytest.approx(expected, abs=1e-3)
    return spreads


@pytest.mark.parametrize("law", naive.LAWS)
@pytest.mark.parametrize("name", FITTED)
def test_bounds_by_likelihood_ratio(name, law):
    records = FITTED[name]
    time = records[1][1] or records[1][0]
    answers = solve(records, gamma=80, confidence=0.95, time=time).answers
    spreads = check_ratio_bounds(records, answers, law, 0.95, 0.8, time)
    if law != "exponential":
        key, values = ("shape", 1 / spreads) if law == "weibull" else ("sigma", spreads)
        found = [answers[f"{law}_{key}_{side}"] for side in ("lower", "upper")]
        assert found == pytest.approx([values.min(), values.max()], rel=1e-3)


@pytest.mark.sweep
@pytest.mark.parametrize("seed", range(400))
def test_bounds_of_drawn_data(seed):
    records = cases.drawn(seed)
    if not any(start for start, _, _ in records):
        return
    solution = solve(records).to_dict()
    answers, time = solution["answers"], solution["task"]["time"]
    assert (answers["law"] is None) == (answers["failures"] == 0)
    for law in naive.LAWS:
        if answers[f"{law}_loglik"] is not None:
            check_ratio_bounds(records, answers, law, 0.9, 0.9, time)


@pytest.mark.parametrize("law", naive.LAWS)
@pytest.mark.parametrize("name", ["mixed", "schedule", "one_look", "overlapping"])
def test_fishers_bounds(name, law):
    records, quantile = FITTED[name], stats.norm.ppf(0.95)
    solution = solve(records, time=75).to_dict()
    best, found = best_of(solution["answers"], law), solution["result"]["laws"][law]
    to_time = (lambda place: place) if law == "normal" else math.exp
    quantities = {
        "t_gamma": (lambda *point: naive.life(law, *point, 0.9), to_time),
        "mean": (lambda *point: naive.mean(law, *point), to_time),
        "reliability": (lambda *point: naive.score(law, *point, 75), naive.standard(law).sf),
    }
    for key, (quantity, back) in quantities.items():
        margin = quantile * naive.standard_error(records, law, best, quantity)
        expected = sorted(back(quantity(*best[:2]) + side * margin) for side in (-1, 1))
        assert found[key]["fisher"] == pytest.approx(expected, rel=1e-4), key


@pytest.mark.parametrize(
    ("records", "refusal"),
    [
        (cases.FAILURE_LAST, "one_moment"),
        (failed(700) + survived(700, each=5), "one_moment"),
        (failed(5, 5, 5), "one_moment"),
        ([(0, 100, 3), (100, None, 7)], "one_moment"),
        ([(0, 100, 3), (100, 200, 4)], "one_moment"),
        ([(0, 60, 1), (40, 90, 1), (50, 50, 1)], "one_moment"),
        (looked_at((10, 20, 6), (20, 20, 3)), "no_growth"),
        (looked_at((10, 20, 5), (30, 40, 10), (70, 4, 1)), "no_growth"),
    ],
)
def test_where_no_maximum_exists_only_the_exponential_law_is_given(records, refusal):
    solution = solve(records).to_dict()
    answers, laws = solution["answers"], solution["result"]["laws"]
    assert [laws[law] for law in TWO_PARAMETERS] == [{"refusal": refusal}] * 3
    assert {value for key, value in answers.items() if key.startswith(TWO_PARAMETERS)} == {None}
    assert (answers["law"], answers["period"]) == ("exponential", None)
    expected = math.exp(naive.fit(records, "exponential")[0])
    assert answers["exponential_mean"] == pytest.approx(expected, rel=1e-5)


def test_a_scale_that_no_float_holds_is_refused():
    solution = solve(failed(1e-9) + survived(1e15, each=10**8)).to_dict()
    assert solution["result"]["laws"]["weibull"] == {"refusal": "out_of_range"}
    assert solution["answers"]["exponential_mean"] == pytest.approx(1e23)


def test_a_bound_that_the_data_do_not_close_is_open():
    answers = solve(cases.OPEN).answers
    # A law with no slope at all gives every inspection the same share, 15 of 60.
    flat = 15 * math.log(0.25) + 45 * math.log(0.75)
    assert 2 * (answers["weibull_loglik"] - flat) < stats.chi2.ppf(0.9, 1)
    open_keys = ["weibull_shape_lower", "weibull_scale_upper", "weibull_t_gamma_lower"]
    open_keys += ["lognormal_sigma_upper", "lognormal_mean_upper", "normal_t_gamma_lower"]
    assert [answers[key] for key in open_keys] == [None] * len(open_keys)
    for law in TWO_PARAMETERS:
        check_ratio_bounds(cases.OPEN, answers, law, 0.9, 0.9, 300)


def test_without_failures_there_are_only_one_sided_bounds():
    solution = solve(cases.NO_FAILURES, time=700).to_dict()
    answers, total = solution["answers"], 12 * 500 + 4 * 800 + 4 * 1200
    mean = 2 * total / stats.chi2.ppf(0.9, 2)
    assert {key: value for key, value in answers.items() if value is not None} == pytest.approx(
        {
            "items": 20,
            "failures": 0,
            "exponential_mean_lower1": mean,
            "exponential_t_gamma_lower1": stats.expon(scale=mean).isf(0.9),
            "exponential_reliability_lower1": stats.expon(scale=mean).sf(700),
        }
    )
    bounds = solution["result"]["without_failures"]
    assert bounds["reliability_lower1"] == pytest.approx(stats.beta.ppf(0.1, 8, 1))
    assert (bounds["items_needed"], bounds["t_gamma_lower1"]) == (22, None)
    longer = solve(cases.NO_FAILURES + survived(900, each=14)).to_dict()
    assert longer["result"]["without_failures"]["t_gamma_lower1"] == 800


def test_every_set_of_data_has_the_same_keys():
    sets = (cases.NIST, cases.NO_FAILURES, cases.FAILURE_LAST, cases.OPEN)
    assert len({tuple(json.loads(solve(one).to_json())["answers"]) for one in sets}) == 1


def test_a_search_that_is_cut_short_gives_no_fit(monkeypatch):
    monkeypatch.setattr(roots, "_MOST_STEPS", 2)
    with pytest.raises(NoMaximum):
        fit(cases.lives(cases.NIST), families.WEIBULL)


def test_nor_is_a_law_given_whose_bounds_have_not_converged(monkeypatch):
    def lost(inference):
        raise NotConverged

    monkeypatch.setattr(ratio.Inference, "spread", property(lost))
    answers = solve(cases.NIST).answers
    assert (answers["law"], answers["weibull_shape"]) == ("exponential", None)


def test_the_cross_check_of_the_coursework_has_the_same_fit():
    table = b"from,to,count\n0,10,4\n10,20,19\n20,30,31\n30,45,22\n45,70,6"
    options = {"t_star": 20, "gamma": 90, "beta": 0.9, "cross_check": True}
    checked = reportgen.solve("coursework", data=table, **options).answers
    assert (
        checked["weibull_mle_shape"] == reportgen.solve("life", data=table).answers["weibull_shape"]
    )
