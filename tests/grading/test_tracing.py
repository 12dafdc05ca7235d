"""Works whose answers go by symbols and words that no reading rule knows.

The numbers are those of test_causes.py, worked out apart from the product.
"""

import random
from functools import cache

import pytest

from reportgen.intake.rules import Rule
from tests.grading.students import draw, score, summary
from tests.grading.support import checked, typed
from tests.grading.test_causes import CHOSEN, MOMENTS, TESTS, outcome

SPREAD = "D = 260,05; σ = 16,126 ч"
BOUNDS = "Доверительные границы: Tн = 16,28 ч; Tв = 18,14 ч."


def item(text, key):
    entry = checked(typed(text), work="coursework", variant=112)
    return next(one for one in entry["items"] if one["key"] == key)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        # 17,21·ln(1/0,2), for the 17,21·ln(1/0,8) of the task.
        (CHOSEN + "Итак, W = 17,21·1,6094 = 27,70.", (["complement"], ["t_gamma"], [])),
        (CHOSEN + "Итак, W = 17,21·0,16252 = 2,797.", (["gamma"], ["t_gamma"], [])),
        ("Z = 20660/930 = 22,215.", (["edges"], ["mean"], [])),
        (
            f"Z = 16005/930 = 19,21; {SPREAD}; v = 16,126/19,21 = 0,839.",
            (["arithmetic"], ["mean"], ["cv"]),
        ),
    ],
)
def test_an_unread_answer_is_traced_by_its_numbers(text, expected):
    assert outcome(text) == expected


def test_a_right_number_under_a_strange_symbol_confirms_nothing():
    text = CHOSEN + "Итак, W = 17,21·0,22314 = 3,840."
    assert outcome(text) == ([], [], [])
    assert item(text, "t_gamma")["status"] == "not_found"


def test_a_slips_value_beside_the_right_one_is_no_mistake():
    text = CHOSEN + "Итак, W = 17,21·0,22314 = 3,840, а для 20 % Y = 17,21·1,6094 = 27,70."
    assert outcome(text) == ([], [], [])


def test_a_value_that_is_gone_on_with_takes_the_blame_from_the_later_answer():
    text = f"Z = 19,34; {SPREAD}; v = 16,126/19,34 = 0,834."
    assert outcome(text) == (["other"], [], ["cv"])
    assert (item(text, "mean")["status"], item(text, "mean")["found"]) == ("not_found", 19.34)


def test_a_wrong_value_is_doubted_if_the_right_one_is_worked_out_elsewhere():
    filler = "Далее строим графики всех функций по таблице. " * 12
    text = f"T0 = 17,21 ч; {SPREAD}. Z = 16,126/17,21 = 0,937. {filler}Здесь v = 1,752."
    assert outcome(text) == ([], [], [])
    assert item(text, "cv")["doubt"]


def test_a_wrong_value_among_the_answers_of_a_later_stage_is_doubted():
    start = MOMENTS.replace("; v = 0,937", "") + f"\n{TESTS}"
    assert outcome(f"{start}Здесь v = 1,752.\n{BOUNDS}") == (["other"], ["cv"], [])
    assert outcome(f"{start}{BOUNDS}\nЗдесь v = 1,752.") == ([], [], [])


def test_explain_names_the_rule_that_traced_a_number():
    text = CHOSEN + "Итак, W = 17,21·1,6094 = 27,70."
    entry = checked(typed(text), work="coursework", variant=112, explain=True)
    (row,) = (one for one in entry["explanations"] if one["subject"] == "t_gamma")
    assert (row["value"], row["rule"]) == ("27,70", "by_numbers → usual_slip")


def with_a_fifth_of_the_rules_lost(seed, applied=Rule.__call__):
    @cache
    def is_lost(name):
        return ".marking" in name and random.Random(f"{seed} {name}").random() < 0.2

    def apply(rule, subject):
        is_kept = not is_lost(f"{rule.function.__module__}.{rule.name}")
        return applied(rule, subject) if is_kept else None

    return apply


@pytest.mark.sweep
def test_causes_are_named_where_wordings_are_unknown(monkeypatch):
    """A lost rule stands for a wording that the checker has not met, or for a guard it lacks."""
    scores = []
    for seed in range(500):
        monkeypatch.setattr(Rule, "__call__", with_a_fifth_of_the_rules_lost(seed))
        scores.append(score(draw(seed)))
    totals = summary(scores)
    assert totals["read"] < 0.8 * totals["written"]
    assert totals["named"] >= 0.85 * totals["planted"]
    assert totals["consequences_blamed"] + totals["right_accused"] <= 0.01 * len(scores)
