"""The usual mistakes of the coursework, and the tables and look-ups in which others are made."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from reportgen.stats import bounds, goodness
from reportgen.stats.bounds import Bounds
from reportgen.typeset.numbers import exact
from reportgen.works.coursework.answers import LAW_NAMES
from reportgen.works.coursework.marking import data
from reportgen.works.coursework.marking.fairness import other_law
from reportgen.works.coursework.model import Task
from reportgen.works.coursework.steps import Calculation
from reportgen.works.coursework.variants import BETA_BY_DIGIT, GAMMA_BY_DIGIT
from reportgen.works.marking import common
from reportgen.works.marking.common import MEAN_BOUNDS
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.paper import Written
from reportgen.works.marking.slips import Groups, Lookup, Row, Slip, constant, per_cent
from reportgen.works.steps import Way

_BY_LAW = {
    "normal": "по нормальному закону",
    "exponential": "по экспоненциальному закону",
    "weibull": "по закону Вейбулла",
}
_R_BOUNDS, _Q_BOUNDS = (("r_lower", "r_upper"),), (("q_lower", "q_upper"),)
_BOUNDS = (MEAN_BOUNDS, *_R_BOUNDS)
_WITHOUT_A_FACTOR = r"""(?x)
    = \s* [\d,.]+ (?: /\d+ )? \s* - \s* [\d,.]+ \^\{?2\}? \s* [=≈]  # a mean square less T₀²
  | = \s* [Σ∑] [^=≈/nN]* [pq] [^=≈/nN]* [=≈] \s* [\d,.]+ (?!.*[=≈])  # a sum over frequencies
"""
_CLEAR_LEAD = 0.05  # of one P over the other: no rounding reverses it
_TIME_REACH = 3  # times t*, either way
_STAGE_4 = (("r_law",), ("t_gamma",))


def _each_law(part: str) -> tuple[tuple[str, ...], ...]:
    return tuple((f"{law}_{part}",) for law in LAW_NAMES)


LOOKUPS = (
    Lookup("gamma_value", "гамма-функции", (("weibull_mu",),)),
    Lookup("gamma_quantile", "квантиля нормального закона", (("t_gamma",),)),
    Lookup("student_quantile", "квантиля Стьюдента", (MEAN_BOUNDS,)),
    Lookup("normal_quantile", "квантиля нормального закона", (*_BOUNDS, *_Q_BOUNDS)),
    Lookup("rate", "параметра λ", (("exponential_chi2",), *_STAGE_4), "other"),
    Lookup("failed", "числа отказов m(t*)", (("r_empirical",),), "other"),
)
_CDF, _RELIABILITY = "[FΦ]|функция распределения", "[RP]|надежности"
ROWS = (
    Row("frequencies", "[qpPw]|частост|относительн", "частот q*", 1, "data"),
    *(
        row
        for source, by in {"empirical": "по данным", **_BY_LAW}.items()
        for stage, family in [(2, source) if source in _BY_LAW else (1, "data")]
        for row in (
            Row(f"{source}_cdfs", _CDF, f"F(t) {by}", stage, family, "cumulative"),
            Row(f"{source}_reliabilities", _RELIABILITY, f"R(t) {by}", stage, family, "cumulative"),
            Row(f"{source}_densities", "f|плотност", f"f(t) {by}", stage, family),
            Row(f"{source}_hazards", "λ|интенсивност", f"λ(t) {by}", stage, family),
        )
    ),
    *(
        Row(f"{law}_probabilities", "[qpP]|вероятност", f"вероятностей q {by}", 2, law, "shares")
        for law, by in _BY_LAW.items()
    ),
)
PLAIN_CAUSES = {
    "weibull_shape": Slip("table_value", "Параметр формы η не отвечает коэффициенту вариации."),
    "law": Slip("law", "Выбран не тот закон, который лучше согласуется с данными."),
    "period": Slip("conclusion", "Этап эксплуатации не отвечает выбранному закону."),
    **{
        f"{law}_p": Slip("table_value", f"Уровень значимости P {by} не отвечает найденным u и c.")
        for law, by in _BY_LAW.items()
    },
}


def slips(task: Task, evidence: Evidence) -> Iterator[Slip]:
    yield from common.edges_for_midpoints()
    yield from data.later_series(task, evidence)
    yield from _moments(task)
    yield from _pearson(evidence)
    yield from _stage_4(task, evidence)
    stated = [beta for beta in evidence.values("beta") if beta != task.beta]
    yield from _other_betas(task, stated, is_stated=True)
    yield common.one_sided(task.beta, _BOUNDS, _Q_BOUNDS)
    yield from _other_betas(task, [beta for beta in BETA_BY_DIGIT if beta != task.beta])
    yield from common.wrong_margins(task.observations.total)
    by_wald = (
        "Границы вероятности найдены как r ± U·√(r·q/n), а не по формуле методических указаний."
    )
    yield Slip("formula", by_wald, _R_BOUNDS, {"r_bounds": _wald}, _Q_BOUNDS)


def _moments(task: Task) -> Iterator[Slip]:
    count = task.observations.total
    yield Slip(
        "variance_divisor",
        "Дисперсия найдена без поправочного множителя n/(n − 1).",
        (("variance",),),
        {"variance": lambda steps: steps.variance() * (count - 1) / count},
        echoes=(("sigma",),),
        shown_by=_WITHOUT_A_FACTOR,
        belied_by=rf"(?<![\d,])(?:{count - 1}|(?:{count}|[nN]) ?- ?1)(?![\d,])",
        may_be_slight=True,
    )
    yield from common.wrong_spreads()
    yield Slip(
        "formula",
        "В формуле параметра μ дробь не возведена в степень η.",
        (("weibull_mu",),),
        {"weibull_mu": lambda steps: steps.gamma_value() / steps.mean()},
    )
    yield Slip(
        "formula",
        "В формуле параметра μ пропущена гамма-функция.",
        (("weibull_mu",),),
        {"gamma_value": constant(1)},
    )


def _pearson(evidence: Evidence) -> Iterator[Slip]:
    def for_each_law(part: str, way: Callable[..., object]) -> dict[str, Way]:
        return {f"{law}_{part}": partial(way, law=law) for law in LAW_NAMES}

    statistics = _each_law("chi2")
    text = "В критерии Пирсона сумма не умножена на число объектов n."
    yield Slip("formula", text, statistics, for_each_law("chi2", _without_count))
    text = "В критерии Пирсона квадраты разностей разделены на частоты q*, а не на вероятности q."
    yield Slip("formula", text, statistics, for_each_law("terms", _over_frequencies))
    text = "Число степеней свободы найдено неверно: из числа интервалов ряда вычитают единицу "
    text += "и число параметров закона."
    stated = {f"{law}_dof": evidence.stated(f"{law}_dof") for law in LAW_NAMES}
    own = {key: constant(one.value) for key, one in stated.items() if isinstance(one, Written)}
    if own:
        yield Slip("dof", text, _each_law("dof"), own)
        return
    for constraints in range(4):  # c is not written, so only P can show it
        ways = {f"{law}_constraints": constant(constraints) for law in LAW_NAMES}
        yield Slip("dof", text, (), ways, echoes=(tuple(f"{law}_p" for law in LAW_NAMES),))


def _without_count(steps: Calculation, law: str) -> float:
    return steps.chi2(law) / steps.series().total


def _over_frequencies(steps: Calculation, law: str) -> list[float]:
    return goodness.pearson_terms(steps.probabilities(law), steps.frequencies())


def _stage_4(task: Task, evidence: Evidence) -> Iterator[Slip]:
    own, life = task.reliability_level, (("t_gamma",),)
    text = "Вместо вероятности безотказной работы найдена вероятность отказа."
    for key in ("r_empirical", "r_law"):
        yield Slip("complement", text, ((key,),), {key: common.complement_of(key)})
    if (chosen := evidence.stated("law")) in _BY_LAW:
        for law, by in _BY_LAW.items():
            if law != chosen:
                text = f"Расчет этапа 4 выполнен {by}, хотя выбран другой закон."
                yield Slip(
                    "law",
                    text,
                    (("r_law", "t_gamma"),),
                    {"later_law": constant(law)},
                    may_be_slight=True,
                )
    elif worse := _clearly_worse_law(task, evidence):
        text = f"Расчет этапа 4 выполнен {_BY_LAW[worse]}, а с данными лучше согласуется другой."
        echoes, ways = (("r_law", "t_gamma"), ("period",)), {"law": constant(worse)}
        yield Slip("law", text, (), ways, echoes, may_be_slight=True)
    text = "Гамма-процентная наработка найдена для вероятности 1 − γ/100 вместо γ/100."
    yield Slip("complement", text, life, change=partial(replace, reliability_level=1 - own))
    levels = [*evidence.values("gamma"), *(gamma / 100 for gamma in GAMMA_BY_DIGIT)]
    for level in dict.fromkeys(level for level in levels if 0 < level < 1 and level != own):
        text = f"Гамма-процентная наработка найдена для γ = {per_cent(level)}, "
        text += f"а задано {per_cent(own)}."
        yield Slip(
            "gamma",
            text,
            life,
            change=partial(replace, reliability_level=level),
            may_be_slight=True,
        )
    yield from _other_times(task, evidence)
    for side in ("failed_before", "failed_by_end"):
        text = "Число отказов m(t*) взято на границе интервала, без интерполяции."
        yield Slip(
            "formula", text, (("r_empirical",),), {"failed": partial(_at_an_edge, side=side)}
        )


def _other_times(task: Task, evidence: Evidence) -> Iterator[Slip]:
    """Each other t* that the text states; or, if it states none, each whole number near t*."""
    stated = evidence.readings.get("t_star", ())
    times = [(one.value, one.start, one.end) for one in stated if isinstance(one.value, Written)]
    signs: Groups = (("r_empirical",), ("r_law",))
    if not times:
        low, high = task.t_star / _TIME_REACH, task.t_star * _TIME_REACH
        numbers = evidence.numbers(0, len(evidence.paper.text))
        times = [one for one in numbers if one[0].step == 1 and low <= one[0].value <= high]
        signs = (("r_empirical", "r_law"),)  # one alone may fit by chance
    for time, start, end in {one[0].value: one for one in times[::-1]}.values():
        if time.value != task.t_star:
            yield Slip(
                "data",
                f"Взята наработка t* = {exact(time.value)}, а задано {exact(task.t_star)}.",
                signs,
                echoes=(*_R_BOUNDS, *_Q_BOUNDS),
                change=partial(replace, t_star=time.value),
                place=(start, end),
                stage=4,
                may_be_slight=bool(stated),
            )


def _clearly_worse_law(task: Task, evidence: Evidence) -> str | None:
    """The law that the student cannot have fairly chosen, where their choice was not read."""
    steps = Calculation(task)
    best = steps.law()
    worse = other_law(steps, best)
    exact = steps.p(best), steps.p(worse)
    stated = (evidence.stated(f"{law}_p") for law in (best, worse))
    own = [
        one.value if isinstance(one, Written) else p for one, p in zip(stated, exact, strict=True)
    ]
    is_clear = all(high - low > _CLEAR_LEAD for high, low in (exact, own))
    return worse if is_clear else None


def _at_an_edge(steps: Calculation, side: str) -> float:
    row = steps.series().interval_holding(steps.task.t_star)
    return getattr(row, side) if row else steps.failed()


def _other_betas(task: Task, betas: list[float], is_stated: bool = False) -> Iterator[Slip]:
    for beta in (beta for beta in betas if 0 < beta < 1):
        text = f"Доверительные границы найдены для β = {exact(beta)}, а задано {exact(task.beta)}."
        change = partial(replace, beta=beta)  # a neighbouring β moves them no more than rounding
        yield Slip("beta", text, _BOUNDS, echoes=_Q_BOUNDS, change=change, may_be_slight=is_stated)


def _wald(steps: Calculation) -> Bounds:
    share = steps.r_empirical()
    spread = share * (1 - share)
    return bounds.around_mean(share, spread, steps.series().total, steps.normal_quantile())
