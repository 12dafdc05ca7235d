"""The usual mistakes of homework 1, and the table and look-ups in which others are made."""

import math
from collections.abc import Iterator
from dataclasses import replace

from reportgen.works.exercises.model import Point, model_of, point_at
from reportgen.works.exercises.slips import Problem, other_data, other_laws
from reportgen.works.homework1.engine import Calculation, Task
from reportgen.works.marking.common import complement_of
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.slips import Lookup, Row, Slip, constant

_MEAN, _HAZARD, _TESTED = (("task1_mean",),), (("task2_hazard",),), (("task3_tested",),)
_CHANCES = (("task2_p",), ("task2_q",))
_MACHINE = Problem(1, "machine", _MEAN, {})
_CARDER = Problem(2, "carder", (*_CHANCES, *_HAZARD), {"time": ("t", "t")})
_PRODUCT = Problem(3, "product", _TESTED, {"test_time": ("t", "t"), "failed": ("n", "n")})

LOOKUPS = (
    Lookup("gamma_value", "гамма-функции", _MEAN),
    Lookup("standard_density", "плотности f₀", _HAZARD),
    Lookup("density", "частоты отказов f(t)", _HAZARD, "other"),
    Lookup("failed_share", "вероятности отказа", _TESTED),
)
ROWS = (Row("densities", "[fa]|частот|плотност", "частоты отказов f(t)", 2),)
PLAIN_CAUSES = {
    key: Slip("table_value", f"Вероятность {symbol} не отвечает таблице нормального закона.")
    for key, symbol in (("task2_p", "P(t)"), ("task2_q", "Q(t)"))
}


def slips(task: Task, evidence: Evidence) -> Iterator[Slip]:
    # A number that stands in the text is surer ground than a formula that fits.
    yield from other_data(task, (_MACHINE, _CARDER, _PRODUCT), evidence)
    yield from _machine(task)
    yield from _carder(task)
    text = "Число отказавших изделий разделено на P(t), а не на вероятность отказа."
    yield Slip("complement", text, _TESTED, {"failed_share": complement_of("failed_share")})
    text = "Число отказавших изделий умножено на вероятность отказа, а не разделено на нее."
    yield Slip("formula", text, _TESTED, {"failed_share": lambda steps: 1 / steps.failed_share()})
    yield from other_laws(task, _PRODUCT)


def _machine(task: Task) -> Iterator[Slip]:
    shape, rate = task.machine.given["shape"], task.machine.given["rate"]
    text = "Применена формула экспоненциального закона, 1/λ, а задан закон Вейбулла."
    yield Slip("law", text, _MEAN, {"task1_mean": constant(1 / rate)})
    for fault, ways in (
        ("пропущена гамма-функция", {"gamma_value": constant(1)}),
        ("взята Γ(1/b) вместо Γ(1 + 1/b)", {"gamma_value": constant(math.gamma(1 / shape))}),
        ("взята Γ(1 + b) вместо Γ(1 + 1/b)", {"gamma_value": constant(math.gamma(1 + shape))}),
        ("λ не возведена в степень 1/b", {"scale": constant(1 / rate)}),
        ("λ возведена в степень b, а не 1/b", {"scale": constant(rate**-shape)}),
    ):
        yield Slip("formula", f"В формуле средней наработки {fault}.", _MEAN, ways)


def _carder(task: Task) -> Iterator[Slip]:
    text = "Перепутаны вероятности безотказной работы и отказа."
    yield Slip("complement", text, _CHANCES, {"point": _swapped}, echoes=_HAZARD)
    text = "Частота отказов разделена на вероятность отказа, а не на P(t)."
    yield Slip("complement", text, _HAZARD, {"task2_hazard": lambda s: s.density() / s.task2_q()})
    text = "В формуле частоты отказов пропущено деление на σ."
    yield Slip("formula", text, _HAZARD, {"density": Calculation.standard_density})
    text = "За интенсивность отказов принята их частота f(t)."
    yield Slip("formula", text, _HAZARD, {"task2_hazard": Calculation.density})
    exponential = model_of("exponential", mean=task.carder.given["mean"]).law
    text = "Применена формула экспоненциального закона, а задан нормальный."
    yield Slip("law", text, _CARDER.signs, {"point": constant(point_at(exponential, task.time))})


def _swapped(steps: Calculation) -> Point:
    point = steps.point()
    return replace(
        point, reliability=point.failure, failure=point.reliability, argument=-point.argument
    )
