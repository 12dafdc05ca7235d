"""Dates, times of day and durations, as people and programs write them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

from reportgen.intake.choices import DATE_ORDERS

_MONTHS = (
    *("янв|jan", "фев|feb", "мар|mar", "апр|apr", "ма[йя]|may", "июн|jun"),
    *("июл|jul", "авг|aug", "сен|sep", "окт|oct", "ноя|nov", "дек|dec"),
)
_MONTH = f"(?:{'|'.join(_MONTHS)})[a-zа-я]{{0,6}}"
_HALF_OF_DAY = r"[ ]? [ap] \.? m \.?"
_TIME_OF_DAY = re.compile(rf"\d+ : \d\d (:\d\d)? ({_HALF_OF_DAY})?", re.I | re.X)
_DATE = re.compile(
    rf"""
    (?P<date>
        \d\d? [-./ ] {_MONTH} ( (\.[ ] | [-./ ]) \d{{2,4}} )?    # 12.май, 12 мая 2026
    |   {_MONTH} [-./ ] \d{{1,4}} (,[ ]\d{{4}})?                 # окт.20, May 12, 2026
    |   \d\d? (?P<mark>[-./]) \d\d? (?P=mark) (\d\d|\d{{4}})     # 12.05.2026
    |   \d{{4}} [-./] \d\d? [-./] \d\d?                          # 2026-05-12
    |   {_TIME_OF_DAY.pattern}                                   # 12:30
    )
    (   ([ ]?г\.?)? (,?[ ] | [ ]в[ ] | T)                        # and the time of day
        (?P<hour>\d\d?) : (?P<minute>\d\d) (: (?P<second>\d\d) (\.\d+)?)?
        (?P<half> {_HALF_OF_DAY})? (?P<zone> Z | [-+]\d\d:\d\d)?
    )?
    """,
    re.I | re.X,
)
_PARTS = re.compile(rf"\d+|{_MONTH}", re.I)
_IN_ANY_ORDER = re.compile(r"\d\d?([-/])\d\d?\1\d+")
_WITH_POINTS = re.compile(r"\d\d?\.\d\d?\.\d+")
_ON_A_CLOCK = re.compile(r"([0-9]{1,9}):([0-5][0-9])(?::([0-5][0-9]))?")
# Not the spellings of units.py: «м» and «д» mean minutes and days only within a duration.
_IN_WORDS = re.compile(
    r"""
    (?: ([0-9]{1,9}) [ ]? (?: сут(?:ки|ок)? | д(?:н[яи]?|ней|ень)? | d(?:ays?)? ) \.? [ ]? )?
    (?: ([0-9]{1,9}) [ ]? (?: ч(?:ас(?:а|ов)?)? | h(?:rs?|ours?)? ) \.? [ ]? )?
    (?: ([0-9]{1,9}) [ ]? (?: м(?:ин(?:ут[аы]?)?)? | m(?:ins?|inutes?)? ) \.? [ ]? )?
    (?: ([0-9]{1,9}) [ ]? (?: с(?:ек(?:унд[аы]?)?)? | s(?:ecs?|econds?)? ) \.? )?
    """,
    re.I | re.X,
)
_HOURS_IN = (24, 1, 1 / 60, 1 / 3600)  # a day, an hour, a minute, a second


class Moment(NamedTuple):
    at: datetime
    has_time_of_day: bool


def is_date(text: str) -> bool:
    """Whether it is a date, a time of day, or a duration in several units."""
    return bool(_DATE.fullmatch(text)) or hours_on_a_clock(text) is not None


def is_time_of_day(text: str) -> bool:
    return bool(_TIME_OF_DAY.fullmatch(text))


def hours_on_a_clock(text: str) -> float | None:
    """1500.5, from «1500:30» or «1500 ч 30 мин»."""
    if found := _ON_A_CLOCK.fullmatch(text):
        hours, minutes, seconds = map(int, found.groups("0"))
        return hours + minutes / 60 + seconds / 3600
    found = _IN_WORDS.fullmatch(text)
    return _hours(found) if found and sum(map(bool, found.groups())) > 1 else None


def hours_in_words(text: str) -> float | None:
    """The same from «45 мин» too, which by itself is a number of minutes."""
    return _hours(found) if text and (found := _IN_WORDS.fullmatch(text)) else None


def moment(text: str, order: str) -> Moment | None:
    """A whole date, with or without its time. `order` matters only for one like 01/03/26."""
    if not (found := _DATE.fullmatch(text)) or not (day := _day(found["date"], order)):
        return None
    hour, minute, second = (int(found[part] or 0) for part in ("hour", "minute", "second"))
    if found["half"]:
        if hour > 12:
            return None
        hour = hour % 12 + 12 * ("p" in found["half"].lower())
    with suppress(ValueError):
        zone = datetime.strptime((found["zone"] or "Z").upper(), "%z").tzinfo
        at = day.replace(hour=hour, minute=minute, second=second, tzinfo=zone)
        return Moment(at, has_time_of_day=bool(found["hour"]))
    return None


def needs_order(text: str) -> bool:
    return bool(_IN_ANY_ORDER.match(text))


def likely_orders(texts: Iterable[str]) -> list[str]:
    """The orders in which most of these dates exist.

    Dates with points are day first. A spreadsheet that opens a month-first file turns those that
    it can into such dates, wrongly, so beside them no other order is taken on trust.
    """
    dates = {found["date"] for text in texts if (found := _DATE.fullmatch(text))}
    unsure = list(filter(needs_order, dates))
    fits = {order: sum(bool(_day(date, order)) for date in unsure) for order in DATE_ORDERS}
    best = [order for order in DATE_ORDERS if fits[order] == max(fits.values())]
    if any(map(_WITH_POINTS.fullmatch, dates)):
        return ["dmy"] if "dmy" in best else [*best, "dmy"]
    return best


def _hours(in_words: re.Match[str]) -> float:
    parts = map(int, in_words.groups("0"))
    return sum(part * hours for part, hours in zip(parts, _HOURS_IN, strict=True))


def _day(date: str, order: str) -> datetime | None:
    if len(parts := _PARTS.findall(date)) != len(order) or ":" in date:
        return None
    if not needs_order(date):
        order = "mdy" if parts[0].isalpha() else "ymd" if len(parts[0]) > 2 else "dmy"
    day, month, year = (parts[order.index(letter)] for letter in "dmy")
    names = (at for at, name in enumerate(_MONTHS, 1) if re.match(name, month, re.I))
    full_year = {2: f"20{year}", 4: year}.get(len(year), "0")
    with suppress(ValueError):
        return datetime(int(full_year), next(names) if month.isalpha() else int(month), int(day))
    return None
