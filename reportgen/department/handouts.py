"""What students are given: the tasks and the manual. Neither sees a variant's result."""

from markupsafe import Markup

from reportgen import works
from reportgen.department.order import Order
from reportgen.department.theory_figures import SHAPES, theory_figures
from reportgen.errors import TemplateError
from reportgen.report import compose
from reportgen.solution import Solution, Solved, internals, solve
from reportgen.typeset.document import Document
from reportgen.typeset.inserts import placeholder, put_inserts
from reportgen.works.coursework.model import LARGE_SHAPE_TERMS
from reportgen.works.coursework.variants import levels_go_by_digits


def tasks(order: Order) -> Document:
    document = order.composed(f"{order.selection.work}/tasks.html", **_context(order))
    return _naming_its_set(document, order)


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
    name = order.selection.set_name  # for the sample title page
    inserts = {
        key: compose(example(work), order.title, order.profile, [template], set_name=name)
        for key, (work, template) in wanted.items()
    }
    put_inserts(document, inserts)
    return _naming_its_set(document, order)


def example(work: str) -> Solution:
    """The work solved on data that belong to no variant."""
    kind = works.find(work)
    task = kind.example()
    return Solution(Solved(kind, task, kind.solve(task)))


def _context(order: Order) -> dict[str, object]:
    selection = order.selection
    return {
        "tasks": selection.tasks,
        "tasks_of": lambda work: selection.of(work).tasks,
        "task_of": lambda **options: internals(selection.solved(**options)).task,
        "levels_go_by_digits": levels_go_by_digits,
        "statistical_tables": _statistical_tables,
        "result": None,  # so that no template can give an answer away
    }


def _naming_its_set(document: Document, order: Order) -> Document:
    """Refuses a template that is older than sets, and so states the built-in count and units."""
    named = {one.attributes.get("data-set") for one in document.body.find("p")}
    if order.selection.set_name and order.selection.work not in named:
        raise TemplateError(
            f"Свой шаблон заданий работы {order.selection.work} рассчитан только на встроенные "
            "варианты и может неверно описать набор. Скопируйте его из программы заново или "
            'проверьте его текст и вставьте в него {% include "booklet/set_note.html" %}.'
        )
    return document


def _statistical_tables(*names: str) -> object:
    return internals(solve("tables", names=names)).result.tables
