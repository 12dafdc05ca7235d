import pytest

import reportgen
from tests.support.expected import SAMPLES

VARIANTS = range(1, 201)


def each_variant(quick):
    """Runs a test on the `quick` variants by default, and on the others under `-m sweep`."""
    numbers = [n if n in quick else pytest.param(n, marks=pytest.mark.sweep) for n in VARIANTS]
    return pytest.mark.parametrize("number", numbers)


def example():
    """The course's worked example."""
    data = SAMPLES / "coursework.csv"
    return reportgen.solve("coursework", data=data, t_star=22, gamma=90, beta=0.95)


def variant(number):
    return reportgen.solve("coursework", variant=number)


def own(times, failures, t_star, gamma=90, beta=0.95, **options):
    rows = "".join(f"{time},{count}\n" for time, count in zip(times, failures, strict=True))
    data = f"t,failures\n{rows}".encode()
    return reportgen.solve(
        "coursework", data=data, t_star=t_star, gamma=gamma, beta=beta, **options
    )
