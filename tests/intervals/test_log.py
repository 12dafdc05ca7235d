"""Logs as people keep them. Every T* and r here is summed on paper."""

import io
import re

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import reportgen
from reportgen import InputError
from tests.intervals.cases import from_log, solve
from tests.support import pages, printed
from tests.support.expected import SAMPLES

SAMPLE = (SAMPLES / "intervals.csv").read_text(encoding="utf-8")
SAMPLE_TOTALS = (23744, 6)  # 24 000 h on the stand, less 256 h of down time
HEAD = "Объект;Наработка за период;Исход\n"


def totals(solution):
    task = solution.to_dict()["task"]
    return task["total_time"], task["failures"]


def lines(text):
    return text.replace(" / ", "\n")


def test_the_sample_gives_the_answers_of_its_totals():
    by_totals = solve(total_time=SAMPLE_TOTALS[0], failures=SAMPLE_TOTALS[1], plan="replaced")
    assert from_log(SAMPLE).answers == by_totals.answers


@pytest.mark.parametrize(
    ("text", "plan", "items", "case"),
    [
        (HEAD + "А;90;отказ / А;40;отказ / а;70;снят", "replaced", 1, "one_repairable"),
        ("Объект;Наработка;Отказов / А;130;2 / Б;70;0", "replaced", 2, "several_repairable"),
        (HEAD + "А;90;X / Б;40;X / В;70;O", "failures", 3, "non_repairable"),
        ("Наработка;Отказ / 40;1 / 70;0 / 90;1", "not-replaced", 3, "non_repairable"),
        ("Наработка;Отказ / 90;1 / 40;1 / 70;0", "replaced", None, None),
    ],
)
def test_the_cases_of_annex_c(text, plan, items, case):
    solution = from_log(lines(text), plan)
    document = solution.to_dict()
    assert totals(solution) == (200, 2)
    assert (document["task"]["items"], document["result"]["log"]["case"]) == (items, case)


@pytest.mark.parametrize(
    "text",
    [
        "item,start,end,outcome / A,0,90.5,failure / A,100,139.5,FAILED / B,0,70,censored",
        "ИСХОД\tКОНЕЦ\tНАЧАЛО / снят\t300\t230 / отказ\t139,5\t100 / отказ\t90,5\t0",
        "Журнал испытаний /  / №;Изделие;Наработка (ч);Отказ;Примечание / 1;А;90;да;течь / "
        "2;Б;40;да; / 3;В;70;нет; / Итого;;200;2; / Составил: Петров",
        "Объект;Наработка;Отказ / А;90;+ / ;40;+ / Итого по А;130;2 / Б;70; / Всего;200;2",
        "Объект;Наработка;Исход / ;ч; / 1;2;3 / А;90;отказ / Объект;Наработка;Исход / Б;40;отказ / "
        "В;70 ч;исправен",
        "Объект;Наработка с начала;Исход / А;90;отказ / Б;50;снят / А;130;отказ / А;150;снят",
        "Объект;Начало;Окончание;Наработка;Отказов / А;0;130;130;2 / А;140;210;70;-",
        "Объект;Наработка;Исход;Время ремонта / А;130;отказ;5 / Б;70;отказ;8",
        "Пуск;Останов;Исход / 28.02.2024 08:00;03.03.2024 12:30;отказ / "
        "2024-03-04 00:00;2024-03-08T03:30:00;отказ",
        "Объект;А;Б;В / Наработка;90;40;70 / Исход;отказ;отказ;снят",
        "Наработка;Исход / 20;отказ / 45;отказ / 45;снят / 45;снят / 45;снят",
        ",item,duration,failed / 0,A,130,True / 1,B,30,True / 2,C,40,False",
        "item;from;to;event / #1;01.03.2026 0:00;05.03.2026 4:00;fail / "
        "#2;01.03.2026 0:00;05.03.2026 4:00;fail",
        "90;отказ / 40;отказ / 70;снят",
        "Дата пуска;Время пуска;Дата останова;Время останова;Исход / "
        "01.03.26;08:00;05.03.26;12:00;отказ / 06.03.26;8:00;10.03.26;12:00;отказ",
        "start,end,event / 2026-03-01 08:00:00+03:00,2026-03-05 09:00:00Z,fail / "
        "2026-03-06 08:00:00+03:00,2026-03-10 12:00:00+03:00,fail",
        "duration,failed / 90,1 / 40,1 / 70,0",
        "Наработка;Количество;Исход / 40;3;снят / 40;2;отказ",
        "from,to,count / 40,40,2 / 40,,3",
        "Объект;Наработка;Исход;Место установки / А;130;отказ;котельная / Б;70;отказ;склад",
        "Насосы / насос А;90;отказ / насос Б;40;отказ / насос В;70;снят",
    ],
)
def test_forms_of_one_log(text):
    assert totals(from_log(lines(text))) == (200, 2)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_encodings(encoding):
    data = SAMPLE.replace("\n", "\r\n").encode(encoding)
    assert totals(solve(data=data, plan="replaced")) == SAMPLE_TOTALS


@pytest.mark.parametrize("nothing", ["", "-"])
@pytest.mark.parametrize("heading", ["Отказ", "Отказов"])
def test_a_log_without_failures(heading, nothing):
    log = f"Объект;Наработка;{heading}\nА;130;{nothing}\nБ;70;{nothing}"
    assert totals(from_log(log)) == (200, 0)


QUANTITIES = "Наработка;Исход;Количество\n50;снят;20\n120;отказ;2\n300;снят;7"


def test_quantities_weigh_the_periods_and_are_printed():
    solution = from_log(QUANTITIES, "not-replaced")
    assert totals(solution) == (20 * 50 + 2 * 120 + 7 * 300, 2)
    assert solution.to_dict()["task"]["items"] == 29
    page = printed.page(solution)
    assert any(r"20 \cdot 50 + 2 \cdot 120 + 7 \cdot 300" in f for f in printed.formulas(page))
    assert printed.check_equalities(page) > 5


def test_a_template_that_knows_of_no_quantities_gets_every_period(tmp_path):
    (tmp_path / "intervals").mkdir()
    (tmp_path / "intervals/total_time.html").write_text(
        "<p>Итого {{ task.log.periods|length }} и {{ task.log.periods|sum('length') }}.</p>",
        "utf-8",
    )
    profile = reportgen.load_profile(templates=tmp_path)
    html = reportgen.render_html(from_log(QUANTITIES, "not-replaced"), profile=profile)
    assert re.search(r"Итого\s29\sи\s3340", html.replace("\u00ad", ""))


def test_a_name_that_the_font_lacks_stops_nothing():
    solution = from_log(HEAD + "Насос 🔥;130;отказ\n泵;70;снят")
    assert totals(solution) == (200, 1)
    assert "Насос ?" in " ".join(pages.texts(reportgen.render_pdf(solution)))


def test_a_sheet_of_a_workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Наработка", "Отказов"])
    book.active.append([5, 7])
    sheet = book.create_sheet("Журнал")
    for row in (["Объект", "Пробег, км", "Отказ"], [1, 130.5, True], [2, 69.5, False]):
        sheet.append(row)
    book.save(file)
    solution = solve(data=file.getvalue(), sheet="Журнал", plan="replaced")
    assert totals(solution) == (200, 1)
    assert solution.to_dict()["task"]["unit"] == "км"


@pytest.mark.parametrize(
    ("heading", "unit"), [("С;По", "ч"), ("Начало, с;Конец, с", "с"), ("От, миль;До, миль", "мили")]
)
def test_the_unit_comes_from_the_headings(heading, unit):
    assert from_log(f"{heading};Исход\n0;90;отказ").to_dict()["task"]["unit"] == unit


def test_differences_keep_the_digits_that_were_typed():
    assert totals(from_log("Начало;Конец;Исход\n1000000,1;1000000,3;отказ")) == (0.2, 1)


@pytest.mark.parametrize(
    ("text", "address", "cause"),
    [
        ("Объект;Наработка;Исход / А;90;отказ / А;130;отказ / А;200;снят", "B1", "счетчика"),
        ("Наработка;Исход / 200;снят / 130;отказ / 90;отказ / 20;отказ", "A1", "счетчика"),
        ("№;Наработка;Исход / 1;90;отказ / 1;130;снят / 2;20;отказ / 2;70;снят", "B1", "счетчика"),
        ("Общая наработка;Исход / 90;отказ / 130;снят", "A1", "один ли это объект"),
        ("Объект;Общая наработка;Исход / А;90;отказ / А;30;снят", "B3", "по возрастанию"),
        ("Объект;Общая наработка;Отказов / А;90;1 / А;130;2", "C1", "с начала испытаний"),
        ("Начало;Конец;Простой;Исход / 0;90;5;отказ", "C1", "входит ли это время"),
        ("Начало ремонта;Окончание ремонта;Исход / 100;105;отказ", "A2", "не найдены наработки"),
        ("Наработка;Исход;Отказ / 90;снят;1", "C2", "о том же"),
        ("Наработка;Отказов / 90;1 / 40;1 / 130;2", "B4", "сумме всех предыдущих"),
        ("Наработка;Статус / 90;1 / 40;0", "B3", "неясно, был ли отказ"),
        ("Наработка;Отказ / 90;2", "B2", "count=B"),
        ("Наработка;Отказ / 90;да / 10;нет / 40;", "B4", "не указано"),
        ("Наработка;Отказов / 90;1,5", "B2", "целым"),
        ("Наработка;Отказов / 90;-1", "B2", "целым"),
        ("time;unit;failed / 90;h;1 / 30;min;1", "B3", "единица"),
        (HEAD + "А;90;отказ / А;8;ремонт", "C3", "период простоя"),
        (HEAD + "А;90;отказ не подтвержден", "C2", "неясно, был ли отказ"),
        (HEAD + "А;90;отказ / Б;40;", "C3", "не указано"),
        (HEAD + "А;90;отказ / Б;40;-", "C3", "неясно, был ли отказ"),
        (HEAD + "А;90;отказ / Б;;отказ", "B3", "нет значения"),
        (HEAD + "А;-90;отказ", "B2", "не меньше нуля"),
        (HEAD + "А;12.май;отказ", "B2", "дата"),
        (HEAD + "А;90;отказ;5", "D2", "quantity=D"),
        (HEAD + ";90;отказ / Б;40;снят", "A2", "не назван объект"),
        ("k7;Наработка;Исход / А;90;отказ / Б;40;снят / А;130;снят", "A2", "item=A"),
        ("Испытано 9 насосов / " + HEAD + "А;90;отказ / Б;40;снят", "A1", "в журнале таких 2"),
        (HEAD + "А;90 ч;отказ / Б;40 мин;отказ", "B3", "одной единице"),
        ("Объект;Начало;Конец;Исход / А;0;90;отказ / А;80;130;снят", "B3", "строки 2"),
        ("Начало;Конец;Исход / 90;40;отказ", "B2", "раньше его начала"),
        ("Начало;Конец;Наработка;Исход / 10;40;35;отказ", "C2", "не равна разности"),
        ("Начало;Конец;Исход / 01.03.2026;05.03.2026;отказ", "A2", "со временем суток"),
        ("Начало;Конец;Исход / 01/03/2026 8:00;05/03/2026 8:00;отказ", "A2", "--dates dmy"),
        ("Начало;Конец;Исход / 01.02.2026 8:00;30.02.2026 8:00;отказ", "B2", "со временем суток"),
        ("7;90;отказ / 3;40;отказ", "A1", "time="),
        ("А;90;отказ / " + HEAD + "Б;40;отказ", "B1", "выше заголовков"),
    ],
)
def test_the_doubtful_is_refused_by_its_cell(text, address, cause):
    with pytest.raises(InputError, match=rf"ячейк[еи] {address}\b.*{cause}") as refusal:
        from_log(lines(text))
    assert refusal.value.option == "data"


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (SAMPLE, {"plan": "not-replaced"}, "C9.* после его отказа"),
        (SAMPLE, {"unit": "км"}, "не пересчитываются"),
        (SAMPLE, {"failures": 6}, "Уберите --failures"),
        (HEAD + "А;90;снят", {"plan": "failures"}, "без отказов"),
        (HEAD + "А;0;отказ", {}, "наработка по журналу равна 0"),
        (HEAD, {}, "нет чисел"),
        ("Объект;Наработка\nА;90", {}, "нет столбца «Исход»"),
        ("Объект;Начало;Исход\nА;90;отказ", {}, "не найдены наработки"),
    ],
)
def test_contradictions(text, options, cause):
    with pytest.raises(InputError, match=cause):
        from_log(text, **options)


WORDS = (
    "Объект Начало Конец Наработка Исход Отказ Отказов № Итого отказ снят да ч - 0 1 2 3 90,5 -4"
)
CELLS = st.sampled_from([*WORDS.split(), "", "Общая наработка", "01.03.2026 08:00", "1e400"])
HEADS = st.sampled_from(["", HEAD, "Начало;Конец;Отказ\n", "№;Общая наработка;Отказов\n"])


@settings(max_examples=300)
@given(HEADS, st.lists(st.lists(CELLS, min_size=2, max_size=3).map(";".join), max_size=4))
def test_any_table_gives_a_result_or_a_refusal(head, rows):
    try:
        total_time, failures = totals(from_log(head + "\n".join(rows)))
    except InputError as refusal:
        assert refusal.option == "data"
    else:
        assert total_time > 0 and failures >= 0
