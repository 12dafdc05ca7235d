"""The lab worked a second time, value by value, on scipy.stats and exact fractions."""

import math
from fractions import Fraction

import numpy as np
from scipy import stats


def grouped(times, k, width=None):
    """The width, the upper edges, and each value's interval counted from 0."""
    times = [Fraction(str(time)) for time in times]
    least = min(times)
    if width is None:
        width, step = (max(times) - least) / k, Fraction(1)
        while width < 10 * step:
            step /= 10
        width = math.ceil(width / step) * step
    width = Fraction(str(width))
    places = [max(0, math.ceil((time - least) / width) - 1) for time in times]
    return float(width), np.array([float(least + i * width) for i in range(1, k + 1)]), places


def answers(times, k=8, width=None, alpha=0.1, confidence=0.9):
    width, ends, places = grouped(times, k, width)
    midpoints, n = ends[places] - width / 2, len(times)
    mean, sigma = stats.norm.fit(midpoints)
    observed = stats.ecdf(midpoints).cdf.evaluate(ends)
    d_max = np.abs(stats.norm.cdf(ends, mean, sigma) - observed).max()
    p = stats.kstwobign.sf(d_max * n**0.5)
    lower, upper = stats.t.interval(confidence, n - 1, mean, sigma / n**0.5)
    return {
        "width": width,
        "mean": mean,
        "variance": sigma**2,
        "sigma": sigma,
        "cv": stats.variation(midpoints),
        "d_max": d_max,
        "kolmogorov": d_max * n**0.5,
        "kolmogorov_p": p,
        "accepted": bool(1 - p < alpha),
        "mean_lower": lower,
        "mean_upper": upper,
    }
