import json
import math
import random
import re
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from reportgen.solution import internals
from tests.lab.cases import BIMODAL, SKEWED, UNIFORM, VARIANTS, column, example, own, variant
from tests.support import printed


def text_of(solution):
    return printed.prose(printed.page(solution))


def number(text):
    return float(text.replace(",", "."))


def check_report(solution):
    """Returns the count of equalities that were evaluated."""
    report = printed.page(solution)
    printed.check_citations(report)
    assert report.count("<figure") == 5
    formulas = " ".join(printed.formulas(report))
    assert not re.search(r"\}\{0(,0+)?\}", formulas)
    left, sign, right = re.search(r" ([\d,]+) (<|\\ge) ([\d,]+) \.", formulas).groups()
    assert (number(left) < number(right)) == (sign == "<") == solution.answers["accepted"]
    return printed.check_equalities(report)


@pytest.mark.parametrize("variant_number", VARIANTS)
def test_printed_equalities_hold_in_every_variant(variant_number):
    # Per interval: its edge, midpoint, two frequencies, x, Φ₀ and P*.
    assert check_report(variant(variant_number)) >= 7 * 8 + 20


def test_the_example_prints_its_results():
    text = text_of(example())
    for result in ("3223,3", "23056", "151,8", "0,0471", "0,0813", "0,398", "3170,2", "3276,5"):
        assert rf"\approx {result}" in text[text.index("Заключение") :]
    quantile = re.search(r"t \( \\gamma \) \\approx ([\d,]+)", text)[1]
    assert number(quantile) == round(stats.t.ppf(0.95, 23), 3)


@pytest.mark.parametrize(
    ("times", "options", "said", "unsaid"),
    [
        (None, {}, ["уже расположены", "наработки принимается", "до целого"], ["общепринят"]),
        (None, {"intervals": 3}, ["о форме распределения", "вывод ненадежен"], ["отвергается"]),
        ([1, 801.008], {}, ["= 100,001 ", "= 101 "], ["не требуется"]),
        (None, {"width": 200}, ["с запасом", "интервал № 4, и", "него и следующих"], ["Округлив"]),
        (None, {"intervals": 6}, ["Округлять это значение не требуется"], ["отказов нет"]),
        (None, {"intervals": 30}, ["для первых трех интервалов"], ["Последовательно"]),
        (SKEWED, {}, ["условие не выполнено", "№ 2, 4, 6 и 7 отказов нет"], ["дает основание"]),
        (SKEWED[::-1], {}, ["— Вариационный ряд", "он отвергнут"], ["уже расположены"]),
        (UNIFORM, {}, ["строже общепринятого", "наработки отвергается"], ["принимается"]),
        (UNIFORM, {"alpha": 0.9}, ["мягче общепринятого", "наработки принимается"], ["строже"]),
        (BIMODAL, {}, ["К тому же выводу", "первых двух", "приближенными"], ["строже"]),
        ([1, 2, 90], {"confidence": 0.99}, ["физического смысла", "грубую"], ["лежит в пределах"]),
        ([1, 2.01], {"intervals": 2}, ["интервалах одинаковы", "двух значащих"], ["Больше"]),
    ],
)
def test_prose_follows_the_numbers(times, options, said, unsaid):
    solution = own(times, **options) if times else variant(1, **options)
    text = text_of(solution)
    assert [phrase for phrase in said if phrase not in text] == []
    assert [phrase for phrase in unsaid if phrase in text] == []


@pytest.mark.parametrize("shift", [-1e-7, 1e-7])
def test_a_narrow_verdict_is_printed_with_the_digits_that_decide_it(shift):
    alpha = round(1 - example().answers["kolmogorov_p"] + shift, 9)
    solution = own(example().to_dict()["task"]["times"], width=100, alpha=alpha)
    assert solution.answers["accepted"] == (shift > 0)
    assert check_report(solution) > 70


def test_a_variation_just_below_the_limit_is_not_printed_as_the_limit():
    text = text_of(own([400.1, 1600.1], intervals=2))  # V = 300/1000.1
    assert r"V \approx 0,29997" in text


def test_the_unit_reaches_every_formula_table_and_axis():
    report = printed.page(variant(1, unit="км"))
    assert not re.search(r"[\s>{]ч[\s<},.;)]", report[report.index("<body") :])
    figures = re.findall(r"<figure.*?</figure>", report, re.DOTALL)
    assert ["км" in figure for figure in figures] == [True] * 5


def test_a_unit_that_is_a_word_agrees_with_its_number():
    text = text_of(variant(1, unit="циклы"))
    assert r"\Delta T = 98 \unit{циклов}" in text
    assert "до 1331,9 цикла" in text
    assert r"\unit{цикл}^{2}" in text


def test_coarse_grouping_is_pointed_out():
    times = [100] * 300 + [200] * 99 + [900]  # the first midpoint is 150
    assert "составляет 126,75 ч" in text_of(own(times))
    results = [internals(variant(number)).result for number in VARIANTS]
    assert not any(result.estimate.coarse or result.grouping.crowded for result in results)


def test_a_long_sample_is_shortened():
    generator = random.Random(1)
    times = [round(generator.gauss(5000, 400)) for _ in range(20_000)]
    solution = own(times, intervals=100)
    text = text_of(solution)
    assert text.count("(начало и конец)") == 2
    assert "19 991–20 000" in text
    assert text.count(r"+ \dots +") >= 4  # two in the definition of P_н, and the two sums
    assert len(text) < 40_000
    assert check_report(solution) > 40


def check_any_sample(times, k, confidence):
    solution = own(times, intervals=k, confidence=confidence)
    answers = json.loads(solution.to_json())["answers"]
    assert all(math.isfinite(value) for value in answers.values())
    assert answers["mean_lower"] < answers["mean"] < answers["mean_upper"]
    assert sum(column(solution, "failures")) == len(times)
    shares = [answers["d_max"], answers["kolmogorov_p"]]
    for key in ("frequency", "cdf", "reliability", "normal_cdf"):
        shares += column(solution, key)
    assert 0 <= min(shares) <= max(shares) <= 1
    assert check_report(solution) > 25


@st.composite
def samples(draw):
    """Clusters of equal values, near zero or far from it, at a scale from 10⁻³ to 10⁹."""
    values = draw(st.lists(st.integers(1, 9999), min_size=2, max_size=25, unique=True))
    offset, power = draw(st.sampled_from([0, 5000, 900_000])), draw(st.integers(-3, 9))
    repeats = st.sampled_from([1, 1, 1, 2, 7, 400])
    scaled = (f"{Decimal(offset + value).scaleb(power - 3):f}" for value in values)
    return [time for time in scaled for _ in range(draw(repeats))]


ANY_TASK = given(
    times=samples(),
    k=st.sampled_from([2, 3, 6, 8, 10, 13, 100]),
    confidence=st.sampled_from([0.5, 0.9, 0.999]),
)


@settings(max_examples=12)
@ANY_TASK
def test_any_sample_gives_a_true_report(times, k, confidence):
    check_any_sample(times, k, confidence)


@pytest.mark.sweep
@settings(max_examples=300)
@ANY_TASK
def test_many_more_samples_give_true_reports(times, k, confidence):
    check_any_sample(times, k, confidence)


def test_the_method_s_lambda_is_not_given_out_as_the_hazard():
    text = text_of(example())
    law = stats.norm(77360 / 24, math.sqrt(23055.5556))
    hazard = f"{law.pdf(3590) / law.sf(3590):.4f}".replace(".", ",")
    assert hazard == "0,0181" and re.search(rf"8 3590 \S+ {hazard} 0,02 ", text)
    assert "получить так же интенсивность отказов из" in text and "делением на" not in text
    assert r"\frac{1}{151,8 \sqrt{2 \pi}} \exp" in text
