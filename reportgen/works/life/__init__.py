"""Life data in which not every item has failed: an estimate without a law, and four laws."""

from reportgen.works.base import Work
from reportgen.works.life.answers import list_answers
from reportgen.works.life.engine import solve
from reportgen.works.life.export import export
from reportgen.works.life.figures import draw_figures
from reportgen.works.life.model import Result, Task
from reportgen.works.life.options import OPTIONS, make_task, need_of


class Life(Work[Task, Result]):
    name = "life"
    title = "Надежность по данным с неотказавшими объектами"
    options = OPTIONS

    task = staticmethod(make_task)
    need = staticmethod(need_of)
    solve = staticmethod(solve)
    answers = staticmethod(list_answers)
    figures = staticmethod(draw_figures)
    export = staticmethod(export)


WORK = Life()
