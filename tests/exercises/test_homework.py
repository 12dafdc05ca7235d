"""The homeworks' numbers, against the supplied answers and a naive calculation on scipy.stats."""

import json
import math

import pytest
from scipy import stats

import reportgen
from reportgen.solution import internals
from tests.exercises import by_tables
from tests.exercises.cases import HOMEWORKS, VARIANTS, rows
from tests.support.expected import approximately, expected_cases


def with_mean(row):
    """The law of a task 3. The manual's T_ср of the Weibull law is its scale."""
    return {
        "normal": lambda: stats.norm(row["mean"], row["sigma"]),
        "exponential": lambda: stats.expon(scale=row["mean"]),
        "rayleigh": lambda: stats.rayleigh(scale=row["mean"] / stats.rayleigh.mean()),
        "weibull": lambda: stats.weibull_min(row["shape"], scale=row["mean"]),
    }[row["law"]]()


def accepts(answer, value):
    allowed = max(answer.tolerance.absolute, answer.tolerance.relative * answer.value)
    return abs(value - answer.value) <= allowed


def marked(work, variant):
    return {a.key: a for a in internals(reportgen.solve(work, variant=variant)).answers}


@pytest.mark.parametrize(
    ("words", "expected"), [case for work in HOMEWORKS for case in expected_cases(work)]
)
def test_supplied_answers(command, words, expected):
    status, output, _ = command(*words, "--json")
    assert (status, json.loads(output)["answers"]) == (0, approximately(expected))


@pytest.mark.parametrize("variant", VARIANTS)
def test_homework1_against_scipy(variant):
    first, second, third = rows("homework1", variant)
    normal, t = stats.norm(second["mean"], second["sigma"]), second["time"]
    scale = first["rate"] ** (-1 / first["shape"])
    found = reportgen.solve("homework1", variant=variant).to_dict()
    expected = {
        "task1_mean": stats.weibull_min.mean(first["shape"], scale=scale),
        "task2_p": normal.sf(t),
        "task2_q": normal.cdf(t),
        "task2_hazard": normal.pdf(t) / normal.sf(t),
        "task3_tested": math.floor(third["failed"] / with_mean(third).cdf(third["time"]) + 0.5),
    }
    assert found["answers"] == approximately(expected, rel=1e-10)
    times = [second["plot_until"] * step / 10 for step in range(11)]
    assert found["result"]["task2_table"] == [
        approximately({"time": t, "density": normal.pdf(t)}, rel=1e-10) for t in times
    ]


@pytest.mark.parametrize("variant", VARIANTS)
def test_homework2_against_scipy(variant):
    first, second, third = rows("homework2", variant)
    expected = {
        "task1_t1": stats.norm.isf(first["gamma1"] / 100, first["mean"], first["sigma"]),
        "task1_t2": stats.norm.isf(first["gamma2"] / 100, first["mean"], first["sigma"]),
        "task2_t": stats.weibull_min.isf(second["probability"], second["shape"]) * second["scale"],
        "task3_t": with_mean(third).isf(third["gamma"] / 100),
    }
    found = reportgen.solve("homework2", variant=variant).to_dict()
    assert found["answers"] == approximately(expected, rel=1e-10)
    assert found["task"]["task1"] == {"law": "normal"} | {
        key: first[key] for key in ("mean", "sigma", "gamma1", "gamma2")
    }


@pytest.mark.parametrize("work", HOMEWORKS)
def test_tolerances_admit_work_by_the_tables_and_are_no_wider_than_it_needs(work):
    used = {}
    for variant in VARIANTS:
        answers = marked(work, variant)
        for key, value in getattr(by_tables, work)(*rows(work, variant)):
            answer = answers[key]
            assert accepts(answer, value), (variant, key, value)
            is_far = not accepts(answer, answer.value + 2.2 * (value - answer.value))
            used[key] = used.get(key, False) or is_far
    assert used == dict.fromkeys(answers, True)


@pytest.mark.parametrize("variant", VARIANTS)
def test_tolerances_refuse_the_usual_mistakes(variant):
    answers = marked("homework1", variant) | marked("homework2", variant)
    weibull, normal, batch = rows("homework1", variant)
    lives, machine, apparatus = rows("homework2", variant)
    mistakes = {
        "task1_mean": weibull["rate"] ** (-1 / weibull["shape"]),  # no Γ
        "task2_p": answers["task2_q"].value,
        "task2_q": 1,
        "task2_hazard": stats.norm.pdf(normal["time"], normal["mean"], normal["sigma"]),
        "task3_tested": batch["failed"],
        "task1_t1": 2 * lives["mean"] - answers["task1_t1"].value,  # the sign of U
        "task1_t2": 2 * lives["mean"] - answers["task1_t2"].value,
        "task2_t": answers["task2_t"].value / math.gamma(1 + 1 / machine["shape"]),  # T as a mean
        "task3_t": with_mean(apparatus).ppf(apparatus["gamma"] / 100),
    }
    assert [key for key, value in mistakes.items() if accepts(answers[key], value)] == []


@pytest.mark.parametrize("work", HOMEWORKS)
@pytest.mark.parametrize("options", [{}, {"variant": 0}, {"variant": 21}])
def test_a_variant_is_needed(work, options):
    with pytest.raises(reportgen.InputError, match="от 1 до 20") as refusal:
        reportgen.solve(work, **options)
    assert refusal.value.option == "variant"
