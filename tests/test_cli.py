import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import reportgen
from reportgen import cli
from tests.support import pages
from tests.support.expected import ROOT, SAMPLES

EXAMPLE = ("--data", SAMPLES / "coursework.csv")
GIVEN = ("--t-star", 22, "--gamma", 90, "--beta", "0,95")


def python(code, **environment):
    environment = os.environ | {"PYTHONPATH": str(ROOT)} | environment
    return subprocess.run([sys.executable, "-c", code], capture_output=True, env=environment)


def test_a_record_book_number_becomes_a_pdf_with_names_as_typed(command):
    name = r"<b>&{{ x }} $a^2$ \ref{t} ~"
    status, output, _ = command("coursework", "000596784", "--student", name, "--group", "АТ-312")
    assert (status, os.listdir()) == (0, ["coursework-000596784.pdf"])
    assert "coursework-000596784.pdf" in output
    title = pages.texts(Path("coursework-000596784.pdf").read_bytes())[0]
    for text in (name, "АТ-312", "000596784", "Вариант 184"):
        assert text in title


def test_figures_are_saved_beside_the_report(command):
    status, output, _ = command("lab", "--variant", 7, "-o", "a.html", "--figures", "мои/рисунки")
    names = ["histogram", "cdf", "reliability", "density", "hazard"]
    assert status == 0 and "рисунки»: 5" in output
    saved = {path.name for path in Path("мои/рисунки").iterdir()}
    assert saved == {f"{name}.{ending}" for name in names for ending in ("png", "svg")}
    assert sorted(reportgen.figures(reportgen.solve("lab", variant=7))) == sorted(names)


@pytest.mark.parametrize("folder", ["файл", "файл/рисунки"])
def test_a_bad_folder_for_figures_stops_before_the_report_is_written(command, folder):
    Path("файл").touch()
    status, _, error = command("lab", "--variant", 7, "--figures", folder)
    assert (status, os.listdir()) == (2, ["файл"]) and "не папка" in error


def test_the_ending_chooses_the_format(command):
    for name in ("отчет.html", "отчет.JSON"):
        assert command("coursework", "--variant", 7, "--student", "<b>", "-o", name)[0] == 0
    assert json.loads(Path("отчет.JSON").read_text())["variant"] == 7
    html = Path("отчет.html").read_text(encoding="utf-8")
    assert "<br>&lt;b&gt;</p>" in html
    assert len(re.findall(r"url\((?!#)", html)) == html.count("url(data:font/woff") == 4
    assert not re.search("<svg[^>]*font-size", html)  # a browser would scale the box by it
    assert " src=" not in html and " href=" not in html


@pytest.mark.parametrize("beta", ["0,95", "0.95", "95", "95%", "95 %"])
def test_a_probability_may_be_typed_in_any_usual_way(command, beta):
    _, output, _ = command("coursework", *EXAMPLE, *GIVEN[:4], "--beta", beta, "--json")
    assert json.loads(output)["task"]["beta"] == 0.95
    assert os.listdir() == []


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["59678a"], "какие три цифры"),
        (["84"], "от трех"),
        (["５９６"], "только цифры"),
        (["--variant", "201"], "от 1 до 200"),
        (["--variant", "1,5"], "целое число"),
        (["596784", "--variant", "3"], "соответствует вариант 184"),
        ([], "Укажите номер зачетной книжки"),
        ([*EXAMPLE, *GIVEN, "--gamma", "100"], "--gamma"),
        ([*EXAMPLE, *GIVEN, "--beta", "1"], "--beta"),
        ([*EXAMPLE, *GIVEN, "--t-star", "70,5"], "больше времени испытаний (70)"),
        ([*EXAMPLE, *GIVEN, "--t-star", "nan"], "нужно число"),
        ([*EXAMPLE, *GIVEN, "--t-star", "-1"], "больше нуля"),
        ([*EXAMPLE, "--gamma", "90"], "укажите --t-star, --beta"),
        (["--data", "нет.csv", *GIVEN], "нет такого файла"),
        (["596784", "-o", "нет/отчет.pdf"], "нет такой папки"),
        (["596784", "-o", "отчет.odt"], ".pdf, .docx, .html или .json"),
        (["596784", "-o", "я" * 300 + ".json"], "слишком длинное имя"),
        (["596784", "--year", "26"], "четыре цифры"),
        (["596784", "--student", "李"], "U+674E"),
        (["596784", "--student", "Сидоров", "А."], "в кавычки"),
        (["596784", "--studnet", "Сидоров"], "Возможно, нужно --student"),
        (["596784", "--group"], "нужно значение"),
    ],
)
def test_bad_input_gets_one_message_and_no_file(command, words, cause):
    status, output, error = command("coursework", *words)
    assert (status, output, os.listdir()) == (2, "", [])
    assert cause in error
    assert error.count("\n") == 1


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("10,1\n5,2\n", "возрастать"),
        ("10,1\n20,-2\n", "целым и неотрицательным"),
        ("10;1\n20;2,5\n", "целым и неотрицательным"),
        ("10,1\n20,x\n", "3"),
        ("10,1\n20,0\n30,4\n40,2\n", "степеней свободы"),
    ],
)
def test_data_that_the_method_cannot_serve_get_the_reason(command, rows, cause):
    Path("data.csv").write_text("t,failures\n" + rows)
    status, _, error = command("coursework", "--data", "data.csv", *GIVEN)
    assert status == 2
    assert cause in error


def test_an_input_is_never_overwritten(command):
    shutil.copy(SAMPLES / "coursework.csv", "data.json")
    status, _, error = command("coursework", "--data", "data.json", *GIVEN, "-o", "./data.json")
    assert (status, "исходные данные" in error) == (2, True)
    assert Path("data.json").read_bytes() == (SAMPLES / "coursework.csv").read_bytes()


def test_an_interrupted_run_leaves_the_old_file_whole(command, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    Path("old.pdf").write_bytes(b"old")
    monkeypatch.setattr("reportgen.report.render_pdf", interrupt)
    assert command("coursework", "596784", "-o", "old.pdf")[0] == 130
    assert (os.listdir(), Path("old.pdf").read_bytes()) == (["old.pdf"], b"old")


def test_help_is_in_russian(command):
    for words in ([], *([name, "--help"] for name in cli._Commands.summaries)):
        status, output, _ = command(*words)
        assert status == 0
        assert "Вызов:" in output and not re.search("Usage|Show|required|default", output)


def test_json_and_help_load_no_typesetting():
    done = python(
        "import sys; from reportgen.cli import run;"
        "run(['--help']); run(['coursework', '596784', '--json']);"
        "print({'weasyprint', 'jinja2', 'fontTools', 'scipy.stats'} & set(sys.modules))"
    )
    assert done.stdout.splitlines()[-1] == b"set()"


def test_the_api_refuses_what_it_does_not_know():
    with pytest.raises(reportgen.InputError, match="varaint"):
        reportgen.solve("coursework", varaint=7)
    with pytest.raises(reportgen.InputError, match="thesis"):
        reportgen.solve("thesis")
