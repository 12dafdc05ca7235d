"""Turnbull's innermost intervals, the only places where an estimate can put failures.

Lay all the records' ends along the time axis. A *cell* runs from a start to an end with no other
start or end between them. An exact failure is a cell by itself.
"""

from typing import NamedTuple

import numpy as np

from reportgen.stats.lives import Array, Indices, Lives

# The order at one time: a failure's own start, any end, and the start of what comes after it.
_OWN_START, _END, _LATER_START = _KINDS = range(3)


class Cells(NamedTuple):
    """In order of time. The last is infinite if some item outlived all the failures."""

    starts: Array
    ends: Array
    firsts: Indices  # for each record, the first cell within it
    stops: Indices  # and the one after the last


def innermost(lives: Lives) -> Cells:
    times, ranks = np.unique(np.concatenate([lives.starts, lives.ends]), return_inverse=True)
    opening, closing = np.split(ranks * len(_KINDS), 2)
    opening += np.where(lives.is_exact, _OWN_START, _LATER_START)
    closing += _END
    marks = np.sort(np.concatenate([opening, closing]))
    is_end = marks % len(_KINDS) == _END
    at = np.flatnonzero(~is_end[:-1] & is_end[1:])
    starts, ends = marks[at], marks[at + 1]
    return Cells(
        times[starts // len(_KINDS)],
        times[ends // len(_KINDS)],
        np.searchsorted(starts, opening),
        np.searchsorted(ends, closing, side="right"),
    )
