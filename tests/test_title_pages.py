import zipfile

import pypdfium2 as pdfium
import pytest

import reportgen
from reportgen.intake.roster import read_roster
from reportgen.intake.source import source
from reportgen.report import file_stem
from tests.grading.support import checked
from tests.support import pages, printed
from tests.support.samples import sample


def title_of(solution, profile=b"", **names):
    report = printed.page(
        solution, reportgen.TitlePage(**names), reportgen.load_profile(profile or None)
    )
    return printed.prose(report[: report.index("</section>")])


@pytest.mark.parametrize(
    ("work", "city"),
    [
        ("coursework", "Волгоград"),
        *((work, "Иванов") for work in ("homework1", "homework2", "problems", "law")),
        *((work, None) for work in ("lab", "tables", "intervals", "life")),
    ],
)
def test_each_work_names_its_own_institution(work, city):
    text = title_of(sample(work))
    assert [one for one in ("Волгоград", "Иванов") if one in text] == ([city] if city else [])
    assert ("Министерство науки и высшего образования" in text) == (
        work not in ("intervals", "life")
    )


@pytest.mark.parametrize(
    ("work", "profile", "said", "unsaid"),
    [
        ("homework1", 'teacher = "Белов"', "Ивановская", "Волгоград"),
        ("homework1", 'institution = "МАДИ"', "МАДИ", "Иванов"),
        ("lab", 'institution = "МАДИ"', "МАДИ кафедра", "Волгоград"),
        (
            "lab",
            'department = "Кафедра механики"',
            "университет Кафедра механики",
            "учебное заведение",
        ),
        (
            "lab",
            'institution = "Волгоградский государственный технический университет"',
            "ремонт",
            "Иванов",
        ),
        ("coursework", 'city = "Волжский"', "ремонт автомобилей", "Волгоград 2"),
    ],
)
def test_a_profile_is_never_mixed_with_another_work_s_institution(work, profile, said, unsaid):
    text = title_of(sample(work), profile.encode())
    assert said in text and unsaid not in text


@pytest.mark.parametrize(
    ("student", "switch", "is_woman"),
    [
        ("Иванова Анна Сергеевна", None, True),
        ("Анна Ильинична Станкевич", None, True),
        ("МАМЕДОВА ЛЕЙЛА АЛИ КЫЗЫ", None, True),
        ("Иванова А. С.", None, False),  # a surname leaves doubt
        ("Королевна Иван Петрович", None, False),
        ("Иванова А. С.", True, True),
        ("Иванова Анна Сергеевна", False, False),
    ],
)
def test_a_woman_is_named_as_one(student, switch, is_woman):
    text = title_of(sample("homework2"), student=student, female=switch)
    assert ("Выполнила студентка группы" if is_woman else "Выполнил студент группы") in text


def test_the_switch_and_a_roster_s_column(command):
    assert command("homework2", "--variant", "1", "--female", "-o", "a.html")[0] == 0
    with open("a.html", encoding="utf-8") as page:
        assert "Выполнила студентка" in page.read()
    roster = "ФИО;Пол\nКим А. С.;ж\nЛи В. Г.;муж.\nЦой Анна Львовна;\n".encode()
    batch = reportgen.write_batch("homework2", "out", roster=roster, format="docx", jobs=1)
    texts = [docx_text(path) for path in batch.files]
    assert ["студентка" in text for text in texts] == [True, False, True]


def docx_text(path):
    with zipfile.ZipFile(path) as archive:
        return archive.read("word/document.xml").decode()


def test_initials_stay_with_their_surname():
    title = reportgen.TitlePage(teacher="старший преподаватель Чернышов К. В.")
    pdf = reportgen.render_pdf(sample("homework2"), title=title)
    lines = pdfium.PdfDocument(pdf)[0].get_textpage().get_text_range().splitlines()
    assert "Чернышов К. В." in [" ".join(line.split()) for line in lines]
    assert "Проверил старший" in pages.texts(pdf)[0]


@pytest.mark.parametrize(
    ("typed", "shown", "number"),
    [
        ("АТ-596784", "АТ-596784", 184),
        ("20-1234", "20-1234", 34),
        ("№ 20 – 1234", "20-1234", 34),
        ("21/0407", "21/0407", 7),
        ("19Б0123", "19Б0123", 123),
        ("2019-ЭТ-045", "2019-ЭТ-045", 45),
    ],
)
def test_record_books_as_they_are_written(typed, shown, number):
    solution = reportgen.solve("coursework", record_book=typed)
    assert (solution.variant, solution.to_dict()["task"]["record_book"]) == (number, shown)


@pytest.mark.parametrize("number", ["1234/20", "1234/2020", "5967O4", "59678ч"])
def test_a_number_that_leaves_doubt_needs_its_variant(number):
    with pytest.raises(reportgen.InputError, match="какие три цифры"):
        reportgen.solve("coursework", record_book=number)
    assert reportgen.solve("coursework", record_book=number, variant=34).variant == 34


@pytest.mark.parametrize(
    ("number", "variant"),
    [
        pytest.param("АТ-596784", None, marks=pytest.mark.sweep),
        ("1923-ЭТ-045", None),
        ("1234/2020", 34),
    ],
)
def test_the_checker_finds_the_variant_of_such_a_title_page(number, variant):
    solution = reportgen.solve("coursework", record_book=number, variant=variant)
    entry = checked(
        reportgen.render_docx(solution, title=reportgen.TitlePage(female=True, student="Ким А. С."))
    )
    assert (entry["variant"], entry["student"], entry["notes"]) == (
        solution.variant,
        "Ким А. С.",
        [],
    )


def test_a_record_book_names_a_file_and_no_folder():
    assert file_stem(reportgen.solve("coursework", record_book="21/0407")) == "coursework-21-0407"


@pytest.mark.parametrize("heading", ["ФИО;Зачетная книжка\n", ""])
def test_a_roster_has_such_record_books(heading):
    rows = read_roster(source(f"{heading}Ким А. С.;АТ-596784\nЛи В. Г.;20-1234\n".encode()))
    assert [(row.record_book, row.problem) for row in rows] == [
        ("АТ-596784", None),
        ("20-1234", None),
    ]


def test_a_long_code_that_repeats_is_still_a_group():
    rows = read_roster(source("Ким А. С.;ИВТ-210301\nЛи В. Г.;ИВТ-210301\n".encode()))
    assert [(row.group, row.record_book) for row in rows] == [("ИВТ-210301", None)] * 2
