"""A place in a student's text that is taken for an answer."""

from dataclasses import dataclass
from typing import Self

from reportgen.works.marking.paper import Statement, Written


@dataclass(frozen=True)
class Reading:
    """One place where the text gives an answer, or a choice that the answers depend on."""

    key: str
    value: Written | str | bool
    start: int
    end: int
    sure: bool = True  # an unsure reading may confirm an answer, but never condemns one
    worked: bool = False  # it ends a calculation, and so outranks a value merely cited
    below: bool = False  # «P < 0,001»
    above: bool = False  # «P > 0,99»
    rule: str = ""  # the name of the rule that took it for this answer
    form: str = ""  # and of the one that found its number in the text

    @classmethod
    def of(cls, key: str, statement: Statement, sure: bool = True, rule: str = "") -> Self:
        """A limit is unsure, until the work's rules find that it is asserted."""
        return cls(
            key,
            statement.number,
            statement.start,
            statement.end,
            sure and statement.plain and not statement.is_limit and not statement.supposed,
            worked=bool(statement.working),
            below=statement.bound == "below",
            above=statement.bound == "above",
            rule=rule,
            form=statement.rule,
        )
