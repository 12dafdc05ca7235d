"""Machines that lack a part: `doctor`, printing by a browser, and narrow consoles."""

import os
import tomllib
from pathlib import Path

import numpy as np
import pypdfium2 as pdfium
import pytest

import reportgen
from reportgen.typeset.browser import SETTING
from reportgen.typeset.pdf.library import KNOWN_VERSION
from tests.support import pages
from tests.support.expected import ROOT
from tests.support.machines import needs_browser, run, russian_locale


def test_doctor_names_the_parts_and_prints_a_page(command):
    status, output, _ = command("doctor")
    assert status == 0
    assert all(f"{part:17}есть" in output for part in ("Python", "Pango", "Шрифты"))
    pdf = Path("reportgen-test-page.pdf").read_bytes()
    pages.check_pages(pdf, has_title_page=False)
    assert "Страницу напечатал WeasyPrint" in pages.texts(pdf)[0]


def test_with_nothing_to_print_by_the_cure_is_given_for_each_system(tmp_path):
    done = run(tmp_path, "doctor", pango=False, **{SETTING: "no-such-browser"})
    assert (done.returncode, list(tmp_path.glob("*.pdf"))) == (2, [])
    for cure in ("apt install libpango", "brew install pango", "pacman -S", SETTING):
        assert cure in done.stdout.decode()

    done = run(tmp_path, "coursework", "596784", pango=False, **{SETTING: "no-such-browser"})
    assert (done.returncode, list(tmp_path.glob("*.pdf")), done.stderr.count(b"\n")) == (2, [], 1)
    assert "Pango" in done.stderr.decode() and "Edge" in done.stderr.decode()


def test_doctor_notices_missing_fonts(command, monkeypatch):
    def unreadable(*_):
        raise FileNotFoundError

    monkeypatch.setattr("reportgen.typeset.fonts.text_width", unreadable)
    status, output, _ = command("doctor")
    assert (status, "--force-reinstall" in output, os.listdir()) == (2, True, [])


@needs_browser
def test_without_pango_a_browser_prints_the_report_and_the_program_says_so(tmp_path):
    done = run(tmp_path, "coursework", "596784", "-o", "a.pdf", pango=False)
    assert done.returncode == 0 and "печатает браузер" in done.stderr.decode()
    pdf = (tmp_path / "a.pdf").read_bytes()
    pages.check_pages(pdf, least_fill=0.5)
    texts = pages.texts(pdf)
    assert all(
        str(number) in (text.split()[0], text.split()[-1])
        for number, text in enumerate(texts[1:], 2)
    )
    assert "Рисунок 12 —" in " ".join(texts) and "0,8674" in texts[-2]  # r_н of expected.json
    assert b"CreationDate" not in pdf and "CreationDate" not in pdfium.PdfDocument(
        pdf
    ).get_metadata_dict(True)


@needs_browser
def test_both_engines_keep_the_same_margins_and_page_number():
    solution = reportgen.solve("homework2", variant=2)
    extents = []
    for engine in ("weasyprint", "chromium"):
        ink = pages.ink(pdfium.PdfDocument(reportgen.render_pdf(solution, engine=engine))[1])
        parts = (ink.any(axis=0), ink.any(axis=1), ink[-70:].any(axis=0))
        extents.append(np.concatenate([np.flatnonzero(part)[[0, -1]] for part in parts]) / 4)
    assert extents[1] == pytest.approx(extents[0], abs=0.8)  # millimetres


@needs_browser
def test_a_browser_works_in_a_long_temporary_folder_and_leaves_nothing_there(tmp_path):
    (scratch := tmp_path / ("временные файлы" * 4)).mkdir()
    words = ("homework2", "--variant", "3", "--engine", "chromium")
    assert run(tmp_path, *words, TMPDIR=str(scratch)).returncode == 0
    assert [path.name for path in scratch.iterdir() if "jinja2" not in path.name] == []


def test_weasyprint_leaves_nothing_in_the_temporary_folder(tmp_path):
    (scratch := tmp_path / "temporary").mkdir()
    assert run(tmp_path, "homework2", "--variant", "3", TMPDIR=str(scratch)).returncode == 0
    assert [path.name for path in scratch.iterdir() if "jinja2" not in path.name] == []


@pytest.mark.parametrize(
    ("code_page", "name"),
    [("CP1251", "Иван"), ("UTF-8", "Иван"), ("UTF-8", os.fsdecode("Иван".encode("cp1251")))],
    ids=["another code page", "UTF-8", "a name that is not text"],
)
def test_a_cyrillic_temporary_folder_does_not_change_the_font(tmp_path, code_page, name):
    locale = russian_locale(tmp_path, code_page)
    folder = os.fsencode(tmp_path) + b"/" + name.encode(code_page, "surrogateescape")
    os.mkdir(folder)
    words = ("homework2", "3", "-o", "a.pdf")
    done = run(tmp_path, *words, TMPDIR=os.fsdecode(folder), PYTHONUTF8="0", **locale)
    assert (done.returncode, done.stderr) == (0, b"")
    names = pages.font_names((tmp_path / "a.pdf").read_bytes())
    assert {name[:15] for name in names} == {"Reportgen-Serif"}


# Each is run in a command's processes before WeasyPrint is used.
FAULTS = {
    "fonts do not load": (
        "import weasyprint.text.fonts as fonts;"
        "fonts.FontConfiguration.add_font_face = lambda *_: None",
        "не может подключить шрифт",
    ),
    "Pango lacks a function at the import": (
        "import sys, pathlib; sys.path.insert(0, 'old'); pathlib.Path('old').mkdir(exist_ok=True);"
        "pathlib.Path('old/weasyprint.py').write_text('raise AttributeError')",
        "Pango устарела",
    ),
    "Pango lacks a function at the layout": (
        "import weasyprint.text.line_break as lines; lines.pango = object()",
        "Pango устарела",
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_what_keeps_weasyprint_from_printing_gets_one_message(tmp_path, fault):
    before, words = FAULTS[fault]
    done = run(tmp_path, "homework2", "3", before=before, **{SETTING: "no-such-browser"})
    assert (done.returncode, done.stdout, done.stderr.count(b"\n")) == (2, b"", 1)
    assert words in done.stderr.decode() and list(tmp_path.glob("*.pdf")) == []


@needs_browser
@pytest.mark.parametrize("fault", FAULTS)
def test_doctor_names_it_and_the_browser_takes_over(tmp_path, fault):
    before, words = FAULTS[fault]
    done = run(tmp_path, "doctor", "-o", "a.pdf", before=before)
    assert done.returncode == 0 and words in done.stdout.decode()
    assert "напечатал браузер" in pages.texts((tmp_path / "a.pdf").read_bytes())[0]


def test_another_version_of_weasyprint_is_not_admitted_and_is_told_of(tmp_path):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert f"weasyprint>={KNOWN_VERSION},<{int(KNOWN_VERSION) + 1}" in project["dependencies"]
    before = "import weasyprint; weasyprint.__version__ = '99.0'"
    done = run(tmp_path, "homework2", "3", before=before)
    assert (done.returncode, done.stderr.decode().count("WeasyPrint 99.0")) == (0, 1)


@pytest.mark.parametrize(
    ("code_page", "read_as", "spelt"),
    [
        ("cp1251", "cp1251", "gamma-процентной"),
        ("cp866", "cp866", "gamma-процентной"),
        ("cp1252", "utf-8", "γ-процентной"),
    ],
)
def test_output_survives_a_code_page_without_greek(tmp_path, code_page, read_as, spelt):
    done = run(tmp_path, "coursework", "--help", PYTHONIOENCODING=code_page)
    assert (done.returncode, spelt in done.stdout.decode(read_as)) == (0, True)
