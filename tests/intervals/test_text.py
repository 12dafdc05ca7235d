import math
import operator
import re
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from tests.intervals.cases import FORECAST, PLANS, annex_a, from_log, solve
from tests.support import printed
from tests.support.expected import SAMPLES, approximately

NUMBER = r"\d+(?:,\d+)?(?: \\cdot 10\^\{(?:- )?\d+\})?"
EQUALS = r"(?:=|\\approx)"
RELATIONS = {"<": operator.lt, ">": operator.gt, r"\le": operator.le, r"\ge": operator.ge}
RELATION = r"(<|>|\\le|\\ge)"
FISHER = re.compile(rf"F_\{{({NUMBER})\}} \( ({NUMBER}) ; ({NUMBER}) \) {EQUALS} ({NUMBER})")
POISSON = re.compile(
    rf"(1 - )?\\text\{{Poiss\}} \( ({NUMBER}) ; ({NUMBER}) \) \\approx ({NUMBER})"
    rf" {RELATION} ({NUMBER})"
)
TRIAL = re.compile(rf"{EQUALS} ({NUMBER}) {RELATION} \\frac.*? {EQUALS} ({NUMBER})")


def number(tex):
    return Decimal(re.sub(r" \\cdot 10\^\{(-?) ?(\d+)\}", r"e\1\2", tex).replace(",", "."))


def assert_printed(tex, value):
    last_digit = 10.0 ** number(tex).as_tuple().exponent
    assert float(number(tex)) == pytest.approx(value, abs=1.0001 * last_digit, rel=0), tex


def check(solution):
    """Counts the equalities, then the look-ups and inequalities, which are this work's own."""
    report = printed.page(solution)
    printed.check_citations(report)
    text = "\n".join(printed.formulas(report))
    fishers, poissons, trials = (kind.findall(text) for kind in (FISHER, POISSON, TRIAL))
    for *arguments, value in fishers:
        assert_printed(value, stats.f.ppf(*(float(number(tex)) for tex in arguments)))
    for complement, count, mean, share, relation, proportion in poissons:
        law = stats.poisson(float(number(mean)))
        assert_printed(share, (law.sf if complement else law.cdf)(int(number(count))))
        assert RELATIONS[relation](number(share), number(proportion))
    for left, relation, right in trials:
        assert RELATIONS[relation](number(left), number(right))
    return printed.check_equalities(report), len(fishers), len(poissons), len(trials)


def prose(solution):
    return printed.prose(printed.page(solution))


def test_annex_a():
    solution = annex_a(**FORECAST)
    equalities, *others = check(solution)
    assert equalities >= 40 and others == [8, 4, 8]
    text = prose(solution)
    for words in (
        "по пункту 5.1.2.1",
        "не меньше 199,3 ч",
        "от 181,7 до 536,2 ч",
        "от 4 до 22 отказов",
    ):
        assert words in text
    assert "Волгоград" not in text and "студент" not in text


def test_the_lower_tolerance_bound_says_no_fewer_where_the_standard_misprints():
    text = prose(annex_a(confidence=0.95, **FORECAST))
    assert "не более 24 отказов" in text and "не менее 3 отказов" in text


@pytest.mark.parametrize(
    ("plan", "r"),
    [(plan, r) for plan in PLANS for r in (0, 1, 7, 10**6) if r or plan != "failures"],
)
def test_every_plan(plan, r):
    equalities, *others = check(solve(plan=plan, failures=r, total_time=7654.3, **FORECAST))
    assert equalities >= (25 if r else 10) and min(others) >= 2


@pytest.mark.parametrize(
    ("n", "r"), [(1, 0), (1, 1), (50, 4), (50, 49), (10**9, 0), (10**9, 3), (10**9, 10**9)]
)
def test_unknown_times(n, r):
    equalities, fishers, *_ = check(solve(items=n, failures=r, duration=1000, time=100))
    assert fishers == (4 if 0 < r < n else 1) and equalities >= 2 * fishers


@pytest.mark.parametrize(
    ("options", "said", "unsaid"),
    [
        ({"plan": "replaced", "failures": 0}, "точечных оценок", "Двусторонние"),
        ({"plan": "replaced", "failures": 4}, r"\frac{1000}{4 + 1} = 200 ", "приближенные"),
        ({"plan": "failures", "failures": 4}, r"\frac{4 - 1}{1000} = 0,003 ", "5.1.2"),
        ({"plan": "failures", "failures": 1}, "замена невозможна", "для справки"),
        ({"plan": "replaced", "failures": 2}, "меньше трех средних", "(11)"),
        ({"plan": "not-replaced", "failures": 10}, "(11) и (12)", "смещена"),
        ({"plan": "not-replaced", "failures": 0}, "не меньше 434,3 ч", "Двусторонние"),
        (
            {"plan": "replaced", "failures": 4, "time": 1e9},
            "< 10^{- 99}",
            "работы за наработку $t = 1 \\cdot 10^{9} \\unit{ч}$ не",
        ),
        (
            {"plan": "replaced", "failures": 4, "time": 1e-9},
            r"\approx 1 - 4,00 \cdot 10^{- 12}",
            "1,000",
        ),
    ],
)
def test_the_prose_follows_the_numbers(options, said, unsaid):
    text = prose(solve(total_time=1000, **options))
    assert said in text and unsaid not in text


def test_the_unit_reaches_everything():
    report = printed.page(annex_a(unit="годы", **FORECAST))
    assert not re.search(r"\bч\b", report[report.index("<body") :])
    assert "3308 лет" in printed.prose(report) and r"\unit{год}^{- 1}" in printed.prose(report)


def test_a_log_is_summed_in_full():
    solution = from_log((SAMPLES / "intervals.csv").read_text(encoding="utf-8"))
    check(solution)
    assert "= 1240 + 1841,5 + 1850 + 2480 +" in prose(solution)
    assert "(приложение С, вариант 2)" in prose(solution)


def test_a_dated_log_is_summed_from_rounded_hours():
    rows = "".join(f"0{d}.03.2026 08:00;0{d}.03.2026 17:{d}1;отказ\n" for d in range(1, 6))
    solution = from_log("Пуск;Останов;Исход\n" + rows)
    check(solution)
    assert "47,583 " in prose(solution)  # 5 × 9 h and 155 min


def test_a_long_log_is_shortened_and_its_names_stay_text():
    rows = "".join(f"<b>$x_{i}$ & {'я' * 30};{i};отказ\n" for i in range(1, 2001))
    report = printed.page(from_log("Объект;Наработка;Исход\n" + rows, "not-replaced"))
    assert r"1 + 2 + 3 + \dots + 1999 + 2000 = 2001000" in printed.prose(report)
    assert report.count("&lt;b&gt;$x_") == 20


SCALES = st.floats(-3, 9).map(lambda power: float(f"{10**power:.4g}"))
LEVELS = st.sampled_from([0.5, 0.8, 0.9, 0.95, 0.99, 0.9999, 0.999999999])
COUNTS = st.integers(1, 30) | st.floats(0, 5).map(lambda power: int(10**power))


@st.composite
def tasks(draw):
    r, scale = draw(COUNTS), draw(SCALES)
    common = {"confidence": draw(LEVELS), "time": draw(SCALES)}
    if draw(st.integers(0, 3)) == 3:
        failures = draw(st.integers(0, r))
        return {"items": r, "failures": failures, "duration": scale, **common}
    plan = draw(st.sampled_from(PLANS))
    future = float(f"{scale * 10 ** draw(st.floats(-3, 0.5)):.3g}")
    forecast = {"future_time": future, "proportion": draw(LEVELS)}
    return (
        {"plan": plan, "failures": r - (plan != "failures"), "total_time": scale}
        | common
        | forecast
    )


@settings(max_examples=150)
@given(tasks())
def test_bounds_are_finite_ordered_and_scale_with_the_unit(options):
    answers = solve(**options).answers
    assert all(value is None or 0 <= value < math.inf for value in answers.values())
    for name in ("rate", "mttf", "reliability", "prediction"):
        found = (answers.get(name + end) for end in ("_lower2", "_lower1", "_upper1", "_upper2"))
        bounds = [bound for bound in found if bound is not None]
        assert bounds == sorted(bounds) and (name != "reliability" or bounds[-1] <= 1)
    times = {key: 8 * value for key, value in options.items() if "time" in key or key == "duration"}
    factors = {"rate": 1 / 8, "mttf": 8}
    scaled = {key: value and value * factors.get(key[:4], 1) for key, value in answers.items()}
    assert solve(**options | times).answers == approximately(scaled, rel=1e-12)


@settings(max_examples=25)
@given(tasks())
def test_printed_equalities_hold_at_any_scale(options):
    assert check(solve(**options))[0] >= 3


def test_a_tolerance_mean_has_no_more_digits_than_its_rate_can_give():
    test = {"plan": "failures", "failures": 40646, "total_time": 0.004696, "confidence": 0.5}
    assert check(solve(**test, future_time=0.00679, proportion=0.999999999))[0] >= 3


@pytest.mark.sweep
@settings(max_examples=600)
@given(tasks())
def test_printed_equalities_hold_in_many_more_cases(options):
    assert check(solve(**options))[0] >= 3
