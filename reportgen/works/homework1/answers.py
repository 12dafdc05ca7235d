"""What a grader marks in homework 1.

The tolerances admit a student who works from the manual's tables: tests/exercises/by_tables.py.
"""

from reportgen.works.base import Answer, Tolerance
from reportgen.works.exercises.answers import answer
from reportgen.works.homework1.engine import Result, Task

_MEAN = Tolerance(relative=0.005)
_HAZARD = Tolerance(relative=0.04)


def list_answers(task: Task, result: Result) -> list[Answer]:
    point, tested = result.point, result.tested
    p, q = point.reliability, point.failure
    # The second limits keep P = 0 and N = n from passing where few items survive.
    chance = Tolerance(absolute=min(0.006, 0.03 * min(p, q)))
    count = Tolerance(absolute=min(0.015 * tested, (tested - task.failed) / 2))
    return [
        answer("mean", result.moments.mean, "task1_mean", 1, _MEAN),
        answer("p", p, "task2_p", 2, chance),
        answer("q", q, "task2_q", 2, chance),
        answer("hazard", point.hazard, "task2_hazard", 2, _HAZARD),
        Answer("task3_tested", "Число испытанных изделий", "N", 3, tested, count),
    ]
