"""Formulas and tables are put together from where a PDF has their glyphs.

The pages are drawn in the geometry of Word at 14 points, unless another program is named: scripts
of 10 and 8 points, and a fraction's bar 4 points over the baseline.
"""

from pathlib import Path

import pytest

from reportgen.grading.reading import read
from reportgen.grading.text import joined
from tests.grading import pdfs
from tests.grading.pdfs import grid, rule, sign, stroke, text

SAMPLES = Path(__file__).parents[2] / "samples"
Y = 600
LEFT_SIDE = text("x =", 76, Y)  # it ends at 95
DIGIT = 0.556  # Helvetica's, in font sizes


def lines(drawing):
    return joined(read(pdfs.of(pdfs.OPENING + drawing)))[0].strip().split("\n")[1:]


def formula(drawing):
    (line,) = filter(None, lines(LEFT_SIDE + drawing))
    return line.replace(" ", "").removeprefix("x=")


def fraction(over, under, x, bar=Y + 4, size=10):
    """Of digits. At 10 points it is one within a line of text."""
    width = DIGIT * size * max(len(over), len(under))
    terms = [(over, bar + 0.44 * size), (under, bar - 1.1 * size)]
    drawn = (text(t, x + (width - DIGIT * size * len(t)) / 2, y, size) for t, y in terms)
    return "".join(drawn) + rule(x, x + width, bar)


def root(x, end, size=17, y=Y - 1):
    """A typed sign, with its bar going on from the tip."""
    return sign("√", x, y, 28, size) + rule(x + 7.8, end, y + 0.73 * size)


def test_fraction_within_a_line_is_no_script():
    assert formula(fraction("3550", "100", 99) + text("= 35,5", 126, Y)) == "{3550}/{100}=35,5"


def test_fraction_between_close_lines_of_text():
    above, below = text("Then the mean is", 60, Y + 20), text("And so it goes", 60, Y - 19)
    found = lines(above + LEFT_SIDE + fraction("3550", "100", 99) + below)
    assert found == ["Then the mean is", "x = {3550}/{100}", "And so it goes"]


def test_underlined_number_is_no_fraction():
    drawing = text("3550", 99, Y) + rule(99, 130, Y - 1.8) + text("100", 103, Y - 16)
    assert lines(drawing) == ["3550", "100"]


ROOTED = text("91", 108, Y) + text("+ 4", 128, Y)
DRAWN_TICK = stroke((99, Y + 5), (101, Y + 6)) + stroke((101, Y + 6), (103.5, Y - 2))
RISE = (103.5, Y - 2), (107, Y + 13)
WHOLE_ROOT = (99, Y + 5), (101, Y + 6), *RISE, (124, Y + 13)
FORMULAS = {
    "root over one term": (root(99, 124) + ROOTED, "√{91}+4"),
    "root over a sum": (root(99, 149) + ROOTED, "√{91+4}"),
    "root without a bar": (sign("√", 99, Y - 1, 28, 17) + ROOTED, "√91+4"),
    "root's degree": (text("3", 99, Y + 6, 8) + root(99, 124) + ROOTED, "{91}^{1/{3}}+4"),
    "power before a root": (
        text("5", 99, Y) + text("2", 107, Y + 5, 10) + root(114, 131) + text("4", 123, Y),
        "5^{2}√{4}",
    ),
    "root of a fraction": (
        root(99, 126, 38, Y - 9) + fraction("91", "100", 108) + text("+ 4", 130, Y),
        "√{{91}/{100}}+4",
    ),
    "root in a denominator": (
        text("9", 107, Y + 10) + rule(99, 124, Y + 4) + root(99, 124, 15, Y - 11)
        + text("24", 108, Y - 11),
        "{9}/{√{24}}",
    ),
    "Google Docs' root": (stroke(*WHOLE_ROOT) + ROOTED, "√{91}+4"),
    "MathType's root, drawn twice": (stroke(*WHOLE_ROOT) * 2 + ROOTED, "√{91}+4"),
    "Equation 3.0's root": (DRAWN_TICK + stroke(*RISE, (124, Y + 13)) + ROOTED, "√{91}+4"),
    "root in single strokes": (
        DRAWN_TICK + stroke(*RISE) + stroke(RISE[1], (124, Y + 13)) + ROOTED,
        "√{91}+4",
    ),
    "power of a power": (
        text("e", 99, Y) + text("-5", 107, Y + 5, 10) + text("4,19", 116.5, Y + 9, 8),
        "e^{-5^{4,19}}",
    ),
    "brackets in a power": (
        text("e", 99, Y) + text("(", 107, Y + 5, 10) + text("2/3", 110.5, Y + 5, 10)
        + text(")", 124.5, Y + 5, 10) + text("4", 128, Y + 9, 8),
        "e^{(2/3)^{4}}",
    ),
    "fraction in a power": (
        text("e", 99, Y) + text("-", 107, Y + 7, 10) + fraction("22", "39", 111, Y + 10, 8),
        "e^{-{22}/{39}}",
    ),
    "fraction in a lifted power": (
        text("e", 99, Y) + text("-", 107, Y + 13, 10) + fraction("22", "39", 111, Y + 16, 8),
        "e^{-{22}/{39}}",
    ),
    "script as large as its letter": (
        text("e", 99, Y) + text("1", 110, Y + 13.5, 8) + rule(107, 117, Y + 10)
        + text("9", 107, Y + 1, 8) + text("2", 112, Y + 3.3, 8),
        "e^{{1}/{9^{2}}}",
    ),
    "power of a tall bracket": (
        sign("\uf028", 99, Y - 4, 14, 34) + fraction("9", "35", 105, size=14)
        + sign("\uf029", 122, Y - 4, 14, 34) + text("4,19", 127, Y + 15, 10),
        "({9}/{35})^{4,19}",
    ),
    "power of a bracket around a small fraction": (
        sign("\uf028", 99, Y - 1, 14, 22) + fraction("9", "35", 104)
        + sign("\uf029", 116, Y - 1, 14, 22) + text("2", 121, Y + 9, 10),
        "({9}/{35})^{2}",
    ),
    "MathType's brackets in parts": (
        sign("\uf0e6", 99, Y + 10) + sign("\uf0e8", 99, Y - 10) + fraction("9", "35", 105, size=14)
        + sign("\uf0f6", 122, Y + 10) + sign("\uf0f8", 122, Y - 10) + text("2", 127, Y + 15, 8),
        "({9}/{35})^{2}",
    ),
    "MathType's powers as one text": (
        text("3", 99, Y) + text("+ 4", 116, Y)
        + f"BT /F 8 Tf 107 {Y + 6} Td [(2) -3100 (2)] TJ ET\n",
        "3^{2}+4^{2}",
    ),
    "MathType's modulus": (
        stroke((99, Y - 3), (99, Y + 12)) + text("2 - 3", 101, Y)
        + stroke((131, Y - 3), (131, Y + 12)),
        "|2-3|",
    ),
    "MathType's slanted fraction": (
        text("1", 99, Y + 5) + stroke((102, Y - 5), (114, Y + 15)) + text("4", 109, Y - 4)
        + text("+ 2", 120, Y),
        "{1}/{4}+2",
    ),
    "slanted fraction": (
        text("1", 99, Y + 4) + sign("\u2044", 107, Y - 3, 14, 22) + text("4", 111, Y - 3),
        "{1}/{4}",
    ),
    "limits of a sum under a root": (
        root(99, 135, 52, Y - 16) + sign("∑", 109, Y) + text("k", 111, Y + 13, 10)
        + text("i=1", 108, Y - 12, 10) + text("d", 124, Y),
        "√{∑d}",
    ),
    "scripts from Print to PDF": (
        text("10", 99, Y) + sign("\u0b3f", 115, Y + 5, 10) + sign("\u0b36", 119, Y + 5, 10),
        "10^{-2}",
    ),
    "smaller text after an index": (
        text("q", 99, Y) + text("1", 107, Y - 3, 10) + text("+ 2", 114, Y, 11),
        "q_{1}+2",
    ),
}  # fmt: skip


@pytest.mark.parametrize(("drawing", "written"), FORMULAS.values(), ids=FORMULAS)
def test_formula(drawing, written):
    assert formula(drawing) == written


def test_decimal_point_set_as_punctuation():
    number = text("416", 99, Y) + text(".", 122.4, Y) + text("32", 128.6, Y)
    assert lines(LEFT_SIDE + number) == ["x = 416.32"]
    assert lines(number) == ["416. 32"]  # an item of a list


def test_a_frame_is_no_root():
    frame = stroke((95, Y - 6), (101, Y + 16), (160, Y + 16), (154, Y - 6), (95, Y - 6))
    assert lines(frame + text("n = 24", 108, Y)) == ["n = 24"]


@pytest.mark.parametrize(
    "written",
    [
        "{100}/{100 - 1}[{135 037,5}/{100} - ({3550}/{100})^{2}] ≈ 91,035",
        "({0,90881}/{35,5})^{4,19}",
        "exp(-2,1407· 10^{-7}· 35^{4,19}) ≈ 0,5319",
        "1,960· √{{0,928· 0,072}/{100} + {1,960^{2}}/{4· 100^{2}}}}/{1 + {1,960^{2}}/{100}}",
    ],
)
def test_our_own_drawn_signs(written, coursework):
    assert written in coursework


@pytest.fixture(scope="module")
def coursework():
    return joined(read((SAMPLES / "coursework.pdf").read_bytes()))[0]


XS, YS = (100, 130, 160, 190), (620, 600, 580)
ROWS = ["t\t10\t20", "m\t3\t14"]


def cells(rows, ys=(606, 586), xs=XS):
    return "".join(
        text(cell, x + 5, y, 12)
        for row, y in zip(rows, ys, strict=True)
        for cell, x in zip(row.split("\t"), xs, strict=False)
        if cell
    )


def test_table():
    assert lines(grid(XS, YS) + cells(ROWS)) == ROWS


def test_table_from_print_to_pdf():
    """The borders are one path, and a row is one text."""
    borders = grid(XS, YS).replace(" re f\n", " re\n") + "f\n"
    first = "BT /F 12 Tf 105 606 Td [(t) -2222 (10) -1388 (20)] TJ ET\n"
    second = "BT /F 12 Tf 105 586 Td [(m) -1667 (3) -1944 (14)] TJ ET\n"
    assert lines(borders + first + second) == ROWS


def test_table_whose_cells_have_a_margin():
    posts = "".join(f"{x} {y} 1 15 re f {x} {y + 15} 1 5 re f\n" for x in XS for y in YS[1:])
    rules = "".join(rule(XS[0], XS[-1], y, 0.48) for y in YS)
    assert lines(posts + rules + cells(ROWS)) == ROWS


def test_rows_without_rules_between_them():
    rows = ["1\t0,1\t0,9", "2\t0,3\t0,7"]
    assert lines(grid(XS, (620, 580)) + cells(rows)) == rows


def test_table_without_rules_and_with_wrapped_numbers():
    rows, xs = ["t\t10\t20\t30", "F\t0,0\t0,1\t0,2", "\t16\t36\t82"], (100, 126, 152, 178)
    found = lines(cells(rows, (606, 588, 574), xs))
    assert found == ["t\t10\t20\t30", "F\t0,016\t0,136\t0,282"]
