"""The coursework's five stages.

Routes: `counts` weighs by Δm instead of q*, `central` sums squared deviations for the variance,
and `sigma` takes the mean's error from σ instead of the variance.
"""

import math
from itertools import accumulate, pairwise
from types import SimpleNamespace

from tests.grading.students import printed, variants
from tests.grading.students.sheet import UnfitError
from tests.grading.students.works import fits

GAMMAS = (99, 80, 85, 90, 92, 94, 95, 96, 97, 98)  # by the record book's last digit but one
BETAS = (0.9, 0.91, 0.92, 0.93, 0.94, 0.95, 0.96, 0.97, 0.98, 0.99)  # by its last digit
_LEAST_COUNT = 4  # of failures and of survivors, for Wilson's bounds


def solve(sheet, variant):
    work = SimpleNamespace()
    _task(sheet, work, variant)
    _series(sheet, work)
    _moments(sheet, work)
    fits.choose(sheet, work)
    _reliability(sheet, work)
    _bounds(sheet, work)
    return work


def _task(sheet, w, variant):
    data = variants.copied(sheet, "coursework", "variants", variant)
    w.times, w.failures, w.t_star = data.times, data.failures, data.t_star
    w.n = int(sum(w.failures))
    shift = sheet.chance("digit").randrange(1, 10)
    w.gamma = GAMMAS[(variant // 10 + shift * (sheet.mistake == "another_gamma")) % 10]
    w.beta = sheet.exact("beta", BETAS[(variant + shift * (sheet.mistake == "another_beta")) % 10])


def _merged(times, failures):
    """The edges and counts once each empty interval has joined its neighbour away from the mean."""
    spans = [*zip([0, *times], times, failures, strict=False)]
    mean = sum((start + end) / 2 * count for start, end, count in spans) / sum(failures)
    full = [span for span in spans if span[2]]
    edges = [full[0][0]]
    for (_, end, _), (start, _, _) in pairwise(full):
        edges.append(start if (end + start) / 2 < mean else end)
    return [*edges, full[-1][1]], [int(span[2]) for span in full]


def _series(sheet, w):
    edges, w.counts = _merged(w.times, w.failures)
    w.k, w.edges = len(w.counts), sheet.exact_row("edges", edges)
    w.starts, w.ends = w.edges[:-1], w.edges[1:]
    w.spans = [*zip(w.starts, w.ends, strict=True)]
    w.widths = sheet.exact_row("widths", [end - start for start, end in w.spans])
    middles = [(start + end) / 2 for start, end in w.spans]
    w.points = sheet.exact_row("points", w.ends if sheet.mistake == "edges" else middles)
    w.failed = [0, *accumulate(w.counts)]
    w.q = sheet.row("q", [count / w.n for count in w.counts], 3, 4)
    w.weights = [count / w.n for count in w.counts] if "counts" in sheet.route else w.q
    w.F = sheet.row("F", [count / w.n for count in w.failed], 0, 4)
    w.R = sheet.row("R", [1 - share for share in w.F], 0, 4)
    w.f = sheet.row("f", [q / width for q, width in zip(w.weights, w.widths, strict=True)], 3)
    alive = [w.n - before - count / 2 for before, count in zip(w.failed, w.counts, strict=False)]
    w.alive = sheet.exact_row("alive", alive)
    w.hazard = sheet.row("hazard", [w.counts[j] / w.widths[j] / alive[j] for j in range(w.k)], 3)
    densities = [count / width for count, width in zip(w.counts, w.widths, strict=True)]
    w.antimodal = edges[0] == 0 and max(densities) == densities[0]


def _moments(sheet, w):
    weights, total = (w.counts, w.n) if "counts" in sheet.route else (w.q, 1)
    pairs = [*zip(weights, w.points, strict=True)]
    w.firsts = sheet.row("firsts", [weight * t for weight, t in pairs], 0, 3)
    w.first_sum = sheet.put("first_sum", sum(w.firsts), 5)
    w.mean = sheet.put("mean", w.first_sum / total, 4, 2)
    centre = w.mean if "central" in sheet.route else 0
    w.seconds = sheet.row("seconds", [weight * (t - centre) ** 2 for weight, t in pairs], 0, 2)
    w.second_sum = sheet.put("second_sum", sum(w.seconds), 5, 2)
    spread = w.second_sum / total - (0 if centre else w.mean**2)
    if spread <= 0:
        raise UnfitError("variance")
    correction = 1 if sheet.mistake == "variance_divisor" else w.n / (w.n - 1)
    w.variance = sheet.put("variance", correction * spread, 5, 1)
    w.sigma = sheet.put("sigma", math.sqrt(w.variance), 4, 2)
    w.cv = sheet.put("cv", w.sigma / w.mean, 3, 3)


def _reliability(sheet, w):
    w.j = j = next((j for j, end in enumerate(w.ends) if w.t_star <= end), w.k - 1)
    inside = (w.t_star - w.starts[j]) / w.widths[j]
    w.m_star = sheet.put("m_star", w.failed[j] + w.counts[j] * inside, 0, 2)
    if not _LEAST_COUNT < w.m_star < w.n - _LEAST_COUNT:
        raise UnfitError("m(t*)")
    share = w.m_star / w.n
    r = share if sheet.mistake == "failed_share_for_r" else 1 - share
    w.r_empirical = sheet.put("r_empirical", r, 0, 4)

    w.used = w.loser if sheet.mistake == "other_law_in_stage_4" else w.chosen
    level = 1 - w.gamma / 100 if sheet.mistake == "gamma_complement" else w.gamma / 100
    w.level = sheet.exact("level", level)
    is_f = sheet.mistake == "f_for_r"
    if w.used.name == "normal":
        z = (w.mean - w.t_star) / w.sigma
        w.z_star = printed.argument(sheet, "z_star", -z if is_f else z)
        w.r_law = printed.phi(sheet, "r_law", w.z_star)
        w.u_gamma = printed.normal_quantile(sheet, "u_gamma", level)
        t_gamma = w.mean - w.sigma * w.u_gamma
    else:
        rate, shape = (w.rate, 1) if w.used.name == "exponential" else (w.mu, w.shape)
        w.power = sheet.put("power", rate * w.t_star**shape)
        r = math.exp(-w.power)
        w.r_law = sheet.put("r_law", 1 - r if is_f else r, 0, 4)
        t_gamma = (-math.log(level) / rate) ** (1 / shape)
    if t_gamma <= 0:
        raise UnfitError("t_gamma")
    w.t_gamma = sheet.put("t_gamma", t_gamma, 4, 1)


def _bounds(sheet, w):
    n, r, two_sided = w.n, w.r_empirical, (1 + w.beta) / 2
    w.u_level = sheet.exact("u_level", w.beta if sheet.mistake == "one_sided" else two_sided)
    is_one_sided = sheet.mistake in ("one_sided", "one_sided_student")
    w.t_level = sheet.exact("t_level", w.beta if is_one_sided else two_sided)
    w.u_beta = u = printed.normal_quantile(sheet, "u_beta", w.u_level)
    w.student = printed.student_quantile(sheet, "student", w.t_level, n - 1)
    deviation = w.sigma if "sigma" in sheet.route else math.sqrt(w.variance)
    w.error = sheet.put("error", deviation / math.sqrt(n))
    w.rough_lower = sheet.put("rough_lower", w.mean - u * w.error, 4, 2)
    w.rough_upper = sheet.put("rough_upper", w.mean + u * w.error, 4, 2)
    w.margin = sheet.put("margin", w.student * w.error, 3, 2)
    w.mean_lower = sheet.put("mean_lower", w.mean - w.margin, 4, 2)
    w.mean_upper = sheet.put("mean_upper", w.mean + w.margin, 4, 2)

    w.q_empirical = sheet.put("q_empirical", 1 - r, 0, 4)
    w.n_r, w.n_q = sheet.put("n_r", n * r, 0, 1), sheet.put("n_q", n * w.q_empirical, 0, 1)
    w.centre = sheet.put("centre", r + u**2 / (2 * n), 0, 5)
    w.reach = sheet.put("reach", u * math.sqrt(r * (1 - r) / n + u**2 / (4 * n**2)), 0, 5)
    w.divisor = sheet.put("divisor", 1 + u**2 / n, 0, 5)
    w.r_lower = sheet.put("r_lower", (w.centre - w.reach) / w.divisor, 0, 3)
    w.r_upper = sheet.put("r_upper", (w.centre + w.reach) / w.divisor, 0, 3)
    w.q_lower = sheet.put("q_lower", 1 - w.r_upper, 0, 3)
    w.q_upper = sheet.put("q_upper", 1 - w.r_lower, 0, 3)
    in_order = w.mean_lower < w.mean < w.mean_upper and w.r_lower < r < w.r_upper
    if not in_order or min(w.n_r, w.n_q) <= _LEAST_COUNT:
        raise UnfitError("bounds")
