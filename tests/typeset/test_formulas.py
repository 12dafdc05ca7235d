import math

import pytest

from reportgen.errors import TemplateError
from reportgen.typeset.drawing import Shape, Text
from reportgen.typeset.fonts import Face
from reportgen.typeset.formula import display
from reportgen.typeset.numbers import significant
from reportgen.typeset.slots import Unit
from tests.typeset.helpers import with_values


def tex(source, *values):
    return display.inline(with_values(source, *values)).tex


def displayed(source, width):
    return display.set_rows(display.equations(source), True, width)


def lines(rows):
    """The text of each line of formulas that have no scripts or fractions."""
    found = {}
    for index, row in enumerate(rows):
        for _, y, mark in row.box.marks():
            found[index, round(y, 3)] = found.get((index, round(y, 3)), "") + mark.text
    return list(found.values())


@pytest.mark.parametrize("source", [r"\foo x", "x^", "(a", "a}", r"\frac{1}", "x^1^2", "a & b"])
def test_bad_notation_is_an_error(source):
    with pytest.raises(TemplateError, match="Ошибка в формуле"):
        display.inline(source)


def test_variables_are_italic_and_digits_and_units_upright():
    box = display.inline(with_values(r"T_н = 0,95 \lambda @", Unit("km"))).box
    faces = {mark.text: mark.face for _, _, mark in box.marks()}
    italic = {text for text, face in faces.items() if face is Face.ITALIC}
    assert (italic, set(faces) - italic) == ({"T", "λ"}, {"н", "=", "0,95", "km"})


def test_a_sign_is_exact_only_where_the_printed_numbers_are():
    assert tex("x = 1/4 = @", significant(1 / 4, 3)) == "x = 1 / 4 = 0,25"
    assert tex("x = 1/3 = @", significant(1 / 3, 3)) == r"x = 1 / 3 \approx 0,333"
    third, rest = significant(1 / 3, 3), significant(2 / 3, 3)
    assert tex("x = 1 - @ = @", third, rest) == r"x \approx 1 - 0,333 = 0,667"


def test_operands_get_the_digits_that_the_result_needs():
    pi, rest = significant(math.pi, 3), significant(math.pi - 3.14, 3)
    assert tex("@ - 3,14 = @", pi, rest) == "3,14159 - 3,14 = 0,00159"


def test_a_statistic_gets_the_digits_that_its_probability_needs():
    """With two degrees of freedom the tail is exp(−u/2), and 1,61 would give 0,447."""
    u, tail = significant(1.6149, 3), significant(math.exp(-1.6149 / 2), 3)
    assert tex(r"P_2(\chi^2 > @) = @", u, tail).endswith(r"> 1,615 ) \approx 0,446")


def test_a_number_takes_brackets_where_it_would_be_misread():
    assert tex("1 - @ + @^2", -2, -3) == "1 - ( - 2 ) + ( - 3 )^{2}"
    assert tex("a / @", 2e-7) == r"a / ( 2 \cdot 10^{- 7} )"


def test_a_users_text_is_never_read_as_tex():
    marks = display.inline(with_values("1 @", Unit(r"\frac{$}^"))).box.marks()
    assert [mark.text for _, _, mark in marks] == ["1", r"\frac{$}^"]


def test_a_long_formula_breaks_at_a_sign_and_repeats_it():
    rows = displayed("s = " + " + ".join(["12345"] * 8) + " = 98760", 14)
    assert all(row.box.width <= 14 for row in rows)
    found = lines(rows)
    assert len(found) >= 3
    for before, after in zip(found, found[1:], strict=False):  # noqa: RUF007
        assert before[-1] == after[0] and after[0] in "+="
    assert "".join(found).count("12\u202f345") == 8


def test_a_fraction_too_wide_for_the_line_is_written_with_a_slash():
    rows = displayed(r"x = \frac{" + " + ".join(["12345"] * 8) + "}{2}", 14)
    assert all(row.box.width <= 14 for row in rows)
    assert lines(rows)[-1].endswith(")/(2)")


def test_short_formulas_stand_two_to_a_row():
    source = r"a = 1 \and b = 2 \and c = 3 \and ."
    assert lines(displayed(source, 30)) == ["a=1;b=2;", "c=3."]
    assert lines(displayed(source, 4)) == ["a=1;", "b=2;", "c=3."]


def test_brackets_grow_with_their_contents():
    plain, tall = (displayed(source, 30)[0].box for source in ("(a)", r"(\frac{a}{b})"))
    assert all(isinstance(mark, Text) for _, _, mark in plain.marks())
    _, y, bracket = next(tall.marks())
    assert isinstance(bracket, Shape)
    heights = [y + c for _, points in bracket.segments for c in points[1::2]]
    assert max(heights) - min(heights) == pytest.approx(tall.height, abs=0.05)


@pytest.mark.parametrize(
    ("source", "value", "printed_as"),
    [
        ("e^{-@ t}", 0.002, "e^{- 0,002 t}"),
        ("e^{-@ t}", 2e-5, r"\exp ( - 2 \cdot 10^{- 5} t )"),
        ("1 - e^{-(t - @)^2}", 5, r"1 - \exp [ - ( t - 5 )^{2} ]"),
    ],
)
def test_a_power_of_e_with_a_power_inside_is_written_exp(source, value, printed_as):
    assert display.inline(with_values(source, value)).tex == printed_as
