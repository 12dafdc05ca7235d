"""A student who works from the tables is never called wrong, and the tolerances are no wider."""

from decimal import Decimal
from functools import cache

import pytest
from scipy import stats

import reportgen
from reportgen.solution import internals
from reportgen.works.coursework import by_hand
from reportgen.works.coursework.answers import plain_answers
from tests.grading import word
from tests.grading.by_tables import worked
from tests.grading.support import checked, items, statuses, typed
from tests.grading.wordings import OPENING, OPTIONS

# Both laws rejected; laws that are close; tiny q_j; the least μ; unequal intervals.
AWKWARD = (1, 6, 10, 39, 122, 130, 174, 184)
VARIANTS = [
    pytest.param(variant, marks=() if variant in AWKWARD else pytest.mark.sweep)
    for variant in range(1, 201)
]
# The share of each tolerance that docs/checking.md says the hand uses, at the least and the most.
SHARED = {
    **dict.fromkeys(("variance", "sigma", "cv", "weibull_shape"), (0.87, 0.99)),
    "mean": (0.65, 0.68),
    **dict.fromkeys(("mean_lower", "mean_upper"), (0.49, 0.53)),
}


@pytest.mark.parametrize("interpolates", [False, True])
@pytest.mark.parametrize("decimals", [3, 4])
@pytest.mark.parametrize("variant", VARIANTS)
def test_hand_route_is_never_wrong(variant, decimals, interpolates):
    text = worked(variant, decimals, interpolates)
    entry = checked(typed(text), work="coursework", variant=variant)
    found = entry["items"]
    assert entry["causes"] == []
    assert [item for item in found if item["status"] == "wrong"] == []
    assert sum(item["status"] == "ok" for item in found) >= (18 if decimals == 4 else 12)


@cache
def greatest_needs():
    """By key: the greatest error of a careful hand in any variant, in shared tolerances."""
    needs = dict.fromkeys(SHARED, 0)
    for variant in range(1, 201):
        solved = internals(reportgen.solve("coursework", variant=variant))
        task, result = solved.task, solved.result
        routes = by_hand.careful_routes(task, result.choice.best.law.name)
        for answer in plain_answers(task, result):
            if (key := answer.key) in needs:
                allowed = max(answer.tolerance.absolute, answer.tolerance.relative * answer.value)
                needs[key] = max(
                    needs[key], *(abs(r.result(key) - answer.value) / allowed for r in routes)
                )
    return needs


@pytest.mark.parametrize("key", SHARED)
def test_shared_tolerance_is_as_wide_as_documented(key):
    least, most = SHARED[key]
    assert least <= greatest_needs()[key] <= most


def test_close_laws_are_both_right_and_stage_4_follows_the_choice():
    fits = internals(reportgen.solve("coursework", variant=39)).result.choice.fits
    expected = set()
    for law in (fit.law.name for fit in fits):
        found = items(typed(worked(39, 4, True, law)), work="coursework", variant=39)
        assert [found[key]["status"] for key in ("law", "r_law", "t_gamma")] == ["ok"] * 3
        expected.add(found["t_gamma"]["expected"])
    assert len(expected) == 2


def test_a_clearly_worse_law_is_one_mistake():
    found = statuses(typed(worked(4, 4, True, "weibull")), work="coursework", variant=4)
    assert [key for key, status in found.items() if status == "wrong"] == ["law"]
    assert (found["r_law"], found["t_gamma"]) == ("ok", "ok")


@pytest.mark.parametrize(("upper", "status"), [("0,964", "ok"), ("0,967", "wrong")])
def test_misprint_of_the_courses_example(upper, status):
    found = statuses(typed(f"Доверительные границы: $r_{{в}} ≈ {upper}$."), **OPTIONS["ageing"])
    assert found["r_upper"] == status


def test_lab_follows_the_students_width():
    # Σ m·T_c = 38200 over eight intervals of 100 h from 900 h.
    text = "k = 8; ΔT = 780/8 = 97,5 ≈ 100 ч. Средняя наработка T1 = 1273,3 ч; σ = 178,3 ч."
    found = items(typed(text), work="lab", variant=1)
    assert [found[key]["status"] for key in ("width", "mean", "sigma")] == ["ok"] * 3
    assert found["mean"]["expected"] == pytest.approx(38200 / 30)


@pytest.mark.parametrize(("slip", "mistakes"), [(1, 0), (1.3, 1)])
def test_densities_from_a_table_of_four_decimals_are_not_called_wrong(slip, mistakes):
    # Variant 8 has T_ср = 1370 and σ = 290. At t = 300 the table's f₀(3,69) is 0,0004.
    rows = [["t, ч", "$f(t)$"]]
    for t in range(0, 3001, 300):
        z = abs(t - 1370) / 290
        f0 = round(stats.norm.pdf(round(z, 2)), 4) if z < 4.1 else stats.norm.pdf(z)
        rows.append(
            [t, f"{Decimal(f'{f0 / 290 * (slip if t == 900 else 1):.3e}'):f}".replace(".", ",")]
        )
    work = word.docx(word.paragraph(f"{OPENING}. Задача 2") + word.table(rows))
    assert len(checked(work, work="homework1", variant=8)["causes"]) == mistakes
