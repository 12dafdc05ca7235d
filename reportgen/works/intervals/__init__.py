"""Estimates and intervals for the exponential law, by ГОСТ Р 50779.26-2007."""

from reportgen.typeset.profile import VOLGOGRAD
from reportgen.works.base import Work
from reportgen.works.intervals.answers import list_answers
from reportgen.works.intervals.engine import solve
from reportgen.works.intervals.export import export
from reportgen.works.intervals.figures import draw_figures
from reportgen.works.intervals.model import Result, Task
from reportgen.works.intervals.options import OPTIONS, make_task, need_of


class Intervals(Work[Task, Result]):
    name = "intervals"
    title = "Оценки и интервалы по ГОСТ Р 50779.26-2007"
    options = OPTIONS
    # Never printed: a copy of the released title page tells a profile's own texts by this.
    origin = VOLGOGRAD

    task = staticmethod(make_task)
    need = staticmethod(need_of)
    solve = staticmethod(solve)
    answers = staticmethod(list_answers)
    figures = staticmethod(draw_figures)
    export = staticmethod(export)


WORK = Intervals()
