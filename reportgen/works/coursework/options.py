"""The coursework's options, and the task that they describe."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from reportgen.errors import InputError, quoted
from reportgen.intake import record_books, values
from reportgen.intake.choices import Need
from reportgen.typeset.numbers import exact
from reportgen.works import data_options
from reportgen.works.coursework.model import Task
from reportgen.works.coursework.observations import failures_in, observations_of
from reportgen.works.coursework.variants import VARIANTS, variant_of
from reportgen.works.data_options import DATA, READING, START, UNIT
from reportgen.works.options import QUESTIONS, Option, variant_option

_FOR_DATA = "с --data — обязательно, иначе по варианту"
_DATA_OPTIONS = (
    Option("t_star", "Заданная наработка t*", values.time, hint=_FOR_DATA),
    Option("gamma", "Вероятность γ для γ-процентной наработки", values.level, hint=_FOR_DATA),
    Option("beta", "Доверительная вероятность β", values.level, hint=_FOR_DATA),
)
OPTIONS = (
    Option(
        "record_book",
        "Номер зачетной книжки",
        record_books.parse,
        "НОМЕР_КНИЖКИ",
        kind="text",
        positional=True,
    ),
    variant_option(VARIANTS),
    DATA,
    START,
    *READING,
    UNIT,
    *_DATA_OPTIONS,
    Option(
        "cross_check",
        "Добавить проверку методом максимального правдоподобия",
        values.switch,
        kind="switch",
    ),
    QUESTIONS,
)


def need_of(options: Mapping[str, Any]) -> Need:
    return Need("series")


def make_task(options: Mapping[str, Any]) -> Task:
    data_options.refuse_reading_without_data(options, START)
    task = _own_task(options) if "data" in options else _set_task(options)
    end = task.observations.edges[-1]
    if task.t_star > end:
        raise InputError(
            f"Наработка t* = {exact(task.t_star)} больше времени испытаний ({exact(end)}). "
            "Укажите в --t-star значение в пределах испытаний.",
            "t_star",
        )
    return replace(
        task, record_book=options.get("record_book"), cross_check=options.get("cross_check", False)
    )


def _set_task(options: Mapping[str, Any]) -> Task:
    variant, variants = options.get("variant"), options["set"]
    if record_book := options.get("record_book"):
        variant = _variant_by(record_book, variant, len(variants.tasks))
    if variant is None:
        raise InputError(
            "Укажите номер зачетной книжки, вариант (--variant) или файл с данными (--data).",
            "record_book",
        )
    task: Task = variants.task(variant)
    return replace(
        task,
        t_star=options.get("t_star", task.t_star),
        reliability_level=options.get("gamma", task.reliability_level),
        beta=options.get("beta", task.beta),
        unit=options.get("unit", task.unit),
    )


def _variant_by(record_book: str, stated: int | None, count: int) -> int:
    if (digits := record_books.last_digits(record_book)) is None:
        if stated is None:
            raise InputError(
                f"Неясно, какие три цифры номера {quoted(record_book)} считать последними. "
                "Проверьте номер или укажите вместе с ним вариант (--variant).",
                "record_book",
            )
        return stated
    if stated not in (None, variant := variant_of(digits, count)):
        raise InputError(
            f"Зачетной книжке {record_book} соответствует вариант {variant}, "
            f"а не {stated}. Укажите что-то одно.",
            "variant",
        )
    return variant


def _own_task(options: Mapping[str, Any]) -> Task:
    if "variant" in options:
        raise InputError("Укажите либо вариант (--variant), либо свои данные (--data).", "variant")
    if missing := [option for option in _DATA_OPTIONS if option.name not in options]:
        flags = ", ".join(option.flag for option in missing)
        raise InputError(f"Вместе со своими данными (--data) укажите {flags}.", missing[0].name)
    reading = data_options.read_data(options, need_of(options))
    failures, unit, notices = failures_in(reading.records), reading.unit, reading.notices
    del reading  # a million cells, whose memory the grouping can then use
    series, grouping = observations_of(failures, options.get("start"))
    return Task(
        series,
        t_star=options["t_star"],
        reliability_level=options["gamma"],
        beta=options["beta"],
        unit=data_options.given_unit(options, unit),
        grouping=grouping,
        notices=notices,
    )
