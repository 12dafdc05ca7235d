"""What the two homeworks share: twenty variants, each a row of three tables."""

import csv
from abc import abstractmethod
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from reportgen.errors import InputError
from reportgen.typeset.profile import IVANOVO
from reportgen.works.base import ResultT, TaskT, Work
from reportgen.works.options import QUESTIONS, variant_option

VARIANTS = range(1, 21)


class Homework(Work[TaskT, ResultT]):
    options = (variant_option(VARIANTS), QUESTIONS)
    variants = VARIANTS
    origin = IVANOVO

    @abstractmethod
    def variant_task(self, variant: int) -> TaskT: ...

    def task(self, options: Mapping[str, Any]) -> TaskT:
        if "variant" not in options:
            raise InputError(f"Укажите вариант (--variant), от 1 до {VARIANTS[-1]}.", "variant")
        return self.variant_task(options["variant"])


def variant_row(table: Path, variant: int) -> tuple[str, dict[str, float]]:
    """The row's law, if the table has that column, and its numbers."""
    row = dict(_rows(table)[variant])
    del row["variant"]
    law = row.pop("law", "")
    return law, {column: float(text) for column, text in row.items() if text}


@cache
def _rows(table: Path) -> dict[int, dict[str, str]]:
    with table.open(encoding="utf-8", newline="") as file:
        return {int(row["variant"]): row for row in csv.DictReader(file)}
