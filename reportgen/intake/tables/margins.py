"""The rules of layout that tell a table's records from the rows above, below and among them."""

import re
from collections.abc import Sequence

from reportgen.intake.cells import Row
from reportgen.intake.patterns import steps_between
from reportgen.intake.tables.frame import (
    ROWS_EXAMINED,
    Frame,
    count_filled,
    count_values,
    has_no_numbers,
    has_outcome,
    leading_words,
    texts,
)
from reportgen.intake.words.titles import stated_items

_MOST_SETTINGS = 3  # rows such as «Температура; 150» over a table's headings
_LEAST_STEP = 3  # after a time of 1, steps of 1 or 2 are a schedule that starts there
_FAR_FROM_ONE = 20  # inspections at 1, 2, 5 or at 1, 10, 100 are usual, and at 1, 20 they are not

_TOTAL = re.compile(
    r"(итого?|всего|сумм[аы]|(grand |sub)?total|sum|среднее|mean|average)\b|[σ∑]$", re.I
)
_SIGNATURE = re.compile(
    r"[*#]|(примечани|составил|проверил|исполнител|подпис|источник|note|source|prepared|signed)",
    re.I,
)
_SPOILT_VALUE = re.compile(
    r"""
      (около|ок\.|примерно|почти|порядка|менее|меньше|не[ ]менее|about|approx\.?|under)
      [ ]?\d.{0,20}
    | \d[\d .,]* (?!.*(вариант|курс|семестр|групп|год|г\.|значени|наработ|variant|value))
      [ (]\S+([ ]\S+){0,2}                                    # 500 отказ, 3 ч 20 мин
    | н/?д | н\.д\. | нет([ ]данных)? | неизв\w*\.?
    | nan | n/?a | null | none | missing | [-+]?inf | ∞ | \?+
    """,
    re.I | re.X,
)
_LONGEST_SPOILT = 300


def rows_above(frame: Frame) -> bool:
    """Titles, settings and headings. A row with an outcome among them is a record out of place."""
    rows, start = frame.rows, 0 if frame.ranges else _after_headings(frame)
    while start < len(rows) and not frame.is_record(rows[start]):
        start += 1
    if start and _is_spoilt(frame, rows[start - 1], rows[start : start + ROWS_EXAMINED]):
        start -= not any(stated_items(cell.text) for cell in rows[start - 1])
    for row in rows[:start]:
        if frame.is_record(row) and has_outcome(row):
            frame.set_aside([row], "stray")
        else:
            frame.above.append(row)
    del rows[:start]
    return start > 0


def rows_below(frame: Frame) -> bool:
    """Totals, results and signatures. A row with an outcome is a record that has lost its time."""
    rows, end = frame.rows, len(frame.rows)
    while end and not frame.is_record(row := rows[end - 1]):
        if count_filled(row) > 1 and has_outcome(row) and not frame.label_of_row(row):
            break
        end -= 1
    if end < len(rows) and _is_spoilt(frame, rows[end], rows[max(end - ROWS_EXAMINED, 0) : end]):
        end += 1
    below = rows[end:]
    for row in below:
        frame.set_aside([row], "total" if frame.label_of_row(row) == "total" else "outside")
    del rows[end:]
    return bool(below)


def rows_within(frame: Frame) -> bool:
    """Subtotals, remarks, and the headings that a printed table repeats on each page."""
    repeated = set(map(texts, frame.above))
    kept = []
    for row in frame.rows:
        if row[0].number is not None:
            kept.append(row)
        elif texts(row) in repeated:
            frame.set_aside([row], "heading")
        elif _is_remark(frame, row):
            frame.set_aside([row], "outside")
        else:
            kept.append(row)
    has_any = len(kept) < len(frame.rows)
    frame.rows = kept
    return has_any


def column_numbers(frame: Frame) -> bool:
    """The row «1 2 3» that a printed form has under its headings, unless the data go on from it."""
    rows = frame.rows
    numbers = [cell.number for cell in rows[0] if cell.text]
    if len(rows) < 2 or len(numbers) < 2 or numbers != [*range(1, len(numbers) + 1)]:
        return False
    if not frame.above or frame.ranges:
        return False
    if frame.table.need.is_of_lives and len(numbers) < len(rows[0]):
        return False  # «1, nothing, 2» is two survivors
    following = [row[0].number for row in rows[1:ROWS_EXAMINED]]
    is_over_words = any(cell.is_words for cell in rows[1][: len(numbers)])
    if is_over_words or not _may_follow_one(following):
        frame.set_aside([rows.pop(0)], "numbering")
        return True
    return False


def _after_headings(frame: Frame) -> int:
    """Above a heading anything may stand; with none, only words and a few labelled numbers."""
    start = bare = labelled = 0
    for index, row in enumerate(frame.rows[:ROWS_EXAMINED]):
        if values := count_values(frame.seen(row)):
            bare += 0 if leading_words(row) else values
            labelled += not frame.label_in(row)
            if bare > 1 or labelled > _MOST_SETTINGS or (start and bare):
                break
        elif start and labelled and texts(row) in map(texts, frame.rows[:start]):
            break  # the next page
        elif any(map(frame.heads_data, frame.seen(row))):
            start, bare, labelled = index + 1, 0, 0
    return start


def _is_remark(frame: Frame, row: Row) -> bool:
    first = next((cell for cell in row if not cell.is_blank), row[0])
    is_subtotal = _TOTAL.match(first.text) and frame.label_in(row)
    is_signature = _SIGNATURE.match(first.text) and has_no_numbers(row)
    return bool(is_subtotal or is_signature) and not has_outcome(row)


def _is_spoilt(frame: Frame, row: Row, records: Sequence[Row]) -> bool:
    """«н/д» or «около 500» at either end of a column would pass for a title or a signature."""
    return any(
        cell.is_words
        and _SPOILT_VALUE.fullmatch(cell.text[:_LONGEST_SPOILT])
        and cell in frame.seen(row)
        and any(record[at].is_value for record in records)
        for at, cell in enumerate(row)
    )


def _may_follow_one(following: Sequence[float | None]) -> bool:
    """Whether a column that opens with 1 may go on so, as row numbers or as times."""
    times = [number for number in following if number is not None]
    if following[0] is None or times[0] == 1 or times[0] >= _FAR_FROM_ONE:
        return False
    is_even_from_zero = len(times) > 1 and set(steps_between([0, *times])) == {times[0]}
    return not (is_even_from_zero and times[0] >= _LEAST_STEP)
