import pytest

from tests.intervals import simulation

NOISE = 0.004  # four standard errors of a share near 0.9 in 100,000 runs
CLAIMED = simulation.CONFIDENCE


def cases(*simulations):
    return [
        pytest.param(simulate, case, id=f"{simulate.__name__}{case}")
        for simulate in simulations
        for case in simulation.CASES[simulate]
    ]


@pytest.mark.parametrize(
    ("simulate", "case"),
    cases(
        simulation.replaced,
        simulation.guaranteed,
        simulation.unknown_times,
        simulation.prediction,
        simulation.tolerance,
    ),
)
def test_bounds_from_a_count_cover_at_least_as_often_as_claimed(simulate, case):
    assert min(simulate(*case).values()) >= CLAIMED - NOISE


@pytest.mark.parametrize(
    ("simulate", "case"),
    [
        (simulation.replaced, (100,)),
        (simulation.unknown_times, (400, 1)),
        (simulation.prediction, (20, 200)),
    ],
)
def test_with_many_failures_they_are_not_needlessly_wide(simulate, case):
    assert max(simulate(*case).values()) <= CLAIMED + 0.03


@pytest.mark.parametrize(("simulate", "case"), cases(simulation.stopped_at_failure))
def test_bounds_after_a_set_number_of_failures_are_exact(simulate, case):
    assert list(simulate(*case).values()) == pytest.approx([CLAIMED] * 3, abs=NOISE)


def test_without_replacement_the_bounds_serve_for_many_failures_and_fall_short_for_few():
    assert list(simulation.not_replaced(50, 1).values()) == pytest.approx([CLAIMED] * 3, abs=0.012)
    # The upper bound misses just when none of the ten items fails: e^(−1.5) of the time.
    assert simulation.not_replaced(10, 0.15)["upper"] == pytest.approx(1 - 0.2231, abs=0.006)


@pytest.mark.parametrize(("simulate", "case"), cases(simulation.false_alarms))
def test_a_constant_rate_is_rejected_about_as_often_as_the_test_s_level(simulate, case):
    assert simulate(*case)["rejected"] == pytest.approx(0.05, abs=0.02)  # four standard errors
