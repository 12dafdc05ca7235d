import re

import pytest

import reportgen
from reportgen import works
from tests.coursework.cases import own
from tests.grading.support import checked
from tests.support import pages, printed

QUICK = [("coursework", 10), ("lab", 7), ("homework1", 8), ("homework2", 12)]
EVERY = [
    pytest.param(work.name, number, marks=() if (work.name, number) in QUICK else pytest.mark.sweep)
    for work in works.with_variants()
    for number in work.variants
]


def answered(solution):
    report = printed.page(solution)
    printed.check_equalities(report)
    return printed.prose(report).partition("Вопросы к защите")[2]


@pytest.mark.parametrize(("work", "number"), EVERY)
def test_every_answer_has_the_variant_s_own_numbers_and_the_checker_is_not_misled(work, number):
    solution = reportgen.solve(work, variant=number, questions=True)
    assert solution.to_dict() == reportgen.solve(work, variant=number).to_dict()
    answers = re.split(r"(?<!\S)\d+\. [А-Я][^?]*\?", answered(solution))[1:]
    assert (
        len(answers) >= 5
        and sum(bool(re.search(r"\d", one)) for one in answers) >= len(answers) - 2
    )
    assert {item["status"] for item in checked(reportgen.render_docx(solution))["items"]} == {"ok"}


@pytest.mark.parametrize(("work", "number"), QUICK)
def test_pages(work, number):
    pdf = reportgen.render_pdf(reportgen.solve(work, variant=number, questions=True))
    pages.check_pages(pdf)
    assert pages.bookmarks(pdf)[-1][1] == "Приложение А Вопросы к защите"


def test_the_lab_s_cover_the_eight_topics_of_its_source():
    text = answered(reportgen.solve("lab", variant=7, questions=True))
    topics = [
        *("от дискретной", "частостью", "математическое ожидание, дисперсия", "Какими формулами"),
        *("графики этих функций", "критерий согласия Колмогорова", "уровень значимости и"),
        "В каком порядке находят доверительные границы",
    ]
    assert [topic for topic in topics if topic not in text] == []
    assert "от 1320 до 2050 ч" in text and "числу степеней свободы (29)" in text


def test_a_homework_s_answers_are_right():
    text = answered(reportgen.solve("homework2", variant=12, questions=True))
    assert "средняя наработка — 70,90 ч" in text  # 80·Γ(1,5) = 40·√π
    assert "45,6 % аппаратов" in text  # exp(−π/4)


def test_they_follow_the_cross_check_and_suit_any_data():
    solution = own([1, 2, 3, 4], [2, 5, 4, 1], 2, cross_check=True, questions=True, unit="циклы")
    assert "Приложение Б Вопросы к защите" in printed.prose(printed.page(solution))
    assert "к наработке 2 цикла число отказов составило 7 из 12" in answered(solution)
    assert "не выполнено" in answered(reportgen.solve("lab", data=b"1\n2\n900", questions=True))
