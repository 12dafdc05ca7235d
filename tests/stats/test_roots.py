"""The root finders of the quick path, against scipy.optimize, which that path must not import."""

import math
import subprocess
import sys

import pytest
from scipy import optimize, stats

from reportgen.stats.laws.weibull import shape_for_variation
from reportgen.stats.roots import NotConverged, Probe, falling_root, positive_root


@pytest.mark.parametrize("square", [2e-180, 2, 3e150])
def test_a_root_is_found_to_the_last_digit(square):
    root = positive_root(lambda x: x * x - square, 1e-100, 1e100)
    assert abs(root - math.sqrt(square)) <= 2 * math.ulp(root)


@pytest.mark.parametrize(
    ("rising", "low", "high"),
    [
        (math.log, 2, 3),
        (math.log, 0.1, 0.5),
        (lambda x: math.nan, 1, 2),
        (lambda x: math.nan if 1 < x < 9 else x - 5, 1, 9),
        (lambda x: x - 1e250, 1e200, 1e300),
    ],
)
def test_no_number_is_given_for_a_root_that_is_not_found(rising, low, high):
    with pytest.raises(NotConverged):
        positive_root(rising, low, high)


@pytest.mark.parametrize("cv", [0.05, 0.5227, 1, 30])
def test_weibulls_shape_for_a_variation(cv):
    def excess(shape):
        return stats.weibull_min.std(shape) / stats.weibull_min.mean(shape) - cv

    assert shape_for_variation(cv) == pytest.approx(optimize.brentq(excess, 0.1, 50), rel=1e-9)


@pytest.mark.parametrize("cv", [0, -1, 1e20, math.nan])
def test_a_variation_that_no_shape_gives_is_refused(cv):
    with pytest.raises(NotConverged):
        shape_for_variation(cv)


@pytest.mark.parametrize("error", [1, 1e-6, 1e3, -1, math.nan])
@pytest.mark.parametrize("root", [-3e8, -0.2, 40, 450])
def test_a_wrong_slope_costs_newtons_method_only_time(root, error):
    def falling(x):
        steep = math.exp(min(x - root, 500))
        return Probe(1 - steep, -steep * error, None)

    assert falling_root(falling, 0, 1e-12, 1e9)[0] == pytest.approx(root, rel=1e-12, abs=1e-8)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_function_that_only_tends_to_zero_has_its_root_at_infinity(sign):
    def falling(x):
        return Probe(sign * math.exp(-sign * x), -math.exp(-sign * x), None)

    assert falling_root(falling, 0, 1e-12, 100)[0] == sign * math.inf


def test_no_coursework_waits_for_scipy_optimize():
    script = """
import sys, reportgen
for cross_check in (False, True):
    reportgen.solve("coursework", variant=1, cross_check=cross_check).to_json()
    print("scipy.optimize" in sys.modules)
"""
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert loaded.split() == ["False", "False"]
