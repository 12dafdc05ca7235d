"""What only an XLSX file can hold. openpyxl writes them; the product has a reader of its own."""

import io
from datetime import date, time

import openpyxl
import pytest

import reportgen
from tests.intake.reading import refusal, roster, sample, table
from tests.intake.writing import workbook

COLUMN = [["t"], [12.5], [13.7], [14.1], [11]]


def changed(rows, change):
    book, file = openpyxl.load_workbook(io.BytesIO(workbook(rows))), io.BytesIO()
    change(book.active)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (date(2026, 5, 12), "дата или время суток («12.05.2026»)"),
        (time(12, 30), "дата или время суток («12:30»)"),
        ("=A2*2", "формула без вычисленного значения"),
        ("#DIV/0!", "ошибка «#DIV/0!»"),
        (True, "записано «ИСТИНА»"),
    ],
)
def test_a_cell_without_a_number_is_refused_by_its_address(value, cause):
    message = refusal(sample, workbook([*COLUMN[:2], [value], *COLUMN[2:]]))
    assert message.startswith("В ячейке A3")
    assert cause in message


def test_a_date_is_refused_in_a_table_a_log_and_a_roster():
    day = date(2026, 10, 20)
    assert "A2" in refusal(table, workbook([["0-10", 5], [day, 7], ["20-30", 12], ["30-40", 3]]))
    log = workbook([["Наработка за период", "Исход"], [120, "отказ"], [day, "отказ"]])
    assert "A3" in refusal(reportgen.solve, "intervals", data=log, plan="replaced")
    assert "B2" in roster(workbook([["ФИО", "Вариант"], ["Образцов А. А.", day]]))[0].problem


def test_a_hidden_row_is_neither_counted_nor_skipped():
    book = changed(COLUMN, lambda sheet: setattr(sheet.row_dimensions[3], "hidden", True))
    assert "A3 (строка 3) значение скрыто" in refusal(sample, book)


def test_a_number_format_changes_no_value():
    book = changed(COLUMN, lambda sheet: setattr(sheet["A2"], "number_format", '0" ч"'))
    assert sample(book) == [12.5, 13.7, 14.1, 11]


def test_a_formulas_noise_is_dropped():
    assert sample(workbook([[0.1 + 0.2], [2]])) == [0.3, 2]


def test_the_only_sheet_with_data_is_found():
    assert sample(workbook(Титул=[["Отчет", 2026]], Пусто=[], Опыт=COLUMN)) == [
        12.5,
        13.7,
        14.1,
        11,
    ]


def test_a_choice_of_sheets_is_left_to_the_user():
    book = workbook(Первый=COLUMN, Второй=COLUMN)
    assert "--sheet один: «Первый», «Второй»" in refusal(sample, book)
    assert "нет листа «Третий»" in refusal(sample, book, "Третий")
    assert "только в книгах XLSX" in refusal(sample, "1⏎2", "Первый")
