"""The sheet of variants: its headings, each variant's cells, and the tasks that they give.

Every cell that holds anything is either read or refused.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from reportgen.errors import InputError, quoted
from reportgen.intake.cells import Cell, CellError, Row, letters
from reportgen.sets.layout import NOTE_HEADING, NUMBER_HEADING, ROW_HEADING
from reportgen.works.authoring import Authoring, Column, Unfit
from reportgen.works.variant_set import MOST_VARIANTS

_LOOKALIKES = str.maketrans("ёtcpaeo", "етсраео")  # a retyped «Tср» has either alphabet's letters
_TO_NOTES = f"Свои пометки пишите в столбце «{NOTE_HEADING}»"


@dataclass(frozen=True)
class _Headings:
    """Places in a row of the grid."""

    named: dict[str, int]  # by the heading as the program writes it
    series: list[int]


@dataclass
class _Variant:
    number: int
    rows: list[Row] = field(default_factory=list)


def folded(text: str) -> str:
    """A heading or a label as it is compared."""
    return "".join(text.casefold().translate(_LOOKALIKES).split()).rstrip(":")


def read_variants(
    rows: Sequence[Row], authoring: Authoring[Any, Any]
) -> tuple[list[Any], dict[int, str]]:
    """The tasks in the order of their numbers, and the lecturer's notes by variant."""
    top = _heading_row(rows)
    headings = _headings(rows[top], rows[top + 1 :], authoring)
    tasks, notes = [], {}
    for variant in _variants(rows[top + 1 :], headings):
        try:
            tasks.append(_task(variant, headings, authoring))
        except CellError as error:
            raise InputError(f"Вариант {variant.number}. {error}") from error
        if (place := headings.named.get(NOTE_HEADING)) is not None:
            notes[variant.number] = " ".join(row[place].text for row in variant.rows).strip()
    return tasks, {number: note for number, note in notes.items() if note}


def _heading_row(rows: Sequence[Row]) -> int:
    """Titles may stand above it, but no data."""
    for index, row in enumerate(rows):
        if any(folded(cell.text) == folded(NUMBER_HEADING) for cell in row):
            for cell in (cell for above in rows[:index] for cell in above):
                if cell.number is not None:
                    raise cell.refusal(
                        "стоит число", "Выше строки заголовков может быть только текст"
                    )
            return index
    raise InputError(f"Нет строки заголовков со столбцом «{NUMBER_HEADING}».")


def _headings(row: Row, body: Sequence[Row], authoring: Authoring[Any, Any]) -> _Headings:
    needed = [NUMBER_HEADING, *(column.heading for column in authoring.columns)]
    needed += [ROW_HEADING] * (len(authoring.series) > 1)
    known = {folded(heading): heading for heading in (*needed, NOTE_HEADING)}
    found = _Headings({}, [])
    for place, cell in enumerate(row):
        if heading := known.get(folded(cell.text)):
            if found.named.setdefault(heading, place) != place:
                raise cell.refusal(f"заголовок «{heading}» стоит второй раз")
        elif authoring.series and cell.number is not None:
            found.series.append(place)
            if cell.number != len(found.series):
                raise cell.refusal(
                    f"стоит {quoted(cell.text)}, а должен быть номер {len(found.series)}",
                    "Столбцы ряда нумеруют подряд, от 1",
                )
        elif not cell.is_empty:
            raise cell.refusal(f"стоит незнакомый заголовок {quoted(cell.text)}", _TO_NOTES)
        elif stray := next((line[place] for line in body if not line[place].is_empty), None):
            # A mean or a sum beside a series must not pass for one more of its values.
            to_series = f"Если это продолжение ряда, впишите в ячейку {cell.address} его номер. "
            raise stray.refusal(
                f"записано {quoted(stray.text)}, а у столбца нет заголовка",
                to_series * bool(found.series) + _TO_NOTES,
            )
    if missing := [heading for heading in needed if heading not in found.named]:
        raise InputError(f"В строке {row[0].row} нет заголовка «{missing[0]}».")
    if authoring.series and not found.series:
        raise InputError(f"В строке {row[0].row} нет столбцов с номерами 1, 2, 3…")
    return found


def _variants(body: Sequence[Row], headings: _Headings) -> list[_Variant]:
    """In any order on the sheet, but with every number from 1 on."""
    has_several_rows = ROW_HEADING in headings.named
    found: dict[int, _Variant] = {}
    variant = None
    for row in body:
        cell = row[headings.named[NUMBER_HEADING]]
        if variant is None or not (has_several_rows and cell.is_empty):  # it may be merged
            variant = found.setdefault(number := _number(cell), _Variant(number))
        if variant.rows and not has_several_rows:
            raise cell.refusal(f"вариант {variant.number} указан второй раз")
        variant.rows.append(row)
    if not found:
        raise InputError("Под заголовками нет ни одного варианта.")
    for expected, number in enumerate(sorted(found), 1):
        if number != expected:
            raise (
                found[number]
                .rows[0][headings.named[NUMBER_HEADING]]
                .refusal(
                    f"указан вариант {number}, а варианта {expected} нет",
                    "Номера должны идти от 1 без пропусков",
                )
            )
    return [found[number] for number in sorted(found)]


def _number(cell: Cell) -> int:
    number = cell.required("число: номер варианта")
    if not number.is_integer() or not 1 <= number <= MOST_VARIANTS:
        raise cell.refusal(f"указано {quoted(cell.text)}, а нужен номер от 1 до {MOST_VARIANTS}")
    return int(number)


def _task(variant: _Variant, headings: _Headings, authoring: Authoring[Any, Any]) -> Any:
    cells: dict[str, list[Cell]] = {}
    values: dict[str, Any] = {}
    for series, row in _series_rows(variant, headings, authoring.series):
        cells[series.name] = line = [row[place] for place in headings.series]
        length = max((at for at, cell in enumerate(line, 1) if not cell.is_blank), default=1)
        values[series.name] = tuple(_value(series, cell) for cell in line[:length])
    for column in authoring.columns:
        cell = _only([row[headings.named[column.heading]] for row in variant.rows])
        cells[column.name], values[column.name] = [cell], _value(column, cell)
    try:
        return authoring.task(values)
    except Unfit as unfit:
        raise _refusal(cells[unfit.name], unfit) from unfit


def _series_rows(
    variant: _Variant, headings: _Headings, series: Sequence[Column]
) -> Iterator[tuple[Column, Row]]:
    if len(series) < 2:
        yield from zip(series, variant.rows, strict=False)
        return
    left = {folded(one.heading): one for one in series}
    names = " и ".join(f"«{one.heading}»" for one in series)
    for row in variant.rows:
        label = row[headings.named[ROW_HEADING]]
        if folded(label.text) not in left:
            raise label.refusal(
                f"записано {quoted(label.text)}, а у варианта должно быть по одной строке {names}"
            )
        yield left.pop(folded(label.text)), row
    for one in left.values():
        raise label.refusal(f"есть строка «{label.text}», но к ней нет строки «{one.heading}»")


def _only(cells: Sequence[Cell]) -> Cell:
    """A value may stand on any of a variant's rows, or on all alike."""
    first, *others = [cell for cell in cells if not cell.is_blank] or cells[:1]
    for cell in others:
        if cell.text != first.text:
            raise cell.refusal(
                f"указано {quoted(cell.text)}, а в ячейке {first.address} — {quoted(first.text)}",
                "Оставьте одно значение",
            )
    return first


def _value(column: Column, cell: Cell) -> Any:
    if cell.is_blank and column.is_optional:
        return None
    if column.is_number and not cell.text.endswith("%"):
        cell.required()
    elif cell.is_blank:
        raise cell.refusal(f"нет значения для столбца «{column.heading}»")
    elif cell.flaw:
        cell.required()
    try:
        return column.parse(cell.text if cell.number is None else _shortest(cell.number))
    except InputError as error:
        raise cell.refusal(str(error)) from error


def _shortest(number: float) -> str:
    """As a message would quote it."""
    return f"{number:.15g}".replace(".", ",")


def _refusal(cells: Sequence[Cell], unfit: Unfit) -> CellError:
    text, last = str(unfit), cells[-1]
    if unfit.index is None:  # the series as a whole, in a sentence of its own
        where = f"{cells[0].address}:{letters(last.column)}{last.row}"
        return CellError(f"Ячейки {where}. {text}", cells[0])
    return cells[unfit.index].refusal(text)
