"""Every shape of table that the reader knows, with survivors."""

import pytest

import reportgen
from reportgen.intake import limits
from tests.intake import writing
from tests.intake.reading import content, cures, refusal
from tests.life.cases import failed, survived

TIMES = failed(410, 410) + survived(530, each=3) + failed(700)
SCHEDULE = [(0, 100, 2), (100, 200, 3), (200, 300, 1), (300, None, 10)]
WITHDRAWALS = [(0, 100, 3), (100, None, 2), (100, 200, 7), (200, 300, 9), (300, None, 29)]
ONE_LOOK = [(100, None, 20), (0, 200, 7), (200, None, 23), (0, 300, 9), (300, None, 16)]
OVERLAPPING = [(0, 100, 1), (120, 120, 1), (0, 170, 1), (50, 200, 1), (300, None, 1)]


def solved(text, **options):
    return reportgen.solve("life", data=content(text), **options)


def items(records):
    return sorted((start, end or -1) for start, end, count in records for _ in range(count))


def read(text, **options):
    records = solved(text, **options).to_dict()["task"]["records"]
    return items((one["from"], one["to"], one["count"]) for one in records)


def warnings(text, **options):
    return [one["text"] for one in solved(text, **options).notices if one["kind"] == "warning"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("410⏎530+⏎700⏎>530⏎410⏎530+", TIMES),
        ("410 530+ 700 530+ 410 530+", TIMES),
        ("t;Исход⏎410;отказ⏎530;снят⏎700;отказ⏎530;работает⏎410;отказ⏎530;снят", TIMES),
        ("t;Количество⏎410;2⏎530+;3⏎700;1", TIMES),
        ("t;Отказ;Количество⏎410;1;2⏎530;0;3⏎700;1;1", TIMES),
        ("t;Исход;Число отказов⏎410;отказ;2⏎530;снят;3⏎700;отказ;1", TIMES),
        ("Number in State,State F or S,State End Time⏎2,F,410⏎3,S,530⏎1,F,700", TIMES),
        ("Failures;Suspensions⏎410;530⏎700;530⏎410;530", TIMES),
        ("from,to,count⏎410,410,2⏎530,,3⏎700,700,1", TIMES),
        ("t;Число отказов⏎100;2⏎200;3⏎300;1⏎>300;10", SCHEDULE),
        ("Интервал;Отказов⏎0-100;2⏎100-200;3⏎200-300;1⏎более 300;10", SCHEDULE),
        ("Интервал;Отказов⏎1-100;2⏎101-200;3⏎201-300;1⏎300+;10", SCHEDULE),
        ("t;Осталось⏎0;16⏎100;14⏎200;11⏎300;10", SCHEDULE),
        ("t;100;200;300⏎Отказов;2;3;1⏎Осталось;14;11;10", SCHEDULE),
        ("t;Отказов;Снято⏎100;3;2⏎200;7;0⏎300;9;29", WITHDRAWALS),
        ("t;Отказов;Снято;Осталось⏎100;3;2;45⏎200;7;0;38⏎300;9;4;25", WITHDRAWALS),
        ("time,at risk,failures,censored⏎100,50,3,2⏎200,45,7,0⏎300,38,9,4", WITHDRAWALS),
        ("t;Осмотрено;Отказало⏎100;20;0⏎200;30;7⏎300;25;9", ONE_LOOK),
        ("t,event,count⏎100,Right,20⏎200,Left,7⏎200,Right,23⏎300,Left,9⏎300,Right,16", ONE_LOOK),
        ("left,right⏎NA,100⏎50,200⏎,170⏎300,Inf⏎120,120", OVERLAPPING),
        (
            "lower,upper,event⏎100,100,Left⏎50,200,Interval⏎170,170,Left⏎300,300,Right⏎120,120,Exact",
            OVERLAPPING,
        ),
        ("from,to,count⏎500,,20⏎700,,3", survived(500, each=20) + survived(700, each=3)),
        ("from,to,count⏎0,90,4⏎157,,4", [(0, 90, 4), (157, None, 4)]),  # the last is no total
        ("from,to,count⏎1,,2⏎40,40,1", [(1, None, 2), (40, 40, 1)]),  # nor the first a numbering
        ("from,to,count⏎2,3,1⏎4,5,2⏎6,9,1", [(2, 3, 1), (4, 5, 2), (6, 9, 1)]),  # nor these classes
        (
            "Начало;Окончание;Исход⏎01.03.2026 08:00;05.03.2026 10:00;отказ⏎"
            "02.03.2026 08:00;09.03.2026 10:00;снят",
            failed(98) + survived(170),
        ),
    ],
)
def test_a_plain_table_is_read_without_a_warning(text, expected):
    assert read(text) == items(expected)
    assert warnings(text) == []


def test_a_workbook():
    book = writing.workbook([["От", "До", "Количество"], *map(list, SCHEDULE)])
    assert read(book) == items(SCHEDULE)


@pytest.mark.parametrize(
    ("text", "likelier", "other"),
    [
        (
            "t;Отказов;Снято⏎113;1;0⏎207;0;1⏎341;1;4",
            [(0, 113, 1), (207, None, 1), (207, 341, 1), (341, None, 4)],
            failed(113, 341) + survived(207) + survived(341, each=4),
        ),
        (
            "t;Количество⏎186;5⏎606;3⏎902;2⏎902+;7",
            [(186, 186, 5), (606, 606, 3), (902, 902, 2), (902, None, 7)],
            [(0, 186, 5), (186, 606, 3), (606, 902, 2), (902, None, 7)],
        ),
        (
            "t;Количество⏎100;2⏎200;3⏎300;1⏎300+;10",
            SCHEDULE,
            [(100, 100, 2), (200, 200, 3), (300, 300, 1), (300, None, 10)],
        ),
        (
            "t;Исход;k7⏎410;отказ;20⏎530;снят;35⏎200;отказ;12",
            failed(410, 200) + survived(530),
            [(410, 410, 20), (530, None, 35), (200, 200, 12)],
        ),
    ],
)
def test_a_second_reading_is_named_with_its_option(text, likelier, other):
    (warning,) = warnings(text)
    assert read(text) == items(likelier)
    assert read(text, **cures(warning)[0]) == items(other)


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        ("t;Отказов;Снято⏎0-100;2;1⏎100-200;3;9", {}, "концу их интервала"),
        ("t;Осмотрено;Отказало⏎10;50;3⏎20;50;7", {}, "всего их 100"),
        ("t;k2⏎410;0⏎530;1⏎120;-1", {"failed": "0"}, "«1», «-1» считаются неотказавшими"),
        ("Объект;t;Исход⏎А;90;отказ⏎А;40;снят⏎Б;70;отказ", {}, "reportgen intervals"),
        ("t;k7⏎410;7,5⏎530;7,5⏎120;2,5⏎300;2,5", {}, "Все объекты (4) считаются отказавшими"),
    ],
)
def test_an_assumption_is_said(text, options, said):
    assert said in " ".join(warnings(text, **options))


def test_no_notice_calls_survivors_failed():
    text = "Опыт 7⏎t;Исход;Партия⏎410;снят;1⏎530;отказ;1⏎600;отказ;2⏎700;снят;2"
    notices = [one["text"] for one in solved(text).notices]
    assert len(notices) == 2 and not any("отказавшими" in text for text in notices)


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        (
            "Начало;Конец;Исход⏎0;410;отказ⏎100;530;снят",
            [[(0, 410, 1), (530, None, 1)], failed(410) + survived(430)],
        ),
        (
            "Last inspected;Time;State⏎0;54;F⏎54;130;F⏎130;130;S",
            [[(0, 54, 1), (54, 130, 1), (130, None, 1)], failed(54, 130) + survived(130)],
        ),
    ],
)
def test_a_table_with_two_meanings_stops_and_names_both(text, readings):
    options = cures(refusal(solved, text))
    assert [read(text, **one) for one in options] == list(map(items, readings))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Пробег при установке;Пробег при снятии;Исход⏎100;1300;отказ⏎0;2500;снят",
            failed(1200) + survived(2500),
        ),
        (
            "Failures,120,340,560,850⏎Suspensions,410,700",
            failed(120, 340, 560, 850) + survived(410, 700),
        ),
        (
            "t;Отказов;Осталось⏎0;;50⏎100;3;45⏎200;7;38",
            [(0, 100, 3), (100, None, 2), (100, 200, 7), (200, None, 38)],
        ),
        (
            "t;Отказов;At risk⏎100;3;50⏎200;7;45⏎300;9;38",
            WITHDRAWALS,
        ),
    ],
)
def test_a_stop_names_the_option_that_reads_it(text, expected):
    assert read(text, **cures(refusal(solved, text))[0], unit="км") == items(expected)


def test_a_table_of_kaplan_and_meiers():
    text = "Time,At risk,Failures⏎9,11,1⏎13,10,1⏎18,8,1⏎23,7,1"
    settled = cures(refusal(solved, text))[0]
    exact = cures(warnings(text, **settled)[0])[0]
    assert read(text, **exact) == items(failed(9, 13, 18, 23) + survived(13) + survived(23, each=6))


def test_each_item_has_its_time_in_one_of_two_columns():
    text = "Unit,Hours at failure,Current hours⏎A,120,⏎B,,410⏎C,560,"
    assert read(text, columns="time=B,unfailed=C") == items(failed(120, 560) + survived(410))


def test_the_rest_are_survivors_and_not_the_total():
    text = "t⏎120⏎340⏎560⏎Остальные 16 изделий проработали 1000 ч без отказов"
    assert read(text, duration=1000) == items(failed(120, 340, 560) + survived(1000, each=16))


def test_survivors_in_remarks_and_in_colours_are_noticed():
    remarks = "Cycles,Remarks⏎120,⏎340,⏎1000,runout⏎410,"
    assert "--columns outcome=B --failed blank" in refusal(solved, remarks)
    assert "Yellow" in warnings("Hours,Yellow = still running⏎120,⏎340,⏎410,⏎230,")[0]


def test_codes_of_censoring_are_not_counts_of_failures():
    text = "lower,upper,event,count⏎40,40,2,166⏎40,80,3,151⏎80,120,3,132"
    assert "--failed" in refusal(solved, text)


def test_survivors_that_only_a_title_counts():
    text, listed = "Испытано 20 изделий⏎t⏎54⏎187⏎216", failed(54, 187, 216)
    assert read(text) == items(listed + survived(216, each=17))
    assert "--duration" in warnings(text)[0]
    assert read(text, duration=500) == items(listed + survived(500, each=17))
    assert "--duration" not in warnings(text, duration=500)[0]


def test_survivors_that_only_an_option_counts():
    assert read("54⏎187", items=5, duration=500) == items(failed(54, 187) + survived(500, each=3))
    assert read("t;Отказов⏎100;0⏎200;0", items=9) == items(survived(200, each=9))
    rest = "t⏎54⏎187⏎остальные исправны"
    assert "--items" in refusal(solved, rest)
    assert read(rest, items=4) == items(failed(54, 187) + survived(187, each=2))


@pytest.mark.parametrize(
    ("text", "options", "option", "said"),
    [
        ("54⏎187⏎216", {"items": 2}, "items", "объектов 3"),
        ("54⏎187⏎216", {"duration": 500}, "duration", "--items"),
        ("54⏎187⏎216", {"items": 9, "duration": 200}, "duration", "216"),
        ("54⏎187⏎216", {"start": 10}, "start", "нет интервалов"),
        ("54⏎187⏎216", {"confidence": 0.3}, "confidence", "от 0,5"),
        ("t;Отказов⏎100;0⏎200;0", {}, "items", "ни отказов"),
        ("from,to,count⏎0,10,3⏎0,20,5", {}, "data", "до первой проверки"),
        ("from,to,count⏎5,5,1⏎9,,2000000000", {}, "data", "1 000 000 000"),
        ("x,c,n⏎120,0,1⏎340,0,2⏎410,1,3⏎560,0,1⏎700,1,5", {}, "data", "outcome=B"),
        ("Отказы: 120; 340; 560; 850⏎Приостановки: 410; 700", {}, "data", "с плюсом"),
        ("t,event⏎5,Right⏎9,Interval", {}, "data", "from и to"),
        ("from,to,event⏎5,5,failed⏎9,,failed", {}, "data", "нет конца"),
        ("1000000,00001⏎1000000,00002", {}, "data", "десятой значащей"),
    ],
)
def test_bad_input(text, options, option, said):
    with pytest.raises(reportgen.InputError, match=said) as caught:
        solved(text, **options)
    assert caught.value.option == option


def test_data_are_required():
    assert "--data" in refusal(reportgen.solve, "life")


def test_a_text_file_may_have_three_values_for_each_item(monkeypatch):
    monkeypatch.setattr(limits, "MOST_VALUES", 100)
    monkeypatch.setattr(limits, "MOST_CELLS", 101)
    rows = "t;Отказ;Количество" + "⏎410;1;2⏎530;0;1" * 50
    assert solved(rows).answers["items"] == 150
    assert "больше 100 значений" in refusal(solved, rows + "⏎7;1;1")


@pytest.mark.parametrize(
    "text",
    [
        "410⏎530⏎700+",
        "t;Исход⏎410;отказ⏎530;снят",
        "t;k2⏎410;1⏎530;0⏎980;1",
        "t;Отказов;Снято⏎100;3;2⏎200;7;0⏎300;9;29",
        "Испытано 20 изделий⏎t⏎54⏎187⏎216",
        "from,to,count⏎0,100,2⏎50,200,3",
        "from,to,count⏎0,100,2⏎150,150,3",
    ],
)
@pytest.mark.parametrize(
    ("work", "options"), [("lab", {}), ("coursework", {"t_star": 1, "gamma": 90, "beta": 0.9})]
)
def test_the_other_works_point_here(text, work, options):
    assert "reportgen life" in refusal(reportgen.solve, work, data=content(text), **options)
