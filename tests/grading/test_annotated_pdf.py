"""A PDF's copy has each flag over its own number, and is otherwise the same file."""

import io
import subprocess
from contextlib import closing
from pathlib import Path
from shutil import which

import pikepdf
import pypdfium2 as pdfium
import pytest

from reportgen.grading.annotation.flag import Flag
from reportgen.grading.annotation.pdf import annotate_pdf
from reportgen.grading.annotation.pdf_places import Places, words_at_fault
from reportgen.grading.reading import read
from reportgen.grading.reading.sheet import Glyph
from reportgen.grading.text import joined
from tests.grading import pdfs

SAMPLE = Path(__file__).parents[2] / "samples" / "homework2.pdf"
# Helvetica's widths at 12 points.
DIGIT, COMMA, SPACE, EQUALS, LETTER_D = 6.672, 3.336, 3.336, 7.008, 8.664
NUMBER_LEFT = 60 + LETTER_D + 2 * SPACE + EQUALS  # in «D = 3,5»
NUMBER_WIDTH = 2 * DIGIT + COMMA


def flag(content, words, occurrence=0, kind="mistake", comment="Ошибка"):
    text, start = joined(read(content))[0], -1
    for _ in range(occurrence + 1):
        start = text.index(words, start + 1)
    return Flag(start, start + len(words), comment, kind)


def annotations(content, page=0):
    """Each as its type, comment, colour and boxes."""
    with pikepdf.open(io.BytesIO(content)) as pdf:
        found = []
        for one in pdf.pages[page].get("/Annots", []):
            points = list(map(float, one.get("/QuadPoints", [])))
            quads = [points[n : n + 8] for n in range(0, len(points), 8)]
            boxes = [(min(q[::2]), min(q[1::2]), max(q[::2]), max(q[1::2])) for q in quads]
            colour = tuple(map(float, one.get("/C", [])))
            found.append((str(one.Subtype), str(one.get("/Contents")), colour, boxes))
        return found


def highlighted(content, words, occurrence=0):
    copy = annotate_pdf(content, [flag(content, words, occurrence)], "")
    ((kind, _, _, boxes),) = annotations(copy)
    assert kind == "/Highlight"
    return boxes


def covers(box, left, right, y):
    return (box[0], box[2]) == pytest.approx((left, right), abs=1) and y - 5 < box[1] < y < box[3]


@pytest.mark.parametrize("occurrence", range(3))
def test_the_right_one_of_equal_numbers(occurrence):
    # Drawn from the bottom up, so the order of drawing is no help.
    content = pdfs.of(pdfs.OPENING + "".join(pdfs.line("D = 3,5", y) for y in (500, 600, 700)))
    (box,) = highlighted(content, "D = 3,5", occurrence)
    assert covers(box, NUMBER_LEFT, NUMBER_LEFT + NUMBER_WIDTH, 700 - 100 * occurrence)


@pytest.mark.parametrize(
    ("occurrence", "x", "y"), [(0, 105, 685), (1, 105, 670), (2, 205, 685), (3, 205, 645)]
)
def test_a_cell_among_equal_ones(occurrence, x, y):
    places = [(105, 685), (205, 685), (105, 670), (205, 645)]
    cells = "".join(pdfs.text("3,5 h", *place, size=12) for place in places)
    content = pdfs.of(pdfs.OPENING + pdfs.grid((100, 200, 300), (700, 660, 640)) + cells)
    (box,) = highlighted(content, "3,5 h", occurrence)
    assert covers(box, x, x + NUMBER_WIDTH, y)


def test_a_sentence_is_covered_line_by_line():
    lines = pdfs.line("So 12 is small. The law", 700) + pdfs.line("is normal. No more", 686)
    content = pdfs.of(pdfs.OPENING + lines)
    first, second = highlighted(content, "The law\nis normal.")
    assert covers(first, 141.4, 183.4, 700)
    assert covers(second, 60, 112.0, 686)


@pytest.mark.parametrize(
    ("words", "at_fault"),
    [
        ("T = {3550}/{100} = 35,5 ч", "35,5"),
        ("μ = 2,14· 10^{-7} ч^{-4,19}", "2,14· 10^{-7}"),
        ("D = 32 867,5 ч^{2}.", "32 867,5"),
        ("z = -0,05", "-0,05"),
        ("1 - 0,05", "0,05"),
        ("P < 0,01", "0,01"),
        ("γ = 90 %", "90 %"),
        ("закон с T_{0}", "закон с T_{0}"),
        ("при 5 % закон отвергнут", "при 5 % закон отвергнут"),
    ],
)
def test_words_at_fault(words, at_fault):
    text = f"1 {words} 2"
    assert text[slice(*words_at_fault(text, 2, len(text) - 2))] == at_fault


def test_no_place_unless_the_digits_agree():
    glyphs = [Glyph(char, 10 * n, 10 * n + 10, 0, 12) for n, char in enumerate("5 5 5")]
    assert Places("5 5 5", glyphs).boxes(2, 3)[0].left == 20
    assert Places("5 5", glyphs).boxes(2, 3) == []


def test_a_flag_on_nothing_printed_is_a_note_on_its_page():
    content = pdfs.of(pdfs.OPENING, pdfs.picture(200, 30, 500))
    copy = annotate_pdf(content, [flag(content, "\ufffc")], "Итог:\nдве ошибки (\\)")
    assert [one[:2] for one in annotations(copy)] == [("/Text", "Итог:\nдве ошибки (\\)")]
    assert [one[:2] for one in annotations(copy, 1)] == [("/Text", "Ошибка")]


def picture(content):
    with closing(pdfium.PdfDocument(content)) as document:
        return document[0].render(rev_byteorder=True).to_numpy().astype(int)


@pytest.mark.parametrize(
    ("rotation", "size", "turn", "crop"),
    [
        (0, (595, 842), "1 0 0 1 0 0", (20, 30, 595, 832)),
        (90, (842, 595), "0 1 -1 0 842 0", (10, 20, 812, 595)),
        (180, (595, 842), "-1 0 0 -1 595 842", (0, 10, 575, 812)),
        (270, (842, 595), "0 -1 1 0 0 595", (30, 0, 832, 575)),
    ],
)
def test_turned_and_cropped_page(rotation, size, turn, crop):
    """Each page is shown upright, less 20 points on the left and 10 at the top."""
    pdf = pdfs.document(f"{turn} cm {pdfs.OPENING}{pdfs.line('D = 3,5')}")
    page = pdf.pages[0]
    page.MediaBox, page.CropBox, page.Rotate = [0, 0, *size], crop, rotation
    content = pdfs.saved(pdf)
    shown = picture(annotate_pdf(content, [flag(content, "D = 3,5")], ""))
    ys, xs = (shown[..., 0] - shown[..., 2] > 50).nonzero()
    left = NUMBER_LEFT - 20
    assert (xs.min(), xs.max()) == pytest.approx((left, left + NUMBER_WIDTH), abs=1.5)
    assert (ys.min(), ys.max()) == pytest.approx((132 - 10, 132 + 3), abs=1.5)
    assert shown[ys.min() : ys.max(), xs.min() : xs.max(), 0].min() < 100  # the digits show


def test_kinds_differ_and_earlier_annotations_stay():
    pdf = pdfs.document(pdfs.OPENING + pdfs.line("D = 3,5"), "")
    link = pikepdf.Dictionary(Subtype=pikepdf.Name.Link, Rect=[0, 0, 9, 9])
    pdf.pages[0].Annots = pdf.pages[1].Annots = pdf.make_indirect(pikepdf.Array([link]))
    content = pdfs.saved(pdf)
    flags = [flag(content, "3,5", kind=kind) for kind in ("mistake", "consequence", "doubt")]
    copy = annotate_pdf(content, flags, "")
    assert [one[0] for one in annotations(copy)] == ["/Link", *["/Highlight"] * 3]
    assert len({one[2] for one in annotations(copy)[1:]}) == 3
    assert [one[0] for one in annotations(copy, 1)] == ["/Link"]


def test_copy_of_our_own_report(tmp_path):
    content = SAMPLE.read_bytes()
    flags = [flag(content, "≈ 337,4 ч")]
    copy = annotate_pdf(content, flags, "Итог")
    assert copy == annotate_pdf(content, flags, "Итог")
    assert read(copy) == read(content)
    with closing(pdfium.PdfDocument(copy)) as document:
        covered = [
            page.get_textpage().get_text_bounded(box[0] + 1, box[1], box[2] - 1, box[3]).strip()
            for number, page in enumerate(document)
            for *_, boxes in annotations(copy, number)
            for box in boxes
        ]
    assert covered == ["337,4"]
    if not which("qpdf"):
        pytest.skip("qpdf is not installed")
    (path := tmp_path / "copy.pdf").write_bytes(copy)
    subprocess.run(["qpdf", "--check", path], check=True, capture_output=True)
