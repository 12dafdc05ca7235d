"""The work, the student and the variant."""

import pytest

import reportgen
from tests.grading import wordings
from tests.grading.support import checked


def entry_of(file, title, **options):
    plainest = [all[0] for all in wordings.steps(file).values()]
    title = f"{wordings.OPENING}\n{title}"
    return checked(wordings.document(plainest, "scripts", title=title), **options)


@pytest.mark.parametrize(
    ("file", "title", "work", "variant"),
    [
        ("steady", "СЕМЕСТРОВАЯ РАБОТА\nВариант 1", "coursework", 1),
        ("steady", "Контрольная работа\nНомер зачётной книжки 596401", "coursework", 1),
        ("wearing", "Курсовая работа\nШифр: 17-203", "coursework", 3),
        ("wearing", "Расчетно-графическая работа\nВариант № 003", "coursework", 3),
        ("lab", "Отчет по лабораторной работе № 2\n1-й вариант", "lab", 1),
        ("homework1", "ДОМАШНЯЯ РАБОТА №1\n| Вариант | 1", "homework1", 1),
        ("homework2", "Домашнее задание № 2\nвар. 1", "homework2", 1),
    ],
)
def test_work_and_variant(file, title, work, variant):
    entry = entry_of(file, title)
    assert (entry["work"], entry["variant"], entry["first_wrong_stage"]) == (work, variant, None)


@pytest.mark.parametrize(
    ("lines", "student"),
    [
        ("Выполнил: студент группы АТ-312 Иванов И.И.\nПроверил: доцент Белов К.В.", "Иванов И.И."),
        ("Выполнил(а):\nст. гр. АТ-312\nД.О. Смирнова\nПринял:\nБелов К. В.", "Д.О. Смирнова"),
        ("Преподаватель: Белов К.В.\nСтудент: Орлов Петр\nГруппа: АТ-312", "Орлов Петр"),
        ("Студентка группы АТ-312\nКузнецова Мария Олеговна", "Кузнецова Мария Олеговна"),
        ("| Выполнил | Проверил\n| гр. АТ-312 | доцент\n| Ким А. Ю. | Белов К. В.", "Ким А. Ю."),
        ("Выполнил студент группы АТ-312 Семёнов-Тян Ё. Ф.", "Семёнов-Тян Ё. Ф."),
        ("Выполнил студент ______ группы АТ-312\nПроверил Белов К. В.", None),
    ],
)
def test_student(lines, student):
    entry = entry_of("lab", f"Лабораторная работа\nВариант 1\n{lines}")
    assert (entry["student"], entry["group"]) == (student, "АТ-312")


def test_data_of_another_variant_are_named():
    entry = entry_of("steady", "Семестровая работа\nВариант 2")
    assert (entry["variant"], entry["data_variants"], entry["first_wrong_stage"]) == (2, [1], 2)
    assert "В тексте исходные данные варианта 1." in entry["notes"]


def test_variant_is_known_by_its_data():
    entry = entry_of("steady", "Семестровая работа")
    assert (entry["variant"], entry["first_wrong_stage"]) == (1, None)
    assert "определен по данным" in entry["notes"][0]


def test_record_book_outranks_the_stated_variant():
    entry = entry_of("steady", "Семестровая работа\nВариант 5\nЗачетная книжка № 100201")
    assert entry["variant"] == 1
    assert "вариант 5" in entry["notes"][0]


def test_options_override_the_title_page():
    entry = entry_of("steady", "Лабораторная работа\nВариант 2", work="coursework", variant=1)
    assert (entry["work"], entry["variant"], entry["notes"]) == ("coursework", 1, [])


def test_unknown_variant_asks_for_the_option():
    assert "--variant" in entry_of("ageing", "Семестровая работа")["error"]


def test_option_of_another_work_refuses_only_that_file():
    assert "--width" in entry_of("steady", "Семестровая работа\nВариант 1", width=100)["error"]


@pytest.mark.parametrize(
    "options", [{"work": "tables"}, {"work": "lab", "variant": 21}, {"cross_check": True}]
)
def test_bad_options(options):
    with pytest.raises(reportgen.InputError):
        reportgen.check(("a", b""), **options)
