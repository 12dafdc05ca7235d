"""The six examples and twelve answers, against what the manual prints."""

from decimal import Decimal

import pytest

import reportgen

# As printed. Each agrees to within one unit of its last digit.
PRINTED = {
    "example1": {"hazard": "0.016", "p": "0.85", "q": "0.15"},
    "example2": {"p1": "0.97725", "p2": "0.1587"},
    "example3": {"p": "0.8825", "density": "0.0033", "hazard": "0.00375"},
    "example4": {"p_m2": "0.0758"},
    "problem1": {"p": "0.39", "q": "0.61"},
    "problem2": {"hazard": "0.04577", "mean": "21.85"},
    "problem3": {"p1": "0.60", "q1": "0.40", "p2": "0.30", "q2": "0.70"},
    "problem4": {"p": "0.92"},
    "problem5": {"t_gamma": "8.72"},
    "problem7": {"p_m1": "0.195", "p_m2": "0.024", "p_m3": "0.002", "p_m4": "0.0001"},
    "problem8": {"p1": "0.1915", "q1": "0.8085", "p2": "0.0013", "q2": "0.9987"},
    "problem9": {"mean": "30.08"},
    "problem10": {"t_gamma": "2.63"},
    "problem12": {"t_gamma": "26.72"},
}
# As printed, from tables; they agree within 0.4 %.
LOOKED_UP = {
    "example5_t_gamma1": 3360.84,
    "example5_t_gamma2": 4302.06,
    "example6_t_gamma": 3.94,
    "problem3_hazard1": 99.89e-5,
    "problem3_density1": 59.68e-5,
    "problem3_hazard2": 17.83e-4,
    "problem3_density2": 53.73e-5,
}
# What is printed, and what the specification gives as right: docs/works/problems.md lists these.
CORRECTED = {
    "problem4_density": ("0.006767", "0.006835"),
    "problem4_hazard": ("0.007398", "0.007422"),
    "problem6_t_gamma1": ("975.6", "978.6"),
    "problem6_t_gamma2": ("1533.6", "1531.2"),
    "problem11_t_gamma": ("3.21", "3.63"),
}
AGREED = {f"{name}_{key}": text for name, line in PRINTED.items() for key, text in line.items()}


@pytest.fixture(scope="module")
def answers():
    return reportgen.solve("problems").answers


def last_digit(text):
    return 10.0 ** Decimal(text).as_tuple().exponent


@pytest.mark.parametrize(("key", "text"), AGREED.items())
def test_answers_that_agree_to_the_last_digit(answers, key, text):
    assert answers[key] == pytest.approx(float(text), abs=0.6 * last_digit(text))


@pytest.mark.parametrize(("key", "value"), LOOKED_UP.items())
def test_answers_that_the_manual_took_from_tables(answers, key, value):
    assert answers[key] == pytest.approx(value, rel=0.004)


@pytest.mark.parametrize(("key", "texts"), CORRECTED.items())
def test_answers_that_differ_from_print(answers, key, texts):
    printed, right = texts
    assert answers[key] == pytest.approx(float(right), abs=last_digit(right) / 2)
    assert abs(answers[key] - float(printed)) > last_digit(printed)


def test_no_answer_goes_unchecked(answers):
    assert set(answers) == {*AGREED, *LOOKED_UP, *CORRECTED, "example1_density"}
    assert answers["example1_density"] == pytest.approx(0.851045 / 62)  # e^(−10/62), not printed
