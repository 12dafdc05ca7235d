"""The kinds of work. A new one is a folder here, its templates, and a line in `_PACKAGES`."""

from importlib import import_module
from typing import Any

from reportgen.errors import InputError, quoted
from reportgen.works.base import Work

_PACKAGES = (
    "coursework",
)  # fmt: skip


def names() -> tuple[str, ...]:
    return _PACKAGES


def find(name: str) -> Work[Any, Any]:
    if name not in _PACKAGES:
        raise InputError(f"Работы {quoted(name)} нет. Есть: {', '.join(_PACKAGES)}.", "work")
    work: Work[Any, Any] = import_module(f"{__name__}.{name}").WORK
    return work
