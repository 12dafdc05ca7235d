"""The lab's options, the task that they describe, and what the method demands of it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from reportgen.errors import InputError
from reportgen.intake import values
from reportgen.intake.choices import Need
from reportgen.intake.limits import MOST_INTERVALS
from reportgen.intake.records.record import failure_times
from reportgen.stats.series import as_written
from reportgen.typeset.numbers import exact
from reportgen.works import data_options
from reportgen.works.data_options import DATA, READING, UNIT
from reportgen.works.lab.model import Task
from reportgen.works.lab.steps import rounded_width
from reportgen.works.lab.variants import VARIANTS
from reportgen.works.options import QUESTIONS, Option, variant_option
from reportgen.works.ranges import probability_between, whole_between

_INTERVALS = range(2, MOST_INTERVALS + 1)
_CONFIDENCES = (0.5, 0.999999)  # a lower one is a slip: α given for γ
_LEAST_SPAN = 1e-6  # of the longest time; below it the printed digits cannot tell the edges apart


def _setting(name: str, title: str, parse: Callable[[object], float]) -> Option:
    return Option(name, title, parse, default=str(exact(getattr(Task, name))))


_SETTINGS = (
    _setting("intervals", "Число интервалов k", whole_between(_INTERVALS[0], _INTERVALS[-1])),
    Option(
        "width",
        "Ширина интервала ΔT",
        values.positive,
        default="размах, деленный на k и округленный вверх",
    ),
    _setting("alpha", "Уровень значимости α", values.level),
    _setting("confidence", "Доверительная вероятность γ", probability_between(*_CONFIDENCES)),
)
_DATA = replace(DATA, title="Файл с наработками до отказа")
OPTIONS = (variant_option(VARIANTS), _DATA, *READING, UNIT, *_SETTINGS, QUESTIONS)


def need_of(options: Mapping[str, Any]) -> Need:
    return Need("sample")


def make_task(options: Mapping[str, Any]) -> Task:
    settings = {option.name: options[option.name] for option in _SETTINGS if option.name in options}
    task = replace(_with_times(options), **settings)
    check_sample(task)
    if task.width is not None:
        _check_width(task, task.width)
    return task


def _with_times(options: Mapping[str, Any]) -> Task:
    if ("variant" in options) == ("data" in options):
        raise InputError(
            "Укажите либо вариант (--variant), либо файл со своими данными (--data).", "variant"
        )
    data_options.refuse_reading_without_data(options)
    if variant := options.get("variant"):
        task: Task = options["set"].task(variant)
        return replace(task, unit=options.get("unit", task.unit))
    reading = data_options.read_data(options, need_of(options))
    unit = data_options.given_unit(options, reading.unit)
    return Task(failure_times(reading.records), unit=unit, notices=reading.notices)


def check_sample(task: Task) -> None:
    """Refuses times that cannot be grouped."""
    if len(task.times) < 2:
        raise InputError("В данных только одна наработка, а нужно не меньше двух.", "data")
    least, greatest = task.ordered[0], task.ordered[-1]
    if not task.span:
        raise InputError(
            f"Все наработки равны {exact(least)}: без разброса нельзя ни составить интервальный "
            "ряд, ни подобрать закон. Проверьте данные.",
            "data",
        )
    if task.span < _LEAST_SPAN * greatest:
        raise InputError(
            f"Наработки почти равны: их размах {exact(task.span)} меньше миллионной доли "
            "наибольшей. При таком разбросе закон не подбирается. Проверьте данные.",
            "data",
        )


def _check_width(task: Task, width: float) -> None:
    needed = math.ceil(task.span / as_written(width))
    data = f"от {exact(task.ordered[0])} до {exact(task.ordered[-1])}"
    # Without a power of ten, so that it can be typed back.
    fitting = f"{as_written(rounded_width(task.span, task.intervals)):f}".replace(".", ",")
    if needed > task.intervals:
        more = f" или --intervals {needed}" if needed in _INTERVALS else ""
        raise InputError(
            f"Ширина интервала (--width) {exact(width)} слишком мала: при k = {task.intervals} "
            f"интервалы не покрывают наработки {data}. Укажите --width {fitting}{more}.",
            "width",
        )
    if needed == 1:
        raise InputError(
            f"Ширина интервала (--width) {exact(width)} слишком велика: все наработки {data} "
            f"попадают в один интервал. Укажите, например, --width {fitting}.",
            "width",
        )
