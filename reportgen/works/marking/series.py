"""The rows and columns of numbers in a student's text. `grading` finds them for a marking."""

import re
from dataclasses import dataclass

from reportgen.works.marking.paper import Symbol, Written


@dataclass(frozen=True)
class Cell:
    numbers: tuple[Written, ...]  # two for an interval, none for a dash
    start: int
    end: int


@dataclass(frozen=True)
class Series:
    """A table's row or column, a list in a sentence, or a run of equalities such as F(5) = …."""

    heading: str  # in lower case
    symbols: tuple[Symbol, ...]  # in the heading
    cells: tuple[Cell, ...]

    def is_headed(self, letters: str) -> bool:
        return any(re.fullmatch(letters, symbol.letter) for symbol in self.symbols)

    @property
    def values(self) -> list[float]:
        """Of an interval, its end."""
        return [cell.numbers[-1].value for cell in self.cells if cell.numbers]


Table = tuple[Series, ...]  # of one length; the parts of a long table are joined
