"""What is right for a student who rounds by hand, takes η from a table, or picks the other law."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

from scipy import special

from reportgen.stats.goodness import pearson_test
from reportgen.stats.laws import Exponential, Law, Normal, Weibull
from reportgen.works.base import Answer, Tolerance
from reportgen.works.coursework import by_hand
from reportgen.works.coursework.answers import LAW_NAMES, plain_answers
from reportgen.works.coursework.engine import conclude, estimate_reliability
from reportgen.works.coursework.marking.pearson import LEVEL_COLUMNS
from reportgen.works.coursework.model import Fit, Moments, Result, Task
from reportgen.works.marking import Fair, Stated, around, hull
from reportgen.works.marking.paper import Written

_HABITS = by_hand.CAREFUL + by_hand.ROUGH
_NEAR, _NARROW = 3, 1 / 3  # in tolerances: how far a confirming route may lie, and how wide it is
_VANISHING = 0.0005  # a q_j that is 0,000 by hand
_TWINS = ({"r_empirical", "r_law"}, {"r_lower", "q_lower"}, {"r_upper", "q_upper"})


def fair_answers(task: Task, result: Result, stated: Stated) -> Iterator[Fair]:
    choice = result.choice
    fit = next((fit for fit in choice.fits if fit.law.name == stated("law")), choice.best)
    followed = replace(
        result,
        conclusion=conclude(result.series, fit.law),
        reliability=estimate_reliability(task, result.series, fit.law),
    )
    answers = {answer.key: answer for answer in plain_answers(task, followed)}
    routes = by_hand.replay(task, result, _HABITS, fit.law.name)

    def own(key: str, otherwise: float) -> float:
        """The student's value, unless it is a mistake."""
        written, tolerance = stated(key), answers.get(key, answers["mean"]).tolerance
        if not isinstance(written, Written) or written.value <= 0:
            return otherwise
        low, high = hull((otherwise, *routes[key]), tolerance)
        slack = min(written.step / 2, 0.1 * otherwise)
        return written.value if low - slack <= written.value <= high + slack else otherwise

    exact, rounded = _own_routes(task, followed, fit, own)
    for key, values in rounded.items():
        routes[key] += values  # so that P may follow from a u that one of these gave
    doubts = _doubts(result)
    for test in choice.fits:
        name = test.law.name
        level = float(special.chdtrc(test.test.dof, own(f"{name}_chi2", test.test.statistic)))
        exact[f"{name}_p"].append(level)
        doubts[f"{name}_p"].append(min(LEVEL_COLUMNS, key=lambda column: abs(column - level)))
    for key, answer in answers.items():
        if key == "law":
            yield _law(answer, result, routes, own)
        elif key == "period":
            yield _period(answer, result, fit, own("weibull_shape", result.weibull.law.shape))
        elif answer.value is not None:
            fair = _number(answer, exact[key], routes[key], doubts[key])
            yield _by_the_other_law(fair, task, result, fit, stated("law") is None)


def _own_routes(
    task: Task, result: Result, fit: Fit, own: Callable[[str, float], float]
) -> tuple[by_hand.Values, by_hand.Values]:
    """What follows from the student's own fair values: exactly, and with more rounding."""
    true, estimate = result.moments, result.weibull
    mean, variance = own("mean", true.mean), own("variance", true.variance)
    sigma = own("sigma", math.sqrt(variance))
    moments = Moments(mean, variance, sigma, own("cv", sigma / mean))
    weibull = Weibull.from_mean(mean, own("weibull_shape", estimate.law.shape))
    exact: by_hand.Values = defaultdict(list, sigma=[math.sqrt(variance)], cv=[sigma / mean])
    unrounded = Weibull.from_mean(mean, estimate.exact_shape)
    exact["weibull_mu"] = [float(weibull.mu), float(unrounded.mu)]
    if mu := own("weibull_mu", float(weibull.mu)):
        weibull = Weibull(mu ** (-1 / weibull.shape), weibull.shape)
    laws: dict[str, Law] = {
        "normal": Normal(mean, sigma),
        "exponential": Exponential(own("rate", 1 / mean)),
        "weibull": weibull,
    }
    for name in (test.law.name for test in result.choice.fits):
        exact[f"{name}_chi2"].append(pearson_test(result.series, laws[name]).statistic)
    rounded: by_hand.Values = defaultdict(list)
    r = min(own("r_empirical", result.reliability.r_empirical), 1)
    for habit in _HABITS:
        for key, value in by_hand.later_stages(task, result, moments, laws, fit.law.name, r, habit):
            is_rounded = habit.hasty or key.endswith(("_chi2", "_p"))
            if key not in ("weibull_shape", "weibull_mu"):
                (rounded if is_rounded else exact)[key].append(value)
    if chi2 := result.estimates.exponential:
        exact["mean_lower"].append(chi2.mean.lower)
        exact["mean_upper"].append(chi2.mean.upper)
    return exact, rounded


def _doubts(result: Result) -> by_hand.Values:
    """Values of routes that are not the example's, and that no one would call blunders."""
    doubts: by_hand.Values = defaultdict(list)
    count = result.series.total
    for test in result.choice.fits:
        pairs = zip(test.test.terms, test.test.probabilities, strict=True)
        kept = count * sum(term for term, q in pairs if q >= _VANISHING)
        doubts[f"{test.law.name}_chi2"].append(kept)
    doubts["r_empirical"].append(1 - round(result.reliability.failed) / count)
    return doubts


def _number(answer: Answer, exact: list[float], rounded: list[float], doubts: list[float]) -> Fair:
    fair, usual = Fair.of(answer), answer.tolerance
    assert not isinstance(answer.value, str) and answer.value is not None
    value = float(answer.value)
    low, high = around(value, Tolerance(usual.relative * _NEAR, usual.absolute * _NEAR))
    narrow = Tolerance(usual.relative * _NARROW, usual.absolute * _NARROW)
    near = [around(other, narrow) for other in rounded if low <= other <= high]
    own = [around(other, usual if answer.key == "weibull_mu" else narrow) for other in exact]
    law, _, part = answer.key.partition("_")
    twins = [f"{other}_{part}" for other in LAW_NAMES if law in LAW_NAMES]
    twins += [key for pair in _TWINS if answer.key in pair for key in pair]
    return replace(
        fair.doubting_rounding(*exact, *rounded, *doubts),
        right=(*fair.right, *near, *own),
        twins=tuple(key for key in twins if key != answer.key),
        refined=answer.key.startswith("mean_"),
    )


def _by_the_other_law(fair: Fair, task: Task, result: Result, fit: Fit, unread: bool) -> Fair:
    """Stage 4 by the law that the student did not name is not a mistake of arithmetic."""
    other = next(test.law for test in result.choice.fits if test is not fit)
    values = {
        "r_law": other.reliability(task.t_star),
        "t_gamma": other.life(task.reliability_level),
    }
    if fair.answer.key not in values:
        return fair
    value = values[fair.answer.key]
    if fit is not result.choice.best or (unread and result.choice.close):
        return replace(fair, right=(*fair.right, around(value, fair.answer.tolerance)))
    return fair.doubting("значение может относиться ко второму закону", value)


def _law(
    answer: Answer, result: Result, routes: by_hand.Values, own: Callable[[str, float], float]
) -> Fair:
    best, other = result.choice.best, result.choice.other
    first, second = f"{best.law.name}_p", f"{other.law.name}_p"
    if (
        result.choice.close
        or own(first, best.test.p) <= own(second, other.test.p) > LEVEL_COLUMNS[0]
    ):
        return Fair(answer, (best.law.name, other.law.name))
    reversed_by_hand = any(a < b for a, b in zip(routes[first], routes[second], strict=True))
    if reversed_by_hand or best.test.p < LEVEL_COLUMNS[0]:
        doubt = "при счете по таблицам лучшим может оказаться любой из двух законов"
        return Fair(answer, (best.law.name,), (other.law.name,), doubt)
    return Fair.of(answer)


def _period(answer: Answer, result: Result, fit: Fit, shape: float) -> Fair:
    law = Weibull(1, shape) if isinstance(fit.law, Weibull) else fit.law
    own = conclude(result.series, law)
    right = {own.period, str(answer.value), result.conclusion.period}
    doubtful = {"normal_operation"} if own.weak else set()
    if result.choice.close:
        doubtful |= {conclude(result.series, test.law).period for test in result.choice.fits}
    return Fair(answer, tuple(right), tuple(doubtful), "тенденция интенсивности выражена слабо")
