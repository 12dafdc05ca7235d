"""Fresh variants of homework 1, in the ranges of the manual's own."""

import math
from collections.abc import Iterator

from reportgen.works.authoring.chance import Chance, rounded
from reportgen.works.exercises.homework import Givens
from reportgen.works.homework1.engine import Task
from reportgen.works.homework1.variants import task_of
from reportgen.works.rounding import significant

LAWS = ("normal", "exponential", "rayleigh", "weibull")  # of problem 3
_LEAST_RATE = 1e-4  # a smaller λ is printed with a power of ten


def candidates(chance: Chance, variant: int) -> Iterator[Task]:
    law = chance.dealt("law", LAWS)
    while True:
        yield task_of({**_machine(chance), **_carder(chance), **_product(chance, law)})


def _machine(chance: Chance) -> Givens:
    shape = chance.stepped(0.7, 2.8, 0.1)
    scale = chance.between(10, min(300, _LEAST_RATE ** (-1 / shape)))
    return {"task1_shape": shape, "task1_rate": significant(scale**-shape, 2)}


def _carder(chance: Chance) -> Givens:
    mean = chance.stepped(400, 3800, 10)
    sigma = rounded(mean * chance.between(0.11, 0.28), 5)
    return {
        "task2_mean": mean,
        "task2_sigma": sigma,
        "task2_time": rounded(mean + sigma * chance.between(0.2, 1.8), 10),
        "task2_plot_until": 100.0 * math.ceil((mean + sigma * chance.between(3.2, 4)) / 100),
    }


def _product(chance: Chance, law: str) -> Givens:
    """The test lasts until most of the batch has failed."""
    mean = chance.stepped(180, 2800, 10)
    sigma, shape = rounded(mean * chance.between(0.1, 0.2), 1), chance.stepped(1.2, 2.2, 0.2)
    lengths = {
        "normal": mean + sigma * chance.between(0.8, 2),
        "exponential": mean * chance.between(1.5, 3),
        "rayleigh": mean * chance.between(1.3, 2),
        "weibull": mean * chance.between(1.3, 2),
    }
    return {
        "task3_law": law,
        "task3_mean": mean,
        "task3_sigma": sigma,
        "task3_shape": shape,
        "task3_time": rounded(lengths[law], 10 if lengths[law] < 1000 else 50),
        "task3_failed": chance.stepped(85, 1500, 1),
    }
