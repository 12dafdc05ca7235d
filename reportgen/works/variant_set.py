"""A work's variants as one value, which is passed to whatever needs them."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

MOST_VARIANTS = 999  # a record book's last three digits can choose no more


@dataclass(frozen=True, repr=False, eq=False)
class VariantSet:
    """It holds no seed and no answer, so a student's page may be given it whole."""

    work: str
    name: str  # empty for the built-in set
    tasks: tuple[Any, ...]  # of variants 1, 2, …
    path: Path | None = None  # its file, which no output may overwrite

    @classmethod
    def of(
        cls, work: str, name: str, tasks: Iterable[Any], path: Path | None = None
    ) -> "VariantSet":
        """Numbers the tasks, and marks each with the set's name."""
        marked = (replace(task, variant=n, set_name=name) for n, task in enumerate(tasks, 1))
        return cls(work, name, tuple(marked), path)

    @property
    def numbers(self) -> range:
        return range(1, len(self.tasks) + 1)

    def task(self, variant: int) -> Any:
        return self.tasks[self.numbers.index(variant)]

    @cached_property
    def digest(self) -> str:
        """Any edit of its name or of its data changes this."""
        return hashlib.sha256(repr((self.work, self.tasks)).encode()).hexdigest()[:32]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, VariantSet) and self.digest == other.digest

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        # Kept pieces and printed booklets are named by the repr of what they are made from.
        return f"<VariantSet {self.digest}>"
