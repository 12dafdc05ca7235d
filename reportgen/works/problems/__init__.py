"""The examples and classroom problems of «Законы распределения времени между отказами»."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict
from typing import Any

from reportgen.typeset.figure.chart import Chart
from reportgen.typeset.profile import IVANOVO
from reportgen.works.base import Answer, Work
from reportgen.works.exercises.answers import answer
from reportgen.works.exercises.export import given_json, parameters_json, per_cent, point_json
from reportgen.works.exercises.figures import counts_chart, mean_chart, reliability_chart
from reportgen.works.problems.engine import Result, Worked, WorkedFlow, solve
from reportgen.works.problems.task import EXERCISES, Exercise, FlowQuestion, Task, Trial


class Problems(Work[Task, Result]):
    name = "problems"
    title = "Примеры и задачи"
    options = ()
    origin = IVANOVO

    solve = staticmethod(solve)

    def task(self, options: Mapping[str, Any]) -> Task:
        return EXERCISES

    def answers(self, task: Task, result: Result) -> list[Answer]:
        return [
            answer(quantity, value, f"{name}_{quantity}{index or ''}", stage)
            for stage, (name, worked) in enumerate(result.items(), 1)
            for quantity, index, value in _found(worked)
        ]

    def figures(self, task: Task, result: Result) -> dict[str, Chart]:
        return {name: _chart(worked) for name, worked in result.items()}

    def export(self, task: Task, result: Result) -> tuple[object, object]:
        parameters = {
            name: parameters_json(worked.model.law)
            if isinstance(worked, Worked)
            else {"expected": worked.flow.law.mean}
            for name, worked in result.items()
        }
        given = {name: _given(exercise) for name, exercise in task.items()}
        return given, {"parameters": parameters}


def _found(worked: Worked | WorkedFlow) -> Iterator[tuple[str, int, float]]:
    """Each quantity that was asked for, with its index among its like, and its value."""
    if isinstance(worked, WorkedFlow):
        yield from (("p_m", count.failures, count.exactly) for count in worked.counts)
        return
    for point in worked.points:
        values = point_json(point)
        yield from ((name, point.index, values[name]) for name in worked.asked if name in values)
    yield from (("t_gamma", life.index, life.time) for life in worked.lives)
    if "mean" in worked.asked:
        yield "mean", 0, worked.moments.mean


def _chart(worked: Worked | WorkedFlow) -> Chart:
    if isinstance(worked, WorkedFlow):
        return counts_chart(worked.flow.law, [count.failures for count in worked.counts])
    law, marks = worked.model.law, worked.points or worked.lives
    return reliability_chart(law, marks) if marks else mean_chart(law)


def _given(exercise: Exercise) -> dict[str, object]:
    if isinstance(exercise, Trial):
        return {"law": "exponential", **asdict(exercise)}
    if isinstance(exercise, FlowQuestion):
        return {**given_json(exercise.flow), "failures": exercise.failures}
    gammas = [per_cent(level) for level in exercise.levels]
    return {**given_json(exercise.model), "times": exercise.times, "gammas": gammas}


WORK = Problems()
