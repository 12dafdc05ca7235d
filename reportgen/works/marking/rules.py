"""Tables of reading rules, and what a rule sees and finds.

A table's rules are tried in its order, and the first that applies decides. A rule returns what it
has found, or True to say that this is not what the table looks for. None and False pass the
question on. A rule's example is a passage with ⏎ for its line ends and tabs between its cells.
"""

from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from reportgen.intake.rules import Rule as Rule
from reportgen.works.marking.paper import Paper, Statement, Symbol
from reportgen.works.marking.reading import Reading

SubjectT = TypeVar("SubjectT")
FindingT = TypeVar("FindingT")
Table = tuple[Rule[SubjectT, FindingT | bool | None], ...]


@dataclass(slots=True)
class Place:
    """A statement in its paper."""

    paper: Paper
    statement: Statement
    subject: str | None  # the quantity that the words before it name


class Taken(NamedTuple):
    """The answer that a statement is taken for."""

    key: str
    sure: bool = True
    symbol: Symbol | None = None  # the one that it was known by, where its index matters
    rule: str = ""

    def reading(self, statement: Statement) -> Reading:
        return Reading.of(self.key, statement, self.sure, self.rule)


def decide(table: Table[SubjectT, FindingT], subject: SubjectT) -> tuple[FindingT, str] | None:
    """What the first rule that applies has found, and that rule's name."""
    for rule in table:
        if found := rule(subject):
            return None if isinstance(found, bool) else (found, rule.name)
    return None


def take(table: Table[SubjectT, Taken], subject: SubjectT) -> Taken | None:
    """The answer that a table finds. A rule that asks another table keeps that table's name."""
    if not (decided := decide(table, subject)):
        return None
    found, name = decided
    return found if found.rule else found._replace(rule=name)
