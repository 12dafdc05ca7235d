"""Turnbull's estimate, for records that overlap: the likeliest probability of each cell.

The unknown is F at the edges of the cells, from F₀ = 0 to 1. A record that holds the cells from i
to j − 1 has the probability P = F_j − F_i. Turnbull's own iteration needs thousands of rounds to
empty a cell, so each round also takes a step of the iterative convex minorant (Wellner and Zhan,
1997). The rounds stop on the condition of the maximum, and not when they merely slow down.
"""

from typing import NamedTuple

import numpy as np

from reportgen.stats.lives import Array, Indices, Mask
from reportgen.stats.roots import NotConverged

_PRECISION = 1e-9  # of the condition of the maximum; ln L is then within n times this of it
_SLACK = 1000  # times that, on the side that only moves probability out of a cell
_EMPTY = 1e-6  # of one item's share: what the iteration leaves in a cell that it is emptying
_MOST_ROUNDS = 5_000
_MOST_HALVINGS = 20
_MOST_KNOTS = 400  # the information matrix is inverted whole


class Spans(NamedTuple):
    """Records, by the edges of the cells."""

    firsts: Indices
    stops: Indices
    counts: Array

    def probabilities(self, cdf: Array) -> Array:
        return cdf[self.stops] - cdf[self.firsts]

    def at_edges(self, weights: Array, edges: int) -> tuple[Array, Array]:
        """For each edge, the weights of the records that start at it, and of those that end."""
        starting, ending = (np.bincount(at, weights, edges) for at in (self.firsts, self.stops))
        return np.asarray(starting, float), np.asarray(ending, float)


def likeliest_cdf(spans: Spans, cells: int) -> Array:
    """F at the cells' edges. Raises NotConverged."""
    is_open = spans.stops == cells
    failed = Spans(*(column[~is_open] for column in spans))
    unfailed = np.asarray(np.bincount(spans.firsts[is_open], spans.counts[is_open], cells), float)
    cdf = np.linspace(0, 1, cells + 1)
    for _ in range(_MOST_ROUNDS):
        if _is_maximum(spans, cdf):
            return cdf
        cdf = _minorant_step(spans, _sharing_step(failed, unfailed, cdf))
    raise NotConverged(f"Turnbull's estimate has not settled in {_MOST_ROUNDS} rounds")


def _is_maximum(spans: Spans, cdf: Array) -> bool:
    """There (1/n)·Σ m/P over the records that hold a cell is 1, or less if the cell is empty."""
    items = spans.counts.sum()
    gains = _over_cells(spans, cdf) / items - 1
    # Neighbouring values of F near 1 lose the digits of a small probability between them.
    precision = max(_PRECISION, 8 * np.finfo(float).eps / spans.probabilities(cdf).min())
    return bool(
        gains.max() < precision and gains[are_filled(cdf, items)].min() > -_SLACK * precision
    )


def are_filled(cdf: Array, items: float) -> Mask:
    return np.diff(cdf) * items > _EMPTY


def _over_cells(spans: Spans, cdf: Array) -> Array:
    starting, ending = spans.at_edges(spans.counts / spans.probabilities(cdf), len(cdf))
    return np.cumsum(starting - ending)[:-1]


def _sharing_step(failed: Spans, unfailed: Array, cdf: Array) -> Array:
    """Shares each failure among its cells as F now has it, and takes the product of the shares.

    `unfailed` are the items last seen before each cell. Sharing them out too, as Turnbull does,
    leads to the same estimate, but slowly where most items survive.
    """
    failures = (np.diff(cdf) * _over_cells(failed, cdf))[:-1]
    outliving = np.cumsum((np.append(failures[1:], 0) + unfailed[1:])[::-1])[::-1]
    inner = -np.expm1(-np.cumsum(np.log1p(failures / outliving)))
    return np.concatenate([[0], inner, [1]])


def _minorant_step(spans: Spans, cdf: Array) -> Array:
    """Newton's step for each edge alone, made monotone, and halved until the likelihood rises."""
    from scipy.optimize import isotonic_regression  # here, since few data are worth its import

    probabilities = spans.probabilities(cdf)
    starting, ending = spans.at_edges(spans.counts / probabilities, len(cdf))
    slopes = (ending - starting)[1:-1]
    curvatures = np.add(*spans.at_edges(spans.counts / probabilities**2, len(cdf)))[1:-1]
    inner = isotonic_regression(cdf[1:-1] + slopes / curvatures, weights=curvatures).x
    target = np.concatenate([[0], np.clip(inner, 0, 1), [1]])
    for _ in range(_MOST_HALVINGS):
        change = spans.probabilities(target - cdf) / probabilities
        is_possible = spans.probabilities(target).min() > 0 and change.min() > -1
        if is_possible and (spans.counts * np.log1p(change)).sum() > 0:
            return target
        target = (cdf + target) / 2
    return cdf


def variances(spans: Spans, cdf: Array) -> Array:
    """Of F at each edge, from the inverse of the observed information. No cell may be empty.

    Of many edges only some are *knots*, free to vary; F and its variance are linear between them.
    """
    cells = len(cdf) - 1
    knots = np.unique(np.linspace(0, cells, min(cells, _MOST_KNOTS) + 1).round().astype(int))
    size, position = len(knots), np.interp(cdf, cdf[knots], np.arange(len(knots)))
    before = np.minimum(position.astype(int), size - 2)
    beyond = position - before
    # How a record's probability changes with F at each of the four knots around its two edges.
    parts = [
        (before[edges] + side, sign * (beyond[edges] if side else 1 - beyond[edges]))
        for edges, sign in ((spans.firsts, -1), (spans.stops, 1))
        for side in (0, 1)
    ]
    # Within one stretch between knots the four nearly cancel, so they are joined before squaring.
    is_short = parts[0][0] == parts[2][0]
    for (_, first), (_, second) in zip(parts[:2], parts[2:], strict=True):
        first[is_short] += second[is_short]
        second[is_short] = 0
    weights = spans.counts / spans.probabilities(cdf) ** 2
    information = np.zeros(size * size)
    for rows, first in parts:
        for columns, second in parts:
            information += np.bincount(rows * size + columns, weights * first * second, size * size)
    covariance = np.linalg.inv(information.reshape(size, size)[1:-1, 1:-1])
    return np.interp(cdf, cdf[knots], np.pad(np.diag(covariance), 1))
