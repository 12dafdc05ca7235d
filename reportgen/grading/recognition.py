"""Which work a text is, and which variants its data belong to."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from reportgen import works
from reportgen.grading import notation
from reportgen.works.base import Work
from reportgen.works.marking import Marking

Runs = Sequence[tuple[float, ...]]

PRESENT = 0.8  # the share of a variant's data that shows it to be there
_LEAD = 0.12  # by which another variant's share must exceed that of the student's own
_LEAST_VOCABULARY = 3
_WIDEST_TABLE = 9  # columns, where the data run down one of them
_NUMBER = re.compile(rf"(?<![\d,.]){notation.NUMBER}")


@cache
def markable() -> dict[str, tuple[Work[Any, Any], Marking[Any, Any]]]:
    """The works that have a `marking`; the others are not even imported."""
    folder = Path(works.__file__).parent
    names = (name for name in works.SUMMARIES if any((folder / name).glob("marking*")))
    return {work.name: (work, work.marking) for work in map(works.find, names)}


def recognise(title: str, text: str, data: "Numbers") -> str | None:
    """A heading counts as several words: a lab may be headed «Контрольная работа»."""
    scores = {
        name: _LEAST_VOCABULARY * len(set(re.findall(marking.heading, title)))
        + sum(bool(re.search(word, text)) for word in marking.vocabulary)
        for name, (_, marking) in markable().items()
    }
    best, second = sorted(scores.values(), reverse=True)[:2]
    if second < best >= _LEAST_VOCABULARY:
        return max(scores, key=scores.__getitem__)
    by_data = [name for name, score in scores.items() if score == best > 0 and data.variants(name)]
    return by_data[0] if len(by_data) == 1 else None


class Numbers:
    """All the numbers of a text, in order."""

    def __init__(self, text: str) -> None:
        values = []
        for written in _NUMBER.findall(text):
            # «100 200 300» is a row of a table more often than one number.
            parts = written.split() if re.fullmatch(r"[\d ]+", written) else []
            spellings = (
                [*parts, written] if len(parts) == 2 and len(parts[0]) < 2 else parts or [written]
            )
            values += [notation.number(spelling).value for spelling in spellings]
        self._values = [value for value in values if value]
        self._with_zeros = values
        self._runs: dict[int, set[tuple[float, ...]]] = {}

    def share_of(self, runs: Runs) -> float:
        return sum(run in self._evenly_spaced(len(run)) for run in runs) / max(len(runs), 1)

    def _evenly_spaced(self, length: int) -> set[tuple[float, ...]]:
        if length not in self._runs:
            rows = [(self._values, 1)]
            rows += [(self._with_zeros, step) for step in range(2, _WIDEST_TABLE + 1) if length > 1]
            self._runs[length] = {
                run
                for values, step in rows
                for run in zip(*(values[n * step :] for n in range(length)), strict=False)
            }
        return self._runs[length]

    def variants(self, work: str, own_share: float = 0) -> list[int]:
        """Those whose data are here, and clearly more so than `own_share`; some have the same."""
        shares = {variant: self.share_of(runs) for variant, runs in _data(work).items()}
        best = max(shares.values())
        if best < max(PRESENT, own_share + _LEAD):
            return []
        return [variant for variant, share in shares.items() if share == best]


@cache
def _data(name: str) -> dict[int, Runs]:
    work, marking = markable()[name]
    return {variant: marking.data(work.task({"variant": variant})) for variant in work.variants}
