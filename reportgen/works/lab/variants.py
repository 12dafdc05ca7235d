"""The 20 built-in variants' samples."""

import csv
from functools import cache
from pathlib import Path

VARIANTS = range(1, 21)
# The manual's example, out of order so that it shows the sorting.
EXAMPLE_TIMES = (
    *(4620, 5130, 4410, 4870, 4760, 5340, 4280, 4730, 4690, 5150, 4540, 4600, 5220),
    *(4350, 4780, 4650, 5480, 4900, 4480, 5060, 4720, 4570, 3990, 4580, 4500),
)


@cache
def variant_samples() -> dict[int, tuple[float, ...]]:
    with Path(__file__).with_name("variants.csv").open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file)
        return {int(row["variant"]): tuple(map(float, row["times"].split())) for row in rows}
