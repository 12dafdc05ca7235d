"""The lab: grouping times to failure, and testing them against the normal law."""

from reportgen.works.base import Work
from reportgen.works.lab.answers import list_answers, list_remarks
from reportgen.works.lab.engine import solve
from reportgen.works.lab.export import export
from reportgen.works.lab.figures import draw_figures
from reportgen.works.lab.model import Result, Task
from reportgen.works.lab.options import OPTIONS, make_task, need_of
from reportgen.works.lab.variants import EXAMPLE_TIMES, VARIANTS, variant_samples


class Lab(Work[Task, Result]):
    name = "lab"
    title = "Лабораторная работа"
    options = OPTIONS
    variants = VARIANTS

    task = staticmethod(make_task)
    need = staticmethod(need_of)
    solve = staticmethod(solve)
    answers = staticmethod(list_answers)
    remarks = staticmethod(list_remarks)
    figures = staticmethod(draw_figures)
    export = staticmethod(export)

    def built_in_task(self, variant: int) -> Task:
        return Task(variant_samples()[variant])

    def example(self) -> Task:
        return Task(EXAMPLE_TIMES)


WORK = Lab()
