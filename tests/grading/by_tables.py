"""The coursework done with printed tables and a calculator, apart from the product's own replay."""

import math

import numpy as np
from scipy import special, stats

import reportgen
from reportgen.solution import internals

_SHAPES = np.r_[np.arange(40, 250) / 100, np.arange(50, 60) / 20, np.arange(30, 300) / 10]
_VARIATIONS = np.sqrt(special.gamma(1 + 2 / _SHAPES) / special.gamma(1 + 1 / _SHAPES) ** 2 - 1)
_LEVELS = np.array([99, 98, 95, 90, 80, 70, 50, 30, 20, 10, 5, 2, 1, 0.1]) / 100
_LAWS = {"normal": "нормальный закон", "exponential": "экспоненциальный закон"}
_LAWS["weibull"] = "закон Вейбулла"


def digits(value, count):
    return float(f"{value:.{count}g}")


def worked(variant, decimals, interpolates, law=None, **options):
    """The student's text. q*, F and q_j have `decimals`; `law` is chosen whatever the test says."""
    solved = internals(reportgen.solve("coursework", variant=variant, **options))
    task, series = solved.task, solved.result.series
    edges, n = np.array(series.edges, float), series.total
    shares, middles = np.array(series.counts) / n, (edges[1:] + edges[:-1]) / 2
    shares = np.floor(shares * 10**decimals + 0.500001) / 10**decimals  # halves go up
    mean = digits(shares @ middles, 5)
    variance = digits(n / (n - 1) * (shares @ middles**2 - mean**2), 5)
    sigma = digits(math.sqrt(variance), 4)
    cv = digits(sigma / mean, 3)
    shape = _SHAPES[np.argmin(abs(_VARIATIONS - cv))]
    if interpolates:
        shape = round(np.interp(-cv, -_VARIATIONS, _SHAPES), 2)
    mu = digits((round(math.gamma(round(1 + 1 / shape, 2)), 3) / mean) ** shape, 3)
    rate, level = digits(1 / mean, 3), task.reliability_level
    cdfs = {
        "normal": lambda t: np.round(stats.norm.cdf(np.round((t - mean) / sigma, 2)), 4),
        "exponential": lambda t: 1 - np.exp(-rate * t),
        "weibull": lambda t: 1 - np.exp(-mu * t**shape),
    }
    lives = {
        "normal": mean - round(stats.norm.ppf(level), 2) * sigma,
        "exponential": -math.log(level) / rate,
        "weibull": (-math.log(level) / mu) ** (1 / shape),
    }
    lines = [
        f"T0 = {mean}; D = {variance}; σ = {sigma}; v = {cv}; λ = {rate}; η = {shape}; μ = {mu}."
    ]
    levels = {}
    for name in (fit.law.name for fit in solved.result.choice.fits):
        chances = np.diff(np.round(cdfs[name](edges), decimals))
        kept = chances > 0  # no one divides by 0,000
        u = n * np.sum((shares - chances)[kept] ** 2 / chances[kept])
        c = len(shares) - (2 if name == "exponential" else 3)
        columns = np.round(stats.chi2.isf(_LEVELS, c), 2)
        levels[name] = digits(np.interp(u, columns, _LEVELS), 2)
        p = "< 0,001" if u > columns[-1] else f"= {levels[name]}"
        lines.append(f"Критерий Пирсона, {_LAWS[name]}: u = {u:.2f}; c = {c}; P {p}.")
    law = law or max(levels, key=levels.get)
    r = round(1 - np.interp(task.t_star, edges, np.r_[0, np.cumsum(series.counts)]) / n, 3)
    margin = round(stats.t.ppf((1 + task.beta) / 2, min(n, 120)), 2) * sigma / math.sqrt(n)
    z = round(stats.norm.ppf((1 + task.beta) / 2), 2)
    half = z * math.sqrt(r * (1 - r) / n + z**2 / (4 * n**2))
    low, high = (round((r + z**2 / (2 * n) + side) / (1 + z**2 / n), 3) for side in (-half, half))
    lines += [
        f"Принимаем {_LAWS[law]}.",
        f"R*(t*) = {r}; по закону R(t*) = {1 - cdfs[law](task.t_star):.3f}; tγ = {lives[law]:.4g}.",
        f"Доверительные границы: Tн = {mean - margin:.4g}; Tв = {mean + margin:.4g}; "
        f"rн = {low}; rв = {high}; qн = {1 - high:.3f}; qв = {1 - low:.3f}.",
    ]
    return "\n".join(lines)
