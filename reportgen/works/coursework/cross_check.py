"""The appendix: the same two laws by likelihood, tested on pooled cells with open tails."""

from dataclasses import replace
from typing import NamedTuple

from reportgen.stats.likelihood import families
from reportgen.stats.likelihood.fitting import NoMaximum, fit
from reportgen.stats.lives import Lives
from reportgen.stats.pooling import pooled_test
from reportgen.stats.series import IntervalSeries
from reportgen.works.base import Answer, Tolerance
from reportgen.works.coursework import model
from reportgen.works.coursework.model import CrossCheck, Refit, Unfitted

_STAGE = 2  # the one whose estimates are checked
_FITTED = Tolerance(relative=0.01)
_FAMILIES = {
    "exponential": families.EXPONENTIAL,
    # As in the course's own q_j, the first interval has the probability F(t₁) − F(0).
    "normal": replace(families.NORMAL, is_open_at_zero=False),
    "weibull": families.WEIBULL,
}


class _Parameter(NamedTuple):
    key: str
    attribute: str  # of the law
    title: str
    symbol: str
    has_unit: bool = True
    unit_power: str = ""


_PARAMETERS = {
    "exponential": [
        _Parameter("rate", "rate", "Интенсивность отказов", r"\lambda", unit_power="-1")
    ],
    "normal": [
        _Parameter("mean", "centre", "Средняя наработка", "T_0"),
        _Parameter("sigma", "sigma", "Среднее квадратическое отклонение", r"\sigma_t"),
    ],
    "weibull": [
        _Parameter("shape", "shape", "Параметр формы", r"\eta", has_unit=False),
        _Parameter("scale", "scale", "Характеристическая наработка", r"\theta"),
    ],
}


def cross_check(observations: IntervalSeries, choice: model.Choice) -> CrossCheck:
    rival, weibull = (_refit(observations, one.law.name) for one in choice.fits)
    tested = [one for one in (rival, weibull) if isinstance(one, Refit) and one.test.p is not None]
    if len(tested) < len(choice.fits):
        return CrossCheck(rival, weibull, best=None, period=None, changes_verdict=None)
    # Where both P underflow to zero, the smaller statistic is the better fit.
    best = max(tested, key=lambda refit: (refit.test.p, -refit.test.statistic))
    period, chosen = model.period_of(best.law), choice.best
    before = (chosen.law.name, chosen.rejected, model.period_of(chosen.law))
    return CrossCheck(
        rival, weibull, best, period, before != (best.law.name, best.rejected, period)
    )


def _refit(observations: IntervalSeries, name: str) -> Refit | Unfitted:
    lives = Lives.merged(observations.edges[:-1], observations.edges[1:], observations.counts)
    try:
        found = fit(lives, _FAMILIES[name])
    except NoMaximum:
        return Unfitted(name)
    test = pooled_test(observations, found.law)
    rejected = None if test.p is None else test.p < model.SIGNIFICANCE
    return Refit(found.law, found.log_likelihood, test, rejected)


def list_estimates(check: CrossCheck, unit: str) -> list[Answer]:
    """A law that was not fitted keeps its keys, with no values."""
    return [
        Answer(
            f"{refit.name}_mle_{parameter.key}",
            f"{parameter.title} по методу максимального правдоподобия",
            parameter.symbol,
            _STAGE,
            getattr(refit.law, parameter.attribute) if refit.law else None,
            _FITTED,
            unit if parameter.has_unit else "",
            parameter.unit_power,
        )
        for refit in check.attempts
        for parameter in _PARAMETERS[refit.name]
    ]
