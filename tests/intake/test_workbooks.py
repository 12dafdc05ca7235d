"""What only a workbook can hold. The product reads with none of the libraries that write these."""

import io
import zipfile
from datetime import date, datetime, time, timedelta

import openpyxl
import pytest
import xlwt
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900

import reportgen
from tests.intake.reading import reading, refusal, roster, sample, table
from tests.intake.writing import Raw, old_workbook, open_sheet, open_workbook, workbook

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


def test_the_names_of_parts_ignore_case():
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook(COLUMN))) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            new.writestr(name.title(), old.read(name))
    assert sample(file.getvalue()) == [12.5, 13.7, 14.1, 11]


def formatted(days, code):
    """A column of these numbers in this format, as XLSX and as XLS."""

    def in_xlsx(sheet):
        for (cell,) in sheet.iter_rows():
            cell.number_format = code

    def in_xls(book, sheet):
        for at, value in enumerate(days):
            sheet.write(at, 0, value, xlwt.easyxf(num_format_str=code))

    return changed([[value] for value in days], in_xlsx), old_workbook([], in_xls)


@pytest.mark.parametrize(
    ("code", "times", "unit"),
    [
        ("[h]:mm", [1500.5, 6, 0.25], "ч"),
        ("[h]:mm:ss", [1500.5, 6, 0.25], "ч"),
        ("[mm]:ss", [90030, 360, 15], "мин"),
        ("h:mm", [1500.5, 6, 0.25], "ч"),  # which hides the whole days, and no time of day has any
    ],
)
def test_a_duration_is_in_the_unit_that_its_format_counts(code, times, unit):
    for book in formatted([1500.5 / 24, 6 / 24, 0.25 / 24], code):
        assert (sample(book), reading(book).unit) == (times, unit)


def test_a_format_may_mark_a_survivor():
    for book in formatted([410, 530], '0"+"'):
        assert "записано «410+»: не отказали 2 из 2" in refusal(sample, book)


def test_times_of_day_are_durations_only_at_the_users_word():
    for book in formatted([12.5 / 24, 6 / 24], "h:mm"):
        assert "--columns time=A" in refusal(sample, book)
        assert sample(book, columns="time=A") == [12.5, 6]


PERIODS = [
    (datetime(2024, 2, 28, 8, 30), datetime(2024, 3, 3, 0, 0)),  # 87,5 h, over a leap day
    (datetime(2024, 3, 4, 9, 0), datetime(2024, 3, 4, 21, 30, 36)),  # 12,51 h
]


@pytest.mark.parametrize("epoch", [CALENDAR_WINDOWS_1900, CALENDAR_MAC_1904])
def test_moments_in_both_date_systems(epoch):
    rows = [["Начало", "Окончание", "Исход"], *([*period, "отказ"] for period in PERIODS)]

    def in_xls(book, sheet):
        book.dates_1904 = epoch == CALENDAR_MAC_1904
        for at, period in enumerate(PERIODS, 1):
            for column, moment in enumerate(period):
                days = (moment - epoch) / timedelta(days=1)
                sheet.write(at, column, days, xlwt.easyxf(num_format_str="dd.mm.yyyy hh:mm"))

    xlsx = changed(rows, lambda sheet: setattr(sheet.parent, "epoch", epoch))
    for book in (xlsx, old_workbook(rows, in_xls)):
        records = reading(book, "intervals").records
        assert [record.time for record in records] == pytest.approx([87.5, 12.51])
        assert records[0].cell.text == "03.03.2024 00:00"


def test_an_old_workbook_shows_its_errors_and_hidden_rows():
    with_error = old_workbook(COLUMN, lambda book, sheet: sheet.row(2).set_cell_error(0, "#DIV/0!"))
    assert "A3 (строка 3) вместо числа стоит ошибка «#DIV/0!»" in refusal(sample, with_error)
    with_hidden = old_workbook(COLUMN, lambda book, sheet: setattr(sheet.row(2), "hidden", True))
    assert "A3 (строка 3) значение скрыто" in refusal(sample, with_hidden)
    assert sample(with_hidden, hidden="take") == [12.5, 13.7, 14.1, 11]
    assert sample(with_hidden, hidden="skip") == [12.5, 14.1, 11]


def open_cell(attributes, shown=""):
    text = shown and f"<text:p>{shown}</text:p>"
    return Raw(f"<table:table-cell {attributes}>{text}</table:table-cell>")


def open_row(attributes, *cells):
    return Raw(f"<table:table-row {attributes}>{''.join(cells)}</table:table-row>")


SEVEN = 'office:value-type="float" office:value="7"'


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ([open_cell('office:value-type="string" calcext:value-type="error"', "Err:502")], "ошибка"),
        ([open_cell('table:formula="of:=1+1"')], "формула без вычисленного значения"),
        ([open_cell('office:value-type="date" office:date-value="2026-05-12"')], "«12.05.2026»"),
        (open_row('table:visibility="collapse"', open_cell(SEVEN)), "скрыто"),
        (open_row('table:visibility="filter"', open_cell(SEVEN)), "скрыто"),
    ],
)
def test_so_does_an_open_document(row, cause):
    message = refusal(sample, open_workbook(open_sheet([*COLUMN[:2], row, *COLUMN[2:]])))
    assert message.startswith("В ячейке A3")
    assert cause in message


def test_an_open_documents_repeats_comments_durations_and_hidden_sheets():
    styles = (
        '<number:time-style style:name="N1" number:truncate-on-overflow="false"/>'
        '<style:style style:name="ce1" style:data-style-name="N1"/>'
        '<style:style style:name="ta2"><style:table-properties table:display="false"/>'
        "</style:style>"
    )
    duration = 'table:style-name="ce1" office:value-type="time" office:time-value="PT12H30M00S"'
    commented = (
        "<table:table-cell><office:annotation><text:p>99</text:p></office:annotation>"
        "<text:p>15</text:p></table:table-cell>"
    )
    rows = [
        open_row('table:number-rows-repeated="2"', open_cell(SEVEN)),
        [open_cell(duration)],
        [Raw(commented), open_cell('table:number-columns-repeated="16000"')],
        open_row('table:number-rows-repeated="1048000"', open_cell("")),
    ]
    concealed = open_sheet(COLUMN, "Черновик", 'table:style-name="ta2"')
    book = open_workbook(concealed, open_sheet(rows), styles=styles)
    assert sample(book) == [7, 7, 12.5, 15]
    assert sample(book, "Черновик") == [12.5, 13.7, 14.1, 11]
