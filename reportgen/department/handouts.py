"""What students are given: the tasks and the manual. Neither sees a variant's result."""

from functools import partial

from markupsafe import Markup

from reportgen import works
from reportgen.department.order import Order
from reportgen.department.theory_figures import SHAPES, theory_figures
from reportgen.report import compose
from reportgen.solution import Solution, Solved, internals, solve
from reportgen.typeset.document import Document
from reportgen.typeset.inserts import placeholder, put_inserts
from reportgen.works.coursework.model import LARGE_SHAPE_TERMS


def tasks(order: Order) -> Document:
    return order.composed(f"{order.selection.work}/tasks.html", **_context(order))


def manual(order: Order) -> Document:
    wanted: dict[str, tuple[str, str]] = {}

    def insert(work: str, template: str) -> Markup:
        """Stands for the work's example, set by the template as a document of its own."""
        wanted[key := f"insert{len(wanted) + 1}"] = (work, template)
        return placeholder(key)

    document = order.composed(
        f"{order.selection.work}/manual.html",
        **_context(order),
        charts=theory_figures(),
        insert=insert,
        figure_shapes=list(SHAPES),
        large_shape_terms=LARGE_SHAPE_TERMS,
    )
    inserts = {
        key: compose(example(work), order.title, order.profile, [template])
        for key, (work, template) in wanted.items()
    }
    put_inserts(document, inserts)
    return document


def example(work: str) -> Solution:
    """The work solved on data that belong to no variant."""
    kind = works.find(work)
    task = kind.example()
    return Solution(Solved(kind, task, kind.solve(task)))


def _context(order: Order) -> dict[str, object]:
    def tasks_of(work: str) -> list[object]:
        return [_task_of(work, variant=variant) for variant in order.selection.variants]

    return {
        "tasks": tasks_of(order.selection.work),
        "tasks_of": tasks_of,
        "task_of": partial(_task_of, order.selection.work),
        "statistical_tables": _statistical_tables,
        "result": None,  # so that no template can give an answer away
    }


def _task_of(work: str, **options: object) -> object:
    return internals(solve(work, **options)).task


def _statistical_tables(*names: str) -> object:
    return internals(solve("tables", names=names)).result.tables
