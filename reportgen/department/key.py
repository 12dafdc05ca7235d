"""The answer key: a workbook of every variant's answers and of their tolerances."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from reportgen import files, sets
from reportgen.department.answers import ANY_UNIT, Key, gather
from reportgen.department.selection import Selection
from reportgen.spreadsheet import Sheet, Value, to_xlsx
from reportgen.works.base import Answer

_POWERS = {"": "", "2": "²", "-1": "⁻¹"}


def write(selection: Selection, path: Path) -> Path:
    files.ending(path, ".xlsx")
    files.refuse_to_overwrite(path, sets.paths_of(selection.given))
    key = gather(selection)
    last: dict[str, list[Value]] = {}  # columns that only a department's own set needs
    if not key.has_one_unit:
        last[f"Единица ({ANY_UNIT})"] = [row.task.unit for row in key.rows]
    if selection.set_name:
        last["Набор вариантов"] = [selection.set_name] * len(key.rows)
    remarks: dict[str, list[Value]] = {"Примечание": ["; ".join(row.remarks) for row in key.rows]}
    sheets = [
        _sheet("Ответы", key, _value, remarks | last),
        _sheet("Допуски (±)", key, _allowance, last),
        Sheet(
            "Обозначения",
            ["Величина", "Этап или задача", "Ключ в JSON"],
            [[_heading(column), column.stage, column.key] for column in key.columns],
        ),
    ]
    files.write_whole(path, to_xlsx(sheets))
    return path


def _sheet(
    name: str, key: Key, cell: Callable[[Answer], Value], last: Mapping[str, Sequence[Value]]
) -> Sheet:
    """A row per variant. `last` are further columns, by their headings."""
    rows = [
        [
            row.task.variant,
            *(cell(row.answers[c.key]) if c.key in row.answers else None for c in key.columns),
            *(column[index] for column in last.values()),
        ]
        for index, row in enumerate(key.rows)
    ]
    return Sheet(name, ["Вариант", *map(_heading, key.columns), *last], rows)


def _heading(answer: Answer) -> str:
    power = answer.unit_power.replace(r"\eta", "η")
    unit = answer.unit + _POWERS.get(power, f"^({power.replace('-', '−')})")
    return f"{answer.title}, {unit}" if unit else answer.title


def _value(answer: Answer) -> Value:
    return answer.wording or answer.value


def _allowance(answer: Answer) -> Value:
    if answer.wording or answer.value is None or isinstance(answer.value, str):
        return None
    return float(f"{answer.tolerance.allowance(float(answer.value)):.3g}")
