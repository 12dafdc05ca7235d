import pytest

import reportgen
from tests.intake.reading import refusal


def unit_under(heading, **options):
    solution = reportgen.solve("lab", data=f"{heading}\n12\n34\n56\n23".encode(), **options)
    return solution.to_dict()["task"]["unit"]


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("Наработка", "ч"),
        ("Насосы, вариант 7", "ч"),
        ("Время наблюдения, tj", "ч"),
        ("Наработка (партия А)", "ч"),
        ("Пробег, км", "км"),
        ("Пробег км", "км"),
        ("ПРОБЕГ В ТЫС.КМ", "тыс. км"),
        ("Число циклов", "циклы"),
        ("Life (cycles)", "циклы"),
        ("days", "дни"),
        ("miles", "мили"),
        ("км", "км"),
        ("Days to failure", "дни"),
        ("Наработка, обороты", "обороты"),
    ],
)
def test_a_heading_gives_the_unit(heading, unit):
    assert unit_under(heading) == unit


@pytest.mark.parametrize(
    "heading",
    [
        "Пробег",
        "Наработка, га",
        "Время, 10^3 ч",
        "t·10³, ч",
        "Наработка x1000, км",
        "kilocycles",
        "t, сотни ч",
    ],
)
def test_an_unknown_unit_or_a_multiplier_is_not_taken_for_hours(heading):
    assert "Укажите единицу в --unit" in refusal(unit_under, heading)
    assert unit_under(heading, unit="тыс. км") == "тыс. км"


def test_the_option_may_not_contradict_the_file():
    assert unit_under("Пробег, км", unit="km") == "км"
    assert "не пересчитываются" in refusal(unit_under, "Пробег, км", unit="ч")
