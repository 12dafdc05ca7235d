"""The real command: a whole class, a killed worker, its start and its end."""

import errno
import gc
import io
import os
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import psutil
import pytest
from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

from reportgen.workers import RARE_COLLECTION
from tests.support.machines import needs_browser, needs_posix, wrapper
from tests.support.pages import texts
from tests.web.running import running


@pytest.fixture(autouse=True)
def process_untouched(monkeypatch):
    """The command sets up a whole process, and here that would be the tests' own."""
    for name in ("signal.signal", "logging.basicConfig"):
        monkeypatch.setattr(name, lambda *_, **__: None)
    thresholds = gc.get_threshold()
    yield
    gc.set_threshold(*thresholds)


@pytest.mark.parametrize(
    ("work", "count"), [("homework2", 6), pytest.param("coursework", 30, marks=pytest.mark.sweep)]
)
def test_students_who_ask_at_once_each_get_their_own_pdf(server, work, count):
    forms = [
        {"variant": number % 20 + 1, "student": f"Студент{number:02}", "show": "pdf"}
        for number in range(count)
    ]
    for fields, (status, pdf) in zip(forms, server.post_at_once(work, forms), strict=True):
        assert status == 200
        title = texts(pdf)[0]
        assert fields["student"] in title and f"Вариант {fields['variant']} " in title
    assert_nothing_is_kept(server, "Студент")


def test_a_large_upload_is_neither_kept_nor_logged(server):
    """Beyond half a megabyte, a request and then its file are buffered on the disk."""
    file = FileStorage(io.BytesIO(b"%PDF-1.7 " + "Тайнов ".encode() * 200_000), "Тайнов.pdf")
    boundary, body = encode_multipart({"files": file})
    with server.connect() as connection:
        kind = {"Content-Type": f"multipart/form-data; boundary={boundary}"}
        connection.request("POST", "/check?Taynov", body, kind)
        assert "не проверена" in connection.getresponse().read().decode()
        connection.request("GET", "/")  # its answer shows that the upload's handling is over
        assert connection.getresponse().status == 200
    assert_nothing_is_kept(server, "Тайнов", "Taynov")


def assert_nothing_is_kept(server, *words):
    log = server.log.read_text(encoding="utf-8")
    assert [word for word in words if word in log] == []
    named = [path for path in server.temporary.rglob("*") if "jinja2-cache" not in str(path)]
    assert named == []
    if psutil.LINUX:  # where a file without a name lasts as long as it is open
        links = Path(f"/proc/{server.process.pid}/fd").iterdir()
        assert [link for link in links if link.resolve().is_relative_to(server.temporary)] == []


def test_a_killed_worker_costs_only_its_own_request(server):
    forms = [{"variant": number, "show": "pdf"} for number in (1, 2, 3)]
    with ThreadPoolExecutor(1) as background:
        answers = background.submit(server.post_at_once, "coursework", forms)
        server.busy_worker().kill()
    assert sorted(status for status, _ in answers.result()) == [200, 200, 500]
    assert "аварийно" in server.log.read_text(encoding="utf-8")


@pytest.mark.sweep
@needs_browser
def test_without_pango_a_browser_prints_and_a_stop_leaves_nothing(tmp_path):
    (tmp_path / "weasyprint.py").write_text("raise OSError('cannot load library libpango')")
    (profile := tmp_path / "profile.toml").write_text('city = "Иваново"', encoding="utf-8")
    flags = ("--jobs", "1", "--profile", profile)
    stubborn = wrapper(tmp_path, 'chromium "$@"; sleep 200')
    variables = {"PYTHONPATH": str(tmp_path), "REPORTGEN_BROWSER": stubborn}
    with running(tmp_path, *flags, environment=variables) as server:
        status, pdf = server.post("homework2", variant=3, student="Сидоров", show="pdf")
        assert status == 200 and all(word in texts(pdf)[0] for word in ("Сидоров", "Иваново"))
        assert "PDF печатает браузер" in server.log.read_text(encoding="utf-8")
        workers = server.process.children()
        server.process.terminate()
        assert server.process.wait(30) == 0 or os.name == "nt"
        assert psutil.wait_procs(workers, 10)[1] == []
        assert list(server.temporary.glob("reportgen-*")) == []


@needs_posix
@pytest.mark.parametrize(
    ("hard_limit", "visitors"), [(256, 260), pytest.param(2048, 300, marks=pytest.mark.sweep)]
)
def test_more_connections_than_files_do_not_make_it_spin(tmp_path, hard_limit, visitors):
    import resource

    def as_on_macos():
        resource.setrlimit(resource.RLIMIT_NOFILE, (256, hard_limit))

    with running(tmp_path, "--jobs", "1", before=as_on_macos) as server:
        with ExitStack() as idle:
            for _ in range(visitors):
                idle.enter_context(socket.create_connection(("127.0.0.1", server.port)))
            time.sleep(1)
            if hard_limit > visitors:
                assert server.post("homework2", variant=3, show="docx")[0] == 200
                assert server.process.num_fds() > visitors
            else:
                assert server.process.num_fds() < hard_limit - 50  # so accept() never fails
        assert server.post("homework2", variant=3, show="docx")[0] == 200


def test_it_listens_on_loopback_and_collects_garbage_as_usual(command, monkeypatch):
    started = []

    def serve(host, port, *_):
        started.append((host, port, gc.get_threshold()[0]))

    monkeypatch.setattr("reportgen.web.server.serve", serve)
    gc.set_threshold(RARE_COLLECTION)
    assert command("serve")[0] == 0
    assert started == [("127.0.0.1", 8000, 700)]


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
