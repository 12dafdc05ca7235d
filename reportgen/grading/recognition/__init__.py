"""Which work a text is, and which variants its data belong to."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache, partial
from pathlib import Path
from statistics import median
from typing import Any

from reportgen import works
from reportgen.grading import notation
from reportgen.grading.reading.transcript import Unreadable
from reportgen.grading.recognition.evidence import Document, Evidence
from reportgen.grading.recognition.weighing import PRESENT, Recognition, weigh
from reportgen.grading.title_page import Title
from reportgen.sets import Sets, set_of
from reportgen.works.base import Work
from reportgen.works.marking import Marking, marking_of
from reportgen.works.variant_set import VariantSet

Runs = Sequence[tuple[float, ...]]

_LEAD = 0.12  # by which another variant's share must exceed that of the student's own
_REMEMBERED_SETS = 16
_WIDEST_TABLE = 9  # columns, where the data run down one of them
_NUMBER = re.compile(rf"(?<![\d,.]){notation.NUMBER}")


@cache
def markable() -> dict[str, tuple[Work[Any, Any], Marking[Any, Any]]]:
    """The works that have a `marking`; the others are not even imported."""
    folder = Path(works.__file__).parent
    names = (name for name in works.SUMMARIES if any((folder / name).glob("marking*")))
    return {work.name: (work, marking_of(work)) for work in map(works.find, names)}


def recognise(title: Title, text: str, data: "Numbers", sets: Sets) -> Recognition:
    """`text` is the whole submission in the checker's spelling."""
    document = Document(title, text.lower())

    def shares(name: str) -> tuple[float, float]:
        return max(map(data.best_and_usual_share, known_sets(name, sets)))

    return weigh(
        [
            Evidence(name, marking.signs, document, partial(shares, name))
            for name, (_, marking) in markable().items()
        ]
    )


def known_sets(work: str, sets: Sets) -> list[VariantSet]:
    """The set that the work is checked by and, if that is another, the built-in one."""
    return list(dict.fromkeys([set_of(work, sets), markable()[work][0].built_in]))


def work_of(found: Recognition, forced: str | None) -> tuple[str, list[str]]:
    """The work to mark the file as, and the notes on that. Raises Unreadable if there is none."""
    titles = {
        name: work.title.lower().replace("№ ", "№\xa0") for name, (work, _) in markable().items()
    }
    if forced is None:
        if found.work:
            return found.work, []
        raise Unreadable(
            f"Это не одна из четырех работ курса ({', '.join(titles.values())}), и она не "
            "проверялась. Если это ошибка, укажите работу в --work."
        )
    if forced in found.possible:
        return forced, []
    likeness = f" Больше похоже, что это {titles[found.work]}." if found.work else ""
    return forced, [
        f"По тексту не видно, что это {titles[forced]}: так указано в --work.{likeness}"
    ]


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

    def best_and_usual_share(self, among: VariantSet) -> tuple[float, float]:
        """Of its variants' data. A text full of numbers has much of every variant's."""
        shares = [self.share_of(runs) for runs in _data(among).values()]
        return max(shares), median(shares)

    def variants(self, among: VariantSet, own_share: float = 0) -> list[int]:
        """Those whose data are here, and clearly more so than `own_share`; some have the same."""
        shares = {variant: self.share_of(runs) for variant, runs in _data(among).items()}
        best = max(shares.values())
        if best < max(PRESENT, own_share + _LEAD):
            return []
        return [variant for variant, share in shares.items() if share == best]


@lru_cache(_REMEMBERED_SETS)
def _data(variants: VariantSet) -> dict[int, Runs]:
    _, marking = markable()[variants.work]
    return {task.variant: marking.data(task) for task in variants.tasks}
