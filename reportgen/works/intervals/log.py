"""A log of operating periods, and what annex C takes from it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

Case = Literal["one_repairable", "several_repairable", "non_repairable"]  # C.1, C.2, C.3

MOST_FAILURES = 10**9


class Period(NamedTuple):
    number: int
    item: str  # empty where the log does not name its items
    length: float
    failures: int
    start: float | None = None
    end: float | None = None


@dataclass(frozen=True)
class Log:
    periods: tuple[Period, ...]
    total_time: float
    failures: int
    items: int | None  # None where the log does not tell
    case: Case | None
    is_dated: bool  # the lengths come from dates, so they are not round numbers


def summarise(periods: Sequence[Period], not_replaced: bool, is_dated: bool = False) -> Log:
    items: int | None = None
    case: Case | None = None
    if periods[0].item:
        items = len({period.item for period in periods})
        if first_repaired(periods) is None:
            case = "non_repairable"
        else:
            case = "one_repairable" if items == 1 else "several_repairable"
    elif not_replaced:
        items, case = len(periods), "non_repairable"
    total_time = math.fsum(period.length for period in periods)
    failures = sum(period.failures for period in periods)
    return Log(tuple(periods), total_time, failures, items, case, is_dated)


def first_repaired(periods: Sequence[Period]) -> Period | None:
    """The first period in which an item worked after a failure of its own."""
    failed = set()
    # Periods that have no ends are taken to stand in the order of time.
    for period in sorted(periods, key=lambda period: (period.start or 0, period.end or 0)):
        if period.failures > 1 or period.item in failed:
            return period
        if period.failures and period.item:
            failed.add(period.item)
    return None
