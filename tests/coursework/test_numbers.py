import json
from collections import Counter

import pytest
from scipy import stats

import reportgen
from reportgen.solution import internals
from tests.coursework import naive
from tests.coursework.cases import VARIANTS, example, own, variant
from tests.support.expected import approximately, expected_cases


@pytest.mark.parametrize(("words", "expected"), expected_cases("coursework"))
def test_supplied_answers(command, words, expected):
    _, output, _ = command(*words, "--json")
    assert json.loads(output)["answers"] == approximately(expected)


def test_every_variant_agrees_with_a_naive_calculation():
    for number in VARIANTS:
        # The naive q_j lose digits in the far tail, and a tiny P magnifies that.
        expected = approximately(naive.variant_answers(number), tiny=1e-40)
        assert variant(number).answers == expected, number


def test_the_worked_examples_tables():
    """As printed in the course's appendix 1."""
    result = internals(example()).result
    series, (normal, weibull) = result.series, (fit.law for fit in result.choice.fits)
    assert series.edges == (5, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70)
    assert series.counts == (1, 3, 8, 14, 26, 19, 14, 8, 4, 2, 1)

    def agrees(values, printed, tolerance=0.00051):
        return list(values) == pytest.approx(
            [int(x) / 1000 for x in printed.split()], abs=tolerance
        )

    rows, edges = series.intervals, series.edges
    assert agrees((row.cdf for row in rows), "10 40 120 260 520 710 850 930 970 990 1000")
    assert agrees((row.density for row in rows), "1 6 16 28 52 38 28 16 8 4 1")
    assert agrees((row.hazard for row in rows), "1 6 17 35 85 99 127 145 160 200 200")
    assert agrees(map(normal.cdf, edges), "1 16 52 136 282 479 682 840 936 980 995 1000", 0.001)
    assert agrees(map(normal.density, edges), "0 4 11 23 35 42 37 25 13 5 2 0")
    assert agrees(map(normal.hazard, edges), "0 4 12 26 49 80 118 159 205 253 302 405", 0.001)
    assert agrees(map(weibull.cdf, edges), "0 18 59 143 282 468 669 836 940 985 998 1000")
    assert agrees(map(weibull.density, edges), "0 5 12 22 33 40 38 28 14 5 1 0")
    # The example rounds μη = 8,97·10⁻⁷ up to 9·10⁻⁷.
    assert agrees(map(weibull.hazard, edges), "0 5 13 26 46 76 116 169 237 321 423 692", 0.0025)
    normal_q, weibull_q = (fit.test.probabilities for fit in result.choice.fits)
    assert agrees(normal_q, "15 36 83 147 197 203 158 96 44 15 5", 0.001)
    assert agrees(weibull_q, "18 41 84 139 186 201 168 104 45 13 2")


def test_the_worked_examples_intermediate_results():
    result = example().to_dict()["result"]
    assert result["failed_by_t_star"] == pytest.approx(7.2)
    assert result["mean_bounds"]["normal"] == pytest.approx([33.63, 37.37], abs=0.005)
    assert result["mean_bounds"]["student"] == pytest.approx([33.61, 37.39], abs=0.005)


def test_outcomes_over_all_variants():
    """The counts that the specification states."""
    solved = {number: variant(number).to_dict() for number in VARIANTS}
    results = {number: document["result"] for number, document in solved.items()}
    laws = Counter(document["answers"]["law"] for document in solved.values())
    assert laws == {"exponential": 76, "normal": 75, "weibull": 49}
    assert Counter(r["family"] for r in results.values()) == {"antimodal": 93, "ageing": 107}
    assert sum(document["answers"]["period"] == "run_in" for document in solved.values()) == 12
    rejected = [n for n, r in results.items() if all(fit["rejected"] for fit in r["fits"].values())]
    assert rejected == [10, 18, 22, 37, 47, 64, 93, 102, 123, 173]
    assert all(results[number]["close_call"] for number in (39, 122, 196))
    assert {result["r_bounds_method"] for result in results.values()} == {"wilson"}


@pytest.mark.parametrize(
    ("record_book", "number", "gamma", "beta"),
    [
        ("596784", 184, 97, 0.94),
        ("000", 200, 99, 0.9),
        ("12400", 200, 99, 0.9),
        ("009", 9, 99, 0.99),
    ],
)
def test_record_book_fixes_variant_gamma_and_beta(record_book, number, gamma, beta):
    document = reportgen.solve("coursework", record_book=record_book).to_dict()
    task = document["task"]
    assert (document["variant"], task["gamma"], task["beta"]) == (number, gamma, beta)
    assert task["record_book"] == record_book


def test_empty_runs_join_the_neighbour_away_from_the_mean():
    solution = own(range(10, 130, 10), [0, 1, 0, 0, 20, 40, 20, 0, 0, 1, 0, 0], 50)
    rows = [(row["start"], row["end"]) for row in solution.to_dict()["result"]["series"]]
    assert rows == [(10, 40), (40, 50), (50, 60), (60, 70), (70, 100)]


@pytest.mark.parametrize(("t_star", "working"), [(5, 60), (20, 57), (50, 0), (60, 0)])
def test_few_failures_or_survivors_get_clopper_pearson_bounds(t_star, working):
    answers = own([10, 20, 30, 40, 50, 60], [0, 3, 22, 25, 10, 0], t_star).answers
    exact = stats.binomtest(working, 60).proportion_ci(0.95, "exact")
    assert (answers["r_lower"], answers["r_upper"]) == pytest.approx(tuple(exact))


def test_exact_bounds_of_an_exponential_mean():
    document = variant(184).to_dict()
    n, mean = document["task"]["n"], document["answers"]["mean"]
    upper, lower = 2 * n * mean / stats.chi2.ppf([0.03, 0.97], 2 * n)
    assert document["result"]["mean_bounds"]["chi2"] == pytest.approx([lower, upper])


def test_json_keys_are_kept():
    document = json.loads(example().to_json())
    assert document.keys() >= {"format", "work", "variant", "task", "result", "answers"}
    assert (document["format"], document["work"], document["variant"]) == (1, "coursework", None)
    assert set(document["task"]) >= {
        "record_book",
        "n",
        "times",
        "failures",
        "t_star",
        "gamma",
        "beta",
        "unit",
    }
    assert set(document["result"]["series"][0]) >= {
        "start",
        "end",
        "failures",
        "frequency",
        "cdf",
        "reliability",
        "density",
        "hazard",
    }
