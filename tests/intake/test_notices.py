"""What is said of a file that was read: on standard error, in the JSON, and with a check."""

import json

import pytest

import reportgen
from reportgen.works.coursework.variants import VARIANTS, variant_task
from tests.intake.reading import options_in, reading, sample
from tests.intake.writing import workbook
from tests.support.expected import SAMPLES

BODY = "10;5⏎20;7⏎30;12⏎40;3"
ALL_FAILED = "считаются отказавшими"


def column(heading, values):
    rows = zip([410, 980, 530, 1240, 720, 860], values.split(), strict=True)
    return "⏎".join([f"t;{heading}", *(f"{time};{value.strip('_')}" for time, value in rows)])


def test_the_command_and_the_json_say_the_same(command, tmp_path):
    (tmp_path / "t.csv").write_text(
        column("Стоимость", "7 9 12 8 15 11").replace("⏎", "\n"), "utf-8"
    )
    status, output, error = command("lab", "--data", "t.csv", "--json")
    text = (
        "Не учтен столбец B «Стоимость» («7», «9», «12», …): это другая величина. "
        "Если это наработки, укажите --columns time=B."
    )
    assert (status, error) == (0, f"{text}\n")
    assert json.loads(output)["notices"] == [
        {
            "kind": "left_out",
            "text": text,
            "cells": ["B2:B7"],
            "values": ["7", "9", "12"],
            "option": "--columns time=B",
        }
    ]
    assert command("lab", "--data", "t.csv", "-o", "t.html")[2] == error


@pytest.mark.parametrize(
    "text",
    [
        f"t;m⏎{BODY}",
        f"Испытания насосов⏎t;m⏎{BODY}⏎Итого;27",
        f"n = 27⏎t;m⏎{BODY}",
        ";t⏎;410⏎;980⏎;530⏎Сумма;1920",
        "t;Исход⏎410;отказ⏎980;отказ",
    ],
)
def test_nothing_is_said_when_every_number_is_used(text):
    assert reading(text).notices == ()


def test_nor_of_any_variant_of_the_course():
    for number in VARIANTS:
        series = variant_task(number).observations
        rows = (f"{time:g};{m}" for time, m in zip(series.edges[1:], series.counts, strict=True))
        said = [notice.option for notice in reading("⏎".join(["t;Δm", *rows])).notices]
        assert said == [], number
    assert "notices" not in reportgen.solve("coursework", variant=1).to_dict()


@pytest.mark.parametrize(
    "text",
    [
        column("Партия", "1 1 1 2 2 2"),
        column("k7", "3 4 5 3 4 5"),
        column("k7", "альфа бета альфа альфа бета альфа"),
        column("Примечание", "_ _ проверить _ _ _"),
        column("Дата отказа", "01.03.2026 _ 05.03.2026 07.03.2026 _ 11.03.2026"),
        column("k7", "12,5 77 41 90 35 58"),
        column("Дата отказа", "01.03.2026 нет 05.03.2026 07.03.2026 09.03.2026 11.03.2026"),
        column("Причина снятия", "износ течь замена трещина обрыв скол"),
        "Последние три изделия до конца опыта не отказали⏎t⏎410⏎980⏎530",
        "Наработка до отказа или снятия⏎410⏎980⏎530",
        f"Протокол № 1187⏎t;m⏎{BODY}",
        f"Испытания тысячи ламп⏎t;m⏎{BODY}",
        f"Часть ламп к концу опыта еще работает⏎t;m⏎{BODY}",
        f"Ламп;90⏎t;m⏎{BODY}",
        f"t;m⏎{BODY}⏎Прочие в порядке",
    ],
)
def test_what_might_hide_survivors_is_a_warning(text):
    (notice,) = reading(text).notices
    assert notice.kind == "warning"
    assert ALL_FAILED in str(notice)


@pytest.mark.parametrize(
    "text",
    [
        column("№ протокола", "117 243 301 388 402 519"),
        column("Дата", "01.03.2026 01.03.2026 05.03.2026 07.03.2026 07.03.2026 11.03.2026"),
        column("Наименование", "вал ось диск втулка клапан шток"),
    ],
)
def test_what_cannot_is_only_named(text):
    assert [notice.kind for notice in reading(text).notices] == ["left_out"]


def test_the_option_of_a_notice_takes_the_cells_in():
    for text, expected in [
        (column("Стоимость", "7 9 12 8 15 11"), [7, 9, 12, 8, 15, 11]),
        ("Объект;t⏎А;410⏎Б;980⏎Максимум;530", [410, 980, 530]),
    ]:
        (option,) = {n.option for n in reading(text, "lab").notices if "time=" in n.option}
        assert sample(text, **options_in(option)) == expected
    (notice,) = reading(text := f"Лампы (27)⏎t;m⏎{BODY}").notices
    assert reading(text, **options_in(notice.option)).notices == ()


def test_what_the_user_ignores_is_said_too():
    (notice,) = reading(column("k7", "1 0 1 1 0 1"), columns="ignore=B").notices
    assert (notice.kind, notice.cells, notice.option) == ("left_out", ("B1:B7",), None)


def test_other_sheets():
    book = workbook(Титул=[["Партия", 90]], Пусто=[], Опыт=[[410], [980], [530], [720]])
    (notice,) = reading(book).notices
    assert (notice.kind, notice.values, notice.option) == ("warning", ("90",), "--sheet")
    assert "«Титул»" in notice.text and "Пусто" not in notice.text


def test_a_wide_table_gets_few_notices_that_cover_it_all():
    rows = [["t", *["Примечание"] * 40], *([t, *[f"о{t}"] * 40] for t in (4, 9))]
    notices = reading(workbook(rows), "lab").notices
    assert len({cells for notice in notices for cells in notice.cells}) == 40
    assert len([notice for notice in notices if notice.kind == "left_out"]) < 10


def test_a_check_repeats_what_was_said_of_the_graders_file():
    data = "Опыт 🔥 4\n".encode() + (SAMPLES / "lab.csv").read_bytes()
    marks = reportgen.check(SAMPLES / "lab.pdf", work="lab", data=data, width=100)
    (note,) = marks.to_dict()["submissions"][0]["notes"]
    assert "«Опыт ? 4»" in note and ALL_FAILED in note
