"""How often the 90 % bounds hold, in seeded simulated tests: `python -m tests.life.simulation`.

A test stops at its r-th failure. Then the coverage of t₉₀ and of the spread does not depend on the
true parameters, and the normal law's is the lognormal's. The mean's is taken at η = 2 and σ = 0.5.
"""

import math
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from itertools import product

import numpy as np
from scipy import stats

from reportgen.stats.likelihood import families
from reportgen.stats.likelihood.fitting import NoMaximum, fit
from reportgen.stats.likelihood.ratio import Inference
from reportgen.stats.lives import Lives
from reportgen.stats.survival.estimate import staircase
from reportgen.works.life.misfit import misfit_of

RUNS = 4000
FAILURES = (3, 10, 50)
SHARES = (1, 0.1)  # of the items that fail
LAWS = {
    "exponential": (families.EXPONENTIAL, stats.expon(), None),
    "weibull": (families.WEIBULL, stats.weibull_min(2), 0.5),
    "lognormal": (families.LOGNORMAL, stats.lognorm(0.5), 0.5),
}
SETTINGS = list(product(LAWS, SHARES, FAILURES))
DESIGNS = list(product(("exact failures", "inspected every 0.2", "inspected once"), (100, 2000)))
COLUMNS = [*product(("life", "mean", "spread"), ("ratio", "fisher")), ("life", "lower")]


def coverage(setting, runs=RUNS):
    """By the quantity and the kind of bounds."""
    name, share, failures = setting
    family, law, spread = LAWS[name]
    generator, items = np.random.default_rng([1, SETTINGS.index(setting)]), round(failures / share)
    held = Counter()
    for sample in law.rvs((runs, items), random_state=generator):
        times = np.sort(sample)[:failures]
        lives = Lives.merged(
            [*times, times[-1]], [*times, math.inf], [*[1] * failures, items - failures]
        )
        found = Inference(fit(lives, family), 0.9)
        estimates = {"life": (found.life(0.9), law.isf(0.9)), "mean": (found.mean, law.mean())}
        if spread:
            estimates["spread"] = found.spread, spread
        for (quantity, (estimate, truth)), kind in product(estimates.items(), ("ratio", "fisher")):
            bounds = getattr(estimate, kind)
            held[quantity, kind] += bounds.lower <= truth <= bounds.upper
        held["life", "lower"] += estimates["life"][0].ratio.lower <= estimates["life"][1]
    return {key: count / runs for key, count in held.items()}


def observed(design, life, generator):
    """The starts and the ends of the lives, as a design lets them be seen."""
    look = generator.uniform(0.05, 2, len(life))
    if design == "inspected every 0.2":
        start = np.floor(life / 0.2) * 0.2
        last = np.ceil(look / 0.2) * 0.2
        return np.where(life < last, start, last), np.where(life < last, start + 0.2, np.inf)
    start, end = (life, life) if design == "exact failures" else (0, look)
    return np.where(life < look, start, look), np.where(life < look, end, np.inf)


def band_and_alarms(setting, runs=RUNS // 4):
    """How often the band without a law holds R(0.8), and the true law is called a misfit."""
    design, items = setting
    law, generator = LAWS["weibull"][1], np.random.default_rng([2, DESIGNS.index(setting)])
    held = alarms = 0
    for life in law.rvs((runs, items), random_state=generator):
        lives = Lives.merged(*np.round(observed(design, life, generator), 9), np.ones(items))
        stairs = staircase(lives)
        step = np.searchsorted(stairs.ends, 0.8, side="right") - 1
        lower, upper = stairs.band(0.9)
        held += step >= 0 and lower[step] <= law.sf(0.8) <= upper[step]
        with suppress(NoMaximum):
            alarms += misfit_of(fit(lives, families.WEIBULL), stairs).is_found
    return held / runs, alarms / runs


def cells(shares):
    return [f"{shares[column]:.3f}" if column in shares else "" for column in COLUMNS]


def main():
    print("law | share failed | failures", *map(" ".join, COLUMNS), sep=" | ")
    with ProcessPoolExecutor() as pool:
        for setting, shares in zip(SETTINGS, pool.map(coverage, SETTINGS), strict=True):
            print(*setting, *cells(shares), sep=" | ", flush=True)
        print("design | items | band | false alarms")
        for setting, shares in zip(DESIGNS, pool.map(band_and_alarms, DESIGNS), strict=True):
            print(*setting, *(f"{share:.3f}" for share in shares), sep=" | ", flush=True)


if __name__ == "__main__":
    main()
