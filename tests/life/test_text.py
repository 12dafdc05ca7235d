"""The report's words follow its numbers, and its equalities hold."""

import json
import random
import re

import numpy as np
import pytest
from scipy import stats

import reportgen
from reportgen.solution import internals
from tests.life import cases, naive
from tests.life.cases import FITTED, failed, solve, survived
from tests.support import pages, printed
from tests.support.samples import sample


def at_quantiles(law, count):
    return failed(*(float(f"{time:.5g}") for time in law.ppf((np.arange(count) + 0.5) / count)))


BATHTUB = at_quantiles(stats.weibull_min(0.6, scale=20), 60) + at_quantiles(stats.norm(900, 50), 90)
SETS = {
    **FITTED,
    "nist": cases.NIST,
    "open": cases.OPEN,
    "no_failures": cases.NO_FAILURES,
    "one_survivor": survived(500),
    "one_item": failed(500),
    "failure_last": cases.FAILURE_LAST,
    "no_growth": cases.looked_at((10, 20, 6), (20, 20, 3)),
    "out_of_range": failed(1e-9) + survived(1e15, each=10**8),
    "close_times": failed(1000000.1, 1000000.2, 1000000.4, 1000000.5, 1000000.55) + survived(0),
    "many": [(start, end, count * 10**6) for start, end, count in FITTED["schedule"]],
    "constant": at_quantiles(stats.expon(scale=300), 200),
    "wear": at_quantiles(stats.weibull_min(2, scale=300), 200),
    "hump": at_quantiles(stats.lognorm(1, scale=300), 200),
    "bathtub": BATHTUB,
}


def check_report(solution):
    report = printed.page(solution)
    assert printed.check_equalities(report) > 3
    printed.check_citations(report)
    words = re.sub(r"\$[^$]*\$", "x", text := printed.prose(report))
    assert not (stray := re.search(r"None|nan|∞| [,.;:)]|\.\.|\( ", words)), stray
    assert not re.search(r"(?<!= - )\\infty", text)
    return text


@pytest.mark.parametrize(
    ("name", "said", "unsaid"),
    [
        (
            "nist",
            [
                "20 объектов; из них отказали 10",
                "отличить принятый закон от экспоненциального, логнормального и нормального",
            ],
            ["плохо согласуется", "Отказов мало"],
        ),
        ("complete", ["все они отказали", "этапу старения", "Отказов мало"], ["цензурирован"]),
        (
            "one_failure",
            ["из них отказал 1", "он так широк", "этап эксплуатации не установлен"],
            [],
        ),
        (
            "few_of_many",
            ["этапу приработки", "не определена: формальная", "плохо согласуется", "экстраполяция"],
            ["следует назначать"],
        ),
        ("schedule", ["Тернбулла", "имеет вид произведения"], ["Каплана", "перекрываются"]),
        ("one_look", ["перекрываются", "последовательными приближениями"], ["Гринвуда"]),
        ("overlapping", ["известны не все: 10 отказов обнаружены"], []),
        ("open", ["Прочерк означает открытую границу"], []),
        ("no_failures", ["максимума у нее нет", "Здесь объектов меньше"], ["Акаике"]),
        ("one_survivor", ["находился 1 объект; отказов не было"], []),
        ("one_item", ["он отказал", "Единственный отказ"], []),
        (
            "failure_last",
            ["не ограничена сверху", "допущение, а не вывод", "определить нельзя"],
            ["Акаике"],
        ),
        ("no_growth", ["доля отказавших с наработкой не растет"], []),
        ("out_of_range", ["найти не удалось"], []),
        ("close_times", ["1 000 000,3|1000000,3"], []),
        ("many", ["можно пренебречь"], []),
        (
            "constant",
            ["дает экспоненциальный закон", "этапу нормальной работы"],
            ["плохо", "широк,"],
        ),
        ("wear", ["дает закон Вейбулла", "заметно хуже", "этапу старения"], ["плохо", "отличить"]),
        ("hump", ["дает логнормальный закон", "пройдя максимум", "не установлен"], ["плохо"]),
        ("bathtub", ["плохо согласуется", "больше трех стандартных ошибок"], []),
    ],
)
def test_the_words_follow_the_data(name, said, unsaid):
    text = check_report(solve(SETS[name]))
    assert [words for words in said if not re.search(words, text)] == []
    assert [words for words in unsaid if words in text.partition("Исходные данные")[2]] == []


def test_a_negative_life_is_not_offered_as_a_result():
    text = check_report(solve(at_quantiles(stats.norm(100, 32), 200), gamma=99.99))
    assert "нормальный закон непригоден" in text
    assert "не определена: закон дает отрицательное" in text.partition("Заключение")[2]


def test_the_cautious_bound_is_the_least_of_the_laws_that_are_close():
    records = FITTED["mixed"]
    bests = {law: naive.fit(records, law) for law in naive.LAWS}
    aics = {law: 2 + 2 * (law != "exponential") - 2 * best[2] for law, best in bests.items()}
    close = [law for law, aic in aics.items() if aic < min(aics.values()) + 2]
    bounds = [
        naive.life(law, *naive.edge(records, law, bests[law], 0.9), 0.9).min() for law in close
    ]
    times = [
        bound if law == "normal" else np.exp(bound)
        for law, bound in zip(close, bounds, strict=True)
    ]
    solution = solve(records)
    assert {solution.answers["law"], *solution.to_dict()["result"]["close_laws"]} == set(close)
    shown = re.search(r"из этих законов: \$([\d,]+)", printed.prose(printed.page(solution)))[1]
    assert float(shown.replace(",", ".")) == pytest.approx(min(t for t in times if t > 0), rel=1e-3)


def test_counts_that_zigzag_about_a_law_are_caught_by_pearsons_test():
    edges, counts, left = [0, 100, 200, 300, 400, 500, 600], [20, 45, 12, 44, 10, 33], 150
    records = [*zip(edges, edges[1:], counts, strict=False), (600, None, left)]
    solution = solve(records)
    law = solution.answers["law"]
    location, spread, _ = naive.fit(records, law)
    levels = naive.standard(law).sf([naive.score(law, location, spread, t) for t in edges])
    chances = 1 - levels[1:] / levels[:-1]
    entered = left + np.cumsum(counts[::-1])[::-1]
    expected = ((counts - entered * chances) ** 2 / (entered * chances * (1 - chances))).sum()
    test = internals(solution).result.analysis.misfit.pearson
    assert test.statistic == pytest.approx(expected, rel=1e-4)
    assert test.dof == len(counts) - (1 if law == "exponential" else 2)
    assert "отвергает его при уровне значимости" in check_report(solution)


def test_the_terms_of_the_equations_are_the_likelihoods_slopes():
    records = sorted(FITTED["overlapping"], key=lambda record: record[1] or record[0])
    analysis = internals(solve(records)).result.analysis
    for law in naive.LAWS[1:]:
        fit, working = analysis.fits[law], analysis.workings[law]
        at, step = np.array([fit.location, fit.spread]), 1e-6 * fit.spread
        for equation, way in ((working.by_location, (step, 0)), (working.by_spread, (0, step))):
            ahead, behind = (
                np.array([naive.log_likelihood([one], law, *point) for one in records])
                for point in (at + way, at - way)
            )
            assert equation.terms == pytest.approx((ahead - behind) / 2e-6, abs=1e-6)


def test_a_users_words_stay_text():
    product = r"<b>$\frac$ {{ 7*7 }}"
    report = printed.page(solve(cases.NIST, product=product, unit="циклы"))
    assert printed.prose(report).count(product) == 2
    assert "циклов" in printed.prose(report)


def varied(seed):
    """A drawn set, with options out to their limits."""
    records, chance = cases.drawn(seed), random.Random(seed)
    longest = max(end or start for start, end, _ in records)
    return solve(
        [*records, (longest / 7, None, 1)],
        gamma=chance.choice([90, 90, 50, 99.9, 10, 99.9999]),
        confidence=chance.choice([0.9, 0.9, 0.5, 0.99, 0.999999]),
        time=chance.choice([None, float(f"{longest * 10 ** chance.uniform(-4, 3):.3g}")]),
        unit=chance.choice(["ч", "циклы"]),
    )


@pytest.mark.sweep
@pytest.mark.parametrize("seed", range(500))
def test_drawn_data(seed):
    check_report(varied(seed))


@pytest.mark.sweep
@pytest.mark.parametrize("seed", range(300))
def test_wild_data(seed):
    solution = solve(cases.wild(seed))
    assert json.loads(solution.to_json())["answers"]["items"] > 1
    check_report(solution)


QUICK = ("few_of_many", "no_failures")


@pytest.mark.parametrize(
    "name", [one if one in QUICK else pytest.param(one, marks=pytest.mark.sweep) for one in SETS]
)
def test_pages(name):
    pages.check_pages(reportgen.render_pdf(solve(SETS[name])))


@pytest.mark.sweep
@pytest.mark.parametrize("seed", range(40))
def test_pages_of_drawn_data(seed):
    pages.check_pages(reportgen.render_pdf(varied(seed)))


def test_the_sample_has_its_sections_and_figures():
    pdf = reportgen.render_pdf(sample("life"))
    pages.check_pages(pdf)
    sections = [title.split()[0] for level, title, _ in pages.bookmarks(pdf) if level == 0]
    assert sections == [*"123456", "Заключение", "Список"]
    papers = [f"{law}-paper" for law in naive.LAWS]
    expected = ["lives", "survival", *papers, "comparison", "profile", "hazard"]
    assert list(reportgen.figures(sample("life"))) == expected


@pytest.mark.parametrize("law", naive.LAWS)
def test_a_law_is_straight_on_its_paper_and_its_own_quantiles_lie_on_it(law):
    true = {
        "exponential": stats.expon(scale=300),
        "weibull": stats.weibull_min(2, scale=300),
        "lognormal": stats.lognorm(1, scale=300),
        "normal": stats.norm(900, 50),
    }[law]
    (axes,) = reportgen.figures(solve(at_quantiles(true, 400)))[f"{law}-paper"].axes
    to_frame = axes.transScale + axes.transLimits
    line, points = (to_frame.transform(one.get_xydata()) for one in axes.lines)
    assert points.min() >= 0 and points.max() <= 1
    assert points[:, 1] == pytest.approx(np.polyval(np.polyfit(*line.T, 1), points[:, 0]), abs=0.01)


def test_many_items_keep_the_report_and_the_json_short():
    chance = random.Random(1)
    pairs = ((chance.weibullvariate(900, 2), chance.uniform(1, 2000)) for _ in range(5000))
    solution = solve([(min(pair), pair[0] if pair[0] < pair[1] else None, 1) for pair in pairs])
    found = solution.to_dict()
    assert (found["task"]["record_count"], found["task"]["records"]) == (5000, None)
    assert len(found["result"]["empirical"]["steps"]) == 1000
    assert found["result"]["empirical"]["step_count"] == solution.answers["failures"]
    text = check_report(solution)
    assert "Всего записей 5000" in text
    assert len(text) < 1.2 * len(printed.prose(printed.page(sample("life"))))
