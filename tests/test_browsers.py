"""Browsers that start themselves again, never exit, or print amiss. Shell scripts play them."""

import os
import subprocess
import sys
import uuid
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

import reportgen
from reportgen.typeset.browser import SETTING, find_browser, printing
from tests.support import pages
from tests.support.machines import needs_browser, needs_posix, wait_until, wrapper

pytestmark = needs_posix

REPORT = ("homework2", "3", "--engine", "chromium", "-o", "a.pdf")
# Sets $pdf to the path that the browser is asked to print to.
PDF_PATH = 'for word; do case "$word" in --print-to-pdf=*) pdf="${word#*=}";; esac; done'


@pytest.fixture
def survivors(monkeypatch, tmp_path_factory):
    """Gives what the test's browsers have left: processes, and files in the temporary folder."""
    monkeypatch.setenv("MARK", mark := uuid.uuid4().hex)
    monkeypatch.setenv("TMPDIR", str(scratch := tmp_path_factory.mktemp(mark)))
    monkeypatch.setattr("tempfile.tempdir", str(scratch))

    def left():
        found = list(scratch.glob("reportgen-*"))
        for process in psutil.process_iter():
            # Chromium writes its title over its environment.
            with suppress(psutil.Error):
                if mark in f"{process.environ().get('MARK')} {process.cmdline()}":
                    found.append(process.cmdline()[:2])
        return found

    return left


@pytest.fixture
def play(monkeypatch, tmp_path_factory):
    return lambda script: monkeypatch.setenv(SETTING, wrapper(tmp_path_factory.mktemp("b"), script))


@needs_browser
@pytest.mark.parametrize(
    "script",
    [
        'chromium "$@" & exit 0',
        'chromium "$@"; sleep 200',
        '(sleep 2; chromium "$@"; sleep 200) & exit 0',
        f'{PDF_PATH}; chromium "$@" --print-to-pdf=whole.pdf;'
        'head -c 9000 whole.pdf > "$pdf"; sleep 1; cat whole.pdf > "$pdf"; exit 1',
    ],
    ids=["exits at once", "never exits", "starts again and never exits", "writes slowly"],
)
def test_the_whole_pdf_is_taken_and_no_browser_is_left(command, play, survivors, script):
    play(script)
    assert command(*REPORT) == (0, "Готово: a.pdf\n", "")
    assert "Список использованной литературы" in pages.texts(Path("a.pdf").read_bytes())[-1]
    wait_until(lambda: not survivors())  # its crash handler follows it by itself


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("exit 1", "не напечатал"),
        ("exit 0", "не напечатал"),
        ("sleep 200", "не напечатал"),
        (f'{PDF_PATH}; echo "%PDF-1.4" > "$pdf"', "не напечатал"),
        (f'{PDF_PATH}; echo "%%EOF" > "$pdf"', "поврежденный PDF"),
    ],
)
def test_a_browser_that_prints_nothing_gets_one_message(
    command, play, survivors, monkeypatch, script, words
):
    monkeypatch.setattr(printing, "_RELAUNCH", 0.5)
    monkeypatch.setattr(printing, "_PATIENCE", 2)
    play(script)
    status, output, message = command(*REPORT)
    assert (status, output, message.count("\n"), words in message) == (2, "", 1, True)
    assert os.listdir() == survivors() == []


@needs_browser
def test_the_next_installed_browser_prints_if_the_first_cannot(command, monkeypatch, tmp_path):
    installed = [wrapper(tmp_path, "exit 1"), find_browser()]
    monkeypatch.delenv(SETTING, raising=False)
    monkeypatch.setattr("reportgen.typeset.browser.finding._COMMANDS", installed)
    assert command(*REPORT) == (0, "Готово: a.pdf\n", "")


def test_a_damaged_draft_of_the_contents_gets_the_same_message(command, play):
    play(f'{PDF_PATH}; echo "%%EOF" > "$pdf"')
    status, _, message = command("booklet", "homework2", "--part", "tasks", "--engine", "chromium")
    assert (status, os.listdir(), "поврежденный PDF" in message) == (2, [], True)


def test_a_killed_command_leaves_no_browser(play, survivors, tmp_path):
    play(f'(touch "{tmp_path}/began"; sleep 200; :) & exit 0')
    with subprocess.Popen([sys.executable, "-m", "reportgen", *REPORT], cwd=tmp_path) as command:
        wait_until((tmp_path / "began").exists)
        command.kill()
    wait_until(lambda: not survivors())


def test_another_browser_is_left_alone(command, play):
    play("exit 1")
    theirs = [sys.executable, "-c", "input()", "--user-data-dir=/reportgen-browser-other/profile"]
    with subprocess.Popen(theirs, stdin=subprocess.PIPE) as other:
        assert command(*REPORT)[0] == 2
        other.communicate(b"\n")
    assert other.returncode == 0


@needs_browser
def test_a_page_in_another_font_is_refused(command, play):
    # The page's own fonts are cut out, and its fallback is made one that is surely not ours.
    play(r"""sed -i -e '/^@font-face/d' -e 's/"Reportgen Serif"/monospace/g' report.html
        chromium "$@" """)
    status, output, message = command(*REPORT)
    assert (status, output, os.listdir()) == (2, "", []) and "заменил шрифт" in message


@needs_browser
def test_an_override_may_choose_another_font(tmp_path):
    page = "<html lang=ru><style>body { font-family: monospace }</style><p>Свой шрифт</p>"
    (tmp_path / "homework2").mkdir()
    (tmp_path / "homework2/report.html").write_text(page, encoding="utf-8")
    solution, profile = (
        reportgen.solve("homework2", variant=3),
        reportgen.Profile(templates=tmp_path),
    )
    for engine in ("weasyprint", "chromium"):
        pdf = reportgen.render_pdf(solution, profile=profile, engine=engine)
        assert pages.texts(pdf) == ["Свой шрифт"]
