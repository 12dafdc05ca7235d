import pytest

from tests.intake.reading import refusal, roster

A, B = "Образцов Антон", "Пробная Вера"


@pytest.mark.parametrize(
    "text",
    [
        f"ФИО;Группа;Зачетка⏎{A};АТ-1;596784⏎{B};АТ-1;596785",
        f"Student,Group,Record book⏎{A},АТ-1,596784⏎{B},,596785",
        f"{A};АТ-1;596784⏎{B};АТ-1;596785",
        f"Список группы АТ-1⏎1. {A} 596784⏎2. {B} 596785",
        f"Группа АТ-1⏎№;Ф.И.О.;№ з/к⏎1;2;3⏎1;{A};596 784⏎2;{B};596785,0⏎3;;⏎Итого;2;",
        "Группа АТ-1⏎ФАМИЛИЯ;ИМЯ;ШИФР⏎Образцов;Антон;596784⏎Пробная;Вера;596785⏎Декан;;",
        f"Группа АТ-1⏎ФИО;Шифр;Примечание⏎{A};596784;из группы АТ-2⏎{B};596785;",
    ],
)
def test_forms_of_one_roster(text):
    found = [(row.student, row.group, row.record_book, row.problem) for row in roster(text)]
    assert found == [(A, "АТ-1", "596784", None), (B, "АТ-1", "596785", None)]


@pytest.mark.parametrize(
    "text",
    [
        f"{A}⏎{B}",
        f"Список студентов⏎Факультет Автомобильного Транспорта⏎{A}⏎{B}",
        f"Надежность машин⏎1. {A}⏎2. {B}",
        f"ФИО;Примечание⏎{A};переведен из группы АТ-2⏎{B};",
        f"ID;Name⏎1;{A}⏎2;{B}",
    ],
)
def test_names_alone(text):
    found = [(row.student, row.group, row.record_book, row.problem) for row in roster(text)]
    assert found == [(A, "", None, None), (B, "", None, None)]


def test_groups_one_under_another():
    found = roster(f"Группа АТ-1⏎ФИО;Вариант ДЗ 1⏎{A};3⏎Группа АТ-2⏎ФИО;Вариант ДЗ 1⏎{B};4")
    assert [(row.row, row.group, row.variant) for row in found] == [
        (3, "АТ-1", "3"),
        (6, "АТ-2", "4"),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{A}⏎пробная вера", "студент ли это"),
        (f"{A}⏎{B} (староста)", "студент ли это"),
        (f"ФИО;Зачетка⏎{A};596784⏎;596785", "фамилия"),
        (f"ФИО;Зачетка⏎{A};596784⏎{B};596784", "уже указана в строке 2"),
        (f"ФИО;Зачетка⏎{A};596784⏎{B};2,02601E+11", "последние цифры потеряны"),
    ],
)
def test_a_doubtful_row_is_reported_and_spares_the_others(text, cause):
    first, second = roster(text)
    assert first.problem is None
    assert cause in second.problem


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("ФИО;Группа", "ни одного студента"),
        ("120⏎340", "не найден столбец с фамилиями"),
        (f"{A};3⏎{B};4", "B1"),
        (f"№;ФИО;№;ФИО⏎1;{A};2;{B}", "D1"),
        (f"ФИО;{A};{B}⏎Вариант;3;4", "B1"),
    ],
)
def test_what_is_not_a_roster(text, cause):
    assert cause in refusal(roster, text)
