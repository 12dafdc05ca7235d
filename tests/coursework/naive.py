"""The coursework a second time: naively, on scipy.stats, and with none of the product's code."""

import csv

import numpy as np
from scipy import optimize, special, stats

from tests.support.expected import ROOT

GAMMAS = dict(zip("1234567890", (80, 85, 90, 92, 94, 95, 96, 97, 98, 99), strict=True))
BETAS = dict(
    zip("1234567890", (0.91, 0.92, 0.93, 0.94, 0.95, 0.96, 0.97, 0.98, 0.99, 0.9), strict=True)
)

with (ROOT / "reportgen/works/coursework/variants.csv").open() as file:
    TABLE = {int(row["variant"]): row for row in csv.DictReader(file)}


def variant_answers(variant):
    row, digits = TABLE[variant], f"{variant:03}"
    times, failures = ([int(word) for word in row[key].split()] for key in ("times", "failures"))
    assert sum(failures) == int(row["n"])
    return answers(times, failures, float(row["t_star"]), GAMMAS[digits[1]], BETAS[digits[2]])


def merged(times, failures):
    cells = [list(cell) for cell in zip([0, *times], times, failures, strict=False)]
    centre = sum((a + b) / 2 * m for a, b, m in cells) / sum(failures)
    filled = [cell for cell in cells if cell[2]]
    for before, after in zip(filled, filled[1:], strict=False):  # noqa: RUF007
        if (before[1] + after[0]) / 2 < centre:
            before[1] = after[0]
        else:
            after[0] = before[1]
    return np.array([filled[0][0], *(cell[1] for cell in filled)]), np.array([c[2] for c in filled])


def answers(times, failures, t_star, gamma, beta):
    edges, counts = merged(times, failures)
    sample = np.repeat((edges[1:] + edges[:-1]) / 2, counts)
    n, mean, sigma = len(sample), sample.mean(), sample.std(ddof=1)

    def cv_gap(shape):
        return stats.weibull_min.std(shape) / stats.weibull_min.mean(shape) - sigma / mean

    shape = round(optimize.brentq(cv_gap, 0.2, 100), 2)
    mu = (special.gamma(1 + 1 / shape) / mean) ** shape
    found = {"mean": mean, "variance": sigma**2, "sigma": sigma, "cv": sigma / mean}
    found |= {"weibull_shape": shape, "weibull_mu": mu}

    laws = {"weibull": (stats.weibull_min(shape, scale=mu ** (-1 / shape)), 2)}
    if edges[0] == 0 and np.argmax(counts / np.diff(edges)) == 0:
        laws["exponential"] = stats.expon(scale=mean), 1
    else:
        laws["normal"] = stats.norm(mean, sigma), 2
    for name, (law, parameters) in laws.items():
        expected = n * np.diff(law.cdf(edges))
        u, dof = ((counts - expected) ** 2 / expected).sum(), len(counts) - 1 - parameters
        found |= {f"{name}_chi2": u, f"{name}_dof": dof, f"{name}_p": stats.chi2.sf(u, dof)}
    best = max(laws, key=lambda name: found[f"{name}_p"])
    law = laws[best][0]
    period = {"normal": "ageing", "exponential": "normal_operation"}.get(best)

    r = 1 - np.interp(t_star, edges, np.cumsum([0, *counts])) / n
    # Wilson's bounds are the roots of (r − p)² = z²·p(1 − p)/n.
    k = stats.norm.ppf((1 + beta) / 2) ** 2 / n
    r_lower, r_upper = sorted(np.roots([1 + k, -2 * r - k, r**2]))
    mean_lower, mean_upper = stats.t.interval(beta, n - 1, mean, stats.sem(sample))
    return found | {
        "law": best,
        "period": period or ("run_in" if shape < 1 else "ageing"),
        "r_empirical": r,
        "r_law": law.sf(t_star),
        "t_gamma": law.isf(gamma / 100),
        "mean_lower": mean_lower,
        "mean_upper": mean_upper,
        "r_lower": r_lower,
        "r_upper": r_upper,
        "q_lower": 1 - r_upper,
        "q_upper": 1 - r_lower,
    }
