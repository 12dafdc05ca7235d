"""What holds of any data, on seeded sets of every shape."""

import math
import random

import pytest

from tests.life import cases
from tests.life.cases import solve

USABLE = [seed for seed in range(600) if any(start for start, _, _ in cases.drawn(seed))]
each_set = pytest.mark.parametrize(
    "seed", [*USABLE[:25], *(pytest.param(seed, marks=pytest.mark.sweep) for seed in USABLE[25:])]
)
TIMES = ("t_gamma", "mean", "scale", "normal_sigma")


def rescaled(records, factor):
    return [(start * factor, end and end * factor, count) for start, end, count in records]


@each_set
def test_a_change_of_unit_changes_only_the_scale(seed):
    # The reader takes times from 10⁻⁹, so the least time is brought to 1.
    records = cases.drawn(seed)
    records = rescaled(records, 1 / min(time for record in records for time in record[:2] if time))
    exact = sum(count for start, end, count in records if start == end)
    before = solve(records).answers
    for factor in (1e-6, random.Random(seed).uniform(0.01, 100), 1e6):
        after = solve(rescaled(records, factor)).answers
        for key, value in before.items():
            if not isinstance(value, float):
                assert after[key] == value or (key.endswith("er") and is_huge(after[key])), key
                continue
            if key.endswith(("loglik", "aic")):
                expected = value + exact * math.log(factor) * (2 if key.endswith("aic") else -1)
            elif "lognormal_mu" in key:
                expected = value + math.log(factor)
            elif "rate" in key:
                expected = value / factor
            else:
                is_time = "lognormal_sigma" not in key and any(name in key for name in TIMES)
                expected = value * factor if is_time else value
            if after[key] is None:
                assert is_huge(value), key
            else:
                is_shifted = key.endswith(("loglik", "aic")) or "_mu" in key or "reliability" in key
                assert after[key] == pytest.approx(expected, rel=1e-5, abs=1e-6 * is_shifted), key


def is_huge(value):
    """So near a float's limits that a unit may take it over them."""
    return not 1e-270 < abs(value) < 1e270 or 600 < abs(value) < 700


@each_set
def test_quantities_equal_repeated_rows_in_any_order(seed):
    records = [(start, end, min(count, 30)) for start, end, count in cases.drawn(seed)]
    repeated = [(start, end, 1) for start, end, count in records for _ in range(count)]
    random.Random(seed).shuffle(repeated)
    assert solve(repeated).to_json() == solve(records).to_json()


@each_set
def test_bounds_are_ordered_and_widen_with_the_confidence(seed):
    records = cases.drawn(seed)
    narrow, wide = (solve(records, confidence=level).to_dict()["result"] for level in (0.8, 0.99))
    for law, found in narrow["laws"].items():
        for key in found.keys() - {"refusal", "delta_aic"}:
            for kind in ("likelihood_ratio", "fisher"):
                inner, outer = found[key][kind], wide["laws"][law][key][kind]
                row = [outer[0], inner[0], found[key]["value"], inner[1], outer[1]]
                closed = [value for value in row if value is not None]
                assert closed == sorted(closed), (law, key, kind)
                assert inner[1] is not None or outer[1] is None
    steps = (
        result["empirical"]["steps"] if result["empirical"] else [] for result in (narrow, wide)
    )
    level = 1
    for inner, outer in zip(*steps, strict=True):
        assert inner["reliability"] < level
        if level := inner["reliability"]:
            assert (
                0
                <= outer["lower"]
                <= inner["lower"]
                < level
                < inner["upper"]
                <= outer["upper"]
                <= 1
            )
    assert (narrow["empirical"] is None) == all(end is None for _, end, _ in records)
