"""All that has been read from one student's text."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from reportgen.works.marking.paper import Paper, Written
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.replay import Stated
from reportgen.works.marking.series import Table

_SHORTEST_ROW = 5  # cells


@dataclass(frozen=True)
class Evidence:
    paper: Paper
    tables: Sequence[Table]
    readings: Mapping[str, Sequence[Reading]]  # by key, in the order of the text
    stated: Stated
    numbers: Callable[[int, int], list[tuple[Written, int, int]]]  # in a span, with their places
    variants: Sequence[Any]  # the tasks of the whole set, from which a student may have copied

    def is_in_a_row(self, position: int) -> bool:
        """Whether it is in a line of a table, or a list, that is too long to be of answers."""
        return bool(self._row_marks[position])

    @cached_property
    def _row_marks(self) -> bytearray:
        marks = bytearray(len(self.paper.text) + 1)
        for series in (one for table in self.tables for one in table):
            for cell in series.cells if len(series.cells) >= _SHORTEST_ROW else ():
                marks[cell.start : cell.end] = b"\1" * (cell.end - cell.start)
        return marks

    def values(self, key: str) -> list[float]:
        """Each value that the text gives under a key, once."""
        found = (reading.value for reading in self.readings.get(key, ()))
        return list(dict.fromkeys(one.value for one in found if isinstance(one, Written)))
