"""The cells of a student's tables, against the rows that the replay gives.

A line of a table is taken for one of the work's rows only if its heading does not forbid that and
nearly all of its cells agree. So a line worked in some other way is passed over, never blamed.
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from reportgen.works.marking.paper import Written
from reportgen.works.marking.replay import FAIR_KINDS, Replay
from reportgen.works.marking.series import Cell, Series
from reportgen.works.marking.slips import Row

_FEWEST_AGREEING, _AGREEING_SHARE = 3, 0.6
_MOST_CELLS = 120  # a series has at most 100 intervals
_CELLS_PER_MISTAKE, _MOST_MISTAKES = 4, 2  # more make it another row
# How far a cell may lie from every route's value: in units of its last digit, and as a share.
_AGREES, _IS_OFF = (1.01, 0.015), (2, 0.03)
_IS_EXACT, _IS_FAR_OFF = (0.6, 0.001), (5, 0.05)
_INVISIBLE = 0.001  # of a line's middle value: in a far tail, rounding tells many times over
_STANDS_OUT = 4  # times the departure of any cell that agrees
_TAIL = 2  # cells
_FARTHEST = 3  # times the right value, for a cell at either end of its line
_WHOLE = 0.005  # how near a sum is to 1

Columns = list[list[float]]  # for each cell, the values that the routes give


@dataclass(frozen=True)
class WrongCell:
    row: Row
    index: int  # in the step's values
    number: int  # in the student's line, from 1
    cell: Cell
    expected: float


@dataclass(frozen=True)
class _Match:
    row: Row
    agreeing: int
    wrong: tuple[WrongCell, ...]


def wrong_cells(series: Series, rows: Sequence[Row], replays: Sequence[Replay]) -> list[WrongCell]:
    """Those that none of the replays gives. The first replay is the student's own."""
    if not _FEWEST_AGREEING < len(series.cells) <= _MOST_CELLS:
        return []
    if any(len(cell.numbers) > 1 for cell in series.cells):
        return []
    series = _with_zeros_restored(series)
    headed = [row for row in rows if _is_headed(series, row)]
    # The engine's own route mostly settles it, and spares running the rest.
    likely: list[Row] = []
    for row in headed or _fit_for_any_heading(series, rows):
        for values in filter(None, (replay.exact(row.step) for replay in replays)):
            for match in _matches(series, row, [[value] for value in values]):
                if not match.wrong:
                    return []
                likely.append(row)
    matches: list[_Match] = []
    for replay in replays:
        # Under a strange heading, only its numbers can tell what a line is.
        for row in headed or dict.fromkeys(likely):
            matches += (
                m for columns in _columns(replay, row) for m in _matches(series, row, columns)
            )
        if any(not match.wrong for match in matches):
            break
    best = min(matches, key=lambda match: (len(match.wrong), -match.agreeing), default=None)
    return list(best.wrong or _lone_departure(series, best, replays)) if best else []


def _lone_departure(series: Series, match: _Match, replays: Sequence[Replay]) -> list[WrongCell]:
    """In a line that is otherwise exact to its last digits, rough rounding excuses no cell."""
    row, count = match.row, len(series.cells)
    if row.kind:
        return []  # only a quotient is rounded so roughly
    routes = [values for _, values in replays[0].results(row.step, "exact")]
    for values in (values for values in routes if len(values) - count in (0, 1)):
        cells = enumerate(zip(series.cells, values[-count:], strict=True), 1)
        off = [
            WrongCell(row, len(values) - count + number - 1, number, cell, value)
            for number, (cell, value) in cells
            if cell.numbers and not _is_within(cell.numbers[0], [value], row, *_IS_EXACT)
        ]
        # Rounding tells most in the tails, where it may spoil one cell alone.
        if len(off) == 1 and _TAIL < off[0].number <= count - _TAIL:
            own = off[0].cell.numbers[0]
            return [] if _is_within(own, [off[0].expected], row, *_IS_FAR_OFF) else off
    return []


def _with_zeros_restored(series: Series) -> Series:
    """Among 0,233 and 0,967, a 0,6 stands for 0,600."""
    numbers = [number for cell in series.cells for number in cell.numbers if number.value > 0]

    def restored(own: Written) -> Written:
        decade = 10.0 ** math.floor(math.log10(own.value)) if own.value > 0 else math.inf
        return replace(
            own, step=min((n.step for n in numbers if n.value >= decade), default=own.step)
        )

    cells = (replace(cell, numbers=tuple(map(restored, cell.numbers))) for cell in series.cells)
    return replace(series, cells=tuple(cells))


def _fit_for_any_heading(series: Series, rows: Sequence[Row]) -> list[Row]:
    """Numbers of one digit, such as a printed table's arguments, agree with too many rows."""
    numbers = [number for cell in series.cells for number in cell.numbers]
    is_precise = sum(number.value >= 10 * number.step for number in numbers) > len(numbers) / 2
    return [row for row in rows if is_precise or row.kind == "counts"]


def _is_headed(series: Series, row: Row) -> bool:
    letters, _, words = row.letters.partition("|")
    return series.is_headed(letters) or bool(words and re.search(words, series.heading))


def _columns(replay: Replay, row: Row) -> Iterator[Columns]:
    """By all the fair routes together, the engine's first; and by each other one."""
    if found := [values for _, values in replay.results(row.step, *FAIR_KINDS)]:
        alike = (values for values in found if len(values) == len(found[0]))
        yield [list(column) for column in zip(*alike, strict=True)]
    for _, values in replay.results(row.step, "other"):
        yield [[value] for value in values]


def _matches(series: Series, row: Row, columns: Columns) -> Iterator[_Match]:
    """For each place in the row where the line may start."""
    count = len(series.cells)
    middle = sorted(series.values)[len(series.values) // 2]
    if middle > _FARTHEST * max(column[0] for column in columns):
        return  # a line of times or counts, against a row of probabilities
    is_nameless = not series.heading and not series.symbols
    if row.kind == "counts" and any(column[0] for column in columns[count:]):
        return  # a tally leaves out none but empty intervals
    is_extract = count < len(columns) - 1 and row.kind != "counts"
    is_closed = row.kind == "shares" and abs(sum(series.values) - 1) < _WHOLE
    # A line may have a cell for t = 0 before the row's first.
    for offset in range(min(-1, len(columns) - count), max(len(columns) - count, 0) + 1):
        cells = [
            (number, cell, cell.numbers[0], columns[offset + number - 1])
            for number, cell in enumerate(series.cells, 1)
            if cell.numbers and 0 <= offset + number - 1 < len(columns)
        ]
        agreeing = [
            (own, values) for _, _, own, values in cells if _is_within(own, values, row, *_AGREES)
        ]
        # Between routes that lie far apart, any number agrees.
        departures = [
            _departure(own, values) for own, values in agreeing if own.value not in (0, 1)
        ]
        telling = sum(one <= _IS_OFF[1] for one in departures)
        if telling < _FEWEST_AGREEING + is_nameless or len(agreeing) < _AGREEING_SHARE * count:
            continue
        # The end cells of a shorter line may be pooled ones.
        ends = (1, count) if is_closed or (row.kind == "shares" and count < len(columns)) else ()
        # A parameter that is rounded otherwise moves the whole line, and its ends most.
        drift = min(max(departures), _IS_OFF[1])
        wrong = tuple(
            WrongCell(row, offset + number - 1, number, cell, values[0])
            for number, cell, own, values in cells
            if number not in ends and not _is_within(own, values, row, *_IS_OFF)
            if row.kind or _departure(own, values) > _STANDS_OUT * drift
            if abs(own.value - values[0]) > _INVISIBLE * middle
            if not _is_a_stranger(own, values[0], number in (1, count))
            # A line of examples may skip some intervals.
            if not (is_extract and any(_is_within(own, one, row, *_AGREES) for one in columns))
        )
        most = min(count // _CELLS_PER_MISTAKE, _MOST_MISTAKES)
        if len(wrong) <= (_MOST_MISTAKES if row.kind == "counts" else most):
            yield _Match(row, len(agreeing), wrong)


def _departure(own: Written, values: Sequence[float]) -> float:
    """From the nearest route's value, beyond its own rounding, as a share."""
    misses = (
        (abs(own.value - value) - own.step) / value for value in values if 0 < value < math.inf
    )
    return max(min(misses, default=0), 0)


def _is_a_stranger(own: Written, expected: float, is_at_an_end: bool) -> bool:
    """A label, a count or a total that stands in the line is no miscalculated value."""
    if isinstance(expected, int):
        return is_at_an_end and own.value > _FARTHEST * (expected + 1)
    is_whole = own.value >= 1 and own.value % 1 == 0
    is_far = not expected / _FARTHEST <= own.value <= expected * _FARTHEST
    return (is_whole and expected < 1) or (is_at_an_end and (is_far or expected in (0, 1)))


def _is_within(
    own: Written, values: Sequence[float], row: Row, digits: float, share: float
) -> bool:
    low, high = min(values), max(values)
    if not math.isfinite(high):
        return True
    if row.kind == "counts":
        return own.value in values  # a count is not rounded
    # Near 1 a probability is known as well as its complement is. A bare 0 or 1 is exact enough.
    size = min(high, 1 - low) if row.kind == "cumulative" else high
    step = own.step if own.step < 1 or own.value > 1 else _WHOLE
    slack = digits * step + share * size
    return low - slack <= own.value <= high + slack
