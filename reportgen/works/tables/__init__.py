"""The statistical tables of the four source documents, computed."""

from collections.abc import Mapping, Sequence

from reportgen.typeset.figure.chart import Chart
from reportgen.works.base import Answer, Work
from reportgen.works.tables.catalogue import solve
from reportgen.works.tables.model import Result, Table, Task
from reportgen.works.tables.options import OPTIONS, make_task


class Tables(Work[Task, Result]):
    name = "tables"
    title = "Статистические таблицы"
    options = OPTIONS

    task = staticmethod(make_task)
    solve = staticmethod(solve)

    def answers(self, task: Task, result: Result) -> Sequence[Answer]:
        return ()

    def figures(self, task: Task, result: Result) -> Mapping[str, Chart]:
        return {}

    def export(self, task: Task, result: Result) -> tuple[object, object]:
        return {"names": task.names}, {table.name: _exported(table) for table in result.tables}


def _exported(table: Table) -> dict[str, object]:
    return {
        "document": table.document,
        "number": table.number,
        "arguments": table.arguments,
        "rows": table.rows,
        "columns": table.columns or None,
        "values": table.values if table.columns else [value for _, value in table.pairs],
        "extra": table.extra,
    }


WORK = Tables()
