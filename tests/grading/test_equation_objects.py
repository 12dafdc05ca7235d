"""MathType and Equation 3.0 objects are read whole, or stay pictures."""

import struct

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.grading.reading import read
from reportgen.grading.reading.mathtype import equation_text
from reportgen.grading.reading.transcript import HAT, PICTURE
from tests.grading import mathtype, word
from tests.grading.mathtype import Writer, embedded, picture
from tests.grading.support import statuses, typed

VERSIONS = pytest.mark.parametrize("writer", [Writer(3), Writer(5)], ids=["MTEF 3", "MTEF 5"])
MEAN = Writer().equation("T=17,21")


def transcript(*runs):
    return read(word.docx(f"<w:p>{''.join(runs)}</w:p>"))


def text(*runs):
    return "".join(transcript(*runs).pages).strip()


FORMULAS = {
    "{1+2}/{3}": lambda w: [w.template("frac", "1+2", "3")],
    "{1}/{3}": lambda w: [w.template("slash", "1", "3")],
    "2,14⋅10^{−7}": lambda w: ["2,14⋅10", w.template("^", "", "−7")],
    "T_{ср}": lambda w: ["T", w.template("_", "ср", "")],
    "σ_{t}^{2}": lambda w: ["σ", w.template("scripts", "t", "2")],
    "2{}_{3}^{4}C": lambda w: ["2", w.template("leading scripts", "3", "4"), "C"],
    "{1}/{2}{}^{3}": lambda w: [w.template("frac", "1", "2"), w.template("^", "", "3")],
    "√{91}": lambda w: [w.template("sqrt", "91", "")],
    "{8+19}^{1/{3}}": lambda w: [w.template("root", "8+19", "3")],
    "(1−q)": lambda w: [w.template("parentheses", "1−q", signs="()")],
    "[1]": lambda w: [w.template("brackets", "1", signs="[]")],
    "[0;1)": lambda w: [w.template("interval", "0;1", signs="[)")],
    "|x|": lambda w: [w.template("bars", "x", signs="\uec07\uec08")],
    "a=1\nb=2": lambda w: [w.template("left brace", w.pile("a=1", "b=2"), signs="{")],
    "1\t2\t3\t4\n5\t6\t7\t8": lambda w: [w.matrix("1234", "5678")],
    "∑_{i=1}^{k} t": lambda w: [w.template("sum", "t", "i=1", "k", signs="∑")],
    "∫_{0}^{∞} Rdt": lambda w: [w.template("integral", "Rdt", "0", "∞", signs="∫")],
    "max_{i}": lambda w: [w.template("limit", "max", "i", "")],
    "t\u0304'": lambda w: [w.char("t", mathtype.BAR, mathtype.PRIME)],
    f"R{HAT}=0,5": lambda w: [w.char("R", mathtype.HAT), "=0,5"],
    "x\u0304": lambda w: [w.template("overbar", "x")],
    "5 ч": lambda w: ["5\uef04\uef01", w.char("\xf7", typeface=mathtype.TEXT)],  # code page 1251
    "6÷λ": lambda w: ["6÷\uf06c"],  # the Symbol font
}


@VERSIONS
@pytest.mark.parametrize("expected", FORMULAS)
def test_formula(writer, expected):
    assert equation_text(writer.equation(*FORMULAS[expected](writer))) == expected


def test_version_2_has_characters_of_one_byte():
    sigma, prime, at_most, five, hour = (
        b"\x02\x84s",
        b"\x02\x82\xa9",
        b"\x02\x86\xa3",
        b"\x02\x885",
        b"\x02\x81\xd6",
    )
    mtef = b"\2\1\1\2\1\x0a\1" + sigma + prime + at_most + five + hour + b"\0\0"
    assert equation_text(mtef) == "σ'≤5ч"


def test_stray_bytes_after_an_equation():
    assert equation_text(MEAN + b"\x3b\x58") == "T=17,21"


def test_records_that_draw_nothing_are_passed_over():
    sizes = b"\x09\x65\x80\x01" + b"\x09\x00\x90" + b"\x09\x64\x00\x00\x01" + b"\x0b"
    red = b"\x10\x04" + struct.pack("<3H", 1000, 0, 0) + b"Red\0" + b"\x0f\x01"
    future, by_position = b"\x66\x03abc", b"\x02\x24\x84s"
    ruled_line = b"\x01\x06" + b"\x10\x00" + b"\x01\x00\x40\x00" + Writer().records("7") + b"\0"
    mtef = Writer().equation(sizes, by_position, red, "=", future, "1", ruled_line)
    assert equation_text(mtef) == "σ=17"


UNREADABLE = {
    "unknown sign": lambda w: ["1\ue0002"],
    "struck digit": lambda w: ["1", w.char("2", 16)],
    "long division": lambda w: [w.template("long division", "12", "3")],
    "slot too many": lambda w: [w.template("frac", "1", "2", "3")],
    "power raised by hand": lambda w: ["10", w.char("3", raised=5)],
    "early end": lambda w: ["1", mathtype.END, "7"],
    "too deep": lambda w: [w.tag(1) * 5000, "1", bytes(5000)],
}


@VERSIONS
@pytest.mark.parametrize("items", UNREADABLE.values(), ids=UNREADABLE)
def test_what_is_not_understood_stays_a_picture(writer, items):
    assert text(word.equation_object(embedded(writer.equation(*items(writer))))) == PICTURE


def test_white_equation_is_not_read():
    white = b"\x10\x00" + struct.pack("<3H", 1000, 1000, 1000) + b"\x0f\x01"
    assert text(word.equation_object(embedded(Writer().equation(white, "D=5")))) == PICTURE


@VERSIONS
def test_no_beginning_of_an_equation_is_read(writer):
    mtef = writer.equation("T=", writer.template("frac", "1721", "100"), "=17,21")
    for length in range(len(mtef)):
        with pytest.raises(ValueError):
            equation_text(mtef[:length])


def ring():
    """A stream that claims gigabytes, and whose first sector is followed by itself."""
    content = bytearray(embedded(MEAN))
    struct.pack_into("<I", content, 512 + 2 * 4, 2)
    struct.pack_into("<I", content, 1024 + 128 + 120, 2**31)
    return bytes(content)


@pytest.mark.parametrize(
    "damaged",
    [b"", b"junk" * 999, embedded(MEAN)[:1600], ring(), embedded(MEAN) + bytes(2**20)],
    ids=["empty", "junk", "cut", "ring", "huge"],
)
def test_damaged_object_costs_only_itself(damaged):
    found = transcript(word.equation_object(damaged), word.equation_object(embedded(MEAN)))
    assert found.pages == (f"{PICTURE}T=17,21\n",)
    assert (found.equation_objects, found.equation_objects_read) == (2, 1)
    assert found.formula_pictures == (1,)


@settings(max_examples=150)
@given(st.integers(0, 1700), st.binary(min_size=1, max_size=4))
def test_any_spoiled_object_leaves_the_rest(place, noise):
    content = embedded(MEAN)
    spoiled = content[:place] + noise + content[place + len(noise) :]
    assert text(word.equation_object(spoiled), word.run(" далее")).endswith(" далее")


@pytest.mark.parametrize("stream", [None, b"junk"], ids=["picture alone", "damaged object"])
def test_equation_in_its_picture(stream):
    assert text(word.equation_object(stream, picture(MEAN, share=50))) == "T=17,21"


@pytest.mark.parametrize(("drawn", "expected"), [(b"21,17T=", "T=17,21"), (b"T=19,21", PICTURE)])
def test_object_must_have_the_digits_that_its_picture_shows(drawn, expected):
    assert text(word.equation_object(embedded(MEAN), picture(b"", drawn=drawn))) == expected


def test_other_programs_objects_are_not_equations():
    found = transcript(word.equation_object(embedded(MEAN), program="Excel.Sheet.12"))
    assert (found.pages, found.equation_objects) == (("\n",), 0)


def test_object_keeps_apart_from_words_and_is_never_a_script():
    lowered = word.equation_object(embedded(MEAN), properties='<w:vertAlign w:val="subscript"/>')
    assert text(word.run("где"), lowered, lowered, word.run(".")) == "где T=17,21 T=17,21."


def test_hidden_object_is_not_read():
    assert text(word.equation_object(embedded(MEAN), properties="<w:vanish/>")) == ""


@pytest.mark.parametrize(("variance", "status"), [("32867", "ok"), ("90000", "wrong")])
def test_answer_in_an_object_is_judged(variance, status):
    content = typed(rf"Дисперсия $\hat{{D}}_{{t}}=\frac{{1}}{{n-1}}S={variance}$ ч²", "mathtype")
    assert read(content).equation_objects_read == 1
    assert statuses(content, work="lab", variant=1)["variance"] == status
