"""What a long run tells its caller."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

# Called with the pieces done and their total: at the start, and after each piece.
Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Batch:
    files: tuple[Path, ...]
    failures: tuple[str, ...]  # a message per report that was not made, naming its row
    notes: tuple[str, ...]  # what was assumed
