"""A variant's givens as a task, and the manual's example."""

from pathlib import Path

from reportgen.stats.series import as_written
from reportgen.works.exercises.homework import Givens, built_in_givens
from reportgen.works.exercises.model import model_of
from reportgen.works.homework2.engine import Task


def variant_task(variant: int) -> Task:
    return task_of(built_in_givens(Path(__file__).parent, variant))


def task_of(given: Givens) -> Task:
    return Task(
        instrument=model_of("normal", mean=given["task1_mean"], sigma=given["task1_sigma"]),
        instrument_levels=(_share(given["task1_gamma1"]), _share(given["task1_gamma2"])),
        machine=model_of("weibull", scale=given["task2_scale"], shape=given["task2_shape"]),
        machine_level=given["task2_probability"],
        apparatus=model_of(given["task3_law"], mean=given["task3_mean"]),
        apparatus_level=_share(given["task3_gamma"]),
    )


def _share(per_cent: float) -> float:
    return float(as_written(per_cent) / 100)


def example_task() -> Task:
    return Task(
        instrument=model_of("normal", mean=1850, sigma=440),
        instrument_levels=(0.42, 0.84),
        machine=model_of("weibull", scale=140, shape=2.2),
        machine_level=0.88,
        apparatus=model_of("rayleigh", mean=1350),
        apparatus_level=0.77,
    )
