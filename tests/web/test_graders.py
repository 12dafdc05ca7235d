"""The grader's page."""

import io
import zipfile

import openpyxl
import pytest

from reportgen.web import graders, jobs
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
    second, first = summaries(page)  # the one that needs attention leads
    assert "<b>работа.pdf" in first and "неверно" not in first
    assert second == "заметки.txt не проверена"
    _, expected, found, _, verdict = mean_row(page)
    assert (expected, found, verdict) == ("35,5", "35,5", "верно")


def test_the_cause_leads_and_its_consequences_are_marked(client):
    page = Page(check(client, "работа.pdf", work="coursework", variant=184))
    assert "ошибка в исходных данных" in summaries(page)[0]
    assert mean_row(page)[-1] == "следствие"


def test_one_file_is_corrected_and_the_other_is_not(client):
    corrected = {"corrected-file": "б.pdf", "corrected-work": "lab", "corrected-variant": "3"}
    page = Page(check(client, "а.pdf", "б.pdf", work="coursework", variant=184, **corrected))
    by_file = {
        name: line for line in summaries(page) for name in ("а.pdf", "б.pdf") if name in line
    }
    assert "Семестровая работа · вариант 184" in by_file["а.pdf"]
    assert "Лабораторная работа · вариант 3" in by_file["б.pdf"]
    values = [one.get("value") for one in page.root.iter("input") if one.get("placeholder") == "3"]
    assert values == ["3"]  # so that the downloads keep it


def test_a_bad_correction_spoils_only_its_file(client):
    corrected = {"corrected-file": "б.pdf", "corrected-work": "lab", "corrected-variant": "99"}
    first, second = summaries(Page(check(client, "а.pdf", "б.pdf", **EXAMPLE, **corrected)))
    assert first == "б.pdf не проверена" and "ошибок не найдено" in second


def test_annotated_copies_download_as_an_archive(client):
    archive = check(client, "а.pdf", "а.pdf", "б.txt", show="copies", **EXAMPLE).data
    names = zipfile.ZipFile(io.BytesIO(archive)).namelist()
    assert names == ["а.проверено.pdf", "а-2.проверено.pdf"]
    assert "копий нет" in text_of(Page(check(client, "б.txt", show="copies")).element("notice"))


def test_progress_is_told_while_the_files_are_checked(client, monkeypatch):
    told, call = [], graders.call
    address = "/check/progress/0123456789"

    def asking_first(*arguments):
        told.append(client.application.test_client().get(address).json)
        return call(*arguments)

    monkeypatch.setattr(graders, "call", asking_first)
    check(client, "а.txt", "б.txt", ticket="0123456789")
    assert told == [{"done": 0, "total": 2}, {"done": 1, "total": 2}]
    assert client.get(address).json == {"done": 0, "total": 0}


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
