"""The lab: an interval series, its moments, Kolmogorov's test and the bounds of the mean."""

import math
from itertools import accumulate
from types import SimpleNamespace

from tests.grading.students import printed, variants
from tests.grading.students.sheet import UnfitError

ALPHA, CONFIDENCE = 0.1, 0.9
_OTHER_CONFIDENCES = (0.95, 0.95, 0.98, 0.99)  # not 0.8, whose quantile is the one-sided one
_WIDTH_STEPS = (1, 1, 5, 10)


def solve(sheet, variant):
    work = SimpleNamespace(times=variants.copied(sheet, "lab", "variants", variant).times)
    _series(sheet, work)
    _moments(sheet, work)
    _test(sheet, work)
    _bounds(sheet, work)
    return work


def _series(sheet, w):
    chance = sheet.chance("intervals")
    w.k, step = chance.choice((6, 7, 8, 8)), chance.choice(_WIDTH_STEPS)
    w.n, w.least, w.greatest = len(w.times), min(w.times), max(w.times)
    w.spread = sheet.exact("spread", w.greatest - w.least)
    w.raw_width = sheet.put("raw_width", w.spread / w.k, 0, 2)
    w.width = sheet.exact("width", math.ceil(w.spread / w.k / step) * step)
    edges = sheet.exact_row("edges", [w.least + j * w.width for j in range(w.k + 1)])
    w.starts, w.ends = edges[:-1], edges[1:]
    w.spans = [*zip(w.starts, w.ends, strict=True)]
    w.middles = sheet.exact_row("middles", [end - w.width / 2 for end in w.ends])
    places = [max(math.ceil((t - w.least) / w.width) - 1, 0) for t in w.times]
    if sheet.mistake == "miscounted":
        _miscount(sheet, w, places)
    w.counts = sheet.exact_row("counts", [places.count(j) for j in range(w.k)])
    w.shares = sheet.row("shares", [count / w.n for count in w.counts], 0, 3)
    w.F = sheet.row("F", [count / w.n for count in accumulate(w.counts)], 0, 3)
    w.P = sheet.row("P", [1 - share for share in w.F], 0, 3)
    w.hazard = [
        sheet.put(f"hazard[{j}]", share / left, 0, 3) if left > 0 else "–"
        for j, (share, left) in enumerate(zip(w.shares, w.P, strict=True))
    ]


def _miscount(sheet, w, places):
    """Tallies one value in the next interval; not one on an edge, which may go either way."""
    inner = [i for i, t in enumerate(w.times) if t not in w.ends and 0 < places[i] < w.k - 1]
    chance = sheet.chance("tally")
    places[chance.choice(inner)] += chance.choice((-1, 1))


def _moments(sheet, w):
    w.points = w.ends if sheet.mistake == "edges" else w.middles
    pairs = [*zip(w.counts, w.points, strict=True)]
    w.firsts = sheet.exact_row("firsts", [count * t for count, t in pairs])
    w.first_sum = sheet.exact("first_sum", sum(w.firsts))
    w.mean = sheet.put("mean", w.first_sum / w.n, 0, 1)
    w.seconds = sheet.row("seconds", [count * (t - w.mean) ** 2 for count, t in pairs], 0, 1)
    w.second_sum = sheet.put("second_sum", sum(w.seconds), 0, 1)
    w.variance = sheet.put("variance", w.second_sum / w.n, 5)
    w.sigma = sheet.put("sigma", math.sqrt(w.variance), 0, 1)
    w.cv = sheet.put("cv", w.sigma / w.mean, 3)


def _test(sheet, w):
    w.x = [printed.argument(sheet, f"x[{j}]", (t - w.mean) / w.sigma) for j, t in enumerate(w.ends)]
    w.normal_F = [printed.phi(sheet, f"normal_F[{j}]", x, 3) for j, x in enumerate(w.x)]
    if w.normal_F != sorted(w.normal_F) or sorted(w.F) != w.F:
        raise UnfitError("F")
    w.gaps = sheet.row("gaps", [abs(a - b) for a, b in zip(w.normal_F, w.F, strict=True)], 0, 3)
    w.worst = w.gaps.index(max(w.gaps))
    w.d_max = sheet.put("d_max", max(w.gaps), 0, 3)
    w.under_root = {"mu_without_root": 1, "mu_by_intervals": w.k}.get(sheet.mistake, w.n)
    w.mu = sheet.put("kolmogorov", w.d_max * math.sqrt(w.under_root), 0, 3)
    w.p = printed.kolmogorov(sheet, "kolmogorov_p", w.mu)
    w.risk = sheet.put("risk", 1 - w.p, 0, 3, is_read=True)
    w.accepted = bool(round(w.risk, 9) < ALPHA)


def _bounds(sheet, w):
    other = sheet.chance("confidence").choice(_OTHER_CONFIDENCES)
    w.confidence = sheet.exact(
        "confidence", other if sheet.mistake == "another_beta" else CONFIDENCE
    )
    level = w.confidence if sheet.mistake == "one_sided" else (1 + w.confidence) / 2
    w.level = sheet.exact("level", level)
    w.dof = (w.k if sheet.mistake == "dof_by_intervals" else w.n) - 1
    w.student = printed.student_quantile(sheet, "student", level, w.dof)
    root = 1 if sheet.mistake == "margin_without_root" else math.sqrt(w.n)
    w.margin = sheet.put("margin", w.student * w.sigma / root, 0, 1)
    w.mean_lower = sheet.put("mean_lower", w.mean - w.margin, 0, 1)
    w.mean_upper = sheet.put("mean_upper", w.mean + w.margin, 0, 1)
    if not w.mean_lower < w.mean < w.mean_upper:
        raise UnfitError("bounds")
