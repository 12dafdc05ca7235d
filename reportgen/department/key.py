"""The answer key: a workbook of every variant's answers and of their tolerances."""

from collections.abc import Callable
from pathlib import Path

from reportgen import files
from reportgen.department.answers import Key, gather
from reportgen.department.selection import Selection
from reportgen.spreadsheet import Sheet, Value, to_xlsx
from reportgen.works.base import Answer

_POWERS = {"": "", "2": "²", "-1": "⁻¹"}


def write(selection: Selection, path: Path) -> Path:
    files.ending(path, ".xlsx")
    key = gather(selection)
    headings = ["Вариант", *map(_heading, key.columns)]
    answers = [
        [*cells, "; ".join(row.remarks)]
        for cells, row in zip(_grid(key, _value), key.rows, strict=True)
    ]
    sheets = [
        Sheet("Ответы", [*headings, "Примечание"], answers),
        Sheet("Допуски (±)", headings, _grid(key, _allowance)),
        Sheet(
            "Обозначения",
            ["Величина", "Этап или задача", "Ключ в JSON"],
            [[_heading(column), column.stage, column.key] for column in key.columns],
        ),
    ]
    files.write_whole(path, to_xlsx(sheets))
    return path


def _grid(key: Key, cell: Callable[[Answer], Value]) -> list[list[Value]]:
    return [
        [
            row.task.variant,
            *(cell(row.answers[c.key]) if c.key in row.answers else None for c in key.columns),
        ]
        for row in key.rows
    ]


def _heading(answer: Answer) -> str:
    power = answer.unit_power.replace(r"\eta", "η")
    unit = answer.unit + _POWERS.get(power, f"^({power.replace('-', '−')})")
    return f"{answer.title}, {unit}" if unit else answer.title


def _value(answer: Answer) -> Value:
    return answer.wording or answer.value


def _allowance(answer: Answer) -> Value:
    if answer.wording or answer.value is None or isinstance(answer.value, str):
        return None
    tolerance = answer.tolerance
    return float(f"{max(tolerance.absolute, tolerance.relative * abs(float(answer.value))):.3g}")
