"""The variants' data as a student copies them: rightly, with a slip, or from another row."""

import csv
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import reportgen
from tests.grading.students.sheet import UnfitError, slip

COUNTS = {"coursework": 200, "lab": 20, "homework1": 20, "homework2": 20}
_NEAR_ROWS = (-10, -2, -1, 1, 2, 10)


@cache
def _rows(work, file):
    path = Path(reportgen.__file__).with_name("works") / work / f"{file}.csv"
    with path.open(encoding="utf-8", newline="") as lines:
        return {int(row.pop("variant")): row for row in csv.DictReader(lines)}


def neighbour(sheet, work, variant):
    return (variant + sheet.chance("row").choice(_NEAR_ROWS) - 1) % COUNTS[work] + 1


def copied(sheet, work, file, variant):
    """A row of the file. Its numbers are named `file.column`, and those of a list get `[j]`."""
    row = _rows(work, file)[variant]
    if sheet.mistake == "foreign_data":
        own, row = row, _rows(work, file)[neighbour(sheet, work, variant)]
        if row == own:
            raise UnfitError("the variants share their data")

    def number(name, text):
        text = slip(text, sheet.chance("slip")) if name == sheet.spot else text
        return sheet.exact(name, float(text))

    def cell(name, text):
        if " " in text:
            return [number(f"{name}[{j}]", one) for j, one in enumerate(text.split())]
        return number(name, text) if text[:1].isdigit() else text

    return SimpleNamespace(**{key: cell(f"{file}.{key}", text) for key, text in row.items()})
