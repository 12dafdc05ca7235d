"""A variant's givens as a task, and the manual's example."""

from pathlib import Path

from reportgen.works.exercises.homework import Givens, built_in_givens
from reportgen.works.exercises.model import Model, model_of
from reportgen.works.homework1.engine import Task


def variant_task(variant: int) -> Task:
    return task_of(built_in_givens(Path(__file__).parent, variant))


def task_of(given: Givens) -> Task:
    return Task(
        machine=model_of("weibull", shape=given["task1_shape"], rate=given["task1_rate"]),
        carder=model_of("normal", mean=given["task2_mean"], sigma=given["task2_sigma"]),
        time=given["task2_time"],
        plot_until=given["task2_plot_until"],
        product=_product(given),
        test_time=given["task3_time"],
        failed=int(given["task3_failed"]),
    )


def _product(given: Givens) -> Model:
    law, mean = given["task3_law"], given["task3_mean"]
    if law == "weibull":  # the manual's T_ср of this law is its scale
        return model_of(law, scale=mean, shape=given["task3_shape"])
    if law == "normal":
        return model_of(law, mean=mean, sigma=given["task3_sigma"])
    return model_of(law, mean=mean)


def example_task() -> Task:
    return Task(
        machine=model_of("weibull", shape=1.75, rate=0.0009),
        carder=model_of("normal", mean=1800, sigma=430),
        time=2050,
        plot_until=3400,
        product=model_of("rayleigh", mean=640),
        test_time=1100,
        failed=415,
    )
