"""The coursework «Определение надежности технического объекта по экспериментальным данным»."""

from reportgen.works.base import Work
from reportgen.works.coursework.answers import list_answers, list_remarks
from reportgen.works.coursework.engine import solve
from reportgen.works.coursework.export import export
from reportgen.works.coursework.figures import draw_figures
from reportgen.works.coursework.model import Result, Task
from reportgen.works.coursework.options import OPTIONS, make_task
from reportgen.works.coursework.variants import VARIANTS


class Coursework(Work[Task, Result]):
    name = "coursework"
    title = "Семестровая работа"
    options = OPTIONS
    variants = VARIANTS

    task = staticmethod(make_task)
    solve = staticmethod(solve)
    answers = staticmethod(list_answers)
    remarks = staticmethod(list_remarks)
    figures = staticmethod(draw_figures)
    export = staticmethod(export)


WORK = Coursework()
