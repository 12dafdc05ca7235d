"""One law fitted to the data, with its parameters and indicators and their bounds."""

import math
from dataclasses import dataclass

import numpy as np

from reportgen.stats.laws import Law
from reportgen.stats.likelihood.fitting import Fit
from reportgen.stats.likelihood.function import LARGEST_LOG_TIME
from reportgen.stats.likelihood.ratio import Covariance, Estimate, Inference

_PROFILE_POINTS = 9  # the root of a profile's fall is nearly straight, so a few points draw it
_PROFILE_MARGIN = 0.12  # of the range of the bounds, on either side


@dataclass(frozen=True)
class LawFit:
    law: Law
    log_likelihood: float
    location: float  # of t or of ln t
    spread: float
    covariance: Covariance
    parameters: dict[str, Estimate]  # by their keys in the answers
    life: Estimate  # t_γ
    life_score: float
    reliability: Estimate
    reliability_score: float
    mean: Estimate

    @property
    def name(self) -> str:
        return self.law.name

    @property
    def aic(self) -> float:
        return 2 * self.law.parameter_count - 2 * self.log_likelihood


@dataclass(frozen=True)
class Profile:
    """The greatest ln L at several values of t_γ, and at its two bounds."""

    times: list[float]
    log_likelihoods: list[float]


def describe(fit: Fit, inference: Inference, level: float, time: float) -> LawFit:
    family, spread = fit.likelihood.family, fit.best.spread
    centre = fit.likelihood.time(fit.best.location)
    return LawFit(
        fit.law,
        fit.log_likelihood,
        math.log(centre) if family.is_logarithmic else centre,
        spread,
        inference.covariance,
        _parameters(family.name, inference),
        inference.life(level),
        family.standard.score(level),
        inference.reliability(time),
        inference.score(time),
        inference.mean,
    )


def _parameters(name: str, inference: Inference) -> dict[str, Estimate]:
    if name == "exponential":
        return {"rate": inference.location.through(_inverse)}
    if name == "weibull":
        return {"shape": inference.spread.through(_inverse), "scale": inference.location}
    if name == "lognormal":
        return {"mu": inference.location.through(_logarithm), "sigma": inference.spread}
    return {"sigma": inference.spread}


def _inverse(value: float) -> float:
    return 1 / value if value else math.inf


def _logarithm(value: float) -> float:
    return math.log(value) if value else -math.inf


def profile_of(fit: LawFit, inference: Inference, level: float) -> Profile | None:
    """Over both kinds of bounds. None if one is open."""
    life, is_logarithmic = fit.life, fit.name != "normal"
    ends = [life.ratio.lower, life.ratio.upper, life.fisher.lower, life.fisher.upper]
    places = list(map(_logarithm, ends)) if is_logarithmic else ends
    if not all(map(math.isfinite, places)):
        return None
    margin = _PROFILE_MARGIN * (max(places) - min(places))
    grid = np.linspace(min(places) - margin, max(places) + margin, _PROFILE_POINTS)
    if is_logarithmic and np.abs(grid).max() > LARGEST_LOG_TIME:
        return None
    times = sorted({*(np.exp(grid) if is_logarithmic else grid).tolist(), *ends[:2]})
    return Profile(times, [inference.life_profile(level, time) for time in times])
