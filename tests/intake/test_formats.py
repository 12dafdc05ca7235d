"""Each sample gives the same answers in every format and encoding, whichever command reads it."""

import csv
import io
import json
import sys

import pytest

from tests.intake.reading import refusal, roster, sample
from tests.intake.writing import (
    ENCODINGS,
    OLD_ENCODINGS,
    document,
    old_workbook,
    open_sheet,
    open_workbook,
    workbook,
    zipped,
)
from tests.support.expected import SAMPLES

COURSEWORK = ("coursework", "--t-star", 22, "--gamma", 90, "--beta", 0.95)
COMMANDS = {
    "coursework.csv": COURSEWORK,
    "times.csv": COURSEWORK,
    "lab.csv": ("lab",),
    "intervals.csv": ("intervals", "--plan", "replaced"),
    "life.csv": ("life",),
}


def rows_of(name):
    text = (SAMPLES / name).read_text("utf-8")
    return list(csv.reader(io.StringIO(text), delimiter=";" if ";" in text else ","))


def joined(rows, separator=";", end="\r\n"):
    file = io.StringIO()
    csv.writer(file, delimiter=separator, lineterminator=end).writerows(rows)
    return file.getvalue()


def typed(cell):
    is_number = cell.replace(",", "").isdigit() and not cell.startswith("00")
    return float(cell.replace(",", ".")) if is_number else cell


FORMS = {
    **{code: lambda rows, code=code: joined(rows).encode(code) for code in ENCODINGS},
    **{
        code: lambda rows, code=code: joined(rows).replace("№", "N").encode(code)
        for code in OLD_ENCODINGS
    },
    "xls": lambda rows: old_workbook([list(map(typed, row)) for row in rows]),
    "ods": lambda rows: open_workbook(open_sheet([list(map(typed, row)) for row in rows])),
    "docx": lambda rows: document("Таблица результатов", rows, "Составил лаборант"),
    "utf-16-be": lambda rows: ("\ufeff" + joined(rows, "\t")).encode("utf-16-be"),
    "commas": lambda rows: joined(rows, ",").encode(),
    "tabs": lambda rows: joined(rows, "\t").encode(),
    "old Mac line ends": lambda rows: joined(rows, end="\r").encode(),
    "sep line": lambda rows: ("sep=;\n" + joined(rows)).encode(),
    "upper case": lambda rows: joined([[cell.upper() for cell in rows[0]], *rows[1:]]).encode(),
    "title": lambda rows: joined([["Данные за 2026 год"], [], *rows]).encode("cp1251"),
    "empty rows": lambda rows: joined([[], *rows[:3], ["", ""], *rows[3:], [], []]).encode(),
    "padded cells": lambda rows: joined([[f" {c}\u00a0" for c in row] for row in rows]).encode(),
    "xlsx": lambda rows: workbook([list(map(typed, row)) for row in rows]),
    "xlsx as text": lambda rows: workbook(rows),
    "xlsx off the corner": lambda rows: workbook([[], [], *([None, *row] for row in rows)]),
}


@pytest.fixture
def report(command):
    def run(name, *data):
        status, output, error = command(*COMMANDS[name], "--json", "--data", *data)
        assert status == 0, error
        return json.loads(output) | {"notices": None}  # they name the cells, which differ

    return run


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", COMMANDS)
def test_a_work_reads_it(report, tmp_path, name, form):
    path = tmp_path / "мои данные.dat"
    path.write_bytes(FORMS[form](rows_of(name)))
    assert report(name, path) == report(name, SAMPLES / name)


@pytest.mark.parametrize("form", FORMS)
def test_a_roster_reads_it(form):
    rows = rows_of("roster.csv")
    found = roster(FORMS[form](rows))
    assert [[str(r.number), r.student, r.group, r.record_book] for r in found] == rows[1:]


@pytest.mark.parametrize("name", COMMANDS)
def test_standard_input_and_a_chosen_sheet(report, tmp_path, monkeypatch, name):
    expected, rows = report(name, SAMPLES / name), rows_of(name)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(FORMS["cp1251"](rows))))
    assert report(name, "-") == expected
    (tmp_path / "книга.xlsx").write_bytes(workbook(Черновик=[[1, 2], [3, 4]], Опыт=rows))
    assert report(name, "книга.xlsx", "--sheet", "опыт") == expected
    assert report(name, "книга.xlsx", "--sheet", 2) == expected


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "нет данных"),
        (b"%PDF-1.7", "PDF"),
        (b"\xd0\xcf\x11\xe0", ".xls"),
        (b"<html><table>", "HTML"),
        (b'{"t": [1, 2]}', "JSON"),
        (b"PK\3\4 and no more", "поврежден"),
        (bytes(range(256)), "--encoding"),
        ("Наработка, км\n1\n2".encode() + b"\xff", "--encoding"),
        (zipped("content.xml", "<office:text/>"), ".odt"),
        (zipped("notes.txt", "1"), "архив ZIP"),
        (b'1\n"2\n3\n4', "Строка 2"),
    ],
)
def test_other_files_are_named(content, cause):
    assert cause in refusal(sample, content)
