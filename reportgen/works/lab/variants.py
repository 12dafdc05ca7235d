"""The 20 variants' samples."""

import csv
from functools import cache
from pathlib import Path

VARIANTS = range(1, 21)


@cache
def variant_samples() -> dict[int, tuple[float, ...]]:
    with Path(__file__).with_name("variants.csv").open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file)
        return {int(row["variant"]): tuple(map(float, row["times"].split())) for row in rows}
