"""Who wrote the work, and in which group. Every name here is invented."""

import re

import pytest

import reportgen
from reportgen.grading.reading import read
from reportgen.grading.reading.transcript import Transcript
from reportgen.grading.title_page import authors, groups, names, own_form, read_title, variants
from reportgen.intake.rules import Rule
from tests.grading import word, wordings
from tests.support.expected import SAMPLES

TOP = "Технический университет имени А. Б. Примерова\nЛабораторная работа\n«Законы Ньютона»\n"
FOOT = "\nНижний Новгород 2026\n"
NAMES = [
    "Нгуен Тхи Тху Ха",
    "Мамедов Рашад Эльдар оглы",
    "Әбдіқадыр Нұрсұлтан",
    "Ковальчук Ігор Євгенович",
    "O'Connor Mary",
    "José García-Márquez",
    "ИВАНОВ ИВАН",
    "ОБРАЗЦОВ ОЛЕГ ОЛЕГОВИЧ",
    "Аль-Хассан Мухаммед",
    "ван дер Берг Я.",
    "Я. ван дер Берг",
    "Ли Мин",
    "王伟",
    "Ёлкина Алёна Фёдоровна",
    "Анна Петровна Образцова",
    "Образцов О.О.",
    "Образцов О.О",
    "О.О.Образцов",
    "Образцова А.",
    "Авторханов А. А.",
    "Студентов Пётр",
    "Курсов К. К.",
]
# ⏎ ends a line, and → is a tab. S is the student, and T the teacher.
LAYOUTS = [
    "Выполнил: студент группы АТ-312 S⏎Проверил: доцент T",
    "Выполнил(а):⏎ст. гр. АТ-312⏎S⏎Принял:⏎T",
    "Преподаватель: T⏎Студент: S⏎Группа: АТ-312",
    "Руководитель⏎к.т.н., доц. T⏎Исполнитель⏎S",
    "Обучающийся→АТ-312→________→S⏎→(группа)→(подпись)→(И.О. Фамилия)⏎Преподаватель→_____→T",
    "Сдал ________ /S/⏎(подпись)⏎Принял ________ /T/",
    "Виконав: S⏎Перевірив: T",
    "Student: S⏎Supervisor: T",
    "Выполнил→Проверил⏎гр. АТ-312→доцент⏎S→T",
    "Проверил:→Выполнил:⏎T→студент гр. АТ-312⏎→S",
    "Выполнил:→Проверил:⏎студент гр. АТ-312→T⏎S",
    "Проверил:→Выполнил:⏎T→студент гр. АТ-312⏎S",
    "Проверил: T→Выполнил: S",
    "Выполнил S, проверил T",
    "T, доцент⏎S, студент",
    "T→Преподаватель⏎S→Студент",
    "T⏎Преподаватель⏎S⏎Студент",
    "T⏎(подпись преподавателя)⏎S⏎(подпись студента)",
    "S, АТ-312⏎Преподаватель: T",
    "Выполнил студент 2 курса очной формы обучения⏎Факультет: Машиностроение⏎S⏎Проверил T",
    "Выполнил: S⏎Проверил: магистрант T",
    "Выполнил: S⏎Ответственный: T",
    "Выполнил: S⏎T",
    "Метод Адамса⏎Студент⏎S⏎Преподаватель⏎T",
    "Метод Адамса⏎Выполнил⏎S⏎Проверил",
    "Выполнил:→→→→→→Проверил:⏎студент гр. АТ-312→→→→T⏎→S",
    "ПРЕПОДАВАТЕЛЬ⏎доцент→→T⏎должность→подпись, дата→инициалы, фамилия⏎"
    "РАБОТУ ВЫПОЛНИЛ⏎СТУДЕНТ ГР. №→4831→→S",
    "Студент⏎Группа→ФИО→Подпись⏎8Е02→S→⏎Руководитель⏎Должность→ФИО→Подпись⏎Доцент→T→",
    "студента 2 курса 251 группы⏎направления 09.03.04 Программная Инженерия⏎"
    "факультета КНиИТ⏎S⏎Проверил T",
    "Выполнил студент ФИТ НГУ⏎S⏎Проверил T",
    "Группа: АТ-312⏎ФИО: S⏎Преподаватель⏎ФИО: T",
    "→Проверил:⏎Выполнил:→T⏎S",
    "Выполнил:→→Проверил:⏎студент гр. АТ-312 S→доц. T",
    "Выполнил⏎студент 3 курса⏎Прикладная Математика⏎S",
    "Студенты:⏎S⏎Семинарист T",
    "УТВЕРЖДАЮ⏎Зав. кафедрой T⏎Работу выполнил⏎S",
]
WITHOUT_A_STUDENT = [
    "Выполнил студент ______ группы АТ-312⏎Проверил T",
    "Студент⏎Преподаватель⏎T",
    "Студент ________⏎Ответственный за практикум: T",
    "Студент ________⏎к.т.н. T",
    "Студент ________⏎T, доцент",
    "Студент ________⏎T⏎(подпись руководителя)",
    "Выполнил→Проверил⏎→T",
    "Выполнил→Проверил⏎T",
    "Выполнил→Проверил⏎студент гр. АТ-312→T",
    "Выполнил: Проверил:⏎T",
    "Проверил:⏎Выполнил:⏎T⏎Образцов О. О.",
    "Выполнил: Фамилия Имя Отчество⏎Проверил: T",
    "Студент ______ И.О. Фамилия",
    "Выполнил:",
    "Студент ____⏎T⏎старший преподаватель",
    "T⏎Группа АТ-312⏎Студент ____",
    "Проверил⏎ФИО: T",
    "Ли Мин⏎Студент⏎T⏎Преподаватель",
    "Студент должен изучить критерий А. Н. Примерова.",
    "T",
]


def title_of(lines):
    text = lines.replace("⏎", "\n").replace("→", "\t")
    return read_title(Transcript((TOP + text + FOOT,)))


def filled(layout, student, teacher):
    fields = {"S": student, "T": teacher}
    return re.sub(r"\b[ST]\b", lambda field: fields[field[0]], layout)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_name_in_a_layout(layout):
    for teacher in ("Белов К. В.", "К.В. Белов", "Кирилл Васильевич Белов"):
        found = [title_of(filled(layout, name, teacher)).student for name in NAMES]
        assert found == NAMES


@pytest.mark.parametrize("layout", WITHOUT_A_STUDENT)
def test_in_doubt_no_one_is_named(layout):
    for teacher in ("Белов К. В.", "К.В. Белов", "Белов Кирилл Васильевич", "Белов Кирилл"):
        assert title_of(filled(layout, "", teacher)).student is None


@pytest.mark.parametrize(
    "lines",
    [
        "Выполнили: Образцов О. О., Ли Мин⏎Проверил: Белов К. В.",
        "Студенты гр. АТ-312:⏎1. Образцов О. О.⏎2. Ли Мин⏎Преподаватель:⏎Белов К. В.",
        "Студент→Образцов О. О.⏎Студентка→Ли Мин⏎Преподаватель→Белов К. В.",
        "Выполнили Образцов О. О. и Ли Мин",
    ],
)
def test_several_authors(lines):
    assert title_of(lines).student == "Образцов О. О., Ли Мин"


@pytest.mark.parametrize(
    ("lines", "student"),
    [
        ("Выполнил: Образцов Олег⏎Олегович⏎Проверил: Белов К. В.", "Образцов Олег Олегович"),
        ("Выполнил: Образцов⏎Олег Олегович", "Образцов Олег Олегович"),
        ("Выполнил: Образцов⏎О. О.", "Образцов О. О."),
        ("Выполнил: Образцов⏎Проверил: Белов", "Образцов"),
        ("Выполнил: Образцов О. О. Тверь 2026", "Образцов О. О."),
        ("Выполнил: О. О. Образцов Тверь, 2026", "О. О. Образцов"),
        ("Выполнил: Образцов Олег Тверь, 2026", "Образцов Олег"),
        ("Выполнил: студент ФИТ Образцов О. О.", "Образцов О. О."),
        ("Выполнил: студент кафедры ПОИТ О. О. Образцов", "О. О. Образцов"),
        ("Выполнили: Образцов Олег Примерова Анна", "Образцов Олег, Примерова Анна"),
    ],
)
def test_name_that_a_pdf_has_broken_or_run_on(lines, student):
    assert title_of(lines).student == student


@pytest.mark.parametrize(
    ("lines", "group"),
    [
        ("студентка группы № АТ-312", "АТ-312"),
        ("студент гр.3530901/90002 Образцов О. О.", "3530901/90002"),
        ("Выполнил: Образцов О. О., P3212", "P3212"),
        ("Группа ИУ7–63Б", "ИУ7-63Б"),
        ("Группа: М8О-305Б-21.", "М8О-305Б-21"),
        ("Студент группы ИКБО - 01 - 20", "ИКБО-01-20"),
        ("студент 2 курса 5 группы", "5"),
        ("студент 5-й группы 2 курса", "5"),
        ("Группа→Б20-505", "Б20-505"),
        ("Выполнил студент группы⏎Б20-505", "Б20-505"),
        ("Студент→Группа⏎Образцов О. О.→Б20-505", "Б20-505"),
        ("гр. АТ 312 О. О. Образцов", "АТ 312"),
        ("ст. гр. ПИ(б)-21", "ПИ(б)-21"),
        ("Студент группы ___6204-010302D___", "6204-010302D"),
        ("Группа P3212 ; P3219→К работе допущен", "P3212, P3219"),
        ("Студент группы ______", None),
        ("Кафедра ИУ-17⏎Студент Образцов О. О.⏎Направление 09.03.01", None),
        ("Студент Образцов О. О.⏎Шифр АТ-17203", None),
    ],
)
def test_group(lines, group):
    assert title_of(lines).group == group


@pytest.mark.parametrize(
    ("lines", "variant", "record_book"),
    [
        ("Работа № 2 Вариант 14", 14, None),
        ("Работа № 2 вариант", None, None),
        ("Вариант 3.2", None, None),
        ("Вариант 311005", None, None),
        ("Вариант ___⏎1. Задание", None, None),
        ("Варианты 1–20", None, None),
        ("Зачётная книжка № 17/203", None, "17203"),
        ("Номер зачетной книжки⏎2026", None, None),
        ("Шифр 23.03.03", None, None),
        ("Зачет 2026", None, None),
    ],
)
def test_variant_and_record_book(lines, variant, record_book):
    title = title_of(lines)
    assert (title.variant, title.record_book) == (variant, record_book)


def test_title_page_that_empty_lines_push_over_the_leaf():
    lines = TOP * 2 + "\n" * 40 + "Выполнил Ли Мин" + FOOT
    assert read_title(read(word.docx(wordings.body(lines)))).student == "Ли Мин"


def test_text_boxes():
    def box(text):
        inside = f"<w:txbxContent>{wordings.body(text)}</w:txbxContent>"
        return f"<w:r><w:pict>{inside}</w:pict></w:r>"

    boxes = box("Проверил\nБелов К. В.") + box("Выполнил\nЛи Мин")
    content = word.docx(f"{wordings.body(TOP)}<w:p>{boxes}</w:p>")
    assert read_title(read(content)).student == "Ли Мин"


GOST = reportgen.load_profile(SAMPLES / "gost-7.32.toml")
OWN = [
    ("coursework", "Нгуен Тхи Тху Ха", "М8О-305Б-21"),
    ("lab", "ван дер Берг Я.", "3530901/90002"),
    ("homework1", "Абдурахманов-Задунайский Мухаммед Абдулкерим Эльдар оглы", "АТ-312 (заочная)"),
    ("homework2", "José O'Connor-Márquez", "вечерняя"),
    ("homework2", "ёлкина алёна", "АТ-312"),
    ("homework2", "Әбдіқадыр", "5"),
    ("homework2", "Образцов-Примеров-Задунайский-Таврический О. О.", "АТ_312"),
    ("homework2", "Ли Мин", ""),
    ("homework2", "", "АТ 312 Б"),
]


@pytest.mark.parametrize("profile", [None, GOST], ids=["usual", "gost"])
@pytest.mark.parametrize(("work", "student", "group"), OWN)
def test_our_own_title_page_comes_back_whole(work, student, group, profile):
    title = reportgen.TitlePage(student=student, group=group, teacher="Белов Кирилл")
    pdf = reportgen.render_pdf(reportgen.solve(work, variant=3), title=title, profile=profile)
    found = read_title(read(pdf))
    assert (found.student or "", found.group or "", found.variant) == (student, group, 3)


TABLES = [
    *(names.RULES, authors.RULES, groups.RULES),
    *(variants.VARIANT_RULES, variants.RECORD_BOOK_RULES),
    *(own_form.STUDENT_RULES, own_form.GROUP_RULES),
]


@pytest.mark.parametrize("rule", [r for table in TABLES for r in table], ids=lambda r: r.name)
def test_a_rule_acts_on_its_example(rule, monkeypatch):
    acted = []

    def watched(called, subject):
        if found := called.function(subject):
            acted.append(called)
        return found

    monkeypatch.setattr(Rule, "__call__", watched)
    read_title(Transcript((rule.example.replace("⏎", "\n"),)))
    assert rule in acted
    assert rule.function.__doc__


def test_what_was_read_is_explained():
    assert title_of("Вариант 7⏎Выполнил студент гр. АТ-312⏎Ли Мин").explained == (
        ("студент", "label_above", "Ли Мин"),
        ("группа", "after_its_word", "АТ-312"),
        ("вариант", "number_after", "7"),
    )
