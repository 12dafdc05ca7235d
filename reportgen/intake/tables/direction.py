"""The rules of layout that take what the user has said, and find which way the table runs."""

import re
from itertools import takewhile

from reportgen.errors import InputError
from reportgen.intake.cells import Cell, Row
from reportgen.intake.tables.frame import (
    ROWS_EXAMINED,
    TIME_MEANINGS,
    Frame,
    count_filled,
    count_values,
    has_no_numbers,
    has_outcome,
    leading_words,
)
from reportgen.intake.tables.table import blanked
from reportgen.intake.words.headings import is_unit

_MOST_SIDE_ROWS = 40  # Excel's descriptive statistics take 16
_MOST_SHORT_ROWS = 3  # under a grid: its last row, and a result or two
_FEWEST_ACROSS = 3  # values in a row of a table that runs across; two are a time and its count


def ignored_by_user(frame: Frame) -> bool:
    """What the user ignores or calls a total is taken out first, so that it can sway nothing."""
    table = frame.table
    areas = [one.area for one in table.placed if not one.is_data]
    if not areas and not table.skips_hidden:
        return False
    taken: list[Cell] = []

    def kept(cell: Cell) -> Cell:
        is_hidden = table.skips_hidden and cell.flaw == "hidden"
        if cell.is_empty or not (is_hidden or any(area.holds(cell) for area in areas)):
            return cell
        taken.append(cell)
        return blanked(cell)

    rows = (tuple(map(kept, row)) for row in frame.rows)
    left = [row for row in rows if not all(cell.is_empty for cell in row)]
    used = [at for at in range(len(frame.rows[0])) if not all(row[at].is_empty for row in left)]
    frame.rows = [tuple([row[at] for at in used]) for row in left]
    frame.set_aside([taken], "ignored")
    return bool(taken)


def named_by_user(frame: Frame) -> bool:
    """Rows in --columns make a table that runs across, and a range says where it ends."""
    areas = [one.area for one in frame.table.placed if one.is_data]
    if not areas:
        return False
    frame.is_direction_known = True
    if all(area.runs_across for area in areas):
        _turn_rows(frame, min(area.top for area in areas), max(area.bottom for area in areas))
    elif any(area.is_rows for area in areas):
        raise InputError("В --columns названы и строки, и столбцы. Оставьте одно.", "columns")
    if frame.ranges:
        inside = [
            any(area.holds(cell) for area in frame.ranges for cell in row) for row in frame.rows
        ]
        start = inside.index(True) if any(inside) else 0
        rows = list(zip(frame.rows, inside, strict=True))
        frame.above = frame.rows[:start]
        frame.set_aside((row for row, is_in in rows[start:] if not is_in), "outside")
        frame.rows = [row for row, is_in in rows if is_in]
    return True


def results_at_the_side(frame: Frame) -> bool:
    """«Среднее 312,5» and its like, in two columns to the right of the data."""
    rows = frame.rows
    if len(rows[0]) <= 2 or frame.is_direction_known:
        return False
    side = [row[-2:] for row in rows[:_MOST_SIDE_ROWS] if count_filled(row[-2:])]
    if (
        any(frame.label_in(pair) and pair[1].is_value for pair in side)
        and all(pair[0].is_words for pair in side)
        and sum(bool(count_values(row[:-2])) for row in rows[: 2 * _MOST_SIDE_ROWS]) > len(side)
        and not any(count_filled(row[-2:]) for row in rows[_MOST_SIDE_ROWS:])
        and not has_outcome(pair[0] for pair in side)
    ):
        frame.set_aside((row[-2:] for row in rows), "outside")
        frame.rows = [row[:-2] for row in rows if not all(cell.is_empty for cell in row[:-2])]
        return True
    return False


def frame_with_index(frame: Frame) -> bool:
    """A program's table whose columns and rows are both numbered from 0, as pandas writes one."""
    corner, *headings = frame.rows[0][:ROWS_EXAMINED]
    are_columns_numbered = [cell.number for cell in headings] == [*range(len(headings))]
    are_rows_numbered = [row[0].number for row in frame.rows[1:3]] == [0, 1]
    if corner.text or not (headings and are_columns_numbered and are_rows_numbered):
        return False
    frame.set_aside([frame.rows.pop(0)], "heading")
    frame.is_direction_known = True
    return True


def headings_at_the_side(frame: Frame) -> bool:
    """A table with words in it runs across if each row opens with a heading, one being of times."""
    rows = frame.rows
    if frame.is_direction_known or len(rows) > ROWS_EXAMINED or any(r[0].is_value for r in rows):
        return False
    block = [row for row in rows if count_filled(row[1:])]
    meanings = [frame.meaning_of(row[0].text) for row in block]
    timed = [row for row, meaning in zip(block, meanings, strict=True) if meaning in TIME_MEANINGS]
    if not timed or not all(meanings) or all(map(count_values, block)):
        return False
    if any(count_values(row) < count_filled(row[1:]) for row in timed):
        return False
    for row in rows:
        if row not in block:
            frame.set_aside([row], "above" if row[0].row < block[0][0].row else "outside")
    frame.rows = block
    frame.turn()
    return True


def wider_than_tall(frame: Frame) -> bool:
    """So does one with a heading before a long row of numbers, or with more columns than rows."""
    if frame.is_direction_known or not (block := _rows_across(frame)):
        return False
    _turn(frame, block)
    return True


def _rows_across(frame: Frame) -> range | None:
    rows, head = frame.rows, frame.rows[:ROWS_EXAMINED]
    long = [index for index, row in enumerate(head) if count_values(row) >= _FEWEST_ACROSS]
    if not long:
        return None
    first, width = long[0], count_values(head[long[0]])
    is_labelled = any(
        frame.heads_data(cell) and not re.search(r"\s\d+$", cell.text)
        for index in long
        for cell in leading_words(head[index])
    )
    names = [row for row in head[:first] if not all(is_unit(c.text) for c in row if c.text)]
    if first and (is_labelled or len(long) == 1) and _are_marks(frame, head[first - 1]):
        first -= 1
    elif any(sum(c.is_words for c in row) >= width for row in [*names[-1:], *head[:first][-1:]]):
        return None  # each column has its heading
    if not is_labelled and (len(rows) > len(head) or width <= max(len(long), _FEWEST_ACROSS)):
        return None
    end = 1 + max(at for at, row in enumerate(rows) if count_values(row) >= _FEWEST_ACROSS)
    following = list(takewhile(lambda row: _goes_on(frame, row), rows[end:]))
    if len(following) > _MOST_SHORT_ROWS and not is_labelled:
        return None  # a long column, with some small table beside its top
    return range(first, end + len(following))


def _are_marks(frame: Frame, row: Row) -> bool:
    """Whether the words over a row of numbers repeat or are signs, as outcomes do."""
    words = [cell for cell in row[1:] if cell.text and not cell.is_value]
    different = {cell.text: cell for cell in words}.values()
    are_signs = not any(char.isalnum() for cell in different for char in cell.text)
    are_marks = are_signs or 2 * len(different) <= len(words)
    return are_marks and not count_values(row) and not all(map(frame.heads_data, different))


def _goes_on(frame: Frame, row: Row) -> bool:
    """Whether a row under the long ones belongs with them: a grid's short last row, or outcomes."""
    if count_values(row):
        return not frame.label_of_row(row)
    filled = [cell for cell in row if cell.text]
    is_of_outcomes = filled and frame.meaning_of(filled[0].text) in ("status", "flag", "removed")
    return len(filled) >= (2 if is_of_outcomes else _FEWEST_ACROSS)


def _turn_rows(frame: Frame, top: int, bottom: int) -> None:
    """The named rows, with the rest of the table if they are a part of one that runs across."""
    named = [at for at, row in enumerate(frame.rows) if top <= row[0].row <= bottom]
    block = _rows_across(frame)
    if named and not (block and named[0] in block and named[-1] in block):
        marks = takewhile(
            lambda row: not count_values(row) and _goes_on(frame, row), frame.rows[named[-1] + 1 :]
        )
        block = range(named[0], named[-1] + 1 + len(list(marks)))
    _turn(frame, block if named and block else range(0))


def _turn(frame: Frame, block: range) -> None:
    for index, row in enumerate(frame.rows):
        if index in block:
            continue
        is_above = index < block.start
        if frame.label_of_row(row) or (is_above and leading_words(row)) or has_no_numbers(row):
            frame.set_aside([row], "above" if is_above else "outside")
        else:
            frame.set_aside([row], "stray")
    frame.rows = frame.rows[block.start : block.stop]
    frame.turn()
