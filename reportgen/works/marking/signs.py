"""How a work is told from the others, and from the works of other courses."""

from dataclasses import dataclass

CONFIDENCE_BOUNDS = r"доверительн\w+\s+(?:границ|интервал)|(?:нижн|верхн)\w+\s+границ\w+\s+средн"
HOMEWORK_TOPIC = r"законы\s+распределения\s+времени\s+между\s+отказами"
LONGER_PROBLEM_SET = r"\bзада(?:ча|ние)\W{0,3}(?:[4-9]|\d\d|\d\.\d)"  # a homework has three


@dataclass(frozen=True)
class Signs:
    """Patterns for lower-case text, in which Δ is δ and Γ is γ."""

    topic: str  # its own title, which no other course's work has
    heading: str  # what it is called for short, as others' works may be too
    phrases: tuple[str, ...]  # turns of its own task, which students copy
    steps: tuple[str, ...]  # in their order; each is common, and all of them together are not
    foreign: str  # what the works that resemble it have, and it has not
    # The fewer and rounder its data are, the likelier they are to be met by chance.
    least_share: float  # of a variant's data, when some are miscopied or not reached
    signs_beside_data: int
    needs_heading: bool = False  # its steps are those of any set of problems on reliability


def homework(number: int) -> str:
    """The heading of a homework."""
    return rf"(?:домашн\w+\s+(?:задани|работ)\w+|\bдз)\s*(?:№|no?\.?)?\s*-?{number}\b"
