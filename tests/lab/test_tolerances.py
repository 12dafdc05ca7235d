"""The answers' tolerances, against a student who works from printed tables."""

import math
from functools import cache
from itertools import product

import numpy as np
import pytest
from scipy import stats

from reportgen.solution import internals
from tests.lab import naive
from tests.lab.cases import VARIANTS, example, variant

# The lab's table 2.4, with its misprint at 0.5.
PRINTED_P = [1, 1, 1, 0.997, 0.967, 0.864, 0.711, 0.544, 0.393, 0.270]
EXAMPLE = {"mean": 3225, "variance": 22500, "sigma": 150, "cv": 0.046, "d_max": 0.085}
EXAMPLE |= {"kolmogorov": 0.416, "kolmogorov_p": 0.98, "accepted": True}


def by_hand(times, k, width, mean_step=5, sigma_step=10, sum_rounded=False):
    """Rounded as in the example: T₁ to 5 h, σ to 10 h, D as that σ squared, V cut short."""
    width, ends, places = naive.grouped(times, k, width)
    midpoints, n = ends[places] - width / 2, len(times)
    mean = round(midpoints.mean() / mean_step) * mean_step
    sigma = round(math.sqrt(np.mean((midpoints - mean) ** 2)) / sigma_step) * sigma_step
    theoretical = stats.norm.cdf(((ends - mean) / sigma).round(2)).round(3)
    shares = np.bincount(places, minlength=k) / n
    observed = shares.round(3).cumsum() if sum_rounded else shares.cumsum().round(3)
    d_max = np.abs(theoretical - observed).max().round(3)
    mu = round(d_max * math.sqrt(n), 3)
    p = np.interp(mu, np.arange(1, 11) / 10, PRINTED_P).round(2)
    margin = stats.t.ppf(0.95, n - 1).round(2) * sigma / math.sqrt(n)
    return {
        "width": width,
        "mean": mean,
        "variance": sigma**2,
        "sigma": sigma,
        "cv": math.floor(1000 * sigma / mean) / 1000,
        "d_max": d_max,
        "kolmogorov": mu,
        "kolmogorov_p": p,
        "accepted": 1 - p < 0.1,
        "mean_lower": round(mean - margin),
        "mean_upper": round(mean + margin),
    }


def allowance(answer):
    return max(answer.tolerance.absolute, answer.tolerance.relative * abs(answer.value))


@cache
def replays():
    """Each answer and what a student gets, for every variant, k, width and care in rounding."""
    found = [(a, EXAMPLE[a.key]) for a in internals(example()).answers if a.key in EXAMPLE]
    for number, k, width_step in product(VARIANTS, (6, 7, 8), (1, 5, 10, 50)):
        times = internals(variant(number)).task.times
        width = math.ceil((max(times) - min(times)) / k / width_step) * width_step
        answers = internals(variant(number, intervals=k, width=width)).answers
        for rounding in product((5, 1), (10, 1), (False, True)):
            student = by_hand(times, k, width, *rounding)
            found += [(answer, float(student[answer.key])) for answer in answers]
    return found


def test_the_replay_gives_the_examples_printed_numbers():
    student = by_hand(internals(example()).task.times, 8, 100)
    # The example's P does not follow from its own table, where 0.416 gives 0.992.
    assert {key: student[key] for key in EXAMPLE} == EXAMPLE | {"kolmogorov_p": 0.99}


@pytest.mark.parametrize("key", ["width", "accepted"])
def test_rounding_by_hand_never_changes_an_exact_answer(key):
    assert {value == answer.value for answer, value in replays() if answer.key == key} == {True}


@pytest.mark.parametrize(
    "key",
    [
        "mean",
        "variance",
        "sigma",
        "cv",
        "d_max",
        "kolmogorov",
        "kolmogorov_p",
        "mean_lower",
        "mean_upper",
    ],
)
def test_a_tolerance_covers_rounding_by_hand_and_little_more(key):
    used = max(abs(value - a.value) / allowance(a) for a, value in replays() if a.key == key)
    assert 0.7 < used <= 1
