import json
from collections import Counter
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.solution import internals
from reportgen.stats.series import group
from tests.lab import naive
from tests.lab.cases import BIMODAL, SKEWED, UNIFORM, VARIANTS, column, example, own, variant
from tests.support.expected import approximately, expected_cases


@pytest.mark.parametrize(("words", "expected"), expected_cases("lab"))
def test_supplied_answers(command, words, expected):
    _, output, _ = command(*words, "--json")
    assert json.loads(output)["answers"] == approximately(expected)


@pytest.mark.parametrize("k", [6, 7, 8])
def test_every_variant_agrees_with_a_naive_calculation(k):
    for number in VARIANTS:
        solution = variant(number, intervals=k)
        times = solution.to_dict()["task"]["times"]
        assert solution.answers == approximately(naive.answers(times, k), 1e-9), number


def test_the_variants_are_seven_samples_of_thirty():
    samples = [internals(variant(number)).task.times for number in VARIANTS]
    assert {len(sample) for sample in samples} == {30}
    assert [samples.index(sample) + 1 for sample in samples] == [1, *[2, 3, 4, 5, 6, 7] * 3, 1]


@pytest.mark.parametrize("times", [SKEWED, BIMODAL, UNIFORM])
def test_own_data_and_options_agree_with_a_naive_calculation(times):
    solution = own(times[::-1], intervals=11, width=45, alpha="5%", confidence="0,99")
    assert solution.answers == approximately(naive.answers(times, 11, 45, 0.05, 0.99), 1e-9)


def test_the_worked_examples_tables():
    """The lab's tables 2.2, 2.3 and 2.5, which it rounds by hand."""
    solution = example()

    def printed(text, tolerance):
        return pytest.approx([int(x) / 1000 for x in text.split()], abs=tolerance)

    assert column(solution, "end") == list(range(2940, 3641, 100))
    assert column(solution, "failures") == [1, 1, 4, 9, 4, 3, 1, 1]
    assert column(solution, "frequency") == printed("42 42 166 375 166 125 42 42", 0.001)
    assert column(solution, "cdf") == printed("42 84 250 625 791 916 958 1000", 0.001)
    assert column(solution, "reliability") == printed("958 916 750 375 209 84 42 0", 0.001)
    assert column(solution, "normal_cdf") == printed("29 109 288 540 779 925 982 997", 0.005)
    *hazards, last = column(solution, "failures_per_survivor")
    assert (hazards, last) == (printed("44 46 221 1000 794 1488 1000", 0.0121), None)
    assert solution.to_dict()["result"]["student_quantile"] == pytest.approx(1.71, abs=0.005)


def test_kolmogorovs_table():
    """The lab's table 2.4, with its misprint of 0,967 mended."""
    points, values = zip(*internals(example()).result.verdict.table, strict=True)
    assert points == (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1)
    assert [round(1000 * p) for p in values] == [1000] * 3 + [997, 964, 864, 711, 544, 393, 270]


@pytest.mark.parametrize(
    ("least", "greatest", "width"),
    [
        (900, 1680, 98),
        (2000, 2800, 100),
        (1, 81.08, 11),
        (1, 80.9, 10),
        (1, 10, 1.2),
        (0.3, 1.1, 0.1),  # in floats, (1.1 − 0.3)/8 is above 0.1
        (0.001, 0.002, 0.00013),
        ("0.9999999999999", 801, 101),
    ],
)
def test_the_width_is_rounded_up(least, greatest, width):
    assert own([least, greatest]).answers["width"] == width


def test_a_value_on_an_edge_belongs_to_the_interval_before_it():
    times = ["0.7", "0.8", "0.9", "1.0", "1.1", "1.2", "1.3", "1.4", "1.5"]
    assert column(own(times), "failures") == [2, 1, 1, 1, 1, 1, 1, 1]


def test_a_spreadsheets_noise_does_not_move_a_value_off_its_edge():
    assert group([0.1, 0.1 + 0.2, 0.300000000001], 0.1, 0.2, 2).counts == (2, 1)


def test_values_beyond_the_intervals_are_never_dropped():
    with pytest.raises(ValueError, match="do not cover"):
        group([1, 2, 3.5], 1, 1, 2)


@given(
    start=st.integers(1, 9999),
    width=st.integers(1, 99),
    steps=st.lists(st.integers(0, 12), max_size=30),
    power=st.integers(-6, 7),
)
def test_edges_are_exact_at_any_scale(start, width, steps, power):
    steps = [0, 12, *steps]
    times = [f"{Decimal(start + width * step).scaleb(power):f}" for step in steps]
    counts = Counter(max(step, 1) for step in steps)
    solution = own(times, intervals=12, width=f"{width}e{power}")
    assert column(solution, "failures") == [counts[number] for number in range(1, 13)]


def test_an_exact_variation_of_three_tenths_is_not_below_it():
    solution = own([0.4, 1.6], intervals=2)  # midpoints 0.7 and 1.3
    assert solution.answers["cv"] == pytest.approx(0.3)
    assert solution.to_dict()["result"]["cv_suggests_normal"] is False


def test_the_hazard_is_undefined_once_nothing_survives():
    hazards = column(variant(1, width=200), "failures_per_survivor")
    assert [hazard is None for hazard in hazards] == [False] * 3 + [True] * 5


@pytest.mark.parametrize(
    ("times", "remarks"),
    [
        (UNIFORM, ["гипотеза отвергнута", "обычное правило дает иной вывод"]),
        (BIMODAL, ["гипотеза отвергнута", "есть пустые интервалы"]),
    ],
)
def test_remarks_for_a_grader(times, remarks):
    solved = internals(own(times))
    assert solved.work.remarks(solved.task, solved.result) == remarks
