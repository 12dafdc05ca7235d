import pytest

from reportgen.intake import values
from tests.intake.reading import refusal


@pytest.mark.parametrize(("text", "share"), [("0,95", 0.95), ("95", 0.95), ("1,5%", 0.015)])
def test_a_probability(text, share):
    assert values.probability(text) == share


@pytest.mark.parametrize("text", ["0", "1", "1,5", "100", "-0,5"])
def test_what_is_not_one(text):
    assert "строго между 0 и 1" in refusal(values.probability, text)
