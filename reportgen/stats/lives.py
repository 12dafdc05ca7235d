"""What is known of each item's life: the one form of data that likelihood and survival take.

| start | end | The record's items                                            |
|-------|-----|---------------------------------------------------------------|
| t     | t   | Failed at t: an *exact* failure                               |
| t     | ∞   | Were still working at t: *survivors*                          |
| a     | b   | Failed between the inspections at a and b; a is 0 before both |
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Lives:
    """Distinct records in order of their last known time; at a tie, failures come first."""

    starts: Array
    ends: Array
    counts: Array

    @classmethod
    def merged(cls, starts: ArrayLike, ends: ArrayLike, counts: ArrayLike) -> Self:
        """From records in any order. Equal ones are added up, and empty ones are dropped."""
        records = np.array([starts, ends, counts], dtype=float)
        starts, ends, counts = records[:, records[2] > 0]
        order = np.lexsort((starts, ends, np.where(np.isinf(ends), starts, ends)))
        starts, ends, counts = starts[order], ends[order], counts[order]
        is_new = np.ones(len(order), dtype=bool)
        is_new[1:] = (starts[1:] != starts[:-1]) | (ends[1:] != ends[:-1])
        firsts = np.flatnonzero(is_new)
        return cls(starts[firsts], ends[firsts], np.add.reduceat(counts, firsts))

    def __len__(self) -> int:
        return len(self.counts)

    @cached_property
    def is_exact(self) -> Mask:
        return np.equal(self.starts, self.ends)

    @cached_property
    def is_survivor(self) -> Mask:
        return np.isinf(self.ends)

    @cached_property
    def is_inspected(self) -> Mask:
        return ~(self.is_exact | self.is_survivor)

    @cached_property
    def times(self) -> Array:
        """When each record's items were last seen."""
        return np.where(self.is_survivor, self.starts, self.ends)

    @cached_property
    def items(self) -> int:
        return int(self.counts.sum())

    @cached_property
    def survivors(self) -> int:
        return int(self.counts[self.is_survivor].sum())

    @cached_property
    def inspected_failures(self) -> int:
        return int(self.counts[self.is_inspected].sum())

    @property
    def exact_failures(self) -> int:
        return self.failures - self.inspected_failures

    @property
    def failures(self) -> int:
        return self.items - self.survivors

    @property
    def has_early_failures(self) -> bool:
        """Whether any item had failed by its first inspection."""
        return not self.starts[self.is_inspected].all()

    @property
    def longest(self) -> float:
        return float(self.times[-1])

    @cached_property
    def total_time(self) -> float:
        """The time that the items are known to have worked, added up."""
        return float((self.counts * self.starts).sum())

    def failed_by(self, times: Array) -> Array:
        """How many failures had been seen by each time."""
        failed = np.append(0, np.cumsum(self.counts * ~self.is_survivor))
        return np.asarray(failed[np.searchsorted(self.times, times, side="right")], float)

    @cached_property
    def median_failure(self) -> float:
        """The time by which half of the failures had been seen."""
        failed = np.cumsum(self.counts * ~self.is_survivor)
        return float(self.times[np.searchsorted(failed, failed[-1] / 2)])
