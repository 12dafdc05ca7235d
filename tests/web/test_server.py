"""The real command: a whole class, a killed worker, its start and its end."""

import errno
import os
import socket
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from reportgen.typeset.browser import find_browser
from tests.support.pages import texts
from tests.web.running import running

CLASS = 30


@pytest.fixture(autouse=True)
def process_untouched(monkeypatch):
    """The command sets up a whole process, and here that would be the tests' own."""
    for name in ("signal.signal", "gc.set_threshold", "logging.basicConfig"):
        monkeypatch.setattr(f"reportgen.cli.serve.{name}", lambda *_, **__: None)


@pytest.mark.parametrize("work", ["homework2", pytest.param("coursework", marks=pytest.mark.sweep)])
def test_thirty_students_at_once_each_get_their_own_pdf(server, work):
    forms = [
        {"variant": number % 20 + 1, "student": f"Студент{number:02}", "show": "pdf"}
        for number in range(CLASS)
    ]
    for fields, (status, pdf) in zip(forms, server.post_at_once(work, forms), strict=True):
        assert status == 200
        title = texts(pdf)[0]
        assert fields["student"] in title and f"Вариант {fields['variant']} " in title
    assert "Студент" not in server.log.read_text(encoding="utf-8")
    left = [path for path in server.temporary.rglob("*") if "jinja2-cache" not in str(path)]
    assert left == []


def busy_worker(server):
    workers = server.process.children()
    before = {worker: worker.cpu_times().user for worker in workers}
    for _ in range(3000):
        time.sleep(0.01)
        for worker in workers:
            if worker.cpu_times().user > before[worker] + 0.2:
                return worker
    raise AssertionError("no worker took a request")


def test_a_killed_worker_costs_only_its_own_request(server):
    forms = [{"variant": number, "show": "pdf"} for number in (1, 2, 3)]
    with ThreadPoolExecutor(1) as background:
        answers = background.submit(server.post_at_once, "coursework", forms)
        busy_worker(server).kill()
    assert sorted(status for status, _ in answers.result()) == [200, 200, 500]
    assert "аварийно" in server.log.read_text(encoding="utf-8")


@pytest.mark.skipif(not find_browser(), reason="no Edge, Chrome or Chromium to print with")
def test_without_pango_a_browser_prints_and_a_stop_leaves_nothing(tmp_path):
    (tmp_path / "weasyprint.py").write_text("raise OSError('cannot load library libpango')")
    (profile := tmp_path / "profile.toml").write_text('city = "Иваново"', encoding="utf-8")
    flags = ("--jobs", "1", "--profile", profile)
    with running(tmp_path, *flags, environment={"PYTHONPATH": str(tmp_path)}) as server:
        status, pdf = server.post("homework2", variant=3, student="Сидоров", show="pdf")
        assert status == 200 and all(word in texts(pdf)[0] for word in ("Сидоров", "Иваново"))
        assert "PDF печатает браузер" in server.log.read_text(encoding="utf-8")
        workers = server.process.children()
        server.process.terminate()
        assert server.process.wait(30) == 0 or os.name == "nt"
    assert psutil.wait_procs(workers, 10)[1] == []
    assert list(server.temporary.glob("reportgen-*")) == []


def refusal(command, *flags):
    status, output, message = command("serve", *flags)
    assert (status, output, message.count("\n")) == (2, "", 1)
    return message


def test_a_busy_port_gets_one_message(command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Порт {port} занят" in refusal(command, "--port", port)


@pytest.mark.parametrize(
    ("error", "phrase"),
    [
        (socket.gaierror(socket.EAI_NONAME, ""), "у этого компьютера нет"),
        (OSError(errno.EADDRNOTAVAIL, ""), "у этого компьютера нет"),
        (UnicodeError("label too long"), "у этого компьютера нет"),
        (PermissionError(errno.EACCES, ""), "не разрешает занять порт"),
    ],
)
def test_an_address_that_the_system_refuses_gets_one_message(command, monkeypatch, error, phrase):
    def refuse(*_, **__):
        raise error

    monkeypatch.setattr(socket, "getaddrinfo", refuse)
    assert phrase in refusal(command, "--host", "кафедра", "--port", 0)


@pytest.mark.parametrize(
    ("flags", "phrase"),
    [
        (["--port", "70000"], "от 0 до 65535"),
        (["--port", "http"], "нужно целое число"),
        (["--port", "0", "--jobs", "0"], "Число процессов"),
        (["--port", "0", "--profile", "нет.toml"], "Профиль"),
    ],
)
def test_a_bad_flag_gets_one_message(command, flags, phrase):
    assert phrase in refusal(command, *flags)


def test_a_broken_page_template_stops_the_start(command, tmp_path):
    (tmp_path / "web").mkdir()
    (tmp_path / "web/home.html").write_text("\n{% if %}")
    assert "«web/home.html», строка 2" in refusal(command, "--port", 0, "--templates", tmp_path)
