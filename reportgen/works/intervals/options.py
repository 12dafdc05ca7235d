"""The options, and the task that they describe: by T*, by a count of items, or by a log."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from reportgen.errors import InputError, quoted
from reportgen.intake import values
from reportgen.intake.choices import Need
from reportgen.intake.limits import MOST_FAILURES
from reportgen.typeset.numbers import exact
from reportgen.typeset.profile import printable
from reportgen.works.data_options import (
    DATA,
    READING,
    UNIT,
    given_unit,
    read_data,
    refuse_reading_without_data,
)
from reportgen.works.intervals.forecast import may_exceed
from reportgen.works.intervals.log import summarise
from reportgen.works.intervals.model import Plan, Task
from reportgen.works.options import Option
from reportgen.works.ranges import probability_between, whole_between

_PLANS: dict[Plan, str] = {
    "replaced": "до заданной наработки, с заменой или ремонтом отказавших объектов",
    "not-replaced": "до заданной наработки, без замены",
    "failures": "до заданного числа отказов",
}
_PLAN_LIST = "; ".join(f"{name} — {meaning}" for name, meaning in _PLANS.items())
_USUAL_CONFIDENCE = 0.9
_LEVELS = (0.5, 0.999999999)  # below one half, a lower one-sided bound would lie above the upper
_MOST_PREDICTED = 10**10


def _plan(value: object) -> str:
    if (name := str(value).strip().lower().replace("_", "-")) not in _PLANS:
        raise InputError(f"плана {quoted(value)} нет. Есть: {_PLAN_LIST}")
    return name


OPTIONS = (
    Option("failures", "Число отказов r", whole_between(0, MOST_FAILURES)),
    Option("total_time", "Суммарная наработка T*", values.time),
    Option("plan", "План испытаний", _plan, choices=tuple(_PLANS), hint=_PLAN_LIST),
    Option("items", "Число объектов n", whole_between(1, MOST_FAILURES)),
    Option(
        "duration",
        "Продолжительность испытаний",
        values.time,
        hint="вместе с --items, если суммарная наработка неизвестна",
    ),
    replace(
        DATA,
        title="Журнал периодов работы",
        hint="таблица со столбцами «Объект», «Начало», «Окончание», «Исход»",
    ),
    *READING,
    UNIT,
    Option(
        "confidence",
        "Уровень доверия",
        probability_between(*_LEVELS),
        default=str(exact(_USUAL_CONFIDENCE)),
    ),
    Option("time", "Наработка t для вероятности безотказной работы", values.time),
    Option(
        "future_time",
        "Суммарная наработка за будущий период",
        values.time,
        hint="для прогноза числа отказов",
    ),
    Option(
        "proportion",
        "Доля P будущих периодов для толерантных границ",
        probability_between(*_LEVELS),
        hint="вместе с --future-time",
    ),
    Option("product", "Название испытанного изделия", str, kind="text"),
)
_FLAGS = {option.name: option.flag for option in OPTIONS}


def need_of(options: Mapping[str, Any]) -> Need:
    return Need("log", has_repairs=options.get("plan") in ("replaced", "failures"))


def make_task(options: Mapping[str, Any]) -> Task:
    refuse_reading_without_data(options)
    if "proportion" in options and "future_time" not in options:
        raise InputError(
            "Для толерантных границ (--proportion) укажите суммарную наработку "
            "за будущий период (--future-time).",
            "future_time",
        )
    task = _from_log(options) if "data" in options else _from_numbers(options)
    _check_failures(task)
    _check_forecast(task)
    return task


def _from_log(options: Mapping[str, Any]) -> Task:
    for name in ("failures", "total_time", "items", "duration"):
        if name in options:
            raise InputError(
                f"Все результаты испытаний берутся из журнала (--data). Уберите {_FLAGS[name]}.",
                name,
            )
    plan = _given_plan(options)
    reading = read_data(options, need_of(options))
    has_moments = not reading.table.having("count")
    log = summarise(reading.records, plan == "not-replaced", reading.is_dated, has_moments)
    task = _task(options, plan, log.failures, log.total_time)
    unit = given_unit(options, reading.unit)
    return replace(task, items=log.items, log=log, unit=unit, notices=reading.notices)


def _from_numbers(options: Mapping[str, Any]) -> Task:
    if "failures" not in options:
        raise InputError(
            "Укажите число отказов (--failures) и суммарную наработку (--total-time) "
            "или журнал периодов работы (--data).",
            "failures",
        )
    failures = options["failures"]
    if "total_time" in options:
        if "duration" in options:
            raise InputError(
                "Укажите что-то одно: суммарную наработку (--total-time) или, если она "
                "неизвестна, продолжительность испытаний (--duration).",
                "duration",
            )
        return _task(options, _given_plan(options), failures, options["total_time"])
    if missing := [name for name in ("items", "duration") if name not in options]:
        raise InputError(
            "Укажите суммарную наработку (--total-time) или, если она неизвестна, "
            "число объектов (--items) и продолжительность испытаний (--duration).",
            missing[0] if len(missing) == 1 else "total_time",
        )
    plan = options.get("plan", "not-replaced")
    if plan == "failures":
        raise InputError(
            "Для испытаний до заданного числа отказов (--plan failures) нужна суммарная наработка. "
            "Укажите --total-time вместо --duration.",
            "total_time",
        )
    # With replacement every place is always taken, as in annex A.
    total_time = options["items"] * options["duration"] if plan == "replaced" else None
    return _task(options, plan, failures, total_time)


def _given_plan(options: Mapping[str, Any]) -> Plan:
    if "plan" not in options:
        raise InputError(f"Укажите план испытаний (--plan): {_PLAN_LIST}.", "plan")
    plan: Plan = options["plan"]
    return plan


def _task(options: Mapping[str, Any], plan: Plan, failures: int, total_time: float | None) -> Task:
    passed_on = ("items", "duration", "time", "future_time", "proportion")
    return Task(
        plan=plan,
        failures=failures,
        total_time=total_time,
        confidence=options.get("confidence", _USUAL_CONFIDENCE),
        unit=given_unit(options),
        product=printable(options.get("product", ""), "product"),
        **{name: options.get(name) for name in passed_on},
    )


def _check_failures(task: Task) -> None:
    if task.plan == "failures" and not task.failures:
        raise InputError(
            "Испытания до заданного числа отказов (--plan failures) не могут закончиться без "
            "отказов. Если их остановили по времени, укажите --plan replaced или not-replaced.",
            "plan",
        )
    if task.plan == "not-replaced" and task.items and task.failures > task.items:
        raise InputError(
            f"Отказов (--failures {task.failures}) больше, чем объектов (--items {task.items}): "
            "без замены это невозможно. Если объекты заменяли, укажите --plan replaced.",
            "failures",
        )


def _check_forecast(task: Task) -> None:
    if task.future_time is None:
        return
    if task.total_time is None:
        raise InputError(
            "Прогноз числа отказов строится по суммарной наработке, а она неизвестна. "
            "Укажите --total-time вместо --duration или уберите --future-time.",
            "future_time",
        )
    if may_exceed(_MOST_PREDICTED, task.failures, task.total_time, task.future_time, task.alpha):
        raise InputError(
            f"Верхняя граница прогноза больше {exact(_MOST_PREDICTED)} отказов. "
            "Сократите будущий период (--future-time) или снизьте уровень доверия (--confidence).",
            "future_time",
        )
