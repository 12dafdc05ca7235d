"""How often the bounds of t₉₀ really hold at a claimed 90 %, for the report's reservation.

Each figure is the least over the settings of `python -m tests.life.simulation`, in whole per cent.
A sweep test repeats the simulation against them.
"""

from typing import NamedTuple


class Coverage(NamedTuple):
    failures: int
    ratio: int
    fisher: int


MEASURED = (Coverage(3, 73, 60), Coverage(10, 85, 80), Coverage(50, 89, 88))
