"""The sheet of a law: its numbers, its refusals and its far tails."""

import json
import math

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st
from scipy import stats

import reportgen
from tests.exercises.cases import law
from tests.support import printed
from tests.support.expected import approximately

WAYS = [
    ("exponential", {"rate": 0.004}, stats.expon(scale=250)),
    ("exponential", {"mean": 250}, stats.expon(scale=250)),
    ("normal", {"mean": 180, "sigma": 24}, stats.norm(180, 24)),
    ("rayleigh", {"sigma": 90}, stats.rayleigh(scale=90)),
    ("rayleigh", {"mean": stats.rayleigh.mean(scale=90)}, stats.rayleigh(scale=90)),
    ("weibull", {"scale": 200, "shape": 3}, stats.weibull_min(3, scale=200)),
    ("weibull", {"rate": 0.05, "shape": 0.5}, stats.weibull_min(0.5, scale=400)),
    ("weibull", {"mean": 800, "shape": 0.5}, stats.weibull_min(0.5, scale=400)),
]


@pytest.mark.parametrize(("name", "parameters", "frozen"), WAYS)
@pytest.mark.parametrize("t", [0.01, 150, 700])
def test_a_law_of_time_against_scipy(name, parameters, frozen, t):
    found = law(name, **parameters, time=t, gamma=90).to_dict()
    expected = {
        "p": frozen.sf(t),
        "q": frozen.cdf(t),
        "density": frozen.pdf(t),
        "hazard": frozen.pdf(t) / frozen.sf(t),
        "mean": frozen.mean(),
        "variance": frozen.var(),
        "deviation": frozen.std(),
        "t_gamma": frozen.isf(0.9),
    }
    assert found["answers"] == approximately(expected, rel=1e-9)
    table = found["result"]["table"]
    assert 6 <= len(table) <= 13
    assert [row["p"] for row in table] == pytest.approx([frozen.sf(row["time"]) for row in table])


@pytest.mark.parametrize(
    ("options", "a", "m"),
    [
        ({"mean": 100, "time": 50}, 0.5, 2),
        ({"rate": 0.25, "time": 48}, 12, 0),
        ({"expected": 1e5}, 1e5, 100_300),
        ({"expected": 3}, 3, 200),
    ],
)
def test_poisson_against_scipy(options, a, m):
    frozen = stats.poisson(a)
    expected = {
        "p": frozen.pmf(0),
        "q": frozen.sf(0),
        "p_m": frozen.pmf(m),
        "p_at_most": frozen.cdf(m),
        "mean": frozen.mean(),
        "variance": frozen.var(),
        "deviation": frozen.std(),
    }
    assert law("poisson", **options, failures=m).answers == approximately(expected, rel=1e-8)


def test_what_was_not_asked_is_null_and_not_on_the_page():
    solution = law("rayleigh", sigma=24)
    unanswered = [key for key, value in solution.answers.items() if value is None]
    assert unanswered == ["p", "q", "density", "hazard", "t_gamma"]
    text = printed.prose(printed.page(solution))
    assert "3 Графики функций" in text
    assert "процентн" not in text


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("", "Укажите закон распределения"),
        ("gauss --mean 5", "а указано «gauss»"),
        ("normal --mean 5 --sigma 0", "(--sigma): нужно число больше нуля"),
        ("normal --mean 5 --sigma -1", "(--sigma): нужно число больше нуля"),
        ("normal --mean 5", "укажите --sigma"),
        ("normal --mean 5 --sigma 1e-9", "(--sigma) меньше миллионной доли"),
        ("normal --mean 5 --sigma 1 --shape 2", "--shape не задают"),
        ("exponential", "укажите --rate или --mean"),
        ("exponential --mean 5 --rate 3", "--rate и --mean задают одно и то же"),
        ("exponential --mean nan", "(--mean): нужно число"),
        ("exponential --mean 1e300", "(--mean): нужно число от 1·10⁻¹² до 1·10¹²"),
        ("exponential --rate 1e-320", "(--rate) наработки выходят за пределы"),
        ("exponential --mean 5 --time -1", "(--time): наработка не бывает отрицательной"),
        ("exponential --mean 5 --gamma 120", "(--gamma): нужна вероятность"),
        ("exponential --mean 5 --gamma 1,5", "(--gamma): нужна вероятность"),
        ("exponential --mean 5 --gamma 1e-30", "(--gamma): нужна вероятность от 1·10⁻⁹"),
        ("exponential --mean 5 --failures 2", "--failures не задают"),
        ("exponential --mean 5 --unit $x$", "(--unit)"),
        ("rayleigh --sigma 5 --mean 5", "--sigma и --mean задают одно и то же"),
        ("weibull --scale 5", "укажите --shape"),
        ("weibull --shape 2", "укажите --scale, --rate или --mean"),
        ("weibull --scale 5 --shape 0,01", "(--shape): нужно число от 0,1 до 100"),
        ("weibull --rate 1e-300 --shape 0,1", "(--rate) наработки выходят за пределы"),
        ("poisson --mean 5", "(--time)"),
        ("poisson --rate 5 --time 0", "время работы больше нуля"),
        ("poisson --rate 1e300 --time 1e12", "Проверьте --rate и --time"),
        ("poisson --expected 5 --time 2", "Уберите --time"),
        ("poisson --expected 5 --gamma 90", "--gamma не задают"),
        ("poisson --expected 5 --failures 1,5", "(--failures): нужно целое число"),
        ("poisson --expected 5 --failures -1", "(--failures): нужно целое число от 0"),
    ],
)
def test_impossible_input_is_named(command, line, said):
    status, output, error = command("law", *line.split(), "--json")
    assert (status, output) == (2, "")
    assert said in error


@pytest.mark.parametrize(
    ("name", "options", "said"),
    [
        ("exponential", {"mean": 1, "time": 1000}, "P ( t ) < 10^{- 99}"),
        ("normal", {"mean": 100, "sigma": 1, "time": 1100}, r"\lambda ( t ) \approx 1000 "),
        ("normal", {"mean": 100, "sigma": 1, "time": 1}, "отказ за это время практически невоз"),
        ("normal", {"mean": 100, "sigma": 80, "gamma": 99}, "не имеет физического смысла"),
        ("normal", {"mean": 100, "sigma": 80}, r"Q ( 0 ) \approx 0,11"),
        ("weibull", {"scale": 1, "shape": 100, "time": 1e6}, r"\lambda ( t ) > 10^{99}"),
        ("weibull", {"scale": 1, "shape": 0.5, "time": 0}, r"\lambda ( t ) = \infty"),
        ("weibull", {"scale": 1, "shape": 0.5}, "как в период приработки"),
        ("rayleigh", {"sigma": 1, "time": 1e-6}, r"Q ( t ) \approx 5,00 \cdot 10^{- 13}"),
        ("poisson", {"expected": 1000, "failures": 3}, "P_{3} < 10^{- 99}"),
        ("rayleigh", {"mean": 22, "time": 21, "unit": "циклы"}, r"t = 21 \unit{цикл}$"),
    ],
)
def test_what_the_page_says(name, options, said):
    assert said in printed.prose(printed.page(law(name, **options)))


def test_a_negative_life_is_no_answer():
    assert law("normal", mean=100, sigma=80, gamma=99).answers["t_gamma"] is None


def magnitudes(low, high):
    return st.builds("{}e{}".format, st.sampled_from([1, 2.5, 7.31]), st.integers(low, high))


@st.composite
def commands(draw):
    size = float(draw(magnitudes(-11, 10)))
    near = st.one_of(magnitudes(-1, 0), magnitudes(-12, 12)).map(lambda k: f"{float(k) * size:.6g}")
    shape = draw(st.sampled_from([0.1, 0.35, 0.9, 1, 1.05, 2, 7.5, 100]))
    name, options = draw(
        st.sampled_from(
            [
                ("exponential", {"mean": size}),
                ("exponential", {"rate": size}),
                ("normal", {"mean": size, "sigma": draw(near)}),
                ("rayleigh", {"mean": size}),
                ("rayleigh", {"sigma": size}),
                ("weibull", {"scale": size, "shape": shape}),
                ("weibull", {"mean": size, "shape": shape}),
                ("weibull", {"rate": draw(magnitudes(-40, 3)), "shape": shape}),
                ("poisson", {"mean": size}),
            ]
        )
    )
    if name == "poisson":
        failures = draw(st.sampled_from([None, 0, 1, 5, 6, 170, 10**5, 10**6]))
        return name, options | {"time": draw(near), "failures": failures}
    gamma = draw(st.sampled_from([None, 1e-9, 5, 50, 90, 0.999999999]))
    return name, options | {"time": draw(st.one_of(near, near, st.just(0))), "gamma": gamma}


def check_any_sheet(command):
    name, options = command
    try:
        solution = law(name, **options)
    except reportgen.InputError:
        assume(False)
    answers = json.loads(solution.to_json())["answers"]
    assert math.isclose(answers["p"] + answers["q"], 1)
    assert min(value for value in answers.values() if value is not None) >= 0
    assert None not in (answers["mean"], answers["variance"])
    report = printed.page(solution)
    assert printed.check_equalities(report) >= 1
    printed.check_citations(report)


@settings(max_examples=25)
@given(commands())
@example(("weibull", {"scale": 1e-12, "shape": 100, "time": 1e12}))
@example(("normal", {"mean": 1e-6, "sigma": 1e-12, "time": 1e12}))
def test_any_input_gives_numbers_or_limits(command):
    check_any_sheet(command)


@pytest.mark.sweep
@settings(max_examples=1000)
@given(commands())
def test_many_more_inputs_give_numbers_or_limits(command):
    check_any_sheet(command)


@pytest.mark.parametrize(("name", "parameters", "frozen"), WAYS)
@pytest.mark.parametrize(("start", "end"), [(0, 100), (150, 200), (700, 1e6)])
def test_a_failure_between_two_times(name, parameters, frozen, start, end):
    solution = law(name, **parameters, time=start, until=end)
    assert solution.answers["q_between"] == pytest.approx(frozen.sf(start) - frozen.sf(end))
    report = printed.page(solution)
    assert printed.check_equalities(report) and "P ( t_{1} < t < t_{2} )" in printed.prose(report)


@pytest.mark.parametrize(("options", "cause"), [({}, "его начало"), ({"time": 9}, "больше его")])
def test_a_range_needs_its_start_before_its_end(options, cause):
    with pytest.raises(reportgen.InputError, match=cause):
        law("exponential", mean=5, until=9, **options)
