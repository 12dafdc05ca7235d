"""The numbers of items that a file states outside its records: in titles, totals and remarks."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import Literal, NamedTuple

from reportgen.errors import InputError
from reportgen.intake.cells import PROSE, Cell
from reportgen.intake.choices import COUNT_ROLES
from reportgen.intake.records.numbers import count_in
from reportgen.intake.tables.frame import count_filled, leading_words
from reportgen.intake.tables.table import Table
from reportgen.intake.words import outcomes, titles
from reportgen.intake.words.headings import label_of

_IN_ALL = re.compile(r"(?:всего|total)[ :=–—-]+([0-9]{1,15})\.?", re.I)
_ENDS_IN_VALUE = re.compile(r": ?\d[\d.,]*$")  # «Приостановки: 410», before «700»
_LONGEST_MARK = 3  # words: «не отказал» in place of a value; a title is longer


class Statement(NamedTuple):
    # items: there are so many. things: a title counts something, perhaps the items.
    # survivors: so many did not fail. some: at least one did not.
    kind: Literal["items", "things", "survivors", "some"]
    number: int
    cell: Cell


def statements_in(table: Table) -> Iterator[Statement]:
    ignored = [one.area for one in table.placed if one.role in ("ignore", "total")]
    prose = [c for c in table.grid.prose if not any(area.holds(c) for area in ignored)]
    headings = [cell for line in table.lines for cell in line.heading_cells]
    for aside in table.asides:
        if aside.place == "ignored":
            yield from _given_by_user(aside.cells, table)
        elif aside.place in ("above", "outside", "total"):
            yield from _in_row(aside.cells, table)
        # Under a sample, «Всего» may be the sum of its times; over it, it is of the items.
        if aside.place == "above" and (
            found := _IN_ALL.fullmatch(" ".join(c.text for c in aside.cells[:3]))
        ):
            yield Statement("things", int(found[1]), aside.cells[-1])
    yield from _given_by_user(table.grid.prose, table)
    for cell in (*prose, *headings):
        yield from _in_text(cell, may_name_survivors=cell.row == PROSE)
    for line in table.having("total"):
        yield Statement("items", count_in(line.first), line.first)


def _given_by_user(cells: Sequence[Cell], table: Table) -> Iterator[Statement]:
    for one in table.placed:
        if one.role != "total" or not (held := [cell for cell in cells if one.area.holds(cell)]):
            continue
        found = {(count, cell.text): cell for cell in held for count in _counts_in(cell)}
        if len({count for count, _ in found}) != 1:
            raise InputError(
                f"Для роли total в --columns нужно одно целое число, а в {one.place} "
                f"{'их несколько' if found else 'его нет'}.",
                "columns",
            )
        yield from (Statement("items", count, cell) for (count, _), cell in found.items())


def _counts_in(cell: Cell) -> list[int]:
    stated = titles.stated_items(cell.text)
    return [stated.number] if stated else titles.possible_counts(cell.text)


def _in_row(row: Sequence[Cell], table: Table) -> Iterator[Statement]:
    words = leading_words(row)
    label = next(filter(None, (label_of(cell.text) for cell in words)), None)
    values = [cell for cell in row if cell.is_value]
    is_alone = count_filled(row) == 1
    if values and words:
        # «n; 100; t*; 22»: the label answers for the numbers up to the next words.
        following = takewhile(lambda cell: not cell.is_words, row[row.index(values[0]) :])
        numbers = [cell for cell in following if cell.is_value]
        are_several = len(numbers) > 1 or _ENDS_IN_VALUE.search(words[-1].text)
        if label == "survivors" and are_several and table.need.is_of_lives:
            raise _several_for_survivors(words[-1], table)
        if label == "items" or label == "survivors":
            yield Statement(label, _whole(numbers[0], table), numbers[0])
        elif label == "total" and (sums := _under_counts(numbers, table)):
            yield from (Statement("items", _whole(cell, table), cell) for cell in sums)
        elif len(numbers) == 1:  # «Число ламп; 100»
            whole = numbers[0]._replace(text=f"{words[-1].text}: {numbers[0].text}", number=None)
            found = (one for one in _in_text(whole, False) if one.number == numbers[0].number)
            yield from (one._replace(cell=numbers[0]) for one in found)
    for cell in row:
        yield from (stated := list(_in_text(cell, may_name_survivors=not values)))
        if not stated and is_alone and _says_some_are_left(cell.text):
            yield Statement("some", 1, cell)


def _several_for_survivors(label: Cell, table: Table) -> InputError:
    """«Приостановки; 410; 700» lists their times, and not how many there are."""
    cure = "Если это их наработки, допишите их к остальным с плюсом: «700+»"
    is_list = table.is_across and not (table.having(*COUNT_ROLES) or titles.has_number(label.text))
    if is_list and table.times:
        option = table.option(f"time={table.times.name}", f"unfailed={label.row}")
        cure = f"Если это их наработки, укажите {option}"
    return label.refusal("начинается строка с несколькими числами о неотказавших объектах", cure)


def _in_text(cell: Cell, may_name_survivors: bool) -> Iterator[Statement]:
    if cell.number is not None:
        return
    count = titles.stated_survivors(cell.text) if may_name_survivors else None
    if count is not None:
        yield Statement("survivors", count, cell)
    if (stated := titles.stated_items(cell.text)) and (stated.is_plain or stated.number != count):
        yield Statement("items" if stated.is_plain else "things", stated.number, cell)


def _says_some_are_left(text: str) -> bool:
    """«Не отказал» in place of a value, or «остальные исправны»; a title says neither."""
    is_short = text.count(" ") < _LONGEST_MARK or "остальн" in text.casefold()
    return is_short and outcomes.says_unfailed(text) and label_of(text) == "survivors"


def _under_counts(numbers: list[Cell], table: Table) -> list[Cell]:
    """The numbers after «Итого» that total the failures or the quantities."""
    counts = table.having("count", "quantity")
    if not counts or table.need.is_log:
        return []
    in_line = list(filter(counts[-1].is_in_line, numbers))
    return in_line or (numbers if len(numbers) == 1 and counts[0].role == "count" else [])


def _whole(cell: Cell, table: Table) -> int:
    try:
        return count_in(cell)
    except InputError as error:
        raise cell.refusal(
            f"записано {cell.text}, а число объектов должно быть целым",
            f"Если это другое число, укажите {table.option(f'ignore={cell.address}')}",
        ) from error
