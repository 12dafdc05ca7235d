"""The options of every work that takes a user's own file."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from reportgen.errors import InputError, quoted
from reportgen.intake import choices, source, units, values
from reportgen.intake.choices import Choices, Need
from reportgen.works.options import Option

if TYPE_CHECKING:
    from reportgen.intake.reading import Reading

DATA = Option(
    "data",
    "Файл со своими данными",
    source.source,
    kind="file",
    hint="CSV, XLSX, XLS, ODS, DOCX, текст или - для стандартного ввода",
)
SHEET = Option(
    "sheet",
    "Лист книги или таблица документа",
    str,
    "ЛИСТ",
    kind="text",
    hint="имя или номер; нужен, если данные есть на нескольких",
)
SEPARATOR = Option(
    "separator",
    "Разделитель значений в тексте",
    source.separator,
    "ЗНАК",
    kind="text",
    hint=f"сам знак или {', '.join(source.SEPARATORS)}",
)
ENCODING = Option(
    "encoding",
    "Кодировка текста",
    source.encoding,
    "ИМЯ",
    kind="text",
    hint="utf-8, cp1251, cp866, koi8-r, mac-cyrillic или другая",
)
# How the file is saved. Each is a field of `Source`.
_OF_FILE = (
    SHEET,
    SEPARATOR,
    Option("decimal", "Знак перед дробной частью", source.decimal_sign, choices=("comma", "point")),
    ENCODING,
    Option(
        "hidden",
        "Скрытые строки и столбцы",
        source.hidden_cells,
        choices=("take", "skip"),
        hint="take — учесть, skip — пропустить",
    ),
)
_OF_TABLE = (
    Option(
        "columns",
        "Роли столбцов",
        choices.assignments,
        "РОЛИ",
        kind="text",
        hint="например time=A,count=C,outcome=B,ignore=D; вместо буквы можно указать заголовок, "
        f"номер строки или ячейки B2:B31. Роли: {', '.join(choices.ROLE_NAMES)}",
    ),
    Option(
        "failed",
        "Отметки отказа",
        choices.failure_marks,
        "ОТМЕТКИ",
        kind="text",
        hint="что в столбце исходов означает отказ: 1, F или несколько через запятую; "
        "blank — пустая ячейка, filled — любая непустая, all — отказали все",
    ),
    Option(
        "dates",
        "Порядок дня, месяца и года в датах",
        choices.date_order,
        choices=("dmy", "mdy", "ymd"),
        hint="для дат вида 01/03/2026, если он не виден из таблицы",
    ),
)
READING = (*_OF_TABLE, *_OF_FILE)
ROSTER_OPTIONS = (SHEET, SEPARATOR, ENCODING)
START = Option(
    "start", "Начало первого интервала", values.time_from_zero, default="0", hint="с --data"
)
UNIT = Option(
    "unit",
    "Единица наработки: ч, км, циклы или другая",
    units.unit,
    "ЕДИНИЦА",
    kind="text",
    default="из заголовка в файле или ч",
)


def given_source(options: Mapping[str, Any]) -> source.Source:
    """The file of --data, with what the options say of how it is saved."""
    said = {option.name: options[option.name] for option in _OF_FILE if option.name in options}
    found: source.Source = options["data"]
    return replace(found, **said)


def given_choices(options: Mapping[str, Any]) -> Choices:
    columns, failed, start = options.get("columns", ()), options.get("failed"), options.get("start")
    return Choices(
        columns,
        failed,
        start,
        options.get("dates"),
        has_unit="unit" in options,
        has_items="items" in options,
        duration=options.get("duration"),
    )


def read_data(options: Mapping[str, Any], need: Need) -> "Reading":
    # Here, since a variant needs no reader and should not wait for its patterns to compile.
    from reportgen.intake.reading import read

    return read(given_source(options), need, given_choices(options))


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
    return unit or in_file or units.HOURS


def refuse_reading_without_data(options: Mapping[str, Any], *others: Option) -> None:
    """`others` are a work's own options of the same kind."""
    for option in (*READING, *others):
        if option.name in options and "data" not in options:
            raise InputError(
                f"Параметр {option.flag} указывают только вместе с файлом (--data).", option.name
            )
