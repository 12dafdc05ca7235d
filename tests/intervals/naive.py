"""The standard once more, word for word, on scipy.stats and by counting up from zero."""

import math
from itertools import count

from scipy import stats


def by_total_time(plan, r, total, confidence, time, future, proportion):
    low_dof, high_dof = {
        "replaced": (2 * r, 2 * r + 2),
        "not-replaced": (2 * r + 1, 2 * r + 1),
        "failures": (2 * r, 2 * r),
    }[plan]
    rates, answers = {"": r / total if r else None}, {}
    for kind in (1, 2):
        a = (1 - confidence) / kind
        low, high = stats.chi2.ppf(a, low_dof), stats.chi2.ppf(1 - a, high_dof)
        rates[f"_lower{kind}"] = low / (2 * total) if r else None
        rates[f"_upper{kind}"] = high / (2 * total) if r or kind == 1 else None
        answers[f"prediction_lower{kind}"] = _fewest(r, total, future, a) if r else 0
        answers[f"prediction_upper{kind}"] = _most(r, total, future, a)
    most, fewest = (future * (rates[key] or 0) for key in ("_upper1", "_lower1"))
    answers["tolerance_upper"] = next(
        j for j in count() if stats.poisson.cdf(j, most) >= proportion
    )
    answers["tolerance_lower"] = next(
        j for j in count() if stats.poisson.sf(j, fewest) < proportion
    )
    return answers | _indicators(rates, time)


def by_counts(n, r, duration, confidence, time):
    """Through Clopper and Pearson's interval, which formulas (19) and (20) restate."""
    rates = {"": math.log(n / (n - r)) / duration if 0 < r < n else None}
    for kind in (1, 2):
        a = (1 - confidence) / kind
        defined = kind == 1 or 0 < r < n
        least, most = stats.beta.ppf(a, n - r, r + 1), stats.beta.ppf(1 - a, n - r + 1, r)
        rates[f"_lower{kind}"] = -math.log(most) / duration if defined and r else None
        rates[f"_upper{kind}"] = -math.log(least) / duration if defined and r < n else None
    return _indicators(rates, time)


def _fewest(r, past, future, a):
    f = stats.f.ppf
    return next(x for x in count() if future / (x + 1) <= past / r * f(1 - a, 2 * x + 2, 2 * r))


def _most(r, past, future, a):
    f = stats.f.ppf
    return next(x for x in count(1) if x / future >= (r + 1) / past * f(1 - a, 2 * r + 2, 2 * x))


def _indicators(rates, time):
    answers = {}
    for key, rate in rates.items():
        other = key.replace("lower", "upper") if "lower" in key else key.replace("upper", "lower")
        answers[f"rate{key}"] = rate
        answers[f"mttf{other}"] = rate and 1 / rate
        answers[f"reliability{other}"] = rate and math.exp(-rate * time)
    return answers
