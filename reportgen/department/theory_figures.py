"""The figures of the manuals' theory. templates/booklet/figures.html has their words."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from reportgen.stats.laws import Weibull
from reportgen.stats.laws.normal import STANDARD
from reportgen.typeset.figure.chart import (
    Axis,
    Chart,
    Line,
    Note,
    Stroke,
    Tick,
    area_under,
    curve,
)

SHAPES: dict[float, Stroke] = {0.7: "dotted", 1: "dashed", 2: "solid", 4: "bold"}
_PANEL_HEIGHT = 8  # ems


def theory_figures() -> dict[str, Chart]:
    return {"periods": _periods(), "shapes": _shapes(), "normal": _normal()}


def _periods() -> Chart:
    """The bathtub curve, a sketch with no scale."""

    def hazard(t: float) -> float:
        return 0.25 + 0.55 * (math.exp(-t / 0.06) + math.exp((t - 1) / 0.07))

    axis = Axis(0, 1, [Tick(0, "origin")])
    borders = [Line("border", [t, t], [0, 1], "dashed") for t in (0.25, 0.72)]
    places = {"run-in": 0.125, "normal": 0.485, "ageing": 0.86}
    notes = [Note(key, t, 0.9, "centre", "level") for key, t in places.items()]
    return Chart(axis, axis, [*borders, curve("hazard", hazard, axis)], notes, _PANEL_HEIGHT)


def _shapes() -> Chart:
    """Weibull's law with a mean of 1."""
    time = Axis(0, 2.4)

    def panel(function: Callable[[Weibull, float], float], top: float, key: str) -> Chart:
        lines = []
        for at, (shape, stroke) in enumerate(SHAPES.items(), 1):
            law = Weibull.from_mean(1, shape)
            lines.append(curve(f"{key}{at}", partial(function, law), time, stroke))
        return Chart(time, Axis(0, top), lines, height=_PANEL_HEIGHT)

    return replace(panel(Weibull.density, 2, "shape"), below=panel(Weibull.hazard, 4, "hazard"))


def _normal() -> Chart:
    score = Axis(-3, 3)
    within_sigma = area_under("area", STANDARD.density, Axis(-1, 1))
    bell = curve("bell", STANDARD.density, score)
    rising = curve("cdf", STANDARD.cdf, score)
    falling = curve("reliability", STANDARD.reliability, score, "dashed")
    below = Chart(score, Axis(0, 1), [rising, falling], height=_PANEL_HEIGHT)
    return Chart(score, Axis(0, 0.5), [within_sigma, bell], height=_PANEL_HEIGHT, below=below)
