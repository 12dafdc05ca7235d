"""What is right for a student who rounds by hand, takes η from a table, or picks the other law."""

from dataclasses import replace

from reportgen.stats.bounds import Bounds
from reportgen.works.coursework import by_hand
from reportgen.works.coursework.answers import LAW_NAMES
from reportgen.works.coursework.engine import are_close, has_weak_trend
from reportgen.works.coursework.marking.pearson import LEVEL_COLUMNS
from reportgen.works.coursework.model import Task, period_of
from reportgen.works.coursework.steps import Calculation
from reportgen.works.marking.common import by_sigma
from reportgen.works.marking.fair import Fair, around, hull
from reportgen.works.marking.replay import Replay, Route, other_way
from reportgen.works.steps import Way

_VANISHING = 0.0005  # a q_j that is 0,000 by hand
_TWINS = ({"r_empirical", "r_law"}, {"r_lower", "q_lower"}, {"r_upper", "q_upper"})
_EITHER_BY_TABLES = "при счете по таблицам лучшим может оказаться любой из двух законов"


def routes(task: Task) -> list[Route]:
    engine = Route(Calculation(task))
    return [
        engine,
        other_way(engine, weibull_shape=Calculation.exact_shape, mean_bounds=by_sigma),
        other_way(engine, variance=_by_second_moment, mean_bounds=_by_normal_quantile),
        other_way(engine, mean_bounds=_exact_for_the_law),
        *(Route(by_hand.ByHand(task, habit), "hand") for habit in by_hand.CAREFUL + by_hand.ROUGH),
        *(
            other_way(Route(by_hand.ByHand(task, habit)), "hand", variance=_by_deviations)
            for habit in by_hand.CAREFUL
            if habit.decimals == 4 and habit.subtracts_cdfs and not habit.nearest_row
        ),
        # Not the example's ways, and yet no one would call them blunders.
        other_way(engine, "rough", **{f"{law}_terms": _kept_terms(law) for law in LAW_NAMES}),
        other_way(engine, "rough", **{f"{law}_p": _nearest_column(law) for law in LAW_NAMES}),
    ]


def _by_normal_quantile(steps: Calculation) -> Bounds:
    return steps.around_mean(steps.normal_quantile())


def _exact_for_the_law(steps: Calculation) -> Bounds:
    return steps.exponential_bounds() if steps.law() == "exponential" else steps.mean_bounds()


def _by_second_moment(steps: Calculation) -> float:
    """The course's formula. From a rounded or wrong mean it gives other than the engine's does."""
    series = steps.series()
    squares = series.squares_about(0, steps.midpoints()) - series.total * steps.mean() ** 2
    return squares / (series.total - 1)


def _by_deviations(steps: Calculation) -> float:
    """From the student's own frequencies, about their own mean."""
    count, pairs = steps.series().total, zip(steps.frequencies(), steps.midpoints(), strict=True)
    return count / (count - 1) * sum(share * (time - steps.mean()) ** 2 for share, time in pairs)


def _kept_terms(law: str) -> Way:
    def kept(steps: Calculation) -> list[float]:
        pairs = zip(steps.terms(law), steps.probabilities(law), strict=True)
        return [term for term, q in pairs if q >= _VANISHING]

    return kept


def _nearest_column(law: str) -> Way:
    def nearest(steps: Calculation) -> float:
        level = steps.p(law)
        return min(LEVEL_COLUMNS, key=lambda column: abs(column - level))

    return nearest


def fair_answer(fair: Fair, replay: Replay) -> Fair:
    key, steps = fair.answer.key, replay.unrounded
    assert isinstance(steps, Calculation)
    if key == "law":
        return _law(fair, replay, steps)
    if key == "period":
        return _period(fair, replay, steps)
    if key == "weibull_mu":  # its tolerance is about the student's own η, however that was found
        own = replay.numbers(key, "exact")
        fair = fair.admitting(*(around(value, fair.answer.tolerance) for value in own))
    if key == "r_empirical":
        whole = steps.again({"failed": lambda own: round(own.failed())}).result(key)
        span = hull((whole, steps.result(key)), fair.answer.tolerance)
        fair = fair.doubting("число отказов m(t*) могло быть округлено до целого", span)
    if key in ("r_law", "t_gamma"):
        fair = _by_the_other_law(fair, replay, steps)
    law, _, part = key.partition("_")
    twins = [f"{other}_{part}" for other in LAW_NAMES if law in LAW_NAMES]
    twins += [twin for pair in _TWINS if key in pair for twin in pair]
    twins = [twin for twin in twins if twin != key]
    return replace(fair, twins=tuple(twins), refined=key.startswith("mean_"))


def other_law(steps: Calculation, law: str) -> str:
    return steps.rival() if law == "weibull" else "weibull"


def _is_close_call(steps: Calculation) -> bool:
    return are_close(steps.p(steps.rival()), steps.p("weibull"))


def _by_the_other_law(fair: Fair, replay: Replay, steps: Calculation) -> Fair:
    """Stage 4 by the law that the student did not name is not a mistake of arithmetic."""
    name, runs = other_law(steps, steps.law()), (steps, replay.written)
    # By the student's own parameters too, as a steep law magnifies their rounding.
    laws = [run.result(f"{name}_fitted") for run in runs]
    task, is_life = steps.task, fair.answer.key == "t_gamma"
    values = (
        law.life(task.reliability_level) if is_life else law.reliability(task.t_star)
        for law in laws
    )
    spans = [around(value, fair.answer.tolerance) for value in values]
    if name == steps.result("law") or (not replay.stated("law") and _is_close_call(steps)):
        return fair.admitting(*spans)
    return fair.doubting("значение может относиться ко второму закону", *spans)


def _law(fair: Fair, replay: Replay, steps: Calculation) -> Fair:
    best = str(fair.answer.value)
    if replay.stated("law") == best:
        return fair
    other, own = other_law(steps, best), replay.written
    assert isinstance(own, Calculation)
    if _is_close_call(steps) or own.p(best) <= own.p(other) > LEVEL_COLUMNS[0]:
        return fair.admitting(other)
    by_tables = {law for _, law in replay.results("law", "hand")}
    if other in by_tables or steps.p(best) < LEVEL_COLUMNS[0]:
        return fair.doubting(_EITHER_BY_TABLES, other)
    return fair


def _period(fair: Fair, replay: Replay, steps: Calculation) -> Fair:
    own = replay.written
    assert isinstance(own, Calculation)
    law = own.fitted(own.law())
    fair = fair.admitting(period_of(law), period_of(steps.fitted(steps.result("law"))))
    doubtful = {"normal_operation"} if has_weak_trend(law) else set()
    if round(shape := steps.exact_shape(), 2) == 1 and replay.stated("law") in (None, "weibull"):
        doubtful.add("run_in" if shape < 1 else "ageing")  # by the digits that η loses in print
    if _is_close_call(steps):
        doubtful |= {period_of(steps.fitted(name)) for name in (steps.rival(), "weibull")}
    if not replay.stated("law"):
        other = period_of(own.fitted(other_law(own, own.law())))
        fair = fair.doubting("вывод может относиться ко второму закону", other)
    return fair.doubting("тенденция интенсивности выражена слабо", *sorted(doubtful))
