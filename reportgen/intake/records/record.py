"""The one form in which every work gets a user's data."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from reportgen.stats.series import IntervalSeries

if TYPE_CHECKING:  # a variant has no cells, and should not wait for their patterns to compile
    from reportgen.intake.cells import Cell


class Record(NamedTuple):
    """`quantity` items that each worked until `time`, and then failed or did not.

    | since | failures | What is known                                                        |
    |-------|----------|----------------------------------------------------------------------|
    | None  | 1        | Each failed at `time`                                                |
    | None  | 0        | Each was still working at `time`                                     |
    | a     | 1        | Each failed between the inspections at a and at `time`               |
    | None  | over 1   | In a log: each was repaired so many times within a period of `time`  |

    An interval in which nothing failed is a record with a quantity of 0.
    """

    time: float
    cell: "Cell"  # of the time; for a survivor, the one that says so
    failures: int = 1
    quantity: int = 1
    since: float | None = None
    item: str = ""  # in a log that names its items
    period: tuple[float, float] | None = None  # in a log: when this work began and ended


def failure_times(records: Sequence[Record]) -> tuple[float, ...]:
    """One for each item, in the file's order."""
    if all(record.quantity == 1 for record in records):
        return tuple([record.time for record in records])
    return tuple(record.time for record in records for _ in range(record.quantity))


def interval_series(records: Sequence[Record]) -> IntervalSeries:
    """From 0. What the records' intervals leave uncovered is an interval without failures."""
    edges, counts = [0.0], []
    for record in records:
        if record.since and not math.isclose(record.since, edges[-1], rel_tol=1e-12):
            edges.append(record.since)
            counts.append(0)
        edges.append(record.time)
        counts.append(record.quantity)
    return IntervalSeries(tuple(edges), tuple(counts))
