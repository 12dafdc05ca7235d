"""R(t) as a staircase, with a confidence band.

Where each failure lies in one cell, the likeliest staircase is the product of the shares that
outlive each step (Kaplan and Meier), with Greenwood's variance. That holds for exact failures and
for inspections on one schedule. Any other data need Turnbull's iteration.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from reportgen.stats import quantiles
from reportgen.stats.bounds import tail_levels
from reportgen.stats.lives import Array, Indices, Lives
from reportgen.stats.survival import turnbull
from reportgen.stats.survival.cells import Cells, innermost

Method = Literal["kaplan_meier", "turnbull"]


@dataclass(frozen=True, eq=False)
class Staircase:
    """R(t) falls at each step, somewhere in (start, end], and is level between the steps."""

    method: Method
    starts: Array
    ends: Array
    reliability: Array  # after each step
    log_variance: Array  # of ln R; infinite where R is 0
    at_risk: Array | None = None  # these two are known only of a product
    failures: Array | None = None

    def __len__(self) -> int:
        return len(self.ends)

    @property
    def drops(self) -> Array:
        return -np.diff(self.reliability, prepend=1)

    @cached_property
    def log_log_error(self) -> Array:
        """The standard error of ln(−ln R). NaN where R is 0."""
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.sqrt(self.log_variance) / -np.log(self.reliability)

    def band(self, confidence: float) -> tuple[Array, Array]:
        """Each step's bounds, symmetric in ln(−ln R) and so within 0 and 1. NaN where R is 0."""
        margin = quantiles.normal(tail_levels(confidence).upper) * self.log_log_error
        with np.errstate(over="ignore"):
            lower, upper = (self.reliability ** np.exp(side * margin) for side in (1, -1))
        return lower, upper


def staircase(lives: Lives) -> Staircase:
    """Raises NotConverged if Turnbull's iteration does."""
    cells = innermost(lives)
    is_product = ((cells.stops - cells.firsts == 1) | lives.is_survivor).all()
    return _product(lives, cells) if is_product else _iterated(lives, cells)


def _product(lives: Lives, cells: Cells) -> Staircase:
    steps = int(np.isfinite(cells.ends).sum())

    def by_cell(counts: Array) -> Array:
        return np.asarray(np.bincount(cells.firsts, counts, steps)[:steps], float)

    failures = by_cell(lives.counts * ~lives.is_survivor)
    gone_before = by_cell(lives.counts * lives.is_survivor)
    at_risk = lives.items - np.cumsum(gone_before + failures) + failures
    with np.errstate(divide="ignore"):
        greenwood = np.cumsum(failures / (at_risk * (at_risk - failures)))
    return Staircase(
        "turnbull" if lives.inspected_failures else "kaplan_meier",
        cells.starts[:steps],
        cells.ends[:steps],
        np.cumprod((at_risk - failures) / at_risk, dtype=float),
        greenwood,
        at_risk,
        failures,
    )


def _iterated(lives: Lives, cells: Cells) -> Staircase:
    spans = turnbull.Spans(cells.firsts, cells.stops, lives.counts)
    cdf = turnbull.likeliest_cdf(spans, len(cells.ends))
    filled: Indices = np.flatnonzero(turnbull.are_filled(cdf, lives.items))
    cdf = np.concatenate([[0], cdf[filled[:-1] + 1], [1]])
    firsts, stops = (np.searchsorted(filled, edges) for edges in (cells.firsts, cells.stops))
    variance = turnbull.variances(turnbull.Spans(firsts, stops, lives.counts), cdf)
    is_step = np.isfinite(cells.ends[filled])
    reliability = 1 - cdf[1:][is_step]
    with np.errstate(divide="ignore", invalid="ignore"):
        log_variance = np.where(reliability > 0, variance[1:][is_step] / reliability**2, np.inf)
    steps = filled[is_step]
    return Staircase("turnbull", cells.starts[steps], cells.ends[steps], reliability, log_variance)
