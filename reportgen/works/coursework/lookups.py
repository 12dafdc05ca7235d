"""Where each looked-up value of the coursework lies in the course's tables П.1–П.9."""

from reportgen.stats.laws import Normal
from reportgen.works.coursework.model import LARGE_SHAPE_TERMS, Lookups
from reportgen.works.coursework.steps import Calculation
from reportgen.works.tables.lookup import Place, by_argument, by_value, covers

_LONGEST_TIE = 0.0045  # from the rounded η; further off, three decimals could round either way


def look_up(steps: Calculation) -> Lookups:
    task, normal = steps.task, Normal(steps.mean(), steps.sigma())
    shape = by_value("weibull-variation", steps.cv())
    by_hand = _shape_by_hand(shape, steps.cv()) if shape else None
    is_same = by_hand and abs(by_hand - steps.weibull_shape()) < _LONGEST_TIE
    return Lookups(
        shape=shape,
        shape_by_hand=by_hand if is_same else None,
        gamma=by_argument("gamma", steps.gamma_argument()),
        has_all_scores=covers("laplace", *(abs(normal.score(t)) for t in steps.series().edges)),
        has_score_at_t_star=covers("normal-cdf", normal.score(task.t_star)),
        statistics={
            law: by_value("chi2-critical", steps.chi2(law), steps.dof(law))
            for law in (steps.rival(), "weibull")
        },
        gamma_quantile=by_argument("reliability-quantiles", task.reliability_level),
        normal_quantile=by_argument("normal-quantiles", steps.level()),
        student_quantile=by_argument("student", steps.student_dof(), task.beta),
    )


def _shape_by_hand(place: Place, cv: float) -> float | None:
    """η by interpolation between the rows of table П.6 or, past its end, by a series."""
    if place.before and place.after:
        (low, at_low), (high, at_high) = place.before, place.after
        return low + (high - low) * (at_low - cv) / (at_low - at_high)
    first, second, third = LARGE_SHAPE_TERMS
    return first / cv - second + third * cv if place.before else None
