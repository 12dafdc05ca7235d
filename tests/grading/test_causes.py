"""Short works with one mistake each. Their numbers are worked out apart from the product."""

import pytest

from tests.grading.support import checked, typed

# Variant 112: n = 930, t* = 5, γ = 80 %, β = 0,92. The mean is 17,21, the variance 260,05.
TIMES = "| t, ч | 10 | 20 | 30 | 40 | 50 | 60 | 70 | 80 | 90 | 100 | 110 | 120 | 130"
COUNTS = "| Δm | 414 | 234 | 123 | 73 | 44 | 19 | 10 | 6 | 3 | 2 | 1 | 0 | 1"
DATA = f"{TIMES}\n{COUNTS}"
MOMENTS = "Средняя наработка T0 = 17,21 ч; D = 260,05; σ = 16,126 ч; v = 0,937."
TESTS = (
    "Критерий Пирсона, экспоненциальный закон: u = 2,23; c = 10; P = 0,994.\n"
    "Критерий Пирсона, закон Вейбулла: u = 4,54; c = 9; P = 0,872.\n"
)
CHOSEN = f"{MOMENTS}\n{TESTS}Принимаем экспоненциальный закон.\n"
EDGES = "| t, ч | 10 | 20 | 30 | 40 | 50 | 60 | 70 | 80 | 90 | 100\n"
CDFS = "| F(t) | 0,441 | 0,687 | 0,825 | {} | 0,945 | 0,969 | 0,983 | 0,990 | 0,995 | 0,997"


def outcome(text, work="coursework", variant=112):
    """The causes' codes, the mistakes of their own, and the consequences."""
    entry = checked(typed(text), work=work, variant=variant)
    wrong = [item for item in entry["items"] if item["status"] == "wrong"]
    return (
        [cause["code"] + "?" * cause["remark"] for cause in entry["causes"]],
        [item["key"] for item in wrong if not item.get("follows")],
        [item["key"] for item in wrong if item.get("follows")],
    )


def cause_of(text, work="coursework", variant=112):
    (cause,) = checked(typed(text), work=work, variant=variant)["causes"]
    return cause


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (CHOSEN + "Гамма-процентная наработка tγ = 3,84 ч.", ([], [], [])),
        # 20 660/930, as every end but the last is 5 h past its midpoint.
        ("Средняя наработка T0 = 22,215 ч; σ = 16,16 ч; v = 0,727.", (["edges"], ["mean"], ["cv"])),
        ("Средняя наработка T0 = 17,21 ч; D = 259,77.", (["variance_divisor?"], [], [])),
        (
            MOMENTS + "\nКритерий Пирсона, закон Вейбулла: u = 4,54; c = 11; P = 0,951.",
            (["dof"], ["weibull_dof"], ["weibull_p"]),
        ),
        (CHOSEN + "Гамма-процентная наработка tγ = 2,797 ч.", (["gamma"], ["t_gamma"], [])),
        (CHOSEN + "Гамма-процентная наработка tγ = 27,70 ч.", (["complement"], ["t_gamma"], [])),
        (
            CHOSEN + "Доверительные границы: Tн = 16,47 ч; Tв = 17,95 ч.",
            (["one_sided"], ["mean_lower", "mean_upper"], []),
        ),
        (
            CHOSEN + "Доверительные границы при β = 0,99: Tн = 15,84 ч; Tв = 18,57 ч.",
            (["beta"], ["mean_lower", "mean_upper"], []),
        ),
        (
            "Средняя наработка T0 = 16005/930 = 19,21 ч; σ = 16,126 ч; v = 16,126/19,21 = 0,839.",
            (["arithmetic"], ["mean"], ["cv"]),
        ),
        (
            CHOSEN + "m(t*) = 414·5/10 = 270; R*(t*) = 1 - 270/930 = 0,710.",
            (["arithmetic"], [], ["r_empirical"]),
        ),
        (f"{MOMENTS}\n{EDGES}{CDFS.format('0,902')}", ([], [], [])),
        (f"{MOMENTS}\n{EDGES}{CDFS.format('0,920')}", (["table_cell"], [], [])),
        (MOMENTS + "\nF(10) = 0,441; F(20) = 0,687; F(30) = 0,825; F(60) = 0,969.", ([], [], [])),
        (
            "| t | Δm | F(t)\n| 1 | 2 | 3\n| 10 | 414 | 0,445\n| 20 | 234 | 0,697\n"
            "| 30 | 123 | 0,829\n| 40 | 73 | 0,908",
            ([], [], []),
        ),
        # The choice of the law is not read, and stage 4 is by Weibull's: η = 1,07, μ = 0,046294.
        (
            f"{MOMENTS}\n{TESTS}По закону R(t*) = 0,7718; гамма-процентная наработка tγ = 4,349 ч.",
            (["law"], [], ["r_law", "t_gamma"]),
        ),
        # No usual mistake gives it, so none is named.
        (CHOSEN + "Гамма-процентная наработка tγ = 5,31 ч.", (["other"], ["t_gamma"], [])),
    ],
)
def test_coursework(text, expected):
    assert outcome(f"{DATA}\n\n{text}") == expected


@pytest.mark.parametrize(("limit", "wrong"), [("< 0,01", ["weibull_p"]), ("> 0,05", [])])
def test_a_limit_of_p_can_be_wrong(limit, wrong):
    text = f"{MOMENTS}\nКритерий Пирсона, закон Вейбулла: u = 4,54; c = 9, поэтому P {limit}."
    assert outcome(text)[1] == wrong


def test_a_rule_about_p_is_no_statement():
    text = f"{MOMENTS}\nКритерий Пирсона, закон Вейбулла: u = 4,54. Если P < 0,01, закон отвергают."
    assert outcome(text) == ([], [], [])


# Σ Δm·t is 14 745 with 37 for 73: over the row's sum of 894, or over the given n.
@pytest.mark.parametrize("mean", ["16,49", "15,85"])
@pytest.mark.parametrize("layout", ["across", "down", "listed"])
def test_a_miscopied_count_is_named_and_the_mean_follows(layout, mean):
    rows = [line[2:].split(" | ") for line in (TIMES, COUNTS.replace("| 73", "| 37"))]
    table = {
        "across": ["| " + " | ".join(row) for row in rows],
        "down": ["| " + " | ".join(pair) for pair in zip(*rows, strict=True)],
        "listed": [f"{row[0]}: {'; '.join(row[1:])}." for row in rows],
    }[layout]
    text = "\n".join([*table, "", f"Средняя наработка T0 = {mean} ч."])
    assert outcome(text) == (["data"], [], ["mean"])
    assert "в интервале № 4 число отказов 37 вместо 73" in cause_of(text)["text"]


def test_a_miscopied_count_that_was_not_used_is_a_remark():
    assert outcome(f"{DATA.replace('| 73', '| 37')}\n\n{MOMENTS}") == (["data?"], [], [])


def test_an_extract_of_the_table_is_no_other_data():
    assert outcome(f"| t, ч | 10 | 20 | 30 | 40\n| Δm | 414 | 234 | 123 | 73\n\n{MOMENTS}")[0] == []


def test_the_first_part_of_a_table_that_ends_in_an_empty_interval_is_no_miscopy():
    # Variant 140 goes on with 2 failures by 120 h.
    times = "| t, ч | 12 | 24 | 36 | 48 | 60 | 72 | 84 | 96 | 108"
    counts = "| Δm | 147 | 102 | 43 | 21 | 14 | 9 | 7 | 5 | 0"
    assert outcome(f"{times}\n{counts}", variant=140) == ([], [], [])


def test_data_of_no_variant_are_checked_as_they_are():
    # The mean is 2 300/100; the variance is 100/99·(665 − 23²) = 137,4, not 150.
    table = "| t, ч | 10 | 20 | 30 | 40 | 50\n| Δm | 15 | 25 | 35 | 15 | 10"
    text = f"{table}\n\nСредняя наработка T0 = 23,0 ч; дисперсия D = 150,0."
    assert outcome(text) == (["data", "other"], ["variance"], ["mean"])


def test_two_mistakes_are_two_causes():
    text = "Средняя наработка T0 = 22,215 ч.\nПринимаем экспоненциальный закон.\n"
    text += "Гамма-процентная наработка tγ = 3,610 ч."  # 22,215·(−ln 0,85)
    assert outcome(f"{DATA}\n\n{text}") == (["edges", "gamma"], ["mean", "t_gamma"], [])


LAB_TIMES = (
    "900 940 1010 1040 1070 1120 1130 1150 1170 1190 1200 1210 1230 1240 1250 "
    "1280 1290 1330 1340 1370 1380 1390 1400 1410 1430 1470 1520 1570 1590 1680"
)


def test_a_miscopied_time_of_the_lab():
    # 1510 falls four intervals of 98 h after 1150, which adds 392/30 to the mean of 1275,7.
    times = "; ".join(LAB_TIMES.replace("1150", "1510").split())
    text = f"Наработки: {times}.\nk = 8; ΔT = 98 ч. Средняя наработка T1 = 1288,7 ч."
    assert outcome(text, "lab", 1) == (["data"], [], ["mean"])
    assert "1510 вместо 1150" in cause_of(text, "lab", 1)["text"]


def test_a_miscount_is_found_by_the_students_own_intervals_above_a_row_of_totals():
    # Intervals of 100 h, which the text does not state, hold 2, 3, 6, 6, 6, 3, 3 and 1 times.
    counts = 2, 3, 6, 6, 6, 3, 2, 2
    rows = "".join(f"| {950 + 100 * j} | {count}\n" for j, count in enumerate(counts))
    cause = cause_of(f"| Середина | Частота\n{rows}| Контроль | 30", "lab", 1)
    assert (cause["code"], "Должно быть 3" in cause["text"]) == ("table_cell", True)


def test_a_tally_is_no_extract_of_one_with_more_intervals():
    # Six intervals of 130 h hold 3, 5, 9, 7, 3 and 3 times.
    rows = "".join(f"| {965 + 130 * j} | {m}\n" for j, m in enumerate((3, 5, 9, 7, 2, 4)))
    assert cause_of(f"Шаг h = 130 ч.\n| Середина | m\n{rows}", "lab", 1)["code"] == "table_cell"


@pytest.mark.parametrize(
    ("work", "text", "expected"),
    [
        ("lab", "k = 8; ΔT = 98 ч. Средняя наработка T1 = 1324,7 ч.", (["edges"], ["mean"], [])),
        (
            "homework1",
            "Задача 1\nTср = 61,65 ч.\nЗадача 2\nP(t) = 0,5987; Q(t) = 0,4013.",
            (["formula", "complement"], ["task1_mean", "task2_p"], ["task2_q"]),
        ),
        (
            "homework2",  # 65·(−ln 0,7)^(1/1,8)
            "Задача 1\nЗадача 2\nДано: T = 65 ч; b = 1,8.\nt = 65·0,564 = 36,66 ч.",
            (["data"], [], ["task2_t"]),
        ),
        (
            "homework2",  # the same, where a number of the theory is taken for the answer first
            "У машины наработка равна 90.\nЗадача 1\nЗадача 2\nT = 65 ч.\nt = 65·0,564 = 36,66 ч.",
            (["data"], [], ["task2_t"]),
        ),
        (
            "homework1",  # the F of the table does not make Q the first of the two
            "Задача 1\nЗадача 2\nF = 0,6487\nP(2100) = 1 - F = 0,3513\nQ(2100) = 1 - P = 0,6487",
            (["table_value"], ["task2_p"], ["task2_q"]),
        ),
        (
            "homework1",  # Γ(1,556) is 0,8893
            "Задача 1\nTср = Γ(1,556)/0,01622 = 0,6893/0,01622 = 42,50 ч.\nЗадача 2",
            (["table_value"], ["task1_mean"], []),
        ),
    ],
)
def test_other_works(work, text, expected):
    assert outcome(text, work, 1) == expected


def test_a_shape_that_prints_as_one_may_still_be_taken_for_a_trend():
    # Variant 157 has η = 0,998.
    text = "Принимаем закон Вейбулла.\nВывод: наработка относится к периоду приработки."
    assert outcome(text, variant=157) == ([], [], [])
    assert outcome(text.replace("приработки", "старения"), variant=157)[1] == ["period"]
