"""What the two homeworks share: a variant is a row of the givens of three problems."""

import csv
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from reportgen.errors import InputError
from reportgen.typeset.profile import IVANOVO
from reportgen.works.base import ResultT, TaskT, Work
from reportgen.works.options import QUESTIONS, variant_option

VARIANTS = range(1, 21)

Givens = Mapping[str, Any]  # by problem and name: "task2_sigma", "task3_law"


class Homework(Work[TaskT, ResultT]):
    options = (variant_option(VARIANTS), QUESTIONS)
    variants = VARIANTS
    origin = IVANOVO

    def task(self, options: Mapping[str, Any]) -> TaskT:
        variants = options["set"]
        if "variant" not in options:
            last = variants.numbers[-1]
            raise InputError(f"Укажите вариант (--variant), от 1 до {last}.", "variant")
        task: TaskT = variants.task(options["variant"])
        return task


def built_in_givens(folder: Path, variant: int) -> Givens:
    """From the folder's three tables, one for each problem."""
    return {
        f"{table}_{column}": text if column == "law" else float(text)
        for table in ("task1", "task2", "task3")
        for column, text in _rows(folder / f"{table}.csv")[variant].items()
        if text and column != "variant"
    }


@cache
def _rows(table: Path) -> dict[int, dict[str, str]]:
    with table.open(encoding="utf-8", newline="") as file:
        return {int(row["variant"]): row for row in csv.DictReader(file)}
