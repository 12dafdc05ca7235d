"""A second calculation on scipy.stats, by other methods than the product's.

A record is (from, to, count), with `to` None for a survivor. A law is a location and a spread, of
t for the normal law and of ln t for the others.
"""

import math
from itertools import pairwise

import numpy as np
from scipy import optimize, special, stats

LAWS = ("exponential", "weibull", "lognormal", "normal")


def standard(law):
    return stats.norm if law.endswith("normal") else stats.gumbel_l


def axis(law, time):
    if not time:
        return -math.inf
    return time if law == "normal" else math.log(time)


def log_likelihood(records, law, location, spread):
    """The location and the spread may be arrays."""
    base, total = standard(law), 0
    with np.errstate(all="ignore"):
        for start, end, count in records:
            low = (axis(law, start) - location) / spread
            if end is None:
                term = base.logsf(low)
            elif start == end:
                term = base.logpdf(low) - np.log(spread * (1 if law == "normal" else end))
            else:
                high = (axis(law, end) - location) / spread
                late, early = base.sf(low) - base.sf(high), base.cdf(high) - base.cdf(low)
                term = np.log(np.where(low > 0, late, early))
            total = total + count * term
    return np.nan_to_num(total, nan=-1e300, neginf=-1e300)


def fit(records, law):
    """The location, the spread and ln L, by a simplex search."""
    places = [axis(law, end or start) for start, end, _ in records]
    centre, size = np.mean(places), np.ptp(places) or 1

    def point(x):
        return centre + size * x[0], 1 if law == "exponential" else size * math.exp(x[1])

    x = [0.5] if law == "exponential" else [0.5, 0.1]
    x = optimize.minimize(
        lambda x: -log_likelihood(records, law, *point(x)),
        x,
        method="Nelder-Mead",
        options={"xatol": 1e-9, "fatol": 1e-11, "maxiter": 3000},
    ).x
    return *point(x), float(log_likelihood(records, law, *point(x)))


def edge(records, law, best, confidence, rays=720):
    """The locations and spreads on the edge of the likelihood's confidence region.

    The region is convex in (location/spread, 1/spread), so each ray from the maximum leaves it
    once. A second pass sets the rays by the first one's shape. A ray that reaches an infinite
    spread ends at a huge one.
    """
    location, spread, top = best
    floor = top - stats.chi2.ppf(confidence, 1) / 2

    def laws(offsets):
        shift, steepness = offsets[0], 1 + offsets[1]
        return location + spread * shift / steepness, spread / steepness

    def trace(directions):
        with np.errstate(divide="ignore"):
            wall = np.where(directions[1] < 0, (1e-12 - 1) / directions[1], np.inf)
        low, high = np.zeros(directions.shape[1]), np.minimum(wall, 100)
        for _ in range(42):
            middle = (low + high) / 2
            is_inside = log_likelihood(records, law, *laws(directions * middle)) > floor
            low, high = np.where(is_inside, middle, low), np.where(is_inside, high, middle)
        return directions * low

    if law == "exponential":
        return laws(trace(np.array([[-1.0, 1], [0, 0]])))
    angles = np.linspace(0, 2 * math.pi, rays, endpoint=False)
    circle = np.array([np.cos(angles), np.sin(angles)])
    return laws(trace(np.linalg.cholesky(np.cov(trace(circle))) @ circle))


def life(law, location, spread, reliability):
    """On the law's axis, like the mean."""
    return location + spread * standard(law).isf(reliability)


def mean(law, location, spread):
    if law == "normal":
        return location
    return location + (spread**2 / 2 if law == "lognormal" else special.gammaln(1 + spread))


def score(law, location, spread, time):
    return (axis(law, time) - location) / spread


def standard_error(records, law, best, quantity):
    """Of quantity(location, spread), by differences."""
    location, spread, _ = best
    steps = np.eye(2)[: 1 if law == "exponential" else 2] * spread * 1e-3

    def slope(function, step):
        return lambda x: (function(x + step) - function(x - step)) / 2

    def height(x):
        return log_likelihood(records, law, *x)

    at = np.array([location, spread])
    curvature = [[slope(slope(height, one), other)(at) for one in steps] for other in steps]
    gradient = np.array([slope(lambda x: quantity(*x), step)(at) for step in steps])
    return math.sqrt(-gradient @ np.linalg.solve(curvature, gradient))


def self_consistent(records, rounds=20_000):
    """Turnbull's plain iteration, over every time and every gap between times: R after each."""
    times = sorted({0, *(time for record in records for time in record[:2] if time is not None)})
    spots = sorted([*times[1:], *((a + b) / 2 for a, b in pairwise(times)), 2 * times[-1]])
    holds = np.array(
        [
            [spot == start == end or start < spot <= (end or math.inf) for spot in spots]
            for start, end, _ in records
        ],
        float,
    )
    counts = np.array([count for *_, count in records])
    masses = np.full(len(spots), 1 / len(spots))
    for _ in range(rounds):
        masses *= counts / (holds @ masses) @ holds / counts.sum()
    return {time: masses[np.array(spots) > time].sum() for time in times}
