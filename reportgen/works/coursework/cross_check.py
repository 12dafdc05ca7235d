"""The appendix: the same two laws by likelihood, tested on pooled cells with open tails."""

from collections.abc import Iterator

from reportgen.stats import likelihood
from reportgen.stats.laws import Exponential, Law, Normal, Weibull
from reportgen.stats.pooling import pooled_test
from reportgen.stats.series import IntervalSeries
from reportgen.works.base import Answer, Tolerance
from reportgen.works.coursework import model
from reportgen.works.coursework.model import CrossCheck, Refit

_STAGE = 2  # the one whose estimates are checked
_FITTED = Tolerance(relative=0.01)


def cross_check(observations: IntervalSeries, choice: model.Choice) -> CrossCheck:
    fit_rival = likelihood.fit_exponential if choice.antimodal else likelihood.fit_normal
    rival = _tested(observations, fit_rival(observations))
    weibull = _tested(observations, likelihood.fit_weibull(observations))
    if rival.test.p is None or weibull.test.p is None:
        return CrossCheck(rival, weibull, best=None, period=None, changes_verdict=None)
    # Where both P underflow to zero, the smaller statistic is the better fit.
    best = max(rival, weibull, key=lambda refit: (refit.test.p, -refit.test.statistic))
    period, chosen = model.period_of(best.law), choice.best
    before = (chosen.law.name, chosen.rejected, model.period_of(chosen.law))
    return CrossCheck(
        rival, weibull, best, period, before != (best.law.name, best.rejected, period)
    )


def _tested(observations: IntervalSeries, fit: likelihood.LikelihoodFit) -> Refit:
    test = pooled_test(observations, fit.law)
    rejected = None if test.p is None else test.p < model.SIGNIFICANCE
    return Refit(fit.law, fit.log_likelihood, test, rejected)


def list_estimates(check: CrossCheck, unit: str) -> list[Answer]:
    return [answer for refit in check.fits for answer in _estimates(refit.law, unit)]


def _estimates(law: Law, unit: str) -> Iterator[Answer]:
    def answer(key: str, title: str, symbol: str, value: float, *unit_and_power: str) -> Answer:
        title = f"{title} по методу максимального правдоподобия"
        return Answer(
            f"{law.name}_mle_{key}", title, symbol, _STAGE, value, _FITTED, *unit_and_power
        )

    match law:
        case Exponential(rate):
            yield answer("rate", "Интенсивность отказов", r"\lambda", rate, unit, "-1")
        case Normal(centre, sigma):
            yield answer("mean", "Средняя наработка", "T_0", centre, unit)
            yield answer("sigma", "Среднеквадратическое отклонение", r"\sigma_t", sigma, unit)
        case Weibull(scale, shape):
            yield answer("shape", "Параметр формы", r"\eta", shape)
            yield answer("scale", "Характеристическая наработка", r"\theta", scale, unit)
