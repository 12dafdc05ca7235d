import io
import zipfile

import pytest

from reportgen.intake import cells, delimited, limits
from reportgen.intake.source import source
from tests.intake.reading import refusal, roster, sample, table
from tests.intake.writing import workbook
from tests.support.expected import ROOT


def test_twenty_megabytes():
    assert len(source(bytes(20 * 2**20)).content) == 20 * 2**20
    assert "больше 20 МБ" in refusal(source, bytes(20 * 2**20 + 1))


@pytest.mark.parametrize("separator", ["⏎", ";", " "])
def test_over_a_million_values_are_refused_before_any_is_parsed(monkeypatch, separator):
    monkeypatch.setattr(delimited, "text_cell", None)
    assert "больше 1 000 000 значений" in refusal(sample, f"75{separator}" * 1_000_001)


def test_so_are_those_of_a_workbook(monkeypatch):
    monkeypatch.setattr(cells.Cell, "__new__", None)
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook([[1]]))) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            rows = b"<row><c><v>7</v></c></row>" * 1_100_000 + b"</sheetData>"
            new.writestr(name, old.read(name).replace(b"</sheetData>", rows), zipfile.ZIP_DEFLATED)
    assert "больше 1 000 000 значений" in refusal(sample, file.getvalue())


@pytest.mark.sweep
def test_a_million_values_are_read():
    assert sample("t⏎" + "7,5⏎6⏎" * 500_000) == [7.5, 6] * 500_000


def test_a_hundred_intervals():
    rows = [f"{10 * number};{number % 7}" for number in range(1, 102)]
    assert len(table("⏎".join(rows[:100]))[0]) == 100
    assert "больше 100 интервалов" in refusal(table, "⏎".join(rows))


def test_five_thousand_students():
    assert len(roster("ФИО" + "⏎Образцов А. А." * 5000)) == 5000
    assert "больше 5 000 строк" in refusal(roster, "ФИО" + "⏎Образцов А. А." * 5001)


def test_the_manual_states_the_limits():
    manual = (ROOT / "docs/data.md").read_text("utf-8")
    for limit in (limits.MOST_VALUES, limits.MOST_INTERVALS, limits.MOST_ROSTER_ROWS):
        assert f"| {limit:,} |" in manual
    assert f"| {limits.LARGEST_FILE // 2**20} MB |" in manual
