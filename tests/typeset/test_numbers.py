import math
from decimal import Decimal

import pytest

from reportgen.typeset.numbers import exact, fixed, grouped, like, plural, significant


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (significant(2.140678e-7, 3), "2,14·10⁻⁷"),
        (significant(0.00004123, 3), "4,12·10⁻⁵"),
        (significant(0.0004123, 3), "0,000412"),
        (significant(35.5, 5), "35,5"),
        (significant(0.85999, 3), "0,860"),
        (significant(0.99996, 4), "1,000"),
        (significant(26753.2, 3), "26753"),
        (significant(123456789012.3, 4), "1,235·10¹¹"),
        (significant(37070193, 7), "3,707019·10⁷"),
        (significant(37070190, 7), "37070190"),
        (significant(0.48, 2, 4), "0,48"),
        (significant(Decimal("9.34e-450"), 2), "9,3·10⁻⁴⁵⁰"),
        (significant(math.inf, 3), "∞"),
        (fixed(-2.5, 2), "−2,50"),
        (fixed(-0.0001, 2), "0,00"),
        (fixed(0.125, 2), "0,13"),
        (fixed(2.675, 2), "2,68"),
        (exact(0.1 + 0.2), "0,3"),
        (exact(1200), "1200"),
        (exact(34137125.5), "34137125,5"),
        (exact(1e9), "1·10⁹"),
        (like(401.04839, significant(36.61868, 5)), "401,048"),
    ],
)
def test_spelling(number, text):
    assert str(number) == text


def test_nan_is_never_printed():
    with pytest.raises(ValueError, match="NaN"):
        exact(math.nan)


def test_plural():
    counts = (1, 2, 5, 11, 12, 21, 22, 100, 111, 7.2)
    assert "".join(plural(count, "1", "2", "5") for count in counts) == "1255512552"


@pytest.mark.parametrize(
    ("spelt", "shown"),
    [("1234", "1234"), ("52243200", "52 243 200"), ("−12345,678901", "−12 345,678901")],
)
def test_five_digits_or_more_are_grouped(spelt, shown):
    assert grouped(spelt) == shown.replace(" ", "\u202f")
