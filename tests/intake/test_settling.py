"""The options that settle what a file leaves open, and the messages that name them."""

import pytest

import reportgen
from tests.intake.reading import content, cures, reading, refusal, sample, table
from tests.support import printed

TIMES = [120, 340, 560, 230]
TABLE = ([10, 20, 30, 40], [5, 7, 12, 3])
BODY = "10;5⏎20;7⏎30;12⏎40;3"
WIDE = "Пробег;Время;Нагрузка⏎7;120;5⏎9;340;5⏎4;560;8⏎6;230;8"


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        (WIDE, "time=B"),
        (WIDE, "time=b"),
        (WIDE, "time=В"),  # the Russian letter
        (WIDE, "time=Время"),
        (WIDE, "наработка=B"),
        (WIDE, "ignore=A"),
        (WIDE, "time=B ignore=A,C."),
        (WIDE, "time=B1:B5"),
        (WIDE, {"time": "B", "ignore": ["A", "C"]}),
        ("t;x⏎7;120⏎9;340⏎4;560⏎6;230", "time=x"),
        ("7;9;4;6⏎120;340;560;230", "time=2"),
        ("7;9;4;6;1⏎120;340;560;230;5", "time=A2:D2"),
        ("Опыт 1⏎11⏎12⏎Опыт 2⏎120⏎340⏎560⏎230⏎Опыт 3⏎15", "time=A5:A8"),
        ("1;120;340⏎2;560;230", "time=B:C"),
        ("120⏎н/д⏎340⏎560⏎н/д⏎230", "ignore=2,A5"),
        ("Среднее;4;120⏎СКО;2;340⏎;;560⏎;;230", "time=C"),
    ],
)
def test_columns_name_the_times(text, columns):
    assert sample(text, columns=columns) == TIMES


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("a;b⏎5;10⏎7;20⏎12;30⏎3;40", "time=B,count=A"),
        ("a;b⏎10;5⏎20;12⏎30;24⏎40;27", "time=A,cumulative=B"),
        ("a;b⏎0;27⏎10;22⏎20;15⏎30;3⏎40;0", "time=A,working=B"),
        ("a;b⏎5;5⏎15;7⏎25;12⏎35;3", "midpoint=A,count=B"),
        ("a;b;c⏎0;10;5⏎10;20;7⏎20;30;12⏎30;40;3", "from=A,to=B,count=C"),
        ("0;10;20;30;40⏎5;7;12;3", "from=1,count=2"),
        ("t;10;20;30;40⏎m;5;7;12;3", "time=1"),
        ("10;5;30;12⏎20;7;40;3", "time=A,C,count=B,D"),
        (f"Опыт с 27 из 90 ламп⏎t;m⏎{BODY}", "ignore=A1"),
    ],
)
def test_columns_name_a_table(text, columns):
    assert table(text, columns=columns) == TABLE


def test_a_count_beside_an_outcome_is_a_quantity():
    text = "a;b;c;d⏎50;2;20;x⏎120;1;3;y⏎120;2;7;z"
    options = {"columns": "time=A,count=C,outcome=B,ignore=D", "failed": 1}
    records = reading(text, "intervals", **options).records
    assert [(r.time, r.failures, r.quantity) for r in records] == [
        (50, 0, 20),
        (120, 1, 3),
        (120, 0, 7),
    ]
    assert "не отказали 27 из 30" in refusal(reading, text, **options)


@pytest.mark.parametrize(
    ("marks", "failed"),
    [
        ("2 1 2 1", "2"),
        ("0.0 1.0 0.0 1.0", 0),
        ("Износ норма течь норма", "износ,ТЕЧЬ"),
        ("a b c b", ["a", "c"]),
        ("_ * _ *", "blank"),
        ("01.03.2026 _ 05.03.2026 -", "filled"),
        ("ИСТИНА ЛОЖЬ ИСТИНА ЛОЖЬ", True),
    ],
)
def test_failed_names_the_marks(marks, failed):
    rows = (f"{time};{mark.strip('_')}" for time, mark in zip(TIMES, marks.split(), strict=True))
    records = reading("⏎".join(["t;k7", *rows]), "intervals", failed=failed).records
    assert [record.failures for record in records] == [1, 0, 1, 0]


def test_all_may_have_failed():
    assert sample("t;Состояние⏎120;новый⏎340;б/у⏎560;новый⏎230;б/у", failed="all") == TIMES
    solution = reportgen.solve(
        "intervals", data=b"120\n340\n560\n230", plan="failures", failed="все"
    )
    assert solution.answers["mttf"] == sum(TIMES) / 4


@pytest.mark.parametrize(
    ("options", "option", "cause"),
    [
        ({"columns": "A"}, "columns", "time=A,count=B"),
        ({"columns": "tim=A"}, "columns", "роли «tim» нет"),
        ({"columns": "time="}, "columns", "time=A,count=B"),
        ({"columns": "time=F"}, "columns", "данные занимают A1:C5"),
        ({"columns": "time=Ресурс"}, "columns", "«Ресурс»"),
        ({"columns": "time=B,count=B"}, "columns", "две роли"),
        ({"columns": "time=B,count=3"}, "columns", "и строки, и столбцы"),
        ({"columns": "time=1"}, "columns", "нет чисел"),
        ({"columns": "time=B,withdrawn=C"}, "data", "не подходит"),
        ({"columns": "time=B,outcome=C", "failed": "F"}, "failed", "«5», «8»"),
        ({"columns": "time=B", "failed": "F"}, "failed", "в каком столбце"),
        ({"failed": " , "}, "failed", "через запятую"),
        ({"separator": "запятая"}, "separator", "один знак"),
        ({"decimal": ";"}, "decimal", "comma"),
        ({"dates": "us"}, "dates", "mdy"),
        ({"hidden": "да"}, "hidden", "take"),
    ],
)
def test_a_wrong_option_is_named(options, option, cause):
    with pytest.raises(reportgen.InputError, match=cause) as caught:
        reading(WIDE, "lab", **options)
    assert caught.value.option == option


@pytest.mark.parametrize("option", ["columns", "failed", "separator", "encoding", "start"])
def test_they_go_with_a_file_only(option):
    value = {"columns": "time=A", "separator": ";", "encoding": "cp866"}.get(option, 1)
    assert "только вместе с файлом" in refusal(
        reportgen.solve, "coursework", variant=1, **{option: value}
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("120,340⏎560,230⏎125,345⏎565,235", [*TIMES, 125, 345, 565, 235]),
        ("120,340⏎560,230⏎125,345⏎565,235", [120.34, 560.23, 125.345, 565.235]),
        ("980 1 020 1 340 870", [980, 1020, 1340, 870]),
        ("2 840  3 100  3 150", [2840, 3100, 3150]),
        ("1 120⏎2 340⏎3 560⏎4 230", TIMES),
        ("1 120⏎2 340⏎3 560⏎4 230", [1120, 2340, 3560, 4230]),
        ("1,234,567⏎2,345,678⏎987,654", [1234567, 2345678, 987654]),
        ("980⏎1,020⏎1,340⏎870", [980, 1020, 1340, 870]),
        ("980⏎1,020⏎1,340⏎870", [980, 1.02, 1.34, 870]),
        ("12,1⏎13,0⏎11,1⏎17,1⏎15,0⏎10,1", [12.1, 13, 11.1, 17.1, 15, 10.1]),
        ("№;t⏎1;120⏎2;н/д⏎3;340⏎4;560⏎5;н/д⏎6;230", TIMES),
        ("№;t⏎1;120⏎2;⏎3;340⏎4;560⏎5;230", TIMES),
        ("120⏎340⏎560⏎230⏎1250", TIMES),
        ("120⏎340⏎560⏎230⏎1250", [*TIMES, 1250]),
        ("1001;120⏎1002;340⏎1003;560⏎1005;230⏎1004;90", [*TIMES, 90]),
        (
            "120;i;от;до;m;w;h⏎340;1;0;9;4;0,2;7⏎560;2;9;18;6;0,3;8⏎230⏎90⏎80⏎70",
            [*TIMES, 90, 80, 70],
        ),
        ("Вариант;t⏎1;120⏎1;340⏎1;560⏎1;230⏎2;90", TIMES),
        ("t;k7⏎120;1⏎340;0⏎560;1⏎230;1", TIMES),
        ("t;k7⏎120;1⏎340;1⏎560;3⏎230;1", [120, 340, 560, 560, 560, 230]),
        ("t;censored⏎120;1⏎340;1⏎560;1⏎230;1", TIMES),
        ("t;Примечание⏎120;снят после отказа⏎340;⏎560;⏎230;", TIMES),
        ("t;Отказ⏎120⏎340⏎560⏎230", TIMES),
        ("Объем выборки: 3⏎120⏎340⏎560⏎230", TIMES),
        ("t;m⏎100;1⏎200;2⏎300;1", [100, 200, 200, 300]),
        ("Начало;Конец⏎10;130⏎60;400⏎0;560⏎70;300", TIMES),
        ("Ввод;Отказ⏎01.03.2026;06.03.2026⏎01.03.2026;02.03.2026", [120, 24]),
    ],
)
def test_a_refused_sample_is_read_by_an_option_that_its_message_names(text, expected):
    assert expected in settled(sample, text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"Испытания 90 ламп⏎t;m⏎{BODY}", TABLE),
        ("t;m;k7⏎10;5;40⏎20;7;35⏎30;12;50⏎40;3;20", TABLE),
        (f"t;Примеры⏎{BODY}", TABLE),
        (
            "t;n;N(t);N(t)*t⏎10;5;22;220⏎20;7;15;300⏎30;12;3;90⏎40;3;0;0⏎⏎СУММЫ;27⏎⏎t;P⏎10;0,8",
            TABLE,
        ),
        ("10;5⏎20;12⏎30;24⏎40;27", TABLE),
        ("t;m⏎0;5⏎10;7⏎20;12⏎30;3", TABLE),
        ("0;10;20;30;40⏎5;7;12;3", TABLE),
        ("t;m⏎10;5⏎20;–⏎30;12⏎40;3", ([10, 20, 30, 40], [5, 0, 12, 3])),
        ("0-10;5⏎10-20;7⏎30-40;12⏎40-50;3", ([10, 20, 30, 40, 50], [5, 7, 0, 12, 3])),
        ("t;10;20;30;40⏎m;5;7;12;3⏎Итого;27⏎;;15", TABLE),
        ("t;m;Отказов с начала⏎10;5;5⏎20;7;13⏎30;12;24⏎40;3;27", TABLE),
    ],
)
def test_so_is_a_refused_table(text, expected):
    assert expected in settled(table, text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Объект;Наработка;Исход⏎А;90;отказ⏎А;130;отказ⏎А;200;снят", (200, 2)),
        ("Объект;Наработка;Исход⏎А;90;отказ⏎А;130;отказ⏎А;200;снят", (420, 2)),
        ("Общая наработка;Исход⏎90;отказ⏎130;снят", (130, 1)),
        ("Начало;Конец;Исход⏎01.03.2026;05.03.2026;отказ", (96, 1)),
        ("Начало;Конец;Простой;Исход⏎0;90;5;отказ", (90, 1)),
        ("Объект;Наработка за период;Исход⏎А;90;отказ⏎А;8;ремонт⏎А;40;снят", (130, 1)),
        ("Наработка;Отказ⏎90;2⏎40;0", (130, 2)),
        ("Наработка⏎90⏎40⏎70", (200, 3)),
        ("Наработка⏎90⏎40*⏎70", (200, 2)),
    ],
)
def test_so_is_a_refused_log(text, expected):
    def totals(text, **options):
        task = reportgen.solve(
            "intervals", data=content(text), plan="replaced", **options
        ).to_dict()["task"]
        return task["total_time"], task["failures"]

    assert expected in settled(totals, text)


def settled(read, text):
    """What the file gives with each option of its refusal, and of any refusal after that."""
    found, untried = [], [(cure, 1) for cure in cures(refusal(read, text))]
    for options, depth in untried:
        try:
            found.append(read(text, **options))
        except reportgen.InputError as error:
            untried += [(options | cure, depth + 1) for cure in cures(str(error)) if depth < 2]
        except AssertionError:
            pass  # read as data of another kind
    return found


def coursework(text, **options):
    settings = {"t_star": 500, "gamma": 90, "beta": 0.95}
    return reportgen.solve("coursework", data=content(text), **settings, **options)


FAR = "t;m⏎450;2⏎500;4⏎550;9⏎600;5"


def test_start_moves_the_first_interval():
    (notice,) = coursework(FAR).notices
    assert (notice["kind"], notice["option"]) == ("warning", "--start 400")
    moved = coursework(FAR, start=400)
    assert moved.answers["mean"] == (2 * 425 + 4 * 475 + 9 * 525 + 5 * 575) / 20
    assert moved.notices == []
    from_zero = coursework(FAR, start=0)
    assert from_zero.answers["mean"] == (2 * 225 + 4 * 475 + 9 * 525 + 5 * 575) / 20
    assert from_zero.notices == []


def test_start_gives_the_edges_around_unequal_midpoints():
    assert table("Середина;m⏎15;5⏎30;7⏎60;3", start=10) == ([10, 20, 40, 80], [0, 5, 7, 3])


def test_start_lays_the_intervals_of_failure_times():
    times = "t⏎" + "⏎".join(map(str, [413, 430, 470, 495, 505, 520, 560, 610]))
    solution = coursework(times, start=413)
    task = solution.to_dict()["task"]
    assert (task["times"], task["failures"]) == ([413, 463, 513, 563, 613], [0, 2, 3, 2, 1])
    assert "от заданного начала" in printed.prose(printed.page(solution))


@pytest.mark.parametrize("text", [FAR, "t⏎440⏎490⏎530⏎570⏎640", "400-450;2⏎450-500;4⏎500-550;9"])
def test_a_start_that_contradicts_the_data(text):
    with pytest.raises(reportgen.InputError, match="--start") as caught:
        coursework(text, start=460)
    assert caught.value.option == "start"
