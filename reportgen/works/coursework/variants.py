"""The 200 built-in variants, and the way from a record-book number to one of them."""

import csv
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from reportgen.stats.series import IntervalSeries
from reportgen.works.coursework.model import Task

VARIANTS = range(1, 201)

# By digit, from 0 to 9: the task's tables 3 and 4.
GAMMA_BY_DIGIT = (99, 80, 85, 90, 92, 94, 95, 96, 97, 98)
BETA_BY_DIGIT = (0.9, 0.91, 0.92, 0.93, 0.94, 0.95, 0.96, 0.97, 0.98, 0.99)


def variant_of(digits: str, count: int) -> int:
    """The variant of a record book that ends in these digits, in a set of `count`."""
    return int(digits[-3:]) % count or count


def levels_of(variant: int) -> tuple[float, float]:
    """γ/100 and β by the last two digits, which a record book shares with its variant of 200."""
    return GAMMA_BY_DIGIT[variant // 10 % 10] / 100, BETA_BY_DIGIT[variant % 10]


def levels_go_by_digits(tasks: Sequence[Task]) -> bool:
    """Whether every student of this whole set finds γ and β by their record book's digits."""
    levels = [(task.reliability_level, task.beta) for task in tasks]
    return len(tasks) % 100 == 0 and levels == [levels_of(n) for n in range(1, len(tasks) + 1)]


def variant_task(variant: int) -> Task:
    row = _table()[variant]
    edges = (0.0, *map(float, row["times"].split()))
    series = IntervalSeries(edges, tuple(map(int, row["failures"].split())))
    return Task(series, float(row["t_star"]), *levels_of(variant))


def example_task() -> Task:
    """The manual's example. It has an empty interval to drop and another to join."""
    counts = (0, 7, 25, 28, 45, 32, 31, 16, 12, 3, 0, 1)
    edges = tuple(45.0 * number for number in range(len(counts) + 1))
    return Task(IntervalSeries(edges, counts), t_star=150, reliability_level=0.9, beta=0.96)


@cache
def _table() -> dict[int, dict[str, str]]:
    with Path(__file__).with_name("variants.csv").open(encoding="utf-8", newline="") as file:
        return {int(row["variant"]): row for row in csv.DictReader(file)}
