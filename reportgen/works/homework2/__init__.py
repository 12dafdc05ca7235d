"""The second homework of the manual «Законы распределения времени между отказами»."""

from reportgen.typeset.figure.chart import Chart
from reportgen.works.exercises.export import given_json, parameters_json, per_cent
from reportgen.works.exercises.figures import reliability_chart
from reportgen.works.exercises.homework import Homework
from reportgen.works.homework2.answers import list_answers
from reportgen.works.homework2.engine import Result, Task, solve
from reportgen.works.homework2.variants import example_task, variant_task


class Homework2(Homework[Task, Result]):
    name = "homework2"
    title = "Домашнее задание № 2"

    built_in_task = staticmethod(variant_task)
    example = staticmethod(example_task)
    solve = staticmethod(solve)
    answers = staticmethod(list_answers)

    def figures(self, task: Task, result: Result) -> dict[str, Chart]:
        return {
            "instrument": reliability_chart(task.instrument.law, result.instrument),
            "machine": reliability_chart(task.machine.law, [result.machine]),
            "apparatus": reliability_chart(task.apparatus.law, [result.apparatus]),
        }

    def export(self, task: Task, result: Result) -> tuple[object, object]:
        first, second = map(per_cent, task.instrument_levels)
        given = {
            "task1": {**given_json(task.instrument), "gamma1": first, "gamma2": second},
            "task2": {**given_json(task.machine), "probability": task.machine_level},
            "task3": {**given_json(task.apparatus), "gamma": per_cent(task.apparatus_level)},
        }
        found = {
            "task1_quantiles": [life.argument for life in result.instrument],
            "task3_parameters": parameters_json(task.apparatus.law),
        }
        return given, found


WORK = Homework2()
