"""Homework 1's variants in a workbook: a row with the givens of its three problems."""

from collections.abc import Hashable, Mapping

from reportgen.works.authoring import Authoring, Column, Unfit, Values
from reportgen.works.authoring.columns import HOMEWORK_TIME, LAW_NAMES, SHAPE, law_among
from reportgen.works.homework1.authoring.drawing import LAWS, candidates
from reportgen.works.homework1.authoring.screen import faults
from reportgen.works.homework1.engine import Result, Task
from reportgen.works.homework1.variants import task_of
from reportgen.works.ranges import between, whole_between
from reportgen.works.rounding import significant

_OWN_PARAMETERS = {"task3_sigma": ("normal", "σ"), "task3_shape": ("weibull", "b")}
_LEAST_SHARE = 1e-6  # of the failed, which n is divided by
_FARTHEST_SCORE = 6  # the table of f₁ ends there


class Homework1Authoring(Authoring[Task, Result]):
    columns = (
        Column("task1_shape", "Задача 1: b", SHAPE),
        Column("task1_rate", "Задача 1: λ", between(1e-12, 1000)),
        Column("task2_mean", "Задача 2: Tср, ч", HOMEWORK_TIME),
        Column("task2_sigma", "Задача 2: σ, ч", HOMEWORK_TIME),
        Column("task2_time", "Задача 2: момент t, ч", HOMEWORK_TIME),
        Column("task2_plot_until", "Задача 2: конец графика T, ч", HOMEWORK_TIME),
        Column("task3_law", "Задача 3: закон", law_among(LAWS), is_number=False),
        Column("task3_mean", "Задача 3: Tср, ч", HOMEWORK_TIME),
        Column("task3_sigma", "Задача 3: σ, ч", HOMEWORK_TIME, is_optional=True),
        Column("task3_shape", "Задача 3: b", SHAPE, is_optional=True),
        Column("task3_time", "Задача 3: t, ч", HOMEWORK_TIME),
        Column("task3_failed", "Задача 3: n", whole_between(1, 10**6)),
    )
    advice = (
        "У каждого варианта одна строка. В задаче 3 закон нормальный, экспоненциальный, Рэлея или "
        "Вейбулла; σ указывают только для нормального закона, b — только для закона Вейбулла, "
        "у которого Tср служит параметром масштаба."
    )

    candidates = staticmethod(candidates)
    faults = staticmethod(faults)

    def values(self, task: Task) -> Values:
        product = task.product.given
        return {
            **{f"task1_{name}": value for name, value in task.machine.given.items()},
            **{f"task2_{name}": value for name, value in task.carder.given.items()},
            "task2_time": task.time,
            "task2_plot_until": task.plot_until,
            "task3_law": LAW_NAMES[task.product.law.name],
            "task3_mean": product.get("mean") or product["scale"],
            "task3_sigma": product.get("sigma"),
            "task3_shape": product.get("shape"),
            "task3_time": task.test_time,
            "task3_failed": task.failed,
        }

    def task(self, values: Values) -> Task:
        for name, (law, symbol) in _OWN_PARAMETERS.items():
            if values["task3_law"] == law and values[name] is None:
                raise Unfit(f"для этого закона нужен параметр {symbol}", name)
            if values["task3_law"] != law and values[name] is not None:
                raise Unfit(f"у этого закона нет параметра {symbol}; очистите ячейку", name)
        task = task_of(values)
        if abs(task.time - values["task2_mean"]) > _FARTHEST_SCORE * values["task2_sigma"]:
            raise Unfit(f"момент t отстоит от Tср больше чем на {_FARTHEST_SCORE}σ", "task2_time")
        if task.product.law.cdf(task.test_time) < _LEAST_SHARE:
            raise Unfit("за такое время изделия практически не отказывают", "task3_time")
        return task

    def likenesses(self, task: Task, result: Result) -> Mapping[str, Hashable]:
        point = result.point
        return {
            "В задаче 1 ответ такой же": significant(result.moments.mean, 4),
            "В задаче 2 ответы такие же": (
                round(point.reliability, 3),
                significant(point.hazard, 3),
            ),
            "В задаче 3 ответ такой же": result.tested,
        }


AUTHORING = Homework1Authoring()
