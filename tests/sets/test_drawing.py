"""Drawn sets against the naive second calculation, and against the screen worked out anew."""

import hashlib
import math
from collections import Counter

import numpy as np
import pytest
from scipy import stats

import reportgen
from reportgen.solution import internals
from tests.coursework import naive
from tests.exercises import by_tables
from tests.exercises.test_homework import accepts, with_mean
from tests.grading.by_tables import worked
from tests.lab import naive as naive_lab
from tests.lab.test_tolerances import by_hand as lab_by_hand
from tests.sets import cases
from tests.sets.cases import MANY, SEED, WORKS, drawn, loaded
from tests.support.expected import approximately

each_seed = pytest.mark.parametrize(
    "seed", [SEED, *(pytest.param(seed, marks=pytest.mark.sweep) for seed in range(1, 6))]
)
_CHOICES = {"exponential": "экспоненциальный", "normal": "нормальный", "weibull": "закон Вейбулла"}


def solved(work, workbook, variant):
    return reportgen.solve(work, variant=variant, set=loaded(workbook))


def least_probability(times, failures, answers):
    edges, _ = naive.merged(times, failures)
    shape = answers["weibull_shape"]
    laws = [stats.weibull_min(shape, scale=answers["weibull_mu"] ** (-1 / shape))]
    is_ageing = "normal_p" in answers
    laws += [
        stats.norm(answers["mean"], answers["sigma"])
        if is_ageing
        else stats.expon(0, answers["mean"])
    ]
    return min(np.diff(law.cdf(edges)).min() for law in laws)


def hazard_slope(times, failures):
    """Of ln λ̂ over the intervals with five failures or more, in its standard errors."""
    edges, counts = naive.merged(times, failures)
    working = counts[::-1].cumsum()[::-1]
    kept = (counts >= 5) & (working >= 0.1 * working[0]) & (working > counts)
    hazards = counts / np.diff(edges) / (working - counts / 2)
    middles = (edges[1:] + edges[:-1]) / 2
    line, errors = np.polyfit(
        middles[kept], np.log(hazards[kept]), 1, w=np.sqrt(counts[kept]), cov="unscaled"
    )
    return line[0] / math.sqrt(errors[0, 0])


@each_seed
def test_courseworks_agree_with_the_second_calculation_and_meet_the_screen(seed):
    workbook = drawn("coursework", MANY, seed)
    variants, found = cases.courseworks(workbook), []
    for number, (times, failures, *given) in enumerate(variants, 1):
        found.append(answers := naive.answers(times, failures, *given))
        assert solved("coursework", workbook, number).answers == approximately(answers)
        worse, better = sorted(value for key, value in answers.items() if key.endswith("_p"))
        assert better >= 0.1 and better - worse >= 0.1
        assert least_probability(times, failures, answers) >= 0.001
        assert answers["r_lower"] <= answers["r_law"] <= answers["r_upper"]
        slope = hazard_slope(times, failures)
        assert {"run_in": slope < -2, "ageing": slope > 2}.get(answers["period"], abs(slope) < 3)
        text = worked(number, 3 + number % 2, interpolates=number % 4 < 2, set=loaded(workbook))
        assert f"Принимаем {_CHOICES[answers['law']]}" in text
    assert min(Counter(answers["law"] for answers in found).values()) >= MANY / 5
    assert len({(answers["law"], answers["period"]) for answers in found}) == 4
    assert sum(0 in failures[1:] for _, failures, *_ in variants) == MANY / 4
    assert len({tuple(failures) for _, failures, *_ in variants}) == MANY
    assert len({(f"{one['mean']:.3g}", f"{one['sigma']:.3g}") for one in found}) == MANY


def test_courseworks_look_like_the_courses_own():
    workbook = drawn("coursework", MANY)
    for number, (times, failures, t_star, gamma, beta) in enumerate(cases.courseworks(workbook), 1):
        assert 100 <= sum(failures) <= 940 and sum(failures) % 10 == 0
        assert 8 <= len(times) <= 15 and len(set(np.diff(times))) == 1 and times[-1] < 10_000
        assert all(isinstance(time, int) for time in (*times, t_star))
        assert t_star < 20 or t_star % 5 == 0
        assert (gamma, beta) == (naive.GAMMAS[f"{number:03}"[1]], naive.BETAS[str(number)[-1]])
    assert {row[4] for row in cases.rows(workbook)[::2]} == {"ч", "тыс. км", "тыс. циклов"}


@each_seed
def test_labs_agree_with_the_second_calculation_and_meet_the_screen(seed):
    workbook = drawn("lab", MANY, seed)
    samples = cases.samples(workbook)
    for number, times in enumerate(samples, 1):
        solution, answers = solved("lab", workbook, number), naive_lab.answers(times)
        assert solution.answers == approximately(answers)
        assert len(times) == 30 and all(time > 0 and time % 10 == 0 for time in times)
        assert answers["cv"] < 0.3
        assert all(naive_lab.answers(times, k)["accepted"] for k in (6, 7, 8))
        width, ends, places = naive_lab.grouped(times, 8)
        assert set(places) == set(range(8)) and not set(ends[:-1]) & set(times)
        assert lab_by_hand(times, 8, width)["accepted"]
    assert len(set(map(tuple, samples))) == MANY


def naive_homework(work, first, second, third):
    if work == "homework2":
        return {
            "task1_t1": stats.norm.isf(first["gamma1"] / 100, first["mean"], first["sigma"]),
            "task1_t2": stats.norm.isf(first["gamma2"] / 100, first["mean"], first["sigma"]),
            "task2_t": stats.weibull_min.isf(second["probability"], second["shape"])
            * second["scale"],
            "task3_t": with_mean(third).isf(third["gamma"] / 100),
        }
    normal, t = stats.norm(second["mean"], second["sigma"]), second["time"]
    return {
        "task1_mean": stats.weibull_min.mean(first["shape"])
        * first["rate"] ** (-1 / first["shape"]),
        "task2_p": normal.sf(t),
        "task2_q": normal.cdf(t),
        "task2_hazard": normal.pdf(t) / normal.sf(t),
        "task3_tested": round(third["failed"] / with_mean(third).cdf(third["time"])),
    }


@each_seed
@pytest.mark.parametrize("work", ["homework1", "homework2"])
def test_homeworks_agree_with_the_second_calculation_and_can_be_done_by_the_tables(work, seed):
    workbook = drawn(work, MANY, seed)
    variants, found = cases.problems(work, workbook), []
    for number, givens in enumerate(variants, 1):
        solution = solved(work, workbook, number)
        found.append(answers := naive_homework(work, *givens))
        assert solution.answers == approximately(answers)
        marked = {answer.key: answer for answer in internals(solution).answers}
        for key, value in getattr(by_tables, work)(*givens):
            assert accepts(marked[key], value), (number, key)
    assert 1 not in {givens[work == "homework2"]["shape"] for givens in variants}
    laws = Counter(third["law"] for *_, third in variants)
    assert set(laws.values()) == {MANY / (4 if work == "homework1" else 2)}
    for problem in "123":
        own = {tuple(v for key, v in one.items() if key[4] == problem) for one in found}
        assert len(own) == MANY


@pytest.mark.parametrize("work", WORKS)
def test_a_drawn_set_has_nothing_awkward_when_it_is_reviewed_anew(work, tmp_path):
    path = reportgen.write_variants(work, tmp_path / "again.xlsx", set=drawn(work))
    assert cases.rows(path.read_bytes(), "Замечания") == [[None, "Замечаний нет."]]
    assert path.read_bytes() == drawn(work)


# A record, not a calculation: whoever has kept a seed must get the same variants from it. They
# were the same under each Python and numpy that docs/sets.md names.
RECORDED = {
    "coursework": "0d10fbaf7b19f089",
    "lab": "fe5c80e0b426704a",
    "homework1": "94f3a8dd3704ba1e",
    "homework2": "404bedb046251ae2",
}


@pytest.mark.parametrize("work", WORKS)
def test_a_seed_gives_the_set_that_it_always_gave(work):
    cells = repr(cases.rows(drawn(work, MANY)))
    assert hashlib.sha256(cells.encode()).hexdigest()[:16] == RECORDED[work]


@pytest.mark.parametrize("work", WORKS)
def test_a_longer_set_begins_with_the_shorter_and_another_seed_shares_nothing(work):
    def data(*arguments):
        return [tuple(filter(None, row[1:])) for row in cases.rows(drawn(work, *arguments))]

    step = 2 if work == "coursework" else 1  # its rows of times are round, and may repeat
    assert data(3) == data(12)[: 3 * step]
    assert not set(data(12)[step - 1 :: step]) & set(data(12, "другое")[step - 1 :: step])


def test_a_seed_is_the_same_as_a_number_and_as_text(tmp_path):
    paths = [
        reportgen.write_variants("lab", tmp_path / f"{n}.xlsx", seed=seed)
        for n, seed in enumerate((7, " 7"))
    ]
    assert paths[0].read_bytes() == paths[1].read_bytes()
    assert len(cases.rows(paths[0].read_bytes())) == 20


@pytest.mark.parametrize("count", [3, 4, 5, 8, 11])
def test_each_law_wins_in_a_fifth_of_a_small_set_too(count):
    variants = cases.courseworks(drawn("coursework"))[:count]
    winners = Counter(naive.answers(*variant)["law"] for variant in variants)
    assert len(winners) == 3 and min(winners.values()) >= count / 5


@pytest.mark.sweep
@pytest.mark.parametrize("work", WORKS)
def test_the_largest_set_is_drawn(work):
    assert len(loaded(drawn(work, 999)).tasks) == 999
