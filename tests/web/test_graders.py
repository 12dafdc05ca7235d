"""The grader's page."""

import io

import openpyxl
import pytest

from reportgen.web import jobs
from tests.support.expected import SAMPLES
from tests.support.pages import texts
from tests.web import troubles
from tests.web.pages import Page, post, text_of, upload

# The worked example, whose mean the course gives as 35,5. It is no variant, so its data go too.
REPORT = (SAMPLES / "coursework.pdf").read_bytes()
EXAMPLE = {"data": (SAMPLES / "coursework.csv").read_text(), "t_star": 22, "gamma": 90, "beta": 95}


def check(client, *names, **fields):
    files = [upload(REPORT if name.endswith(".pdf") else b"text", name) for name in names]
    return post(client, "/check", files=files, **fields)


def summaries(page):
    return [text_of(line) for line in page.element("result").iter("summary")]


def mean_row(page):
    rows = ([text_of(cell) for cell in row] for row in page.root.iter("tr"))
    return next(row for row in rows if row[0].startswith("Средняя наработка"))


def test_each_file_gets_its_line_and_its_table(client):
    page = Page(check(client, "<b>работа.pdf", "заметки.txt", **EXAMPLE))
    first, second = summaries(page)
    assert "<b>работа.pdf" in first and "неверно" not in first
    assert second == "заметки.txt не проверена"
    _, expected, found, _, verdict = mean_row(page)
    assert (expected, found, verdict) == ("35,5", "35,5", "верно")


def test_a_wrong_value_is_marked(client):
    page = Page(check(client, "работа.pdf", work="coursework", variant=184))
    assert "первая ошибка: этап 2" in summaries(page)[0]
    assert mean_row(page)[-1] == "неверно"


def test_the_marks_download_as_a_workbook_and_as_sheets(client):
    book = openpyxl.load_workbook(io.BytesIO(check(client, "а.txt", "б.txt", show="xlsx").data))
    assert {"а.txt", "б.txt"} <= {value for row in book.worksheets[0].values for value in row}
    sheets = texts(check(client, "а.txt", "б.txt", show="pdf").data)
    assert len(sheets) == 2 and "б.txt" in sheets[1]


@pytest.mark.parametrize(
    ("names", "fields", "field"),
    [
        ([], {}, "files"),
        (["а.txt"] * 101, {}, "files"),
        (["а.txt"], {"work": "tables"}, "work"),
        (["а.txt"], {"work": "lab", "variant": 184}, "variant"),
    ],
)
def test_a_mistake_stands_beside_its_field(client, names, fields, field):
    assert list(Page(check(client, *names, **fields)).mistakes) == [field]


def test_a_works_own_fields_stand_under_its_title(client):
    folds = {
        text_of(fold[0]): {control.get("name") for control in fold.iter("input")}
        for fold in Page(client.get("/check")).root.iter("details")
    }
    assert {"variant", "data"} <= folds["Задать вариант или данные"]
    assert {"gamma", "beta"} <= folds["Семестровая работа: параметры"]
    assert {"alpha", "confidence"} <= folds["Лабораторная работа: параметры"]


def test_a_path_is_neither_a_submission_nor_its_data(client):
    assert "files" in Page(post(client, "/check", files=str(SAMPLES / "coursework.pdf"))).mistakes
    response = check(client, "работа.pdf", **EXAMPLE | {"data": str(SAMPLES / "coursework.csv")})
    assert list(Page(response).mistakes) == ["data"]


def test_a_file_that_kills_its_worker_costs_no_other(client, monkeypatch):
    monkeypatch.setattr(jobs, "check", troubles.die_of_one_file)
    first, second = summaries(Page(check(client, "fatal.pdf", "работа.pdf", **EXAMPLE)))
    assert first == "fatal.pdf не проверена" and "верно" in second
