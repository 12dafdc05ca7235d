"""A host who switches solutions off gives none away."""

import pytest

from reportgen import Profile, works
from reportgen.web import jobs
from tests.support.pages import texts
from tests.web.pages import Page, post


def test_only_these_routes_exist(closed_client):
    rules = {rule.rule for rule in closed_client.application.url_map.iter_rules()}
    assert rules == {"/", "/<work>", "/<work>-<any(tasks, manual):part>.pdf", "/static/<name>"}


@pytest.mark.parametrize("name", [*(name for name in works.SUMMARIES if name != "tables"), "check"])
@pytest.mark.parametrize("show", ["report", "pdf", "docx", "table", "xlsx", "", ["pdf", "task"]])
def test_no_report_and_no_check_is_given(closed_client, name, show):
    assert post(closed_client, f"/{name}", variant=1, show=show).status_code == 404


@pytest.mark.parametrize(
    "path", ["/check", "/law", "/problems", "/problems-tasks.pdf", "/lab-answers.pdf"]
)
def test_their_pages_are_gone(closed_client, path):
    assert closed_client.get(path).status_code == 404
    assert f'"./{path[1:]}"' not in closed_client.get("/").text


@pytest.mark.parametrize("work", works.with_variants(), ids=lambda work: work.name)
def test_a_tasks_data_are_shown_without_solving_it(closed_client, work, monkeypatch):
    page = Page(post(closed_client, f"/{work.name}", variant=7))
    assert page.text("given").startswith("Вариант 7")
    assert [button.get("value") for button in page.root.iter("button")] == ["task"]
    monkeypatch.setattr(work, "solve", None)
    assert "Вариант 7" in jobs.given(Profile(), work.name, {"variant": "7"})


def test_the_manual_stays(closed_client):
    assert "Методические указания, PDF" in closed_client.get("/lab").text
    assert closed_client.get("/lab-manual.pdf").data.startswith(b"%PDF")


def test_the_booklet_of_tasks_and_the_tables_stay(closed_client):
    booklet = closed_client.get("/homework2-tasks.pdf")
    assert booklet.mimetype == "application/pdf"
    assert "Задания Варианты 1–20" in texts(booklet.data)[0]
    assert closed_client.get("/tables").status_code == 200
