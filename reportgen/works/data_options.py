"""The options of every work that takes a user's own file."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from reportgen.errors import InputError, quoted
from reportgen.intake import units
from reportgen.intake.source import Source, source
from reportgen.works.options import Option

DATA = Option(
    "data",
    "Файл со своими данными",
    source,
    "ФАЙЛ",
    hint="CSV, XLSX, текст или - для стандартного ввода",
)
SHEET = Option(
    "sheet", "Имя или номер листа XLSX", str, "ЛИСТ", hint="нужен, если данные есть на нескольких"
)
UNIT = Option(
    "unit",
    "Единица наработки: ч, км, циклы или другая",
    units.unit,
    "ЕДИНИЦА",
    hint="по умолчанию — из заголовка в файле или ч",
)

HOURS = "ч"


def given_source(options: Mapping[str, Any]) -> Source:
    """The file of --data, with the sheet that --sheet chooses."""
    found: Source = options["data"]
    return replace(found, sheet=options.get("sheet", found.sheet))


def given_unit(options: Mapping[str, Any], in_file: str | None = None) -> str:
    """The unit of --unit, or else the one that the file names, or else hours."""
    unit: str | None = options.get("unit")
    if in_file and not units.known_unit(in_file):
        if unit:
            return unit
        raise InputError(
            f"Из заголовка {quoted(in_file)} неясно, в каких единицах дана наработка. "
            "Укажите единицу в --unit.",
            "unit",
        )
    if unit and in_file and unit != in_file and units.known_unit(unit):
        raise InputError(
            f"В файле единица наработки «{in_file}», а в --unit — «{unit}». Числа "
            "не пересчитываются: уберите --unit или исправьте заголовок.",
            "unit",
        )
    return unit or in_file or HOURS


def refuse_sheet_without_data(options: Mapping[str, Any]) -> None:
    if "sheet" in options and "data" not in options:
        raise InputError("Лист (--sheet) указывают только вместе с файлом (--data).", "sheet")
