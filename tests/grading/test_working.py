"""Written equalities: a false one is found, and no way of writing a true one is blamed."""

import pytest

from reportgen.grading.notation import normalise
from reportgen.grading.working.arithmetic import equalities


def held(text):
    return [one.holds for one in equalities(normalise(text))]


@pytest.mark.parametrize(
    "text",
    [
        "v = {9,541}/{35,5} ≈ 0,269",
        "v = 9,54/35,5 = 26,9 %",
        "v = 9,54/35,5·100 = 26,9 %",
        "μ = (0,909/35,5)^4,19 = 2,14·10⁻⁷",
        "f = 1/2π = 0,159",
        "f = 1/2·π = 1,571",
        "s = √91,035/100 = 0,954",
        "s = √91,035/100 = 0,0954",
        "y = (5,6·10^{-4})^1/1,9 = 0,01943",
        "y = 0,5108^1/1,6·85 = 55,86",
        "y = ln 1/0,6 = 0,5108",
        "R = e^-0,058107·5 = 0,7479",
        "P = Φ(1,415) = 0,9214",
        "P = Ф(1,415) = 0,4214",  # by Laplace's table
        "ΔT = 780/8 ≈ 100 ч",
        "ΔT = 780/7 = 112 ч",
        "D = |0,5437 − 0,625| = 0,0813",
        "D = 0,5437 − 0,625 = 0,0813",
        "T = 0,1·10 + 0,4·20 +\n+ 0,5·30 =\n= 24 ч",
        "i = (4,11 − 4)/3 = 0,0396",  # from 4,1187, cut short
        "t = −ln0,8/0,058107 ≈ 3,840 ч",
        "R = e^{−0,058107·5} ≈ 0,7479",
        "Получаем: 16005/930 = 17,21 ч.",
    ],
)
def test_true(text):
    assert held(text) == [True]


@pytest.mark.parametrize(
    "text",
    [
        "v = {9,541}/{35,5} ≈ 0,296",
        "m = 44 + 72·(210 − 200)/20 = 84",
        "σ = √{32448} = 160,1 ч",
        "μ = (0,909/35,5)^4,19 = 2,14·10⁻⁶",
        "По таблице Γ(1,94) = 0,7961.",
        "q = 1 − 0,0013 = 0,9387",
        "z = (1250 − 960)/125 = 290/152",
    ],
)
def test_false(text):
    assert held(text) == [False]


@pytest.mark.parametrize(
    "text",
    [
        "T = 0,01·10 + … + 0,01·65 = 35,5",
        "T = T0 + 5·2 = 45",
        "x + 5·2 = 45",
        "ΔT = 97,5 ≈ 110",
        "λ = 2·10-3 = 0,002",
        "y = {1}/{2}{}^{2} = 0,25",
        "y = 1/0 = 5",
        "y = 10^{10^{10}} = 5",
        "y = " + "(" * 400 + "1" + ")" * 400 + " = 5",
    ],
    ids=lambda text: text[:30],
)
def test_not_judged(text):
    assert held(text) == []


def test_two_powers_that_have_run_together_are_not_judged():
    assert held("y = 9,6·10^{-50,4167} = 0,02117") == []
