"""One comment on a student's work, and the words that it is about."""

from dataclasses import dataclass
from typing import Literal

AUTHOR = "reportgen"


@dataclass(frozen=True)
class Flag:
    """`start` and `end` count in the text of `grading.text.joined`.

    They span a whole equality, whose last number is the one at fault; a cell of a table; or a
    sentence.
    """

    start: int
    end: int
    comment: str  # plain text, in Russian; it may quote the student
    kind: Literal["mistake", "consequence", "doubt"]
