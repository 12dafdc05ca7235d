"""The command: its table, its JSON, its workbook, its sheets and its exit status."""

import io
import json
from pathlib import Path

import openpyxl
import pytest

from tests.grading import wordings
from tests.support.pages import check_pages, texts


def write(name, variant=1, mistakes=None, student="Иванов И. И."):
    title = f"{wordings.OPENING}\nСеместровая работа\nВариант {variant}\nВыполнил {student}"
    plainest = [all[0] for all in wordings.steps("steady").values()]
    Path("group").mkdir(exist_ok=True)
    Path("group", name).write_bytes(wordings.document(plainest, "equations", mistakes, title))


@pytest.fixture
def group(command):
    write("1.docx")
    write("=2 [red] <b> $x$.docx", 1, {"r_law": 0.9, "t_gamma": 2, "q_upper": 2}, "Ким А. Ю.")
    write("3.docx", variant=2, student="Орлов П. С.")
    Path("group/4.pdf").write_bytes(b"%PDF-1.7 and no more")
    return "group"


def test_table(command, group):
    status, output, error = command("check", group)
    lines = [" ".join(line.split()) for line in output.splitlines()]
    assert (status, error) == (1, "")
    assert "4 Вероятность безотказной работы по закону 0,8136 0,733 ≈2 неверно" in lines
    assert "В тексте исходные данные варианта 1." in lines
    assert "1.docx Иванов И. И. 1 23 0 0" in lines
    assert "=2 [red] <b> $x$.docx Ким А. Ю. 1 20 3 0 этап 4" in lines
    assert next(line for line in lines if line.startswith("3.docx Орлов")).endswith("чужие данные")
    assert lines[-1].startswith("Не проверен «4.pdf». Файл поврежден.")


def test_json(command, group):
    marks = json.loads(command("check", group, "--json")[1])
    entry = marks["submissions"][-1]
    assert (marks["format"], entry["work"], entry["variant"]) == (1, "coursework", 1)
    assert next(item for item in entry["items"] if item["status"] != "ok") == {
        **{"key": "r_law", "stage": 4, "found": 0.733, "page": 2, "status": "wrong"},
        **{"expected": pytest.approx(0.81357, abs=1e-5), "doubt": None},  # exp(−50/242,33)
    }


def test_workbook(command, group):
    assert command("check", group, "-o", "marks.xlsx")[0] == 1
    summary, mistakes, answers = openpyxl.load_workbook("marks.xlsx")
    rows = list(summary.values)[1:]
    assert [row[0] for row in rows] == ["Иванов И. И.", "Орлов П. С.", None, "Ким А. Ю."]
    assert rows[3][4:9] == (1, 20, 3, 0, "этап 4")
    assert "поврежден" in rows[2][-1]
    assert (summary["B5"].value, summary["B5"].data_type) == ("=2 [red] <b> $x$.docx", "s")
    assert [row[6] for row in mistakes.values if row[0] == "Ким А. Ю."] == [0.733, 4.88, 0.424]
    assert (answers["D1"].value, answers["D2"].value) == ("Средняя наработка", 242.3)


def test_sheets(command, group):
    command("check", group, "-o", "group/marks.pdf")
    pdf = Path("group/marks.pdf").read_bytes()
    pages = [" ".join(page.split()) for page in texts(pdf)]
    assert len(pages) == 4
    assert "Работа не проверена" in pages[2]
    assert "Файл: =2 [red] <b> $x$.docx" in pages[3]
    assert "0,8136 0,733 ≈2 неверно" in pages[3]
    assert "Первая ошибка: этап 4" in pages[3]
    # The sheets may stay in the folder, and be written again.
    assert command("check", group, "-o", "group/marks.pdf")[0] == 1
    assert Path("group/marks.pdf").read_bytes() == pdf


def test_sheets_keep_to_the_margins(command):
    write("long name " * 20 + ".docx", 2, student="Петрова-Водкина Анастасия Владимировна")
    command("check", "group", "-o", "marks.pdf")
    pdf = Path("marks.pdf").read_bytes()
    assert len(texts(pdf)) == 1
    check_pages(pdf)


def test_data_from_the_standard_input(command, monkeypatch):
    plainest = [all[0] for all in wordings.steps("ageing").values()]
    Path("own.docx").write_bytes(wordings.document(plainest, "scripts"))
    data = io.BytesIO(wordings.EXAMPLE["data"].read_bytes())
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(data))
    given = "--work coursework --data - --t-star 22 --gamma 90 --beta 0,95"
    assert command("check", "own.docx", *given.split())[0] == 0


def test_exit_status(command, group):
    assert command("check", "group/1.docx")[0] == 0
    status, _, error = command("check", "group/4.pdf")
    assert (status, "4.pdf" in error) == (2, True)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([], "Проверять нечего"),
        (["missing.pdf"], "missing.pdf"),
        (["group", "-o", "marks.txt"], ".xlsx"),
        (["group", "-o", "group/4.pdf"], "4.pdf"),
        (["group", "--json", "-o", "marks.xlsx"], "что-то одно"),
    ],
)
def test_bad_command(command, group, words, cause):
    status, _, error = command("check", *words)
    assert (status, cause in error) == (2, True)
    assert Path("group/4.pdf").read_bytes() == b"%PDF-1.7 and no more"
