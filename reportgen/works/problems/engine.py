"""Solving the examples and problems."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.works.exercises.flow import Count, Flow, count_at
from reportgen.works.exercises.model import (
    Life,
    Model,
    Moments,
    Point,
    lives_at,
    model_of,
    moments_of,
    points_at,
)
from reportgen.works.problems.task import Exercise, FlowQuestion, Question, Task, Trial


@dataclass(frozen=True)
class Worked:
    model: Model
    asked: tuple[str, ...]
    points: tuple[Point, ...]
    lives: tuple[Life, ...]
    moments: Moments


@dataclass(frozen=True)
class WorkedFlow:
    flow: Flow
    counts: tuple[Count, ...]


Result = Mapping[str, Worked | WorkedFlow]


def solve(task: Task) -> Result:
    return {name: _work(exercise) for name, exercise in task.items()}


def _work(exercise: Exercise) -> Worked | WorkedFlow:
    match exercise:
        case FlowQuestion(flow, failures):
            return WorkedFlow(flow, tuple(count_at(flow.law, count) for count in failures))
        case Trial(tested, failed, time):
            model = model_of("exponential", rate=-math.log(1 - failed / tested) / time)
            return _work(Question(model, ("hazard", "mean"), (time,)))
        case Question(model, asked, times, levels):
            law = model.law
            points, lives = points_at(law, *times), lives_at(law, *levels)
            return Worked(model, asked, points, lives, moments_of(law))
