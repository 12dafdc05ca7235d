"""The log-likelihood of one family of laws for given lives."""

import math
from collections.abc import Iterator

import numpy as np

from reportgen.stats.likelihood.families import Family
from reportgen.stats.likelihood.terms import Cells, Terms
from reportgen.stats.lives import Array, Indices, Lives

LARGEST_LOG_TIME = 670  # with a scale θ below e^−670, t/θ overflows for the longest times

_BATCH = 2**14  # records: a batch's arrays stay in the processor's cache


class Likelihood:
    """A *place* is a time on the family's axis, measured from the median failure.

    Digits matter most near that failure, and places do not depend on the unit of ln t. A survivor
    at time 0 says nothing, and has no term.
    """

    def __init__(self, lives: Lives, family: Family) -> None:
        self.lives, self.family = lives, family
        self._origin = lives.median_failure
        is_from_zero = (lives.starts == 0) & (family.is_logarithmic or family.is_open_at_zero)
        with np.errstate(divide="ignore", invalid="ignore"):
            self.starts = np.where(is_from_zero, -np.inf, self._places(lives.starts))
            self.ends = self._places(lives.ends)
            widths = lives.ends - lives.starts
            self._widths = np.log1p(widths / lives.starts) if family.is_logarithmic else widths
        self.exact = np.flatnonzero(lives.is_exact)
        self.survived = np.flatnonzero(lives.is_survivor & (lives.starts > 0))
        self.early = np.flatnonzero(lives.is_inspected & is_from_zero)
        self.within = np.flatnonzero(lives.is_inspected & ~is_from_zero)

    def place(self, time: float) -> float:
        return float(self._places(np.array(time)))

    def time(self, place: float) -> float:
        """0 or infinity for a place that is out of a float's range."""
        if not self.family.is_logarithmic:
            return self._origin + place
        if abs(log_time := math.log(self._origin) + place) > LARGEST_LOG_TIME:
            return math.inf if log_time > 0 else 0.0
        return self._origin * math.exp(place)

    def total(self, location: float, spread: float) -> Terms[float]:
        sums = np.zeros(len(Terms._fields))
        with np.errstate(all="ignore"):
            for records, terms in self._terms(location, spread):
                sums += np.einsum("ij,j->i", terms, self.lives.counts[records])
        return Terms(*sums.tolist())

    def by_record(self, location: float, spread: float) -> Terms[Array]:
        """What each record adds, for all its items."""
        table = np.zeros((len(Terms._fields), len(self.lives)))
        with np.errstate(all="ignore"):
            for records, terms in self._terms(location, spread):
                table[:, records] = terms * self.lives.counts[records]
        return Terms(*table)

    def _terms(self, location: float, spread: float) -> Iterator[tuple[Indices, Terms[Array]]]:
        standard = self.family.standard

        def scores(places: Array) -> Array:
            return (places - location) / spread

        for records in _batches(self.exact):
            terms = standard.failed_at(scores(self.ends[records]))
            # The density is that of t, so that laws on different axes can be compared.
            dt_by_dx = self.lives.ends[records] if self.family.is_logarithmic else 1
            yield records, terms._replace(log=terms.log - np.log(spread * dt_by_dx))
        for records in _batches(self.survived):
            yield records, standard.survived(scores(self.starts[records]))
        for records in _batches(self.early):
            yield records, standard.failed_by(scores(self.ends[records]))
        for records in _batches(self.within):
            edges = scores(self.starts[records]), scores(self.ends[records])
            yield records, standard.failed_within(Cells(*edges, self._widths[records] / spread))

    def _places(self, times: Array) -> Array:
        return np.log(times / self._origin) if self.family.is_logarithmic else times - self._origin


def _batches(records: Indices) -> Iterator[Indices]:
    return (records[first : first + _BATCH] for first in range(0, len(records), _BATCH))
