"""One solution of each work, for the tests that go through them all."""

from functools import cache
from pathlib import Path

import reportgen

SAMPLES = Path(__file__).parents[2] / "samples"
OPTIONS = {
    "coursework": {"record_book": "596784", "cross_check": True},
    "lab": {"variant": 7},
    "homework1": {"variant": 7},
    "homework2": {"variant": 8},
    "problems": {},
    "law": {"law": "weibull", "scale": 200, "shape": 3, "time": 100, "gamma": 90},
    "intervals": {
        "data": SAMPLES / "intervals.csv",
        "plan": "replaced",
        "time": 100,
        "future_time": 5000,
        "proportion": 0.9,
    },
    "life": {"data": SAMPLES / "life.csv", "time": 2000},
    "tables": {"names": "student kolmogorov"},
}


@cache
def sample(work):
    return reportgen.solve(work, **OPTIONS[work])
