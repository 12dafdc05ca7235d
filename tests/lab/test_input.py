import re

import openpyxl
import pytest

import reportgen
from tests.lab.cases import example, own, variant


@pytest.mark.parametrize(
    ("options", "option", "message"),
    [
        ({}, "variant", "либо вариант"),
        ({"variant": 1, "data": b"1\n2\n"}, "variant", "либо вариант"),
        ({"variant": 21}, "variant", "от 1 до 20"),
        ({"variant": 1, "sheet": "Лист1"}, "sheet", "--data"),
        ({"variant": 1, "intervals": 1}, "intervals", "от 2 до 100"),
        ({"variant": 1, "intervals": 101}, "intervals", "от 2 до 100"),
        ({"variant": 1, "intervals": "7,5"}, "intervals", "целое"),
        ({"variant": 1, "width": 0}, "width", "больше нуля"),
        ({"variant": 1, "width": 97}, "width", "не покрывают .* --width 98 или --intervals 9."),
        ({"variant": 1, "width": "1e-300"}, "width", r"не покрывают .* --width 98\."),
        ({"variant": 1, "width": 780}, "width", "в один интервал"),
        ({"variant": 1, "alpha": 0}, "alpha", "между 0 и 1"),
        ({"variant": 1, "confidence": 120}, "confidence", "между 0 и 1"),
        ({"variant": 1, "confidence": 0.1}, "confidence", "от 0,5 до"),
        ({"variant": 1, "confidence": "0,9999999999999999"}, "confidence", "0,999999"),
        ({"data": b"5\n"}, "data", "одна наработка"),
        ({"data": b"5\n5\n5\n"}, "data", "Все наработки равны 5"),
        ({"data": b"1000000000\n1000000001\n"}, "data", "почти равны"),
        ({"data": b"1\n1e200\n"}, "data", "вне пределов"),
        ({"data": b"1\n1e-200\n"}, "data", "вне пределов"),
        ({"data": b"10\n-20\n30\n"}, "data", "20"),
    ],
)
def test_impossible_input_is_refused_by_name(options, option, message):
    with pytest.raises(reportgen.InputError, match=message) as refusal:
        reportgen.solve("lab", **options)
    assert refusal.value.option == option


def test_a_width_that_just_covers_the_data_is_taken():
    assert variant(1, width="97,5").answers["width"] == 97.5


@pytest.mark.parametrize("power", [-8, 0, 12])
def test_the_width_that_a_refusal_advises_can_be_typed_back(power):
    times = [f"1e{power}", f"9e{power}"]
    with pytest.raises(reportgen.InputError) as refusal:
        own(times, width=f"1e{power - 3}")
    advised = re.search(r"Укажите --width ([\d,]+)", str(refusal.value))[1]
    assert own(times, width=advised).answers["width"] == float(f"1e{power}")


def test_the_unit_comes_from_the_files_heading():
    solution = reportgen.solve("lab", data="Пробег, км\n120,5\n180\n150\n".encode())
    task = solution.to_dict()["task"]
    assert (task["unit"], task["times"]) == ("км", [120.5, 180, 150])


def test_a_grid_on_a_named_sheet_gives_the_examples_answers(tmp_path):
    times = example().to_dict()["task"]["times"]
    book = openpyxl.Workbook()
    book.active.append([1, 2, 3])
    sheet = book.create_sheet("Опыт")
    for start in range(4):
        sheet.append(times[start::4][::-1])
    book.save(path := tmp_path / "наработки.xlsx")
    assert reportgen.solve("lab", data=path, sheet="Опыт", width=100).answers == example().answers
