"""What one record adds to a standard law's log-likelihood, and to its derivatives.

The derivatives are by m and k in z → k·z + m, at m = 0 and k = 1: by a *move* of the scores, and
by a *stretch* about zero. An interval (l, u) has the probability P = F(u) − F(l). A move changes
ln P at the rate [f(u) − f(l)]/P, and a stretch at the rate [u·f(u) − l·f(l)]/P. The differences
are rewritten so that they keep their digits in a narrow interval and far in either tail.
"""

import math
from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from scipy import special

from reportgen.stats.lives import Array

ValueT = TypeVar("ValueT", Array, float)

_NARROW = 1e-5  # in σ: below it, a difference of two Φ₀ is mostly rounding
_LARGEST_POWER = 500  # of e: a slope this steep only gives its sign, and must stay finite
_TINY_LOG_HAZARD = -30  # below it 1 − e^−H is H, which may underflow
_LOG_ROOT_TWO_PI = math.log(2 * math.pi) / 2


class Cells(NamedTuple):
    """Intervals. The widths are given apart, since a difference of two edges may lose them."""

    starts: Array
    ends: Array
    widths: Array


class Terms(NamedTuple, Generic[ValueT]):
    """For each record, or summed over them."""

    log: ValueT
    by_move: ValueT
    by_stretch: ValueT
    by_two_moves: ValueT
    by_both: ValueT
    by_two_stretches: ValueT


class Standard(NamedTuple):
    """A standard law, by the terms of each kind of record and by its distribution."""

    failed_at: Callable[[Array], Terms[Array]]
    survived: Callable[[Array], Terms[Array]]
    failed_by: Callable[[Array], Terms[Array]]
    failed_within: Callable[[Cells], Terms[Array]]
    reliability: Callable[[float], float]  # of a score
    score: Callable[[float], float]  # of a reliability


def _of_point(z: Array, log: Array, slope: Array, curvature: Array) -> Terms[Array]:
    """From a term's first two derivatives by its one score."""
    by_both = z * curvature
    return Terms(log, slope, z * slope, curvature, by_both, z * by_both)


def _of_density(z: Array, log: Array, slope: Array, curvature: Array) -> Terms[Array]:
    """A stretch by k also multiplies a density by k."""
    terms = _of_point(z, log, slope, curvature)
    return terms._replace(
        by_stretch=terms.by_stretch + 1, by_two_stretches=terms.by_two_stretches - 1
    )


def _normal_failed_at(z: Array) -> Terms[Array]:
    return _of_density(z, -z * z / 2 - _LOG_ROOT_TWO_PI, -z, np.full_like(z, -1))


def _normal_survived(z: Array) -> Terms[Array]:
    hazard = 1 / _mills_ratio(-z)
    return _of_point(z, special.log_ndtr(-z), -hazard, hazard * (z - hazard))


def _normal_failed_by(z: Array) -> Terms[Array]:
    slope = 1 / _mills_ratio(z)
    return _of_point(z, special.log_ndtr(z), slope, -slope * (z + slope))


def _normal_failed_within(cells: Cells) -> Terms[Array]:
    # Each interval is mirrored into the left tail, where Φ₀ keeps its digits.
    is_mirrored = cells.starts + cells.ends > 0
    lower = np.where(is_mirrored, -cells.ends, cells.starts)
    upper = np.where(is_mirrored, -cells.starts, cells.ends)
    drop = cells.widths * (lower + upper) / 2  # ln[f(l)/f(u)]
    ratio = np.exp(drop)
    mass = _mills_ratio(upper) - _mills_ratio(lower) * ratio  # P/f(u)
    is_narrow = cells.widths < _NARROW
    mass[is_narrow] = cells.widths[is_narrow] * special.exprel(drop[is_narrow])
    log = np.log(mass) - upper * upper / 2 - _LOG_ROOT_TWO_PI
    is_wide = upper >= 1
    log[is_wide] = np.log1p(-special.ndtr(lower[is_wide]) - special.ndtr(-upper[is_wide]))

    # [uⁿ·f(u) − lⁿ·f(l)]/P for n from 0 to 3. They give all the derivatives, as f′ = −z·f.
    at_lower = cells.widths * ratio / mass
    move = -np.expm1(drop) / mass
    stretch = upper * move + at_lower
    second = upper * stretch + lower * at_lower
    third = upper * second + lower * lower * at_lower
    side = np.where(is_mirrored, -1, 1)
    return Terms(
        log,
        side * move,
        stretch,
        -stretch - move * move,
        side * (-second - move * stretch),
        -third - stretch * stretch,
    )


def _mills_ratio(z: Array) -> Array:
    """Φ₀(z)/f(z)."""
    return np.asarray(math.sqrt(math.pi / 2) * special.erfcx(-z / math.sqrt(2)))


def _cumulative_hazard(z: Array) -> Array:
    return np.exp(np.minimum(z, _LARGEST_POWER))


def _extreme_failed_at(z: Array) -> Terms[Array]:
    hazard = _cumulative_hazard(z)
    return _of_density(z, z - hazard, 1 - hazard, -hazard)


def _extreme_survived(z: Array) -> Terms[Array]:
    log = -_cumulative_hazard(z)
    return _of_point(z, log, log, log)


def _extreme_failed_by(z: Array) -> Terms[Array]:
    hazard = _cumulative_hazard(z)
    log = np.where(z < _TINY_LOG_HAZARD, z, np.log(-np.expm1(-hazard)))
    slope = 1 / special.exprel(hazard)
    return _of_point(z, log, slope, slope * (1 - slope - hazard))


def _extreme_failed_within(cells: Cells) -> Terms[Array]:
    """An item outlives l, and then fails under the hazard H(u) − H(l) that the interval adds."""
    before = _extreme_survived(cells.starts)
    within = _extreme_failed_by(cells.ends + np.log(-np.expm1(-cells.widths)))
    # A stretch changes the logarithm of that hazard at the rate `lever`.
    narrowness = 1 / special.exprel(cells.widths)
    lever, bend = cells.ends + narrowness, -narrowness * (narrowness + cells.widths)
    slope, curvature = within.by_move, within.by_two_moves
    return Terms(
        before.log + within.log,
        before.by_move + slope,
        before.by_stretch + slope * lever,
        before.by_two_moves + curvature,
        before.by_both + curvature * lever,
        before.by_two_stretches + curvature * lever * lever + slope * bend,
    )


GAUSS = Standard(
    _normal_failed_at,
    _normal_survived,
    _normal_failed_by,
    _normal_failed_within,
    reliability=lambda z: float(special.ndtr(-z)),
    score=lambda reliability: -float(special.ndtri(reliability)),
)
# The law of ln t where t is Weibull's: R = exp(−H), with the cumulative hazard H = e^z.
EXTREME = Standard(
    _extreme_failed_at,
    _extreme_survived,
    _extreme_failed_by,
    _extreme_failed_within,
    reliability=lambda z: math.exp(-math.exp(min(z, _LARGEST_POWER))),
    score=lambda reliability: math.log(-math.log(reliability)),
)
