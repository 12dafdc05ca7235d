"""The usual mistakes of the lab, and the tables and look-ups in which others are made."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from reportgen.typeset.numbers import exact
from reportgen.works.lab.marking import data
from reportgen.works.lab.marking.fairness import INTERVAL_COUNTS
from reportgen.works.lab.model import Task
from reportgen.works.lab.steps import Calculation
from reportgen.works.marking import common
from reportgen.works.marking.common import MEAN_BOUNDS
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.slips import Lookup, Row, Slip
from reportgen.works.steps import Way

_CONFIDENCES = (0.8, 0.9, 0.95, 0.98, 0.99)  # the columns of Student's table

LOOKUPS = (
    Lookup("student_quantile", "квантиля Стьюдента", (MEAN_BOUNDS,)),
    Lookup("total_time", "суммы Σm·T", (("mean",),), "other"),
    Lookup("squared_deviations", "суммы квадратов отклонений", (("variance",),), "other"),
)
_CDF, _RELIABILITY = "[FPΦΣ]|накопл|распределения", "[PR]|безотказн"
ROWS = (
    Row("counts", "[mn]|частота|число отказов", "частот m", 1, "observed", "counts"),
    *(
        row
        for source, by, stage in (("observed", "по данным", 1), ("expected", "по закону", 3))
        for row in (
            Row(f"{source}_cdfs", _CDF, f"F(T) {by}", stage, source, "cumulative"),
            Row(f"{source}_shares", "[fPpw]|частост", f"f(T) {by}", stage, source, "shares"),
            Row(f"{source}_reliabilities", _RELIABILITY, f"P(T) {by}", 5, source, "cumulative"),
            Row(f"{source}_hazards", "λ|интенсивност", f"λ(T) {by}", 5, source),
        )
    ),
)
PLAIN_CAUSES = {
    "width": Slip("other", "Ширина интервала не отвечает размаху и числу интервалов."),
    "kolmogorov_p": Slip("table_value", "Вероятность согласия P(μ) не отвечает найденному μ."),
    "accepted": Slip("conclusion", "Вывод о гипотезе не отвечает условию 1 − P(μ) < α."),
}


def slips(task: Task, evidence: Evidence) -> Iterator[Slip]:
    yield from common.edges_for_midpoints()
    yield from data.later_samples(task, evidence)
    yield from common.wrong_spreads()
    yield from _kolmogorov(len(task.times))
    bounds, own = (MEAN_BOUNDS,), task.confidence
    yield from _other_confidences(own, evidence.values("confidence"))
    yield common.one_sided(own, bounds)
    yield from _other_confidences(own, list(_CONFIDENCES))
    text = "Квантиль Стьюдента взят по числу интервалов, а не по числу объектов."
    for fewer in (1, 0, 2, 3):
        yield Slip(
            "dof",
            text,
            bounds,
            {"student_dof": partial(_by_intervals, fewer=fewer)},
            may_be_slight=True,
        )
    yield from common.wrong_margins(len(task.times))


def _kolmogorov(count: int) -> Iterator[Slip]:
    text = "Функция F(T) вычислена в серединах интервалов, а F*(T) — на их верхних границах."
    yield Slip("edges", text, (("d_max",),), {"expected_cdfs": _at_midpoints})
    for fault, factor in (
        ("пропущен множитель √N", 1),
        *(("под корнем стоит число интервалов", math.sqrt(k)) for k in INTERVAL_COUNTS),
        ("из N не извлечен корень", count),
    ):
        way: dict[str, Way] = {"kolmogorov": partial(_scaled_difference, factor=factor)}
        text = f"В критерии Колмогорова {fault}."
        yield Slip("formula", text, (("kolmogorov",),), way, may_be_slight=True)
    text = "Вместо вероятности согласия P(μ) найдена разность 1 − P(μ)."
    way = {"kolmogorov_p": common.complement_of("kolmogorov_p")}
    yield Slip("complement", text, (("kolmogorov_p",),), way)


def _scaled_difference(steps: Calculation, factor: float) -> float:
    return steps.d_max() * factor


def _at_midpoints(steps: Calculation) -> list[float]:
    return list(map(steps.law().cdf, steps.series().midpoints))


def _by_intervals(steps: Calculation, fewer: int) -> int:
    return steps.task.intervals - fewer


def _other_confidences(own: float, levels: list[float]) -> Iterator[Slip]:
    for level in (level for level in levels if 0 < level < 1 and level != own):
        text = f"Границы найдены для доверительной вероятности {exact(level)}, "
        text += f"а задано {exact(own)}."
        yield Slip(
            "beta",
            text,
            (MEAN_BOUNDS,),
            change=partial(replace, confidence=level),
            may_be_slight=True,
        )
