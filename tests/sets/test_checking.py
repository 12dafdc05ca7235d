"""The checker with a set: its own reports, and works that were done on other variants."""

import pytest

import reportgen
from reportgen.grading.reading.transcript import Transcript
from reportgen.grading.title_page import read_title
from tests.coursework.statements import check_statements
from tests.grading.by_tables import worked
from tests.grading.support import checked, items, typed
from tests.sets.cases import FEW, MANY, NAME, WORKS, drawn, edited, loaded
from tests.support import pages, printed

TITLE = reportgen.TitlePage(student="Иванов И. И.", group="АТ-312")
COUNTS = {"coursework": MANY, "lab": 20, "homework1": 20, "homework2": 20}
EVERY = [
    pytest.param(work, variant, marks=() if variant == 1 else pytest.mark.sweep)
    for work, count in COUNTS.items()
    for variant in range(1, count + 1)
]


def docx(work, workbook, variant=2, profile=None):
    solution = reportgen.solve(work, variant=variant, set=workbook)
    return reportgen.render_docx(solution, title=TITLE, profile=profile)


def wrong(entry):
    return [item["key"] for item in entry["items"] if item["status"] == "wrong"]


@pytest.mark.parametrize(("work", "variant"), EVERY)
def test_a_drawn_variants_report_is_true_well_set_and_passes_the_checker(work, variant):
    variants = loaded(drawn(work, COUNTS[work]))
    solution = reportgen.solve(work, variant=variant, set=variants)
    report = printed.page(solution)
    assert printed.check_equalities(report)
    printed.check_citations(report)
    if work == "coursework" and solution.to_dict()["task"]["unit"] == "ч":
        check_statements(printed.prose(report), solution.to_dict())
    pdf = reportgen.render_pdf(solution, title=TITLE)
    pages.check_pages(pdf)
    assert f"Вариант {variant} Набор вариантов «{NAME}»" in pages.texts(pdf)[0]
    entry = checked(pdf, set=variants)
    found = [
        entry[key] for key in ("work", "variant", "set", "student", "group", "notes", "causes")
    ]
    assert found == [work, variant, NAME, TITLE.student, TITLE.group, [], []]
    statuses = {item["key"]: item["status"] for item in entry["items"]}
    assert statuses == dict.fromkeys(solution.answers, "ok")


@pytest.mark.parametrize(
    "variant",
    [n if n < 3 else pytest.param(n, marks=pytest.mark.sweep) for n in range(1, MANY + 1)],
)
def test_a_student_with_printed_tables_is_never_wrong(variant):
    variants = loaded(drawn("coursework", MANY))
    text = worked(variant, 3 + variant % 2, variant % 4 < 2, set=variants)
    entry = checked(typed(text), work="coursework", variant=variant, set=variants)
    assert (entry["causes"], wrong(entry)) == ([], [])


@pytest.mark.parametrize("work", WORKS)
def test_a_work_on_the_built_in_variant_is_named_so(work):
    entry = checked(docx(work, None, 1), set=drawn(work))
    assert [cause["code"] for cause in entry["causes"]] == ["data"]
    assert "встроенного набора" in entry["causes"][0]["text"]
    assert (entry["built_in_data"], 1 in entry["data_variants"]) == (True, True)
    assert wrong(entry) and all(
        item.get("follows") for item in entry["items"] if item["status"] == "wrong"
    )


def test_a_built_in_variant_beyond_the_sets_count_is_named_too():
    entry = checked(docx("homework1", None, FEW + 1), set=drawn("homework1"))
    assert (
        f"варианта {FEW + 1} встроенного набора, а проверка идет по набору «{NAME}»"
        in entry["error"]
    )


@pytest.mark.parametrize("work", WORKS)
def test_a_work_on_another_set_is_named_so_and_never_called_wrong(work):
    report = docx(work, drawn(work, FEW, "прошлогоднее", "Весна 2026"))
    for options, used in (({"set": drawn(work)}, f"набору «{NAME}»"), ({}, "встроенному набору")):
        entry = checked(report, **options)
        assert f"набор вариантов «Весна 2026», а проверка идет по {used}." in entry["error"]
        assert entry["items"] == []


def test_one_that_does_not_name_its_other_set_is_not_checked_either(tmp_path):
    nameless = '{% extends "shipped/base.html" %}{% set set_name = "" %}'
    (tmp_path / "base.html").write_text(nameless, "utf-8")
    profile = reportgen.load_profile(templates=tmp_path)
    report = docx("lab", drawn("lab", FEW, "прошлогоднее"), profile=profile)
    assert "работа выполнена по другому набору" in checked(report, set=drawn("lab"))["error"]


def test_a_renamed_set_is_checked_with_a_note():
    entry = checked(docx("homework2", drawn("homework2")), set=drawn("homework2", name="Новое имя"))
    assert (entry["causes"], wrong(entry)) == ([], [])
    assert "«Весна 2027», а проверка идет по набору «Новое имя»" in entry["notes"][0]


def test_a_classmates_data_are_found_within_the_set():
    entry = checked(docx("homework1", drawn("homework1")), set=drawn("homework1"), variant=5)
    assert (entry["data_variants"], entry["built_in_data"]) == ([2], False)


def test_a_work_done_before_a_correction_has_a_mistake_in_its_data():
    workbook = drawn("coursework")
    entry = checked(docx("coursework", workbook, 1), set=edited(workbook, I3=70))
    assert [cause["code"] for cause in entry["causes"]] == ["data"]


def test_a_folder_of_several_works_takes_each_ones_set():
    files = [
        (f"{work}.docx", docx(work, drawn(work) if work != "lab" else None)) for work in WORKS[1:]
    ]
    marks = reportgen.check(files, set=[drawn("homework1"), drawn("homework2")])
    found = [(one.get("set"), one["notes"], wrong(one)) for one in marks.to_dict()["submissions"]]
    assert found == [(None, [], []), (NAME, [], []), (NAME, [], [])]
    assert f"вариант 2, набор «{NAME}»" in " ".join(pages.texts(marks.to_pdf()))


@pytest.mark.parametrize("name", ["Петров П. П., гр. ЭТ-1", "шифр 123456 вариант 9", "Задания «А»"])
def test_a_sets_name_is_taken_for_nothing_else(name):
    workbook = drawn("homework2", name=name)
    entry = checked(docx("homework2", workbook), set=workbook)
    found = [entry[key] for key in ("variant", "student", "group", "notes")]
    assert found == [2, TITLE.student, TITLE.group, []]


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("Вариант 7, набор вариантов 482-913", "482-913"),
        ('Вариант 7\nНАБОР ВАРИАНТОВ: "Весна 2027".', "Весна 2027"),
        ("Набор вариантов «Весна 2027», вариант 7", "Весна 2027"),
        ("Вариант 7 (набор вариантов Весна 2027)", "Весна 2027"),
        ("Набор вариантов Весна 2027, вариант 7", "Весна 2027"),
        ("Вариант 7\nНабор вариантов ________", ""),
        ("Вариант 7\nНабор 2024 года", ""),
    ],
)
def test_a_title_page_typed_by_hand(line, name):
    title = read_title(Transcript([f"Семестровая работа\n{line}\nВыполнил Иванов И. И.\n"]))
    assert (title.variant, title.set_name, title.student) == (7, name, "Иванов И. И.")


@pytest.mark.parametrize("unit", ["тыс. км", "тыс. ч", "млн циклов", "мин", "сут", "годы", "пуски"])
def test_a_variant_in_any_unit_passes(unit):
    workbook = edited(drawn("coursework"), E2=unit)
    entry = checked(docx("coursework", workbook, 1), set=workbook)
    assert (entry["causes"], {item["status"] for item in entry["items"]}) == ([], {"ok"})


@pytest.mark.parametrize(
    ("unit", "written", "found"),
    [
        ("тыс. км", "87,7 тыс. км", 87.7),
        ("тыс. км", "87,7 тыс.км", 87.7),
        ("тыс. км", "87,7 тыс км", 87.7),
        ("тыс. циклов", "87,7 тыс.", 87.7),
        ("км", "0,0877 тыс. км", 87.7),
    ],
)
def test_thousands_belong_to_the_unit_only_where_the_task_counts_in_them(unit, written, found):
    options = {"work": "coursework", "variant": 1, "set": edited(drawn("coursework"), E2=unit)}
    mean = items(typed(f"Средняя наработка T0 = 51750/590 = {written}"), **options)["mean"]
    assert (mean["found"], mean["status"]) == (found, "ok")


@pytest.mark.parametrize("work", WORKS)
def test_a_work_on_another_set_of_the_same_name_gets_no_invented_mistake(work):
    entry = checked(docx(work, drawn(work, FEW, "прошлогоднее")), set=drawn(work))
    assert ("по другому набору" in entry["error"], entry["items"]) == (True, [])
