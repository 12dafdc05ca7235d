import re
from dataclasses import replace
from functools import cache

import pytest

import reportgen
from reportgen import works
from reportgen.department.handouts import example, manual
from reportgen.department.order import Order
from reportgen.department.selection import select
from reportgen.solution import internals
from reportgen.typeset.html.pictures import Picture
from reportgen.typeset.html.writer import Writer
from tests.support import pages, printed
from tests.support.samples import SAMPLES

MANUALS = ("coursework", "lab", "homework1")
PARTS = [
    *("Содержание", "1 Цель работы", "2 Теоретические сведения", "3 Порядок выполнения"),
    *("4 Задания", "5 Оформление работы", "6 Контрольные вопросы", "Приложение А"),
    *("Приложение Б Образец титульного листа", "Приложение В Статистические таблицы"),
    "Рекомендуемая литература",
]


@cache
def page(work, variants=None, profile=None):
    order = Order(
        select(work, variants), False, reportgen.TitlePage(), profile or reportgen.Profile()
    )
    return Writer(Picture.svg).page(manual(order))


@pytest.mark.parametrize("work", MANUALS)
def test_a_manual_s_equalities_hold_and_its_names_do_not_clash(work):
    assert printed.check_equalities(page(work)) > 50
    names = re.findall(r'<(?:div|figure|h\d)[^>]* id="([^"]+)"', page(work))
    assert len(names) == len(set(names)) > 20


@pytest.mark.parametrize(
    "work", [*(pytest.param(one, marks=pytest.mark.sweep) for one in MANUALS[::2]), "lab"]
)
def test_pages_and_contents(work, tmp_path):
    pdf = reportgen.write_booklet(work, "manual", tmp_path / "a.pdf").read_bytes()
    pages.check_pages(pdf, least_fill=0.7)  # as in the tasks: bands of a table's rows stay whole
    marks, contents = pages.bookmarks(pdf), pages.texts(pdf)[1]
    parts = [title for level, title, _ in marks if level == 0]
    assert [title[: len(part)] for title, part in zip(parts, PARTS, strict=True)] == PARTS
    assert re.findall(r"\.{3,} ?(\d+)", contents) == [str(number) for *_, number in marks[1:]]


@pytest.mark.parametrize("work", [one.name for one in works.with_variants()])
def test_the_example_is_no_variant_and_shares_no_numerical_answer_with_one(work):
    shown = example(work)
    own = {value for value in shown.answers.values() if isinstance(value, float) and value < 1e9}
    for number in works.find(work).variants:
        solution = reportgen.solve(work, variant=number)
        assert replace(internals(solution).task, variant=None) != internals(shown).task
        assert not own & set(solution.answers.values())


@pytest.mark.parametrize("work", MANUALS)
def test_only_the_table_of_data_depends_on_the_variants(work):
    def outside_the_data(variants):
        text = printed.prose(page(work, variants)).partition("Содержание")[2]
        return re.sub(r"Таблица 4\.1 —.*5 Оформление работы", "", text)

    assert outside_the_data("3") == outside_the_data(None)


def test_the_homeworks_share_one_with_the_classroom_problems_unsolved():
    text = printed.prose(page("homework1"))
    problems = text.rpartition("4.1 Задачи для аудиторной работы")[2].partition("4.2 Домашнее")[0]
    assert re.findall(r"Задача (\d+)\.", problems) == [str(number) for number in range(1, 13)]
    assert not re.search("Решение|Ответ", problems) and "3,629" not in text
    assert "2 2000 400 40 60 130 2,1 0,65 Рэлея 2500 74" in text  # of homework 2


def test_a_department_adds_its_own_pages_as_the_docs_show(tmp_path):
    docs = (SAMPLES.parent / "docs" / "department.md").read_text(encoding="utf-8")
    (tmp_path / "booklet").mkdir()
    override = re.search(r"```jinja\n(.*?)```", docs, re.DOTALL)[1]
    (tmp_path / "booklet" / "manual.html").write_text(override, encoding="utf-8")
    text = printed.prose(page("lab", "1", reportgen.load_profile(templates=tmp_path)))
    order = re.findall("Сроки сдачи|1 ?Цель работы|Вопросы к экзамену|Приложение А", text)
    assert [one[:5] for one in order if one[0] != "1"] == ["Сроки", "Вопро", "Прило"] * 2
