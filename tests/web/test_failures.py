"""A full queue, a slow job, a dead worker and a bug: each costs one request and tells nothing."""

import tempfile
from contextlib import ExitStack, closing
from dataclasses import replace

import pytest

from reportgen import Profile
from reportgen.web import jobs
from reportgen.web.app import create_app
from reportgen.web.lanes import Abandoned, Lane
from reportgen.web.limits import QUEUE
from tests.web import troubles
from tests.web.pages import Page, post

NAME = "Тайнов Т. Т."


def ask(client, show="pdf"):
    return post(client, "/homework2", variant=1, student=NAME, show=show)


def test_a_full_queue_says_so_and_recovers(site, client):
    with ExitStack() as others:
        for lane in [site.reports, site.volumes] * QUEUE:
            others.enter_context(lane.place())
        assert client.get("/lab-tasks.pdf").status_code == 503
        response = ask(client)
        assert (response.status_code, response.headers["Retry-After"]) == (503, "30")
        assert "слишком много запросов" in Page(response).text("notice")
        assert Page(response).element("student").get("value") == NAME
        assert ask(client, "docx").status_code == 503
        assert client.get("/lab").status_code == 200
    assert ask(client).data.startswith(b"%PDF")


@pytest.mark.parametrize("show", ["pdf", "docx"])
def test_a_job_is_stopped_at_the_time_limit(site, monkeypatch, show):
    monkeypatch.setattr(jobs, f"report_{show}", troubles.hang)
    with closing(Lane(1, time_limit=0.3)) as lane:
        page = Page(ask(create_app(replace(site, reports=lane)).test_client(), show))
    assert (page.status, "слишком много времени" in page.text("notice")) == (504, True)


def test_a_dead_worker_leaves_no_file(client, monkeypatch, tmp_path):
    monkeypatch.setattr(jobs, "report_pdf", troubles.die)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    page = Page(ask(client))
    assert (page.status, page.text("notice")) == (500, "Расчет прервался. Повторите запрос.")
    assert list(tmp_path.iterdir()) == []
    assert ask(client, "task").status_code == 200


def test_a_bug_is_logged_by_its_place_and_without_the_users_text(site, monkeypatch, caplog, capfd):
    monkeypatch.setattr(jobs, "report_pdf", troubles.quote_and_fail)
    with closing(Lane(1)) as lane:  # a new worker, whose output is captured
        response = ask(create_app(replace(site, reports=lane)).test_client())
    assert response.status_code == 500 and "ValueError" not in response.text
    assert "in quote_and_fail" in caplog.text and "ValueError" in caplog.text
    assert NAME not in caplog.text + "".join(capfd.readouterr())


def test_nothing_is_made_for_one_who_has_left(site):
    with pytest.raises(Abandoned):
        site.reports.submit(troubles.die, Profile(), is_gone=lambda: True).result()
