"""The mistakes and the fair ways that several works share, as their steps go by the same names."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from reportgen.stats.bounds import Bounds, around_mean
from reportgen.works.marking.slips import Groups, Slip, constant
from reportgen.works.steps import Way

MEAN_BOUNDS = ("mean_lower", "mean_upper")


def by_sigma(steps: Any) -> Bounds:
    """The bounds of the mean from σ, so that a mistake in σ alone is carried on."""
    count, quantile = steps.series().total, steps.student_quantile()
    return around_mean(steps.mean(), steps.sigma() ** 2, count, quantile)


def edges_for_midpoints() -> Iterator[Slip]:
    signs, echoes = (("mean",),), (("cv",), MEAN_BOUNDS)
    for side, edges in (("концы", slice(1, None)), ("начала", slice(-1))):
        text = f"Вместо середин интервалов взяты их {side}."
        ways = {"midpoints": partial(_edges, kept=edges)}
        yield Slip("edges", text, signs, ways, echoes, may_be_slight=True)


def _edges(steps: Any, kept: slice) -> list[float]:
    return list(steps.series().edges[kept])


def wrong_spreads() -> Iterator[Slip]:
    text = "Из дисперсии не извлечен корень."
    yield Slip("formula", text, (("sigma",),), {"sigma": lambda steps: steps.variance()})
    text = "Коэффициент вариации перевернут: средняя наработка разделена на σ."
    yield Slip("formula", text, (("cv",),), {"cv": lambda steps: 1 / steps.cv()})


def one_sided(confidence: float, signs: Groups, echoes: Groups = ()) -> Slip:
    text = "Для двустороннего интервала взят односторонний квантиль."
    return Slip(
        "one_sided", text, signs, {"level": constant(confidence)}, echoes, may_be_slight=True
    )


def wrong_margins(count: int) -> Iterator[Slip]:
    for factor, fault in (
        (math.sqrt(count), "σ не разделено на корень из числа объектов"),
        (1 / math.sqrt(count), "σ разделено на число объектов, а не на корень из него"),
    ):
        text = f"В границах средней наработки {fault}."
        yield Slip("formula", text, (MEAN_BOUNDS,), {"mean_bounds": partial(_widened, by=factor)})


def _widened(steps: Any, by: float) -> Bounds:
    right = steps.mean_bounds()
    centre, margin = (right.lower + right.upper) / 2, by * (right.upper - right.lower) / 2
    return Bounds(centre - margin, centre + margin)


def complement_of(name: str) -> Way:
    return lambda steps: 1 - steps.usual(name)
