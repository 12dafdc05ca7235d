"""The workbook of a set: written, edited by a person, saved by other programs, and read back."""

import datetime
import io
import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest
import xlwt

import reportgen
from reportgen import InputError, works
from reportgen.department import own_sets
from tests.coursework import naive
from tests.sets import cases
from tests.sets.cases import NAME, SEED, WORKS, drawn, edited, loaded
from tests.support import printed
from tests.support.expected import approximately

STORED = Path(__file__).parents[1] / "data" / "sets-format-1"


def refusal(workbook, work="coursework"):
    with pytest.raises(InputError) as caught:
        reportgen.solve(work, variant=1, set=workbook)
    assert caught.value.option == "set"
    return str(caught.value)


def faults(workbook):
    return own_sets.make(loaded(workbook).work, set=workbook).faults


@pytest.mark.parametrize("work", WORKS)
def test_the_built_in_set_comes_back_whole_and_its_known_faults_are_named(work, tmp_path):
    workbook = reportgen.write_variants(work, tmp_path / "set.xlsx").read_bytes()
    for variant in works.find(work).variants:
        own = reportgen.solve(work, variant=variant, set=loaded(workbook))
        built_in = reportgen.solve(work, variant=variant)
        task, given = (
            one._solved.work.export(one._solved.task, one._solved.result) for one in (own, built_in)
        )
        assert task == given

    def having(words):
        return [n for n, fault in cases.rows(workbook, "Замечания") if words in fault]

    if work == "coursework":
        assert having("Оба закона отвергнуты") == [10, 18, 22, 37, 47, 64, 93, 102, 123, 173]
        assert 130 in having("меньше 0,001")
        assert {39, 122, 196} <= set(having("трудно различить"))
    if work == "lab":
        assert len(having("Наработки такие же")) == 20 - 7


@pytest.mark.parametrize("work", WORKS)
def test_a_file_of_format_1_opens_whole(work):
    workbook = (STORED / f"{work}.xlsx").read_bytes()
    again = own_sets.make(work, set=workbook).to_xlsx()
    assert cases.rows(again) == cases.rows(workbook)
    assert cases.rows(again, "Набор")[:4] == cases.rows(workbook, "Набор")[:4]


def test_an_edit_reaches_the_answers():
    workbook = edited(drawn("coursework"), B2=33, C2="95%", D2=0.8, E2="км", H3=150, I3="90")
    times, failures, *_ = cases.courseworks(workbook)[0]
    solution = reportgen.solve("coursework", variant=1, set=workbook)
    expected = naive.answers(times, [int(count) for count in failures], 33, 95, 0.8)
    assert solution.answers == approximately(expected)
    assert (solution.to_dict()["set"], solution.to_dict()["task"]["unit"]) == (NAME, "км")


def swap_columns(sheet):
    for row in sheet.iter_rows():
        row[1].value, row[3].value = row[3].value, row[1].value


def reverse_rows(sheet):
    values = [[cell.value for cell in row] for row in sheet.iter_rows(min_row=2)]
    for row, line in zip(sheet.iter_rows(min_row=2), reversed(values), strict=True):
        for cell, value in zip(row, line, strict=True):
            cell.value = value


def merge_numbers(sheet):
    for row in range(2, sheet.max_row, 2):
        sheet.merge_cells(f"A{row}:A{row + 1}")


def add_title(sheet):
    sheet.insert_rows(1, 2)
    sheet["A1"] = "Варианты на 2027 год"


def hide(sheet):
    sheet.row_dimensions[2].hidden = sheet.column_dimensions["I"].hidden = True


def as_text(sheet):
    for cell in (cell for row in sheet.iter_rows() for cell in row if cell.value is not None):
        cell.value = f" {cell.value} ".replace(".", "," if cell.column != 5 else ".").upper()


HABITS = {
    "columns moved": swap_columns,
    "rows sorted": reverse_rows,
    "numbers merged": merge_numbers,
    "a title above": add_title,
    "rows and columns hidden": hide,
    "everything as text": as_text,
    "blank lines": lambda sheet: (sheet.insert_rows(4), sheet.insert_cols(10)),
    "a heading retyped": lambda sheet: sheet.cell(1, 2, "Т *"),
    "notes removed": lambda sheet: sheet.delete_cols(6),
    "a sheet of one's own": lambda sheet: sheet.parent.create_sheet("Черновик", 0).append([1] * 9),
    "remarks removed": lambda sheet: sheet.parent.remove(sheet.parent["Замечания"]),
}


@pytest.mark.parametrize("habit", HABITS)
def test_a_lecturers_habits_change_no_variant(habit):
    assert loaded(edited(drawn("coursework"), change=HABITS[habit])) == loaded(drawn("coursework"))


def test_a_series_may_be_lengthened_and_a_variant_added():
    def grow(sheet):
        sheet["AH1"], sheet["AI1"], sheet["AH2"], sheet["AI2"] = 31, 32, 9000, 9100
        sheet.append([13, "мин", "мой", 5, 7, 9, 12])

    variants = loaded(workbook := edited(drawn("lab"), change=grow))
    assert variants.task(1).times[-2:] == (9000, 9100)
    assert (variants.task(13).times, variants.task(13).unit) == ((5, 7, 9, 12), "мин")
    assert cases.rows(own_sets.make("lab", set=workbook).to_xlsx())[-1][:3] == [13, "мин", "мой"]


def test_an_old_excel_file_is_read():
    old, book = xlwt.Workbook(), openpyxl.load_workbook(io.BytesIO(drawn("homework1")))
    for sheet in book:
        page = old.add_sheet(sheet.title)
        for cell in (cell for row in sheet.iter_rows() for cell in row):
            page.write(cell.row - 1, cell.column - 1, cell.value)
    old.save(saved := io.BytesIO())
    assert loaded(saved.getvalue()) == loaded(drawn("homework1"))


@pytest.mark.sweep
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("ending", ["xlsx", "xls", "ods"])
def test_libreoffice_saves_it_unchanged(ending, tmp_path):
    for work in WORKS:
        (tmp_path / f"{work}.xlsx").write_bytes(drawn(work))
    own_profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", own_profile, "--headless", "--convert-to", ending, "--outdir", "saved"]
    subprocess.run([*command, *(f"{work}.xlsx" for work in WORKS)], cwd=tmp_path, check=True)
    for work in WORKS:
        assert loaded((tmp_path / "saved" / f"{work}.{ending}").read_bytes()) == loaded(drawn(work))


@pytest.mark.parametrize(
    ("work", "cells", "words"),
    [
        ("coursework", {"J5": "1О"}, "Вариант 2. В ячейке J5 (строка 5) записано «1О»"),
        ("coursework", {"J5": 2.5}, "J5 (строка 5) нужно целое число, а указано «2,5»"),
        ("coursework", {"J5": -1}, "J5 (строка 5) нужно целое число от 0"),
        ("coursework", {"J5": None}, "J5 (строка 5) нет значения"),
        ("coursework", {"J5": "#REF!"}, "J5 (строка 5) вместо числа стоит ошибка"),
        ("coursework", {"J5": "=1+1"}, "J5 (строка 5) стоит формула без вычисленного"),
        ("coursework", {"J4": datetime.date(2027, 5, 12)}, "J4 (строка 4) стоит дата"),
        ("coursework", {"J4": 1}, "J4 (строка 4) время должно возрастать"),
        ("coursework", {"J4": "5%"}, "J4 (строка 4) нужно число"),
        ("coursework", {"B4": 10**6}, "B4 (строка 4) наработка t* больше времени испытаний"),
        ("coursework", {"B4": None}, "B4 (строка 4) нет значения"),
        ("coursework", {"B4": 5, "B5": 6}, "B5 (строка 5) указано «6», а в ячейке B4 — «5»"),
        ("coursework", {"C4": 100}, "C4 (строка 4) нужна вероятность"),
        ("coursework", {"E4": None}, "E4 (строка 4) нет значения"),
        ("coursework", {"E4": "<b>"}, "E4 (строка 4) нужно название"),
        ("coursework", {"G5": "время"}, "G5 (строка 5) записано «время», а у варианта"),
        ("coursework", {"A5": 1}, "Вариант 1. В ячейке G5"),
        (
            "coursework",
            {"A24": 14, "A25": 14},
            "A24 (строка 24) указан вариант 14, а варианта 12 нет",
        ),
        ("coursework", {"A4": 1.5}, "A4 (строка 4) указано «1,5», а нужен номер"),
        ("coursework", {"A27": "Итого"}, "A27 (строка 27) записано «Итого»"),
        ("coursework", {"B1": "Время"}, "B1 (строка 1) стоит незнакомый заголовок «Время»"),
        ("coursework", {"C1": "t*"}, "C1 (строка 1) заголовок «t*» стоит второй раз"),
        ("coursework", {"C1": None}, "C2 (строка 2) записано «99», а у столбца нет заголовка"),
        ("coursework", {"A1": "Номер"}, "Нет строки заголовков"),
        (
            "coursework",
            {f"{c}3": 0 for c in "HIJKLMNOPQRS"}
            | {f"{c}2": n for n, c in enumerate("HIJKLMNOPQRS", 1)},
            "Вариант 1. Ячейки H3:S3. Интервалов с отказами в данных 0",
        ),
        ("lab", {"AH2": 2435.3}, "AH2 (строка 2) записано «2435,3», а у столбца нет заголовка"),
        ("lab", {"AH1": 2027}, "AH1 (строка 1) стоит «2027», а должен быть номер 31"),
        ("lab", {"A3": 1}, "A3 (строка 3) вариант 1 указан второй раз"),
        ("lab", {"A3": None}, "A3 (строка 3) нет значения"),
        ("lab", {"F3": 0}, "F3 (строка 3) нужно число больше нуля"),
        ("lab", {"F3": "530+"}, "F3 (строка 3) записано «530+»"),
        ("lab", {"A14": 13, "B14": "ч", "D14": 5}, "только одна наработка"),
        ("lab", {"A14": 13, "B14": "ч"}, "D14 (строка 14) нет значения"),
        ("homework1", {"H2": "Пуассона"}, "H2 (строка 2) нужно одно из слов: «нормальный»,"),
        (
            "homework1",
            {"H2": "норм.", "J2": None},
            "J2 (строка 2) для этого закона нужен параметр σ",
        ),
        ("homework1", {"H2": "Рэлея", "J2": None, "K2": 2}, "K2 (строка 2) у этого закона нет"),
        ("homework1", {"F2": 10**6}, "F2 (строка 2) момент t отстоит"),
        (
            "homework1",
            {"H2": "Рэлея", "J2": None, "K2": None, "L2": 0.01},
            "L2 (строка 2) за такое",
        ),
        ("homework1", {"P2": 5}, "P2 (строка 2) записано «5», а у столбца нет заголовка"),
        ("homework2", {"C2": 10**5}, "E2 (строка 2) при таких Tср и σ искомая наработка"),
        (
            "homework2",
            {"I2": "Вейбулла"},
            "I2 (строка 2) нужно одно из слов: «экспоненциальный»",
        ),
    ],
)
def test_a_bad_variant_is_named_by_its_cell(work, cells, words):
    message = refusal(edited(drawn(work), **cells), work)
    assert message.startswith("Набор вариантов, лист «Варианты». ") and words in message


@pytest.mark.parametrize(
    ("row", "words"), [(2, "не указано время"), (3, "не указано число отказов")]
)
def test_a_row_that_is_shorter_than_its_pair_is_refused_at_its_end(row, words):
    last = openpyxl.utils.get_column_letter(7 + len(cases.courseworks(drawn("coursework"))[0][0]))
    message = refusal(edited(drawn("coursework"), **{f"{last}{row}": None}))
    assert f"В ячейке {last}{row} (строка {row}) {words}" in message


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"B4": 2}, "B4 (строка 4) указан формат «2», который этой версии программы неизвестен"),
        ({"B4": None}, "Нет строки «Формат»"),
        ({"B3": "law"}, "B3 (строка 3) записано «law»"),
        ({"B2": None, "C2": "спросить у коллег"}, "Нет строки «Название»"),
        ({"B2": "я" * 41}, "B2 (строка 2) название не годится. Текст"),
        ({"A12": "Название", "B12": "Осень"}, "A12 (строка 12) строка «Название» начинается"),
        ({"B2": datetime.date(2027, 3, 1)}, "вместо названия стоит «01.03.2027»"),
        ({"B3": "Лабораторная работа"}, "незнакомый заголовок «t*»"),
    ],
)
def test_the_first_sheet_is_checked(cells, words):
    assert words in refusal(edited(drawn("coursework"), "Набор", **cells))


def test_other_files_are_told_from_sets(tmp_path):
    key = reportgen.write_key("homework2", tmp_path / "key.xlsx")
    assert "нет листа «Набор»" in refusal(key)
    assert "должен быть книгой XLSX" in refusal("Вариант;t\n1;2".encode())
    assert "поврежден" in refusal(drawn("coursework")[:900])
    assert "нет такого файла" in refusal(tmp_path / "none.xlsx")
    assert "для работы lab, а не coursework" in refusal(drawn("lab"))
    assert "указано два набора" in refusal([drawn("coursework"), drawn("coursework", 3)])


def test_an_edited_variant_gets_its_remarks():
    def copy_first(sheet):
        for cell in sheet[2][1:]:
            sheet.cell(4, cell.column, cell.value)

    assert faults(edited(drawn("lab"), change=copy_first)) == {
        3: [
            "Наработки такие же, как в варианте 1.",
            "Среднее и σ почти такие же, как в варианте 1.",
        ]
    }
    assert "знак квантиля" in faults(edited(drawn("homework2"), D2=55))[1][0]
    assert "график кончается раньше" in " ".join(faults(edited(drawn("homework1"), G2=300))[1])


@pytest.mark.parametrize(
    ("work", "cells"),
    [
        *(("homework1", {"B2": b, "C2": rate}) for b in (0.3, 10) for rate in (1e-12, 1000)),
        *(
            ("homework1", {"D2": mean, "E2": mean / 7, "F2": t * mean, "G2": 10**7})
            for mean, t in ((0.1, 0.2), (10**6, 1.8))
        ),
        *(
            ("homework1", {"H2": "Вейбулла", "I2": 100, "J2": None, "K2": b, "L2": t, "M2": 10**6})
            for b, t in ((10, 10**7), (0.3, 0.01))
        ),
        *(
            ("homework2", {"F2": 10**7, "G2": b, "H2": p, "K2": p, "D2": 0.0001})
            for b in (0.3, 10)
            for p in (0.000001, 0.999999)
        ),
    ],
)
def test_a_homework_at_the_readers_limits_still_prints_true_equalities(work, cells):
    workbook = edited(drawn(work), **cells)
    assert printed.check_equalities(printed.page(reportgen.solve(work, variant=1, set=workbook)))
    assert faults(workbook).keys() <= {1}


def test_a_name_and_a_note_stay_text():
    name, note = '=A1&"<b>$x$ «да»"', "=HYPERLINK(1)"

    def write(sheet):
        sheet["C2"], sheet["C2"].data_type = note, "s"

    workbook = own_sets.make("lab", set=edited(drawn("lab"), change=write), name=name).to_xlsx()
    book = openpyxl.load_workbook(io.BytesIO(workbook))
    cells = book["Набор"]["B2"], book["Варианты"]["C2"]
    shown = '=A1&"<b>$x$ „да“"'
    assert [(cell.data_type, cell.value) for cell in cells] == [("s", shown), ("s", note)]
    page = printed.page(reportgen.solve("lab", variant=1, set=workbook))
    assert f"Набор вариантов «{shown}»" in printed.prose(page)


def test_the_command_says_what_it_wrote_and_warns_of_a_seed_that_can_be_guessed(command):
    status, output, error = command("variants", "lab", "--seed", 2027, "--count", 3, "-o", "a.xlsx")
    name = loaded(Path("a.xlsx").read_bytes()).name
    assert (status, output) == (0, f"Готово: a.xlsx. Набор «{name}», вариантов: 3.\n")
    assert "легко угадать" in error and "2027" not in name
    assert command("variants", "lab", "--seed", SEED, "-o", "c.xlsx")[2] == ""
    assert (
        "легко угадать"
        in command("variants", "lab", "--seed", SEED, "--name", SEED, "-o", "a.xlsx")[2]
    )
    assert "с замечаниями: 17 из 20" in command("variants", "lab", "-o", "b.xlsx")[2]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("law -o a.xlsx", "нет вариантов"),
        ("lab -o a.csv", "Нужно окончание .xlsx"),
        ("lab --count 5 -o a.xlsx", "только вместе с --seed"),
        ("lab --seed 1 --count 1000 -o a.xlsx", "от 1 до 999"),
        ("lab --seed 1 --set set.xlsx -o a.xlsx", "что-то одно"),
        ("lab --name «» -o a.xlsx", "хотя бы одна буква"),
        ("homework1 --set set.xlsx -o a.xlsx", "для работы lab"),
        ("lab --set set.xlsx -o set.xlsx", "исходные данные"),
    ],
)
def test_a_bad_command_writes_nothing(command, words, cause):
    Path("set.xlsx").write_bytes(drawn("lab"))
    status, _, error = command("variants", *words.split())
    assert (status, cause in error) == (2, True)
    assert {path.name: path.read_bytes() for path in Path().iterdir()} == {"set.xlsx": drawn("lab")}
