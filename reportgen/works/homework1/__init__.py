"""The first homework of the manual «Законы распределения времени между отказами»."""

from reportgen.works.exercises.export import given_json
from reportgen.works.exercises.homework import Homework
from reportgen.works.homework1.answers import list_answers
from reportgen.works.homework1.engine import Result, Task, solve
from reportgen.works.homework1.figures import draw_figures
from reportgen.works.homework1.variants import example_task, variant_task


class Homework1(Homework[Task, Result]):
    name = "homework1"
    title = "Домашнее задание № 1"

    built_in_task = staticmethod(variant_task)
    example = staticmethod(example_task)
    solve = staticmethod(solve)
    answers = staticmethod(list_answers)
    figures = staticmethod(draw_figures)

    def export(self, task: Task, result: Result) -> tuple[object, object]:
        given = {
            "task1": given_json(task.machine),
            "task2": {**given_json(task.carder), "time": task.time, "plot_until": task.plot_until},
            "task3": {**given_json(task.product), "time": task.test_time, "failed": task.failed},
        }
        found = {
            "task2_table": [{"time": row.time, "density": row.density} for row in result.table],
            "task3_q": result.test_end.failure,
        }
        return given, found


WORK = Homework1()
