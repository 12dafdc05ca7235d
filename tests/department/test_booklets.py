import io
import math
import re
from pathlib import Path

import numpy as np
import pikepdf
import pypdfium2 as pdfium
import pytest
from scipy import stats

import reportgen
from reportgen import works
from reportgen.department.handouts import tasks
from reportgen.department.order import Order
from reportgen.department.selection import select
from reportgen.solution import internals
from reportgen.typeset.html import body_html
from tests.support import pages
from tests.support.expected import answers_of
from tests.support.machines import needs_browser

WITH_VARIANTS = [work.name for work in works.with_variants()]
each_engine = pytest.mark.parametrize(
    "engine", ["weasyprint", pytest.param("chromium", marks=needs_browser)]
)


def booklet(tmp_path, work, part, **options):
    return reportgen.write_booklet(work, part, tmp_path / "book.pdf", **options).read_bytes()


def check_solutions(pdf, variants):
    """The contents, the bookmarks, the headers and the page numbers all agree. Gives the starts."""
    texts = pages.texts(pdf)
    marks = {title: page for level, title, page in pages.bookmarks(pdf) if level == 0}
    starts = [marks[f"Вариант {variant}"] for variant in variants]
    contents = " ".join(texts[1 : starts[0] - 1])
    listed = re.findall(r"Вариант (\d+) \.+ ?(\d+)", contents)
    assert sorted((int(v), int(page)) for v, page in listed) == list(
        zip(variants, starts, strict=True)
    )
    last = marks["Список использованной литературы"]
    assert re.search(rf"литературы \.+ ?{last}\b", contents)
    assert texts[last - 1].startswith("Список использованной литературы")
    document = pdfium.PdfDocument(pdf)
    for number, text in enumerate(texts[1:], 2):
        footer = document[number - 1].get_textpage().get_text_bounded(0, 0, 595, 45)
        assert footer.strip() == (str(number) if text else "")
    for variant, start, end in zip(variants, starts, [*starts[1:], last], strict=True):
        for number in range(start, end):
            header = document[number - 1].get_textpage().get_text_bounded(0, 842 - 54, 595, 842)
            is_blank_back = not texts[number - 1] and number == end - 1 and end % 2
            assert header.strip() == f"Вариант {variant}" or is_blank_back
    with pikepdf.open(io.BytesIO(pdf)) as book:
        assert book.check_pdf_syntax() == []
        numbers = {page.obj.objgen: number for number, page in enumerate(book.pages, 1)}
        links = [link for page in book.pages[: starts[0] - 1] for link in page.get("/Annots", [])]
        assert sorted({numbers[link.Dest[0].objgen] for link in links}) == [*starts, last]
    return starts


@each_engine
def test_solutions_are_bound_into_one_book(tmp_path, engine):
    pdf = booklet(tmp_path, "homework2", "solutions", variants="2,7-8", engine=engine)
    assert check_solutions(pdf, [2, 7, 8])[0] == 3
    assert "Решения Варианты 2, 7–8" in pages.texts(pdf)[0]
    assert re.search("1547,9|1548", " ".join(pages.texts(pdf)))  # expected.json, variant 2
    pages.check_pages(pdf, margins=(25, 5, 10, 20), least_fill=0)
    assert [path.name for path in tmp_path.iterdir()] == ["book.pdf"]


@each_engine
def test_duplex_starts_each_variant_on_the_right_and_mirrors_the_margins(tmp_path, engine):
    pdf = booklet(tmp_path, "homework2", "solutions", variants=[1, 2], duplex=True, engine=engine)
    starts = check_solutions(pdf, [1, 2])
    assert [start % 2 for start in starts] == [1, 1]
    assert pages.texts(pdf)[1:4:2] == ["", ""]  # the backs of the cover and of the contents
    document = pdfium.PdfDocument(pdf)
    for number, (left, right) in ((starts[1], (25, 200)), (starts[1] + 1, (10, 185))):
        ink = pages.ink(document[number - 1])
        assert np.flatnonzero(ink.any(axis=0))[[0, -1]] / 4 == pytest.approx([left, right], abs=1)
        footer = np.flatnonzero(ink[-70:].any(axis=0))[[0, -1]] / 4
        assert footer.mean() == pytest.approx((left + right) / 2, abs=0.5)
        header = np.flatnonzero(ink[:70].any(axis=0))[[0, -1]] / 4
        outer_edge = header[1] - right if number % 2 else header[0] - left
        assert abs(outer_edge) < 1


@needs_browser
def test_a_browser_gives_the_contents_their_pages(tmp_path):
    texts = pages.texts(booklet(tmp_path, "lab", "manual", engine="chromium", duplex=True))
    entries = re.findall(r"([^.]+?) ?\.{5,} ?(\d+)", texts[2])
    assert texts[1] == "" and len(entries) > 20
    for title, page in entries:
        assert " ".join(title.split()[-2:]) in texts[int(page) - 1], title


@pytest.mark.sweep
@each_engine
@pytest.mark.parametrize("work", WITH_VARIANTS)
def test_all_solutions(tmp_path, work, engine):
    pdf = booklet(tmp_path, work, "solutions", engine=engine)
    check_solutions(pdf, list(works.find(work).variants))
    assert len(pdf) < 50e6


def test_the_answers_booklet_has_the_answers_and_marks_the_doubtful_variants(tmp_path):
    pdf = booklet(tmp_path, "coursework", "answers", variants="10,39,184")
    pages.check_pages(pdf)
    _, rejected, close, plain = re.split(r"Вариант \d+", " ".join(pages.texts(pdf)[1:]))
    assert "оба закона отвергнуты" in rejected and "равноценны" not in rejected
    assert "законы почти равноценны" in close and "отвергнуты" not in close
    assert "отвергнуты" not in plain and "равноценны" not in plain
    expected = answers_of("coursework --variant 184")
    for key in ("mean", "mean_lower", "mean_upper"):
        assert f"{expected[key]:.2f}".replace(".", ",") in plain
    assert "Экспоненциальный закон" in plain
    assert re.search(r"n = 280 t \* = 20 γ = 97 % β = 0,94", plain)
    assert "Или закон Вейбулла; старение" in close and "Или" not in plain
    assert "Допуски:" in rejected and "по варианту" not in " ".join(pages.texts(pdf))


def test_a_close_call_has_the_later_answers_by_the_other_law_too():
    solved = internals(reportgen.solve("coursework", variant=39))
    given, plain = solved.task, {one.key: one.value for one in solved.answers}
    other = {one.key: one.value for one in solved.work.alternatives(given, solved.result)}
    shape = plain["weibull_shape"]
    law = stats.weibull_min(shape, scale=plain["mean"] / math.gamma(1 + 1 / shape))
    assert (plain["law"], other["law"], other["period"]) == ("normal", "weibull", "ageing")
    assert other["r_law"] == pytest.approx(law.sf(given.t_star))
    assert other["t_gamma"] == pytest.approx(law.isf(given.reliability_level))


def test_the_tasks_booklet_gives_the_data_and_solves_nothing(tmp_path):
    pdf = booklet(tmp_path, "homework2", "tasks")
    pages.check_pages(pdf)
    text = " ".join(pages.texts(pdf))
    assert "2 2000 400 40 60 130 2,1 0,65 Рэлея 2500 74" in text  # the manual's variant 2
    assert "Таблица А.1" in text and "Рекомендуемая литература" in text
    assert (
        re.search(r"Содержание 1 ?Задачи ?\.+ ?2 ", text) and "Гамма-процентная наработка —" in text
    )
    assert not re.search("Решение|Ответ|2101|1898|1547", text)


def test_the_coursework_s_variants_stand_as_in_its_programme():
    order = Order(select("coursework", "2,200"), False, reportgen.TitlePage(), reportgen.Profile())
    cells = re.findall(r"<td[^>]*>([^<]*)", body_html(tasks(order)))
    text = " ".join(cells)
    assert "1 2 3 4 5 6 7 8 9 0 80 85 90 92 94 95 96 97 98 99" in text
    assert "1 2 3 4 5 6 7 8 9 0 0,91 0,92 0,93 0,94 0,95 0,96 0,97 0,98 0,99 0,90" in text
    assert "30 60 90 120 150 180 210 240 270 – – 210 10 140 40 13 10 4 2 0 0 1 – –" in text


@pytest.mark.sweep
@pytest.mark.parametrize("part", ["tasks", "answers"])
@pytest.mark.parametrize("work", WITH_VARIANTS)
def test_whole_booklets_are_well_set(tmp_path, work, part):
    # The tasks end with statistical tables, whose bands of rows are never split.
    pages.check_pages(booklet(tmp_path, work, part), least_fill=0.7 if part == "tasks" else 0.8)


@pytest.mark.parametrize(
    ("text", "variants"),
    [("1-3,35", (1, 2, 3, 35)), ("7; 5 – 6, 7", (5, 6, 7)), ("199..200 1", (1, 199, 200))],
)
def test_variants_may_be_listed_in_any_usual_way(text, variants):
    assert select("coursework", text).variants == variants


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("booklet coursework", "--part"),
        ("booklet coursework --part all", "tasks, answers, solutions"),
        ("booklet law --part tasks", "нет вариантов"),
        ("booklet lab --part answers --variants 1-999999999", "от 1 до 20"),
        ("booklet lab --part answers --variants 5-2", "1-20,35"),
        ("booklet lab --part answers --variants ,", "ни одного"),
        ("booklet lab --part solutions --jobs 0", "--jobs"),
        ("booklet lab --part solutions -o нет/b.pdf", "нет такой папки"),
        ("booklet lab --part tasks -o b.html", "окончание .pdf"),
        ("key lab -o key.csv", "окончание .xlsx"),
        ("batch lab", "--output"),
        ("batch lab --roster нет.csv -o out", "нет такого файла"),
        ("batch lab --roster r.csv --variants 1 -o out", "что-то одно"),
    ],
)
def test_bad_input_gets_one_message_and_no_file(command, words, cause):
    status, output, error = command(*words.split())
    assert (status, output, list(Path().iterdir())) == (2, "", [])
    assert cause in error and error.count("\n") == 1
