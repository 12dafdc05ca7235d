"""A set as a workbook that a lecturer can edit."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from reportgen import works
from reportgen.sets import layout
from reportgen.sets.layout import SetFile
from reportgen.spreadsheet import Shaded, Sheet, Value, to_xlsx
from reportgen.works.authoring import Authoring, Values, authoring_of

_STRIPE = "F0F3F6"
_HOW_TO_EDIT = (
    f"На листе «{layout.VARIANTS_SHEET}» можно менять числа, добавлять и удалять варианты. Номера "
    "должны идти от 1 без пропусков. Новый столбец ряда озаглавьте следующим номером; "
    "другие заголовки и названия листов не меняйте."
)
_ON_THE_REVIEW = (
    f"Лист «{layout.REVIEW_SHEET}» сам не пересчитывается. После правки загрузите файл на странице "
    "«Кафедра» и скачайте заново или выполните команду reportgen variants с параметром --set."
)
_SECRET = "Не передавайте этот файл студентам: по нему программа решает любой вариант."


def set_xlsx(file: SetFile, faults: Mapping[int, Sequence[str]]) -> bytes:
    """`faults` are by variant."""
    authoring = authoring_of(works.find(file.variants.work))
    review: list[list[Value]] = [[n, fault] for n, found in faults.items() for fault in found]
    return to_xlsx(
        [
            Sheet(
                layout.ABOUT_SHEET,
                ["Параметр", "Значение"],
                _about(file, authoring),
                widest=90,
                alignment="left",
            ),
            _variants(file, authoring),
            Sheet(
                layout.REVIEW_SHEET,
                [layout.NUMBER_HEADING, "Замечание"],
                review or [[None, "Замечаний нет."]],
                widest=110,
                alignment="left",
            ),
        ]
    )


def _about(file: SetFile, authoring: Authoring[Any, Any]) -> list[list[Value]]:
    return [
        [layout.NAME_LABEL, file.variants.name],
        [layout.WORK_LABEL, file.variants.work],
        [layout.FORMAT_LABEL, str(layout.FORMAT)],
        [layout.SEED_LABEL, file.seed],
        ["Как устроен", authoring.advice],
        ["Как править", _HOW_TO_EDIT],
        ["После правки", _ON_THE_REVIEW],
        ["Важно", _SECRET],
    ]


def _variants(file: SetFile, authoring: Authoring[Any, Any]) -> Sheet:
    headings = [layout.NUMBER_HEADING, *(column.heading for column in authoring.columns)]
    headings += [layout.NOTE_HEADING, *[layout.ROW_HEADING] * (len(authoring.series) > 1)]
    rows = [
        row
        for task in file.variants.tasks
        for row in _rows(task.variant, authoring.values(task), file.notes, authoring)
    ]
    places = range(1, max(map(len, rows)) - len(headings) + 1)
    width = len(headings) + len(places)
    return Sheet(
        layout.VARIANTS_SHEET,
        [*headings, *map(str, places)],
        [_striped(row, width) for row in rows],
        frozen_columns=len(headings) if places else 1,
        narrowest=5,
        alignment="center",
    )


def _striped(row: Sequence[Value], width: int) -> Sequence[Value | Shaded]:
    """Every other variant is shaded, which shows whose rows are whose."""
    if int(row[0] or 0) % 2:
        return row
    return [Shaded(value, _STRIPE) for value in (*row, *[None] * (width - len(row)))]


def _rows(
    variant: int, values: Values, notes: Mapping[int, str], authoring: Authoring[Any, Any]
) -> Iterator[list[Value]]:
    """Each has the variant's number, so that sorting or filtering the sheet parts none from it."""
    single = [*(values[column.name] for column in authoring.columns), notes.get(variant)]
    if not authoring.series:
        yield [variant, *single]
    for series in authoring.series:
        label = [series.heading] * (len(authoring.series) > 1)
        yield [variant, *single, *label, *values[series.name]]
        single = [None] * len(single)
