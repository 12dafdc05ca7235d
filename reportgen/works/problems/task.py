"""The data of the manual's six examples and twelve classroom problems."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.works.exercises.flow import Flow, flow_of
from reportgen.works.exercises.model import Model, model_of


@dataclass(frozen=True)
class Question:
    """`asked` names the quantities; they are wanted at each of the times or levels."""

    model: Model
    asked: tuple[str, ...]
    times: tuple[float, ...] = ()
    levels: tuple[float, ...] = ()
    element_rates: tuple[float, ...] = ()  # where the law's λ is their sum


@dataclass(frozen=True)
class FlowQuestion:
    flow: Flow
    failures: tuple[int, ...]


@dataclass(frozen=True)
class Trial:
    """A test, from which the exponential law is to be found."""

    tested: int
    failed: int
    time: float


Exercise = Question | FlowQuestion | Trial
Task = Mapping[str, Exercise]

_CHANCES, _RATES, _LIFE = ("p", "q"), ("density", "hazard"), ("t_gamma",)
_ELEMENTS = (0.0025, 0.0035, 0.002)

EXERCISES: Task = {
    "example1": Question(model_of("exponential", mean=62), _CHANCES + _RATES, (10,)),
    "example2": Question(model_of("normal", mean=400, sigma=50), ("p",), (300, 450)),
    "example3": Question(model_of("weibull", scale=200, shape=3), ("p", *_RATES), (100,)),
    "example4": FlowQuestion(flow_of(mean=100, time=50), (2,)),
    "example5": Question(model_of("normal", mean=4200, sigma=810), _LIFE, levels=(0.85, 0.45)),
    "example6": Question(model_of("exponential", mean=24.2), _LIFE, levels=(0.85,)),
    "problem1": Question(model_of("exponential", mean=25.6), _CHANCES, (24,)),
    "problem2": Trial(tested=18, failed=16, time=48),
    "problem3": Question(model_of("normal", mean=2160, sigma=648), _CHANCES + _RATES, (2000, 2500)),
    "problem4": Question(model_of("weibull", scale=80, shape=1.8), ("p", *_RATES), (20,)),
    "problem5": Question(model_of("exponential", mean=170), _LIFE, levels=(0.95,)),
    "problem6": Question(model_of("normal", mean=1440, sigma=360), _LIFE, levels=(0.9, 0.4)),
    "problem7": FlowQuestion(flow_of(mean=80, time=20), (1, 2, 3, 4)),
    "problem8": Question(model_of("rayleigh", sigma=13.2), _CHANCES, (24, 48)),
    "problem9": Question(model_of("rayleigh", sigma=24), ("mean",)),
    "problem10": Question(model_of("exponential", mean=25), _LIFE, levels=(0.9,)),
    "problem11": Question(
        model_of("weibull", shape=2, rate=math.fsum(_ELEMENTS)),
        _LIFE,
        levels=(0.9,),
        element_rates=_ELEMENTS,
    ),
    "problem12": Question(model_of("rayleigh", sigma=40), _LIFE, levels=(0.8,)),
}
