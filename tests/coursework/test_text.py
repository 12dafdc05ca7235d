import re

import pytest

from tests.coursework.cases import each_variant, example, own, variant
from tests.coursework.statements import check_statements
from tests.support import printed


def text_of(solution):
    return printed.prose(printed.page(solution))


@each_variant(quick={*range(1, 201, 7), 10, 39, 122, 174, 184})
def test_printed_equalities_and_conclusions_hold_in_every_variant(number):
    solution = variant(number)
    report = printed.page(solution)
    intervals = len(solution.to_dict()["result"]["series"])
    # Per interval: F̂, R̂, f̂, λ̂, the midpoint, and two sides of each law's q.
    assert printed.check_equalities(report) >= 9 * intervals + 30
    printed.check_citations(report)
    check_statements(printed.prose(report), solution.to_dict())
    assert report.count("<figure") == 12
    assert not re.search(r"\}\{0(,0+)?\}", " ".join(printed.formulas(report)))


def test_the_equality_check_catches_the_examples_misprint():
    report = printed.page(example()).replace(r"\approx 0,9643", r"\approx 0,967")
    with pytest.raises(AssertionError, match=r"0\.9643"):
        printed.check_equalities(report)


def test_a_formulas_label_has_the_digits_that_are_drawn():
    pictures = re.findall(r'data-tex="([^"]*)"(.*?)</svg>', printed.page(example()))
    assert len(pictures) > 200
    for label, svg in pictures:
        drawn = " ".join(re.findall(r">([^<]+)</text>", svg)).replace("\u202f", "")
        assert sorted(re.findall(r"\d+(?:,\d+)?", drawn)) == sorted(
            re.findall(r"\d+(?:,\d+)?", label)
        )


def test_the_example_tells_which_intervals_were_merged():
    text = text_of(example())
    assert "интервал № 1 (от 0 до 5 ч) предшествует первому отказу" in text
    assert "№ 3 (от 10 до 15 ч) лежит левее центра, поэтому объединяем его с интервалом № 2" in text
    assert (
        "№ 13 (от 60 до 65 ч) лежит правее центра, поэтому объединяем его с интервалом № 14" in text
    )


@pytest.mark.parametrize(
    ("number", "said", "unsaid"),
    [
        (1, "объединять или исключать интервалы не требуется", "Преобразуем"),
        (2, "интервалы № 7 и 8 (от 180 до 240 ч) лежат правее центра", "отвергается"),
        (10, "Критерий отвергает обе гипотезы", "не противоречит"),
        (10, "наработка до отказа на этапе приработки", "этапу старения"),
        (10, "интенсивность отказов меняется медленно", "точные границы:"),
        (41, "Проверку выдержал только закон Вейбулла", "экспоненциальн"),
        (41, "этапу старения", "меняется медленно"),
        (122, "почти не различают два закона", "обе гипотезы"),
        (174, "Для нормального закона границы Стьюдента являются точными", "антимодальным"),
        (184, "наработка до отказа на этапе нормальной работы", "нормальным законом"),
        (184, "известны и точные границы", "являются точными"),
    ],
)
def test_prose_follows_the_numbers(number, said, unsaid):
    text = text_of(variant(number))
    assert said in text
    assert unsaid not in text


def test_an_infinite_density_is_shown_as_such():
    assert text_of(variant(10)).partition("2.4 Проверка")[0].count("∞") == 2


@pytest.mark.parametrize(
    ("last", "phrase"),
    [(1, "поставлен 21 однотипный объект"), (2, "поставлено 22 однотипных объекта")],
)
def test_numerals_agree(last, phrase):
    assert phrase in text_of(own([1, 2, 3, 4], [4, 10, 6, last], 2))


def test_a_negative_normal_life_is_explained():
    solution = own([10, 20, 30, 40, 50, 60], [6, 14, 30, 34, 14, 2], 15, gamma=99.9)
    assert (solution.answers["law"], solution.answers["t_gamma"]) == ("normal", None)
    assert "не имеет физического смысла" in text_of(solution)


def test_a_failure_that_a_law_calls_impossible_rejects_it():
    solution = own([100, 101, 102, 103, 104, 500, 501], [0, 9000, 90000, 9000, 9, 1, 1], 102)
    assert (solution.answers["normal_chi2"], solution.answers["normal_p"]) == (None, 0)
    assert "практически невозможны" in text_of(solution)


def test_a_reliability_too_small_for_a_float_is_not_printed_as_exactly_zero():
    report = printed.page(own([0.1, 0.2, 0.3, 5.3], [1, 9, 10603, 2], 3.89))
    assert printed.check_equalities(report)
