"""Only what a person would see is read, however it was typed."""

import pytest

from reportgen.grading import notation
from reportgen.grading.reading.page_layout import continued
from reportgen.grading.statements import read_paper
from tests.grading import pdfs, word, wordings
from tests.grading.support import checked, items, statuses, typed

LAB = {"work": "lab", "variant": 1}  # its variance is 32867
OPENING = word.paragraph(wordings.OPENING)


@pytest.mark.parametrize(
    ("text", "name", "value"),
    [
        ("v = 0 , 97", "v", 0.97),
        ("v = 0, 97", "v", 0.97),
        ("v=0.97.", "v", 0.97),
        ("v = 97 %", "v", 0.97),
        ("μ = 2,14·10⁻⁷", "μ", 2.14e-7),
        ("µ = 2.14E-07", "μ", 2.14e-7),
        ("μ = 2,14 × 10^(−7) ч^(−4,19)", "μ", 2.14e-7),
        ("μ = 2,14Е-07", "μ", 2.14e-7),
        ("D = 10³", "D", 1000),
        ("D = 5·10³ ч²", "D", 5000),
        ("Dt = 32\u202f867,5", "Dt", 32867.5),
        ("Т₀ = 35,5 ч", "T0", 35.5),
        ("𝑇₀ = 35,5 ч", "T0", 35.5),
        ("𝑇𝑇₀ = 35,5 ч", "T0", 35.5),
        ("𝜎𝜎 ≈ 9,54", "σ", 9.54),
        ("\uf073 = 9,54", "σ", 9.54),
        ("ˆ\nT0 = 35,5 ч", "T0", 35.5),
        ("T = 3550/100 = … = 35,5 ч", "T", 35.5),
        ("T = 0,01·10 + 0,03·17,5 +\n+ 0,01·65 =\n= 35,5 ч", "T", 35.5),
        ("η = 1,06 ≈ 1", "η", 1.06),
    ],
)
def test_notation(text, name, value):
    (statement,) = read_paper(notation.normalise(text)).statements
    assert (statement.symbols[0].name, statement.number.value) == (name, pytest.approx(value))


@pytest.mark.parametrize(
    "text",
    ["Получено число 32867.", "N = 32867", "D = 32867 + x", "1 − D = 32867", "D^3 = 32867"],
)
def test_the_right_number_alone_is_not_an_answer(text):
    assert statuses(typed(text), **LAB)["variance"] == "not_found"


def test_a_right_number_elsewhere_does_not_save_a_wrong_answer():
    text = "D = 90000\n" + "Далее строим графики всех функций по таблице. " * 12 + "S = 32867"
    assert statuses(typed(text), **LAB)["variance"] == "wrong"


def test_two_values_for_one_answer_are_left_in_doubt():
    item = items(typed("Дисперсия D = 90000.\nИтак, D = 32867."), **LAB)["variance"]
    assert (item["status"], item["found"]) == ("not_found", 90000)
    assert "разные значения" in item["doubt"]


@pytest.mark.parametrize(
    "unseen",
    [
        word.run("D = 32867", "<w:vanish/>"),
        word.run("D = 32867", '<w:color w:val="FFFFFF"/>'),
        word.run("D = 32867", '<w:sz w:val="2"/>'),
        word.run("D = 32867", '<w:rStyle w:val="Hidden"/>'),
        f"<w:del>{word.run('D = 32867')}</w:del>",
        "<w:r><w:instrText>D = 32867</w:instrText></w:r>",
    ],
)
def test_unseen_text_in_a_docx(unseen):
    styles = '<w:style w:styleId="Hidden"><w:rPr><w:vanish/></w:rPr></w:style>'
    content = word.docx(f"{OPENING}<w:p>{unseen}</w:p>{word.paragraph('D = 90000')}", styles)
    assert statuses(content, **LAB)["variance"] == "wrong"


@pytest.mark.parametrize(
    "unseen",
    [
        pdfs.line("D = 32867", state="1 g"),
        pdfs.line("D = 32867", state="3 Tr"),
        pdfs.line("D = 32867", state="/F 1 Tf"),
        pdfs.line("D = 32867", y=-50),
        pdfs.line("D = 32867") + "q 1 g 40 690 200 30 re f Q\n",
        pdfs.line("D = 32867") + "q 0 g 40 690 200 30 re f Q\n",
        pdfs.line("D = 32867") + pdfs.picture(300, 100, 680),
    ],
)
def test_unseen_text_in_a_pdf(unseen):
    content = pdfs.of(pdfs.OPENING + unseen + pdfs.line("D = 90000", y=500))
    assert statuses(content, **LAB)["variance"] == "wrong"


def test_sign_drawn_into_a_gap_of_its_line():
    gapped = "BT /F 12 Tf 60 700 Td [(D = 328670E) -333 (1)] TJ ET\n"
    content = pdfs.of(f"{pdfs.OPENING}{gapped}BT /F 12 Tf 130.4 700 Td (-) Tj ET\n")
    assert items(content, **LAB)["variance"]["found"] == 32867


@pytest.mark.parametrize(
    ("page", "following", "joined"),
    [
        ("границы вероятности\n", "отказа равны\n", "границы вероятности отказа равны\n"),
        ("границы вероят-\n", "ности\n", "границы вероятности\n"),
        ("дисперсия равна\n", "91,04\n", "дисперсия равна 91,04\n"),
        ("конец раздела\n", "2. Выбор\n", "конец раздела\n2. Выбор\n"),
    ],
)
def test_sentence_goes_on_over_a_pdfs_page(page, following, joined):
    assert continued(page, following) + following == joined


def test_white_text_on_black_is_seen():
    content = pdfs.of(f"{pdfs.OPENING}40 690 200 30 re f\n{pdfs.line('D = 32867', state='1 g')}")
    assert statuses(content, **LAB)["variance"] == "ok"


def test_page_of_a_mistake_in_a_pdf():
    item = items(pdfs.of(pdfs.OPENING, "", pdfs.line("D = 90000")), **LAB)["variance"]
    assert (item["status"], item["found"], item["page"]) == ("wrong", 90000, 3)
    assert item["expected"] == pytest.approx(32867, abs=0.5)


def drawing(points):
    extent = f'<w:extent w:cy="{points * 12700}"/>'
    return f"<w:p><w:r><w:drawing><w:inline>{extent}<w:blip/></w:inline></w:drawing></w:r></w:p>"


@pytest.mark.parametrize(
    ("between", "stated", "exact"),
    [
        ("<w:p><w:r><w:lastRenderedPageBreak/><w:t>a</w:t></w:r></w:p>" * 2, 3, True),
        (word.PAGE_BREAK * 2, 1, False),
        (drawing(360) * 4, 1, False),
    ],
)
def test_page_of_a_mistake_in_a_docx(between, stated, exact):
    content = word.docx(OPENING + between + word.paragraph("D = 90000"))
    entry = checked(word.with_page_count(content, stated), **LAB)
    assert [item["page"] for item in entry["items"] if item["status"] == "wrong"] == [3]
    assert entry["exact_pages"] == exact


OLD_EQUATION = '<w:p><w:r><w:object><w:OLEObject w:ProgID="Equation.3"/></w:object></w:r></w:p>'


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (word.docx(OPENING + word.PAGE_BREAK + drawing(30)), "рисунками"),
        (word.docx(OPENING + word.PAGE_BREAK + OLD_EQUATION), "рисунками"),
        (pdfs.of(pdfs.OPENING, pdfs.picture(200, 30, 500)), "рисунками"),
        (pdfs.of(pdfs.OPENING, pdfs.picture(595, 842)), "сканы"),
    ],
    ids=["docx", "old equation", "pdf", "scanned page"],
)
def test_pictures_are_reported_as_unreadable(content, note):
    entry = checked(content, **LAB)
    assert {item["status"] for item in entry["items"]} == {"not_found"}
    assert note in entry["notes"][-1]
    assert entry["notes"][-1].endswith("не читаются: с. 2.")
