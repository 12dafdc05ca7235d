"""The mistakes that a work knows how to replay. Their texts are in Russian, as whole sentences."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from reportgen.typeset.numbers import exact
from reportgen.works.steps import Way

Place = tuple[int, int]  # in the text
Groups = tuple[tuple[str, ...], ...]  # of answers' keys


@dataclass(frozen=True)
class Slip:
    """A mistake, as a change to the task or to some steps. It is named only if it is borne out.

    That is when it gives, to the last digit or so, all the stated answers of one group in `signs`.
    """

    code: str  # of the cause, in the JSON
    text: str  # gives no right answer away
    signs: Groups = ()  # the answers that it changes directly
    instead: Mapping[str, Way] = field(default_factory=dict)
    echoes: Groups = ()  # later answers, which show it if those are unread
    change: Callable[[Any], Any] | None = None  # of the task
    hint: str = ""  # what is right, for the grader
    place: Place | None = None  # where it was made, if before any answer: then those only follow
    stage: int = 0  # of that place
    # It is also sought where the answer is not wrong. Most would fit there only by chance.
    may_be_slight: bool = False
    # Patterns of an answer's working that show that it was made, whatever the digits; or was not.
    shown_by: str = ""
    belied_by: str = ""

    def group_of(self, key: str) -> tuple[str, ...]:
        return next((group for group in (*self.signs, *self.echoes) if key in group), ())


@dataclass(frozen=True)
class Lookup:
    """A step that is no answer, whose value the text may give wrongly before it goes on with it."""

    step: str
    title: str  # in the genitive, after «значение»
    signs: Groups
    code: str = "table_value"


@dataclass(frozen=True)
class Row:
    """A step whose values stand in a row or a column of the student's tables."""

    step: str
    letters: str  # a pattern of the symbols that may head it
    title: str
    stage: int
    family: str = ""  # rows of one family are worked from one another
    # A cumulative one runs between 0 and 1; the end cells of shares may take in the law's tails;
    # one value tallied in the wrong interval changes two counts.
    kind: Literal["", "cumulative", "shares", "counts"] = ""


def constant(value: object) -> Way:
    return lambda _: value


def per_cent(level: float) -> str:
    return f"{exact(round(level * 100, 10))} %"
