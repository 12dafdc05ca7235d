"""The coursework «Определение надежности технического объекта по экспериментальным данным»."""

from reportgen.typeset.profile import VOLGOGRAD
from reportgen.works.base import Answer, Work
from reportgen.works.coursework.answers import list_alternatives, list_answers, list_remarks
from reportgen.works.coursework.cross_check import list_estimates
from reportgen.works.coursework.engine import solve
from reportgen.works.coursework.export import export
from reportgen.works.coursework.figures import draw_figures
from reportgen.works.coursework.model import Result, Task
from reportgen.works.coursework.options import OPTIONS, make_task, need_of
from reportgen.works.coursework.variants import VARIANTS, example_task, variant_task


class Coursework(Work[Task, Result]):
    name = "coursework"
    title = "Семестровая работа"
    options = OPTIONS
    variants = VARIANTS
    origin = VOLGOGRAD

    task = staticmethod(make_task)
    built_in_task = staticmethod(variant_task)
    need = staticmethod(need_of)
    solve = staticmethod(solve)
    remarks = staticmethod(list_remarks)
    figures = staticmethod(draw_figures)
    example = staticmethod(example_task)
    alternatives = staticmethod(list_alternatives)
    export = staticmethod(export)

    def answers(self, task: Task, result: Result) -> list[Answer]:
        check = result.cross_check
        return list_answers(task, result) + (list_estimates(check, task.unit) if check else [])


WORK = Coursework()
