"""The options, and the task that they describe."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from reportgen.errors import InputError
from reportgen.intake import values
from reportgen.intake.choices import Need
from reportgen.intake.limits import MOST_FAILURES
from reportgen.intake.records.record import Record
from reportgen.stats.lives import Array, Lives
from reportgen.typeset.numbers import exact
from reportgen.typeset.profile import printable
from reportgen.works import data_options
from reportgen.works.data_options import DATA, READING, START, UNIT
from reportgen.works.life.model import Task, Unlisted
from reportgen.works.options import Option
from reportgen.works.ranges import probability_between, whole_between

_USUAL_LEVEL = 0.9  # of both γ and the confidence
_CONFIDENCES = (0.5, 0.999999)
_CLOSEST_TIMES = 1e-10  # relative: times that are closer print alike

OPTIONS = (
    replace(DATA, title="Наработки и исходы"),
    START,
    *READING,
    UNIT,
    Option("gamma", "Вероятность γ для γ-процентной наработки", values.level, default="90"),
    Option(
        "time",
        "Наработка t для вероятности безотказной работы",
        values.time,
        default="наибольшая в данных",
    ),
    Option(
        "confidence",
        "Доверительная вероятность",
        probability_between(*_CONFIDENCES),
        default=str(exact(_USUAL_LEVEL)),
    ),
    Option(
        "items",
        "Число всех объектов",
        whole_between(1, MOST_FAILURES),
        hint="если в файле только отказавшие",
    ),
    Option(
        "duration",
        "Наработка объектов, которых нет в таблице",
        values.time,
        hint="продолжительность испытаний; вместе с --items или с числом объектов в файле",
    ),
    Option("product", "Название изделия", str, kind="text"),
)


def need_of(options: Mapping[str, Any]) -> Need:
    return Need("lives")


def make_task(options: Mapping[str, Any]) -> Task:
    if "data" not in options:
        raise InputError("Укажите файл с наработками и исходами (--data).", "data")
    reading = data_options.read_data(options, need_of(options))
    columns, stated = _columns(reading.records), sum(reading.table.unlisted.values())
    unit, notices = data_options.given_unit(options, reading.unit), reading.notices
    if "start" in options and all(record.since is None for record in reading.records):
        raise InputError("В данных нет интервалов. Уберите --start.", "start")
    del reading  # a million cells, whose memory the fits can then use
    lives, unlisted = _with_unlisted(columns, stated, options)
    _check_usable(lives)
    return Task(
        lives,
        reliability_level=options.get("gamma", _USUAL_LEVEL),
        time=options.get("time", lives.longest),
        confidence=options.get("confidence", _USUAL_LEVEL),
        unit=unit,
        unlisted=unlisted,
        product=printable(options.get("product", ""), "product"),
        notices=notices,
    )


def _columns(records: Sequence[Record]) -> Array:
    """The starts, the ends and the counts, as `Lives` means them."""
    rows = (
        (
            record.time if record.since is None else record.since,
            record.time if record.failures else math.inf,
            record.quantity,
        )
        for record in records
    )
    return np.fromiter(chain.from_iterable(rows), float, 3 * len(records)).reshape(-1, 3).T


def _with_unlisted(
    columns: Array, stated: int, options: Mapping[str, Any]
) -> tuple[Lives, Unlisted | None]:
    """Adds the survivors that --items counts. The reader has added the `stated` ones."""
    starts, ends, counts = columns
    listed, longest = int(counts.sum()), float(np.where(np.isinf(ends), starts, ends).max())
    if (added := options.get("items", listed) - listed) < 0:
        raise InputError(
            f"В файле объектов {listed}, а в --items указано меньше: {options['items']}.", "items"
        )
    if "duration" in options and not added + stated:
        raise InputError(
            "Параметр --duration задает наработку объектов, которых нет в таблице, а таких "
            "не найдено. Укажите число всех объектов в --items или уберите --duration.",
            "duration",
        )
    if (duration := options.get("duration", longest)) < longest:
        raise InputError(
            f"Продолжительность испытаний (--duration) меньше наибольшей наработки в файле, "
            f"{exact(longest)}.",
            "duration",
        )
    lives = Lives.merged(*np.column_stack([columns, (duration, math.inf, added)]))
    if not added + stated:
        return lives, None
    return lives, Unlisted(added + stated, duration, is_presumed="duration" not in options)


def _check_usable(lives: Lives) -> None:
    if not lives.items:
        raise InputError(
            "В таблице нет ни отказов, ни неотказавших объектов. Укажите число объектов в --items.",
            "items",
        )
    if not lives.total_time:
        raise InputError(
            "Ни об одном объекте не известно, что он проработал хоть сколько-нибудь: каждый либо "
            "отказал до первой проверки, либо не работал. Оценить надежность "
            "по таким данным нельзя.",
            "data",
        )
    times = np.concatenate([lives.starts, lives.times])
    if 0 < np.ptp(times) < _CLOSEST_TIMES * lives.longest:
        raise InputError(
            "Наработки различаются только после десятой значащей цифры. Проверьте данные.", "data"
        )
