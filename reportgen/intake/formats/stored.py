"""The cells that a spreadsheet stores as numbers: quantities, durations, dates and truth values."""

import math
import re
from datetime import datetime, timedelta
from typing import Literal, NamedTuple

from reportgen.intake.cells import Cell, rounded_duration

# Day 0 of each date system. The first is two days early, as Excel takes 1900 for a leap year.
EPOCH_1900, EPOCH_1904 = datetime(1899, 12, 30), datetime(1904, 1, 1)

SECONDS_PER_DAY = 86_400
_ELAPSED_UNITS = {"h": ("ч", 3600), "m": ("мин", 60), "s": ("с", 1)}
_LITERALS = re.compile(
    r"""
      "[^"]*" | \\. | [_*].        # quoted text, an escaped character, padding
    | \[ (?![hms]+\]) [^\]]* \]    # a colour, a condition or a locale, but not [h]
    | general
    """,
    re.I | re.X,
)


class NumberFormat(NamedTuple):
    """What Excel shows a number as."""

    kind: Literal["number", "elapsed", "clock", "date", "moment", "exceeded"] = "number"
    elapsed_in: str = "h"  # the letter in brackets: [h]:mm counts hours
    digits: int = 0  # the format 000000 shows zeros in front


def number_format(code: str) -> NumberFormat:
    if code.rstrip('"').endswith("+"):  # it shows 530 as 530+
        return NumberFormat("exceeded")
    code = _LITERALS.sub("", code).lower()
    if elapsed := re.search(r"\[([hms])", code):
        return NumberFormat("elapsed", elapsed[1])
    has_time = re.search("[hs]", code)
    if re.search("[dy]", code) or ("m" in code and not has_time):
        return NumberFormat("moment" if has_time else "date")
    if has_time:
        return NumberFormat("clock")
    return NumberFormat(digits=0 if code.strip("0") else len(code))


def number_cell(
    value: float,
    row: int,
    column: int,
    shown: NumberFormat = NumberFormat(),  # noqa: B008 (a tuple)
    epoch: datetime = EPOCH_1900,
) -> Cell:
    # Excel shows 15 digits, and stores 0,3 as 0.30000000000000004 when a formula gives it.
    number = float(text := f"{value:.15g}")
    if not math.isfinite(number):
        return Cell(text, None, row, column, "error")
    if shown.kind == "number":
        if shown.digits and text.isdigit():
            text = text.zfill(shown.digits)
        return Cell(text.replace(".", ","), number, row, column)
    if shown.kind == "exceeded":
        return Cell(f"{text}+".replace(".", ","), None, row, column)
    try:
        if shown.kind == "elapsed":
            return elapsed_cell(number * SECONDS_PER_DAY, row, column, shown.elapsed_in)
        if shown.kind == "clock" or 0 <= number < 1:
            return clock_cell(number * SECONDS_PER_DAY, row, column)
        moment = epoch + timedelta(seconds=round(number * SECONDS_PER_DAY))
    except OverflowError:
        return Cell(text, None, row, column, "date")
    return moment_cell(moment, row, column, shows_time=shown.kind == "moment")


def elapsed_cell(seconds: float, row: int, column: int, counted_in: str = "h") -> Cell:
    """A duration, as a number of the units that its format counts."""
    unit, length = _ELAPSED_UNITS[counted_in]
    number = rounded_duration(seconds / length)
    text = _on_a_clock(seconds) if counted_in == "h" else f"{number:.15g} {unit}".replace(".", ",")
    return Cell(text, number, row, column, elapsed_in=unit)


def clock_cell(seconds: float, row: int, column: int) -> Cell:
    """What may be a time of day."""
    return Cell(_on_a_clock(seconds).zfill(5), None, row, column, "date")


def moment_cell(moment: datetime, row: int, column: int, shows_time: bool) -> Cell:
    """A date as a person types it, with its time of day if it has or shows one."""
    text = f"{moment:%d.%m}.{moment.year:04}"
    if shows_time or moment.hour or moment.minute or moment.second:
        text += f" {moment:%H:%M:%S}" if moment.second else f" {moment:%H:%M}"
    return Cell(text, None, row, column, "date")


def iso_cell(text: str, row: int, column: int) -> Cell:
    """A date that is stored as 2026-03-01T08:30:00."""
    try:
        return moment_cell(datetime.fromisoformat(text), row, column, shows_time="T" in text)
    except ValueError:
        return Cell(text, None, row, column, "date")


def truth_cell(is_true: bool, row: int, column: int) -> Cell:
    return Cell("ИСТИНА" if is_true else "ЛОЖЬ", None, row, column)


def _on_a_clock(seconds: float) -> str:
    minutes, rest = divmod(abs(round(seconds)), 60)
    text = f"{'-' * (seconds < 0)}{minutes // 60}:{minutes % 60:02}"
    return f"{text}:{rest:02}" if rest else text
