"""What a grader marks in homework 2.

The tolerances admit a student who works from the manual's tables: tests/exercises/by_tables.py.
"""

from reportgen.intake.units import HOURS
from reportgen.works.base import Answer, Tolerance
from reportgen.works.homework2.engine import Result, Task

_BY_QUANTILE = Tolerance(relative=0.006)
_BY_LOGARITHM = Tolerance(relative=0.005)


def list_answers(task: Task, result: Result) -> list[Answer]:
    first, second = result.instrument
    lines = [
        ("task1_t1", "прибора при γ₁", r"t_{\gamma 1}", 1, first, _BY_QUANTILE),
        ("task1_t2", "прибора при γ₂", r"t_{\gamma 2}", 1, second, _BY_QUANTILE),
        ("task2_t", "машины", r"t_\gamma", 2, result.machine, _BY_LOGARITHM),
        ("task3_t", "аппарата", r"t_\gamma", 3, result.apparatus, _BY_LOGARITHM),
    ]
    return [
        Answer(key, f"Гамма-процентная наработка {of}", symbol, stage, life.time, tolerance, HOURS)
        for key, of, symbol, stage, life, tolerance in lines
    ]
