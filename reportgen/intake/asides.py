"""What stands around a table: titles, totals, remarks. None of it may hide a value."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile

from reportgen.errors import quoted
from reportgen.intake.cells import Cell
from reportgen.intake.grid import Grid, Row
from reportgen.intake.headings import Label, count_of_unfailed, label_of, says_unfailed

_MOST_SIDE_ROWS = 40
_LONGEST_REMARK = 300
_COUNT = r"([0-9]{1,3}(?: [0-9]{3})+|[0-9]{1,15})(?![.,]?\d)"
_TESTED = r"(?:объект|издели|образе?ц|элемент|насос|прибор|машин|детал|двигател|item|unit)"
_STATED_ITEMS = re.compile(
    rf"(?<![\w(])n[0₀]? ?= ?{_COUNT}"
    rf"|(?:испытано|испытывал[иао]сь|поставлен[оы]?|объ[её]м выборки|sample size)[ :=–—-]+{_COUNT}"
    rf"|(?:число|количество|кол-во|всего|number of) (?:испыт\w+ )?{_TESTED}\w*[ :=–—-]+{_COUNT}"
    rf"|(?:испытани[йя]|всего|of) {_COUNT} (?:однотипных )?{_TESTED}",
    re.I,
)
_NOT_A_TITLE = re.compile(
    r"(около|ок\.|примерно|почти|порядка|менее|меньше|не менее|about|approx\.?|under) ?\d.{0,20}"
    r"|\d[\d .,]*(?!.*(вариант|курс|семестр|групп|год|г\.|значени|наработ|variant|value))"
    r"[ (]\S+( \S+){0,2}"
    r"|н/?д|н\.д\.|нет( данных)?|неизв\w*\.?|nan|n/?a|null|none|missing|[-+]?inf|∞|\?+",
    re.I,
)


@dataclass(frozen=True)
class Note:
    """Numbers that a label sets apart from the data: «Итого», «n = 100»."""

    label: Label
    cells: Sequence[Cell]


def count_values(row: Row) -> int:
    return sum(cell.is_value for cell in row)


def leading_words(row: Row) -> list[Cell]:
    return [cell for cell in takewhile(lambda cell: not cell.is_value, row) if not cell.is_blank]


def label_in(row: Row) -> Label | None:
    return next(filter(None, (label_of(cell.text) for cell in leading_words(row))), None)


def notes_in(row: Row) -> Iterator[Note]:
    cells = [cell for cell in row if cell.is_value]
    if (label := label_in(row)) and cells:
        # «n; 100; t*; 22»: the label answers for the numbers up to the next words.
        following = takewhile(lambda cell: not cell.is_words, row[row.index(cells[0]) :])
        yield Note(label, [cell for cell in following if cell.is_value])
    for cell in row:
        if found := _STATED_ITEMS.search(cell.text[:_LONGEST_REMARK]):
            count = float(found[found.lastindex or 1].replace(" ", ""))
            yield Note("items", [cell._replace(number=count)])
        elif label_of(cell.text) == "survivors" and not cells:
            if (counted := count_of_unfailed(cell.text)) is not None:
                yield Note("survivors", [cell._replace(number=float(counted))])
            elif count_filled(row) == 1 and _says_some_are_left(cell.text):
                yield Note("survivors", [cell._replace(number=1.0)])


def _says_some_are_left(text: str) -> bool:
    """«Не отказал» in place of a value, or «остальные исправны»; a title says neither."""
    return says_unfailed(text) and (text.count(" ") < 3 or "остальн" in text.casefold())


def count_filled(row: Row) -> int:
    return sum(not cell.is_blank for cell in row)


def split_off_side_notes(grid: Grid) -> tuple[Grid, list[Row]]:
    """«Среднее 312,5» and its like, in two columns to the right of the data."""
    if len(grid[0]) < 3:
        return grid, []
    side = [row[-2:] for row in grid[:_MOST_SIDE_ROWS] if count_filled(row[-2:])]
    if (
        any(label_in(pair) and pair[1].is_value for pair in side)
        and all(pair[0].is_words for pair in side)
        and sum(bool(count_values(row[:-2])) for row in grid[: 2 * _MOST_SIDE_ROWS]) > len(side)
        and not any(count_filled(row[-2:]) for row in grid[_MOST_SIDE_ROWS:])
    ):
        return tuple(row[:-2] for row in grid if count_filled(row[:-2])), side
    return grid, []


def refuse_stray_values(row: Row, is_above: bool) -> None:
    if label_in(row) or (is_above and leading_words(row)):
        return
    for cell in row:
        if cell.is_value and not (cell.flaw == "date" and count_values(row) == 1):
            raise cell.refusal(f"значение {quoted(cell.text)} стоит вне таблицы. Уберите его")


def refuse_spoilt_values(cells: Sequence[Cell]) -> None:
    """«н/д» or «около 500» at either end of a column would pass for a title or a signature."""
    for cell in cells:
        if cell.is_words and _NOT_A_TITLE.fullmatch(cell.text[:_LONGEST_REMARK]):
            cell.required()
