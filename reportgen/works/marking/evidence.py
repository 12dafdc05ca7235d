"""All that has been read from one student's text."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from reportgen.works.marking.paper import Paper, Written
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.replay import Stated
from reportgen.works.marking.series import Table


@dataclass(frozen=True)
class Evidence:
    paper: Paper
    tables: Sequence[Table]
    readings: Mapping[str, Sequence[Reading]]  # by key, in the order of the text
    stated: Stated
    numbers: Callable[[int, int], list[tuple[Written, int, int]]]  # in a span, with their places

    def values(self, key: str) -> list[float]:
        """Each value that the text gives under a key, once."""
        found = (reading.value for reading in self.readings.get(key, ()))
        return list(dict.fromkeys(one.value for one in found if isinstance(one, Written)))
