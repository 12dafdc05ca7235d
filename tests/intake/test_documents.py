"""A table in a Word file."""

import pytest

from tests.intake.reading import reading, refusal, roster, sample, table
from tests.intake.writing import Raw, document

ROWS = [["Время, ч", "Число отказов"], [10, 5], [20, 7], [30, 12], [40, 3]]
EXPECTED = ([10, 20, 30, 40], [5, 7, 12, 3])


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def with_count(markup):
    return document([*ROWS[:3], [30, Raw(markup)], ROWS[4]])


@pytest.mark.parametrize(
    "markup",
    [
        run("1") + run("2"),
        run("1") + f"<w:del>{run('7')}</w:del><w:ins>{run('2')}</w:ins>",
        "<m:oMath><m:r><m:t>12</m:t></m:r></m:oMath>",
        "<w:r><w:instrText>=SUM(ABOVE)</w:instrText></w:r>" + run("12"),
    ],
)
def test_a_cell_is_read_as_word_shows_it(markup):
    assert table(with_count(markup)) == EXPECTED


@pytest.mark.parametrize(
    ("markup", "cause"),
    [
        (run("10") + run("3", '<w:vertAlign w:val="superscript"/>'), "«10^3»"),
        ("<m:f><m:num><m:t>1</m:t></m:num><m:den><m:t>2</m:t></m:den></m:f>", "«1/2»"),
        ("<w:r><w:object/></w:r>", "[объект]"),
        (run("1") + run("2", "<w:vanish/>"), "скрыто"),
    ],
)
def test_digits_that_do_not_make_one_number_are_not_run_together(markup, cause):
    message = refusal(table, with_count(markup))
    assert "B4" in message
    assert cause in message


def test_a_cell_may_hold_a_whole_column():
    times, counts = ("<w:r><w:br/></w:r>".join(map(run, column)) for column in EXPECTED)
    assert table(document([ROWS[0], [Raw(times), Raw(counts)]])) == EXPECTED


def test_a_merged_heading_does_not_shift_its_row():
    merged = Raw('</w:p><w:tcPr><w:gridSpan w:val="2"/></w:tcPr><w:p>' + run("Интервал"))
    rows = [[merged, "Отказов"], [0, 10, 5], [10, 20, 7], [20, 30, 12], [30, 40, 3]]
    assert table(document(rows)) == EXPECTED


def test_the_text_around_the_table_is_its_title():
    file = document("На стенде работали 200 реле.", ROWS)
    assert "не отказали 173 из 200" in refusal(table, file)
    assert table(file, columns="ignore=text") == EXPECTED
    (notice,) = reading(document(ROWS, "Опыт 4")).notices
    assert (notice.kind, notice.values) == ("warning", ("Опыт 4",))


def test_a_choice_of_tables_is_left_to_the_user():
    signatures, other = [["Выполнил", "Проверил"]], [[120, 340, 560, 230]]
    assert table(document(signatures, ROWS)) == EXPECTED
    assert "от 1 до 2" in refusal(table, document(other, ROWS))
    assert table(document(other, ROWS), 2) == EXPECTED


def test_a_document_without_a_table_is_read_as_text():
    assert sample(document("Наработка, ч", "120; 340; 560", "230")) == [120, 340, 560, 230]


def test_a_roster():
    rows = [["№", "ФИО"], [1, "Образцов А. А."], [2, "Пробная В. В."]]
    assert [row.student for row in roster(document("Список", rows))] == [rows[1][1], rows[2][1]]
