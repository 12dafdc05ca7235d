"""What the reader has to say of a file that it did read."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Notice:
    # left_out: these cells play no part. warning: the result may rest on a wrong guess.
    kind: Literal["left_out", "warning"]
    text: str  # in Russian, whole: it repeats the three fields below
    cells: tuple[str, ...] = ()  # as --columns takes them: B7, C2:C13
    values: tuple[str, ...] = ()  # a few of them
    option: str | None = None  # that would take them in, or settle the matter

    def __str__(self) -> str:
        return f"Внимание. {self.text}" if self.kind == "warning" else self.text
