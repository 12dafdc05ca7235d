"""The calculation, in the order of the report."""

from reportgen.errors import InputError
from reportgen.stats import quantiles
from reportgen.stats.bounds import tail_levels
from reportgen.stats.likelihood import families
from reportgen.stats.likelihood.fitting import Fit, NoMaximum, Obstacle, fit
from reportgen.stats.likelihood.ratio import Inference
from reportgen.stats.roots import NotConverged
from reportgen.works.life import empirical, judgement, without_failures
from reportgen.works.life.axes import is_crowded
from reportgen.works.life.fits import LawFit, describe, profile_of
from reportgen.works.life.lifelines import drawn_records
from reportgen.works.life.misfit import misfit_of
from reportgen.works.life.model import Analysis, Result, Task
from reportgen.works.life.records import both_ends, records_at
from reportgen.works.life.working import work_out

FAMILIES = (families.EXPONENTIAL, families.WEIBULL, families.LOGNORMAL, families.NORMAL)

_LISTED_RECORDS = (120, 20, 10)  # the most in full; the head and the tail of more


def solve(task: Task) -> Result:
    lives = task.lives
    records = records_at(lives, both_ends(len(lives), *_LISTED_RECORDS))
    drawn = drawn_records(lives)
    if lives.failures:
        return Result(records, drawn, is_crowded(lives), analysis=_analyse(task))
    bounds = without_failures.bound(lives, task.confidence, task.reliability_level, task.time)
    return Result(records, drawn, is_crowded(lives), without_failures=bounds)


def _analyse(task: Task) -> Analysis:
    lives, level = task.lives, task.reliability_level
    without_law = _without_law(task)
    stairs = without_law.staircase if without_law else None
    maxima, fits, unfitted = _fit_laws(task)
    choice = judgement.choose(fits)
    chosen = maxima[choice.best.name]
    failure_times = lives.ends[~lives.is_survivor]
    return Analysis(
        without_law,
        fits,
        unfitted,
        {name: work_out(maximum) for name, maximum in maxima.items()},
        choice,
        misfit_of(chosen, stairs),
        profile_of(choice.best, Inference(chosen, task.confidence), level),
        judgement.trend_of(fits, choice, stairs, lives, task.time),
        quantiles.normal(tail_levels(task.confidence).upper),
        float(failure_times[0]),
        float(failure_times[-1]),
        judgement.negative_share(fits, lives.longest),
        judgement.unseen_share(choice.best, lives),
        judgement.HORIZON * lives.longest,
    )


def _without_law(task: Task) -> empirical.Empirical | None:
    try:
        return empirical.estimate(task.lives, task.confidence, task.reliability_level, task.time)
    except NotConverged:
        return None


def _fit_laws(task: Task) -> tuple[dict[str, Fit], dict[str, LawFit], dict[str, Obstacle]]:
    """A law is given with all its bounds, or not at all."""
    maxima, fits, unfitted = {}, {}, dict[str, Obstacle]()
    for family in FAMILIES:
        try:
            maximum = fit(task.lives, family)
            inference = Inference(maximum, task.confidence)
            fits[family.name] = describe(maximum, inference, task.reliability_level, task.time)
            maxima[family.name] = maximum
        except NotConverged as error:
            unfitted[family.name] = (
                error.obstacle if isinstance(error, NoMaximum) else "out_of_range"
            )
    if "exponential" in unfitted:
        raise InputError(
            "Максимум правдоподобия не найден даже для экспоненциального закона. Проверьте крайние "
            "значения наработки и количества объектов.",
            "data",
        )
    return maxima, fits, unfitted
