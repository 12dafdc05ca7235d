"""The kinds of work. Each is a folder here; docs/architecture.md says how to add one."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from reportgen.errors import InputError, quoted

if TYPE_CHECKING:
    from reportgen.works.base import Work

# Each work's package and its line of help, kept here so that listing them imports none.
SUMMARIES = {
    "coursework": "Семестровая работа: надежность по экспериментальным данным",
    "lab": "Лабораторная работа: нормальный закон и критерий Колмогорова",
    "homework1": "Домашнее задание 1: законы распределения",
    "homework2": "Домашнее задание 2: законы распределения",
    "problems": "Примеры и аудиторные задачи с решениями",
    "law": "Показатели надежности по одному из пяти законов",
    "intervals": "Оценки и интервалы по ГОСТ Р 50779.26-2007",
    "life": "Надежность по данным, в которых отказали не все объекты",
    "tables": "Статистические таблицы",
}


def find(name: str) -> "Work[Any, Any]":
    if name not in SUMMARIES:
        raise InputError(f"Работы {quoted(name)} нет. Есть: {', '.join(SUMMARIES)}.", "work")
    work: Work[Any, Any] = import_module(f"{__name__}.{name}").WORK
    return work


def with_variants() -> list["Work[Any, Any]"]:
    return [work for work in map(find, SUMMARIES) if work.variants]
