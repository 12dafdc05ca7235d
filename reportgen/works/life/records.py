"""The records of the data, one by one and few enough to print."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.stats.lives import Indices, Lives

Kind = Literal["exact", "survivor", "inspected"]


@dataclass(frozen=True)
class Record:
    number: int  # from 1, in the order of `Lives`
    kind: Kind
    start: float
    end: float
    count: int


def records_at(lives: Lives, indices: Iterable[int]) -> list[Record]:
    def kind(at: int) -> Kind:
        return (
            "exact" if lives.is_exact[at] else "survivor" if lives.is_survivor[at] else "inspected"
        )

    return [
        Record(
            at + 1, kind(at), float(lives.starts[at]), float(lives.ends[at]), int(lives.counts[at])
        )
        for at in map(int, indices)
    ]


def both_ends(count: int, most: int, head: int, tail: int) -> Indices:
    """The indices of a list of up to `most` things, or of the head and the tail of a longer one."""
    return np.arange(count) if count <= most else np.r_[:head, count - tail : count]


def evenly(count: int, most: int) -> Indices:
    """At most `most` indices of a list, with its first and its last."""
    return np.unique(np.linspace(0, count - 1, min(count, most)).round().astype(np.intp))
