"""One-byte code pages, told apart by whether the words come out Russian."""

import pytest

from reportgen.intake.formats.encodings import decode
from tests.intake.reading import reading, refusal, roster
from tests.intake.writing import OLD_ENCODINGS

TEXTS = [
    "Пробег, км\n1\n2",
    "ВРЕМЯ;ЧИСЛО ОТКАЗОВ\n10;5",
    "наработка;исход\n410;отказ\n530;снят",
    "Время, ч;Отказы\n0-100;5",
    "t;Исход\n410;отказ",
    "фио;шифр\nУстинов О. И.;596784",
    "ФИО\nЧернова Яна\nЦветков Юрий\nЩукин Эдуард",
]


@pytest.mark.parametrize("encoding", ["cp1251", *OLD_ENCODINGS])
@pytest.mark.parametrize("text", TEXTS)
def test_a_few_words_are_enough(text, encoding):
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize(
    "text",
    [
        "ФИО\nЯн Ли",
        "t, ч\n0–10;5\n10–20;7\n20–30;12",
        "№;t\n1;1\u00a0200",
        "время\n«новые» — 2",
        "ПІБ\nЇжакевич Євген",
        "T, °C;t\n20;410",
    ],
)
def test_windows_1251_is_kept_where_nothing_speaks_against_it(text):
    assert decode(text.encode("cp1251")) == text


def test_a_roster_from_a_mac_keeps_its_capitals():
    rows = roster("фио;группа\nОрлов И. И.;АТ-1\nИльин О. О.;АТ-1".encode("mac-cyrillic"))
    assert [row.student for row in rows] == ["Орлов И. И.", "Ильин О. О."]


def test_the_user_may_name_the_encoding():
    content = "t, ч\n410\n530".encode("koi8-r")
    assert reading(content, encoding="KOI8").unit == "ч"
    assert "Укажите в --encoding другую" in refusal(reading, content, encoding="utf-8")
    for name in ("hex", "нет такой", "unicode_escape"):
        assert "кодировки" in refusal(reading, content, encoding=name)


def test_a_rosters_encoding_and_separator(command, tmp_path):
    (tmp_path / "список").write_bytes("name/variant\nЯн Ли/3".encode("cp866"))
    flags = ("--roster", "список", "--encoding", "cp866", "--separator", "/", "-o", "отчеты")
    assert command("batch", "homework2", *flags)[0] == 0
    assert ["Ян_Ли" in path.name for path in (tmp_path / "отчеты").glob("*.pdf")] == [True]
