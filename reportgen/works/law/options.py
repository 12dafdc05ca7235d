"""The options of `law`, and the task that they describe."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from reportgen.errors import InputError, quoted
from reportgen.intake import values
from reportgen.typeset.numbers import exact, significant
from reportgen.works.data_options import UNIT, given_unit
from reportgen.works.exercises.flow import flow_of
from reportgen.works.exercises.model import model_of
from reportgen.works.law.engine import FlowTask, Task, TimeTask
from reportgen.works.options import Option
from reportgen.works.ranges import between, in_words, probability_between, whole_between

# Wide enough for any unit, and narrow enough that every result fits a float and a page.
_TIMES = (1e-12, 1e12)
_SHAPES = (0.1, 100)
_EXPECTED = (1e-12, 1e5)
_MOST_FAILURES = 10**6
_LEVELS = (0.000000001, 0.999999999)
_LEAST_VARIATION = 1e-6


@dataclass(frozen=True)
class _Rule:
    """A law takes all of `needed`, exactly one of `either`, and any of `optional`."""

    of_law: str
    either: tuple[str, ...]
    needed: tuple[str, ...] = ()
    optional: tuple[str, ...] = ("time", "until", "gamma")


_RULES = {
    "exponential": _Rule("экспоненциального закона", ("rate", "mean")),
    "normal": _Rule("нормального закона", ("mean",), ("sigma",)),
    "weibull": _Rule("закона Вейбулла", ("scale", "rate", "mean"), ("shape",)),
    "rayleigh": _Rule("закона Рэлея", ("sigma", "mean")),
    "poisson": _Rule("закона Пуассона", ("expected", "rate", "mean"), (), ("time", "failures")),
}
_LAWS = ", ".join(_RULES)


def _law_name(value: object) -> str:
    if (name := str(value).strip().lower()) not in _RULES:
        raise InputError(f"нужно одно из названий {_LAWS}, а указано {quoted(value)}")
    return name


def _time(value: object) -> float:
    if (number := values.number(value)) < 0:
        raise InputError(f"наработка не бывает отрицательной, а указано {quoted(value)}")
    return between(*_TIMES)(value) if number else 0.0


OPTIONS = (
    Option("law", "Закон распределения", _law_name, choices=tuple(_RULES), positional=True),
    Option("mean", "Средняя наработка", between(*_TIMES), hint="годится для любого закона"),
    Option(
        "rate",
        "Параметр λ",
        values.positive,
        hint="вместо --mean для экспоненциального закона, законов Вейбулла и Пуассона",
    ),
    Option("sigma", "Параметр σ нормального закона или закона Рэлея", between(*_TIMES)),
    Option("scale", "Параметр масштаба закона Вейбулла", between(*_TIMES), hint="вместо --mean"),
    Option("shape", "Параметр формы закона Вейбулла", between(*_SHAPES)),
    Option(
        "expected",
        "Среднее число отказов в законе Пуассона",
        between(*_EXPECTED),
        hint="вместо --mean и --time",
    ),
    Option("time", "Заданная наработка t", _time, hint="для нее находят P, Q, f и λ"),
    Option(
        "until",
        "Конец промежутка наработки",
        _time,
        hint="вместе с --time, для вероятности отказа между ними",
    ),
    Option(
        "gamma",
        "Вероятность γ для γ-процентной наработки",
        probability_between(*_LEVELS),
        hint="например, 90 или 0,9",
    ),
    Option("failures", "Число отказов m в законе Пуассона", whole_between(0, _MOST_FAILURES)),
    replace(UNIT, default="ч"),
)


def make_task(options: Mapping[str, Any]) -> Task:
    if "law" not in options:
        raise InputError(f"Укажите закон распределения: {_LAWS}.", "law")
    name, unit = options["law"], given_unit(options)
    given = _parameters(_RULES[name], options)
    if name == "poisson":
        return _flow_task(given, options, unit)
    asked = (options.get(option) for option in ("time", "gamma", "until"))
    task = TimeTask(model_of(name, unit, **given), *asked)
    _check_range(task)
    _check_spread(task)
    return task


def _parameters(rule: _Rule, options: Mapping[str, Any]) -> dict[str, float]:
    taken = (*rule.either, *rule.needed, *rule.optional)
    for name in options:
        if name not in (*taken, "law", "unit"):
            raise InputError(
                f"Для {rule.of_law} --{name} не задают. Уберите его; подходят {_flags(taken)}.",
                name,
            )
    chosen = [name for name in rule.either if name in options]
    if len(chosen) > 1:
        raise InputError(
            f"Для {rule.of_law} {_flags(chosen)} задают одно и то же и могут противоречить "
            "друг другу. Оставьте что-то одно.",
            chosen[-1],
        )
    for choice in (rule.either, *((name,) for name in rule.needed)):
        if not any(name in options for name in choice):
            raise InputError(f"Для {rule.of_law} укажите {_flags(choice, 'или')}.", choice[0])
    return {name: options[name] for name in (*chosen, *rule.needed)}


def _check_range(task: TimeTask) -> None:
    if task.until is None:
        return
    if task.time is None:
        raise InputError(
            "Вместе с концом промежутка (--until) укажите его начало (--time).", "time"
        )
    if task.until <= task.time:
        raise InputError(
            f"Конец промежутка (--until {exact(task.until)}) должен быть больше его начала "
            f"(--time {exact(task.time)}).",
            "until",
        )


def _check_spread(task: TimeTask) -> None:
    law, given = task.model.law, task.model.given
    if "rate" in given and not _TIMES[0] <= law.life(1 / math.e) <= _TIMES[1]:
        raise InputError(
            f"При λ = {exact(given['rate'])} (--rate) наработки выходят за пределы "
            f"{in_words(*_TIMES)}. Проверьте значение или выберите другую единицу.",
            "rate",
        )
    if law.deviation < _LEAST_VARIATION * law.mean:
        raise InputError(
            "Параметр σ (--sigma) меньше миллионной доли средней наработки: разброса практически "
            "нет. Проверьте оба значения.",
            "sigma",
        )


def _flow_task(given: Mapping[str, float], options: Mapping[str, Any], unit: str) -> FlowTask:
    if "expected" in given:
        if "time" in options:
            raise InputError(
                "Среднее число отказов (--expected) уже учитывает время работы. Уберите --time "
                "или задайте вместо --expected интенсивность отказов (--rate).",
                "time",
            )
        return FlowTask(flow_of(unit, **given), options.get("failures"))
    if not options.get("time"):
        raise InputError(
            f"Для закона Пуассона вместе с {_flags(given)} укажите время работы больше нуля "
            "(--time). Если известно само среднее число отказов, задайте только его (--expected).",
            "time",
        )
    flow = flow_of(unit, **given, time=options["time"])
    if not _EXPECTED[0] <= flow.law.mean <= _EXPECTED[1]:
        raise InputError(
            f"Среднее число отказов получается равным {significant(flow.law.mean, 3)}, а нужно "
            f"{in_words(*_EXPECTED)}. Проверьте {_flags([*given, 'time'])}.",
            "time",
        )
    return FlowTask(flow, options.get("failures"))


def _flags(names: Iterable[str], conjunction: str = "и") -> str:
    *others, last = (f"--{name}" for name in names)
    return f"{', '.join(others)} {conjunction} {last}" if others else last
