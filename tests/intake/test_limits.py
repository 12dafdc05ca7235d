import io
import zipfile

import pytest

from reportgen.intake import cells, limits
from reportgen.intake.formats import delimited
from reportgen.intake.source import source
from tests.intake.reading import refusal, roster, sample, table
from tests.intake.writing import Raw, document, old_workbook, open_sheet, open_workbook, workbook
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


def test_so_are_those_of_a_document(monkeypatch):
    monkeypatch.setattr(cells.Cell, "__new__", None)
    cell = "</w:p></w:tc><w:tc><w:p>"
    assert "больше 1 000 000 значений" in refusal(sample, document([[Raw(cell * 1_100_000)]]))


@pytest.mark.parametrize("repeats", [(10**9, 1), (1, 10**9), (2000, 2000)])
def test_repeated_cells_are_counted_before_they_are_copied(repeats):
    row = (
        '<table:table-row table:number-rows-repeated="{}"><table:table-cell office:value="7" '
        'office:value-type="float" table:number-columns-repeated="{}"/></table:table-row>'
    )
    book = open_workbook(open_sheet([Raw(row.format(*repeats))]))
    assert "больше 1 000 000 значений" in refusal(sample, book)


def test_an_old_workbook_has_the_same_limits(monkeypatch):
    book = old_workbook([[7] * 10] * 30)
    monkeypatch.setattr(cells.Cell, "__new__", None)
    monkeypatch.setattr(limits, "MOST_CELLS", 299)
    assert "больше 1 000 000 значений" in refusal(sample, book)


def test_quantities_count_as_values():
    assert len(sample("t;qty⏎410;999999⏎530;1")) == 1_000_000
    assert "больше 1 000 000 объектов" in refusal(sample, "t;qty⏎410;999999⏎530;2")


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
